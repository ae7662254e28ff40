// Follows a name from file to file: to where it is declared and imported, and for an input to the other files that
// take the same one.
import { encloses, shifted, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { definedNamed, type NameSpan, type Statement } from "../names/statements";
import { type Binder, binderOf } from "../semantics/occurrences";
import { lastOf, type Path } from "../syntax/paths";
import { type Project, type ProjectFile, reach } from "./project";

/** One name between an import's braces. */
export interface Specifier {
  /** The other file's name, where this file writes it. */
  readonly original: NameSpan;
  /** What this file calls it. */
  readonly binder: Binder;
  /** It is written `f as g`. */
  readonly isAliased: boolean;
}

export function specifiersOf({ import: imported, defines, start }: Statement): Specifier[] {
  return (imported?.originals ?? []).map((original, index) => {
    const defined = defines[index] as NameSpan;
    return {
      original: { name: original.name, ...shifted(original, start) },
      binder: { name: defined.name, span: shifted(defined, start) },
      isAliased: defined.start !== original.start,
    };
  });
}

/** The name at a cursor. */
export interface Subject {
  readonly name: string;
  readonly span: Span;
  /** Undefined on the `f` of `f as g`, which this file does not bind. */
  readonly binder: Binder | undefined;
  /** The statement that declares or imports it, if other files may know it by this name. */
  readonly statement: Statement | undefined;
}

export function* subjectAt(program: Program, path: Path): Work<Subject | undefined> {
  const listing = yield* program.listing();
  const [node, outer] = [path.at(-1), path.at(-2)];
  if (outer?.kind === "specifier" && outer.original && outer.original === node) {
    const statement = listing.imports.find(({ start }) => start === path[0]?.start);
    return statement && { name: outer.original.name, span: spanOf(node), binder: undefined, statement };
  }
  const binder = program.tree.mode === "litera" ? binderOf(path, listing) : undefined;
  if (!binder) return undefined;
  const { name } = binder;
  const definer = binder.owner ? undefined : listing.definers.get(name);
  const isFirst = definer && binderIn(definer, name).span.start === binder.span.start;
  const isShared =
    isFirst &&
    (definer.kind !== "import" || specifiersOf(definer).some((each) => encloses(each.original, binder.span)));
  return { name, span: spanOf(lastOf(path)), binder, statement: isShared ? definer : undefined };
}

const binderIn = (definer: Statement, name: string): Binder => ({
  name,
  span: shifted(definedNamed(definer, name) as Span, definer.start),
});

export interface SharedName {
  /** One, unless it is an input. */
  readonly declarations: ReadonlyMap<ProjectFile, Binder>;
  readonly imports: readonly (Specifier & { readonly file: ProjectFile })[];
  /** For an input, the files of every run that has one of its declarations. Otherwise none. */
  readonly runs: ReadonlySet<ProjectFile>;
}

/** Undefined for a name that is imported from a file which does not declare it. */
export function* sharedNameOf({ document }: Project, name: string, statement: Statement): Work<SharedName | undefined> {
  const home = statement.import ? document.imported.get(statement.import.path) : document;
  const declaration = home && (yield* home.declarationOf(name));
  if (!declaration) return undefined;

  const declarations = new Map([[home, binderIn(declaration, name)]]);
  const [starts, runs] = [new Set<ProjectFile>(), new Set<ProjectFile>()];
  // The loop also visits the declarations that it adds, each of which may be a part of further runs.
  for (const file of declaration.kind === "input" ? declarations.keys() : []) {
    const above = reach([file], ({ importers }) => importers, starts);
    for (const other of reach(above, ({ imported }) => imported.values(), runs)) {
      const input = yield* other.declarationOf(name);
      if (input?.kind === "input") declarations.set(other, binderIn(input, name));
    }
  }
  return { declarations, imports: yield* importsOf(name, declarations.keys()), runs };
}

/** Each place where a name is imported from one of some files. */
export function* importsOf(name: string, homes: Iterable<ProjectFile>): Work<SharedName["imports"]> {
  const found: SharedName["imports"][number][] = [];
  for (const home of homes) {
    for (const file of home.importers) {
      for (const statement of file.mayMention(name) ? (yield* file.program.listing()).imports : []) {
        if (!statement.import || file.imported.get(statement.import.path) !== home) continue;
        for (const each of specifiersOf(statement)) if (each.original.name === name) found.push({ ...each, file });
      }
      yield;
    }
  }
  return found;
}
