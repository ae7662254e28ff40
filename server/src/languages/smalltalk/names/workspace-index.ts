// What the workspace's other files declare, and the parts of their code that a document may depend on.
import type { Files, Index, IndexReader } from "../../../contract/files";
import { append } from "../../../core/lists";
import type { Target } from "../syntax/dialect";
import { EXTENSIONS } from "../syntax/files/extensions";
import { isFileTreeDefinition } from "../syntax/files/filetree";
import { packageTarget, readSourceFile } from "../syntax/files/source-file";
import { type Declaration, plainName } from "./declaration";
import { declarationsIn, fileTreeDeclarations } from "./read-declarations";
import { codeOf, type FileCode, signatureOf } from "./read-methods";

export interface FileSummary extends FileCode {
  readonly target: Target;
  readonly declarations: readonly Declaration[];
}

interface Entry {
  /** The identity of the file. */
  readonly id: string;
  readonly value: FileSummary;
}

/** The ways in which a file may bear on a name. Each but the first is by the name without its namespace. */
export type Topic = "declares" | "subclasses" | "has methods of" | "writes";

type Topics = Readonly<Record<Topic, ReadonlyMap<string, readonly Entry[]>>>;

const SOURCES = EXTENSIONS.filter((extension) => extension !== ".ws");

const SUMMARIES: IndexReader<FileSummary> = {
  extensions: [...SOURCES, ".json", ".ston"],
  takes: (uri) => !/\.(json|ston)$/i.test(uri) || isFileTreeDefinition(uri),
  isSame: (a, b) =>
    JSON.stringify(a.target) === JSON.stringify(b.target) &&
    a.declarations.length === b.declarations.length &&
    a.declarations.every((declaration, index) => declaration.isSameAs(b.declarations[index] as Declaration)) &&
    signatureOf(a) === signatureOf(b),
  *read(uri, text) {
    if (isFileTreeDefinition(uri))
      return { target: packageTarget(uri), declarations: fileTreeDeclarations(uri, text), methods: [], writes: [] };
    const file = readSourceFile(uri, text);
    const [declarations, code] = [declarationsIn(uri, file), codeOf(file)];
    if (declarations.length + code.methods.length + code.writes.length === 0) return undefined;
    // The copy does not keep the whole file's text alive, as slices of it would.
    return { target: file.target, declarations, ...structuredClone(code) };
  },
};

function topicsOf(entries: Iterable<Entry>): Topics {
  const byName = (): Map<string, Entry[]> => new Map();
  const topics = { declares: byName(), subclasses: byName(), "has methods of": byName(), writes: byName() };
  for (const entry of entries) {
    const add = (topic: Topic, name: string): void => {
      if (topics[topic].get(name)?.at(-1) !== entry) append(topics[topic], name, entry);
    };
    for (const { name, definition } of entry.value.declarations) {
      add("declares", name);
      if (definition?.superclass) add("subclasses", plainName(definition.superclass));
    }
    for (const { owner } of entry.value.methods) add("has methods of", plainName(owner.name));
    for (const { name } of entry.value.writes) add("writes", plainName(name));
  }
  return topics;
}

/** Whether a file could be loaded beside code for `own`. Portable packages count as Pharo's, and serve others too. */
function isLoadable({ dialect, foreign }: Target, own: Target): boolean {
  if (foreign) return foreign === own.foreign;
  if (own.foreign) return dialect !== "dolphin";
  return !dialect || !own.dialect || dialect === own.dialect;
}

/** The other files as one document sees them at one time. It never changes. */
export class WorkspaceIndex {
  /** For a document that names nothing that another file could define. */
  static readonly UNUSED = new WorkspaceIndex(topicsOf([]), "");
  /** While the files are being read. Any name may then turn out to mean something else. */
  static readonly PENDING = new WorkspaceIndex(topicsOf([]), "");

  constructor(
    private readonly topics: Topics,
    /** The identity of the document's own file, which is left out: the document has its own, newer summary. */
    private readonly ownId: string,
  ) {}

  isSameAs(other: WorkspaceIndex): boolean {
    return this.topics === other.topics && this.ownId === other.ownId;
  }

  /** The files that bear on a name, as far as they could be for the same Smalltalk. */
  filesOn(topic: Topic, name: string, target: Target): FileSummary[] {
    return (this.topics[topic].get(name) ?? [])
      .filter(({ id, value }) => id !== this.ownId && isLoadable(value.target, target))
      .map(({ value }) => value);
  }
}

export class IndexLoader {
  /** All the documents of one workspace share it. */
  readonly #topics = new WeakMap<Index<FileSummary>, Topics>();

  async load(files: Files): Promise<WorkspaceIndex> {
    const summaries = await files.index(SUMMARIES);
    const topics = this.#topics.get(summaries) ?? topicsOf(summaries.values());
    this.#topics.set(summaries, topics);
    return new WorkspaceIndex(topics, await files.identify(files.uri));
  }
}
