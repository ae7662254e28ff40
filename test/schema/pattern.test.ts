// Regular expressions: as the engine matches them, but never in more than linear time.
import assert from "node:assert/strict";
import { Budget, OverBudget } from "../../server/src/core/budget";
import { finish } from "../../server/src/core/work";
import { Automaton } from "../../server/src/schema/automaton";
import { parsePattern, Pattern } from "../../server/src/schema/pattern";
import { type Random, seeded } from "../support/random";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 1500);
const ATOMS = String.raw`a a b b . \d \w \W \s \S [ab] [^a] [a-c\d] [^] [] 😀 [😀b] \p{L} \u0061 \n \- \_ {`.split(" ");
const QUANTIFIERS = ["", "", "", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{0}"];

const budget = (steps = 1e7) => new Budget({ steps, bytes: 0 });
const matches = (source: string, text: string, given = budget()) =>
  finish((Pattern.of(source, budget()) as Pattern).test(text, given));

function randomPattern(random: Random, depth: number): string {
  const { below, pick } = random;
  const element = () => {
    const form = below(depth > 0 ? 9 : 6);
    if (form < 6) return form === 0 ? pick(["^", "$", "\\b", "\\B"]) : pick(ATOMS) + pick(QUANTIFIERS);
    const inner = randomPattern(random, depth - 1);
    return form === 6
      ? `(?${pick(["=", "!", "<=", "<!"])}${inner})`
      : `(${pick(["", "?:"])}${inner})${pick(QUANTIFIERS)}`;
  };
  return Array.from({ length: 1 + below(2) }, () => Array.from({ length: 1 + below(3) }, element).join("")).join("|");
}

describe("a pattern", () => {
  it("matches what RegExp matches", () => {
    const counts = [0, 0];
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seeded(seed);
      const inner = randomPattern(random, 2);
      const source = random.below(2) ? `^(?:${inner})$` : inner;
      const parsed = parsePattern(source);
      if (!parsed) continue;
      const automaton = new Automaton(parsed.tree, parsed.isUnicode, false);
      // V8 also tries to match between the halves of a pair, which the standard does not.
      const expression = new RegExp(`^[^]*?(?:${source})`, parsed.isUnicode ? "u" : "");
      for (let turn = 0; turn < 8; turn++) {
        const text = Array.from({ length: random.below(6) }, () => random.pick([..."aaabb1 -\né😀"])).join("");
        const expected = expression.test(text);
        const context = `${source} on ${JSON.stringify(text)}`;
        assert.equal(finish(automaton.test(text, budget())), expected, context);
        assert.equal(matches(source, text), expected, context);
        counts[Number(expected)]++;
      }
    }
    assert(Math.min(...counts) > SEEDS, String(counts));
  });

  it("takes steps in proportion to the text where backtracking would explode", () => {
    const text = `${"a".repeat(10_000)}!`;
    for (const source of ["^(a+)+$", "(a|a)*b", "(?=(a*)*b)", "a*a*a*a*b", "(?<=(a+)+b)", "^(a?){25}a{25}$"]) {
      assert.equal(matches(source, text, budget(100_000)), false, source);
    }
    assert.equal(matches("^(a+)+!$", text, budget(100_000)), true);
  });

  it("is charged, and pauses", () => {
    const pattern = Pattern.of("(a|b){1,500}c", budget()) as Pattern;
    assert.throws(() => finish(pattern.test("a".repeat(10_000), budget(100_000))), OverBudget);
    assert.equal(pattern.test("a".repeat(10_000), budget()).next().done, false);
  });

  it("has a backreference matched only where that is sure to be quick", () => {
    assert.deepEqual(
      ["'a'", "'a\""].map((text) => matches("^(['\"]).*\\1$", text)),
      [true, false],
    );
    assert.throws(() => matches("^(a+)+\\1$", `${"a".repeat(50)}!`), OverBudget);
  });

  it("says why it cannot be matched", () => {
    assert.equal(Pattern.of("(a", budget()), "is not a regular expression");
    for (const source of ["(a{1000}){1000}", "(?:){9999999999}", `${"(".repeat(5000)}${")".repeat(5000)}`]) {
      assert.equal(Pattern.of(source, budget()), "is too large");
    }
  });
});
