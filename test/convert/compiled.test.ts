// Runs the Smalltalk methods compiled from programs.ts in Litera's own evaluator.
import assert from "node:assert/strict";
import type { ConvertOptions } from "../../server/src/contract/writer";
import { inputsOf, PROGRAMS } from "./programs";
import { convert, fingerprint, smalltalkCall, textOf, valueOf } from "./support";

const DIALECTS: [string, ConvertOptions][] = [
  ["Dolphin", { smalltalk: "dolphin" }],
  ["Dolphin, with LookupTables and nothing shared", { smalltalk: "dolphin", objects: "lookup-table", share: false }],
  ["Pharo", { smalltalk: "pharo" }],
];

for (const [title, options] of DIALECTS) {
  describe(`a method compiled for ${title} answers what Litera does`, () => {
    for (const program of PROGRAMS) {
      const { source, calls, juliaOnly, files, failing = [] } = program;
      it(JSON.stringify(source), async () => {
        if (juliaOnly) return assert.equal((await convert("litera", source, "smalltalk", options)).text, undefined);
        const method = await textOf("litera", source, "smalltalk", options, { files });
        // The evaluator does not look into a collection that `##( )` shares, as an earlier run may have changed it.
        const readable = /(rows|table|names) := ##/.test(method) ? method.replaceAll("##(", "(") : method;
        for (const call of [...calls, ...failing]) {
          const inputs = Object.fromEntries(inputsOf(program).map((name, index) => [name, call[index]]));
          const args = await Promise.all(call.map((text) => textOf("litera", text, "smalltalk", options)));
          if (failing.includes(call)) {
            // The evaluator does not send `signal:`, but knows that a missing key is an error.
            const failable = readable.replaceAll("Error signal:", "Dictionary new at:");
            await assert.rejects(valueOf("litera", source, { inputs, files }));
            await assert.rejects(smalltalkCall(failable, args, options.smalltalk), /^AssertionError.*: error: /);
            continue;
          }
          const answer = await smalltalkCall(readable, args, options.smalltalk);
          assert.equal(
            fingerprint(answer),
            fingerprint(await valueOf("litera", source, { inputs, files })),
            `${call}\n${method}`,
          );
        }
      }).timeout(20_000);
    }
  });
}
