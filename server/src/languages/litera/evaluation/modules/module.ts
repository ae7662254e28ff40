// One file of a run: its program, where its imports lead, and what it offers to the files that import it.
import { refusalOf } from "../../../../contract/limits";
import { type Limits, NOTHING_SPENT, PassBudget } from "../../../../core/budget";
import { sharedWork, type Work } from "../../../../core/work";
import type { SourceText } from "../../../../text/source-text";
import { type Statement, valueStatementOf } from "../../names/statements";
import { collection, type Item, string } from "../../values/value";
import { type Evaluation, evaluationWith } from "../evaluation";
import { firstFlawOf, type Flaw } from "../flaws";
import { TOO_MANY_PARTS } from "../literal-data";
import type { Program } from "../program";

/** What evaluating a file has shown. */
export interface Outcome {
  readonly flaw: Flaw | undefined;
  readonly cost: Limits;
}

/** A file's value, and the statement that gives it if one does. */
export interface FileValue {
  readonly evaluation: Evaluation;
  readonly statement?: Statement;
}

export class Module {
  /** By `linkKeyOf`: the module that an import leads to, or why it leads to none. */
  links: ReadonlyMap<string, Module | string> = new Map();
  #outcome: (() => Work<Outcome>) | undefined;
  /** The value of a text or of JSON Lines, which no statement holds. */
  #built: Evaluation | undefined;

  constructor(
    readonly text: SourceText,
    /** Undefined for a file that is read as text. */
    readonly program: Program | undefined,
    /**
     * It is the document itself. What imports that is evaluated only to find the calls of its functions, which are
     * wanted most while it is half typed, so no flaw refuses it.
     */
    private readonly isDocument = false,
  ) {}

  get imported(): Module[] {
    return [...this.links.values()].filter((link) => link instanceof Module);
  }

  /** Why it is not read at all, if it is not. */
  get refusal(): string | undefined {
    return refusalOf(this.text);
  }

  /** Takes a new text by the least edit, so that the statements outside that keep their values. */
  rewrite(source: string): void {
    const { span, text } = this.text.leastEditTo(source);
    const change = this.text.replace(span, text);
    this.program?.edited(change);
    this.#built = undefined;
  }

  /** Its text has changed, or that of a file that it builds on. */
  forget(): void {
    this.#outcome = undefined;
  }

  /** Evaluates the file. Ask those that it imports first, or a long chain of imports would overflow the stack. */
  outcome(): Work<Outcome> {
    return (this.#outcome ??= sharedWork(this.#evaluate()))();
  }

  *#evaluate(): Work<Outcome> {
    const { program } = this;
    if (!program || this.refusal) return { flaw: undefined, cost: NOTHING_SPENT };
    const pass = new PassBudget(program.context.limits);
    if (program.tree.mode === "litera") for (const { cost } of (yield* program.whole()).values()) pass.charge(cost);
    return { flaw: this.isDocument ? undefined : yield* firstFlawOf(program), cost: pass.spent };
  }

  /** Undefined if the file holds no value. */
  *value(): Work<FileValue | undefined> {
    const { program, text } = this;
    const sourceLength = text.length;
    if (!program) {
      this.#built ??= evaluationWith({ status: "constant", value: string(text.toString()) }, { sourceLength });
      return { evaluation: this.#built };
    }
    const listing = yield* program.listing();
    if (program.tree.mode === "jsonl") {
      return { evaluation: (this.#built ??= yield* recordsOf(program, listing.statements)) };
    }
    const statement = valueStatementOf(listing);
    return statement && { evaluation: yield* evaluationIn(program, statement), statement };
  }
}

/** Literal data is not a part of the pass over its file. */
export const evaluationIn = (program: Program, statement: Statement): Work<Evaluation> =>
  statement.isData ? program.alone(statement) : program.inWhole(statement);

function* recordsOf(program: Program, statements: readonly Statement[]): Work<Evaluation> {
  const parts = statements.reduce((sum, statement) => sum + statement.parts, 0);
  if (parts > program.context.data.maxParts) return evaluationWith(TOO_MANY_PARTS.toResult());
  const items: Item[] = [];
  for (const statement of statements) {
    const { result } = yield* program.alone(statement);
    if (!("value" in result)) return evaluationWith(result);
    items.push(result.value);
  }
  const value = collection("Vector", items);
  return evaluationWith({ status: "constant", value }, { sourceLength: program.tree.text.length });
}
