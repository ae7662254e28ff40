// Diagnostics and edits in the protocol's terms.
import type * as lsp from "vscode-languageserver";
import type { Edit, Severity } from "../contract/diagnostic";
import type { Reported } from "../features/diagnostics";
import { markControls } from "../text/controls";
import type { SourceText } from "../text/source-text";
import type { Session } from "./session";

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = { error: 1, warning: 2, info: 3, hint: 4 };
const UNNECESSARY: lsp.DiagnosticTag = 1;

export const toTextEdits = (text: SourceText, edits: readonly Edit[]): lsp.TextEdit[] =>
  edits.map((edit) => ({ range: text.rangeOf(edit.span), newText: edit.text }));

/** Edits to one document. Where the client can check it, they hold only for the document's present version. */
export function toWorkspaceEdit(
  session: Session,
  uri: string,
  text: SourceText,
  edits: readonly Edit[],
): lsp.WorkspaceEdit {
  const textEdits = toTextEdits(text, edits);
  if (!session.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: textEdits } };
  return {
    documentChanges: [{ textDocument: { uri, version: session.find(uri)?.version ?? null }, edits: textEdits }],
  };
}

export function toDiagnostic(session: Session, uri: string, text: SourceText, found: Reported): lsp.Diagnostic {
  const { code, span, severity, message, related } = found;
  const { publishDiagnostics, diagnostic } = session.capabilities.textDocument ?? {};
  const linkable = publishDiagnostics?.relatedInformation ?? diagnostic?.relatedInformation;
  const fades =
    code === "unused-binding" && (publishDiagnostics ?? diagnostic)?.tagSupport?.valueSet?.includes(UNNECESSARY);
  const location = related && { uri, range: text.rangeOf(related.span) };
  const elsewhere =
    related && location && !linkable ? ` (${related.message}: line ${location.range.start.line + 1})` : "";
  return {
    range: text.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: "litera",
    message: markControls(message + elsewhere),
    ...(location && { relatedInformation: [{ location, message: markControls(related.message) }] }),
    ...(fades && { tags: [UNNECESSARY] }),
  };
}
