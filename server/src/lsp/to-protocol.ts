// Diagnostics and edits in the protocol's terms.
import type * as lsp from "vscode-languageserver";
import { type Code, type Edit, notesOf, type Severity } from "../contract/diagnostic";
import type { FileEdits } from "../contract/editing";
import type { Location } from "../core/span";
import type { Reported } from "../features/diagnostics";
import { markControls } from "../text/controls";
import { SourceText } from "../text/source-text";
import { canonicalUri, relativePath } from "../text/uri";
import type { Session } from "./session";

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = { error: 1, warning: 2, info: 3, hint: 4 };
/** An editor fades what is unnecessary, and strikes out what is deprecated. */
const TAGS: Partial<Record<Code, lsp.DiagnosticTag>> = { "unused-binding": 1, "schema-deprecated": 2 };

export const toTextEdits = (text: SourceText, edits: readonly Edit[]): lsp.TextEdit[] =>
  edits.map((edit) => ({ range: text.rangeOf(edit.span), newText: edit.text }));

/** Where the client can check it, the edits hold only for the present version of each file that is open. */
export function toWorkspaceEdit(session: Session, files: readonly FileEdits[]): lsp.WorkspaceEdit {
  const documentChanges = files.map(({ uri, text, edits }) => {
    const open = session.find(uri);
    return { textDocument: { uri: open?.uri ?? uri, version: open?.version ?? null }, edits: toTextEdits(text, edits) };
  });
  if (session.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

const inOtherFile = (session: Session, { uri, span, text = "" }: Location): lsp.Location => ({
  uri: session.find(uri)?.uri ?? uri,
  range: SourceText.of(text).rangeOf(span),
});

export function toDiagnostic(session: Session, uri: string, text: SourceText, found: Reported): lsp.Diagnostic {
  const { code, span, severity, message } = found;
  const { publishDiagnostics, diagnostic } = session.capabilities.textDocument ?? {};
  const linkable = publishDiagnostics?.relatedInformation ?? diagnostic?.relatedInformation;
  const tags = (publishDiagnostics ?? diagnostic)?.tagSupport?.valueSet?.filter((tag) => tag === TAGS[code]) ?? [];
  const own = session.find(uri)?.canonicalUri ?? canonicalUri(uri);
  const related = notesOf(found, own).map((note) => ({
    location: note.uri === own ? { uri, range: text.rangeOf(note.span) } : inOtherFile(session, note),
    message: markControls(note.message),
  }));
  const elsewhere = (linkable ? [] : related).map(({ location, message: said }) => {
    const file = location.uri === uri ? "" : `${relativePath(own, canonicalUri(location.uri))}, `;
    return ` (${said}: ${file}line ${location.range.start.line + 1})`;
  });
  return {
    range: text.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: "litera",
    message: markControls(message + elsewhere.join("")),
    ...(related.length > 0 && { relatedInformation: related }),
    ...(tags.length > 0 && { tags }),
  };
}
