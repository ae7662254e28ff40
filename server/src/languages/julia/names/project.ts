import type { Host } from "../../../contract/language";
import type { Work } from "../../../core/work";
import { modelOf, SourceFile } from "./model";
import type { FileSummary } from "./summary";

/** The other files that share a file's modules. */
export interface Chain {
  readonly files: readonly SourceFile[];
  /** The file is one of Base's own, whose definitions are the built-ins. */
  readonly isBase: boolean;
}

const MAX_CHAIN = 2000;
const MAX_FOLDERS_UP = 5;
const FILE_NAME = /[^\s"/\\]+\.jl(?=")/gi;

/** Editors differ in which characters of a URI they escape. */
export function canonical(uri: string): string {
  try {
    return decodeURIComponent(uri).replace(/^file:\/\/\/[A-Z]:/, (drive) => drive.toLowerCase());
  } catch {
    return uri;
  }
}

/** The URI of a path that is relative to the file at `base`. */
export function resolved(base: string, path: string): string | undefined {
  const escaped = path
    .replace(/\p{Cs}/gu, "")
    .split(/[/\\]/)
    .map(encodeURIComponent)
    .join("/");
  return URL.canParse(escaped, base) ? new URL(escaped, base).href : undefined;
}

export const includesOf = (uri: string, summary: FileSummary): string[] =>
  summary.modules.flatMap(({ includes }) => includes.flatMap((path) => resolved(uri, path) ?? []));

const fileName = (uri: string): string => canonical(uri).replace(/^.*\//, "");

/** Reads the workspace's Julia files through the host, once each until it changes. */
export class Project {
  readonly #files = new Map<string, Promise<SourceFile | undefined>>();
  /** For each file, the file names that it has in strings, if it includes anything. */
  readonly #mentions = new Map<string, Promise<ReadonlySet<string>>>();
  #index: Promise<Map<string, string[]>> | undefined;
  #listing: Promise<string[]> | undefined;
  /** Files that may be new since the workspace was listed, which is done once. */
  readonly #changed = new Set<string>();

  constructor(private readonly host: Host) {}

  forget(uri: string): void {
    this.#files.delete(canonical(uri));
    this.#mentions.delete(canonical(uri));
    this.#changed.add(uri);
    this.#index = undefined;
  }

  async run<T>(work: Work<T>): Promise<T> {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      await this.host.pause();
    }
  }

  /** The files that include this one, and all that they and it include. */
  async chainOf(uri: string, includes: readonly string[]): Promise<Chain> {
    const seen = new Set([canonical(uri)]);
    const files: SourceFile[] = [];
    const add = (file: SourceFile | undefined): void => {
      if (!file || seen.has(canonical(file.uri)) || files.length >= MAX_CHAIN) return;
      seen.add(canonical(file.uri));
      files.push(file);
    };
    (await this.#includersOf(uri)).forEach(add);
    for (const file of files) (await this.#includersOf(file.uri)).forEach(add);
    const addAll = async (uris: readonly string[]): Promise<void> => {
      for (const other of uris) if (!seen.has(canonical(other))) add(await this.#file(other));
    };
    await addAll(includes);
    for (const file of files) await addAll(includesOf(file.uri, file.summary));
    return { files, isBase: await this.#isBase(uri) };
  }

  async #isBase(uri: string): Promise<boolean> {
    const folder = /^.*\/base\//.exec(uri)?.[0];
    return folder !== undefined && (await this.#mentionsIn(`${folder}Base.jl`)).has("abstractarraymath.jl");
  }

  #file(uri: string): Promise<SourceFile | undefined> {
    return remembered(this.#files, uri, async () => {
      const text = await this.host.readFile(uri);
      await this.host.pause();
      return text === undefined ? undefined : new SourceFile(uri, await this.run(modelOf(text)), false);
    });
  }

  #mentionsIn(uri: string): Promise<ReadonlySet<string>> {
    return remembered(this.#mentions, uri, async () => {
      const text = await this.host.readFile(uri);
      const strings = text?.includes("include") ? text.match(/"[^"\n]{1,300}?\.jl"/gi) : undefined;
      return new Set(strings?.flatMap((string) => string.match(FILE_NAME) ?? []));
    });
  }

  async #indexed(): Promise<Map<string, string[]>> {
    const index = new Map<string, string[]>();
    for (const uri of new Set([...(await (this.#listing ??= this.host.listFiles([".jl"]))), ...this.#changed])) {
      if (!this.#mentions.has(canonical(uri))) await this.host.pause();
      for (const name of await this.#mentionsIn(uri))
        index
          .set(name, index.get(name) ?? [])
          .get(name)
          ?.push(uri);
    }
    return index;
  }

  async #includersOf(uri: string): Promise<SourceFile[]> {
    if (!resolved(uri, ".")) return [];
    const name = fileName(uri).replace(/^.*\s/, "");
    const candidates = [...((await (this.#index ??= this.#indexed())).get(name) ?? [])];
    // Without a workspace, the places where a package keeps its main file and its tests are still worth a look.
    for (let up = 0; up < MAX_FOLDERS_UP; up++) {
      const folder = resolved(uri, `./${"../".repeat(up)}`) ?? "";
      const [, owner, kind] = /([^/]+?)(?:\.jl)?\/(src|test)\/$/.exec(folder) ?? [];
      const main = folder + (kind === "src" ? `${owner}.jl` : "runtests.jl");
      if (kind && (await this.#mentionsIn(main)).has(name)) candidates.push(main);
    }
    const includers: SourceFile[] = [];
    for (const candidate of candidates) {
      const file = await this.#file(candidate);
      if (file && includesOf(file.uri, file.summary).some((other) => canonical(other) === canonical(uri)))
        includers.push(file);
    }
    return includers;
  }
}

function remembered<T>(cache: Map<string, T>, uri: string, make: () => T): T {
  const known = cache.get(canonical(uri)) ?? make();
  cache.set(canonical(uri), known);
  return known;
}
