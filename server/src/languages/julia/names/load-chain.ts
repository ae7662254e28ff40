// Finds a document's include chain: the files that include it, and all that they and it include.
import type { Files, Reader } from "../../../contract/files";
import { grouped } from "../../../core/budget";
import type { Work } from "../../../core/work";
import { notebookOf, parentOf, relativePath } from "../../../text/uri";
import { type Chain, NO_FILES } from "./chain";
import { mayName, MentionIndex, MENTIONS } from "./mentions";
import { includedUri, type Inclusion, type Model, modelOf, SourceFile } from "./model";
import { entryFilesAbove, extensionsOf, type Package, packageOf } from "./package";
import { ANY_NAME } from "./summary";

const MAX_CHAIN_FILES = 2000;
const TOO_LONG = `the include chain has more than ${grouped(MAX_CHAIN_FILES)} files`;

/** A command holds the trees of this much source, which take some sixty times as much memory. */
const MAX_HELD_LENGTH = 3_000_000;

const SUMMARY: Reader<SourceFile> = {
  *read(uri, text) {
    return new SourceFile(uri, yield* modelOf(text), "once needed");
  },
};

/** A command often goes on to the other files of a chain, so this holds the models that it has made last. */
class CommandReader implements Reader<SourceFile> {
  readonly #held: Model[] = [];
  #length = 0;

  *read(uri: string, text: string): Work<SourceFile> {
    const model = yield* modelOf(text);
    this.#held.push(model);
    this.#length += text.length;
    while (this.#length > MAX_HELD_LENGTH) this.#length -= (this.#held.shift() as Model).tree.text.length;
    return new SourceFile(uri, model, "weakly");
  }
}

/** What a search needs to know of the document, or of a file that it has found. */
interface Member {
  readonly uri: string;
  readonly includes: readonly Pick<Inclusion, "path" | "uri">[];
}

/** Whether a document can have other files at all. An untitled one has no folder to find them in. */
export const canHaveChain = (uri: string): boolean => parentOf(uri) !== undefined;

export class ChainLoader {
  /** All the documents of one workspace share it. */
  #mentions: MentionIndex | undefined;
  /** The chain that a command loaded last, for the next of its files that it opens. */
  #shared: { readonly key: string; readonly chain: Chain; readonly byUri: ReadonlyMap<string, SourceFile> } | undefined;

  readonly #reader = new CommandReader();
  readonly #tooLong = new Set<string>();

  /** The file of the shared chain that has just this text, if one has. */
  sharedFile(uri: string, text: string): SourceFile | undefined {
    const file = this.#shared?.byUri.get(uri);
    return file?.text === text ? file : undefined;
  }

  async load(files: Files, document: Member): Promise<Chain> {
    const index = await files.index(MENTIONS);
    if (this.#mentions?.source !== index) this.#mentions = new MentionIndex(index);
    const mentions = this.#mentions;
    const home = await packageOf(files, notebookOf(files.uri) ?? files.uri);
    const scope = await files.fixedScope();
    const search = new ChainSearch(files, mentions, home, scope === undefined ? SUMMARY : this.#reader);
    const entries = await search.upFrom(document);
    if (scope === undefined) return search.down();

    // All else is what the entries include, so the same entries lead to the same chain.
    const key = JSON.stringify([scope, home, entries]);
    const isSame = (file: SourceFile | undefined): file is SourceFile =>
      file?.includes.length === document.includes.length &&
      file.includes.every(({ path }, index) => path === document.includes[index]?.path);
    if (entries && this.#shared?.key === key && isSame(this.#shared.byUri.get(document.uri))) return this.#shared.chain;
    // So long a chain leaves every name unknown, and its first files would only be gone through again and again.
    const tooLong = { ...NO_FILES, isBase: home.isBase, gap: TOO_LONG };
    if (entries && this.#tooLong.has(key)) return tooLong;
    const chain = await search.down();
    if (chain.gap === TOO_LONG) {
      this.#tooLong.add(key);
      return tooLong;
    }
    const canShare = chain.files.length > 0 && chain.gap === undefined && chain.aliases.size === 0;
    const own = canShare ? await search.read(document.uri) : undefined;
    return isSame(own) ? this.#share(key, { ...chain, files: [own, ...chain.files] }) : chain;
  }

  #share(key: string, chain: Chain): Chain {
    this.#shared = { key, chain, byUri: new Map(chain.files.map((file) => [file.uri, file])) };
    return chain;
  }
}

class ChainSearch {
  /** The document and the files found so far, by identity. A loop over it also visits those added meanwhile. */
  readonly #members = new Map<string, Member>();
  readonly #found: SourceFile[] = [];
  readonly #aliases = new Map<string, string>();
  readonly #listings = new Map<string, readonly string[]>();
  #extensions: readonly string[] = [];
  #gap: string | undefined;

  constructor(
    private readonly files: Files,
    private readonly mentions: MentionIndex,
    private readonly home: Package,
    private readonly reader: Reader<SourceFile>,
  ) {}

  /** Finds the files that include the document. Answers the outermost, and the extensions, unless one cannot be read. */
  async upFrom(document: Member): Promise<string[] | undefined> {
    this.#members.set(await this.files.identify(document.uri), document);
    // Nothing can include a notebook's cell.
    if (notebookOf(document.uri) !== undefined) return undefined;
    const outermost: string[] = [];
    for (const [id, { uri }] of this.#members) {
      const { size } = this.#members;
      await this.#addIncluders(uri, id);
      if (this.#members.size === size) outermost.push(uri);
    }
    const uris = [...this.#members.values()].map(({ uri }) => uri);
    this.#extensions = await extensionsOf(this.files, this.home, uris);
    return this.#gap === undefined ? [...outermost.sort(), ...this.#extensions] : undefined;
  }

  /** Adds all that the files so far include. */
  async down(): Promise<Chain> {
    const cells = this.files.otherCells();
    const extensions = this.#extensions;
    for (const uri of [...cells, ...extensions]) await this.#addIncluded(uri);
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

  #includedBy({ uri: own, includes }: Member, listings?: Map<string, readonly string[]>): string[] {
    return includes.flatMap(({ path, uri }) => {
      if (uri === "") return [];
      const listed = path.endsWith(ANY_NAME) ? this.mentions.filesIn(parentOf(uri) ?? "") : undefined;
      // A file that included itself would never end, so its loop must pass over it.
      const others = listed?.filter((each) => each !== own);
      if (others) listings?.set(uri, others);
      return others ?? uri;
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
      const file = this.#members.has(candidateId) ? undefined : await this.read(candidate);
      if (!file) continue;
      if (file.names(uri) || (await this.#identitiesOf(this.#includedBy(file))).includes(id))
        this.#add(candidateId, file);
    }
  }

  async #addIncluded(uri: string): Promise<void> {
    const id = await this.files.identify(uri);
    const member = this.#members.get(id);
    if (member) return member.uri === uri ? undefined : this.#addAlias(uri, member);
    const file = await this.read(uri);
    if (file) this.#add(id, file);
  }

  /** Julia looks for an included file beside the name that it was given, and not beside what that name links to. */
  async #addAlias(uri: string, member: Member): Promise<void> {
    this.#aliases.set(uri, member.uri);
    const includes = member.includes.map(({ path }) => ({ path, uri: includedUri(uri, path) }));
    const viaAlias = await this.#identitiesOf(this.#includedBy({ uri, includes }));
    if (viaAlias.join() !== (await this.#identitiesOf(this.#includedBy(member))).join()) {
      this.#gap ??= `${this.#named(uri)} is a link that includes other files than its target does`;
    }
  }

  #add(id: string, file: SourceFile): void {
    this.#members.set(id, file);
    this.#found.push(file);
  }

  /** A file that is missing leaves no gap, but only a blind spot where it is included: a build may write it. */
  async read(uri: string): Promise<SourceFile | undefined> {
    if (this.#found.length >= MAX_CHAIN_FILES) {
      this.#gap ??= TOO_LONG;
      return undefined;
    }
    const found = await this.files.read(uri, this.reader, this.home.folder);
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
