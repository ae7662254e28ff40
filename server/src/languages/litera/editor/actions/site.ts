// The place where code actions are asked for, and the edits that several of them make.
import type { Edit } from "../../../../contract/diagnostic";
import { type Span, spanOf } from "../../../../core/span";
import type { SourceText } from "../../../../text/source-text";
import type { Listing, Statement } from "../../names/statements";
import type { Inspector } from "../../semantics/inspector";
import type { Path } from "../../syntax/paths";

/** Where actions are asked for: a selection in a statement that has no syntax error. */
export interface Site {
  readonly text: SourceText;
  readonly listing: Listing;
  readonly statement: Statement;
  readonly inspector: Inspector;
  /** Without the white space at its ends. */
  readonly selection: Span;
  /** To the innermost node that holds the selection. */
  readonly path: Path;
}

/** Actions are asked for whenever the cursor moves, so a longer node is not looked into. */
export const MAX_REWRITTEN = 50_000;

export const replace = (span: Span, text: string): Edit => ({ span: spanOf(span), text });
export const insert = (at: number, text: string): Edit => ({ span: { start: at, end: at }, text });

/** Whether the file itself gives a name its meaning at the end of a path. */
export const isShadowed = ({ inspector }: Site, path: Path, name: string): boolean =>
  inspector.lowered.scopeAt(path).binds(name);

/**
 * Inserts a statement before another, and above the line comments that belong to that one. Comments at the very top of
 * the file are its heading, and stay first.
 */
export function insertAbove({ text, listing }: Site, { start, index }: Statement, statement: string): Edit {
  const previous = listing.statements[index - 1];
  const { line, character } = text.positionAt(start);
  const floor = previous ? text.positionAt(previous.start + previous.length).line + 1 : 0;
  // Lines that look like comments may lie inside a `/* */`.
  const isComment = (at: number): boolean => /^\s*(\/\/|#)(?!.*\*\/)/.test(text.of(text.lineSpan(at)));
  let top = line;
  if (character === 0) while (top > floor && isComment(top - 1)) top--;
  return insert(top === 0 || top === line ? start : text.lineSpan(top).start, statement + text.lineBreak);
}
