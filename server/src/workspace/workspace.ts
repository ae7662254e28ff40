import type { Document, Host, Language, LanguageService } from "../contract/language";
import { OpenDocument } from "./open-document";

/** How much of a text is looked at to tell whether it is another language's. */
const HEAD = 4096;

export const extensionOf = (uri: string): string => /\.[^./\\]*$/.exec(uri)?.[0].toLowerCase() ?? "";

/** Picks each document's language, and starts a language when its first document is opened. */
export class Workspace {
  readonly #services = new Map<Language, Promise<LanguageService>>();
  readonly #started: LanguageService[] = [];

  constructor(
    readonly languages: readonly Language[],
    readonly host: Host,
  ) {}

  get extensions(): string[] {
    return this.languages.flatMap((language) => language.extensions);
  }

  named(name: string): Language | undefined {
    const id = name.toLowerCase();
    return this.languages.find((language) => language.id === id || language.aliases.includes(id));
  }

  /** By the editor's name for the language, then by the file's name. */
  detect(uri: string, text: { slice(start: number, end: number): string }, editorName = ""): Language | undefined {
    const extension = extensionOf(uri);
    const usual = this.languages.find((language) => language.extensions.includes(extension));
    const language = this.named(editorName) ?? usual;
    if (language !== usual) return language;
    if (language?.isForeign?.(uri, text.slice(0, HEAD))) return undefined;
    return this.languages.find((other) => other.claims?.(uri)) ?? language;
  }

  async open(language: Language, document: Document): Promise<OpenDocument> {
    let service = this.#services.get(language);
    if (!service) {
      service = language.start(this.host).then((started) => {
        this.#started.push(started);
        return started;
      });
      this.#services.set(language, service);
    }
    return new OpenDocument(language, await service, document);
  }

  fileChanged(uri: string): void {
    for (const service of this.#started) service.fileChanged?.(uri);
  }
}
