// The fixes for what a schema objects to: a misspelt key or value, and required keys that are missing.
import type { Fix } from "../../contract/diagnostic";
import type { SourceValue } from "../../contract/source-value";
import { flat, shortened } from "../../core/layout";
import { layoutOf } from "../../schema/json";
import type { Problem } from "../../schema/problems";
import type { OpenDocument } from "../../workspace/open-document";
import { withoutComments } from "../actions/slots";
import { code } from "../prose";

const MAX_TITLE_NAME = 40;
/** What means the same between the quotes of any language. */
const PLAIN_TEXT = /^[\w ./:@+-]+$/;
const WORD = /^[a-z_]\w*$/i;

/** `written` is the key or value that the problem is about. */
export const fixesFor = (document: OpenDocument, written: SourceValue, { nearest, missing }: Problem): Fix[] => [
  ...(nearest === undefined ? [] : respelt(document, written, nearest)),
  ...(missing?.length && document.language.acceptsJson ? completed(document, written, missing) : []),
];

function respelt({ text, language }: OpenDocument, written: SourceValue, nearest: string): Fix[] {
  const result = written.result();
  const shape = result.status === "constant" ? result.value.shape() : undefined;
  if (shape?.kind !== "string" && shape?.kind !== "symbol") return [];
  const source = text.of(written.span);
  // It must be written out: bare, in quotes, or as a symbol.
  const [, lead, end = ""] = /^([:#]?["']?).*?(["']?)$/s.exec(source) ?? [];
  if (source !== `${lead}${shape.value}${end}`) return [];
  const fits = end === "" ? WORD.test(nearest) : PLAIN_TEXT.test(nearest);
  if (!fits && !(language.acceptsJson && shape.kind === "string")) return [];
  const edits = [{ span: written.span, text: fits ? `${lead}${nearest}${end}` : JSON.stringify(nearest) }];
  return [{ title: `Use ${code(shortened(nearest, MAX_TITLE_NAME))}`, edits }];
}

/** The keys go after the last entry, on lines of their own if that has one. */
function completed(document: OpenDocument, written: SourceValue, missing: NonNullable<Problem["missing"]>): Fix[] {
  const { text } = document;
  const { span } = written;
  const collection = written.collection();
  if (collection?.form !== "dictionary" || text.slice(span.start, span.start + 1) !== "{") return [];
  const last = (collection.entriesAt?.(span.end) ?? collection).entries.at(-1)?.span;
  const at = last?.end ?? span.start + 1;
  // Anything else before the closer, such as a loop or a condition, would apply to the new keys.
  if (!/^[\s,]*\}$/.test(withoutComments(document, { start: at, end: span.end }))) return [];
  const line = last && text.lineSpan(text.positionAt(last.start).line);
  const margin = last && line && last.start - line.start < 200 ? text.slice(line.start, last.start) : "{";
  const separator = margin.trim() === "" ? `,${text.lineBreak}${margin}` : ", ";
  const entries = missing.map(({ name, value }) => `${JSON.stringify(name)}: ${flat(layoutOf(value))}`).join(separator);
  const names = missing.length === 1 ? code(shortened(missing[0]?.name ?? "", MAX_TITLE_NAME)) : "the required keys";
  return [
    { title: `Add ${names}`, edits: [{ span: { start: at, end: at }, text: last ? separator + entries : entries }] },
  ];
}
