// Recognises what people type from the habits of other languages, so that a message can name the real cause.
import { shortened } from "../../../core/layout";
import { between, type Span } from "../../../core/span";
import { SourceText } from "../../../text/source-text";
import { RANK, removing, replacing, syntaxError } from "./diagnostics";
import { Lexer } from "./lexer";
import type { Mode } from "./mode";
import type { RankedDiagnostic } from "./nodes";
import type { Opener } from "./outline";
import { isLet, isOperand, type Word } from "./words";

const EVERYTHING: Span = { start: -Infinity, end: Infinity };
/** No habit needs more of a node's text than this to be recognised. */
const HEAD_LENGTH = 300;

export const headOf = ({ start, end }: Span, text: SourceText): string =>
  text.slice(start, Math.min(end, start + HEAD_LENGTH));

const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})(?!\S)/;

/** The first line among some words that Git wrote to mark a merge conflict. */
export function conflictMarker(text: string, words: readonly Word[]): RankedDiagnostic | undefined {
  const marker = words.find(
    ({ firstOnLine, start }) => firstOnLine && CONFLICT_MARKER.test(text.slice(start, start + 8)),
  );
  if (!marker) return undefined;
  const span = { start: marker.start, end: marker.start + 7 };
  const found = syntaxError(span, "this marks a merge conflict: keep one side, and remove the markers");
  // The opening marker speaks for the others in its statement.
  return text[marker.start] === "<" ? { ...found, rank: RANK.token, covers: EVERYTHING } : found;
}

/** Says that `text`, which stands at `start`, needs quotes, and offers them. */
function needsQuotes(text: string, start: number, message: (quoted: string) => string): RankedDiagnostic {
  const span = { start, end: start + text.length };
  const quoted = JSON.stringify(text);
  return syntaxError(span, message(`\`${shortened(quoted, 40)}\``), replacing("Put it in quotes", span, quoted));
}

const COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?=\s*(?:[,\]})]|$))/i;
const URL = /^[a-z]+:\/\/\w[^\s,\]})]*/;

/** A colour or a URL without quotes, whose `#` or `//` starts a comment. `text` is code that stands at `base`. */
export function valueInComment(text: string, base: number, mode: Mode): RankedDiagnostic | undefined {
  if (!/#|:\/\//.test(text)) return undefined;
  const lexer = new Lexer(new SourceText(text), mode);
  let [earlier, previous] = [
    { start: 0, end: 0 },
    { start: 0, end: 0 },
  ];
  for (let kind = lexer.next(); kind !== "end"; kind = lexer.next()) {
    const { start, end, firstOnLine } = lexer;
    if (kind === "comment" && !firstOnLine && /^[:=[(]$/.test(text.slice(previous.start, previous.end))) {
      const from = text[start] === "#" ? start : earlier.start;
      const [value] = (from === start ? COLOUR : URL).exec(text.slice(from, end)) ?? [];
      const [sign, what] = from === start ? ["#", "colour"] : ["//", "URL"];
      const message = (quoted: string): string => `\`${sign}\` starts a comment, so a ${what} needs quotes: ${quoted}`;
      if (value) return { ...needsQuotes(value, base + from, message), rank: RANK.token, covers: EVERYTHING };
    }
    [earlier, previous] = [previous, { start, end }];
  }
  return undefined;
}

/** Whether some text starts as an entry does, with a simple key and its colon. */
export const startsWithKey = (text: string): boolean => /^["']?[\p{L}\d_-]+["']?:\s/u.test(text);

const TEXT_KEY = /^\p{L}[\p{L}\d_]*(?:[-./][\p{L}\d_]+)+(?=\s*[:=])/u;

/** A key such as `runs-on` at the start of an entry, whose text stands at `base`. */
export function unquotedKey(text: string, base: number, mode: Mode): RankedDiagnostic | undefined {
  const [key] = TEXT_KEY.exec(text) ?? [];
  const otherwise = mode === "litera" ? ", or parentheses if it is computed" : "";
  return key ? needsQuotes(key, base, (quoted) => `this key needs quotes, as in ${quoted}${otherwise}`) : undefined;
}

/** Each of these operators is read as two tokens. */
const FOREIGN_OPERATORS = new Map(Object.entries({ "===": "==", "!==": "!=", "**": "^", "<>": "!=" }));
/** What Jsonnet may write after a key, and what to do in its place. */
const KEY_SUFFIXES = new Map([
  ["+:", "to merge nested Dicts, write `deepmerge(a, b)`"],
  ["::", "to keep a value out of the result, give it a name outside the braces"],
]);
const OPERATOR_WORDS = new Map(Object.entries({ and: "&&", or: "||" }));

/** The first operator or keyword of another language among words of Litera that do not parse. */
export function foreignSyntax(words: readonly Word[], opener: Opener | undefined): RankedDiagnostic | undefined {
  const use = (span: Span, theirs: string, ours: string): RankedDiagnostic =>
    syntaxError(span, `Litera writes \`${theirs}\` as \`${ours}\``, replacing(`Use \`${ours}\``, span, ours));
  const hasIf = words.some(({ text }) => text === "if");
  for (const [index, word] of words.entries()) {
    const next = words[index + 1];
    if (!next) break;
    const joined = word.end === next.start ? word.text + next.text : "";
    if (joined === "?.") {
      const message = "Litera has no `?.`: write `a.b ?? null`, as left of `??` any key may be missing";
      return syntaxError(between(word, next), message);
    }
    const operator = FOREIGN_OPERATORS.get(joined);
    if (operator) return use(between(word, next), joined, operator);
    const isInfix = index > 0 && !word.firstOnLine && words[index - 1]?.kind !== "operator" && next.kind !== "operator";
    const sign = isInfix && OPERATOR_WORDS.get(word.text);
    if (sign) return use(word, word.text, sign);
    if (joined === "let()" && words[index - 1]?.text !== "." && isOperand(words[index + 2])) {
      return syntaxError(word, "`let` needs a space before its `(`", replacing("Insert a space", word, "let "));
    }
    if (word.text === "import" && word.end < next.start && words[index + 2]?.text === "from") {
      return syntaxError(word, "an import is a statement of its own, outside any bracket");
    }
    if (isLet(word) && next.text === "in") {
      const removal = removing("in", { start: word.end, end: next.end });
      return syntaxError(next, "`let` needs no `in`: write `let (name = value) result`", removal);
    }
    if (isInfix && (word.text === "then" || word.text === "else") && hasIf) {
      return syntaxError(word, `Litera has no \`${word.text}\`; to choose, write \`c ? a : b\``);
    }
    const suffix = opener === "{" && index === 1 && KEY_SUFFIXES.get(joined);
    if (suffix) return syntaxError(between(word, next), `Litera has no \`${joined}\`; ${suffix}`);
    // As a field, or as a key that lacks its colon, any word is just a name.
    const isLabel = words[index - 1]?.text === "." || (opener === "{" && words.length === 2);
    const found =
      !isLabel && !next.firstOnLine && foreignKeyword(word, words.slice(index + 1, index + 4), !opener && index === 0);
    if (found) return found;
  }
  return undefined;
}

/** A word that is a keyword elsewhere and only a name here, if the words after it show that it is meant as one. */
function foreignKeyword(word: Word, after: readonly Word[], startsStatement: boolean): RankedDiagnostic | undefined {
  const [next, second, third] = after as [Word, Word?, Word?];
  const { text } = word;
  const needless = (message: string): RankedDiagnostic =>
    syntaxError(word, message, removing(text, { start: word.start, end: next.start }));
  const isName = next.kind === "word";
  const defines = isName && (second?.text === "()" ? third : second)?.text === "=";
  if (/^(const|var|let|local)$/.test(text) && defines) {
    if (startsStatement) return needless(`a binding needs no \`${text}\`: write \`name = value\``);
    if (second?.text === "=") return syntaxError(word, "inside an expression, write `let (name = value) result`");
  }
  if (text === "export" && isName && startsStatement) {
    if (next.text === "default")
      return syntaxError(word, "Litera has no `export`: a file's value is its last statement");
    return needless("Litera has no `export`: any name of a file can be imported");
  }
  if (text === "function" && (isName ? second?.text === "()" : next.text === "()" && isOperand(second))) {
    return syntaxError(word, "a function is a statement of its own, written `name(a, b) = value`");
  }
  if ((text === "import" || text === "importstr") && next.kind === "string") {
    const example = `import name from "./file${text === "import" ? '.lit"' : '.txt" as text'}`;
    return syntaxError(word, `an import is a statement of its own, written \`${example}\``);
  }
  if ((text === "assert" || text === "error") && isOperand(next) && next.kind !== "open") {
    return syntaxError(word, `\`${text}\` is a function, so its arguments need parentheses`);
  }
  return undefined;
}
