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
      const { source, calls, juliaOnly } = program;
      it(JSON.stringify(source), async () => {
        if (juliaOnly) return assert.equal((await convert("litera", source, "smalltalk", options)).text, undefined);
        const method = await textOf("litera", source, "smalltalk", options);
        // The evaluator does not look into a collection that `##( )` shares, as an earlier run may have changed it.
        const readable = /(rows|table) := ##/.test(method) ? method.replaceAll("##(", "(") : method;
        for (const call of calls) {
          const inputs = Object.fromEntries(inputsOf(program).map((name, index) => [name, call[index]]));
          const args = await Promise.all(call.map((text) => textOf("litera", text, "smalltalk", options)));
          const answer = await smalltalkCall(readable, args, options.smalltalk);
          assert.equal(
            fingerprint(answer),
            fingerprint(await valueOf("litera", source, { inputs })),
            `${call}\n${method}`,
          );
        }
      }).timeout(20_000);
    }
  });
}
