// How Smalltalk's file formats are read, and the limits on what is read.
import assert from "node:assert/strict";
import { smalltalk } from "../../../server/src/languages/smalltalk/language";
import { type Fixture, open, recordsOf } from "../../support/documents";
import { CLASS_FILE, inDialect, methodsOf, diagnosticsIn, summary, valueOf } from "./support";

const recorded = async (text: string, fixture?: Fixture) =>
  recordsOf(await open("smalltalk", text, fixture)).map(
    (record) => `${record.source} ⇒ ${summary(record).replace(/^\?.*/s, "?")}`,
  );

const TONEL = `"A ""tile""! It's here."
Class {
	#name : 'Tile',
	#instVars : [ 'a', 'b' ]
}

{ #category : 'x' }
Tile class >> at: i [
	^ i foo: 'Hi!!' size bar: #( ] $] )
]

{ #category : 'x' }
Tile >> ! other [ ^ other ! ($! -> ##(1 + 2)) ]
`;

describe("Smalltalk files", () => {
  it("reads doubled bangs in chunks, and leaves text chunks alone", async () => {
    const text = `!Tile categoriesForClass!1 + 1!it's! !\n${methodsOf("Tile", "a ^'Hi!!' size", "b ^{$!!. #!!. x foo: '!!'}")}
!Tile categoriesForMethods!\na!2 + 2! !\nb!public! !\n!\n3 + 4!`;
    assert.deepEqual(await recorded(text, CLASS_FILE), [
      "'Hi!!' size ⇒ 3",
      "{$!!. #!!. x foo: '!!'} ⇒ ~ {$!. #!. x foo: '!'}",
      "3 + 4 ⇒ 7",
    ]);
  });

  it("reads Tonel", async () => {
    assert.deepEqual(await recorded(TONEL), [
      "'Hi!!' size ⇒ 4",
      "#( ] $] ) ⇒ #(#']' $])",
      "$! -> ##(1 + 2) ⇒ $! -> #(1 #+ 2)",
    ]);
  });

  it("reads a Pharo file-out", async () => {
    const text =
      "'From Pharo13'!\r!Tile commentStamp: 'x' prior: 0!\rIt's 1 + 1!\r!Tile methodsFor: 'a' stamp: 'b'!\rone\r\t^-7 % 2! !";
    assert.deepEqual((await recorded(text)).slice(1), ["-7 % 2 ⇒ 1"]);
  });

  it("tells the dialect from the file, unless a setting does", async () => {
    const label = async (text: string, fixture?: Fixture) => (await open("smalltalk", text, fixture)).analysis.label();
    assert.equal(await label("1!", CLASS_FILE), "Smalltalk (Dolphin)");
    assert.equal(await label(methodsOf("Tile", "a")), "Smalltalk (Dolphin)");
    assert.equal(await label(TONEL), "Smalltalk (Pharo)");
    assert.equal(await label("1 + 2"), "Smalltalk (Dolphin or Pharo)");
    assert.equal(await label("##(1)", inDialect("pharo")), "Smalltalk (Pharo)");
    assert.equal(await label("'From Cuis 6'!"), "Smalltalk (Cuis, literals only)");
  });

  it("gives other Smalltalks' files literals only, and no syntax errors", async () => {
    assert.deepEqual((await recorded("'From Squeak6'! #(1) size! `1 + 2`!")).slice(1), [
      "#(1) size ⇒ ?",
      "#(1) ⇒ #(1)",
      "`1 + 2` ⇒ ?",
    ]);
    assert.deepEqual(await diagnosticsIn("Object subclass: Tile [\n  | a |\n  + b [ ^1 / 0 ]\n]"), []);
  });

  it("leaves other languages' classes and binary packages alone", () => {
    const heads = [
      "% A LaTeX class",
      "\\NeedsTeXFormat{LaTeX2e}",
      "VERSION 1.0 CLASS",
      "public class A {",
      "!STB 0 F",
      '"Filed out"!',
      "Object subclass: #A",
    ];
    assert.deepEqual(
      heads.map((head) => smalltalk.isForeign?.("a.CLS", head)),
      [true, true, true, true, true, false, false],
    );
  });

  it("gives the same values whatever the line ends", async () => {
    const text = methodsOf("Tile", "a\n\t\"note\"\n\t^'x\ny' , 'z'", "b ^'x\ny' size", "c ^$\n");
    const values = async (end: string) =>
      recordsOf(await open("smalltalk", text.replaceAll("\n", end), CLASS_FILE)).map(({ start, value }) => [
        start,
        value,
      ]);
    assert.deepEqual(
      (await values("\n")).map(([, value]) => value),
      ["'x\nyz'", "'x\ny'"],
    );
    assert.deepEqual(await values("\r\n"), await values("\n"));
    assert.deepEqual(await values("\r"), await values("\n"));
  });

  it("keeps a mistake to its own statement or method", async () => {
    assert.deepEqual(await recorded(methodsOf("Tile", "a self foo: . ^2 * 3", "b ^(4", "c ^5 + 1"), CLASS_FILE), [
      "a self foo: ⇒ ! SyntaxError",
      "2 * 3 ⇒ 6",
      "b ^(4 ⇒ ! SyntaxError",
      "5 + 1 ⇒ 6",
    ]);
    assert.equal((await recorded(TONEL.replace("i foo:", "[ 'i foo:"))).at(-1), "$! -> ##(1 + 2) ⇒ $! -> #(1 #+ 2)");
    assert.equal(await valueOf("x := #(1 2.\n3 + 4"), "7");
  });

  it("records the outermost values within code, and every ##( )", async () => {
    const method = "a: n | k | k := 4. n do: [:i | i + (k * 2)]. self foo: 1 / 0. ^{##(2 * 3). ##(Time now)}";
    assert.deepEqual(await recorded(methodsOf("Tile", method), CLASS_FILE), [
      "4 ⇒ 4",
      "k * 2 ⇒ 8",
      "1 / 0 ⇒ ! ZeroDivide",
      "{##(2 * 3). ##(Time now)} ⇒ ~ {6. ##(Time now)}",
      "##(2 * 3) ⇒ 6",
      "##(Time now) ⇒ ?",
    ]);
  });

  it("gives no value to code in a block for one of its calls", async () => {
    const sources = recordsOf(await open("smalltalk", "n := 0. b := [:x | n := n + 1. x * 2]. b value: 1. self run: b"))
      .filter(({ status }) => status === "constant")
      .map(({ source }) => source);
    assert.deepEqual(sources, ["0", "1", "2", "b value: 1"]);
  });

  it("marks as closed what names only core classes and its own variables", async () => {
    const records = recordsOf(await open("smalltalk", "a := Array new: 1. a size. #(1) collect: [:x | x]. Foo"));
    assert.deepEqual(
      records.map(({ closed }) => closed),
      [true, false, true, false],
    );
  });
});

describe("Smalltalk limits", () => {
  const nested = (opener: string, closer: string, depth: number) => `${opener.repeat(depth)}1${closer.repeat(depth)}`;

  it("evaluates nesting of 1,000, and refuses more", async () => {
    assert.equal(await valueOf(nested("(1 + ", ")", 1000)), "1001");
    assert.equal(await valueOf(nested("{", "}", 1000)), nested("#(", ")", 1000));
    assert.equal((await diagnosticsIn(nested("{'a': ", "}", 1000))).length, 1000);
    assert.deepEqual(await diagnosticsIn(nested("{", "}", 1001)), ["limit: {"]);
    assert.deepEqual(await diagnosticsIn("[".repeat(100_000)), ["limit: ["]);
  });

  it("reads a long byte array as it does a short one", async () => {
    const bytes = "0 17\n255 ".repeat(500);
    assert.equal(await valueOf(`(#[${bytes}] last: 4) , #[ ] , #["none"]`), "#[255 0 17 255]");
    assert.equal(await valueOf(`'#[${bytes.replaceAll("\n", " ")}]' at: 5`), "$1");
    assert.deepEqual(await diagnosticsIn(`#[${bytes} 256 1]`), ["syntax: 256"]);
  });

  it("takes long chains, long lists and long runs of junk", async () => {
    assert.equal(await valueOf(`0${" + 1".repeat(30_000)}`), "30000");
    assert.equal(
      await valueOf(`#(${"1 ".repeat(100_000)}) size`, inDialect("pharo", { "budget.steps": 10 })),
      "100000",
    );
    assert.equal((await diagnosticsIn(`Set new ${"add: 1; ".repeat(10_000)}yourself`)).length, 9999);
    for (const junk of ["#", "€"]) assert.match(await valueOf(junk.repeat(300_000)), /^\? is not code/);
    assert.deepEqual(await diagnosticsIn(`#(${"1 ".repeat(1_100_000)})`), ["limit: 1"]);
  });
});
