// Converted code must give the data that it was made from: in real Julia, and for Smalltalk in Litera's evaluator.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { ConvertOptions } from "../../server/src/contract/writer";
import { inputsOf, PROGRAMS } from "../convert/programs";
import { convert, fingerprint, jsonText, textOf, valueOf } from "../convert/support";
import { folderWith, jsonLines } from "../support/cli";
import { itWithShared, SHARED } from "../support/shared";

interface Case {
  code: string;
  expected: string;
}

/** Has real Julia evaluate each piece of code, and compares the data. */
function checkInJulia(cases: Case[]) {
  assert(cases.length > 0);
  const folder = folderWith(Object.fromEntries(cases.map(({ code }, index) => [`${index}.jl`, code])));
  const input = cases.map((_, index) => `${join(folder, `${index}.jl`)}\n`).join("");
  const flags = ["--startup-file=no", "--compile=min", "-O0"];
  const output = execFileSync("julia", [...flags, join(__dirname, "convert-fingerprint.jl")], {
    input,
    maxBuffer: 2 ** 28,
  });
  const lines = String(output).trimEnd().split("\n");
  assert.equal(lines.length, cases.length);
  const wrong = cases
    .map((each, index) => ({ ...each, got: lines[index] }))
    .filter(({ got, expected }) => got !== expected);
  assert.deepEqual(wrong.slice(0, 10), []);
}

function validFiles() {
  const files = jsonLines(readFileSync(join(SHARED, "cases/public/json.jsonl"), "utf8"))
    .filter(({ valid }) => valid)
    .map(({ suite, name, text }) => ({ name, text, language: suite === "JSONTestSuite" ? "json" : "json5" }));
  assert(files.length > 150);
  return files;
}

const randomValues = () => fc.sample(jsonText, { seed: 1000, numRuns: 1000 });

async function dataCase(language: string, text: string): Promise<Case> {
  return { code: await textOf(language, text, "julia"), expected: fingerprint(await valueOf(language, text)) };
}

describe("real Julia evaluates the generated code", function () {
  this.timeout(240_000);

  itWithShared("for every valid file of the public JSON suite", async () => {
    const cases: Case[] = [];
    for (const { language, text } of validFiles()) cases.push(await dataCase(language, text));
    checkInJulia(cases);
  });

  it("for 1,000 random values", async () => {
    const cases: Case[] = [];
    for (const text of randomValues()) cases.push(await dataCase("json", text));
    checkInJulia(cases);
  });

  it("for named tuples and symbol keys, with any text as a key", async () => {
    const cases: Case[] = [];
    for (const text of randomValues()
      .filter((each) => each.startsWith("{") && !each.includes("\\u0000"))
      .slice(0, 60)) {
      const expected = fingerprint(await valueOf("litera", await textOf("json", text, "litera", { keys: "symbol" })));
      for (const options of [{ keys: "symbol" }, { objects: "named-tuple" }] as const) {
        cases.push({ code: await textOf("json", text, "julia", options), expected });
      }
    }
    checkInJulia(cases);
  });

  const calls = async (options: ConvertOptions, programs = PROGRAMS) => {
    const cases: Case[] = [];
    for (const program of programs) {
      const { source, files, failing = [] } = program;
      const definition = await textOf("litera", source, "julia", { ...options, name: "compiled" }, { files });
      for (const call of failing) {
        const args = await Promise.all(call.map((text) => textOf("litera", text, "julia", options)));
        const code = `${definition}\ntry\ncompiled(${args.join(", ")}); false\ncatch e\ne isa Union{ErrorException, KeyError}\nend`;
        cases.push({ code, expected: "true" });
      }
      for (const call of program.calls) {
        const inputs = Object.fromEntries(inputsOf(program).map((name, index) => [name, call[index]]));
        const args = await Promise.all(call.map((text) => textOf("litera", text, "julia", options)));
        const expected = fingerprint(await valueOf("litera", source, { inputs, files }));
        const isKeyed = options.keys ?? options.objects;
        cases.push({
          code: `${definition}\ncompiled(${args.join(", ")})`,
          expected: isKeyed ? expected.replace(/(?<!:)("[\da-f.]*"=)/g, ":$1") : expected,
        });
      }
    }
    return cases;
  };

  it("for compiled functions, which give what Litera does with the same inputs", async () => {
    checkInJulia([...(await calls({})), ...(await calls({ lineWidth: 10 }))]);
  });

  it("for compiled functions that take and give symbol keys or named tuples", async () => {
    const programs = PROGRAMS.filter(({ source }) => /^input (user|a;|d; (base|merge|\{a))/.test(source));
    assert(programs.length >= 6);
    checkInJulia([
      ...(await calls({ keys: "symbol" }, programs)),
      ...(await calls({ objects: "named-tuple" }, programs)),
    ]);
  });
});

describe("Litera's own evaluator reads the generated Smalltalk", function () {
  this.timeout(240_000);
  for (const smalltalk of ["dolphin", "pharo"] as const) {
    const readsBack = async (sources: { language: string; text: string }[]) => {
      for (const { language, text } of sources) {
        const { text: code, diagnostics } = await convert(language, text, "smalltalk", { smalltalk });
        assert(code !== undefined, `${text}: ${diagnostics[0]?.message}`);
        const value = await valueOf("smalltalk", code, { name: "a.ws", settings: { "smalltalk.dialect": smalltalk } });
        assert.equal(fingerprint(value), fingerprint(await valueOf(language, text)), text);
      }
    };
    itWithShared(`for ${smalltalk}: every valid file of the public JSON suite`, () => readsBack(validFiles()));
    it(`for ${smalltalk}: 1,000 random values`, () =>
      readsBack(randomValues().map((text) => ({ language: "json", text }))));
  }
});
