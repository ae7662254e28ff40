// Converting functions, `let`, conditional entries, assertions, defaults and imports. programs.ts has their values.
import assert from "node:assert/strict";
import type { ConvertOptions } from "../../server/src/contract/writer";
import { finish } from "../../server/src/core/work";
import { literalAs } from "../../server/src/features/convert/copy-as";
import { preview } from "../../server/src/features/preview/preview";
import { type Fixture, open, ROOT, unmark } from "../support/documents";
import { convert, language, textOf } from "./support";

function check(source: string, to: string, expected: string[], options?: ConvertOptions, fixture?: Fixture) {
  it(`to ${to}: ${JSON.stringify(source)}`, async () =>
    assert.deepEqual((await textOf("litera", source, to, options, fixture)).split("\n"), expected));
}

/** `place` is the file, and the source that the only diagnostic points at. `lib` is the text of lib.lit. */
function checkPlace(source: string, lib: string, to: string, place: string, message: RegExp, options?: ConvertOptions) {
  it(`to ${to}, at ${place}: ${JSON.stringify(source)}`, async () => {
    const { diagnostics } = await convert("litera", source, to, options, { files: { "lib.lit": lib } });
    const places = diagnostics.map((each) => `${each.file?.uri.slice(ROOT.length) ?? "main.lit"} ${each.source}`);
    assert.deepEqual(places, [place]);
    assert.match(diagnostics[0].message, message);
  });
}

/** Forty functions, each of which calls the one before it. */
const chain = (body: (last: string) => string) =>
  ["input x", "f0(a) = a", ...Array.from({ length: 40 }, (_, i) => `f${i + 1}(a) = ${body(`f${i}`)}`), "f40(x)"].join(
    "\n",
  );

describe("converting what is not constant", function () {
  this.timeout(20_000);

  check(
    "input x\n// Wraps.\nwrap(a, b = 1) = [a, b]\nassert(x != null) // why\n(wrap(x), wrap(!x, 2), wrap(0))",
    "julia",
    [
      "function main(x)",
      "    # Wraps.",
      "    wrap(a, b) = Any[a, b]",
      '    x !== nothing || error("assertion failed") # why',
      "    return (wrap(x, 1), wrap(!x, 2), [0, 1])",
      "end",
    ],
  );
  check("input x; f(a, b, c, d, e) = e; f(1, 2, 3, 4, x)", "smalltalk", [
    "mainWithX: x",
    "\t| f |",
    "\tf := [:a :b :c :d :e | e].",
    "\t^f valueWithArguments: {1. 2. 3. 4. x}",
  ]);
  check('input x; let (s = "a", t = base64(s)) [t, x]', "julia", [
    "function main(x)",
    '    return Any["YQ==", x]',
    "end",
  ]);
  check(
    'import {f} from "./lib.lit"; [f()]',
    "julia",
    ["[5]"],
    {},
    { files: { "lib.lit": "input n; f() = n" }, inputs: { n: "5" } },
  );
  check("input x; d = {a: 1, b: let (t = x) t}; d.a", "json", ["1"]);

  it("writes each function once, however often it is called", async () => {
    for (const to of ["julia", "smalltalk"]) {
      const twice = await textOf(
        "litera",
        chain((f) => `[${f}(a), ${f}(${f}(a))]`),
        to,
      );
      const growing = await textOf(
        "litera",
        chain((f) => `[${f}([a]), ${f}({k: a})]`),
        to,
      );
      assert(twice.length < 50_000 && growing.length < 50_000, `${twice.length}, ${growing.length}`);
    }
  });

  it("refuses a function whose kinds of arguments keep doubling", async () => {
    const { text, diagnostics } = await convert(
      "litera",
      chain((f) => `[${f}((a,)), ${f}((k = a,))]`),
      "julia",
    );
    assert.equal(text, undefined);
    assert.match(diagnostics[0].message, /more than 64 kinds/);
  });

  it("folds away an assertion that holds, without a word", async () => {
    assert.deepEqual(await convert("litera", "assert(1 < 2); [1]; assert(true)", "json"), {
      text: "[1]",
      diagnostics: [],
    });
  });

  const IMPORT = 'input x; import {f} from "./lib.lit"; ';
  checkPlace(`${IMPORT}f(x)`, "\n\nf(a) = [typeof(a)]", "julia", "lib.lit typeof(a)", /nothing that does/);
  checkPlace(`${IMPORT}f(x)`, "f(a) = a * 2", "julia", "lib.lit a * 2", /wrap around/);
  checkPlace(`${IMPORT}f(x)`, "f(a) = a ? 1 : [1][2]", "julia", "lib.lit [1][2]", /BoundsError/);
  checkPlace(`${IMPORT}f(x)`, "f(a) = [a, {k: Int}]", "julia", "lib.lit Int", /cannot hold/);
  checkPlace(`${IMPORT}[f]`, "input y; f = {k: y}", "json", "lib.lit y", /depends on an input/);
  checkPlace(`${IMPORT}f(x, 1)`, "f(a) = a", "julia", "main.lit f(x, 1)", /does not fit `f\(a\)`/);
  checkPlace(`${IMPORT}f(...x)`, "f(a) = a", "julia", "main.lit f(...x)", /spread/);
  checkPlace(`${IMPORT}f`, "input y = 1; assert(y > 0); f = 1", "json", "lib.lit assert(y > 0)", /assertion/);
  checkPlace("input x; [1 if x]", "", "json", "main.lit [1 if x]", /depends on an input/);
  checkPlace("input x; let (a = x.b) 1", "", "json", "main.lit let (a = x.b) 1", /depends on an input/);

  describe("from Litera to Litera", () => {
    const keys = { keys: "string" } as const;
    check("input a, b = 1 + 1; [a, b]", "litera", ["input b = 2", "", "[1, b]"], {}, { inputs: { a: "1" } });
    check("input a = 1; assert(a > 0); [a if a > 1]", "litera", ["input a = 1; assert(a > 0); [a if a > 1]"]);
    checkPlace("input a, b = a; [b]", "", "litera", "main.lit a", /default/, keys);
    checkPlace(
      'input a = 1; import b from "./lib.lit"; [a]',
      "input a = 2; a",
      "litera",
      "main.lit 1",
      /default/,
      keys,
    );
    checkPlace("input a; assert(a); [a]", "", "litera", "main.lit assert(a)", /assertion/, keys);
  });
});

describe("an input that has only a default or a sample", function () {
  this.timeout(20_000);
  const FUNCTION = "function main(n)\n    return Any[n]\nend";
  const SAMPLE: Fixture = { isInEditor: true, settings: { inputs: { n: 2 } } };

  async function copied(marked: string, to: string, fixture?: Fixture) {
    const { text: source, span } = unmark(marked);
    const { text, diagnostics } = await literalAs(await open("litera", source, fixture), span, language(to));
    return [text, ...diagnostics.map(({ message }) => message)];
  }

  it("is a parameter when the file's value is converted, or copied as code", async () => {
    assert.equal(await textOf("litera", "input n = 2; [n]", "julia"), FUNCTION);
    assert.deepEqual(await copied("input n = 2; ¦[n]", "julia"), [FUNCTION]);
    assert.deepEqual(await copied("input n; ¦[n]", "julia", SAMPLE), [FUNCTION]);
  });

  it("is named by any other copy that rests on it", async () => {
    const note = "the copy rests on the default of input `n`";
    assert.deepEqual(await copied("input n = 2; ¦[n]", "json"), ["[2]", note]);
    assert.deepEqual(await copied("input n = 2; a = ¦[n]; 0", "julia"), ["[2]", note]);
    assert.deepEqual(await copied("input n = 2; [n, ¦[1]¦]", "julia"), ["[1]"]);
  });

  it("is named by the preview's text", async () => {
    const document = await open("litera", "input n; [n]", SAMPLE);
    for (const scope of ["file", "literal", "expression"] as const) {
      const { text, notes } = await finish(preview(document, 9, { scope }, language("julia")));
      assert.deepEqual([text, notes], ["[2]", ["Rests on the sample that the settings give for input `n`"]], scope);
    }
  });
});
