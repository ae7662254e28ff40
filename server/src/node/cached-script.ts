// Starts a bundle from saved bytecode.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

export const cachePathOf = (bundle: string): string => `${bundle}.cache`;

function readCache(bundle: string): Buffer | undefined {
  try {
    return readFileSync(cachePathOf(bundle));
  } catch {
    return undefined;
  }
}

/**
 * Runs one of Litera's own bundles with the bytecode that the build saved for it: compiling is a third of start-up.
 * V8 turns down a cache that another version made, and then compiles as usual.
 */
export function runBundle(bundle: string): Script {
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
  const script = new Script(source, { filename: bundle, cachedData: readCache(bundle) });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(bundle), bundle, dirname(bundle));
  return script;
}
