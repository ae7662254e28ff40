// Reads one Litera file for conversion: what is constant as its value, and the rest as it is written.
import type { SourceValue } from "../../../contract/source-value";
import type { Commented, Term, TermOrigin, TermProgram, TermStatement, Variable } from "../../../contract/term";
import { nameOf } from "../../../contract/term";
import { CommentPool } from "../../../convert/comments";
import { type Span, spanOf } from "../../../core/span";
import { finish } from "../../../core/work";
import type { Program } from "../evaluation/program";
import type { StatementEvaluator } from "../evaluation/statement-evaluator";
import type { Lowered } from "../lower/lowered";
import type { Listing, Statement } from "../names/statements";
import { declarationOf } from "../semantics/definers";
import { Inspector } from "../semantics/inspector";
import { LiteraSourceValue, sourceValue } from "../semantics/source-values";
import { commentsIn } from "../syntax/trivia";
import { destructured, ExpressionReader } from "./expressions";
import { FunctionReader } from "./functions";
import type { RunReader } from "./run";

export const spanOfStatement = ({ start, length }: Statement): Span => ({ start, end: start + length });

export interface DeclaredInput {
  readonly name: string;
  readonly file: FileReader;
  readonly statement: Statement;
  readonly fallback: Lowered | undefined;
}

export class FileReader {
  readonly listing: Listing;
  /** The inputs that it declares, and that were given no value. */
  readonly openInputs: readonly DeclaredInput[];
  /** The variables of the bindings that have been read. */
  readonly bindings: Variable[] = [];
  /** What each name of those bindings stands for. */
  readonly #names = new Map<string, Term>();
  readonly #functions = new Map<Statement, FunctionReader>();
  /** What has been made of its statements, in the order of reading. */
  readonly #read: (readonly [Statement, TermStatement])[] = [];
  // An imported file may never be looked into, so these are made on demand.
  #pool: CommentPool | undefined;
  #evaluators: readonly StatementEvaluator[] | undefined;
  #value: Term | undefined;

  constructor(
    readonly program: Program,
    readonly run: RunReader,
  ) {
    this.listing = finish(program.listing());
    this.openInputs = this.listing.statements.flatMap((statement) => {
      if (statement.kind !== "input") return [];
      const { parameters } = program.lowered(statement);
      return statement.defines
        .map(({ name }, index) => ({ name, file: this, statement, fallback: parameters[index]?.fallback }))
        .filter(({ name }) => !program.context.inputs.has(name));
    });
  }

  get pool(): CommentPool {
    const { tree } = this.program;
    return (this.#pool ??= new CommentPool(
      commentsIn(finish(tree.chunks()), { start: 0, end: tree.text.length }, tree),
      tree.text,
      (source) => this.#definitionOf(source),
    ));
  }

  originOf(span: Span): TermOrigin {
    return this.program.options.isImported ? this.program.locate(spanOf(span)) : spanOf(span);
  }

  /** What an input, a binding or an imported name stands for. A binding is read when one of its names is first met. */
  named(name: string, definer: Statement): Term | undefined {
    if (definer.kind === "input") return this.run.inputNamed(name);
    if (definer.kind === "import") return this.#imported(name, definer);
    const pattern = this.#names.has(name) ? undefined : this.program.lowered(definer).pattern;
    if (pattern) {
      const value = this.valueOf(definer);
      const whole = pattern.kind === "name" || value.kind === "name" ? value : this.#bind("parts", value, definer);
      for (const [bound, part] of destructured(pattern, whole, this)) {
        this.#names.set(bound.name, this.#bind(bound.name, part, definer));
      }
    }
    return this.#names.get(name);
  }

  functionNamed(name: string, definer: Statement): FunctionReader | undefined {
    if (definer.kind === "import") {
      const declared = declarationOf(this.program, definer, name);
      return declared && this.run.fileOf(declared.program)?.functionNamed(declared.name ?? name, declared.statement);
    }
    if (!this.#functions.has(definer)) {
      const { callee } = finish(this.program.inRequest(definer));
      if (callee) this.#functions.set(definer, new FunctionReader(callee, this, this.inspectorOf(definer)));
    }
    return this.#functions.get(definer);
  }

  /** The assertions that are not known to hold, which become statements. */
  readAssertions(): Term[] {
    return this.listing.statements.flatMap((statement) => {
      const assertion = statement.isAssertion ? this.valueOf(statement) : undefined;
      if (!assertion || assertion.kind === "boolean") return [];
      this.add(statement, { assertion });
      return assertion;
    });
  }

  valueOf(statement: Statement): Term {
    return new ExpressionReader(this, this.inspectorOf(statement)).whole();
  }

  inspectorOf({ index }: Statement): Inspector {
    this.#evaluators ??= finish(this.program.evaluatorsOf(this.listing.statements));
    return new Inspector(this.program, this.#evaluators[index] as StatementEvaluator).certain();
  }

  add(source: Statement, statement: TermStatement): void {
    this.#read.push([source, statement]);
  }

  /**
   * The statements that are kept, in the file's order and with their comments. In the document, which has a `result`,
   * the comments of an `input` open the program, and those of a statement that was folded away go to the next one.
   */
  laidOut(
    isKept: (statement: TermStatement) => boolean,
    result?: readonly [Statement, Commented],
  ): Pick<TermProgram, "statements" | "opening" | "closing"> {
    const kept = this.#read.filter(([, statement]) => isKept(statement)).sort(([a], [b]) => a.index - b.index);
    if (kept.length === 0 && !result) return { statements: [] };
    const holders = new Map<Statement, Commented>(kept.toReversed());
    if (result) holders.set(...result);
    const ofInputs: Commented[] = [];
    const list = this.listing.statements.map((statement) => {
      const holder = holders.get(statement) ?? (statement.kind === "input" || !result ? {} : undefined);
      if (holder && statement.kind === "input") ofInputs.push(holder);
      return { span: spanOfStatement(statement), holder };
    });
    const closing = this.pool.distribute({ start: 0, end: this.program.tree.text.length }, list);
    const opening = ofInputs.flatMap(({ before = [], after }) => [...before, ...(after ? [after] : [])]);
    return { statements: kept.map(([, statement]) => statement), opening, closing };
  }

  #bind(name: string, value: Term, source: Statement): Term {
    const variable = { name, value };
    this.bindings.push(variable);
    this.add(source, { variable });
    return nameOf(variable);
  }

  /** Undefined for a text or JSON Lines, which are constants. */
  #imported(name: string, definer: Statement): Term | undefined {
    const declared = declarationOf(this.program, definer, name);
    const other = declared && this.run.fileOf(declared.program);
    if (!other) return undefined;
    const { statement } = declared;
    if (declared.name !== undefined) return other.named(declared.name, statement);
    return (other.#value ??= other.#bind(name, other.valueOf(statement), statement));
  }

  /** The value of the binding that a source names, so that the comments there go with it. */
  #definitionOf(source: SourceValue): SourceValue | undefined {
    const expression = source instanceof LiteraSourceValue ? source.expression : undefined;
    const resolution = expression?.kind === "name" ? expression.resolution : undefined;
    const definer = resolution?.kind === "defined" ? this.inspectorOf(resolution.definer) : undefined;
    return definer?.lowered.pattern?.node.kind === "name" ? sourceValue(definer.lowered.value, definer) : undefined;
  }
}
