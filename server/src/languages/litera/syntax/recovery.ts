// Error recovery within one entry or statement.
import type { Span } from "../../../core/span";
import { brokenImport, isMeantAsImport } from "./broken-import";
import { inserting, invalid, RANK, removing, syntaxError } from "./diagnostics";
import { afterTheValue, explain, missingSeparator, type Place, startsAnotherValue, strayCharacter } from "./explain";
import { conflictMarker, foreignSyntax, unquotedKey, valueInComment } from "./habits";
import { nameOf } from "./lists";
import { holdsOneValue } from "./mode";
import type { Node, ParameterNode, Parsed, RankedDiagnostic } from "./nodes";
import type { Opener, TokenError } from "./outline";
import { isLet, type Word, wordsOf } from "./words";

/** Parses a text that stands at `base`. Undefined if it is not valid. */
export type Attempt = (text: string, base: number, opener: Opener | undefined) => readonly Node[] | undefined;

const OPENING_QUOTES: Readonly<Record<string, string>> = { '"': "string", "'": "string", "`": "template" };
/** An entry that falls into more segments than this is not treated as a list that lacks its commas. */
const MAX_SEGMENTS = 2000;
/** A broken entry keeps this many `let`s, each inside the one before. */
const MAX_LETS = 16;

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
    const habit =
      conflictMarker(this.text, words) ?? (error || stray || this.#isImport(words) ? undefined : this.#habit(words));

    let nodes: Node[];
    if (habit) nodes = [this.#broken(words, habit)];
    else if (error) nodes = [this.#broken(words, this.#tokenError(error))];
    else if (stray) nodes = [this.#broken(words, { ...strayCharacter(stray, words, mode), rank: RANK.token })];
    else if (this.#isImport(words)) nodes = [brokenImport(words)];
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
    const found = valueInComment(this.text, 0, mode) ?? (mode === "litera" ? foreignSyntax(words, opener) : undefined);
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
   * The node for words that do not parse. It keeps their brackets, and the names or key that they begin with, so that a
   * binding, function or import that is being typed stays defined.
   */
  #broken(words: readonly Word[], found: RankedDiagnostic): Node {
    const span = words.length > 0 ? extent(words) : found.span;
    const { opener } = this.place;
    if (this.#isImport(words)) return brokenImport(words, found);
    if (!opener && words[0]?.text === "input") {
      return invalid(span, found, [{ kind: "input", ...span, parameters: this.#inputs(words) }]);
    }
    const [head, separator, third] = words;
    const opening = (last: Word): Node | undefined => {
      const { start } = head as Word;
      return this.attempt(`${this.text.slice(start, last.end)}0`, start, opener)?.[0];
    };
    if (separator && (separator.text === "=" || separator.text === ":") && found.span.start >= separator.start) {
      const whole = opening(separator);
      const value = this.#rest(words.slice(2), span.end, found);
      if (whole?.kind === "binding" || whole?.kind === "entry") return { ...whole, end: span.end, value };
    }
    const whole = third?.text === "=" ? opening(third) : undefined;
    if (whole?.kind !== "function") return invalid(span, found, this.#soundParts(words));
    return invalid(span, found, [{ ...whole, end: span.end, body: this.#rest(words.slice(3), span.end) }]);
  }

  #isImport(words: readonly Word[]): boolean {
    return this.place.mode === "litera" && !this.place.opener && isMeantAsImport(words);
  }

  /** Stands for the broken value that some words, or none, spell up to `end`. */
  #rest(words: readonly Word[], end: number, found?: RankedDiagnostic, lets = 0): Node {
    return invalid({ start: words[0]?.start ?? end, end }, found, this.#soundParts(words, lets));
  }

  /** The brackets among some words. A `let` takes all after it as its body, and `lets` counts those around. */
  #soundParts(words: readonly Word[], lets = 0): Node[] {
    const parts: Node[] = [];
    for (const [index, word] of words.entries()) {
      const { kind, start } = word;
      const isKept = kind === "open" || (isLet(word) && lets < MAX_LETS);
      const text = isKept ? this.text.slice(start, word.end) + (kind === "open" ? "" : "0") : undefined;
      const [node] = (text && this.attempt(text, start, "[")) || [];
      if (node?.kind === "let") {
        const { end } = extent(words);
        return [...parts, { ...node, end, body: this.#rest(words.slice(index + 1), end, undefined, lets + 1) }];
      }
      if (node) parts.push(node);
    }
    return parts;
  }

  /** Every word of a broken declaration is taken for an input, but for those of a default. */
  #inputs(words: readonly Word[]): ParameterNode[] {
    const inputs: ParameterNode[] = [];
    for (let index = 1; index < words.length; index++) {
      const word = words[index] as Word;
      if (word.kind !== "word") continue;
      const from = index + 2;
      const hasDefault = words[index + 1]?.text === "=";
      while (hasDefault && words[index + 1] && words[index + 1]?.kind !== "comma") index++;
      const { end } = words[index] as Word;
      const fallback = hasDefault ? this.#rest(words.slice(from, index + 1), end) : undefined;
      inputs.push({ kind: "parameter", start: word.start, end, pattern: nameOf(word), fallback });
    }
    return inputs;
  }
}

const extent = (words: readonly Word[]): Span => ({ start: (words[0] as Word).start, end: (words.at(-1) as Word).end });
