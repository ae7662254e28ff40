// What one version of a document's text says by itself, before any name is resolved.
import type { Document } from "../../../contract/language";
import { canonicalUri } from "../../../text/uri";
import type { Declaration } from "../names/declaration";
import { needsIndex } from "../names/needs-index";
import { declarationsIn } from "../names/read-declarations";
import { codeOf, type FileCode } from "../names/read-methods";
import type { SourceMode, Target } from "../syntax/dialect";
import { readSourceFile, type SourceFile } from "../syntax/files/source-file";

export interface DocumentSyntax {
  /** It is canonical. */
  readonly uri: string;
  readonly file: SourceFile;
  readonly mode: SourceMode;
  readonly declarations: readonly Declaration[];
  readonly code: FileCode;
  /** Even a name that the document seems to settle may be hidden by one in another file. */
  readonly needsIndex: boolean;
  /** Neither its text nor a setting settles which Smalltalk it is for. */
  readonly needsRepository: boolean;
}

/** `repository` is what the folders around the document show. */
export function documentSyntaxOf({ uri: given, text, settings }: Document, repository: Target): DocumentSyntax {
  const uri = canonicalUri(given);
  const { dialect, proposals } = settings.smalltalk;
  const file = readSourceFile(uri, text.toString(), dialect === "auto" ? repository : {});
  const target = dialect === "auto" ? file.target : { dialect };
  const mode: SourceMode = { ...target, proposals, doubled: file.format === "chunks", isOldSqueak: file.isOldSqueak };
  return {
    uri,
    file,
    mode,
    declarations: declarationsIn(uri, file),
    code: codeOf({ ...file, target }),
    needsIndex: file.units.some((unit) => needsIndex(unit, mode.dialect)),
    needsRepository: dialect === "auto" && file.isTargetOpen,
  };
}
