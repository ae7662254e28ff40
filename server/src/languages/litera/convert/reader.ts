// Reads a Litera file for conversion: what is constant as its value, and the rest as it is written.
import type { Comment } from "../../../contract/analysis";
import type { SourceValue } from "../../../contract/source-value";
import { type Binding, type Commented, type Entry, nameOf, type Term, type Variable } from "../../../contract/term";
import type { ConversionDiagnostic, ReadResult } from "../../../contract/writer";
import { CommentPool } from "../../../convert/comments";
import { diagnosticOf, ValueReader } from "../../../convert/from-value";
import { PassBudget } from "../../../core/budget";
import type { Span } from "../../../core/span";
import { finish } from "../../../core/work";
import { certainOf, movedResult } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import type { StatementEvaluator } from "../evaluation/statement-evaluator";
import { type Listing, type Statement, valueStatementOf } from "../names/statements";
import { Inspector } from "../semantics/inspector";
import { LiteraSourceValue, sourceValue } from "../semantics/source-values";
import { destructured, ExpressionReader } from "./expressions";
import { neededBindings } from "./needed";

const spanOfStatement = ({ start, length }: Statement): Span => ({ start, end: start + length });

export class FileReader {
  readonly values = new ValueReader();
  readonly pool: CommentPool;
  readonly pass: PassBudget;
  readonly #listing: Listing;
  readonly #evaluators: readonly StatementEvaluator[];
  /** What each input, and each name of the bindings that have been read, stands for. */
  readonly #names = new Map<string, Term>();
  readonly #bindings = new Map<Variable, Statement>();

  constructor(
    private readonly program: Program,
    comments: readonly Comment[],
  ) {
    this.#listing = finish(program.listing());
    this.#evaluators = finish(program.evaluatorsOf(this.#listing.statements));
    this.pool = new CommentPool(comments, program.tree.text, (source) => this.#definitionOf(source));
    this.pass = new PassBudget(program.context.limits);
  }

  read(): ReadResult {
    const { definers } = this.#listing;
    const last = valueStatementOf(this.#listing);
    if (!last) return { diagnostics: [{ severity: "error", message: "the source holds no value", origin: undefined }] };
    const outcome = movedResult(certainOf(finish(this.program.alone(last))).result, last.start);
    if (outcome.status === "error" || (outcome.status === "unknown" && outcome.overBudget)) {
      return { diagnostics: [diagnosticOf(outcome, spanOfStatement(last))] };
    }

    const inputs = [...definers]
      .filter(([name, { kind }]) => kind === "input" && !this.program.context.inputs.has(name))
      .map(([name]): Variable => ({ name }));
    for (const input of inputs) this.#names.set(input.name, nameOf(input));
    const result: Entry = { value: this.#valueOf(last) };

    const needed = neededBindings(result.value, new Set(this.#bindings.keys()));
    const holders = new Map<Statement, Commented>([[last, result]]);
    const bindings = [...this.#bindings]
      .filter(([variable]) => needed.has(variable))
      .sort(([, a], [, b]) => a.index - b.index)
      .map(([variable, statement]) => {
        const binding = { variable } as Binding;
        if (!holders.has(statement)) holders.set(statement, binding);
        return binding;
      });
    return { program: { inputs, bindings, result, ...this.#placeComments(holders) }, diagnostics: this.#dropped(last) };
  }

  /** What an input or a binding stands for. A binding is read when one of its names is first met. */
  named(name: string, definer: Statement): Term | undefined {
    const pattern = this.#names.has(name) ? undefined : this.program.lowered(definer).pattern;
    if (pattern) {
      const bind = (wanted: string, value: Term): Term => {
        const variable = { name: wanted, value };
        this.#bindings.set(variable, definer);
        return nameOf(variable);
      };
      const value = this.#valueOf(definer);
      const isWhole = pattern.kind === "name" || value.kind === "name";
      for (const [bound, part] of destructured(pattern, isWhole ? value : bind("parts", value))) {
        this.#names.set(bound.name, bind(bound.name, part));
      }
    }
    return this.#names.get(name);
  }

  #valueOf(statement: Statement): Term {
    return new ExpressionReader(this, this.#inspectorOf(statement)).whole();
  }

  #inspectorOf({ index }: Statement): Inspector {
    return new Inspector(this.program, this.#evaluators[index] as StatementEvaluator).certain();
  }

  /** The value of the binding that a source names, so that the comments there go with it. */
  #definitionOf(source: SourceValue): SourceValue | undefined {
    const expression = source instanceof LiteraSourceValue ? source.expression : undefined;
    const resolution = expression?.kind === "name" ? expression.resolution : undefined;
    const definer = resolution?.kind === "defined" ? this.#inspectorOf(resolution.definer) : undefined;
    return definer?.lowered.pattern?.node.kind === "name" ? sourceValue(definer.lowered.value, definer) : undefined;
  }

  /** The comments of an `input` open the program. Those of a statement that was folded away go to the next one. */
  #placeComments(holders: ReadonlyMap<Statement, Commented>): { opening: string[]; closing: string[] } {
    const ofInputs: Commented[] = [];
    const list = this.#listing.statements.map((statement) => {
      const own: Commented = {};
      if (statement.kind === "input") ofInputs.push(own);
      return { span: spanOfStatement(statement), holder: statement.kind === "input" ? own : holders.get(statement) };
    });
    const closing = this.pool.distribute({ start: 0, end: this.program.tree.text.length }, list);
    return { opening: ofInputs.flatMap(({ before = [], after }) => [...before, ...(after ? [after] : [])]), closing };
  }

  #dropped(last: Statement): ConversionDiagnostic[] {
    const unused = this.#listing.statements.find((statement) => statement.kind === "expression" && statement !== last);
    const message = "only the last statement is converted, so this one is left out";
    return unused ? [{ severity: "warning", message, origin: spanOfStatement(unused) }] : [];
  }
}
