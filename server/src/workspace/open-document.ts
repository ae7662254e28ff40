// A document with its analysis: what every feature takes.
import type { Analysis } from "../contract/analysis";
import type { Files } from "../contract/files";
import type { Document, Language, LanguageService } from "../contract/language";
import { refusalOf, refusedAnalysis } from "../contract/limits";
import type { Settings } from "../contract/settings";
import type { Span } from "../core/span";
import { finish } from "../core/work";
import type { SourceText } from "../text/source-text";
import { canonicalUri } from "../text/uri";
import type { Dependant } from "./dependant";
import { DependencyLoader } from "./dependency-loader";

export class OpenDocument {
  readonly uri: string;
  readonly text: SourceText;
  readonly settings: Settings;
  readonly strayByte: number | undefined;
  #analysis: Analysis | undefined;
  #loader: DependencyLoader | undefined;
  #refused = false;

  constructor(
    readonly language: Language,
    private readonly service: LanguageService,
    private readonly document: Document,
    /** Without it, the document has no access to other files. */
    private readonly filesFor?: (dependant: Dependant) => Files,
  ) {
    ({ uri: this.uri, text: this.text, settings: this.settings, strayByte: this.strayByte } = document);
  }

  get analysis(): Analysis {
    if (!this.#analysis) {
      const refusal = refusalOf(this.text);
      this.#refused = refusal !== undefined;
      this.#analysis = refusal ? refusedAnalysis(this.language.id, refusal) : this.service.open(this.document);
    }
    return this.#analysis;
  }

  /** Undefined if the document's language reads no other files. */
  get loader(): DependencyLoader | undefined {
    const { dependencies } = this.analysis;
    if (!dependencies || !this.filesFor) return undefined;
    return (this.#loader ??= new DependencyLoader(canonicalUri(this.uri), dependencies, this.filesFor));
  }

  /** Reads the other files that the text needs, however long that takes. */
  async loadDependencies(): Promise<void> {
    const { loader } = this;
    if (!loader) return;
    finish(loader.update());
    await loader.load();
  }

  /** The same document with another text. It reads no other files. */
  withText(text: SourceText): OpenDocument {
    return new OpenDocument(this.language, this.service, { ...this.document, text });
  }

  edit(span: Span, replacement: string): void {
    const change = this.text.replace(span, replacement);
    if (this.#refused || refusalOf(this.text)) this.close();
    else this.#analysis?.edited(change);
  }

  /** Forgets all that is known of the text. It is analysed afresh if anything more is asked. */
  close(): void {
    this.#loader?.release();
    this.#analysis = this.#loader = undefined;
  }
}
