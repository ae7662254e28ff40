// A schema's regular expression. The engine matches it where backtracking is sure to be short, and else an automaton.
import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { type Budget, OverBudget } from "../core/budget";
import { shortened } from "../core/layout";
import type { Work } from "../core/work";
import { Automaton } from "./automaton";

const LONGEST = 100_000;
/** An engine may refuse to compile a longer one. */
const LONGEST_FOR_ENGINE = 2000;
const DEEPEST = 100;
const MAX_STATES = 300_000;
/** The most moves that the engine may need, at worst. It cannot be paused, and seldom needs nearly so many. */
const MAX_MOVES = 100_000;
const MOVES_PER_STEP = 1024;

/** How a part of a pattern can match a text of n characters: in at most `ways × (n + 1)^degree` ways. */
interface Measure {
  readonly ways: number;
  readonly degree: number;
  /** How many states its automaton has at most. That also bounds the moves along one way. */
  readonly states: number;
  readonly hasBackreference?: boolean;
}

const ONE_WAY: Measure = { ways: 1, degree: 0, states: 1 };

function measureOf(node: AST.Pattern | AST.Alternative | AST.Element): Measure {
  if (node.type === "Backreference") return { ...ONE_WAY, hasBackreference: true };
  if (node.type === "Quantifier") {
    const { min, max } = node;
    const inner = measureOf(node.element);
    const states = 1 + (inner.states + 1) * (max === Infinity ? min + 1 : max);
    const hasOneWay = inner.ways === 1 && inner.degree === 0;
    if (max === Infinity) return { ...inner, ways: hasOneWay ? 1 : Infinity, degree: 1, states };
    return { ...inner, ways: (max - min + 1) * inner.ways ** max, degree: inner.degree * max, states };
  }
  if (node.type !== "Alternative" && !("alternatives" in node)) return ONE_WAY;
  const isSequence = node.type === "Alternative";
  return (isSequence ? node.elements : node.alternatives).map(measureOf).reduce(
    (a, b) => ({
      ways: isSequence ? a.ways * b.ways : a.ways + b.ways,
      degree: isSequence ? a.degree + b.degree : Math.max(a.degree, b.degree),
      states: a.states + b.states,
      hasBackreference: a.hasBackreference || b.hasBackreference,
    }),
    { ways: isSequence ? 1 : 0, degree: 0, states: 1 },
  );
}

/** The parser recurses, so this is asked first. */
export function isTooLarge(source: string): boolean {
  if (source.length > LONGEST) return true;
  let [depth, isInClass] = [0, false];
  for (let at = 0; at < source.length && depth <= DEEPEST; at++) {
    const character = source[at];
    if (character === "\\") at++;
    else if (isInClass || character === "[") isInClass = character !== "]";
    else if (character === "(") depth++;
    else if (character === ")") depth--;
  }
  return depth > DEEPEST;
}

/** Many schemas escape characters that the `u` flag does not let them, so a pattern is also tried without it. */
export function parsePattern(source: string): { tree: AST.Pattern; isUnicode: boolean } | undefined {
  for (const unicode of [true, false]) {
    try {
      // The edition is fixed, so that no answer depends on the engine.
      const tree = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(source, 0, source.length, { unicode });
      return { tree, isUnicode: unicode };
    } catch (thrown) {
      if (!(thrown instanceof RegExpSyntaxError)) throw thrown;
    }
  }
  return undefined;
}

export class Pattern {
  readonly #isAnchored: boolean;
  #expression: RegExp | undefined;
  #automaton: Automaton | undefined;

  private constructor(
    readonly source: string,
    private readonly tree: AST.Pattern,
    private readonly isUnicode: boolean,
    private readonly measure: Measure,
  ) {
    this.#isAnchored = tree.alternatives.every(({ elements }) => elements[0]?.raw === "^");
  }

  /** Answers why not, if it cannot be matched. */
  static of(source: string, budget: Budget): Pattern | "is too large" | "is not a regular expression" {
    budget.spend(source.length);
    if (isTooLarge(source)) return "is too large";
    const parsed = parsePattern(source);
    if (!parsed) return "is not a regular expression";
    const measure = measureOf(parsed.tree);
    if (!(measure.states <= MAX_STATES)) return "is too large";
    // The automaton is paid for now, so that a match costs the same whether or not it is the first.
    budget.spend(measure.states);
    return new Pattern(source, parsed.tree, parsed.isUnicode, measure);
  }

  *test(text: string, budget: Budget): Work<boolean> {
    const { ways, degree, states, hasBackreference } = this.measure;
    // A match may start at any offset, and a backreference may compare the whole text.
    const moves =
      ways * states * (text.length + 1) ** (degree + (this.#isAnchored ? 0 : 1) + (hasBackreference ? 1 : 0));
    if (this.source.length <= LONGEST_FOR_ENGINE && moves <= MAX_MOVES * (hasBackreference ? 100 : 1)) {
      budget.spend(1 + Math.floor(moves / MOVES_PER_STEP));
      // Left to search by itself, V8 would also start between the halves of a surrogate pair.
      this.#expression ??= new RegExp(
        this.#isAnchored ? this.source : `^[^]*?(?:${this.source})`,
        this.isUnicode ? "u" : "",
      );
      return this.#expression.test(text);
    }
    if (hasBackreference) {
      throw new OverBudget(`may take too long to match \`${shortened(this.source, 40)}\`, which has a backreference`);
    }
    return yield* (this.#automaton ??= new Automaton(this.tree, this.isUnicode, this.#isAnchored)).test(text, budget);
  }
}
