import type { CancellationToken, Diagnostic, TextDocumentIdentifier } from "vscode-languageserver";
import { capped, diagnostics } from "../../features/diagnostics";
import type { Handler } from "../handler";
import { isStale, type Session } from "../session";
import { toDiagnostic } from "../to-protocol";
import type { Tracked } from "../tracked";

/** Long enough to take a burst of changes as one, and too short to notice. */
const PUSH_DELAY_MS = 20;

/** The diagnostics of the document's latest text. */
async function latest(session: Session, id: TextDocumentIdentifier, token?: CancellationToken): Promise<Diagnostic[]> {
  for (;;) {
    try {
      const items = await session.answer(id, token, function* (document) {
        return capped(yield* diagnostics(document)).map((found) => toDiagnostic(session, id.uri, document.text, found));
      });
      return items ?? [];
    } catch (error) {
      if (!isStale(error)) throw error;
    }
  }
}

export const handleDiagnostics: Handler = (session) => {
  const { connection, capabilities } = session;
  if (!capabilities.textDocument?.diagnostic) {
    push(session);
    return {};
  }
  connection.languages.diagnostics.on(async ({ textDocument }, token) => ({
    kind: "full",
    items: await latest(session, textDocument, token),
  }));
  return { diagnosticProvider: { identifier: "litera", interFileDependencies: false, workspaceDiagnostics: false } };
};

function push(session: Session): void {
  const { connection } = session;
  const due = new Set<Tracked>();

  const publish = async (tracked: Tracked): Promise<void> => {
    try {
      const { uri } = tracked;
      const found = await latest(session, { uri });
      if (session.find(uri) === tracked)
        void connection.sendDiagnostics({ uri, version: tracked.version, diagnostics: found });
    } catch {
      // The session has logged it, and the next edit tries again.
    } finally {
      due.delete(tracked);
    }
  };
  const schedule = (tracked: Tracked): void => {
    if (due.size !== due.add(tracked).size) setTimeout(() => void publish(tracked), PUSH_DELAY_MS);
  };

  session.refreshListeners.push(() => session.tracked.forEach(schedule));
  session.documentListeners.push((tracked, closed) => {
    if (closed) void connection.sendDiagnostics({ uri: tracked.uri, diagnostics: [] });
    else schedule(tracked);
  });
}
