// The file and text that a place is in, for the command line and the API.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Location } from "../core/span";
import { SourceText } from "../text/source-text";
import { readText } from "./files";

export interface FileText {
  readonly path: string | undefined;
  readonly text: SourceText;
}

/** `own`, unless `file` is another than the document. Undefined if that can no longer be read. */
export function fileTextOf(
  file: Omit<Location, "span"> | undefined,
  own: FileText & { readonly uri: string },
): FileText | undefined {
  if (!file || file.uri === own.uri) return own;
  try {
    const path = fileURLToPath(file.uri);
    return { path: relative("", path), text: SourceText.of(file.text ?? readText(path).text) };
  } catch {
    return undefined;
  }
}
