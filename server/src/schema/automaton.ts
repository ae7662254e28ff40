// Matches a regular expression in linear time, by following all ways through it at once (Thompson's construction).
import type { AST } from "@eslint-community/regexpp";
import type { Budget } from "../core/budget";
import type { Work } from "../core/work";

/** For each lookaround, the offsets at which its body matches. */
type Tables = readonly Uint8Array[];

/** It takes a character, or checks an assertion, or else goes on to all of `next`. With no `next`, it accepts. */
class State {
  /** The last round in which it was reached. */
  round = 0;

  constructor(
    readonly next: State[],
    readonly takes?: (code: number) => boolean,
    readonly holds?: (text: string, at: number, tables: Tables) => boolean,
  ) {}
}

interface Program {
  readonly start: State;
  readonly isBackward: boolean;
}

const STATES_PER_STEP = 4;
const STATES_PER_PAUSE = 20_000;

/** Counts the rounds of all matches, so that those which take turns can share states. */
let rounds = 0;

const isWordAt = (text: string, at: number): boolean => /\w/.test(text.charAt(at));

export class Automaton {
  /** The inner before the outer, as the outer need their tables. */
  readonly #lookarounds: Program[] = [];
  readonly #indexes = new Map<AST.Node, number>();
  readonly #classes = new Map<string, (code: number) => boolean>();
  readonly #main: Program;

  /** The pattern has no backreference. */
  constructor(
    pattern: AST.Pattern,
    private readonly isUnicode: boolean,
    private readonly isAnchored: boolean,
  ) {
    this.#main = this.#program(pattern.alternatives, false);
  }

  *test(text: string, budget: Budget): Work<boolean> {
    const tables: Uint8Array[] = [];
    for (const program of this.#lookarounds) {
      budget.spend(text.length >> 2);
      const table = new Uint8Array(text.length + 1);
      yield* this.#scan(program, text, tables, budget, table);
      tables.push(table);
    }
    return yield* this.#scan(this.#main, text, tables, budget);
  }

  /** Starts a match at every offset. It marks in `ends` where each one ends, or without that stops at the first. */
  *#scan(program: Program, text: string, tables: Tables, budget: Budget, ends?: Uint8Array): Work<boolean> {
    const { start, isBackward } = program;
    const pending = [start];
    const waiting: State[] = [];
    let [visited, isFound] = [0, false];
    for (let at = isBackward ? text.length : 0; pending.length > 0;) {
      const round = ++rounds;
      for (let state = pending.pop(); state; state = pending.pop()) {
        visited++;
        if (state.round === round) continue;
        state.round = round;
        if (state.takes) waiting.push(state);
        else if (state.next.length === 0 && ends) ends[at] = 1;
        else if (state.next.length === 0) isFound = true;
        else if (state.holds?.(text, at, tables) ?? true) for (const next of state.next) pending.push(next);
      }
      if (isFound || at === (isBackward ? 0 : text.length)) break;
      const wide = this.isUnicode ? (text.codePointAt(isBackward ? at - 2 : at) ?? 0) : 0;
      const code = wide > 0xffff ? wide : text.charCodeAt(isBackward ? at - 1 : at);
      at += (isBackward ? -1 : 1) * (code > 0xffff ? 2 : 1);
      for (let state = waiting.pop(); state; state = waiting.pop()) {
        if (state.takes?.(code)) pending.push(state.next[0] as State);
      }
      if (ends || !this.isAnchored) pending.push(start);
      if (visited < STATES_PER_PAUSE) continue;
      budget.spend(Math.ceil(visited / STATES_PER_STEP));
      visited = 0;
      yield;
    }
    budget.spend(Math.ceil(visited / STATES_PER_STEP));
    return isFound;
  }

  #program(alternatives: readonly AST.Alternative[], isBackward: boolean): Program {
    return { start: this.#choice(alternatives, new State([]), isBackward), isBackward };
  }

  #choice(alternatives: readonly AST.Alternative[], next: State, isBackward: boolean): State {
    const starts = alternatives.map(({ elements }) =>
      (isBackward ? elements : elements.toReversed()).reduce((rest, each) => this.#state(each, rest, isBackward), next),
    );
    return starts.length === 1 ? (starts[0] as State) : new State(starts);
  }

  /** The state that matches an element, and then goes on to `next`. */
  #state(element: AST.Element, next: State, isBackward: boolean): State {
    switch (element.type) {
      case "Character":
        return new State([next], (code) => code === element.value);
      case "CharacterClass":
      case "CharacterSet":
      case "ExpressionCharacterClass":
        return new State([next], this.#classOf(element.raw));
      case "Group":
      case "CapturingGroup":
        return this.#choice(element.alternatives, next, isBackward);
      case "Assertion":
        return new State([next], undefined, this.#assertion(element));
      case "Backreference":
        throw new Error("an automaton cannot match a backreference");
      case "Quantifier": {
        const { min, max } = element;
        let state = next;
        if (max === Infinity) {
          state = new State([next]);
          state.next.push(this.#state(element.element, state, isBackward));
        }
        for (let count = min; count < max && max !== Infinity; count++) {
          state = new State([next, this.#state(element.element, state, isBackward)]);
        }
        for (let count = 0; count < min; count++) state = this.#state(element.element, state, isBackward);
        return state;
      }
    }
  }

  #assertion(assertion: AST.Assertion): State["holds"] {
    switch (assertion.kind) {
      case "start":
        return (_text, at) => at === 0;
      case "end":
        return (text, at) => at === text.length;
      case "word":
        return (text, at) => (isWordAt(text, at - 1) !== isWordAt(text, at)) !== assertion.negate;
      case "lookahead":
      case "lookbehind": {
        // Read backwards, a lookahead's body ends just where it would match forwards. So one scan serves all offsets.
        const isBackward = assertion.kind === "lookahead";
        const index =
          this.#indexes.get(assertion) ?? this.#lookarounds.push(this.#program(assertion.alternatives, isBackward)) - 1;
        this.#indexes.set(assertion, index);
        return (_text, at, tables) => (tables[index]?.[at] === 1) !== assertion.negate;
      }
    }
  }

  /** The engine judges one character, which takes no backtracking. Its answers for ASCII are kept. */
  #classOf(source: string): (code: number) => boolean {
    const known = this.#classes.get(source);
    if (known) return known;
    const expression = new RegExp(source, this.isUnicode ? "u" : "");
    const ascii = new Array<boolean | undefined>(128);
    const test = (code: number): boolean => expression.test(String.fromCodePoint(code));
    const takes = (code: number): boolean => (code < 128 ? (ascii[code] ??= test(code)) : test(code));
    this.#classes.set(source, takes);
    return takes;
  }
}
