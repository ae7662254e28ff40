// The summaries of an include chain's files, searched by name without a pass over all the files.
import { append } from "../../../core/lists";
import type { SourceFile } from "./model";
import type { FileSummary, Usage } from "./summary";

/** Up to this many files are searched one by one. */
const MAX_SEARCHED_FILES = 8;

/** A chain's list of files outlasts the versions of the document, and so does its index. */
const INDEXES = new WeakMap<readonly SourceFile[], ReadonlyMap<string, readonly SourceFile[]>>();

function indexOf(files: readonly SourceFile[]): ReadonlyMap<string, readonly SourceFile[]> {
  const known = INDEXES.get(files);
  if (known) return known;
  const index = new Map<string, SourceFile[]>();
  for (const file of files) {
    for (const table of tablesOf(file.summary))
      for (const name of table.keys()) if (index.get(name)?.at(-1) !== file) append(index, name, file);
  }
  INDEXES.set(files, index);
  return index;
}

const tablesOf = (summary: FileSummary): { keys(): Iterable<string> }[] => [
  summary.usages,
  summary.methods,
  summary.aliases,
  summary.extended,
  ...summary.modules.map(({ declarations }) => declarations),
];

export class Summaries {
  readonly files: readonly SourceFile[];
  /** The names whose usages have been asked for. No other usage has had a say in any answer. */
  readonly askedUsages = new Set<string>();

  constructor(
    private readonly chainFiles: readonly SourceFile[],
    /** It comes first, and stands in for any of the chain's files that has its URI. */
    readonly document: SourceFile | undefined,
  ) {
    this.files = this.#withDocument(chainFiles);
  }

  /** The files that may have something under a name. */
  naming(name: string): readonly SourceFile[] {
    if (this.files.length <= MAX_SEARCHED_FILES) return this.files;
    return this.#withDocument(indexOf(this.chainFiles).get(name) ?? []);
  }

  usagesOf(name: string): { file: SourceFile; usage: Usage }[] {
    this.askedUsages.add(name);
    return this.naming(name).flatMap((file) => {
      const usage = file.summary.usages.get(name);
      return usage ? { file, usage } : [];
    });
  }

  #withDocument(files: readonly SourceFile[]): readonly SourceFile[] {
    const { document } = this;
    return document ? [document, ...files.filter(({ uri }) => uri !== document.uri)] : files;
  }
}
