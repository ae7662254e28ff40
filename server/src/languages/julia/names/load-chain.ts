// Finds a document's include chain: the files that include it, and all that they and it include.
import type { Files, Reader } from "../../../contract/files";
import { grouped } from "../../../core/budget";
import { notebookOf, parentOf, relativePath } from "../../../text/uri";
import type { Chain } from "./chain";
import { mayName, MentionIndex, MENTIONS } from "./mentions";
import { includedUri, modelOf, SourceFile } from "./model";
import { entryFilesAbove, extensionsOf, type Package, packageOf } from "./package";
import { ANY_NAME } from "./summary";

const MAX_CHAIN_FILES = 2000;

const SOURCE: Reader<SourceFile> = {
  *read(uri, text) {
    return new SourceFile(uri, yield* modelOf(text), false);
  },
};

/** What a search needs to know of the document, or of a file that it has found. */
type Member = Pick<SourceFile, "uri" | "includedPaths">;

/** Whether a document can have other files at all. An untitled one has no folder to find them in. */
export const canHaveChain = (uri: string): boolean => parentOf(uri) !== undefined;

export class ChainLoader {
  /** All the documents of one workspace share it. */
  #mentions: MentionIndex | undefined;

  async load(files: Files, document: Member): Promise<Chain> {
    const index = await files.index(MENTIONS);
    if (this.#mentions?.source !== index) this.#mentions = new MentionIndex(index);
    const mentions = this.#mentions;
    const search = new ChainSearch(files, mentions, await packageOf(files, notebookOf(files.uri) ?? files.uri));
    return search.from(document);
  }
}

class ChainSearch {
  /** The document and the files found so far, by identity. A loop over it also visits those added meanwhile. */
  readonly #members = new Map<string, Member>();
  readonly #found: SourceFile[] = [];
  readonly #aliases = new Map<string, string>();
  readonly #listings = new Map<string, readonly string[]>();
  #gap: string | undefined;

  constructor(
    private readonly files: Files,
    private readonly mentions: MentionIndex,
    private readonly home: Package,
  ) {}

  async from(document: Member): Promise<Chain> {
    this.#members.set(await this.files.identify(document.uri), document);
    // Nothing can include a notebook's cell.
    if (notebookOf(document.uri) === undefined) {
      for (const [id, { uri }] of this.#members) await this.#addIncluders(uri, id);
    }
    const cells = this.files.otherCells();
    for (const cell of cells) await this.#addIncluded(cell);
    const extensions = await extensionsOf(
      this.files,
      this.home,
      [...this.#members.values()].map(({ uri }) => uri),
    );
    for (const extension of extensions) await this.#addIncluded(extension);
    for (const member of this.#members.values()) {
      for (const uri of this.#includedBy(member, this.#listings)) await this.#addIncluded(uri);
    }
    const { isBase } = this.home;
    return {
      files: this.#found,
      aliases: this.#aliases,
      listings: this.#listings,
      extensions,
      cells,
      isBase,
      gap: this.#gap,
    };
  }

  #includedBy({ uri: own, includedPaths }: Member, listings?: Map<string, readonly string[]>): string[] {
    return includedPaths.flatMap((path) => {
      const uri = includedUri(own, path);
      const listed =
        uri !== undefined && path.endsWith(ANY_NAME) ? this.mentions.filesIn(parentOf(uri) ?? "") : undefined;
      // A file that included itself would never end, so its loop must pass over it.
      const others = listed?.filter((each) => each !== own);
      if (others) listings?.set(uri as string, others);
      return others ?? uri ?? [];
    });
  }

  async #addIncluders(uri: string, id: string): Promise<void> {
    const candidates = this.mentions.mentioning(uri, id);
    for (const entry of entryFilesAbove(uri)) {
      const found = await this.files.read(entry, MENTIONS, this.home.folder);
      if (found.status === "read" && found.value && mayName(found.value, uri)) candidates.push(entry);
    }
    for (const candidate of candidates) {
      const candidateId = await this.files.identify(candidate);
      const file = this.#members.has(candidateId) ? undefined : await this.#read(candidate);
      if (file && (await this.#identitiesOf(this.#includedBy(file))).includes(id)) this.#add(candidateId, file);
    }
  }

  async #addIncluded(uri: string): Promise<void> {
    const id = await this.files.identify(uri);
    const member = this.#members.get(id);
    if (member) return member.uri === uri ? undefined : this.#addAlias(uri, member);
    const file = await this.#read(uri);
    if (file) this.#add(id, file);
  }

  /** Julia looks for an included file beside the name that it was given, and not beside what that name links to. */
  async #addAlias(uri: string, member: Member): Promise<void> {
    this.#aliases.set(uri, member.uri);
    const viaAlias = await this.#identitiesOf(this.#includedBy({ uri, includedPaths: member.includedPaths }));
    if (viaAlias.join() !== (await this.#identitiesOf(this.#includedBy(member))).join()) {
      this.#gap ??= `${this.#named(uri)} is a link that includes other files than its target does`;
    }
  }

  #add(id: string, file: SourceFile): void {
    this.#members.set(id, file);
    this.#found.push(file);
  }

  /** A file that is missing leaves no gap, but only a blind spot where it is included: a build may write it. */
  async #read(uri: string): Promise<SourceFile | undefined> {
    if (this.#found.length >= MAX_CHAIN_FILES) {
      this.#gap ??= `the include chain has more than ${grouped(MAX_CHAIN_FILES)} files`;
      return undefined;
    }
    const found = await this.files.read(uri, SOURCE, this.home.folder);
    if (found.status === "outside") this.#gap ??= `${this.#named(uri)} is outside the project, and so is not read`;
    if (found.status === "unreadable") this.#gap ??= `${this.#named(uri)} cannot be read`;
    return found.status === "read" ? found.value : undefined;
  }

  #identitiesOf(uris: readonly string[]): Promise<string[]> {
    return Promise.all(uris.map((uri) => this.files.identify(uri)));
  }

  #named(uri: string): string {
    const { uri: own } = this.files;
    return `\`${relativePath(notebookOf(own) ?? own, uri).replaceAll("`", "'")}\``;
  }
}
