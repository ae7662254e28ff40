// Smalltalk's hovers, hints, actions and structure, and their state after edits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Analysis } from "../../../server/src/contract/analysis";
import { flat } from "../../../server/src/core/layout";
import type { Span } from "../../../server/src/core/span";
import { finish } from "../../../server/src/core/work";
import { applyEdits } from "../../../server/src/features/fix-all";
import { hover } from "../../../server/src/features/hover";
import { PROJECT } from "../../support/cli";
import { diagnosticsOf, type Fixture, hoverAt, open, recordsOf, unmark } from "../../support/documents";
import { CLASS_FILE, inDialect, methodsOf } from "./support";

const method = (code: string) => methodsOf("Tile", `run: x\n\t${code}`);
const hoverIn = (code: string) => hoverAt("smalltalk", method(code), CLASS_FILE);
const all = (text: string): Span => ({ start: 0, end: text.length });

async function opened(text: string, fixture: Fixture = CLASS_FILE) {
  const document = await open("smalltalk", text, fixture);
  return { analysis: document.analysis as Required<Analysis>, of: document.text.of };
}

describe("Smalltalk in the editor", () => {
  it("shows the grouping where arithmetic would group otherwise", async () => {
    assert.deepEqual((await hoverIn("^2 + 3 ¦* 4"))?.slice(2), [
      "20",
      "Binary messages go from left to right: `(2 + 3) * 4`",
    ]);
    assert.deepEqual((await hoverIn("^2 * 3 ¦+ 4"))?.slice(2), ["10"]);
  });

  it("is silent on ordinary code and comments", async () => {
    for (const code of ["^x ¦foo: 1", "^¦x + 1", "^¦Array new: x", '^1 "¦note" + 2', "^1 ¦+ x", "x a; ¦b"])
      assert.equal(await hoverIn(code), undefined, code);
  });

  it("explains an unknown where a value is expected", async () => {
    assert.deepEqual(await hoverIn("^#¦#(Time now)"), [
      "##(Time now)",
      "Unknown: sends `now` to `Time`, which Litera does not evaluate",
    ]);
    assert.match((await hoverIn("^{1 -> 2} as¦Dictionary"))?.[1] ?? "", /Dictionary withAll:/);
    assert.match((await hoverIn("^Dictionary new at: x put: 1; your¦self"))?.[1] ?? "", /variable `x`/);
    assert.deepEqual(await hoverIn("x foo: 1 ¦/ 0"), ["1 / 0", "ZeroDivide: divides by zero"]);
  });

  it("shows a key's entry and path, a loop's turns and an assigned variable", async () => {
    const nested = await hoverIn("^LookupTable withAll: {#a -> {0. Dictionary new at: ¦'k' put: 2 * 3; yourself}}");
    assert.deepEqual([nested?.[1], nested?.[3]], ["Key `'k'` at `((self at: #a) at: 2) at: 'k'`", "6"]);
    assert.deepEqual((await hoverIn("^#(1 2) collect: [:i | i ¦* 5]"))?.slice(1), [
      "`SmallInteger` · takes 2 values",
      "5\n10",
    ]);
    assert.equal((await hoverIn("| n | ¦n := 6 * 7"))?.[2], "42");
  });

  it("gives a hover its own budget", async () => {
    const marked = `a := 1. ${"[] repeat. ".repeat(12)} 6 ¦* 7`;
    assert.equal((await hoverAt("smalltalk", marked, inDialect("pharo", { "budget.steps": 100 })))?.[2], "42");
  });

  it("finds what is computed, and text that can replace it", async () => {
    const text =
      method(`| o | o := OrderedCollection new: 5. o add: 1 + 1. x at: 1/2 put: -1 @ (2 * 3). x foo: 'a!!' , 'b'.
      x + (1 - 3) abs negated. x*3 negated. x + 1 asFloat reciprocal. (#(1) collect: [:i | i + 1]) , x. {x foo} size. ^##(60 * 60)`);
    const { analysis, of } = await opened(text);
    assert.deepEqual(
      finish(analysis.computedIn(all(text))).map(({ span, replacement }) => `${of(span)} ⇒ ${replacement?.()}`),
      [
        "1 + 1 ⇒ 2",
        "2 * 3 ⇒ 6",
        "'a!!' , 'b' ⇒ 'a!!b' copy",
        "(1 - 3) abs negated ⇒ -2",
        "3 negated ⇒ (-3)",
        "1 asFloat reciprocal ⇒ 1.0",
        "#(1) collect: [:i | i + 1] ⇒ #(2)",
        "##(60 * 60) ⇒ 3600",
      ],
    );
  });

  it("lists the entries of a written collection, unless one has a hidden effect", async () => {
    const entries = async (code: string) => {
      const { text, offset } = unmark(method(code));
      const { analysis, of } = await opened(text);
      const collection = finish(analysis.literalAt(offset))?.collection();
      return (
        collection && [
          collection.form,
          collection.separator,
          collection.effectless,
          ...collection.entries.map(({ span }) => of(span)),
        ]
      );
    };
    assert.deepEqual(await entries("^Dictionary new at: 1 put: #(¦2); at: 3 put: x; yourself"), [
      "dictionary",
      ";",
      true,
      "at: 1 put: #(2)",
      "at: 3 put: x",
    ]);
    assert.deepEqual(await entries("^LookupTable withAll: {1 -> x foo. ¦3 -> 4}"), [
      "dictionary",
      ".",
      false,
      "1 -> x foo",
      "3 -> 4",
    ]);
    assert.equal(await entries("| n | ^LookupTable withAll: {¦2 -> (n := 1). 1 -> n}"), undefined);
  });

  it("offers to wrap a wholly constant dictionary in ##( )", async () => {
    const wrapped = async (code: string) => {
      const { text, span } = unmark(method(code));
      return finish((await opened(text)).analysis.actionsAt(span)).map(({ title, edits }) => {
        assert.match(title, /shared/);
        return applyEdits(text, edits);
      });
    };
    assert.deepEqual(await wrapped("^¦Dictionary new at: 1 put: 2; yourself"), [
      method("^##(Dictionary new at: 1 put: 2; yourself)"),
    ]);
    assert.deepEqual(await wrapped("^(LookupTable withAll: {1 -> ¦2}) at: x"), [
      method("^##(LookupTable withAll: {1 -> 2}) at: x"),
    ]);
    for (const code of [
      "^¦Dictionary withAll: {1 -> x}",
      "^##(¦Dictionary withAll: {1 -> 2})",
      "| n | n := 1. ^¦Dictionary withAll: {1 -> n}",
      "^¦Dictionary new",
    ]) {
      assert.deepEqual(await wrapped(code), [], code);
    }
  });

  it("gives an outline, folds, tokens and comments", async () => {
    const text = `Object subclass: #Tile classConstants: {'Gap' -> 4}!\n${methodsOf("Tile", 'at: i put: v\n\t"Hi!!"\n\t^[\nGap + i]', "+ a ^a")}${methodsOf("Tile class", "new")}`;
    const { analysis, of } = await opened(text);
    const outline = (limit: number) =>
      finish(analysis.structure.symbols(limit)).items.map(({ name, children }) => [
        name,
        ...children.map((child) => child.name),
      ]);
    assert.deepEqual(outline(100), [["Tile", "Gap", "at:put:", "+", "new"]]);
    assert.deepEqual([outline(2), finish(analysis.structure.symbols(2)).capped], [[["Tile", "Gap"]], true]);
    assert.deepEqual(
      finish(analysis.structure.folds(100)).items.map(({ span }) => of(span).slice(0, 5)),
      ["Tile ", "at: i", "[\nGap", "Tile "],
    );
    const body = { start: text.indexOf('"Hi') + 1, end: text.indexOf("]") };
    assert.deepEqual(
      finish(analysis.structure.tokensIn(body)).map(({ span, type, modifiers = [] }) =>
        [of(span), type, ...modifiers].join(" "),
      ),
      ['"Hi!!" comment', "Gap variable readonly", "+ operator", "i parameter"],
    );
    assert.deepEqual(
      analysis.commentsIn(body).map((comment) => comment.text),
      ["Hi!"],
    );
  });

  for (const name of ["Tile.cls", "Tile.class.st", "workspace.st"]) {
    it(`answers everything after any edit of ${name}, as a fresh open would`, async () => {
      const original = readFileSync(join(PROJECT, "examples", name), "utf8");
      const inserted = fc.constantFrom(
        "",
        "1",
        "!",
        "'",
        '"',
        "(",
        "]",
        "{",
        "`${",
        ". ",
        ";",
        "^",
        "$",
        "#",
        " / 0",
        ":=",
        "##(",
        "|",
        "\r",
        "->",
      );
      const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(4), inserted), { minLength: 1, maxLength: 4 });
      const property = fc.asyncProperty(edits, async (steps) => {
        const document = await open("smalltalk", original, { name });
        const analysis = document.analysis as Required<Analysis>;
        for (const [at, removed, text] of steps) {
          diagnosticsOf(document);
          const start = Math.min(at, document.text.length);
          analysis.edited(document.text.replace({ start, end: Math.min(start + removed, document.text.length) }, text));
          const near = { start: Math.max(0, start - 50), end: start + 50 };
          finish(hover(document, start));
          finish(analysis.literalAt(start))?.collection();
          finish(analysis.definitionAt(start));
          finish(analysis.actionsAt({ start, end: start }));
          for (const { replacement, result } of finish(analysis.computedIn(near)))
            assert("value" in result && flat(result.value.layout()) + replacement?.());
        }
        await document.loadDependencies();
        const fresh = await open("smalltalk", document.text.toString(), { name });
        const answers = (each: typeof fresh) => {
          const { structure } = each.analysis as Required<Analysis>;
          const whole = all(each.text.toString());
          return [
            diagnosticsOf(each),
            recordsOf(each),
            finish(structure.tokensIn(whole)),
            finish(structure.folds(99)),
            finish(structure.symbols(99)),
          ];
        };
        assert.deepEqual(answers(document), answers(fresh));
      });
      await fc.assert(property, { seed: 4, numRuns: 60 });
    });
  }
});
