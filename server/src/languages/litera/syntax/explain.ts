// Puts a syntax error into words, and offers a fix where one is likely.
import type { Fix } from "../../../contract/diagnostic";
import { shortened } from "../../../core/layout";
import { between, type Span } from "../../../core/span";
import { inserting, missingComma, RANK, removing, replacing, syntaxError } from "./diagnostics";
import { holdsOneValue, type Mode, MODE_NAMES } from "./mode";
import type { RankedDiagnostic } from "./nodes";
import type { Opener } from "./outline";
import { KEYWORDS, PREFIXES, RESERVED } from "./vocabulary";
import { isLet, isOperand, type Word } from "./words";

export interface Place {
  readonly mode: Mode;
  /** The bracket that the text stands in, if any. */
  readonly opener: Opener | undefined;
  /** The text is the last of its file. */
  readonly atEnd: boolean;
}

const quoted = (word: Word): string => `\`${shortened(word.kind === "open" ? word.text.slice(0, 1) : word.text, 24)}\``;

/** Whether `word` starts another value right after one has ended. */
export function startsAnotherValue(before: Word, word: Word, mode: Mode): boolean {
  if (!isOperand(before)) return false;
  if (mode !== "litera") return isOperand(word) && !(before.end === word.start && before.kind === "number");
  if (!isOperand(word)) return word.text === "##" || word.text === "!" || (isLet(word) && before.end < word.start);
  if (before.end < word.start) return true;
  return word.kind !== "open" && before.kind !== "number" && !(word.kind === "word" && before.text === "{}");
}

export function missingSeparator(
  before: readonly Word[],
  after: readonly Word[],
  { mode, opener }: Place,
): RankedDiagnostic {
  const [last, next] = [before.at(-1), after[0]] as [Word, Word];
  if (last.text.startsWith('"') && last.end === next.start && next.kind === "word") {
    const quote = { start: last.end - 1, end: last.end };
    return syntaxError(quote, 'this `"` ends the string; inside one, write `\\"`');
  }
  if (!opener) {
    if (mode === "jsonl") return syntaxError(next, "each line of JSON Lines holds one value, and this is a second");
    if (holdsOneValue(mode)) return afterTheValue(next, mode);
    if (next.kind === "open" && last.kind === "word") {
      return syntaxError(next, `a call or lookup has no space before its ${quoted(next)}`);
    }
    return syntaxError(next, `missing an operator, \`;\` or a line break before ${quoted(next)}`);
  }
  const hasKey = after.some((word) => word.text === ":");
  const isKey = before.length === 1 && (last.kind === "string" || last.kind === "word");
  if (opener === "{" && isKey && !hasKey && (mode !== "litera" || last.kind !== next.kind)) {
    return syntaxError(last, "missing `:` after this key", inserting(":", last.end));
  }
  const span = next.firstOnLine ? { start: last.end - 1, end: last.end } : next;
  return missingComma(span, last.end);
}

export function afterTheValue(span: Span, mode: Mode): RankedDiagnostic {
  const advice = "for one value on each line, use JSON Lines (`.jsonl`)";
  return syntaxError(span, `a ${MODE_NAMES[mode]} file holds one value, and this follows it; ${advice}`);
}

const CURLY = /[“”„‟«»‘’‚‛]/;
const LOOKALIKES = new Map(
  Object.entries({ "−": "-", "–": "-", "—": "-", "，": ",", "：": ":", "×": "*", "&": "&&", "|": "||" }),
);

export function strayCharacter(word: Word, words: readonly Word[], mode: Mode): RankedDiagnostic {
  if (CURLY.test(word.text)) {
    const edits = words
      .filter(({ kind, text }) => kind === "stray" && CURLY.test(text))
      .map(({ start, end }) => ({ span: { start, end }, text: '"' }));
    const message = `\`${word.text}\` is a curly quote, as word processors write; a string needs the straight \`"\``;
    return syntaxError(word, message, { title: "Use straight quotes", edits });
  }
  const third = words[words.indexOf(word) + 2];
  if (word.text === "`" && third?.text === "`" && third.start === word.start + 2) {
    return syntaxError(
      { start: word.start, end: word.start + 3 },
      "this is a Markdown code fence; remove it and keep what it holds",
    );
  }
  if (word.text === "`") return syntaxError(word, `${MODE_NAMES[mode]} has no templates; a string needs \`"\``);
  const codePoint = `U+${(word.text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/\p{C}/u.test(word.text)) {
    return syntaxError(word, `unexpected invisible character ${codePoint}`, replacing(`Remove ${codePoint}`, word, ""));
  }
  const meant = LOOKALIKES.get(word.text);
  const shown = word.text < "\x7f" ? quoted(word) : `${quoted(word)} (${codePoint})`;
  if (!meant) return syntaxError(word, `unexpected character ${shown}`);
  return syntaxError(
    word,
    `unexpected ${shown}; did you mean \`${meant}\`?`,
    replacing(`Use \`${meant}\``, word, meant),
  );
}

/** Says why some words do not parse as an entry or statement. The caller has ruled out a missing separator. */
export function explain(words: readonly Word[], place: Place, parses: (text: string) => boolean): RankedDiagnostic {
  const conditionals: Word[] = [];
  const looping = words.some(({ kind, text }) => kind === "keyword" && text === "for");
  const declares = !place.opener && words[0]?.text === "input";
  let separated = false;

  for (const [index, word] of words.entries()) {
    const [before, after] = [words[index - 1], words[index + 1]];
    const afterValue = isOperand(before) || (before?.text === "..." && isOperand(words[index - 2]));
    // A `:` that touches its left side makes a range.
    const isSpacedColon = word.text === ":" && before?.end !== word.start;
    if (isOperand(word)) {
      const found = declares && index === 0 ? undefined : explainOperand(word, before, after, place, parses);
      if (found) return found;
    } else if (word.kind === "semicolon") {
      if (!place.opener) return syntaxError(word, "unexpected `;`", removing(";", word));
      if (index > 0) return syntaxError(word, "unexpected `;`: `,` separates entries", useComma(word));
    } else if (word.kind === "comma" && declares && afterValue) {
      separated = false;
    } else if (word.kind === "comma" && !looping && !declares) {
      return syntaxError(word, "unexpected `,` outside any bracket", removing(",", word));
    } else if (!afterValue) {
      if (PREFIXES.includes(word.text) || isLet(word)) continue;
      if (before) return syntaxError(word, `expected a value after ${quoted(before)}, but found ${quoted(word)}`);
      return gap(word, `expected ${word.text === ":" ? "a key" : "a value"} before ${quoted(word)}`);
    } else if (word.text === "?") {
      conditionals.push(word);
    } else if (word.text === "=" && !looping) {
      if (separated) return syntaxError(word, "unexpected second `=`; to compare, write `==`");
      separated = true;
      if (place.opener && index > 2) return syntaxError(between(words[0] as Word, word), COMPUTED_KEY);
    } else if (word.text === ":" && place.opener === "{" && index === 1) {
      separated = true;
    } else if (isSpacedColon && conditionals.length > 0) {
      conditionals.pop();
    } else if (isSpacedColon) {
      if (place.opener === "{" && !separated) return syntaxError(between(words[0] as Word, word), COMPUTED_KEY);
      return syntaxError(word, "unexpected `:`: a key needs braces around it, and a range no space before its `:`");
    }
  }

  const last = words.at(-1) as Word;
  if (declares && (!separated || (isOperand(last) && conditionals.length === 0))) {
    return syntaxError(last, "`input` takes names, each with a default or without: `input a, b = 1`");
  }
  if (isLet(last)) return gap(last, "expected a value after the bindings of this `let`");
  if (!isOperand(last) && last.text !== "...") {
    return gap(last, `expected ${last.text === "." ? "a field's name" : "a value"} after ${quoted(last)}`);
  }
  const [question] = conditionals;
  if (question) return syntaxError(question, "this `?` has no `:`, which needs a space before it");
  const whole = between(words[0] as Word, last);
  if (looping && place.opener) return syntaxError(whole, "a comprehension is written `item for name in items`");
  if (looping) return syntaxError(whole, "a comprehension needs brackets around it");
  if (words.some(({ text }) => text === "...")) return syntaxError(whole, "`...` spreads one whole entry of a bracket");
  if (words.some(({ text }) => text === "if"))
    return syntaxError(whole, "one `if` may end an entry of `[ ]` or `{ }`; to choose, write `c ? a : b`");
  return syntaxError(whole, "this is not a valid expression");
}

/**
 * The error for an operand that is missing at an entry's start or end. A stray comma may have cut the entry in two, so
 * it covers a little of the text around, and both halves give one message.
 */
function gap(word: Word, message: string): RankedDiagnostic {
  return { ...syntaxError(word, message), rank: RANK.gap, covers: { start: word.start - 2, end: word.end + 3 } };
}

export const COMPUTED_KEY = "a computed key needs parentheses, as in `(n + 1): value`";
const useComma = (word: Word): Fix => replacing("Use `,`", word, ",");

function explainOperand(
  word: Word,
  before: Word | undefined,
  after: Word | undefined,
  { opener }: Place,
  parses: (text: string) => boolean,
): RankedDiagnostic | undefined {
  if (before?.kind === "number" && before.end === word.start && !parses(before.text + word.text)) {
    return syntaxError(between(before, word), `\`${shortened(before.text + word.text, 24)}\` is not a number`);
  }
  if (before?.text === "." && word.kind !== "word") return syntaxError(word, "expected a field's name after `.`");
  if (word.kind === "template" && !parses(word.text)) {
    const empty = /(?<!\\)\$\{\s*\}/.exec(word.text);
    if (!empty) return syntaxError(word, "a `${…}` of this template does not hold one valid expression");
    const start = word.start + empty.index;
    return syntaxError({ start, end: start + empty[0].length }, "expected a value inside `${}`");
  }
  const isKeyOrField = before?.text === "." || (opener && !before && (after?.text === ":" || after?.text === "="));
  const isValue = !KEYWORDS.has(word.text) && before?.text !== "input" && after?.text !== "=";
  if (word.kind === "word" && RESERVED.has(word.text) && !isKeyOrField && !isValue) {
    return syntaxError(word, `${quoted(word)} is a reserved word, so it cannot be a name`);
  }
  return undefined;
}
