import { LSPErrorCodes, ResponseError, type SymbolInformation } from "vscode-languageserver";
import { finish } from "../../core/work";
import { type FlatSymbol, rankOf, searchableSymbols } from "../../features/find-symbols";
import { SourceText } from "../../text/source-text";
import type { Handler } from "../handler";
import { toSymbolKind } from "../listing";
import { isStale } from "../session";

const MAX_FOUND = 500;
/** A longer file is searched only while it is open. */
const MAX_CLOSED_LENGTH = 500_000;

interface Indexed {
  readonly source: string;
  readonly symbols: readonly FlatSymbol[];
}

/** Searches the open documents of every language, and the workspace's files of the dialect. */
export const handleWorkspaceSymbols: Handler = (session) => {
  const { workspace, configuration } = session;
  const known = session.capabilities.workspace?.symbol?.symbolKind?.valueSet;
  const index = new Map<string, Indexed>();

  const ofOpen = (uri: string): Promise<readonly FlatSymbol[] | null> =>
    session.answer({ uri }, undefined, searchableSymbols).catch((error: unknown) => {
      if (isStale(error)) return null;
      throw error;
    });

  const ofClosed = async (uri: string): Promise<readonly FlatSymbol[] | null> => {
    const [language, source] = [workspace.detect(uri, ""), await workspace.host.readFile(uri)];
    if (!language || source === undefined || source.length > MAX_CLOSED_LENGTH) return null;
    const indexed = index.get(uri);
    if (indexed?.source === source) return indexed.symbols;
    const settings = await configuration.settingsFor(uri);
    const document = await workspace.open(language, { uri, settings, text: new SourceText(source) });
    const symbols = finish(searchableSymbols(document));
    document.close();
    index.set(uri, { source, symbols });
    return symbols;
  };

  session.connection.onWorkspaceSymbol(async ({ query }, token) => {
    const files = new Set(
      await workspace.host.listFiles(
        workspace.languages.flatMap(({ isSearched, extensions }) => (isSearched ? extensions : [])),
      ),
    );
    for (const uri of index.keys()) if (!files.has(uri)) index.delete(uri);

    const ranks: SymbolInformation[][] = [];
    for (const file of new Set([...session.tracked.keys(), ...files])) {
      await session.platform.pause();
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      const open = session.find(file);
      const uri = open?.uri ?? file;
      for (const { name, kind, range, container } of (await (open ? ofOpen : ofClosed)(uri)) ?? []) {
        const rank = rankOf(name, query);
        if (rank === undefined || (ranks[rank] ??= []).length >= MAX_FOUND) continue;
        ranks[rank].push({ name, kind: toSymbolKind(kind, known), location: { uri, range }, containerName: container });
      }
    }
    return ranks.flat().slice(0, MAX_FOUND);
  });
  return { workspaceSymbolProvider: true };
};
