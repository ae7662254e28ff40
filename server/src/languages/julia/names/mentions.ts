// Which files may include which. Parsing a whole workspace would be slow, so this only looks for file names in strings.
import type { Index, IndexReader } from "../../../contract/files";
import { append } from "../../../core/lists";
import { foldersAbove, nameOf, parentOf } from "../../../text/uri";
import { ANY_NAME } from "./summary";

/** The keys of the file names that a file has in strings, if it includes anything. */
export type Mentions = ReadonlySet<string>;

/** A string that names a Julia file, or the last string in a call of `include`. */
const PATH = /"([^"\n]{1,300}?\.jl)"|"(?<=\binclude\([^\n)]{0,300}")([^"\n]{1,300})"(?=\))/gi;
/** A call of `include` whose path may name no file as it is written. */
const COMPUTED = /\binclude\b(?!\("[^"$\n]*"\))/;
/** How far above a file one that computes its path is looked for. */
const MAX_FOLDERS_UP = 3;
const NONE: Mentions = new Set();

/** The last word of a path. Some file systems ignore case, so this does too. */
const keyOf = (path: string): string => path.replace(/^.*[\s/\\]/s, "").toLowerCase();

export const mayName = (mentions: Mentions, uri: string): boolean =>
  mentions.has(keyOf(nameOf(uri))) || mentions.has(ANY_NAME);

export const MENTIONS: IndexReader<Mentions> = {
  extensions: [".jl"],
  isSame: (a, b) => a.size === b.size && [...a].every((key) => b.has(key)),
  *read(_uri, text) {
    if (!text.includes("include")) return NONE;
    // A key is copied, since a slice would keep the whole text in memory.
    const keys = new Set([...text.matchAll(PATH)].map((match) => structuredClone(keyOf(match[1] ?? match[2] ?? ""))));
    return COMPUTED.test(text) ? keys.add(ANY_NAME) : keys;
  },
};

/** The workspace's mentions, turned round. */
export class MentionIndex {
  readonly #inFolder = new Map<string, string[]>();
  /** A file that computes a path is listed under its own folder. */
  readonly #mentioning = new Map<string, string[]>();
  /** By a file's identity, the links that lead to it. */
  readonly #links = new Map<string, string[]>();

  constructor(readonly source: Index<Mentions>) {
    for (const [uri, { id, value }] of source) {
      if (id !== uri) append(this.#links, id, uri);
      const folder = parentOf(uri) ?? "";
      append(this.#inFolder, folder, uri);
      for (const key of value) append(this.#mentioning, key === ANY_NAME ? folder : key, uri);
    }
  }

  /** The files that mention any name of the file at `uri`, whose identity is `id`. */
  mentioning(uri: string, id: string): string[] {
    const keys = new Set([uri, id, ...(this.#links.get(id) ?? [])].map((each) => keyOf(nameOf(each))));
    return [...keys, ...foldersAbove(uri).slice(0, MAX_FOLDERS_UP)].flatMap((key) => this.#mentioning.get(key) ?? []);
  }

  /** The Julia files of a folder. Undefined if it has none that the workspace knows of. */
  filesIn(folder: string): readonly string[] | undefined {
    return this.#inFolder.get(folder);
  }
}
