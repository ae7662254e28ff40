// The values of whole statements: the records of `litera values`, and the file's own value.
import type { Evaluated } from "../../../contract/analysis";
import { mapResult } from "../../../core/result";
import type { Work } from "../../../core/work";
import { type Evaluation, movedResult, resultOfRedefinition, resultOfSyntaxError } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { missingValue, type Statement, valueSpanOf } from "../names/statements";
import { datumOf } from "../values/datum";
import { Inspector } from "./inspector";
import { sourceValue } from "./source-values";

/** An `input` has no value of its own, but a syntax error in one must be shown. */
export const hasValue = ({ kind, error }: Statement): boolean => kind !== "input" || error !== undefined;

export function* records(program: Program): Work<Evaluated[]> {
  const listing = yield* program.listing();
  const missing = missingValue(listing, program.tree.mode);
  if (missing) return [{ span: missing.span, result: mapResult(resultOfSyntaxError(missing), datumOf), closed: true }];
  const found: Evaluated[] = [];
  for (const statement of listing.statements.filter(hasValue)) {
    found.push(recordOf(program, statement, yield* program.inWhole(statement)));
  }
  return found;
}

export function* fileValue(program: Program): Work<Evaluated[]> {
  if (program.tree.mode !== "litera") return yield* records(program);
  const last = (yield* program.listing()).statements.findLast(hasValue);
  return last ? [recordOf(program, last, yield* program.alone(last))] : [];
}

export function* firstFlaw(program: Program): Work<Evaluated | undefined> {
  for (const statement of (yield* program.listing()).statements) {
    const { error, redefines, start } = statement;
    const result = error
      ? resultOfSyntaxError(error)
      : redefines[0] && resultOfRedefinition(statement, redefines[0].name);
    if (!result) continue;
    return { span: valueSpanOf(statement), result: mapResult(movedResult(result, start), datumOf), closed: false };
  }
  return undefined;
}

function recordOf(program: Program, statement: Statement, evaluation: Evaluation): Evaluated {
  return {
    span: valueSpanOf(statement),
    result: mapResult(movedResult(evaluation.result, statement.start), datumOf),
    closed: evaluation.uses.size === 0 && evaluation.undefinedNames.length === 0,
    *source() {
      const inspector = Inspector.of(program, statement, evaluation);
      return sourceValue(inspector.lowered.value, inspector);
    },
  };
}
