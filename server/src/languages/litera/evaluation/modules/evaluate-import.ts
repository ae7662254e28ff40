// Evaluates an import statement. Its names get the very evaluations that the other file has, so a statement that
// uses one is evaluated again only if that one was.
import { type ErrorResult, tracedIn, type TraceStep } from "../../../../core/result";
import { shifted, type Span } from "../../../../core/span";
import { nearest } from "../../../../core/suggest";
import type { Work } from "../../../../core/work";
import type { Import } from "../../names/imports";
import type { Statement } from "../../names/statements";
import { type Evaluation, evaluationOfName, evaluationWith } from "../evaluation";
import type { Flaw } from "../flaws";
import type { Program } from "../program";
import { evaluationIn, type Module } from "./module";

/** Looking for the name that was meant goes through all names, so an import reports only so many. */
const MAX_FAILURES = 10;
const THROUGH = " has an import that fails: ";

const importError = (reason: string, span: Span, trace?: readonly TraceStep[]): ErrorResult => ({
  status: "error",
  type: "ImportError",
  code: "import-error",
  reason,
  span,
  trace,
});

/** `target` is the module that the import leads to, or why there is none. */
export function* evaluateImport({ defines }: Statement, wanted: Import, target: Module | string): Work<Evaluation> {
  const { path, pathSpan, originals } = wanted;
  const failed = (reason: string): Evaluation => evaluationWith(importError(reason, pathSpan));
  if (typeof target === "string") return failed(target);
  const { program, refusal } = target;
  const file = `\`${path}\``;
  if (refusal) return failed(`${file} is not read: ${refusal}`);
  if (originals && program?.tree.mode !== "litera") {
    return failed(`${file} is JSON, which declares no names; import its value, as in \`import data from "${path}"\``);
  }
  const { flaw } = yield* target.outcome();
  if (flaw && program) return evaluationWith(causedBy(program, flaw, `${file} has an error`, wanted, pathSpan));

  const found: (Evaluation | ErrorResult)[] = [];
  if (!originals) found.push(yield* valueOf(target, wanted));
  let failures = 0;
  for (const original of originals ?? []) {
    const outcome = yield* declared(program as Program, original, wanted);
    found.push(outcome);
    if ("status" in outcome && ++failures === MAX_FAILURES) break;
  }
  const [error, ...otherErrors] = found.filter((each) => "status" in each);
  if (error) return evaluationWith(error, { otherErrors });

  const evaluations = found as Evaluation[];
  const byName = new Map(defines.map(({ name }, index) => [name, evaluations[index] as Evaluation]));
  // The other file's diagnostics are not seen from here, so this is where a value that was stopped is reported.
  const stopped = evaluations.find(({ result }) => result.status === "unknown" && result.overBudget);
  const reason = stopped?.result.status === "unknown" && `imports a value that ${stopped.result.reason}`;
  return evaluationWith({ status: "unknown", reason: reason || "is an import", overBudget: !!reason }, { byName });
}

function* valueOf(target: Module, wanted: Import): Work<Evaluation | ErrorResult> {
  const { path, pathSpan } = wanted;
  const value = yield* target.value();
  if (!value) {
    const advice = target.program?.tree.mode === "litera" ? "; to take its names, write them in braces" : "";
    return importError(`\`${path}\` holds no value${advice}`, pathSpan);
  }
  const { evaluation, statement } = value;
  const { result } = evaluation;
  if (result.status !== "error" || !statement || !target.program) return evaluation;
  return causedBy(target.program, { statement, result }, `the value of \`${path}\` fails`, wanted, pathSpan);
}

function* declared(
  program: Program,
  original: Span & { name: string },
  wanted: Import,
): Work<Evaluation | ErrorResult> {
  const { name, start, end } = original;
  const span = { start, end };
  const { definers } = yield* program.listing();
  const statement = definers.get(name);
  const file = `\`${wanted.path}\``;
  if (statement?.kind === "import") {
    return importError(`${file} only imports \`${name}\`; import it from the file that declares it`, span);
  }
  if (!statement) {
    const own = [...definers].flatMap(([other, { kind }]) => (kind === "import" ? [] : other));
    const meant = nearest(name, own);
    return importError(`${file} does not declare \`${name}\`${meant ? `; did you mean \`${meant}\`?` : ""}`, span);
  }
  const evaluation = evaluationOfName(yield* evaluationIn(program, statement), name);
  const { result } = evaluation;
  if (result.status !== "error" || evaluation.callee) return evaluation;
  return causedBy(program, { statement, result }, `\`${name}\` fails in ${file}`, wanted, span);
}

/** The error of an import whose cause is in the other file. */
function causedBy(
  program: Program,
  { statement, result }: Flaw,
  what: string,
  { path }: Import,
  span: Span,
): ErrorResult {
  if (result.status !== "error") return importError(`${what}: it ${"reason" in result ? result.reason : ""}`, span);
  const { start } = statement;
  const locate: TraceStep["locate"] = (inner) => program.locate(shifted(inner, start));
  const cause = result.cause?.();
  const place = cause ? { span: cause.span, locate: () => cause } : { span: result.span, locate };
  if (result.type !== "ImportError") {
    const trace = [...tracedIn(result.trace, locate), { ...place, message: "the error is here" }];
    return importError(`${what}: ${result.type}: ${result.reason}`, span, trace);
  }
  // Only the first cause is named, so that a chain of imports does not lengthen the message.
  const through = result.reason.indexOf(THROUGH);
  const first = through < 0 ? result.reason : result.reason.slice(through + THROUGH.length);
  const trace = [...tracedIn(result.trace, locate), { ...place, message: "through this import" }];
  return importError(`\`${path}\`${THROUGH}${first}`, span, trace);
}
