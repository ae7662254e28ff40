// Class variables and constant methods: where they have a value, and the programs that must not give them one.
import assert from "node:assert/strict";
import { hoverAt, open, recordsOf } from "../../support/documents";
import { inDialect, methodsOf, summary, valueOf } from "./support";

/** A Tonel class. Each method is written as `class >> a [ … ]` or `>> a [ … ]`. */
const tonel = (name: string, fields: string, ...methods: string[]) =>
  `Class { #name : '${name}', ${fields} }\n${methods.map((method) => `\n{ #category : 'x' }\n${name} ${method}\n`).join("")}`;
const ROOT_CLASS = "#superclass : 'Object'";
const pool = (...methods: string[]) =>
  tonel("Masks", "#superclass : 'SharedPool', #classVars : ['A', 'B']", ...methods);
const user = (code: string, ...methods: string[]) =>
  tonel("Tile", `${ROOT_CLASS}, #pools : ['Masks']`, ...methods, `>> run [ ^ ${code} ]`);

/** What a hover says at the cursor, or else at the start of `code`, in a method of a class that uses the pool. */
async function hoverIn(code: string, files: Record<string, string>, ...methods: string[]) {
  const text = user(code.includes("¦") ? code : `¦${code}`, ...methods);
  const [, ...blocks] = (await hoverAt("smalltalk", text, { name: "Tile.class.st", files })) ?? ["", "Unknown"];
  // A value comes after its type.
  return blocks.slice(blocks[0].startsWith("Unknown") ? 0 : 1).join("\n");
}
const initialisedBy = (body: string, ...methods: string[]) => ({
  "Masks.class.st": pool(`class >> initialize [ ${body} ]`, ...methods),
});

describe("A Smalltalk class variable", () => {
  it("has the value that initialize gives it, and says where", async () => {
    assert.match(await hoverIn("A", initialisedBy("A := 1 << 4")), /^16\n[^]*set in `Masks class >> initialize`/);
    const withTemporary = initialisedBy("| n | n := 2. A := n + 1. B := A * n. n := 0");
    for (const code of ["A ¦+ B", "B ¦+ A"]) assert.match(await hoverIn(code, withTemporary), /^9\b/);
    assert.match(await hoverIn("A", initialisedBy("A := B := 7")), /^7\n/);
  });

  it("may be set by a method that initialize always sends", async () => {
    const files = initialisedBy("self one; two", "class >> one [ A := 5 ]", "class >> two [ B := A + 1 ]");
    assert.match(await hoverIn("B", files), /^6\n[^]*`Masks class >> two`/);
  });

  for (const [what, reason, body, ...methods] of [
    ["never", /not assigned/, "B := 1"],
    ["twice", /more than once/, "A := 1. A := 2"],
    ["in two methods", /and in `Masks class >> a:`/, "A := 1", "class >> a: x [ A := x ]"],
    ["on a condition", /not every time/, "Smalltalk isOld ifTrue: [ A := 1 ]"],
    ["after a possible return", /not every time/, "Smalltalk isOld ifTrue: [ ^ self ]. A := 1"],
    ["by a method sent on a condition", /cannot show/, "B ifNil: [ self a ]", "class >> a [ A := 1 ]"],
    ["lazily", /cannot show/, "", "class >> a [ ^ A ifNil: [ A := 1 ] ]"],
    ["by an instance", /time that is not known/, "", ">> initialize [ A := 1 ]"],
    ["by reflection too", /reflection/, "A := 1", "class >> a [ self classVarNamed: #A put: 2 ]"],
    ["under a computed name too", /reflection/, "A := 1", "class >> set: k [ self classPool at: k put: 2 ]"],
    ["from one that is set later", /not set yet/, "A := B. B := 1"],
    ["from one that a later send sets", /not set yet/, "A := B. self b", "class >> b [ B := 1 ]"],
    ["from itself", /not set yet/, "A := A"],
    ["from an argument", /depends on/, "self a: 1. self a: 2", "class >> a: x [ A := x ]"],
    ["from the clock", /depends on/, "A := Time now"],
    ["and then filled", /may go on to change/, "A := OrderedCollection new. A add: 1"],
    ["and filled through a temporary", /may go on to change/, "| c | c := OrderedCollection new. A := c. c add: 1"],
    ["and filled by another name", /what other code does with `B`/, "A := B := OrderedCollection new. B add: 1"],
  ] as [string, RegExp, string, ...string[]][]) {
    it(`is unknown if it is assigned ${what}`, async () => {
      assert.match(await hoverIn("A", initialisedBy(body, ...methods)), reason);
    });
  }

  it("is unknown if a user of the pool assigns to it, but not for another of its name", async () => {
    const files = initialisedBy("A := 1");
    assert.match(await hoverIn("A", files, ">> reset [ A := 0 ]"), /assigned in .* and in/);
    const other = tonel("Other", `${ROOT_CLASS}, #classVars : ['A']`, ">> reset [ A := 0 ]");
    assert.match(await hoverIn("A", { ...files, "Other.class.st": other }), /^1\n/);
    const extension = "Extension { #name : 'Elsewhere' }\n{ #category : 'x' }\nElsewhere >> reset [ A := 0 ]";
    assert.match(await hoverIn("A", { ...files, "Elsewhere.extension.st": extension }), /assigned in .* and in/);
  });

  it("is shown as it was defined if it is a collection, and nothing is computed from it", async () => {
    const files = initialisedBy("A := OrderedCollection with: 1. B := #(1 2)");
    assert.match(await hoverIn("A", files), /^OrderedCollection[^]*may have changed it since/);
    assert.match(await hoverIn("A ¦size", files), /^Unknown/);
    assert.match(await hoverIn("B ¦size", files), /^2$/);
  });

  it("does not answer a test for nil, which code makes before the class is initialised", async () => {
    assert.match(await hoverIn("A ¦isNil", initialisedBy("A := 1")), /^Unknown/);
  });

  it("is paid for by each method that reads it, so a file's work stays bounded", async () => {
    const files = initialisedBy(`A := #(${"1 ".repeat(200)})`);
    const readers = Array.from({ length: 40 }, (_, index) => `>> m${index} [ ^ A size ]`);
    const fixture = { name: "Tile.class.st", files, settings: { "budget.steps": 1000 } };
    const known = recordsOf(await open("smalltalk", user("1", ...readers), fixture)).filter(
      ({ value }) => value === "200",
    );
    assert(known.length > 0 && known.length < 20, `${known.length}`);
  });

  it("has a value in Dolphin, but not while methods are compiled", async () => {
    const text = `Object subclass: #Tile instanceVariableNames: '' classVariableNames: 'A' imports: #() classConstants: {}!
${methodsOf("Tile class", "initialize A := 2", "a ^A * 3", "b ^##(A * 3)")}`;
    const records = recordsOf(await open("smalltalk", text, { name: "Tile.cls" }));
    const values = records.map(summary);
    assert.equal(values.filter((value) => value === "6").length, 1);
    assert.match(summary(records.find(({ source }) => source.startsWith("##("))), /^\? /);
  });
});

describe("A constant method", () => {
  const base = (...methods: string[]) =>
    tonel("Base", `${ROOT_CLASS}, #classVars : ['Count'], #classInstVars : ['cache']`, ...methods);
  const answer = (code: string, methods: string[], below: string[] = []) =>
    valueOf(code, {
      ...inDialect("pharo"),
      files: { "Base.class.st": base(...methods), "Sub.class.st": tonel("Sub", "#superclass : 'Base'", ...below) },
    });

  it("has a value, with arguments, recursion and early returns", async () => {
    const methods = [
      "class >> extent [ ^ 16 @ self height ]",
      "class >> height [ ^ 9 ]",
      "class >> fib: n [ n < 2 ifTrue: [ ^ n ]. ^ (self fib: n - 1) + (self fib: n - 2) ]",
      "class >> firstOver: n [ #(1 5 9) do: [ :each | each > n ifTrue: [ ^ each ] ]. ^ nil ]",
      "class >> nothing [ 3 ]",
    ];
    assert.equal(
      await answer("{Base extent. Base fib: 10. Base firstOver: 2. Sub nothing}", methods),
      "{16 @ 9. 55. 5. Sub}",
    );
    assert.equal(await answer("Sub extent", methods, ["class >> height [ ^ super height * 2 ]"]), "16 @ 18");
  });

  it("makes a new collection each time, and changes the one that it is given", async () => {
    const methods = ["class >> list [ ^ OrderedCollection new ]", "class >> fill: c [ c add: 1 ]"];
    assert.equal(await answer("Base list add: 1. Base list size", methods), "0");
    assert.equal(await answer("| c | c := Base list. Base fill: c. c size", methods), "1");
  });

  for (const [what, body] of [
    ["assigns to a class variable", "Count := 1. ^ 2"],
    ["assigns to its class's own variable", "cache := 1. ^ 2"],
    ["reads its class's own variable", "^ cache"],
    ["does what is not known", "Transcript show: 'x'. ^ 2"],
    ["may return early", "Smalltalk isOld ifTrue: [ ^ 1 ]. ^ 2"],
    ["is a primitive", "<primitive: 70> ^ 2"],
    ["uses its context", "thisContext return: 1. ^ 2"],
    ["fails", "^ 1 / 0"],
    ["is abstract", "self subclassResponsibility"],
    ["never ends", "^ self a"],
    ["cannot be read", "x 1 2. ^ 2"],
  ]) {
    it(`is unknown if it ${what}`, async () => {
      assert.match(await answer("Base a", [`class >> a [ ${body} ]`]), /^\? /);
    });
  }

  it("loses what an impure method was given", async () => {
    const methods = ["class >> fill: c [ c add: 1. Count := c ]", "class >> run: b [ b value. Count := 1. b value ]"];
    assert.match(await answer("| c | c := OrderedCollection new. Base fill: c. c size", methods), /^\? /);
    assert.match(await answer("| n | n := 0. Base run: [ n := n + 1 ]. n", methods), /^\? /);
  });

  it("is unknown where two files define it differently, or a trait may", async () => {
    const extension = "Extension { #name : 'Base' }\n{ #category : 'x' }\nBase class >> a [ ^ 2 ]";
    const files = { "Base.class.st": base("class >> a [ ^ 1 ]") };
    const among = (code: string, more: object) =>
      valueOf(code, { ...inDialect("pharo"), files: { ...files, ...more } });
    assert.match(await among("Base a", { "Base.extension.st": extension }), /more than one way/);
    assert.match(
      await among("Sub a", { "Sub.class.st": tonel("Sub", "#superclass : 'Base', #traits : 'TA'") }),
      /^\? /,
    );
  });

  it("is unknown in a class that chooses its own compiler", async () => {
    const methods = ["class >> classSideCompilerClass [ ^ OtherCompiler ]"];
    assert.match(await answer("Sub a", methods, ["class >> a [ ^ 1 ]"]), /own compiler/);
  });

  it("is sent to self only inside ##( )", async () => {
    const text = `nil subclass: #Tile instanceVariableNames: 'a b' classVariableNames: '' imports: #() classConstants: {}!
${methodsOf("Tile class", "size ^4", "a ^self size + 1", "b ^##(self size + 2)", "c ^##(self indexOfInstVar: 'b')")}`;
    const records = recordsOf(await open("smalltalk", text, { name: "Tile.cls" }));
    assert.deepEqual(
      records
        .filter(({ status }) => status === "constant")
        .map(summary)
        .slice(-2),
      ["6", "2"],
    );
    assert(!records.some(({ value }) => value === "5"));
  });

  it("is named in the hover", async () => {
    const files = { "Base.class.st": base("class >> a [ ^ 1 ]") };
    assert.match(await hoverIn("Base ¦a", files), /^1\n[^]*Answered by `Base class >> a`/);
  });
});

describe("A float that the C library computes", () => {
  it("is approximate, and decides nothing", async () => {
    const shown = await hoverAt("smalltalk", "1 ¦exp", inDialect("pharo"));
    assert.match(shown.join("\n"), /≈ ?2\.71828/);
    for (const code of ["1 exp", "1 exp = 2.718281828459045", "1 exp floor", "1 exp printString"])
      assert.match(await valueOf(code, inDialect("pharo")), /^\? /);
  });
});
