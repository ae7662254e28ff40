// Keeps the paths in files right when a file or folder is renamed or moved.
import type { WorkspaceEdit } from "vscode-languageserver";
import type { FileEdits, Move } from "../../contract/editing";
import type { Files, RequestFiles } from "../../contract/files";
import { canonicalUri } from "../../text/uri";
import type { Handler } from "../handler";
import { toWorkspaceEdit } from "../to-protocol";

const withoutSlash = (uri: string): string => canonicalUri(uri).replace(/\/$/, "");

export const handleFileMoves: Handler = (session) => {
  const { connection, workspace } = session;

  async function editsFor(moves: readonly Move[], files: Files): Promise<FileEdits[]> {
    const found: FileEdits[][] = [];
    for (const language of workspace.languages.filter(({ followsMoves }) => followsMoves)) {
      found.push((await (await workspace.serviceOf(language)).editsForMoves?.(moves, files)) ?? []);
    }
    return found.flat();
  }

  connection.workspace.onWillRenameFiles(({ files: renamed }) => {
    const moves = renamed.map(({ oldUri, newUri }) => ({ from: withoutSlash(oldUri), to: withoutSlash(newUri) }));
    const ask = (files: RequestFiles): WorkspaceEdit | null => {
      const edits = files.get({ key: "moves", load: (all) => editsFor(moves, all) });
      return edits?.length ? toWorkspaceEdit(session, edits) : null;
    };
    return moves[0] ? workspace.withFiles(moves[0].from, ask, true) : null;
  });
  // A path may lead to a file of any kind.
  return { workspace: { fileOperations: { willRename: { filters: [{ pattern: { glob: "**/*" } }] } } } };
};
