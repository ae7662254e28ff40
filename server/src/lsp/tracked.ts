import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { OpenDocument } from "../workspace/open-document";
import { SourceText } from "../text/source-text";

/** Editors escape URIs differently. Inside the server, each file has one. */
export function canonical(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

/** A document that the client has opened. Its text follows the client's at once; its analysis may come later. */
export class Tracked {
  /** As the client spells it. */
  readonly uri: string;
  readonly languageId: string;
  readonly text: SourceText;
  version: number;
  /** Goes up whenever work in progress on the document becomes stale. */
  revision = 0;
  /** Undefined if the document is in no language that is switched on. */
  document: OpenDocument | undefined;
  /** Set while its language and settings are being loaded. */
  loading: Promise<void> | undefined;

  constructor({ uri, languageId, version, text }: TextDocumentItem) {
    this.uri = uri;
    this.languageId = languageId;
    this.version = version;
    this.text = new SourceText(text);
  }

  change(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.version = version;
    this.revision++;
    for (const change of changes) {
      const span =
        "range" in change && change.range ? this.text.spanOf(change.range) : { start: 0, end: this.text.length };
      if (this.document) this.document.edit(span, change.text);
      else this.text.replace(span, change.text);
    }
  }

  adopt(document: OpenDocument | undefined): void {
    if (this.document) this.revision++;
    this.document?.close();
    this.document = document;
  }
}
