// Reports the brackets that the scanner found unclosed or mismatched.
import { inserting, RANK, replacing, syntaxError } from "../diagnostics";
import { trailingCommaOf } from "../forms";
import { valueInComment } from "../habits";
import type { GroupNode, RankedDiagnostic } from "../nodes";
import { CLOSERS } from "../outline";
import type { SyntaxTree } from "../tree";

/** How much of an unclosed bracket is searched for a comment that swallowed its closer. */
const MAX_SEARCHED = 2000;

/** The message for a bracket whose closer is missing or of the wrong kind. */
export function checkBracket(group: GroupNode, { text, mode }: SyntaxTree): RankedDiagnostic | undefined {
  const { error, opener, start } = group;
  if (!error || error === "outer") return undefined;
  const closer = CLOSERS[opener];
  const opening = { start, end: start + 1 };
  const end = group.suffix?.start ?? group.end;

  if (error === "mismatched") {
    const found = { start: end - 1, end };
    const message = `expected \`${closer}\`, but found \`${text.of(found)}\``;
    const related = { span: opening, message: `to close this \`${opener}\`` };
    const fix = replacing(`Use \`${closer}\``, found, closer);
    return { ...syntaxError(found, message, fix), related, rank: RANK.bracket, covers: { start, end } };
  }

  const line = text.lineSpan(text.positionAt(start).line);
  const swallowing = valueInComment(text.slice(start, Math.min(line.end, start + MAX_SEARCHED)), start, mode);
  if (swallowing) return swallowing;

  const comma = trailingCommaOf(group);
  const indent = /^[ \t]*/.exec(text.slice(line.start, Math.min(start, line.start + 200)))?.[0] ?? "";
  // A last comma most likely parts this bracket from the next entry, so the closer goes before it.
  const closing = inserting(end > line.end ? text.lineBreak + indent + closer : closer, comma ?? end);
  const fixes =
    comma !== undefined && error === "cut-off"
      ? [replacing(closing.title, { start: comma, end }, closing.edits[0]?.text ?? "")]
      : [closing];
  const cause =
    error === "cut-off"
      ? ": the file ends first, and may be cut off"
      : mode === "jsonl"
        ? ": in JSON Lines, a value ends with its line"
        : "";
  const lastEntry = error === "cut-off" ? lastEntryStart(group) : start;
  return {
    ...syntaxError(opening, `this \`${opener}\` is never closed${cause}`, ...fixes),
    rank: RANK.bracket,
    covers: { start: lastEntry, end },
  };
}

function lastEntryStart({ items, start }: GroupNode): number {
  const last = items.at(-1);
  return (last?.kind === "chunk" ? last.parse(last).nodes.at(-1) : last)?.start ?? start;
}
