// Where the parts of Smalltalk values were written. An origin may be inexact, but an exact one must never be wrong.
import assert from "node:assert/strict";
import fc from "fast-check";
import { type Origin, originOf } from "../../../server/src/contract/origin";
import type { Step } from "../../../server/src/contract/source-value";
import type { Datum } from "../../../server/src/core/datum";
import { flat } from "../../../server/src/core/layout";
import { Hole, type Part } from "../../../server/src/core/result";
import type { Span } from "../../../server/src/core/span";
import { finish } from "../../../server/src/core/work";
import { SmalltalkDatum } from "../../../server/src/languages/smalltalk/values/datum";
import { symbol } from "../../../server/src/languages/smalltalk/values/value";
import { CURSOR, type Fixture, open, ROOT, unmark } from "../../support/documents";
import { CLASS_FILE, inDialect, methodsOf } from "./support";

// «…» marks where a part was written, and ‹…› the expression at which the search must stop without finding it.
const plain = (marked: string) => marked.replace(/[«»‹›]/g, "");
const withMarks = (text: string, { start, end }: Span, [opener, closer]: string) =>
  text.slice(0, start) + opener + text.slice(start, end) + closer + text.slice(end);

const [DOLPHIN, PHARO] = [inDialect("dolphin"), inDialect("pharo")];

/** In a path, a string stands for a symbol. The value is that at the cursor, or else that of the last statement. */
function finds(path: (string | number)[], main: string, fixture: Fixture = DOLPHIN) {
  it(JSON.stringify([path, main]), async () => {
    const others = fixture.files ?? {};
    const files = Object.fromEntries(Object.entries(others).map(([name, text]) => [name, plain(text)]));
    const { analysis } = await open("smalltalk", plain(main).replace(CURSOR, ""), { ...fixture, files });
    const [evaluated] = main.includes(CURSOR)
      ? [finish(analysis.valueAt(unmark(plain(main)).offset))]
      : finish(analysis.fileValue());
    // Code that does not parse has only inexact origins, so it could pass by mistake.
    for (const { result } of finish(analysis.records()))
      assert.doesNotMatch("reason" in result ? result.reason : "", /is not code/);
    const root = evaluated?.source && finish(evaluated.source());
    assert(root);
    const steps = path.map((step): Step =>
      typeof step === "number" ? step : new SmalltalkDatum(symbol(step), undefined),
    );
    const { value, isExact } = finish(originOf(root, steps));
    const expected = value.file ? others[value.file.uri.slice(ROOT.length)] : main.replace(CURSOR, "");
    assert.equal(withMarks(plain(expected), value.span, isExact ? "«»" : "‹›"), expected);
  });
}

const classWith = (name: string, constants: string, imports = "") =>
  `Core.Object subclass: #${name} instanceVariableNames: '' classVariableNames: '' imports: #(${imports})
  classInstanceVariableNames: '' classConstants: {${constants}}!\n`;

describe("Smalltalk origins", () => {
  describe("in each way of listing entries", () => {
    finds([2, 1], "#(1 («2» 3))");
    finds([2], "#[1 «2»]");
    finds([2], "{x. «1 + 1»}");
    finds([1, 1], "#(##({«1»}))");
    finds([2], "OrderedCollection new add: 1; add: «2»; yourself");
    finds(["a"], "Dictionary new at: #a put: 1; at: 'a' put: «1»; yourself");
    finds([1], "Dictionary new add: #a -> 1; add: #b -> 2; at: #a put: «3»; yourself");
    finds(["b"], "LookupTable withAll: {#a -> 1. #b -> «2»}");
    finds(["b"], "Dictionary newFromPairs: #(a 1 b «2»)", PHARO);
    finds(["a"], "{'a': «1», 'b': 2}");
    finds([2], "Set withAll: #(1 «2» 1)");
    finds([2], "‹Set withAll: #(1 1.0 2)›");
    finds([1], "‹Dictionary withAll: {#a -> 1}›", PHARO);
    finds(["a"], "‹Dictionary new at: #a put: 1; at: x put: 2; yourself›");
  });

  describe("in a set that leaves out nil", () => {
    finds([1], "‹{nil. 1} asSet›");
    finds([2], "‹Set new add: nil; add: 1; add: 2; yourself›");
    finds([1], "{«1». nil} asSet");
    finds([2], "{nil. «1»} asSet", PHARO);
  });

  describe("not in a cascade that does more than add", () => {
    finds([1], "‹OrderedCollection new add: 1; addFirst: 2; yourself›");
    finds([1], "‹OrderedCollection new add: 1; add: 2; removeFirst; yourself›");
    finds([1], "‹OrderedCollection new add: 1; add: 2; reverse yourself›");
    finds([1], "‹OrderedCollection new add: 1; add: #(2)›");
    finds([1], "‹{1} at: 1 put: 2; yourself›");
  });

  describe("through variables", () => {
    finds([1], "a := {«1»}. b := (a). b");
    finds([1], "a := b := {«1»}. a");
    finds([1], "a := {1}. a := {«1»}. a");
    finds([1], "a := {«1»}. b := a. a := {1}. b");
    finds([1], "a := {«1»}. ¦a. a := {1}");
    finds([1, 1], "a := {«1»}. a := {a}. a");
    finds([1], "a := {«1»}. [| a | a := {1}] value. a");
    finds([1], "a := {«1»}. false ifTrue: [a := {1}]. a");
    finds([1], "a := {1}. true ifTrue: [a := {«1»}]. a");
    finds([1], "a := {1}. x ifTrue: [a := {1}]. ‹a›");
    finds([1], "a := {1}. a := {1 / 0}. ‹a›");
    finds([1], "a := {1}. thisContext foo. ‹a›");
    finds([1], methodsOf("Tile", "a | t | t := {«1»}. ^¦t"), CLASS_FILE);
  });

  describe("through messages that pass a value on", () => {
    finds([1], "1 > 2 ifTrue: [{1}] ifFalse: [{«1»}]");
    finds([1], "{«1»} ifNil: [{1}]");
    finds([1], "nil ?? {«1»}");
    finds([1], "{«1»} yourself asArray");
    finds([1], "[{1}. {«1»}] value");
    finds([3], "a := {2. «3»}. {1} , a , a");
    finds([3], "(1 to: 2) , {«3»}");
    finds([2], "{1} , (‹2 to: 3›)");
    finds([1], "‹{1. 2} reverse›");
    finds([1], "‹{1} copy›");
  });

  describe("through lookups", () => {
    finds([1], "a := {{1}. {«1»}}. i := 2. a at: i");
    finds([1], "{2: {1}, 1: {«1»}} at: 1");
    finds([1], "{1: {1}, 1.0: {«1»}} at: 1");
    finds([1], "{'a': {«1»}} at: #a ifAbsent: [{1}]");
    finds([1], "‹{'a': {1}} at: #b ifAbsent: [{1}]›");
    finds([1], "‹{{1}} at: 2 ifAbsent: [{1}]›");
    finds([1], "a := {{1}}. ‹a at: (a at: 1 put: {1}) size›");
  });

  describe("in identity collections", () => {
    finds([1], "(IdentityDictionary new at: 1 put: {1}; at: 2 put: {«1»}; yourself) at: 2");
    finds([1], "(IdentityDictionary new at: #a put: {«1»}; at: #b put: {1}; yourself) at: #a");
    finds([1], "‹(IdentityDictionary new at: 1 put: {1}; at: 1.0 put: {1}; yourself)› at: 1");
    finds([1], "‹(IdentityDictionary new at: #a put: {1}; at: 'a' put: {1}; yourself)› at: #a");
    finds([2], "IdentitySet withAll: #(1 «1.0»)");
    finds([2], "s := 'a'. ‹IdentitySet withAll: {s. s. 1}›");
  });

  describe("not through an object that has changed", () => {
    finds([1], "a := {1}. b := a. b at: 1 put: 1. ‹a›");
    finds([1], "a := {«1»}. ¦a. a at: 1 put: 2");
    finds([1], "a := {«1»}. a copy at: 1 put: 2. a");
    finds([1, 1], "a := {1}. b := {a}. a at: 1 put: 2. ‹b›");
    finds([1, 1], "a := {1}. a at: 1 put: 2. {‹a›}");
    finds([1, 1], "a := {1. y}. {‹a›. a at: 1 put: x}");
    finds([1, 1], "{‹a := {1. y}›. a at: 1 put: x}");
    finds([1, 1], "a := {{1}}. (a at: 1) at: 1 put: 2. ‹a›");
    finds([1], "a := {{1}}. b := ‹a at: 1›. a at: 1 put: {2}. b");
    finds([1], "a := {1}. ‹a , (a at: 1 put: {2})›");
    finds(["a"], "d := {'a': 1}. d at: #a put: 2. ‹d›");
    finds(["a"], "d := {'a': 1}. e := Dictionary new addAll: d associations; yourself. e at: #a put: 2. ‹d›");
    finds([1], "a := {1}. self fill: a. ‹a›");
    finds([1], "{1} ifNotNil: [:each | each at: 1 put: 2. ‹each›]");
  });

  describe("not through code that may run more than once", () => {
    finds([1], "a := {1}. 1 to: 2 do: [:i | a := {i}]. ‹a›");
    finds([1], "a := {1}. 1 to: 2 do: [:i | a at: 1 put: i]. ‹a›");
    finds([1], "a := {«1»}. 1 to: 2 do: [:i | b := i]. a");
    finds([1], "set := [a := {1}]. a := {1}. set value. ‹a›");
    finds([1], "make := [:n | {n}]. make value: 1. ‹make value: 2›");
    finds([1], "a := {1}. 1 to: 2 do: [:i | ‹¦a›. a := {2}]");
    finds([1], "t := {{1}. {2}}. 1 to: 2 do: [:i | ‹t ¦at: i›]");
    finds([2], "5 to: 6 do: [:i | ‹{i. 5. 7} ¦asSet›]");
    finds([1], "‹#(1 2) collect: [:each | each]›");
  });

  describe("through class constants", () => {
    const tile = (constants: string, method: string) => classWith("Tile", constants) + methodsOf("Tile", method);
    finds([2], tile("'A' -> #(1 2). 'B' -> #('!!' «2»)", "a ^¦B"), CLASS_FILE);
    finds([1], tile("'A' -> #((1) («1»))", "a ^A ¦at: 2"), CLASS_FILE);
    finds([1], tile("'A' -> #(«1»). 'B' -> Tile.A", "a ^¦B"), CLASS_FILE);
    finds([1], tile("'A' -> #(1)", "a | A | A := {«1»}. ^¦A"), CLASS_FILE);
    finds([1], `${tile("'A' -> #(1)", "a ^¦A")}Tile addClassConstant: 'A' value: #(«1»)!`, CLASS_FILE);
    finds([1], classWith("Other", "'A' -> #(1)") + tile("'A' -> #(«1»)", "a ^¦A"), CLASS_FILE);
    finds([1], classWith("Tile", "", "#{Pool}") + methodsOf("Tile", "a ^¦A"), {
      ...CLASS_FILE,
      files: { "Pool.cls": classWith("Pool", "'A' -> #(«1»)") },
    });

    it("follows a constant that an edit moves", async () => {
      const { text, offset } = unmark(tile("'A' -> #(7)", "a ^¦A"));
      const document = await open("smalltalk", text, CLASS_FILE);
      const startAt = (cursor: number) => {
        const source = finish(document.analysis.valueAt(cursor))?.source ?? assert.fail();
        return finish(originOf(finish(source()) ?? assert.fail(), [1])).value.span.start;
      };
      assert.equal(startAt(offset), text.indexOf("7"));
      document.edit({ start: 0, end: 0 }, '"note"!\n');
      assert.equal(startAt(offset + 8), text.indexOf("7") + 8);
    });
  });

  describe("in random programs", () => {
    // Each `N` becomes a number that occurs nowhere else, so a number in a value shows where it was written.
    const EXPRESSIONS =
      `{N. E} ¶ {E. E} ¶ #(N (N N)) ¶ {E. x} ¶ (E , E) ¶ (E at: K) ¶ (E at: K ifAbsent: [E]) ¶ (V := E)
      ¶ {(K): E, (K): E} ¶ (Dictionary new at: K put: E; add: K -> E; yourself) ¶ (LookupTable withAll: {K -> E. K -> E})
      ¶ (IdentityDictionary new at: K put: E; at: K put: E; yourself) ¶ (OrderedCollection new add: E; add: N; yourself)
      ¶ ({K. N. K. N} asSet) ¶ (E yourself) ¶ (E copy) ¶ (E asArray) ¶ (E at: K put: E) ¶ (true ifTrue: [S. E])
      ¶ (E ifNotNil: [:v | S. v]) ¶ ([S. E] value) ¶ (E do: [:v | S]) ¶ ##({N. N})`.split(/\s*¶\s*/);
    const STATEMENTS = `V := E ¶ V := E ¶ V := E ¶ V at: K put: E ¶ (V at: K) at: K put: N ¶ V removeFirst
      ¶ V removeKey: K ¶ 1 to: 2 do: [:i | S] ¶ f := [S] ¶ f value ¶ false ifTrue: [S] ¶ x ifTrue: [S]`.split(
      /\s*¶\s*/,
    );

    function programFrom(choices: readonly number[]): string {
      let [used, number] = [0, 100];
      const pick = (options: readonly string[]) => options[choices[used++ % choices.length] % options.length];
      const expand = (template: string, depth: number): string =>
        template.replace(/\b[EKNSV]\b/g, (letter) => {
          if (letter === "N") return String(number++);
          if (letter === "V") return pick(["a", "b", "c"]);
          if (letter === "K") return pick(["1", "1", "1", "1", "2", "2", "2", "#k", "'k'", "1.0", "nil"]);
          if (letter === "S") return expand(depth > 0 ? pick(STATEMENTS) : "V := V", depth - 1);
          return expand(depth > 0 ? pick(EXPRESSIONS) : pick(["V", "V", "{N. N}"]), depth - 1);
        });
      return expand("a := {{N}. {N}}. b := {1: {N}, 2: a}. c := {a. b}. f := []. S. S. S. E. a. b. c", 2);
    }

    /** Each integer in a value, with its path. */
    function* integersIn(value: Part<Datum>, path: Step[] = []): Generator<[Step[], bigint]> {
      const shape = value instanceof Hole ? undefined : value.shape();
      if (shape?.kind === "integer") yield [path, shape.value];
      if (shape?.kind !== "sequence" && shape?.kind !== "mapping") return;
      for (let index = 0; index < shape.count; index++) {
        const [step, part] = shape.kind === "mapping" ? shape.entry(index) : [index + 1, shape.item(index)];
        if (!(step instanceof Hole)) yield* integersIn(part, [...path, step]);
      }
    }

    function valueAt({ value }: Origin): string {
      const result = value.result();
      return "value" in result ? flat(result.value.layout()) : result.status;
    }

    it("an exact origin of a number gives that number", async () => {
      let exactCount = 0;
      const choices = fc.array(fc.nat(), { minLength: 60, maxLength: 60 });
      const property = fc.asyncProperty(choices, fc.constantFrom(DOLPHIN, PHARO), async (chosen, fixture) => {
        const text = programFrom(chosen);
        for (const { result, source, span } of finish((await open("smalltalk", text, fixture)).analysis.records())) {
          if (!("value" in result)) continue;
          const root = (source && finish(source())) ?? assert.fail(text);
          for (const [path, number] of integersIn(result.value)) {
            const origin = finish(originOf(root, path));
            if (!origin.isExact || path.length === 0) continue;
            exactCount++;
            assert.equal(valueAt(origin), String(number), withMarks(text, span, "«»"));
          }
        }
      });
      await fc.assert(property, { seed: 11, numRuns: 500 });
      assert(exactCount > 5000, `only ${exactCount} origins were exact`);
    });
  });
});
