// The formatter. It reads the tokens (gaps.ts), chooses the line breaks (lines.ts) and makes the edits (edits.ts).
import type { Formatting, Style } from "../../../../contract/editing";
import { usualIndent, widthOf } from "../../../../contract/indentation";
import type { Span } from "../../../../core/span";
import type { Work } from "../../../../core/work";
import type { Program } from "../../evaluation/program";
import { missingValue } from "../../names/statements";
import { moved } from "../../syntax/diagnostics";
import { splitExpression } from "../../syntax/validation/pitfalls";
import { GapEdits } from "./edits";
import { readTokens } from "./gaps";
import { LineBreaker } from "./lines";
import { FLAG, GAP, type Tokens } from "./tokens";

const BOM = "\ufeff";

/** Changes nothing but the white space between tokens, so every comment and spelling stays, and JSON stays JSON. */
export function* format(program: Program, style: Style, span: Span): Work<Formatting> {
  const { text, mode } = program.tree;
  const listing = yield* program.listing();
  const missing = missingValue(listing, mode);
  if (missing) return { error: missing };
  const broken = listing.statements.find(({ error }) => error);
  if (broken?.error) return { error: moved(broken.error, broken.start) };

  const { lineBreak } = text;
  const source = text.toString();
  const tokens = yield* readTokens(text, mode);
  const indent = style.indent ?? indentOf(tokens, source);
  const page = {
    width: mode === "jsonl" ? Infinity : style.lineWidth,
    indentWidth: widthOf(indent, style),
    bracketSpacing: style.bracketSpacing ?? false,
  };

  // Without its indentation such a line would no longer be warned of, and still not continue the one above.
  const splits = new Set(
    listing.statements.flatMap((statement, index, all) => {
      const above = mode === "litera" ? all[index - 1] : undefined;
      return above && splitExpression(above, statement, text) ? statement.start : [];
    }),
  );
  const edits = new GapEdits(source, span);
  const lineStarts: string[] = [];
  yield* new LineBreaker(tokens, source, page).run(span.end, (index, breaks, count) => {
    let gap = count > 0 ? " " : "";
    if (splits.has(tokens.start(index))) count = 1;
    if (breaks > 0) gap = (breaks > 1 ? lineBreak : "") + (lineStarts[count] ??= lineBreak + indent.repeat(count));
    edits.put(tokens.gapStart(index), tokens.start(index), index === 0 && source.startsWith(BOM) ? BOM : gap);
  });
  return { edits: edits.all() };
}

/** The indentation of the first line that is indented within a statement, if it is a usual one. */
function indentOf(tokens: Tokens, source: string): string {
  for (let index = 1; index < tokens.count; index++) {
    if (!tokens.has(index, FLAG.newLine) || tokens.gapKind(index) === GAP.statement) continue;
    const gap = source.slice(tokens.gapStart(index), tokens.start(index));
    const indent = gap.split(/[\n\r]/).at(-1);
    if (indent) return usualIndent(indent);
  }
  return usualIndent();
}
