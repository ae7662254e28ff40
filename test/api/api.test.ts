import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check, convert, evaluate, evaluateAll, format, load, parse } from "../../server/src/api";
import { folderWith } from "../support/cli";

async function dataOf(text: string, options = {}) {
  const result = await evaluate(text, options);
  assert(result.status === "constant", JSON.stringify(result));
  return result.toData();
}

describe("the API", () => {
  it("parses without evaluating, and evaluates what was parsed", async () => {
    const parsed = await parse("div(1, 0)");
    assert.deepEqual(parsed.syntaxErrors, []);
    assert.deepEqual(await evaluate(parsed), {
      status: "error",
      type: "DivideError",
      reason: "division by zero",
      start: { line: 0, character: 0 },
    });
    assert.match((await parse("[1,]", { path: "a.json" })).syntaxErrors[0].message, /trailing comma/);
  });

  it("gives an unknown no value at all", async () => {
    assert.deepEqual(await evaluate("input u; u"), { status: "unknown", reason: "depends on input `u`" });
    assert.equal(await dataOf("null"), null);
    assert.deepEqual(
      (await evaluateAll("1\n[", { language: "jsonl" })).map(({ status }) => status),
      ["constant", "error"],
    );
  });

  it("carries data in and out whole", async () => {
    const data = {
      big: 2n ** 70n,
      zero: -0,
      set: new Set(["`${x}`"]),
      map: new Map([[1, [NaN, 1.5]]]),
      ["__proto__"]: { a: null },
    };
    assert.deepEqual(await dataOf("input u; u", { inputs: { u: data } }), data);
    assert.deepEqual(await dataOf("Dict(:a => 1:2)", { language: "julia" }), { a: [1, 2] });
  });

  it("refuses what would change on the way", async () => {
    await assert.rejects(dataOf("{:a => 1, a: 2}"), /JavaScript would take as one/);
    await assert.rejects(dataOf("1/3", { language: "smalltalk" }), /Fraction, which JavaScript lacks/);
    await assert.rejects(dataOf("input u; u", { inputs: { u: new Date() } }), /plain data/);
    await assert.rejects(dataOf("1", { inputs: { u: 1 } }), /declares no `input u`/);
  });

  it("gives plain JSON data, and refuses at its place what that would lose", async () => {
    const json = (text: string, name = "a.lit") => load(join(folderWith({ [name]: text }), name), { json: true });
    const data = { s: [1, 2], m: { 1: ["a", -0] }, ["__proto__"]: null };
    assert.deepEqual(await json('{s: {1, 2}, m: {1 => (:a, -0.0)}, "__proto__": null}'), data);
    assert.deepEqual(await json("1\n[2]", "a.jsonl"), [1, [2]]);
    await assert.rejects(json("[1,\n 2^53 + 1]"), /a\.lit:2:2: `9007199254740993` is too large to be exact/);
    await assert.rejects(json("[1e999]", "a.json"), /:1:2: JSON cannot hold `Infinity`/);
    await assert.rejects(json('{1 => 0, "1": 0}'), /:1:10: .*would both be "1"/);
    const result = await evaluate("Set([:a])", { language: "julia" });
    assert.deepEqual(result.status === "constant" && result.toJsonData(), ["a"]);
  });

  it("refuses a file with a flaw, though its other statements keep their records", async () => {
    const text = "n = 1\nn = 5\n[n]";
    const start = { line: 1, character: 0 };
    assert.deepEqual(await evaluate(text), {
      status: "error",
      type: "NameError",
      reason: "`n` is already defined",
      start,
    });
    assert.equal((await evaluate("[1,,]\n2")).status, "error");
    await assert.rejects(load(join(folderWith({ "a.lit": text }), "a.lit")), /a\.lit:2:1: NameError/);
    await assert.rejects(convert(text, { to: "json" }), /:2:1: NameError/);
    assert.deepEqual(
      (await evaluateAll(text)).map(({ status }) => status),
      ["constant", "error", "constant"],
    );
  });

  it("loads a file, or says where it fails", async () => {
    const folder = folderWith({ "a.lit": "input n\n{ttl: 60n}", "b.lit": "x = [1 2]\n3", "c.jsonl": "1\nnull\n" });
    assert.deepEqual(await load(join(folder, "a.lit"), { inputs: { n: 2 } }), { ttl: 120 });
    assert.deepEqual(await load(join(folder, "c.jsonl")), [1, null]);
    await assert.rejects(load(join(folder, "a.lit")), {
      name: "LiteraError",
      message: /a\.lit:2:1: the value depends on input `n`/,
    });
    await assert.rejects(load(join(folder, "b.lit")), /b\.lit:1:8: missing `,`/);
  });

  it("keeps the sign of a zero, as JSON.parse does", async () => {
    const text = '{"a": [-0, 0, -0.0, -0e1], "b": -0}';
    for (const language of ["json", "json5", "litera"])
      assert.deepEqual(await dataOf(text, { language }), JSON.parse(text));
    const long = `[${"-0, ".repeat(10_000)}-0]`;
    assert.deepEqual(await dataOf(long, { language: "json" }), JSON.parse(long));
    assert.equal(await dataOf("-0", { language: "julia" }), 0);
  });

  it("loads a file by its URL, and no other URL", async () => {
    const folder = folderWith({ "a b#.lit": "6 * 7" });
    assert.equal(await load(pathToFileURL(join(folder, "a b#.lit"))), 42);
    await assert.rejects(load(new URL("data:,1")), { name: "LiteraError", message: /^cannot read data:,1: / });
  });

  it("reads a file as the language that its settings associate with it", async () => {
    const path = join(folderWith({ "a.json": "2 + 3 * 4" }), "a.json");
    const as = (language: string) => ({ settings: { files: { associations: { "*.json": language } } } });
    assert.equal(await load(path, as("smalltalk")), 20);
    assert.equal(await load(path, { ...as("smalltalk"), language: "julia" }), 14);
    await assert.rejects(load(path, as("cobol")), { name: "LiteraError", message: /cobol/ });
    assert.equal(
      await dataOf("2 + 3 * 4", { path: "d/a.x", settings: { "files.associations": { "/d/*.x": "st" } } }),
      20,
    );
  });

  it("checks, formats and converts", async () => {
    assert.deepEqual(
      (await check("{a: 1, a: 2}")).map(({ code }) => code),
      ["duplicate-key"],
    );
    assert.equal(await format("{a:1}"), "{a: 1}\n");
    await assert.rejects(format("{a:"), /never closed/);
    assert.deepEqual(await convert('{"a": 1}', { to: "julia" }), { text: 'Dict("a" => 1)', warnings: [] });
  });
});
