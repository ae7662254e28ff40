// Where an error is pointed at: its cause, which may be in another definition or another file.
import type { ErrorResult } from "../core/result";
import type { Location } from "../core/span";
import { SourceText } from "../text/source-text";
import { relativePath } from "../text/uri";
import type { OpenDocument } from "../workspace/open-document";
import { code } from "./prose";

export const causeOf = ({ uri }: OpenDocument, error: ErrorResult): Location =>
  error.cause?.() ?? { uri, span: error.span };

/** "at line 3, column 7", after the name of the file if that is another one. */
export function describeLocation(document: OpenDocument, { uri, span, text }: Location): string {
  const isOwn = uri === document.uri;
  const source = isOwn ? document.text : text === undefined ? undefined : SourceText.of(text);
  const position = source?.positionAt(span.start);
  return [
    ...(isOwn ? [] : [`in ${code(relativePath(document.uri, uri))}`]),
    ...(position ? [`at line ${position.line + 1}, column ${position.character + 1}`] : []),
  ].join(" ");
}
