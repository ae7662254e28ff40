// Which schemas a document's own text and settings name.
import type { Analysis } from "../../contract/analysis";
import type { Document, Language } from "../../contract/language";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { canonicalUri, resolveReference } from "../../text/uri";
import { matchesFile } from "../file-rules";

export interface Choice {
  /** As it is written. */
  readonly reference: string;
  /** Undefined if the reference leads nowhere. */
  readonly uri: string | undefined;
  readonly by: "flag" | "comment" | "key" | "setting" | "catalogue";
  /** Where the document names it, if it does. */
  readonly span?: Span;
  /** It is for the literal below its comment, and not for the file's value. */
  readonly isForLiteral?: boolean;
}

export const SCHEMA_KEY = "$schema";
const NONE = "none";
const WORD = "litera-schema";
const DIRECTIVE = /^[ \t*]*litera-schema:(.*)/m;
/** How much of a file's start is searched for the comment. */
const HEAD = 8192;
const MAX_COMMENTS = 100;

/** Undefined if nothing names one, so that the catalogue may. Empty if there is to be none. */
export function* choicesFor(document: Document, language: Language, analysis: Analysis): Work<Choice[] | undefined> {
  const { schema, settings } = document;
  const own = canonicalUri(document.uri);
  const named = (reference: string, by: Choice["by"], rest: Partial<Choice>, base = own): Choice[] =>
    reference === NONE ? [] : [{ reference, uri: resolveReference(base, reference), by, ...rest }];

  if (schema !== undefined) return named(schema, "flag", {});
  const { wholeFile } = analysis;
  if (!wholeFile) {
    const comments = directivesIn(document, analysis, document.text.length).slice(0, MAX_COMMENTS);
    return comments.flatMap(({ reference, span }) => named(reference, "comment", { span, isForLiteral: true }));
  }

  const [comment] = directivesIn(document, analysis, HEAD, true);
  if (comment) return named(comment.reference, "comment", { span: comment.span });
  const entry = language.hasRecords ? undefined : yield* wholeFile.entryOfValue(SCHEMA_KEY);
  const result = entry?.result();
  const shape = result?.status === "constant" ? result.value.shape() : undefined;
  if (entry && shape?.kind === "string") {
    // It is a URI, in which a space may be written as `%20`.
    const reference = /^\w[\w+.-]+:/.test(shape.value) ? shape.value : decoded(shape.value);
    return named(reference, "key", { span: entry.file ? undefined : entry.span });
  }
  const setting = settings.schemas.find(({ files, folder }) => matchesFile(files, own, folder));
  return setting && named(setting.schema, "setting", {}, setting.folder);
}

/** With `isAtTop`, only those that nothing but comments comes before. */
function directivesIn(
  { text }: Document,
  analysis: Analysis,
  end: number,
  isAtTop = false,
): { reference: string; span: Span }[] {
  if (!text.slice(0, end).includes(WORD)) return [];
  const found: { reference: string; span: Span }[] = [];
  let previous = 0;
  for (const comment of analysis.commentsIn({ start: 0, end: Math.min(end, text.length) })) {
    if (isAtTop && text.slice(previous, comment.span.start).trim() !== "") break;
    previous = comment.span.end;
    const reference = DIRECTIVE.exec(comment.text)?.[1]?.trim();
    if (reference) found.push({ reference, span: comment.span });
  }
  return found;
}

function decoded(reference: string): string {
  try {
    return decodeURI(reference);
  } catch {
    return reference;
  }
}
