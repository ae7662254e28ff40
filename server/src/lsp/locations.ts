// Turns a place in any file into the protocol's terms.
import type * as lsp from "vscode-languageserver";
import type { Location } from "../core/span";
import { SourceText } from "../text/source-text";
import type { Session } from "./session";

/** Call it in the same turn that found the location: an open document may change before the next. */
export function toLocation(session: Session, location: Location): lsp.Location | Promise<lsp.Location | null> {
  const open = session.find(location.uri);
  return open ? { uri: open.uri, range: open.text.rangeOf(location.span) } : inClosedFile(session, location);
}

async function inClosedFile({ workspace }: Session, { uri, span, text }: Location): Promise<lsp.Location | null> {
  const source = text ?? (await workspace.store.textOf(uri));
  return source === undefined ? null : { uri, range: SourceText.of(source).rangeOf(span) };
}
