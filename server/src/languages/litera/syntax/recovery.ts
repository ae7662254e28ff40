// Error recovery within one entry or statement.
import type { Span } from "../../../core/span";
import { inserting, invalid, RANK, removing, syntaxError } from "./diagnostics";
import { afterTheValue, explain, missingSeparator, type Place, startsAnotherValue, strayCharacter } from "./explain";
import { conflictMarker, foreignSyntax, unquotedKey, valueInComment } from "./habits";
import { nameOf, parameterOf } from "./lists";
import { holdsOneValue } from "./mode";
import type { Node, Parsed, RankedDiagnostic } from "./nodes";
import type { Opener, TokenError } from "./outline";
import { type Word, wordsOf } from "./words";

/** Parses a text that stands at `base`. Undefined if it is not valid. */
export type Attempt = (text: string, base: number, opener: Opener | undefined) => readonly Node[] | undefined;

const OPENING_QUOTES: Readonly<Record<string, string>> = { '"': "string", "'": "string", "`": "template" };
/** An entry that falls into more segments than this is not treated as a list that lacks its commas. */
const MAX_SEGMENTS = 2000;

/**
 * Makes what it can of a flat entry or statement that does not parse: a message for the mistake, and nodes for the
 * sound parts, so that hover and the checks go on working there. All offsets count from the start of `text`.
 */
export function recover(text: string, error: TokenError | undefined, place: Place, attempt: Attempt): Parsed {
  return new Recovery(text, place, attempt).read(error);
}

class Recovery {
  constructor(
    private readonly text: string,
    private readonly place: Place,
    private readonly attempt: Attempt,
  ) {}

  read(error: TokenError | undefined): Parsed {
    const { mode, opener } = this.place;
    const words = wordsOf(this.text, mode);
    const ends = words.at(-1)?.kind === (opener ? "comma" : mode === "litera" ? "semicolon" : "end");
    const separator = ends ? words.pop() : undefined;
    const trailingComma = opener && separator && this.text.length - separator.start;
    const stray = words.find((word) => word.kind === "stray");
    const habit = conflictMarker(this.text, words) ?? (error || stray ? undefined : this.#habit(words));

    let nodes: Node[];
    if (habit) nodes = [this.#broken(words, habit)];
    else if (error) nodes = [this.#broken(words, this.#tokenError(error))];
    else if (stray) nodes = [this.#broken(words, { ...strayCharacter(stray, words, mode), rank: RANK.token })];
    else if (words.length > 0) nodes = this.#segments(words);
    else {
      const span = separator ?? { start: 0, end: this.text.length };
      const found = syntaxError(span, "expected a value before this `,`", removing(",", span));
      nodes = [invalid(span, { ...found, rank: RANK.gap, covers: { start: span.start + 1, end: span.end } }, [])];
    }
    return { nodes, trailingComma };
  }

  #habit(words: readonly Word[]): RankedDiagnostic | undefined {
    const { mode, opener } = this.place;
    const start = words[0]?.start ?? 0;
    const found = valueInComment(this.text, 0, mode) ?? (mode === "litera" ? foreignSyntax(words) : undefined);
    return found ?? (opener === "{" ? unquotedKey(this.text.slice(start), start, mode) : undefined);
  }

  #tokenError({ kind, offset, length }: TokenError): RankedDiagnostic {
    const span = { start: offset, end: offset + length };
    const first = this.text.charAt(offset);
    if (kind === "stray") {
      const found = syntaxError(span, `this \`${first}\` closes nothing`, removing(first, span));
      return { ...found, rank: RANK.bracket, covers: { start: -Infinity, end: Infinity } };
    }
    const what = OPENING_QUOTES[first];
    if (!what)
      return { ...syntaxError({ start: offset, end: offset + 2 }, "this `/*` is never closed"), rank: RANK.token };
    const cause = this.place.atEnd && span.end === this.text.length ? ": the file may be cut off" : "";
    const found = syntaxError(span, `this ${what} is never closed${cause}`, inserting(first, span.end));
    return { ...found, rank: RANK.token, covers: span };
  }

  /** Splits where a separator is missing, and reads each side by itself. */
  #segments(words: readonly Word[]): Node[] {
    const { mode, opener } = this.place;
    const segments: Word[][] = [];
    for (const [index, word] of words.entries()) {
      const before = words[index - 1];
      const declaring = index === 1 && !opener && before?.text === "input";
      if (!before || (!declaring && startsAnotherValue(before, word, mode))) segments.push([]);
      segments.at(-1)?.push(word);
    }
    const [first = [], second] = segments;
    const comma = holdsOneValue(mode) && !opener ? first.find((word) => word.kind === "comma") : undefined;
    if (comma) return [this.#broken(words, afterTheValue(comma, mode))];
    if (!second) return this.#segment(first);

    const cause = missingSeparator(first, second, this.place);
    const isList = cause.isMissingComma && segments.length <= MAX_SEGMENTS;
    const reserved = first.at(-1)?.kind === "word" && !this.#parse(first);
    if (reserved) return [this.#broken(words, this.#explain(first))];
    if (!isList || words.some((word) => word.kind === "keyword")) return [this.#broken(words, cause)];
    if (first.some(({ text }) => text === "?") && !this.#parse(first))
      return [this.#broken(words, this.#explain(first))];
    return segments.flatMap((segment, index) => {
      const before = segments[index - 1];
      if (!before) return this.#segment(segment);
      const at = (before.at(-1) as Word).end;
      // Several words in a row are one mistake: text without its quotes.
      const silent = index > 1 && segment[0]?.kind === "word" && !segment[0].firstOnLine;
      const gap = invalid(
        { start: at, end: at },
        silent ? undefined : missingSeparator(before, segment, this.place),
        [],
      );
      return [gap, ...this.#segment(segment)];
    });
  }

  #segment(words: readonly Word[]): Node[] {
    return [...(this.#parse(words) ?? [this.#broken(words, this.#explain(words))])];
  }

  #explain(words: readonly Word[]): RankedDiagnostic {
    return explain(words, this.place, (text) => this.attempt(text, 0, "[") !== undefined);
  }

  #parse(words: readonly Word[]): readonly Node[] | undefined {
    const { start, end } = extent(words);
    return this.attempt(this.text.slice(start, end), start, this.place.opener);
  }

  /**
   * The node for words that do not parse. It keeps their brackets, and the name or key that they begin with, so that a
   * binding that is being typed stays defined.
   */
  #broken(words: readonly Word[], found: RankedDiagnostic): Node {
    const span = words.length > 0 ? extent(words) : found.span;
    const brackets = (from: number): Node[] =>
      words.slice(from).flatMap(({ kind, text, start }) => (kind === "open" && this.attempt(text, start, "[")) || []);

    const [head, separator, value] = words;
    if (!this.place.opener && head?.text === "input") {
      const names = words.slice(1).filter((word) => word.kind === "word");
      return invalid(span, found, [{ kind: "input", ...span, parameters: names.map(nameOf).map(parameterOf) }]);
    }
    if (
      head &&
      separator &&
      (separator.text === "=" || separator.text === ":") &&
      found.span.start >= separator.start
    ) {
      const text = `${this.text.slice(head.start, separator.end)}0`;
      const [whole] = this.attempt(text, head.start, this.place.opener) ?? [];
      const rest = invalid({ start: value?.start ?? span.end, end: span.end }, found, brackets(2));
      if (whole?.kind === "binding" || whole?.kind === "entry") return { ...whole, end: span.end, value: rest };
    }
    return invalid(span, found, brackets(0));
  }
}

const extent = (words: readonly Word[]): Span => ({ start: (words[0] as Word).start, end: (words.at(-1) as Word).end });
