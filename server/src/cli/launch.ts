// The executable. It is kept tiny, as it only starts the bundle from its saved bytecode.
import { join } from "node:path";
import { runBundle } from "../node/cached-script";

/** By default V8 lets a small heap creep up by some 80 MB over thousands of edits. This settles it early, and lower. */
async function tuneHeap(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  // Having seen a file's opening, V8 would take the lists that each key makes for long-lived too.
  setFlagsFromString("--no-allocation-site-pretenuring");
  setFlagsFromString("--heap-growing-percent=50");
  setFlagsFromString("--semi-space-growth-factor=16");
}

runBundle(join(__dirname, "cli.js"));
// Only once the server has loaded: after a flag changes, V8 turns down all saved bytecode, Node's own too.
if (process.argv[2] === "lsp") setImmediate(() => void tuneHeap());
