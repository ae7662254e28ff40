// Reads the files that a document imports, through any number of others. It evaluates nothing.
import type { Files, Reader } from "../../../../contract/files";
import { grouped } from "../../../../core/budget";
import { relativePath, resolvePath } from "../../../../text/uri";
import type { Import } from "../../names/imports";
import { type Mode, MODE_NAMES } from "../../syntax/mode";

/** What one document reads in all, so that a project of any size leaves the process standing. */
export const MAX_FILES = 10_000;
export const MAX_LENGTH = 64 * 2 ** 20;
/** Of a longer cycle, a message names the two ends. */
const MAX_CHAIN = 10;

export type Wanted = Pick<Import, "path" | "isText">;

/** Where an import leads: the key of a file that was read, or why to none. */
export type Link = { readonly key: string } | { readonly failure: string };

export interface ModuleFile {
  /** Its real place. */
  readonly uri: string;
  readonly kind: Mode | "text";
  readonly text: string;
  /** By `linkKeyOf`. They form no cycle: the import that would close one has failed. */
  readonly links: ReadonlyMap<string, Link>;
}

export const linkKeyOf = ({ path, isText }: Wanted): string => `${isText ? "text" : "value"} ${path}`;

/** A file may be read both as text and for its value. */
export const fileKeyOf = (kind: ModuleFile["kind"], uri: string): string => `${kind} ${uri}`;

export const TEXT_READER: Reader<string> = {
  *read(_uri, text) {
    return text;
  },
};

/** The URI that an import names, if its path is of the kind that is allowed. */
export const targetOf = (importer: string, path: string): string | undefined =>
  /^\.\.?\//.test(path) ? resolvePath(importer, path) : undefined;

export const isMode = (id: string | undefined): id is Mode => id !== undefined && Object.hasOwn(MODE_NAMES, id);

export class ModuleLoader {
  /** By key. A file comes after those that it imports. */
  readonly loaded = new Map<string, ModuleFile>();
  /** The files whose imports are being read. Each imports the next. */
  readonly #open = new Set<string>();
  #length = 0;
  #count = 0;

  constructor(
    private readonly files: Files,
    private readonly importsReader: Reader<readonly Import[]>,
    /** The document's real place. */
    private readonly own: string,
  ) {}

  /** Reads all that the file at a real place imports. One at a time, so that a limit is always met at the same one. */
  async linksOf(uri: string, imports: readonly Wanted[]): Promise<Map<string, Link>> {
    const links = new Map<string, Link>();
    this.#open.add(uri);
    for (const wanted of imports) {
      if (!links.has(linkKeyOf(wanted))) links.set(linkKeyOf(wanted), await this.#follow(uri, wanted));
    }
    this.#open.delete(uri);
    return links;
  }

  async #follow(importer: string, { path, isText }: Wanted): Promise<Link> {
    const quoted = `\`${path}\``;
    if (!/^\.\.?\//.test(path)) {
      return { failure: `the path ${quoted} must start with \`./\` or \`../\`: nothing is searched for or downloaded` };
    }
    const uri = targetOf(importer, path);
    if (uri === undefined) return { failure: `${quoted} cannot be found, as this text is in no folder; save it first` };
    return this.read(uri, quoted, isText);
  }

  /** `quoted` is what messages call the file. */
  async read(uri: string, quoted: string, isText: boolean): Promise<Link> {
    const id = await this.files.identify(uri);
    if (isText ? id === this.own : this.#open.has(id)) return { failure: this.#cycleTo(id) };
    if (id === this.own) return { key: fileKeyOf("litera", id) };
    const limit = `as this run is past the limit of ${grouped(MAX_FILES)} files or ${MAX_LENGTH / 2 ** 20} MB`;
    if (this.#count > MAX_FILES || this.#length > MAX_LENGTH) return { failure: `${quoted} is not read, ${limit}` };

    const read = await this.files.readImport(uri, TEXT_READER);
    if (read.status === "missing" && !isText && !/\.[^./]+$/.test(uri)) {
      return { failure: `${WHY_NOT_READ.missing(quoted)}; a path needs its extension, such as \`.lit\`` };
    }
    if (read.status !== "read") return { failure: WHY_NOT_READ[read.status](quoted) };
    const kind = isText ? "text" : this.files.languageOf(uri, read.value);
    if (kind !== "text" && !isMode(kind)) {
      return { failure: `${quoted} is neither a \`.lit\` file nor JSON; to take its text, add \`as text\`` };
    }
    const key = fileKeyOf(kind, id);
    if (this.loaded.has(key)) return { key };
    this.#count++;
    this.#length += read.value.length;
    if (this.#count > MAX_FILES || this.#length > MAX_LENGTH) return { failure: `${quoted} is not read, ${limit}` };

    const imports = kind === "litera" ? await this.files.readImport(uri, this.importsReader) : undefined;
    const links = imports?.status === "read" ? await this.linksOf(id, imports.value) : new Map<string, Link>();
    this.loaded.set(key, { uri: id, kind, text: read.value, links });
    return { key };
  }

  #cycleTo(id: string): string {
    const open = [...this.#open];
    const chain = [...open.slice(Math.max(0, open.indexOf(id))), id];
    const names = chain.map((uri) => `\`${relativePath(this.own, uri)}\``);
    if (names.length > MAX_CHAIN) names.splice(MAX_CHAIN / 2, names.length - MAX_CHAIN, "…");
    return `the imports form a cycle: ${names.join(" → ")}`;
  }
}

const WHY_NOT_READ = {
  missing: (file: string) => `there is no file ${file}`,
  outside: (file: string) => `${file} lies outside the root, the one folder that imports may read`,
  unreadable: (file: string) =>
    `${file} cannot be read: it is no regular file, is too large, or is closed to this user`,
} as const;
