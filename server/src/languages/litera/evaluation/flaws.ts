// Finds the statements that make a file's value doubtful, even if the value does not use them.
import type { Result } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Statement } from "../names/statements";
import type { Value } from "../values/value";
import { certainOf, resultOfRedefinition, resultOfSyntaxError } from "./evaluation";
import type { Program } from "./program";

/** The offsets of `result` count from the statement's start. */
export interface Flaw {
  readonly statement: Statement;
  readonly result: Result<Value>;
}

/** See `WholeFile.firstFlaw`. */
export function* firstFlawOf(program: Program, inputsAreOpen = false): Work<Flaw | undefined> {
  for (const statement of (yield* program.listing()).statements) {
    const { error, redefines } = statement;
    if (error) return { statement, result: resultOfSyntaxError(error) };
    if (redefines[0]) return { statement, result: resultOfRedefinition(statement, redefines[0].name) };
    if (!statement.import && !statement.isAssertion) continue;
    const evaluation = yield* program.inWhole(statement);
    const { result } = inputsAreOpen ? certainOf(evaluation) : evaluation;
    if (result.status === "error") return { statement, result };
  }
  return undefined;
}

/** The first assertion that neither holds nor fails, and why. */
export function* undecidedAssertionOf(program: Program): Work<{ statement: Statement; reason: string } | undefined> {
  for (const statement of (yield* program.listing()).statements) {
    const result = statement.isAssertion ? (yield* program.inWhole(statement)).result : undefined;
    if (result?.status === "unknown") return { statement, reason: result.reason };
  }
  return undefined;
}
