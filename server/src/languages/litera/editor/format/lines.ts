// The formatter's second step: decides at which gaps a line breaks, and how far the next one is indented.
import type { Work } from "../../../../core/work";
import { FLAG, GAP, mayBreak, type Tokens } from "./tokens";

export interface Page {
  readonly width: number;
  /** The columns that one level of indentation takes. */
  readonly indentWidth: number;
  readonly bracketSpacing: boolean;
}

/**
 * Gets the gap before a token. With `breaks` line breaks, `count` is levels of indentation; with none, it is spaces.
 */
export type OnGap = (index: number, breaks: number, count: number) => void;

interface Bracket {
  /** Of the line that it opens on. */
  readonly indent: number;
  readonly isFlat: boolean;
  /** Set if it holds only numbers, which fill each line: either afresh, or keeping the rows that they stand in. */
  readonly packing: "afresh" | "rows" | undefined;
}

const FLAT: Bracket = { indent: 0, isFlat: true, packing: undefined };
const TOKENS_PER_PAUSE = 16_384;

/**
 * It makes one pass, and looks ahead no further than a line. What is forced to break never fits, and what fits has no
 * break inside. So formatting its own output meets the same choices, and changes nothing.
 */
export class LineBreaker {
  readonly #brackets: Bracket[] = [];
  #bracket: Bracket = { indent: -1, isFlat: false, packing: undefined };
  #indent = 0;
  #column = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly source: string,
    private readonly page: Page,
  ) {}

  /** Lays out the tokens up to the first that starts after `until`. */
  *run(until: number, onGap: OnGap): Work<void> {
    const { tokens } = this;
    for (let index = 0; index < tokens.count && tokens.gapStart(index) <= until; index++) {
      if (index % TOKENS_PER_PAUSE === 0) yield;
      const gapKind = tokens.gapKind(index);
      if (index === 0) {
        onGap(index, 0, 0);
      } else if (this.#breaksAt(index, gapKind)) {
        this.#indent = this.#indentAt(gapKind);
        this.#column = this.#indent * this.page.indentWidth;
        const isBlank = tokens.has(index, FLAG.blankLine) && index < tokens.count - 1;
        onGap(index, isBlank ? 2 : 1, this.#indent);
      } else {
        const spaces = this.#spacesAt(index);
        this.#column += spaces;
        onGap(index, 0, spaces);
      }
      if (tokens.has(index, FLAG.opener)) {
        this.#brackets.push(this.#bracket);
        this.#bracket = this.#open(index);
      } else if (tokens.has(index, FLAG.closer)) {
        this.#bracket = this.#brackets.pop() as Bracket;
      }
      this.#advance(index);
    }
  }

  #advance(index: number): void {
    const [start, end] = [this.tokens.start(index), this.tokens.end(index)];
    this.#column += end - start;
    if (!this.tokens.has(index, FLAG.multiLine)) return;
    this.#column = 0;
    while (!/[\n\r\u2028\u2029]/.test(this.source.charAt(end - 1 - this.#column))) this.#column++;
  }

  #indentAt(gapKind: number): number {
    const { indent } = this.#bracket;
    if (gapKind === GAP.close) return indent;
    const continues = !mayBreak(gapKind) || gapKind >= GAP.operator;
    return indent + (continues ? 2 : 1);
  }

  #breaksAt(index: number, gapKind: number): boolean {
    const { tokens } = this;
    const { isFlat, packing } = this.#bracket;
    if (tokens.has(index, FLAG.forced)) return true;
    if (isFlat || !mayBreak(gapKind)) return false;
    if (gapKind >= GAP.operator) return this.#breaksAfterOperator(index, gapKind);
    if (gapKind !== GAP.item || !packing) return true;
    return (packing === "rows" && tokens.has(index, FLAG.newLine)) || !this.#fits(index, index + 1, this.#column + 1);
  }

  /** An operand goes to the next line if it fits only there. One that must break anyway begins where it is. */
  #breaksAfterOperator(index: number, gapKind: number): boolean {
    const { tokens } = this;
    let end = index;
    do end = (tokens.has(end, FLAG.opener) ? tokens.partner(end) : end) + 1;
    while (end < tokens.count && !(mayBreak(tokens.gapKind(end)) && tokens.gapKind(end) <= gapKind));

    const fresh = this.#indentAt(gapKind) * this.page.indentWidth;
    if (fresh > this.#column || this.#fits(index, end, this.#column + 1)) return false;
    return this.#fits(index, end, fresh) || !this.#fits(index, index + 1, this.#column + 1);
  }

  #open(index: number): Bracket {
    const { tokens } = this;
    const closer = tokens.partner(index);
    if (this.#bracket.isFlat || this.#fits(index, closer + 1, this.#column)) return FLAT;
    this.#hugLastArgument(index, closer);
    let first = index + 1;
    while (first < closer && !mayBreak(tokens.gapKind(first))) first++;
    const packing = tokens.has(first, FLAG.forced) ? "rows" : "afresh";
    return { indent: this.#indent, isFlat: false, packing: tokens.has(index, FLAG.numbers) ? packing : undefined };
  }

  /** `merge(defaults, {` stays on one line, and only the last bracket breaks. */
  #hugLastArgument(opener: number, closer: number): void {
    const { tokens } = this;
    const endsInBracket = tokens.has(closer - 1, FLAG.closer) && tokens.gapKind(closer - 1) === GAP.close;
    if (this.source[tokens.start(opener)] !== "(" || !endsInBracket || tokens.has(closer, FLAG.forced)) return;
    const last = tokens.partner(closer - 1);
    const isArgument = tokens.gapKind(last) === GAP.open || tokens.gapKind(last) === GAP.item;
    if (!isArgument || !this.#fits(opener, last + 1, this.#column)) return;
    for (let index = opener + 1; index <= last; index++) {
      tokens.gapKinds[index] = this.#spacesAt(index) > 0 ? GAP.space : GAP.tight;
    }
    tokens.gapKinds[closer] = GAP.tight;
  }

  /** Whether some tokens fit on one line from a column, with what cannot be parted from them. */
  #fits(from: number, to: number, start: number): boolean {
    const { tokens } = this;
    let column = start;
    for (let index = from; index < tokens.count && column <= this.page.width; index++) {
      if (index > from) {
        const gapKind = tokens.gapKind(index);
        if (index >= to && (mayBreak(gapKind) || tokens.has(index, FLAG.lineComment))) return true;
        if (tokens.has(index, FLAG.forced)) return index >= to;
        column += this.#spacesAt(index);
      }
      if (tokens.has(index, FLAG.multiLine)) return index >= to;
      column += tokens.end(index) - tokens.start(index);
    }
    return column <= this.page.width;
  }

  /** In the gap before a token, if the line does not break there. */
  #spacesAt(index: number): number {
    const gapKind = this.tokens.gapKind(index);
    if (gapKind !== GAP.open && gapKind !== GAP.close) return gapKind === GAP.tight ? 0 : 1;
    return Number(this.page.bracketSpacing && this.tokens.has(gapKind === GAP.open ? index - 1 : index, FLAG.padded));
  }
}
