// The fixes that `check --fix` applies.
import type { Code, Edit, Fix } from "../contract/diagnostic";
import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { extentOf } from "./actions/edits";
import { lossesOf } from "./actions/guard";
import { withoutComments } from "./actions/slots";
import { diagnostics } from "./diagnostics";

export { applyEdits } from "./actions/edits";

export interface AutomaticFixes {
  readonly edits: Edit[];
  readonly count: number;
  readonly withheld: { readonly span: Span; readonly reason: string }[];
}

/** The fixes that keep the meaning, and so need no person to choose them. */
const AUTOMATIC: ReadonlySet<Code> = new Set(["legacy-syntax", "proposed-syntax"]);
/** Those that the guard lets through are tried again without the others, but not for ever. */
const MAX_TRIALS = 3;

/** Two lines that are each a JSON object, as in a log that has other lines too. */
const RECORDS = /^\{\s*".*\}[\r\n]+\{\s*"/m;
/** An object of JSON, or of one of its relatives. A `:` that starts a key, or follows `=>`, makes a symbol instead. */
const OBJECT = /^\{(\s*\}|[^:]*[^\s:{,>]\s*:)/;
/** What is left of data, or of its cut-off end, without its objects. */
const SCALARS = /"(?:[^"\\\r\n]|\\.)*"?|\b(?:null|true|false|NaN|Infinity|\d[\d.eE]*)\b/g;

/**
 * The edits of the automatic fixes that do not collide. A literal nested in another may need a second round.
 * With `isCode`, the user has vouched for the file's language.
 */
export function* automaticFixes(document: OpenDocument, isCode = false): Work<AutomaticFixes> {
  let fixes: Fix[] = [];
  let reached = -1;
  for (const diagnostic of yield* diagnostics(document)) {
    const fix = AUTOMATIC.has(diagnostic.code) ? diagnostic.fixes?.[0] : undefined;
    if (!fix || extentOf(fix.edits).start <= reached) continue;
    fixes.push(fix);
    reached = extentOf(fix.edits).end;
  }

  const spans = fixes.map(({ edits }) => extentOf(edits));
  if (spans[0] && !isCode && mayBeData(document, spans)) {
    const reason = "The file may be data, and not code; --lang says that it is code";
    return { edits: [], count: 0, withheld: [{ span: spans[0], reason }] };
  }

  const withheld: AutomaticFixes["withheld"] = [];
  for (let trial = 0; trial < MAX_TRIALS && fixes.length > 0; trial++) {
    const losses = yield* lossesOf(document, fixes);
    if (losses.every((loss) => loss === undefined))
      return { edits: fixes.flatMap(({ edits }) => edits), count: fixes.length, withheld };
    for (const [index, { edits }] of fixes.entries()) {
      const reason = losses[index];
      if (reason !== undefined) withheld.push({ span: extentOf(edits), reason });
    }
    fixes = fixes.filter((_, index) => losses[index] === undefined);
  }
  return { edits: [], count: 0, withheld };
}

/** Whatever its name, a file may be data if it holds objects, and no word of code stands outside them. */
function mayBeData(document: OpenDocument, literals: readonly Span[]): boolean {
  const { text } = document;
  if (RECORDS.test(text.toString())) return true;
  if (!literals.some((span) => OBJECT.test(text.of(span).trimStart()))) return false;
  const gaps = [...literals, { start: text.length }].map(({ start }, index) => ({
    start: literals[index - 1]?.end ?? 0,
    end: start,
  }));
  return gaps.every((gap) => /^[\s[\]{},:+-]*$/.test(withoutComments(document, gap).replace(SCALARS, "")));
}
