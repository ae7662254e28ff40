// Diagnostics, which the client asks for if it can, and is sent otherwise.
import type { CancellationToken, Diagnostic, TextDocumentIdentifier } from "vscode-languageserver";
import { capped, diagnostics } from "../../features/diagnostics";
import type { SourceText } from "../../text/source-text";
import type { Handler } from "../handler";
import type { DiagnosticData } from "../protocol";
import { isContentModified, type OtherFiles, type Session } from "../session";
import { toDiagnostic } from "../to-protocol";
import type { Tracked } from "../tracked";

/** Long enough to take a burst of changes as one, and too short to notice. */
const PUSH_DELAY_MS = 20;

/** An editor may put a line break or some indentation into a new file, but no more. */
const LONGEST_BLANK = 100;

/** A new file is not yet wrong, although `litera check` finds no JSON in it. */
const isBlank = (text: SourceText): boolean => text.length <= LONGEST_BLANK && /^[ \t\r\n]*$/.test(text.toString());

/** The diagnostics of the document's latest text. `onFound` is called before anything can change that. */
async function latest(
  session: Session,
  id: TextDocumentIdentifier,
  { token, otherFiles, onFound }: { token?: CancellationToken; otherFiles?: OtherFiles; onFound?: () => void },
): Promise<Diagnostic[]> {
  for (;;) {
    try {
      const items = await session.answer(
        id,
        token,
        function* (document) {
          const found = isBlank(document.text) ? [] : capped(yield* diagnostics(document));
          onFound?.();
          const editorSchema = document.schemas?.knownToEditor;
          const data: DiagnosticData | undefined = editorSchema === undefined ? undefined : { editorSchema };
          return found.map((diagnostic) => ({
            ...toDiagnostic(session, id.uri, document.text, diagnostic),
            ...(data && diagnostic.code.startsWith("schema") && { data }),
          }));
        },
        otherFiles,
      );
      return items ?? [];
    } catch (error) {
      if (!isContentModified(error)) throw error;
    }
  }
}

export const handleDiagnostics: Handler = (session) => {
  const { connection, capabilities } = session;
  if (!capabilities.textDocument?.diagnostic) {
    push(session);
    return {};
  }
  const otherFiles = capabilities.workspace?.diagnostics?.refreshSupport ? "wanted" : "required";
  connection.languages.diagnostics.on(async ({ textDocument }, token) => ({
    kind: "full",
    items: await latest(session, textDocument, { token, otherFiles }),
  }));
  return { diagnosticProvider: { identifier: "litera", interFileDependencies: true, workspaceDiagnostics: false } };
};

function push(session: Session): void {
  const { connection } = session;
  /** The documents whose next diagnostics are on their way, and will take in any change made now. */
  const due = new Set<Tracked>();

  const publish = async (tracked: Tracked): Promise<void> => {
    const { uri } = tracked;
    let wasFound = false;
    const onFound = (): void => {
      wasFound = true;
      due.delete(tracked);
    };
    try {
      const found = await latest(session, { uri }, { onFound });
      if (!tracked.isClosed) void connection.sendDiagnostics({ uri, version: tracked.version, diagnostics: found });
    } catch {
      // The session has logged it, and the next edit tries again.
    } finally {
      if (!wasFound) due.delete(tracked);
    }
  };
  const schedule = (tracked: Tracked): void => {
    if (due.has(tracked)) return;
    due.add(tracked);
    setTimeout(() => void publish(tracked), PUSH_DELAY_MS);
  };

  session.refreshListeners.push(schedule);
  session.documentListeners.push((tracked, closed) => {
    if (closed) void connection.sendDiagnostics({ uri: tracked.uri, diagnostics: [] });
    else schedule(tracked);
  });
}
