// Writes the path of an import, and keeps it right when files are renamed or moved.
import type { Edit } from "../../../contract/diagnostic";
import type { FileEdits, Move } from "../../../contract/editing";
import type { Files } from "../../../contract/files";
import { finishWithPauses, type Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { SourceText } from "../../../text/source-text";
import { childOf, extensionOf, foldersAbove, nameOf, parentOf, relativePath } from "../../../text/uri";
import type { LinkerOptions } from "../evaluation/modules/linker";
import { targetOf, TEXT_READER } from "../evaluation/modules/load";
import { importNodesIn } from "../names/imports";
import { SyntaxTree } from "../syntax/tree";

/** The path by which the file at one real place imports another. Undefined if none leads there. */
export function importPath(importer: string, target: string): string | undefined {
  const relative = relativePath(importer, target);
  const path = relative.startsWith("../") ? relative : `./${relative}`;
  return targetOf(importer, path) === target ? path : undefined;
}

/** A text as it is written between two of `quote`. */
export function escapedFor(quote: string, text: string): string {
  const inner = JSON.stringify(text).slice(1, -1);
  return quote === "'" ? inner.replaceAll("'", "\\'") : inner;
}

export interface MoveContext {
  readonly reader: LinkerOptions["reader"];
  readonly grammar: Grammar;
  readonly pause: () => Promise<void>;
}

/** See `LanguageService.editsForMoves`. */
export async function editsForMoves(moves: readonly Move[], files: Files, context: MoveContext): Promise<FileEdits[]> {
  const { reader, grammar, pause } = context;
  // To move a link is not to move what it leads to, so only the folders above a name are resolved.
  const placeOf = async (uri: string): Promise<string> => {
    const folder = parentOf(uri);
    return folder === undefined ? uri : childOf(await files.identify(folder), nameOf(uri));
  };
  const destinations = new Map<string, string>();
  for (const { from, to } of moves) destinations.set(await placeOf(from), await placeOf(to));
  const moved = (uri: string): string | undefined => {
    const from = [uri, ...foldersAbove(uri).map((folder) => folder.slice(0, -1))].find((each) =>
      destinations.has(each),
    );
    return from && `${destinations.get(from)}${uri.slice(from.length)}`;
  };
  /** Undefined if the path is still right after the moves. */
  const newPath = async (importer: string, path: string): Promise<string | undefined> => {
    const named = targetOf(importer, path);
    const target = named && (moved(named) ?? moved(await placeOf(named)) ?? named);
    const from = moved(importer) ?? importer;
    return !target || targetOf(from, path) === target ? undefined : importPath(from, target);
  };

  const edited = new Map<string, FileEdits>();
  const sources = moves.map(({ from }) => from).filter((uri) => reader.extensions.includes(extensionOf(uri)));
  for (const uri of [...(await files.index(reader)).keys(), ...sources]) {
    const id = await files.identify(uri);
    const imports = edited.has(id) ? undefined : await files.read(uri, reader);
    const paths = new Map<string, string>();
    for (const { path } of imports?.status === "read" ? (imports.value ?? []) : []) {
      const changed = await newPath(id, path);
      if (changed !== undefined) paths.set(path, changed);
    }
    const source = paths.size > 0 ? await files.read(uri, TEXT_READER) : undefined;
    if (source?.status !== "read") continue;
    const text = new SourceText(source.value);
    const edits = await finishWithPauses(pathEdits(new SyntaxTree(text, "litera", grammar), paths), pause);
    edited.set(id, { uri: await files.openedAs(uri), text, edits });
  }
  return [...edited.values()];
}

function* pathEdits(tree: SyntaxTree, paths: ReadonlyMap<string, string>): Work<Edit[]> {
  return (yield* importNodesIn(tree)).flatMap(({ path: { start, end, value } }) => {
    const path = paths.get(value);
    if (path === undefined) return [];
    return { span: { start: start + 1, end: end - 1 }, text: escapedFor(tree.text.slice(start, start + 1), path) };
  });
}
