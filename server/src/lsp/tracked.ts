// A document that the client has opened. Its text follows the client's at once; its analysis may come later.
import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import type { Settings } from "../contract/settings";
import { SourceText } from "../text/source-text";
import { canonicalUri } from "../text/uri";
import type { Dependant } from "../workspace/dependant";
import type { DependencyLoader } from "../workspace/dependency-loader";
import type { OpenDocument } from "../workspace/open-document";

export class Tracked {
  /** As the client spells it. */
  readonly uri: string;
  readonly canonicalUri: string;
  readonly languageId: string;
  readonly text: SourceText;
  version: number;
  /** Goes up when the text is changed or closed. */
  edits = 0;
  /** Goes up when settings or other files may have changed its results. */
  refreshes = 0;
  wasAnswered = false;
  isClosed = false;
  settings: Settings | undefined;
  /** Undefined if the document is in no language that is switched on. */
  document: OpenDocument | undefined;
  /** Those of `document`, once a request has needed them. */
  loaders: readonly DependencyLoader[] = [];
  /** Set while its language and settings are being loaded. */
  loading: Promise<void> | undefined;
  #settingsFiles: Dependant | undefined;

  constructor({ uri, languageId, version, text }: TextDocumentItem) {
    this.uri = uri;
    this.canonicalUri = canonicalUri(uri);
    this.languageId = languageId;
    this.version = version;
    this.text = new SourceText(text);
  }

  /** The reads that its results rest on. */
  get dependants(): Dependant[] {
    return [this.#settingsFiles, ...this.loaders.map(({ dependant }) => dependant)].filter(
      (dependant) => dependant !== undefined,
    );
  }

  change(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.version = version;
    this.edits++;
    for (const change of changes) {
      const span =
        "range" in change && change.range ? this.text.spanOf(change.range) : { start: 0, end: this.text.length };
      if (this.document) this.document.edit(span, change.text);
      else this.text.replace(span, change.text);
    }
  }

  /** Takes the reads that found its settings, in place of the earlier ones. */
  followSettings(dependant: Dependant): void {
    this.#settingsFiles?.release();
    this.#settingsFiles = dependant;
    if (this.isClosed) dependant.release();
  }

  adopt(document: OpenDocument | undefined, settings: Settings | undefined): void {
    this.document?.close();
    this.document = document;
    this.settings = settings;
    this.loaders = [];
  }

  close(): void {
    this.isClosed = true;
    this.edits++;
    this.#settingsFiles?.release();
    this.adopt(undefined, undefined);
  }
}
