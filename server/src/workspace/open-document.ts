import type { Analysis } from "../contract/analysis";
import type { Document, Language, LanguageService } from "../contract/language";
import { refusalOf, refusedAnalysis } from "../contract/limits";
import type { Settings } from "../contract/settings";
import type { Span } from "../core/span";
import type { SourceText } from "../text/source-text";

/** A document with its analysis: what every feature takes. */
export class OpenDocument {
  readonly uri: string;
  readonly text: SourceText;
  readonly settings: Settings;
  #analysis: Analysis | undefined;
  #refused = false;

  constructor(
    readonly language: Language,
    private readonly service: LanguageService,
    private readonly document: Document,
  ) {
    ({ uri: this.uri, text: this.text, settings: this.settings } = document);
  }

  get analysis(): Analysis {
    if (!this.#analysis) {
      const refusal = refusalOf(this.text);
      this.#refused = refusal !== undefined;
      this.#analysis = refusal ? refusedAnalysis(this.language.id, refusal) : this.service.open(this.document);
    }
    return this.#analysis;
  }

  edit(span: Span, replacement: string): void {
    const change = this.text.replace(span, replacement);
    if (this.#refused || refusalOf(this.text)) this.close();
    else this.#analysis?.edited(change);
  }

  /** Forgets all that is known of the text. It is analysed afresh if anything more is asked. */
  close(): void {
    this.#analysis?.close?.();
    this.#analysis = undefined;
  }
}
