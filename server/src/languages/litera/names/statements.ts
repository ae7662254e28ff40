// What is known of a document's statements without evaluating them: where they are, and which names they define.
import { lastStartingBy, type Span } from "../../../core/span";
import { invalid, syntaxError } from "../syntax/diagnostics";
import type { Mode } from "../syntax/mode";
import type { ChunkNode, Node, RankedDiagnostic } from "../syntax/nodes";
import type { Import } from "./imports";
import type { Summary } from "./summary/summarizer";

/** A name in a statement. Its offsets count from the statement's start. */
export type NameSpan = Span & { readonly name: string };

/** It lasts as long as the statement's chunk. The offsets of its diagnostics count from its start. */
export interface Statement extends Pick<Summary, "isData" | "mentions" | "hasLocals" | "retainedNodes" | "parts"> {
  readonly kind: "expression" | "binding" | "input" | "function" | "import";
  /** What it imports, if it is a sound import. */
  readonly import: Import | undefined;
  /** It is a call of the name `assert`, whatever that means there. */
  readonly callsAssert: boolean;
  readonly defines: readonly NameSpan[];
  /** What to report of its syntax and its scalar keys. */
  readonly diagnostics: readonly RankedDiagnostic[];
  /** `diagnostics`, and also those that were left out because they follow from another. */
  readonly allDiagnostics: readonly RankedDiagnostic[];
  /** How many syntax errors it has, counting those that were left out. */
  readonly errors: number;
  /** Why it has no value, if its syntax is wrong or past a limit. */
  readonly error: RankedDiagnostic | undefined;
  /** From its chunk's start. */
  readonly offset: number;
  readonly length: number;
  /** Where the right side of a binding starts, from the statement's start. Zero for any other statement. */
  readonly valueOffset: number;
  /** Its text, if it is short and sound. When an edit replaces its chunk, the same statement is recognised by this. */
  readonly source: string | undefined;

  // The rest describes its place in the current text, and is set again by each listing.
  chunk: ChunkNode;
  start: number;
  index: number;
  /** The names that it defines although an earlier statement, or it itself, already has. */
  redefines: readonly NameSpan[];
  /** It is a call of the built-in `assert`, and so is there to be checked, and not for its value. */
  isAssertion: boolean;
  /**
   * If its value is long, sound literal data: the statement that writes it out. That is itself, or one that it names.
   */
  longData: Statement | undefined;
}

/** The statements of one version of a document. */
export interface Listing {
  readonly statements: readonly Statement[];
  /** The first statement to define each name. A later one is an error. */
  readonly definers: ReadonlyMap<string, Statement>;
  /** The statements that have an `import`. */
  readonly imports: readonly Statement[];
}

/** A declaration has no value of its own, but a syntax error in one must be shown. */
export const hasValue = ({ kind, error }: Statement): boolean =>
  kind === "expression" || kind === "binding" || error !== undefined;

/** The statement that gives a `.lit` file its value. */
export const valueStatementOf = ({ statements }: Listing): Statement | undefined =>
  statements.findLast((statement) => hasValue(statement) && !statement.isAssertion);

const DEFINED_BY_NAME = new WeakMap<Statement, ReadonlyMap<string, NameSpan>>();

/** Where a statement first defines a name. */
export function definedNamed(statement: Statement, name: string): NameSpan | undefined {
  const byName =
    DEFINED_BY_NAME.get(statement) ?? new Map(statement.defines.toReversed().map((each) => [each.name, each]));
  DEFINED_BY_NAME.set(statement, byName);
  return byName.get(name);
}

/** Such a statement may be too deep or too long to walk, so nothing looks inside it. */
export const isPastLimit = ({ error }: Statement): boolean => error?.code === "limit";

/** The right side of a binding, or else the whole statement. */
export const valueSpanOf = ({ start, length, valueOffset }: Statement): Span => ({
  start: start + valueOffset,
  end: start + length,
});

/** The index of the last statement that starts at or before an offset, or -1. */
export const statementIndexAt = ({ statements }: Listing, offset: number): number =>
  lastStartingBy(statements.length, (index) => (statements[index] as Statement).start, offset);

export function nodeOf({ chunk, start }: Statement): Node {
  const { nodes } = chunk.parse(chunk);
  // A JSON Lines comment on a line of its own is a broken statement with no node.
  return nodes.find((node) => node.start === start) ?? invalid({ start, end: start }, undefined, []);
}

/** The error for an empty file, in the modes that do not allow one. */
export function missingValue({ statements }: Listing, mode: Mode): RankedDiagnostic | undefined {
  if (statements.length > 0 || (mode !== "json" && mode !== "json5")) return undefined;
  return syntaxError({ start: 0, end: 0 }, "the file is empty, but it must hold a value");
}
