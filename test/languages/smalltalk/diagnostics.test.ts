// Smalltalk's diagnostics, and the proposed literals with their fixes.
import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { applyEdits, automaticFixes } from "../../../server/src/features/fix-all";
import { diagnosticsOf, type Fixture, open } from "../../support/documents";
import { examples } from "../../support/examples";
import { BOTH, CLASS_FILE, DOLPHIN, inDialect, methodsOf, PHARO, diagnosticsIn, valueOf, valuesIn } from "./support";

async function check(fixtures: Fixture[], cases: Record<string, string[]>): Promise<void> {
  for (const fixture of fixtures) {
    for (const [source, expected] of Object.entries(cases))
      assert.deepEqual(await diagnosticsIn(source, fixture), expected, source);
  }
}

const inMethod = (code: string) => diagnosticsIn(methodsOf("Tile", `run: x\n\t${code}`), CLASS_FILE);

describe("Smalltalk diagnostics", () => {
  it("finds duplicate keys in every form", async () => {
    await check(BOTH, {
      "Dictionary new at: 'a' put: x; at: y put: 2; at: #a put: 3": ["duplicate-key: #a"],
      "Dictionary new add: 1 -> 2; add: 2 - 1.0 -> 3; yourself": ["duplicate-key: 2 - 1.0"],
      "Dictionary with: 1 -> 2 with: 1 -> 3": ["duplicate-key: 1"],
      "Set withAll: #(1 2 1). {3. 3} asSet": ["duplicate-element: 1", "duplicate-element: 3"],
      "IdentityDictionary new at: 'a' put: 1; at: 'a' put: 2; at: #a put: 3": [],
      "Dictionary new at: 1 put: 1; removeKey: 1; at: 1 put: 2": [],
      "d := Dictionary new. d at: 1 put: 1. d at: 1 put: 2": [],
      "d := Dictionary new. d at: 1 put: 1; at: 1 put: (d at: 1) + 1": [],
      "x at: 1 put: 1; at: 1 put: 2. {1 -> 2. 1 -> 3}": [],
    });
    await check(DOLPHIN, {
      "LookupTable withAll: {#a -> X. #a -> Y}. Dictionary new addAll: {1 -> 1. 1 -> 2}": [
        "duplicate-key: #a",
        "duplicate-key: 1",
      ],
    });
    await check(PHARO, {
      "Dictionary newFrom: {1 -> 1. 1 -> 2}. {2 -> 1. 2 -> 2} asDictionary. Dictionary newFromPairs: #(a 1 a 2)": [
        "duplicate-key: 1",
        "duplicate-key: 2",
        "duplicate-key: a",
      ],
      "Dictionary withAll: {1 -> 1. 1 -> 2}": ["positional-keys: Dictionary withAll: {1 -> 1. 1 -> 2}"],
    });
  });

  it("follows a variable that the method gave a new dictionary", async () => {
    assert.deepEqual(await inMethod("map := LookupTable new. x ifTrue: [map at: 1 put: x; at: 1 put: 2]"), [
      "duplicate-key: 1",
    ]);
    assert.deepEqual(await inMethod("| d | d := Dictionary new. x fill: d. d at: 1 put: 1; at: 1 put: 2"), [
      "duplicate-key: 1",
    ]);
    assert.deepEqual(await inMethod("| d | d := Dictionary new. d := x. d at: 1 put: 1; at: 1 put: 2"), []);
  });

  it("reports what always fails, unless that is the point or a guard prevents it", async () => {
    assert.deepEqual(await inMethod("x ifTrue: [^#(1) at: 2]. x foo: 1 / 0"), [
      "eval-error: #(1) at: 2",
      "eval-error: 1 / 0",
    ]);
    assert.deepEqual(await inMethod("self should: [##(1 / 0)] raise: Error"), ["eval-error: 1 / 0"]);
    for (const code of [
      "[1 / 0] on: ZeroDivide do: [:e | e]",
      "self should: [x ifTrue: [1 / 0]] raise: ZeroDivide",
      "| n | n := 0. n = 0 ifFalse: [1 / n]",
      "| n | n := 0. n = 0 ifTrue: [^0]. 1 / n",
      "| i | i := 0. [i := i + 1. #(1 2) at: i. x isDone ifTrue: [^i]] repeat",
      "1 to: 10000000 do: [:i | x foo]",
    ]) {
      assert.deepEqual(await inMethod(code), [], code);
    }
  });

  it("reports items that are not associations", async () => {
    await check(DOLPHIN, {
      "Dictionary withAll: {x. 1 -> 2. 3}": ["eval-error: Dictionary withAll: {x. 1 -> 2. 3}"],
      "Dictionary withAll: {x}": [],
    });
    await check(PHARO, {
      "#(1 2) asDictionary": ["eval-error: #(1 2) asDictionary"],
      "Dictionary withAll: #(1 2)": [],
    });
  });

  it("reports only certain syntax errors, with their cause", async () => {
    const messages = async (source: string, fixture?: Fixture) =>
      diagnosticsOf(await open("smalltalk", source, fixture)).map(({ message }) => message);
    assert.deepEqual(await messages("a foo]"), ["unexpected `]`, which closes nothing"]);
    assert.deepEqual(await messages("{1. (2}"), ["unexpected `}`: expected `)` to close the `(`"]);
    assert.deepEqual(await messages("a := . b at: . 1 +"), [
      "expected a value after `:=`",
      "expected a value after `at:`",
      "expected a value after `+`",
    ]);
    assert.match((await messages("'Hi!", CLASS_FILE))[0], /string is never closed.*doubled/);
    assert.match((await messages("‘a’ size"))[0], /curly quotes/);
    assert.deepEqual(await messages("a ← b ⊕ c"), []);
  });

  it("says when evaluation stops, and when a float loses digits", async () => {
    await check(BOTH, {
      "[] repeat": ["over-budget: [] repeat"],
      "{0.1. 0.100000000000000001. 1.50. 0.123456789012345678901}": [
        "precision-loss: 0.100000000000000001",
        "precision-loss: 0.123456789012345678901",
      ],
    });
    assert.equal(
      (await diagnosticsIn("[] repeat. ".repeat(30), inDialect("pharo", { "budget.steps": 100 }))).length,
      11,
    );
  });
});

describe("proposed Smalltalk literals", () => {
  const proposing = (dialect: string) => inDialect(dialect, { "smalltalk.proposals": true });
  const AB = "Dictionary new at: 'a' put: 1; at: 'b' put: 2; yourself";

  examples(
    "new syntax evaluates",
    valuesIn(BOTH),
    `
    {'a': 1, 'b': 1 + 1,} ⇒ ${AB}
    {'a': 'x', 'y', 2: #(1 2) at: 1} ⇒ Dictionary new at: 'a' put: 'xy'; at: 2 put: 1; yourself
    n := 2. ´§{n * 3} ´´ §{'a'}§{#b}§{$c} §{nil}´ ⇒ '6 ´ abc nil'
    ´§{1 + 1} of §{self size}´ ⇒ ~ ´2 of §{self size}´
    ´1 + 2´ ⇒ ? Cuis`,
  );
  examples(
    "valid code keeps its meaning by default",
    valuesIn(BOTH),
    `
    {{'a' -> 1}} ⇒ {{'a' -> 1}}
    Dictionary << {'a' -> 1} ⇒ ?
    Json withAll: {'a' -> 1} ⇒ ?`,
  );
  examples(
    "and is a dictionary with proposals on",
    valuesIn([proposing("dolphin"), proposing("pharo")]),
    `
    {{'a' -> 1. 'b' -> 2}} ⇒ ${AB}
    ('a' -> 1), ('b' -> 2) ⇒ ${AB}
    Dictionary << {'a' -> 1. 'b' -> 2} ⇒ ${AB}
    {'a' -> 1. 'b' -> 2} asDictionary ⇒ ${AB}
    Json << {#a -> {1.5. nil. {'b' -> 'it''s "x"'}}} ⇒ {"a": [1.5, null, {"b": "it's \\"x\\""}]}
    Json withAll: {} ⇒ {}
    {{1. 2}} ⇒ #(#(1 2))
    ´1 + 2´ ⇒ '1 + 2'`,
  );

  async function fixed(source: string, fixture: Fixture): Promise<string> {
    return applyEdits(source, finish(automaticFixes(await open("smalltalk", source, fixture))).edits);
  }

  it("fixes keep the value and leave nothing to report", async () => {
    const sources = [
      "{'a': {'b': 1 max: 2}, 'c': `it's ${1.5 * 2} ${'x', 'y'}`} at: 'c'",
      "{1. {{1 -> (2 + 3). 4 -> {{5 -> 6}}}}}",
      "(1 -> 2), (3 -> 4), (5 -> 6) = (IdentityDictionary << {}) size",
      "(#(1 2) collect: [:s | `<${s}>`]) -> `plain`",
    ];
    for (const dialect of ["dolphin", "pharo", "auto"]) {
      for (const source of sources) {
        const [before, after] = [await valueOf(source, proposing(dialect)), await fixed(source, proposing(dialect))];
        assert.doesNotMatch(before, /^[?!~] /);
        assert.equal(await valueOf(after, inDialect(dialect)), before, after);
        assert.deepEqual(await diagnosticsIn(after, inDialect(dialect)), []);
      }
    }
  });

  it("a fix keeps comments, lines and doubled bangs", async () => {
    const method = (code: string) => methodsOf("Tile", `a\r\n\t^${code}`);
    assert.equal(
      await fixed(method('{\r\n\t\t"first" \'a!!\': `Hi!! ${name "who"}` "last"\r\n\t}'), CLASS_FILE),
      method(
        'Dictionary new\r\n\t\t"first"\r\n\t\tat: \'a!!\' put: (String writeStream nextPutAll: \'Hi!! \'; display: name; contents "who") "last";\r\n\t\tyourself',
      ),
    );
  });
});
