// What the requests that answer with a long list have in common.
import type { SymbolKind as ProtocolKind, TextDocumentIdentifier } from "vscode-languageserver";
import type { Capped, SymbolKind } from "../contract/structure";
import type { Work } from "../core/work";
import { MAX_LISTED } from "../features/find-symbols";
import type { Session } from "./session";

/** For colours and links, each of which an editor has to draw. VS Code draws no more colours than this. */
export const MAX_MARKS = 500;

/** The items of a capped list, if the language has such a list. The user is told when some are left out. */
export function* listed<T>(
  session: Session,
  textDocument: TextDocumentIdentifier,
  what: string,
  list: (limit: number) => Work<Capped<T>> | undefined,
  limit = MAX_LISTED,
): Work<T[]> {
  const work = list(limit);
  if (!work) return [];
  const { items, capped } = yield* work;
  if (capped) session.announceCap(textDocument, what, limit);
  return items;
}

/** LSP's number for each kind, and one of the first eighteen for a client that knows no others. */
const SYMBOL_KINDS: Readonly<Record<SymbolKind, readonly [ProtocolKind, ProtocolKind?]>> = {
  class: [5],
  method: [6],
  function: [12],
  variable: [13],
  constant: [14],
  string: [15],
  number: [16],
  boolean: [17],
  array: [18],
  object: [19, 2],
  key: [20, 7],
  null: [21, 7],
};

export function toSymbolKind(kind: SymbolKind, known: readonly ProtocolKind[] | undefined): ProtocolKind {
  const [usual, older] = SYMBOL_KINDS[kind];
  return older && !known?.includes(usual) ? older : usual;
}
