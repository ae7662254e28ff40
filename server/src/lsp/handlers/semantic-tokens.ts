// Semantic tokens: in full, by range, and as a change since the last answer.
import type { CancellationToken, SemanticTokensEdit, TextDocumentIdentifier } from "vscode-languageserver";
import { TOKEN_MODIFIERS, TOKEN_TYPES } from "../../contract/structure";
import { semanticTokens } from "../../features/semantic-tokens";
import type { Handler } from "../handler";
import type { Tracked } from "../tracked";

interface Sent {
  readonly resultId: string;
  readonly data: number[];
}

/** The one stretch in which two lists differ. */
function difference(old: readonly number[], now: readonly number[]): SemanticTokensEdit[] {
  const shortest = Math.min(old.length, now.length);
  let start = 0;
  let tail = 0;
  while (start < shortest && old[start] === now[start]) start++;
  while (start + tail < shortest && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const edit = { start, deleteCount: old.length - start - tail, data: now.slice(start, now.length - tail) };
  return edit.deleteCount + edit.data.length > 0 ? [edit] : [];
}

export const handleSemanticTokens: Handler = (session) => {
  const { semanticTokens: requests } = session.connection.languages;
  const sent = new WeakMap<Tracked, Sent>();
  let results = 0;

  const full = (id: TextDocumentIdentifier, token: CancellationToken): Promise<Sent | null> =>
    session.answer(id, token, function* (document) {
      const data = yield* semanticTokens(document, { start: 0, end: document.text.length });
      const result = { resultId: String(++results), data };
      sent.set(session.find(id.uri) as Tracked, result);
      return result;
    });

  requests.on(async ({ textDocument }, token) => (await full(textDocument, token)) ?? { data: [] });
  requests.onDelta(async ({ textDocument, previousResultId }, token) => {
    const tracked = session.find(textDocument.uri);
    const old = tracked && sent.get(tracked);
    const now = (await full(textDocument, token)) ?? { resultId: undefined, data: [] };
    return old?.resultId === previousResultId ? { resultId: now.resultId, edits: difference(old.data, now.data) } : now;
  });
  requests.onRange(async ({ textDocument, range }, token) => ({
    data:
      (await session.answer(textDocument, token, (document) =>
        semanticTokens(document, document.text.spanOf(range)),
      )) ?? [],
  }));

  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, range: true, full: { delta: true } } };
};
