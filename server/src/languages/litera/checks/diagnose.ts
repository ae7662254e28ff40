// Puts a document's diagnostics together from what summarizing and evaluating its statements have recorded.
import { type Diagnostic, traceOf } from "../../../contract/diagnostic";
import { Budget, SKIPPED } from "../../../core/budget";
import type { ErrorResult } from "../../../core/result";
import { shifted } from "../../../core/span";
import type { Work } from "../../../core/work";
import { type Evaluation, movedResult } from "../evaluation/evaluation";
import type { Linker } from "../evaluation/modules/linker";
import type { Program } from "../evaluation/program";
import { type Listing, missingValue, type Statement, valueSpanOf } from "../names/statements";
import { Inspector } from "../semantics/inspector";
import { diagnostic, moved, RANK } from "../syntax/diagnostics";
import type { Mode } from "../syntax/mode";
import { splitExpression } from "../syntax/validation/pitfalls";
import { failuresAfter } from "./further-failures";
import { withHiddenValues } from "./hidden-values";
import { bareKey, redefinition, undefinedName, unused } from "./names";

/** Looking for the name that was meant goes through all names, so it is done for only so many. */
const MAX_SUGGESTIONS = 10;
/** In this many failing statements, the entries after the failure are checked too. */
const MAX_SEARCHED = 20;
/** How much of the first statement that was skipped is marked. */
const SKIPPED_LENGTH = 80;

/** The diagnostics that need no evaluation. */
export function syntaxDiagnostics(listing: Listing, mode: Mode): Diagnostic[] {
  const found: Diagnostic[] = [];
  let afterBroken = false;
  for (const { diagnostics, start, error, length } of listing.statements) {
    // A closer alone on its line is the tail of the broken statement above, whose bracket was closed too soon.
    const isTail = afterBroken && mode === "litera" && length === 1 && error?.rank === RANK.bracket;
    if (!isTail) for (const each of diagnostics) found.push(moved(each, start));
    afterBroken = error !== undefined;
  }
  const missing = missingValue(listing, mode);
  return missing ? [missing] : found;
}

export function* diagnose(program: Program, linker?: Linker): Work<Diagnostic[]> {
  const { mode, text } = program.tree;
  if (yield* program.tree.isPlainJson()) return [];
  const listing = yield* program.listing();
  const found = syntaxDiagnostics(listing, mode);
  if (mode !== "litera") return found;

  const evaluations = yield* program.whole();
  let undefinedCount = 0;
  let hasSkipped = false;
  const colliding = new Set<string>();
  const failing: [Statement, Evaluation, ErrorResult][] = [];
  for (const statement of listing.statements) {
    const above = listing.statements[statement.index - 1];
    const split = above && !above.error && !statement.error && splitExpression(above, statement, text);
    if (split) found.push(split);
    for (const defined of statement.redefines) found.push(redefinition(statement, defined, listing));
    const evaluation = evaluations.get(statement);
    if (!evaluation) continue;
    for (const repeat of evaluation.repeatedKeys) found.push(moved(repeat, statement.start));
    for (const { owner, span, message } of evaluation.collisions) {
      const place = shifted(span, ((owner && listing.definers.get(owner)) || statement).start);
      // Several statements may call one function.
      const key = `${place.start} ${place.end}`;
      if (!colliding.has(key)) found.push(diagnostic("colliding-keys", place, message));
      colliding.add(key);
    }
    for (const key of evaluation.boundKeys) found.push(bareKey(key, statement));
    for (const failure of failuresOf(statement, evaluation, program)) found.push(failure);
    const { result, redefined } = evaluation;
    if (result.status === "error" && !statement.error && !redefined) failing.push([statement, evaluation, result]);
    for (const name of evaluation.undefinedNames) {
      found.push(undefinedName(name, statement, listing, text, undefinedCount < MAX_SUGGESTIONS));
      undefinedCount++;
    }
    if (evaluation.skipped && !hasSkipped) found.push(firstSkipped(statement));
    hasSkipped ||= evaluation.skipped;
  }
  const budget = new Budget(program.context.limits);
  for (const [statement, evaluation, first] of failing.slice(0, MAX_SEARCHED)) {
    const inspector = Inspector.of(program, statement, evaluation);
    const further = yield* failuresAfter(statement.start + first.span.end, inspector, budget);
    found.push(...further.flatMap((result) => errorOf(result, program) ?? []));
  }
  yield;
  const blamed = withHiddenValues(found, text);
  yield;
  // A broken statement may be where a name is used, or be the half of another.
  const isBroken = listing.statements.some((statement) => statement.error);
  return blamed.concat(isBroken ? [] : unused(listing, evaluations, linker ? linker.importedNames : new Set()));
}

/** Why a statement has no value, unless another diagnostic says so: one here, or one where the failure arose. */
function failuresOf(statement: Statement, evaluation: Evaluation, program: Program): Diagnostic[] {
  const { result, otherErrors, redefined, skipped } = evaluation;
  if ("value" in result || statement.error || redefined || skipped) return [];
  if (result.status === "unknown") {
    const message = `evaluation was stopped: this ${result.reason}`;
    return result.overBudget && !result.inherited ? [diagnostic("over-budget", valueSpanOf(statement), message)] : [];
  }
  return [result, ...otherErrors].flatMap((error) => errorOf(movedResult(error, statement.start), program) ?? []);
}

function errorOf(result: ErrorResult, { options: { uri } }: Program): Diagnostic | undefined {
  const { type, reason, span, code, inherited } = result;
  const trace = traceOf(result, uri);
  if (inherited || code === "undefined-name") {
    // It is reported where it arose, unless this statement met it in another file's function.
    const step = result.trace?.find(({ isCall }) => isCall);
    if ((step?.locate?.(step.span).uri ?? uri) === uri) return undefined;
    const cause = result.cause?.();
    if (cause) trace.push({ ...cause, message: "the error is here" });
  }
  const found =
    code === "not-constant" || code === "import-error"
      ? diagnostic(code, span, reason)
      : diagnostic("eval-error", span, `${type}: ${reason}`);
  return trace.length > 0 ? { ...found, trace } : found;
}

function firstSkipped(statement: Statement): Diagnostic {
  const { start, end } = valueSpanOf(statement);
  const span = { start, end: Math.min(end, start + SKIPPED_LENGTH) };
  return diagnostic("over-budget", span, `this, and what follows it, ${SKIPPED}`);
}
