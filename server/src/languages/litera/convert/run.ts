// Reads a Litera file, with the files that it imports, as one program of terms.
import { type Entry, nameOf, type Term, type TermStatement, type Variable } from "../../../contract/term";
import type { ConversionDiagnostic, ReadResult } from "../../../contract/writer";
import { diagnosticOf, ValueReader } from "../../../convert/from-value";
import { profiler } from "../../../convert/types";
import { PassBudget } from "../../../core/budget";
import { flat } from "../../../core/layout";
import { finish } from "../../../core/work";
import { certainOf, movedResult } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { type Statement, valueStatementOf } from "../names/statements";
import { datumOf } from "../values/datum";
import { layoutOf } from "../values/print";
import { untranslatable } from "./expressions";
import { Folder } from "./folder";
import { neededBy } from "./needed";
import { type DeclaredInput, FileReader, spanOfStatement } from "./reader";

export class RunReader {
  readonly values = new ValueReader();
  readonly profileOf = profiler();
  readonly folder: Folder;
  readonly #document: FileReader;
  readonly #files: ReadonlyMap<Program, FileReader>;
  /** The inputs that were given no value. All the files share each by its name. */
  readonly #inputs = new Map<string, Variable>();

  /** Each of `programs` comes after those that it imports, so the document is the last. */
  constructor(programs: readonly Program[]) {
    const files = programs.map((program) => new FileReader(program, this));
    this.#files = new Map(files.map((file) => [file.program, file]));
    this.#document = files.at(-1) as FileReader;
    const hasInputs = files.some((file) => file.openInputs.length > 0);
    this.folder = new Folder(this.#document.program, hasInputs);
  }

  fileOf(program: Program): FileReader | undefined {
    return this.#files.get(program);
  }

  inputNamed(name: string): Term | undefined {
    const input = this.#inputs.get(name);
    return input && nameOf(input);
  }

  read(): ReadResult {
    const document = this.#document;
    const last = valueStatementOf(document.listing);
    if (!last) return { diagnostics: [{ severity: "error", message: "the source holds no value", origin: undefined }] };
    const refusal = this.#refusal(last);
    if (refusal) return { diagnostics: [refusal] };

    const files = [...this.#files.values()];
    const pass = new PassBudget(document.program.context.limits);
    for (const file of files) this.folder.prepare(file.program, (statement) => file.inspectorOf(statement), pass);
    this.#declareInputs([document, ...files.slice(0, -1)]);
    const assertions = files.flatMap((file) => file.readAssertions());
    const result: Entry = { value: document.valueOf(last) };

    const bindings = new Set(files.flatMap((file) => file.bindings));
    const needed = neededBy([result.value, ...assertions], bindings);
    const isKept = (each: TermStatement): boolean =>
      "assertion" in each || needed.has("callee" in each ? each.callee : each.variable);
    const imported = files.slice(0, -1).flatMap((file) => file.laidOut(isKept).statements);
    const { statements, opening, closing } = document.laidOut(isKept, [last, result]);
    const inputs = [...this.#inputs.values()];
    return {
      program: { inputs, statements: imported.concat(statements), result, opening, closing },
      diagnostics: this.#dropped(last),
    };
  }

  #refusal(last: Statement): ConversionDiagnostic | undefined {
    const { program, listing } = this.#document;
    // A file that was not evaluated may have assertions, or imports, that fail.
    for (const statement of listing.imports) {
      const { result, byName } = finish(program.inWhole(statement));
      if (result.status === "unknown" && !byName) return diagnosticOf(result, spanOfStatement(statement));
    }
    const outcome = movedResult(certainOf(finish(program.alone(last))).result, last.start);
    const fails = outcome.status === "error" || (outcome.status === "unknown" && outcome.overBudget);
    return fails ? diagnosticOf(outcome, spanOfStatement(last)) : undefined;
  }

  #declareInputs(files: readonly FileReader[]): void {
    const declarations = new Map<string, DeclaredInput[]>();
    for (const input of files.flatMap((file) => file.openInputs)) {
      if (!declarations.get(input.name)?.push(input)) declarations.set(input.name, [input]);
    }
    for (const [name, all] of declarations) this.#inputs.set(name, { name, fallback: this.#defaultOf(all) });
  }

  /** A default serves only its own declaration, so one can stand for them all only if they agree. */
  #defaultOf(declarations: readonly DeclaredInput[]): Term | undefined {
    const first = declarations.find(({ fallback }) => fallback);
    if (!first?.fallback) return undefined;
    const origin = first.file.originOf(first.fallback.node);
    const values = declarations.map(({ file, statement, fallback }) => {
      const result = fallback && this.folder.resultOf(fallback, file.inspectorOf(statement));
      return result?.status === "constant" ? result.value : undefined;
    });
    const agree = values.length === 1 || new Set(values.map((value) => value && flat(layoutOf(value)))).size === 1;
    if (agree && values[0]) return this.values.term(datumOf(values[0]), origin);
    return untranslatable("a default can be kept only if it is constant, and the same in every file", origin);
  }

  #dropped(last: Statement): ConversionDiagnostic[] {
    const unused = this.#document.listing.statements.find(
      (statement) => statement.kind === "expression" && !statement.isAssertion && statement !== last,
    );
    const message = "only the last statement is converted, so this one is left out";
    return unused ? [{ severity: "warning", message, origin: spanOfStatement(unused) }] : [];
  }
}
