#!/usr/bin/env bash
# Regenerates the parser and wasm of the grammars named (default: all) and runs their corpus tests.
# Needs tree-sitter 0.26.7, and clang, lld and wasi-libc of LLVM 14: other versions give other bytes.
set -euo pipefail
cd "$(dirname "$0")/../grammar"

# The pipe is read to its end: if grep stopped at its match, dpkg might die writing the rest, and fail the script.
headers=${WASI_INCLUDE:-$(dpkg -L wasi-libc | grep 'include/wasm32-wasi$')}
[ $# -gt 0 ] || set -- */

for folder in "$@"; do (
  name=${folder%/}
  cd "$name"
  tree-sitter generate
  mkdir -p build
  # `tree-sitter build --wasm` would download a toolchain. Clang honours -fPIC only under Emscripten's target name.
  for unit in parser scanner; do
    clang --target=wasm32-unknown-emscripten -std=c11 -Os -fPIC -fvisibility=hidden -DNDEBUG \
      -D__wasi__ -nostdlibinc -isystem "$headers" -Isrc -c "src/$unit.c" -o "build/$unit.o"
  done
  wasm-ld --experimental-pic --shared --no-entry --allow-undefined --strip-debug \
    --export="tree_sitter_$name" build/parser.o build/scanner.o -o "tree-sitter-$name.wasm"
  chmod 644 "tree-sitter-$name.wasm"
  tree-sitter test --overview-only
) done
