// Encodes a language's tokens for highlighting.
import { TOKEN_MODIFIERS, TOKEN_TYPES } from "../contract/structure";
import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";

/** One answer covers at most this much text. An editor's own grammar colours the rest, or it asks by range. */
export const MAX_TOKENISED_LENGTH = 100_000;

/** The tokens in a span, in LSP's relative encoding. One that spans lines is given line by line. */
export function* semanticTokens({ text, analysis }: OpenDocument, { start, end }: Span): Work<number[]> {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  const tokens = analysis.structure
    ? yield* analysis.structure.tokensIn({ start, end: Math.min(end, start + MAX_TOKENISED_LENGTH) })
    : [];
  for (const { span, type, modifiers = [] } of tokens) {
    const range = text.rangeOf(span);
    const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    for (let { line, character } = range.start; line <= range.end.line; line++, character = 0) {
      const whole = line < range.end.line ? text.lineSpan(line) : undefined;
      const length = (whole ? whole.end - whole.start : range.end.character) - character;
      if (length <= 0) continue;
      const column = line === previous.line ? character - previous.character : character;
      data.push(line - previous.line, column, length, TOKEN_TYPES.indexOf(type), bits);
      previous = { line, character };
    }
  }
  return data;
}
