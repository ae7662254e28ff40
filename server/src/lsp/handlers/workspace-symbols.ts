// Searches the symbols of the open documents, and of the workspace's files in the languages that ask for it.
import { LSPErrorCodes, ResponseError, type SymbolInformation } from "vscode-languageserver";
import type { IndexReader } from "../../contract/files";
import { DEFAULT_SETTINGS } from "../../contract/settings";
import { finish } from "../../core/work";
import { type FlatSymbol, rankOf, searchableSymbols } from "../../features/find-symbols";
import { SourceText } from "../../text/source-text";
import type { Workspace } from "../../workspace/workspace";
import type { Handler } from "../handler";
import { toSymbolKind } from "../listing";
import { isContentModified } from "../session";

const MAX_FOUND = 500;
/** A longer file is searched only while it is open. */
const MAX_CLOSED_LENGTH = 500_000;

/** Gives a file's symbols, which are worked out when they are first asked for. */
type LazySymbols = () => Promise<readonly FlatSymbol[]>;

function symbolReader(workspace: Workspace): IndexReader<LazySymbols> {
  const symbolsOf = async (uri: string, source: string): ReturnType<LazySymbols> => {
    const language = workspace.detect(uri, source);
    const document = { uri, settings: DEFAULT_SETTINGS, text: new SourceText(source) };
    return language ? finish(searchableSymbols(await workspace.open(language, document))) : [];
  };
  return {
    extensions: workspace.languages.flatMap(({ isSearched, extensions }) => (isSearched ? extensions : [])),
    isSame: (a, b) => a === b,
    *read(uri, source) {
      let symbols: ReturnType<LazySymbols> | undefined;
      return source.length > MAX_CLOSED_LENGTH ? undefined : () => (symbols ??= symbolsOf(uri, source));
    },
  };
}

export const handleWorkspaceSymbols: Handler = (session) => {
  const { workspace } = session;
  const known = session.capabilities.workspace?.symbol?.symbolKind?.valueSet;
  const reader = symbolReader(workspace);

  const ofOpen = (uri: string): Promise<readonly FlatSymbol[] | null> =>
    session.answer({ uri }, undefined, searchableSymbols, "unused").catch((error: unknown) => {
      if (isContentModified(error)) return null;
      throw error;
    });

  session.connection.onWorkspaceSymbol(async ({ query }, token) => {
    const files = await workspace.index(reader);

    const ranks: SymbolInformation[][] = [];
    for (const file of new Set([...session.tracked.keys(), ...files.keys()])) {
      await session.platform.pause();
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      const open = session.find(file);
      const uri = open?.uri ?? file;
      for (const { name, kind, range, container } of (await (open ? ofOpen(uri) : files.get(file)?.value())) ?? []) {
        const rank = rankOf(name, query);
        if (rank === undefined) continue;
        const found = (ranks[rank] ??= []);
        if (found.length >= MAX_FOUND) continue;
        found.push({ name, kind: toSymbolKind(kind, known), location: { uri, range }, containerName: container });
      }
    }
    return ranks.flat().slice(0, MAX_FOUND);
  });
  return { workspaceSymbolProvider: true };
};
