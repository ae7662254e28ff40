// What the workspace's other files declare, and the parts of their code that a document may depend on.
import type { Files, Index, IndexReader } from "../../../contract/files";
import { append } from "../../../core/lists";
import type { Target } from "../syntax/dialect";
import { EXTENSIONS } from "../syntax/files/extensions";
import { isFileTreeDefinition } from "../syntax/files/filetree";
import { packageTarget, readSourceFile } from "../syntax/files/source-file";
import { type Declaration, plainName } from "./declaration";
import { declarationsIn, fileTreeDeclarations } from "./read-declarations";
import { type ClassMethod, codeOf, type FileCode, signatureOf, type Write } from "./read-methods";

export interface FileSummary extends FileCode {
  readonly target: Target;
  readonly declarations: readonly Declaration[];
}

/** The ways in which a file may bear on a name, each with what it then holds. */
export interface Facts {
  /** By the class's full name. The others are by names without their namespaces. */
  readonly declares: Declaration;
  readonly subclasses: Declaration;
  /** By `methodKey`. */
  readonly defines: ClassMethod;
  readonly writes: Write;
}

export type Topic = keyof Facts;

/** What one file holds on a name. */
interface Entry<T> {
  /** The identity of the file. */
  readonly id: string;
  readonly target: Target;
  readonly facts: T[];
}

type Topics = { readonly [T in Topic]: ReadonlyMap<string, readonly Entry<Facts[T]>[]> } & {
  /** The last part of each declared name that has a dot. */
  readonly nested: ReadonlySet<string>;
};

export const methodKey = (className: string, selector: string): string => `${plainName(className)} ${selector}`;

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

function topicsOf(files: Iterable<{ readonly id: string; readonly value: FileSummary }>): Topics {
  const topics = { declares: new Map(), subclasses: new Map(), defines: new Map(), writes: new Map() };
  const nested = new Set<string>();
  for (const { id, value } of files) {
    const add = <T>(byName: Map<string, Entry<T>[]>, name: string, fact: T): void => {
      const last = byName.get(name)?.at(-1);
      if (last?.id === id) last.facts.push(fact);
      else append(byName, name, { id, target: value.target, facts: [fact] });
    };
    for (const declaration of value.declarations) {
      const { name, definition } = declaration;
      add(topics.declares, name, declaration);
      if (name.includes(".")) nested.add(plainName(name));
      if (definition?.superclass) add(topics.subclasses, plainName(definition.superclass), declaration);
    }
    for (const method of value.methods) add(topics.defines, methodKey(method.owner.name, method.selector), method);
    for (const write of value.writes) add(topics.writes, plainName(write.name), write);
  }
  return { ...topics, nested };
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

  /** The index of one file alone. */
  static of(summary: FileSummary): WorkspaceIndex {
    return new WorkspaceIndex(topicsOf([{ id: "only", value: summary }]), "");
  }

  /** False if no class in a namespace, and no alias, has this name without its namespace. */
  mayNest(name: string): boolean {
    return this.topics.nested.has(name);
  }

  /** Adds what each file holds on a name, of those that could be for the same Smalltalk. */
  addFactsOn<T extends Topic>(topic: T, name: string, own: Target, found: (readonly Facts[T][])[]): void {
    const entries = (this.topics[topic].get(name) ?? []) as readonly Entry<Facts[T]>[];
    for (const { id, target, facts } of entries) if (id !== this.ownId && isLoadable(target, own)) found.push(facts);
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
