// What one version of a document's text says by itself, before any name is resolved.
import type { Document } from "../../../contract/language";
import { canonicalUri } from "../../../text/uri";
import { type Declaration, declarationsIn } from "../names/declarations";
import { needsIndex } from "../names/needs-index";
import type { SourceMode } from "../syntax/dialect";
import { readSourceFile, type SourceFile } from "../syntax/files/source-file";

export interface DocumentSyntax {
  /** It is canonical. */
  readonly uri: string;
  readonly file: SourceFile;
  readonly mode: SourceMode;
  readonly declarations: readonly Declaration[];
  /** Even a name that the document seems to settle may be hidden by one in another file. */
  readonly needsIndex: boolean;
}

export function documentSyntaxOf({ uri: given, text, settings }: Document): DocumentSyntax {
  const uri = canonicalUri(given);
  const file = readSourceFile(uri, text.toString());
  const { dialect, proposals } = settings.smalltalk;
  const chosen = dialect === "auto" ? { dialect: file.dialect, foreign: file.foreign } : { dialect };
  const mode: SourceMode = { ...chosen, proposals, doubled: file.format === "chunks" };
  return {
    uri,
    file,
    mode,
    declarations: declarationsIn(uri, file),
    needsIndex: !mode.foreign && file.units.some((unit) => needsIndex(unit, mode.dialect)),
  };
}
