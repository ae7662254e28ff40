// The `.lit` files that share a root with a document, and which of them import which. It is loaded for one request,
// such as a rename, that reaches further than the files which the document depends on. It evaluates nothing.
import type { Files, RequestFiles } from "../../../contract/files";
import { refusalOf } from "../../../contract/limits";
import type { Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import { childOf, extensionOf, foldersAbove, parentOf } from "../../../text/uri";
import type { LinkerOptions } from "../evaluation/modules/linker";
import { MAX_FILES, MAX_LENGTH, targetOf, TEXT_READER, type Wanted } from "../evaluation/modules/load";
import { Program } from "../evaluation/program";
import type { Statement } from "../names/statements";
import { SyntaxTree } from "../syntax/tree";

/** The program of another `.lit` file, whose own imports are not followed. */
export const programFor = ({ tree, options }: Program, uri: string, source: string): Program =>
  new Program(new SyntaxTree(new SourceText(source), "litera", tree.grammar), { ...options, uri, isImported: true });

export class ProjectFile {
  /** The files whose names or values it imports, by their paths as it writes them. */
  readonly imported = new Map<string, ProjectFile>();
  readonly importers = new Set<ProjectFile>();
  /** A file that imports it `as text`, if any does. */
  textImporter: ProjectFile | undefined;
  #program: Program | undefined;

  constructor(
    /** Its real place. */
    readonly id: string,
    private readonly source: string,
    private readonly parse: () => Program,
    /** It is one of the workspace's files, and was not only reached by an import. */
    readonly isListed: boolean,
  ) {}

  get program(): Program {
    return (this.#program ??= this.parse());
  }

  /** False only if it is certain without parsing the file. A name may be spelt with escapes. */
  mayMention(name: string): boolean {
    return this.source.includes(name) || this.source.includes("\\u");
  }

  /** The statement by which the file itself declares a name, as only such a name can be imported. */
  *declarationOf(name: string): Work<Statement | undefined> {
    const statement = this.mayMention(name) ? (yield* this.program.listing()).definers.get(name) : undefined;
    return statement?.kind === "import" ? undefined : statement;
  }
}

export interface Project {
  readonly document: ProjectFile;
  /** The document first. */
  readonly files: readonly ProjectFile[];
  /** Some files were left out, as there are too many. */
  readonly isCapped: boolean;
}

/** Gives the document's project. Undefined while that is not loaded. */
export type ProjectSource = () => Work<Project | undefined>;

export function projectSource(document: Program, reader: Reader | undefined, files: RequestFiles): ProjectSource {
  return function* () {
    const { uri } = document.options;
    if (!reader || parentOf(uri) === undefined) {
      const alone = new ProjectFile(uri, document.tree.text.toString(), () => document, true);
      return { document: alone, files: [alone], isCapped: false };
    }
    const wanted = (yield* document.listing()).imports.flatMap((statement) => statement.import ?? []);
    return files.get({ key: "project", load: (all) => loadProject(document, wanted, reader, all) });
  };
}

type Reader = LinkerOptions["reader"];

async function loadProject(
  program: Program,
  wanted: readonly Wanted[],
  reader: Reader,
  files: Files,
): Promise<Project> {
  const index = await files.index(reader);
  const document = new ProjectFile(await files.identify(files.uri), program.tree.text.toString(), () => program, true);
  const byId = new Map([[document.id, document]]);
  const importsOf = new Map([[document, wanted]]);
  let [length, isCapped] = [0, false];

  const fileAt = async (uri: string): Promise<ProjectFile | undefined> => {
    const id = await files.identify(uri);
    if (byId.has(id)) return byId.get(id);
    isCapped ||= importsOf.size >= MAX_FILES || length > MAX_LENGTH;
    if (isCapped) return undefined;
    const text = await files.readImport(uri, TEXT_READER);
    if (text.status !== "read" || files.languageOf(uri, text.value) !== "litera") return undefined;
    length += text.value.length;
    const imports = await files.readImport(uri, reader);
    if (imports.status !== "read" || refusalOf(new SourceText(text.value))) return undefined;
    const shown = await files.openedAs(uri);
    const file = new ProjectFile(id, text.value, () => programFor(program, shown, text.value), index.has(uri));
    byId.set(id, file);
    importsOf.set(file, imports.value ?? []);
    return file;
  };

  for (const uri of index.keys()) await fileAt(uri);
  // A file that is opened by itself has no workspace to search, and its importers mostly lie beside or above it.
  for (const folder of foldersAbove(files.uri)) {
    const entries = await files.listImports(folder, (name) => reader.extensions.includes(extensionOf(name)));
    if (!entries) break;
    for (const { name } of entries) await fileAt(childOf(folder, name));
  }
  // The loop also visits the files that it adds: those that are imported although `.gitignore` leaves them out.
  for (const [file, imports] of importsOf) {
    for (const { path, isText } of imports) {
      const uri = targetOf(file.id, path);
      // Data is not read just to find that it is no `.lit` file.
      const target = uri !== undefined && files.languageOf(uri, "") === "litera" ? await fileAt(uri) : undefined;
      if (target && isText) target.textImporter ??= file;
      if (!target || isText) continue;
      file.imported.set(path, target);
      target.importers.add(file);
    }
  }
  return { document, files: [...importsOf.keys()], isCapped };
}

/** Adds to `reached` the files that `next` leads to from some, in any number of steps. Answers those that are new. */
export function reach(
  from: Iterable<ProjectFile>,
  next: (file: ProjectFile) => Iterable<ProjectFile>,
  reached = new Set<ProjectFile>(),
): Set<ProjectFile> {
  const added = new Set([...from].filter((file) => !reached.has(file)));
  for (const file of added) {
    reached.add(file);
    for (const other of next(file)) if (!reached.has(other)) added.add(other);
  }
  return added;
}
