// Converts random JSON values to each language and back.
import assert from "node:assert/strict";
import fc from "fast-check";
import type { ConvertOptions } from "../../server/src/contract/writer";
import { fingerprint, jsonText, textOf, valueOf } from "./support";

const ROUTES: [title: string, language: string, options: ConvertOptions, file: string, dialect?: string][] = [
  ["Litera", "litera", {}, "a.lit"],
  ["Julia", "julia", {}, "a.jl"],
  ["Dolphin", "smalltalk", { smalltalk: "dolphin" }, "a.ws", "dolphin"],
  ["Dolphin's LookupTable, in a chunk file", "smalltalk", { objects: "lookup-table", chunk: true }, "a.cls", "dolphin"],
  ["Pharo", "smalltalk", { smalltalk: "pharo" }, "a.ws", "pharo"],
  ["Smalltalk of no chosen dialect", "smalltalk", {}, "a.ws", "auto"],
];

describe("a random JSON value comes back equal", function () {
  this.timeout(120_000);
  for (const [title, language, options, name, dialect = "auto"] of ROUTES) {
    it(`through ${title}`, () =>
      fc.assert(
        fc.asyncProperty(jsonText, fc.constantFrom(20, 100), async (json, lineWidth) => {
          const code = await textOf("json", json, language, { ...options, lineWidth });
          const fixture = { name, settings: { "smalltalk.dialect": dialect } };
          const back = await textOf(language, options.chunk ? `${code}!` : code, "json", {}, fixture);
          assert.equal(fingerprint(await valueOf("json", back)), fingerprint(await valueOf("json", json)));
        }),
        { seed: 6, numRuns: 300 },
      ));
  }
});
