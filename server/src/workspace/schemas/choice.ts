// Which schemas a document's own text and settings name.
import type { Analysis } from "../../contract/analysis";
import type { Document, Language } from "../../contract/language";
import type { EditorSchema } from "../../contract/settings";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { asFolder, canonicalUri, extensionOf, resolveReference } from "../../text/uri";
import { matchesFile } from "../file-rules";
import { matcherFor } from "./catalogue";

export interface Choice {
  /** As it is written. */
  readonly reference: string;
  /** Undefined if the reference leads nowhere. */
  readonly uri: string | undefined;
  readonly by: "flag" | "comment" | "key" | "setting" | "editor" | "catalogue";
  /** Where the document names it, if it does. */
  readonly span?: Span;
  /** It is for the literal below its comment, and not for the file's value. */
  readonly isForLiteral?: boolean;
  /** The editor's entry, if that has made the choice. */
  readonly given?: EditorSchema;
  /** An editor that has schemas of its own has this one for the file too. */
  readonly isKnownToEditor?: boolean;
}

export const SCHEMA_KEY = "$schema";
/** Stands for a schema that the editor gives as a text. */
export const INLINE_URI = "editor:/settings";
const NONE = "none";
const WORD = "litera-schema";
const DIRECTIVE = /^[ \t*]*litera-schema:(.*)/m;
/** How much of a file's start is searched for the comment. */
const HEAD = 8192;
const MAX_COMMENTS = 100;

/** `a.json.lit` is the source of `a.json`, and is matched as that. */
export function builtFrom(uri: string, { isData }: Language): string {
  const built = isData ? uri : uri.slice(0, uri.length - extensionOf(uri).length);
  return extensionOf(built) ? built : uri;
}

/** Undefined if nothing names one, so that the catalogue may. Empty if there is to be none. */
export function* choicesFor(document: Document, language: Language, analysis: Analysis): Work<Choice[] | undefined> {
  const { schema, settings } = document;
  const own = canonicalUri(document.uri);
  const editors = editorSchemasFor(document, language);
  const named = (reference: string, by: Choice["by"], rest: Partial<Choice>, base = own): Choice[] => {
    const uri = resolveReference(base, reference);
    const isKnown = by === "key" || by === "editor" || editors.some((each) => each.uri === uri);
    return reference === NONE
      ? []
      : [{ reference, uri, by, isKnownToEditor: settings.editorSchemas && isKnown, ...rest }];
  };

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
  if (setting) return named(setting.schema, "setting", {}, setting.folder);
  const [given] = editors;
  return given && named(given.uri ?? INLINE_URI, "editor", { given });
}

/** A request would else match all the editor's patterns again. */
const MATCHED = new WeakMap<Document, readonly EditorSchema[]>();

function editorSchemasFor(document: Document, language: Language): readonly EditorSchema[] {
  const known = MATCHED.get(document);
  if (known) return known;
  const own = canonicalUri(document.uri);
  const matchers = [own, builtFrom(own, language)].map(matcherFor);
  const found = (document.settings.editorSchemas ?? []).filter(
    ({ files, scope }) =>
      (scope === undefined || own.startsWith(asFolder(canonicalUri(scope)))) &&
      matchers.some((matches) => matches(files)),
  );
  MATCHED.set(document, found);
  return found;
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
