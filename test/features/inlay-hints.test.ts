import assert from "node:assert/strict";
import { finish } from "../../server/src/core/work";
import { applyEdits } from "../../server/src/features/fix-all";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { open } from "../support/documents";

/** Each `«…»` in the text is a hint that is expected there. */
function hints(language: string, expected: string, parts = false) {
  it(`${language}: ${JSON.stringify(expected)}`, async () => {
    const text = expected.replace(/«.*?»/g, "");
    const document = await open(language, text, { settings: { "inlayHints.parts": parts } });
    const found = finish(inlayHints(document, { start: 0, end: text.length }));
    const edits = found.map(({ offset, label }) => ({ span: { start: offset, end: offset }, text: `«${label}»` }));
    assert.equal(applyEdits(text, edits), expected);
  });
}

describe("inlay hints", () => {
  describe("follow a whole statement, right side, default or item", () => {
    hints("litera", "input n\na = 2 * 3«= 6»\n{b: a + 1«= 7», c: [n, (a * a«= 36»)], d: Dict(n => 1 + 1«= 2»)}");
    hints("julia", "const A = 2 * 3«= 6»\n[x, A + 1«= 7»]\nDict(x => 1 + 1«= 2»)\nInt[x, 2^3«= 8»]\n60 * 60«= 3600»");
    hints("julia", "function f(n = 2^4«= 16»; m::Int = 2^5«= 32»)\n  k = 2^6«= 64»\n  g(n; tol = 2^7«= 128»)\nend");
    hints("smalltalk", "| a |\na := 2 * 3«= 6».\n{x. 3 + 4«= 7». x -> (1 + 1«= 2»)}.\n60 * 60«= 3600»");
    hints("smalltalk", "Dictionary new at: x put: 2 * 3«= 6»; yourself");
  });

  describe("leave out the parts of a larger expression", () => {
    hints("litera", "input n\n[n / (2 * 3), max(n, 1 + 1), n[1 + 1], {(1 + 1): n}]");
    hints("julia", "const ħ = h/2π\ny = x^(2/9)\nf(x, 1 + 1)\nx[1 + 1]\nx += 2 * 3\n(1 + 1) => x");
    hints("smalltalk", "x := y * (2 * 3). y foo: 1 + 1");
  });

  describe("leave out what a type's name says better", () => hints("julia", "best = typemax(Int)\ne = eps(Float64)"));

  describe("show the parts if they are wanted", () => hints("julia", "y = x^(1/4«= 0.25»)", true));

  describe("do not read as other code", () => hints("litera", "debug = true\n{debug«⇒ true», a: nope}"));
});
