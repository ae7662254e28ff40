// Renames a name in every file that has it, and refuses if that could change the value of any.
import type { Edit } from "../../../contract/diagnostic";
import type { FileEdits, Refusal } from "../../../contract/editing";
import { grouped } from "../../../core/budget";
import { flat } from "../../../core/layout";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { relativePath } from "../../../text/uri";
import { MAX_FILES, MAX_LENGTH } from "../evaluation/modules/load";
import type { Program } from "../evaluation/program";
import type { Statement } from "../names/statements";
import type { Binder } from "../semantics/occurrences";
import { isName, RESERVED } from "../syntax/vocabulary";
import { layoutOf } from "../values/print";
import { pathAtName } from "./cursor";
import type { Project, ProjectFile, ProjectSource } from "./project";
import { obstacleTo, type Objection, renameBinder } from "./rename-binder";
import { importsOf, type SharedName, sharedNameOf, subjectAt } from "./shared-names";

/** All that a rename changes. */
interface Renaming {
  /** The name at the cursor. */
  readonly span: Span;
  readonly name: string;
  readonly project: Project;
  readonly binders: readonly (readonly [ProjectFile, Binder])[];
  readonly shared: SharedName | undefined;
}

const nameIn = ({ document }: Project, { id }: ProjectFile): string => `\`${relativePath(document.id, id)}\``;

function refusalFor(project: Project, file: ProjectFile, { at, reason }: Objection): Refusal {
  const line = `line ${file.program.tree.text.positionAt(at).line + 1}`;
  return { refusal: reason(file === project.document ? line : `${line} of ${nameIn(project, file)}`) };
}

/** What renaming the name at an offset would change, unless no new name would do. */
export function* renameableAt(program: Program, offset: number, source: ProjectSource): Work<Renaming | Refusal> {
  const subject = yield* subjectAt(program, yield* pathAtName(program, offset));
  if (!subject) return { refusal: "only a binding, a function, an input, an imported name or a local can be renamed" };
  const project = yield* source();
  if (!project) return { refusal: "the files that may import this one have not been read yet" };

  const { name, span, binder, statement } = subject;
  const shared = statement && (yield* sharedNameOf(project, name, statement));
  if (statement && project.isCapped) {
    const limit = `${grouped(MAX_FILES)} files or ${MAX_LENGTH / 2 ** 20} MB`;
    return { refusal: `the workspace is past the limit of ${limit}, so not all that import this name are known` };
  }
  if (statement && !shared) return { refusal: `\`${name}\` is imported, but its declaration cannot be found` };

  const binders: Renaming["binders"] = shared
    ? [
        ...shared.declarations,
        ...shared.imports.flatMap((each) => (each.isAliased ? [] : [[each.file, each.binder] as const])),
      ]
    : [[project.document, binder as Binder]];
  for (const [file, each] of binders) {
    const objection = yield* obstacleTo(file.program, each);
    if (objection) return refusalFor(project, file, objection);
  }
  for (const file of [...binders.map(([each]) => each), ...(shared?.imports ?? []).map((each) => each.file)]) {
    if (!file.textImporter) continue;
    const [importer, imported] = [nameIn(project, file.textImporter), nameIn(project, file)];
    return { refusal: `${importer} imports ${imported} as text, so its value would change` };
  }
  return (shared && (yield* unseenUseOf(name, shared, project))) ?? { span, name, project, binders, shared };
}

/** Why some file may have the name although it was not found there. */
function* unseenUseOf(name: string, { declarations, runs }: SharedName, project: Project): Work<Refusal | undefined> {
  for (const file of declarations.keys()) {
    if (file.isListed) continue;
    const where = `${nameIn(project, file)}, which is outside the workspace or ignored by Git`;
    return { refusal: `\`${name}\` is declared in ${where}, so not all that import it are known` };
  }
  for (const file of project.files) {
    const isInRun = runs.has(file);
    if (!isInRun && !(file.mayMention(name) && file.mayMention("import"))) continue;
    // Any import may join two files that take one input into one run.
    const takesInput = isInRun || (runs.size > 0 && (yield* file.declarationOf(name))?.kind === "input");
    const { text } = file.program.tree;
    const mayHide = ({ error, start, length }: Statement): boolean => {
      const source = error ? text.slice(start, start + length) : "";
      return /\bimport\b/.test(source) ? takesInput || source.includes(name) : isInRun && source.includes(name);
    };
    const broken = (yield* file.program.listing()).statements.find(mayHide);
    const reason = (line: string): string => `the error on ${line} may hide a use of this name`;
    if (broken) return refusalFor(project, file, { at: broken.start, reason });
    yield;
  }
  return undefined;
}

export function* rename(
  program: Program,
  offset: number,
  name: string,
  source: ProjectSource,
): Work<FileEdits[] | Refusal> {
  const renaming = yield* renameableAt(program, offset, source);
  if ("refusal" in renaming) return renaming;
  if (name === renaming.name) return [];
  if (!isName(name)) return { refusal: `${JSON.stringify(name)} is not a name` };
  if (RESERVED.has(name)) return { refusal: `\`${name}\` is a reserved word` };

  const { project, binders, shared } = renaming;
  const edits = new Map<ProjectFile, Edit[][]>();
  const add = (file: ProjectFile, more: Edit[]): void => {
    if (!edits.get(file)?.push(more)) edits.set(file, [more]);
  };
  for (const [file, binder] of binders) {
    const outcome = yield* renameBinder(file.program, binder, name);
    if ("reason" in outcome) return refusalFor(project, file, outcome);
    add(file, outcome);
  }
  for (const { file, original, isAliased } of shared?.imports ?? []) {
    if (isAliased) add(file, [{ span: spanOf(original), text: name }]);
  }
  const refusal = shared && (yield* clashAcrossFiles(renaming, shared, name));
  if (refusal) return refusal;
  return [...edits].map(([file, all]) => ({
    uri: file.program.options.uri,
    text: file.program.tree.text,
    edits: all.flat().sort((a, b) => a.span.start - b.span.start),
  }));
}

/** Why the new name would mean something else to another file, or to the settings. */
function* clashAcrossFiles(
  { project, name: old }: Renaming,
  { declarations, runs }: SharedName,
  name: string,
): Work<Refusal | undefined> {
  const [failing] = yield* importsOf(name, declarations.keys());
  if (failing) {
    const reason = (line: string): string => `it would capture the \`${name}\` that is imported on ${line}`;
    return refusalFor(project, failing.file, { at: failing.original.start, reason });
  }
  for (const file of runs) {
    const input = yield* file.declarationOf(name);
    const reason = (line: string): string => `it would become one with the input \`${name}\` on ${line}`;
    if (input?.kind === "input") return refusalFor(project, file, { at: input.start, reason });
  }
  const sampleOf = (input: string): string | undefined => {
    const result = project.document.program.options.samples?.get(input)?.result;
    return result && "value" in result ? flat(layoutOf(result.value)) : result?.status;
  };
  if (runs.size === 0 || sampleOf(old) === sampleOf(name)) return undefined;
  return {
    refusal: `the setting \`inputs\` does not give \`${old}\` and \`${name}\` the same sample; change that first`,
  };
}
