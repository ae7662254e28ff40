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
import { DocumentSchemas } from "./schemas/document-schemas";
import type { SchemaLibrary } from "./schemas/library";

/** How a document reaches other files. */
export interface Access {
  readonly filesFor: (dependant: Dependant) => Files;
  readonly library: SchemaLibrary;
  /** Reads the variant of its language that has comments and last commas, for a schema that allows those. */
  readonly lenientService: LanguageService | undefined;
}

export class OpenDocument {
  readonly uri: string;
  readonly text: SourceText;
  readonly settings: Settings;
  readonly strayByte: number | undefined;
  #analysis: Analysis | undefined;
  #loader: DependencyLoader | undefined;
  #refused = false;
  /** Undefined for a document that has no access to other files. */
  readonly schemas: DocumentSchemas | undefined;
  #schemaLoader: DependencyLoader | undefined;
  #service: LanguageService;

  constructor(
    readonly language: Language,
    service: LanguageService,
    private readonly document: Document,
    /** Without it, the document has no access to other files. */
    private readonly access?: Access,
  ) {
    this.#service = service;
    this.schemas =
      access &&
      new DocumentSchemas(
        access.library,
        document,
        language,
        () => this.analysis,
        () => this.#loader?.loaded,
        (isLenient) => this.#readWith((isLenient && access.lenientService) || service),
      );
    ({ uri: this.uri, text: this.text, settings: this.settings, strayByte: this.strayByte } = document);
  }

  get analysis(): Analysis {
    if (!this.#analysis) {
      const refusal = refusalOf(this.text);
      this.#refused = refusal !== undefined;
      this.#analysis = refusal ? refusedAnalysis(this.language.id, refusal) : this.#service.open(this.document);
    }
    return this.#analysis;
  }

  /** Undefined if the document's language reads no other files. */
  get loader(): DependencyLoader | undefined {
    const { dependencies } = this.analysis;
    if (!dependencies || !this.access) return undefined;
    return (this.#loader ??= new DependencyLoader(canonicalUri(this.uri), dependencies, this.access.filesFor));
  }

  /** In the order in which to load them: which schema applies may depend on what the text imports. */
  get loaders(): DependencyLoader[] {
    // A file may be its own schema, so its own edits count.
    this.#schemaLoader ??= this.schemas && new DependencyLoader(undefined, this.schemas, (dependant) => dependant);
    return [this.loader, this.#schemaLoader].filter((loader) => loader !== undefined);
  }

  /** Reads the other files that the text needs, however long that takes. */
  async loadDependencies(): Promise<void> {
    for (const loader of this.loaders) {
      finish(loader.update());
      await loader.load();
    }
  }

  /** The same document with another text. It reads no other files. */
  withText(text: SourceText): OpenDocument {
    return new OpenDocument(this.language, this.#service, { ...this.document, text });
  }

  edit(span: Span, replacement: string): void {
    const change = this.text.replace(span, replacement);
    if (this.#refused || refusalOf(this.text)) this.close();
    else this.#analysis?.edited(change);
  }

  /** Forgets all that is known of the text. It is analysed afresh if anything more is asked. */
  close(): void {
    this.#loader?.release();
    this.#schemaLoader?.release();
    this.#analysis = this.#loader = this.#schemaLoader = undefined;
    this.schemas?.use(undefined);
  }

  /** Only a language that reads no other files has a lenient variant, so no loader is lost. */
  #readWith(service: LanguageService): void {
    if (service !== this.#service) this.#analysis = undefined;
    this.#service = service;
  }
}
