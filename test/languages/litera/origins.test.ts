import assert from "node:assert/strict";
import type { Evaluated } from "../../../server/src/contract/analysis";
import { originOf } from "../../../server/src/contract/origin";
import type { Step } from "../../../server/src/contract/source-value";
import type { Span } from "../../../server/src/core/span";
import { finish } from "../../../server/src/core/work";
import { datumOf } from "../../../server/src/languages/litera/values/datum";
import { string, symbol } from "../../../server/src/languages/litera/values/value";
import { literaOpener, type Opener } from "../../support/litera";
import { unmark } from "../../support/documents";

// «…» marks where a part was written, and ‹…› the expression at which the search must stop without finding it.
const plain = (marked: string) => marked.replace(/[«»‹›]/g, "");
const withMarks = (text: string, { start, end }: Span, [opener, closer] = "«»") =>
  text.slice(0, start) + opener + text.slice(start, end) + closer + text.slice(end);

/** Short chunks make a short text take the paths that a long one does. */
const TUNINGS = [undefined, { chunkLength: 4, shortCutFrom: 0 }];

let open: Opener;

/** The value at the cursor, or else that of the last statement, once for each way to cut the text. */
function valuesOf(marked: string): { text: string; evaluated: Evaluated }[] {
  const text = plain(marked).replace("¦", "");
  return TUNINGS.map((tuning) => {
    const { analysis } = open("litera", text, tuning);
    const evaluated = marked.includes("¦")
      ? finish(analysis.valueAt(unmark(plain(marked)).offset))
      : finish(analysis.fileValue())[0];
    assert(evaluated);
    return { text, evaluated };
  });
}

/** In a path, `:a` stands for a Symbol, and any other text for a String. */
const stepOf = (step: string | number): Step =>
  typeof step === "number" ? step : datumOf(step.startsWith(":") ? symbol(step.slice(1)) : string(step));

function finds(path: (string | number)[], marked: string) {
  it(JSON.stringify([path, marked]), () => {
    for (const { text, evaluated } of valuesOf(marked)) {
      const root = evaluated.source && finish(evaluated.source());
      assert(root);
      const { value, isExact } = finish(originOf(root, path.map(stepOf)));
      assert.equal(withMarks(text, value.span, isExact ? "«»" : "‹›"), marked.replace("¦", ""));
    }
  });
}

function causeOf({ result }: Evaluated) {
  assert(result.status === "error" && result.inherited);
  const cause = result.cause?.();
  assert.equal(cause?.uri, "file:///a");
  return cause.span;
}

function causes(marked: string) {
  it(JSON.stringify(marked), () => {
    for (const { text, evaluated } of valuesOf(marked)) {
      assert.equal(withMarks(text, causeOf(evaluated)), marked.replace("¦", ""));
    }
  });
}

describe("Litera origins", () => {
  before(async () => (open = await literaOpener()));

  describe("through names, parentheses and choices", () => {
    finds(["a", 2], "x = {a: [1, «2»]}\n(x)");
    finds([":a"], "x = (a = «1»)\ny = ##((x))\ny");
    finds(["a"], "n = 1\nx = {a: «n»}\nx");
    finds(["n"], "n = 1\n{«n», m: 2}");
    finds([1], "x = 1 > 2 ? [1] : [«2»]\nx");
    finds([1], "d = {a: [«1»]}\nd.a ?? [2]");
    finds([1], "d = {a: null}\nd.a ?? d.b ?? [«2»]");
    finds([1], "input u\n‹u ? [1] : [2]›");
    finds([1], "x = [1]\n[‹¦x› for x in [[2]]]");
  });

  describe("through patterns", () => {
    finds([1], "(a, b) = ([1], [«2»])\nb");
    finds([1], "p = [0, ([1], [«2»])]\n[a, (b, (c))] = p\nc");
    finds([1], "{a, b} = {a: [1], :b => [«2»]}\nb");
    finds([1], "(n, {a}) = (0, {:a => [1], a: [«2»]})\na");
    finds([1], "(a, ¦b) = ([1], [«2»])");
    finds([1], "¦a = [«1»]");
    finds([1], "(a, b) = ‹[1] => [2]›\nb");
  });

  describe("through calls, locals and turns", () => {
    finds(["port"], "f(p) = {port: «p»}\nf(80)");
    finds(["port", 1], "f(p) = {port: p}\ng(q) = f(q)\ng([«80»])");
    finds([2, "a", 1], "f(p) = {a: p}\n[f([1]), f([«2»])]");
    finds([1], "f(a, b = [«2»]) = b\nf([1])");
    finds([1], "f({a, b}, c = b) = c\nf({a: [1], b: [«2»]})");
    finds([1], "f(on) = on ? [1] : [«2»]\nf(false)");
    finds([1], "f(a) = a\n‹f([[1]]...)›");
    finds([1], "let (a = [1], b = [«2»], c = b) c");
    finds([1], "a = [1]\nlet (a = [«2»]) a");
    finds(["a"], "d = {k: «1» for k in ['a']}\n{...d}");
    finds([2, 1], "[x for x in [[1], [2], [«3»]] if x != [2]]");
    finds(["b", "n", 1], "f(s) = {n: s.n}\n{s.id => f(s) for s in [{id: 'a', n: [1]}, {id: 'b', n: [«2»]}]}");
    finds([4, 1], "[y for x in 1:2 for y in [[x], [«5»]]]");
  });

  describe("past entries with a condition", () => {
    finds([2], "[1, 2 if false, «3»]");
    finds([2], "[1, «2» if true, 3]");
    finds(["a"], "{a: «1», a: 2 if false}");
    finds(["a"], "{a: 1, a: «2» if true}");
    finds(["a"], "{a: 1, ...{a: «2»} if true}");
    finds(["a"], "input u\n‹{a: 1, a: 2 if u}›");
  });

  describe("through lookups", () => {
    finds([1], "d = {a: [1], b: [2], a: [«3»]}\nk = 'a'\nd[k]");
    finds([1], "d = {2 => [1], 1 => [«2»]}\nd[1]");
    finds([1], "d = {1 => [1], 1.0 => [«2»]}\nd[1]");
    finds([1], "d = {a: [«1»], :a => [2]}\nd.a");
    finds([1], "n = (a = [1], b = [«2»])\nn[2]");
    finds([1], "n = (a = {b = [«1»]}, b = [2])\nn.a[:b]");
    finds([1], "v = [[1], [2]]\n‹v[2:2]›");
    finds([2], "Float[1, «2»]");
    finds(["//"], '{"a": 1, "//": «2», "b": 3}');
  });

  describe("through spreads and merges", () => {
    finds([3], "v = [1, «2»]\n[0, v..., 3]");
    finds([4], "[0, (1:2)..., «3»]");
    finds([5], "[1, 2, 3, 4, «5», 6]");
    finds(["port"], "base = {port: «2»}\n{port: 1, ...base}");
    finds(["port"], "base = {port: 2}\n{...base, port: «1»}");
    finds([1], "{a: 0, b: 1, ...{a: «2»}}");
    finds(["a"], "input u\n‹{a: 1, ...u}›");
    finds(["a"], "input u\n‹{a: 1, (u): 2}›");
    finds(["a"], "d = {a: «1»}\nmerge({a: 0}, d, {b: 2})");
    finds(["a"], "d = {a: «1»}\nDict(d)");
    finds(["a"], "without({a: «1», b: 2}, 'b')");
    finds(["a", "x"], "deepmerge({a: {x: «1»}}, {a: {y: 2}})");
    finds(["a", "b", "y"], "deepmerge({a: {b: {y: 1}}}, {a: {b: {y: «2»}}}, {a: {b: {z: 3}}})");
    finds(["a", "y"], "deepmerge({a: {y: 1}}, {a: null}, {a: {y: «2»}})");
    finds(["a"], "Dict('a' => «1», 'b' => 2)");
    finds(["a"], "‹merge([{a: 1}, {a: 2}]...)›");
    finds([1], "merge = Vector\n‹merge([1])›");
  });

  describe("not through what makes a new value", () => {
    finds([1], "v = [1, 2]\n‹reverse(v)›");
    finds([1], "‹[x for x in 1:3000]›");
  });

  describe("on a key", () => {
    finds([], "{¦a: «1», b: 2}");
    finds([1], "v = [«1»]\n{¦a: v}");
  });

  it("every record, hint and hover has a source", () => {
    const text = "input u\n(a, b) = (1 + 1, [i for i in 1:2])\n{a, c: u.d, e: sum(b)}\nx = )";
    const { analysis } = open("litera", text);
    const hovers = [...text].flatMap((_, offset) => finish(analysis.valueAt(offset)) ?? []);
    const hints = finish(analysis.computedIn({ start: 0, end: text.length }));
    assert(hovers.length > 40 && hints.length > 2);
    for (const { source, span } of [...finish(analysis.records()), ...hints, ...hovers]) {
      assert(source && finish(source()), text.slice(span.start, span.end));
    }
  });

  it("reads only the chunks on the way to a part of a long file", () => {
    const members = Array.from({ length: 20_000 }, (_, index) => [`k${index}`, index]);
    const text = JSON.stringify({ list: members.map(([, index]) => index), ...Object.fromEntries(members) });
    const document = open("json", text);
    const [{ source }] = finish(document.analysis.fileValue());
    const root = source && finish(source());
    assert(root);

    let read = 0;
    const { slice } = document.text;
    document.text.slice = (start, end) => ((read += end - start), slice.call(document.text, start, end));
    const found = [["k9000"], ["list", 9001]].map((path) => finish(originOf(root, path.map(stepOf))).value.span);
    assert.deepEqual(
      found.map(({ start, end }) => text.slice(start, end)),
      ["9000", "9000"],
    );
    assert(read < text.length / 20, `read ${read} of ${text.length}`);
  });

  describe("of an error", () => {
    causes("a = 1 + «div(1, 0)»\nb = [a]\nb[1]");
    causes("«(a, b)» = [1]\n¦b");
    causes("a = «div(1, 0)»\n{¦k: a}");
    causes("a = 1 +«*» 2\na");

    it("follows the definition when an edit moves it", () => {
      const document = open("litera", "a = div(1, 0)\na");
      const start = () => causeOf(finish(document.analysis.fileValue())[0]).start;
      assert.equal(start(), 4);
      document.edit({ start: 0, end: 0 }, "# note\n");
      assert.equal(start(), 11);
    });
  });
});
