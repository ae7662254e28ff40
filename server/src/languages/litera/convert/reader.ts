import type { Comment } from "../../../contract/analysis";
import type { SourceValue } from "../../../contract/source-value";
import { type Binding, type Commented, type Entry, nameOf, type Term, type Variable } from "../../../contract/term";
import type { ConversionDiagnostic, ReadResult } from "../../../contract/writer";
import { CommentPool } from "../../../convert/comments";
import { diagnosticOf, ValueReader } from "../../../convert/from-value";
import { PassBudget } from "../../../core/budget";
import type { Span } from "../../../core/span";
import { finish } from "../../../core/work";
import { movedResult, type StatementScope } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { type Listing, nodeOf, type Statement } from "../names/statements";
import { Inspector } from "../semantics/inspector";
import { writtenAt } from "../semantics/source-values";
import { ungrouped } from "../syntax/forms";
import type { Node } from "../syntax/nodes";
import { destructured, ExpressionReader } from "./expressions";
import { neededBindings } from "./needed";

const spanOfStatement = ({ start, length }: Statement): Span => ({ start, end: start + length });

/** Reads a file of the dialect for conversion: what is constant as its value, and the rest as it is written. */
export class FileReader {
  readonly values = new ValueReader();
  readonly pool: CommentPool;
  readonly pass: PassBudget;
  readonly #listing: Listing;
  readonly #scopes: readonly StatementScope[];
  /** What each input, and each name of the bindings that have been read, stands for. */
  readonly #names = new Map<string, Term>();
  readonly #bindings = new Map<Variable, Statement>();

  constructor(
    private readonly program: Program,
    comments: readonly Comment[],
  ) {
    this.#listing = finish(program.listing());
    this.#scopes = finish(program.scopesOf(this.#listing.statements));
    this.pool = new CommentPool(comments, program.tree.text, (written) => this.#definitionOf(written));
    this.pass = new PassBudget(program.context.limits);
  }

  read(): ReadResult {
    const { statements, definers } = this.#listing;
    const last = statements.findLast(({ kind, error }) => kind !== "input" || error);
    if (!last) return { diagnostics: [{ severity: "error", message: "the source holds no value", origin: undefined }] };
    const outcome = movedResult(finish(this.program.alone(last)).result, last.start);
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

  /** What a name stands for in a statement, unless it is a built-in there. */
  named(name: string, user: Statement): Term | undefined {
    const definer = this.#listing.definers.get(name);
    if (!definer || definer.index >= user.index) return undefined;
    const node = this.#names.has(name) ? undefined : nodeOf(definer);
    if (node?.kind === "binding") {
      const bind = (wanted: string, value: Term): Term => {
        const variable = { name: wanted, value };
        this.#bindings.set(variable, definer);
        return nameOf(variable);
      };
      const value = this.#valueOf(definer);
      const isWhole = ungrouped(node.pattern).kind === "name" || value.kind === "name";
      for (const [bound, part] of destructured(node.pattern, isWhole ? value : bind("parts", value))) {
        this.#names.set(bound, bind(bound, part));
      }
    }
    return this.#names.get(name);
  }

  #valueOf(statement: Statement): Term {
    const node = nodeOf(statement);
    const reader = new ExpressionReader(this, statement, this.#inspectorOf(statement));
    return reader.whole(node.kind === "binding" ? [node, node.value] : [node]);
  }

  #inspectorOf({ index }: Statement): Inspector {
    return new Inspector(this.#scopes[index] as StatementScope);
  }

  #definitionOf({ span }: SourceValue): SourceValue | undefined {
    const longestName = 200;
    const name = span.end - span.start > longestName ? "" : this.program.tree.text.of(span);
    const definer = this.#listing.definers.get(name);
    const node = definer && definer.start + definer.length <= span.start ? nodeOf(definer) : undefined;
    if (!definer || node?.kind !== "binding" || node.pattern.kind !== "name") return undefined;
    return writtenAt([node, node.value] as Node[], this.#inspectorOf(definer));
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
