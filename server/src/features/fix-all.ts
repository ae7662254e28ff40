// The fixes that `check --fix` and "Fix All" apply.
import type { Code, Edit } from "../contract/diagnostic";
import type { Work } from "../core/work";
import { diagnostics } from "./diagnostics";
import type { OpenDocument } from "../workspace/open-document";

/** The fixes that keep the meaning, and so need no person to choose them. */
const AUTOMATIC: ReadonlySet<Code> = new Set(["legacy-syntax", "proposed-syntax"]);

/** The edits of the automatic fixes that do not collide. A literal nested in another may need a second round. */
export function* automaticFixes(document: OpenDocument): Work<{ edits: Edit[]; count: number }> {
  const edits: Edit[] = [];
  let count = 0;
  let reached = -1;
  for (const { code, fixes } of yield* diagnostics(document)) {
    const fix = AUTOMATIC.has(code) ? fixes?.[0] : undefined;
    if (!fix || fix.edits.some((edit) => edit.span.start <= reached)) continue;
    for (const edit of fix.edits) {
      edits.push(edit);
      reached = Math.max(reached, edit.span.end);
    }
    count++;
  }
  return { edits, count };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return result + text.slice(at);
}
