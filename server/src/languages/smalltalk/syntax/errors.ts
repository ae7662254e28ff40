// Explains why code was not parsed. Smalltalks differ in their syntax, so only a limit, or an error that all of them
// would report, gets a message.
import { grouped, MAX_DEPTH } from "../../../core/budget";
import { shortened } from "../../../core/layout";
import { shifted, type Span, spanOf } from "../../../core/span";
import type { SourceMode } from "./dialect";
import { Scanner } from "./scanner";
import type { ParseError } from "./nodes";

/** A tree takes about 150 bytes for each token, and the parser's wasm cannot recover once its memory runs out. */
const MAX_TOKENS = 1_000_000;

const tooDeep = (span: Span): ParseError => ({
  code: "limit",
  span,
  message: `this code is nested more than ${grouped(MAX_DEPTH)} deep, which is Litera's limit`,
});

/** The error for code that has too many tokens to parse. Undefined if it is within the limit. */
export function sizeError(text: string): ParseError | undefined {
  if (text.length <= MAX_TOKENS) return undefined;
  const scanner = new Scanner(text);
  for (let count = 0; scanner.next(); count++) {
    if (count < MAX_TOKENS) continue;
    const message = `this method or script has more than ${grouped(MAX_TOKENS)} tokens, which is Litera's limit`;
    return { code: "limit", span: spanOf(scanner), message };
  }
  return undefined;
}

/** What is wrong with code that does not parse, if it would be wrong in any Smalltalk. */
export function certainError(text: string, within: Span, mode: SourceMode): ParseError | undefined {
  const error = firstError(text.slice(within.start, within.end), mode);
  if (!error || (mode.foreign && error.code === "syntax")) return undefined;
  return { ...error, span: shifted(error.span, within.start) };
}

function firstError(text: string, { doubled }: SourceMode): ParseError | undefined {
  const syntax = (span: Span, message: string): ParseError => ({ code: "syntax", span: spanOf(span), message });
  const quoted = ({ start, end }: Span): string =>
    text[start] === "`" ? "backtick" : `\`${shortened(text.slice(start, end), 40)}\``;
  const scanner = new Scanner(text);
  /** The last token, if it must be followed by an operand. */
  let waiting: Span | undefined;
  /** The first missing operand. It is reported only if the brackets and quotes are all in order. */
  let missing: ParseError | undefined;
  const noteMissing = (): void => {
    if (waiting) missing ??= syntax(waiting, `expected a value after ${quoted(waiting)}`);
  };

  while (scanner.next()) {
    const { kind, start, open } = scanner;
    const inside = open.at(-1);
    if (open.length > MAX_DEPTH) return tooDeep(spanOf(scanner));
    if (scanner.unclosed) {
      const hint = doubled ? " (in this file a `!` ends the chunk unless it is doubled)" : "";
      return syntax({ start, end: start + 1 }, `this ${kind} is never closed${hint}`);
    }
    if (kind === "comment") continue;
    if (kind === "close" && !scanner.closed) {
      const expected = inside
        ? `: expected \`${inside.closer}\` to close the ${quoted(inside)}`
        : ", which closes nothing";
      return syntax(scanner, `unexpected ${quoted(scanner)}${expected}`);
    }
    if (kind === "word" && /^[‘’“”]/.test(scanner.text)) {
      return syntax({ start, end: start + 1 }, "curly quotes do not delimit a string or comment: use `'` or `\"`");
    }
    if (kind === "close" || kind === "stop") noteMissing();
    // A bar may end a list of variables, and `>` a pragma.
    const needsOperand =
      kind === "operator" ? !/[|>]$/.test(scanner.text) : kind === "word" && scanner.text.endsWith(":");
    waiting = needsOperand && !inside?.literal ? spanOf(scanner) : undefined;
    // The scanner reads `:=` as two tokens.
    if (kind === "operator" && text[start - 1] === ":") waiting &&= { start: start - 1, end: scanner.end };
  }
  const unclosed = scanner.open.at(-1);
  if (unclosed) return syntax(unclosed, `this ${quoted(unclosed)} is never closed`);
  noteMissing();
  return missing;
}
