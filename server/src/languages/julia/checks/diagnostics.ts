// Gathers a file's diagnostics in one walk over its code.
import type { Diagnostic } from "../../../contract/diagnostic";
import { grouped } from "../../../core/budget";
import { encloses, shifted, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import type { JuliaResult } from "../evaluation/runner";
import { legacyOf } from "../lower/legacy";
import { MAX_DIGITS } from "../lower/literals";
import { embeddedJson } from "../semantics/embedded-json";
import { listingOf } from "../semantics/listings";
import { isExpression, isTopLevel, partsOf, type Visit, walk } from "../semantics/walk";
import { tooDeep } from "../syntax/errors";
import { macroName, type Node } from "../syntax/node";
import { collidingKeys, generatorIn } from "./colliding-keys";
import { duplicatesIn, duplicatesInJson } from "./duplicates";
import { Guards, toleratedAt } from "./guards";
import { overflow, promotions } from "./hints";
import { legacyDiagnostic } from "./legacy";

/** What the check of one statement of a file or module has found. */
export interface Checked {
  /** All but its failures. */
  readonly diagnostics: Diagnostic[];
  /** The functions that it calls where a failure is expected. */
  readonly tolerated: string[];
  /** Some of its code always throws. Whether that is reported depends on the rest of the file. */
  hasFailure: boolean;
}

export interface CheckedFile {
  readonly diagnostics: Diagnostic[];
  /** In source order. */
  readonly statements: ReadonlyMap<Node, Checked>;
}

/** Checks all the statements but those that are `known`. */
export function* checkFile(evaluation: Evaluation, known?: ReadonlyMap<Node, Checked>): Work<CheckedFile> {
  const { tree, tooDeep: unbound = [] } = evaluation.file.model;
  const statements = new Map<Node, Checked>();
  const failures = new Map<Diagnostic, Visit>();
  const calls = new Map<Node, Checked>();
  let current: { node: Node; checked: Checked } | undefined;
  yield* walk(evaluation, tree.root, (visit) => {
    const { node } = visit;
    if (!current || node.start >= current.node.end) {
      if (node.kind === "module" || !isTopLevel(visit)) return true;
      current = { node, checked: known?.get(node) ?? { diagnostics: [], tolerated: [], hasFailure: false } };
      statements.set(node, current.checked);
      if (known?.has(node)) return false;
    }
    const { checked } = current;
    const tolerated = toleratedAt(visit);
    if (tolerated) checked.tolerated.push(tolerated);
    if (node.kind === "number" && node.text.length > MAX_DIGITS) {
      checked.diagnostics.push({
        code: "limit",
        span: spanOf(node),
        message: `this number has more digits than the limit of ${grouped(MAX_DIGITS)}`,
      });
    }
    if (node.height === 0 && node.kind !== "braces") return false;
    if (!isExpression(node)) return true;
    if (generatorIn(node)) calls.set(node, checked);
    for (const diagnostic of diagnosticsAt(evaluation, visit)) {
      if (diagnostic.code === "eval-error") failures.set(diagnostic, visit);
      else checked.diagnostics.push(diagnostic);
      checked.hasFailure ||= diagnostic.code === "eval-error";
    }
    return true;
  });
  // These come after the other checks, so that they use none of the budget that those need.
  for (const [call, { diagnostics }] of calls) diagnostics.push(...(yield* collidingKeys(evaluation, call)));

  // Mistakes outside literals are left to Julia's own tools.
  const errors: Diagnostic[] = [...tree.errors, ...[...unbound].map(tooDeep)]
    .filter(({ kind }) => kind !== "code")
    .map(({ kind, span, message }) => ({ code: kind === "limit" ? "limit" : "syntax", span: spanOf(span), message }));
  const all = [...statements.values()];
  const guards = new Guards(evaluation, new Set(all.flatMap(({ tolerated }) => tolerated)));
  const diagnostics = errors.concat(
    all.flatMap((checked) => checked.diagnostics),
    [...failures].flatMap(([diagnostic, visit]) => (guards.isGuarded(visit) ? [] : diagnostic)),
  );
  return { diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start), statements };
}

function diagnosticsAt(evaluation: Evaluation, visit: Visit): Diagnostic[] {
  const { node } = visit;
  const found: Diagnostic[] = [];
  const report = (more: readonly Diagnostic[]): void => more.forEach((diagnostic) => found.push(diagnostic));
  const json = embeddedJson(evaluation, node);
  if (json && !("error" in json.content)) report(duplicatesInJson(json.content, json.locate));
  else if (json && "error" in json.content && !visit.mayFail) {
    const { kind, span, message } = json.content.error;
    found.push({ code: kind === "limit" ? "limit" : "syntax", span: json.locate(span), message });
  }
  const legacy = legacyOf(evaluation.lowering, node);
  if (legacy) found.push(legacyDiagnostic(evaluation.file.model.tree.text, node, legacy));
  if (node.kind === "macro-call" && macroName(node) === "eval") report(legacyIn(evaluation, node.at(-1)));
  if (legacy?.form === "json") report(duplicatesInJson(legacy.json, (span) => shifted(span, node.start)));

  if (!visit.isSettled && !isTestBlock(node)) report(resultDiagnostics(evaluation, visit, evaluation.result(node)));
  const listing = listingOf(evaluation, node);
  if (listing) report(duplicatesIn(evaluation, listing));
  if (node.kind === "vector" && !legacy) report(promotions(evaluation, node));
  report(overflow(evaluation, visit));
  return found;
}

/** A `let` of tests has no value, and getting as far as its first test may take a whole budget at every key. */
const isTestBlock = (node: Node): boolean =>
  node.kind === "let" && node.at(1).children.some((step) => step.kind === "macro-call" && macroName(step) === "test");

/** The code that `@eval` is given has no values here, but its old literals need porting like any others. */
function legacyIn(evaluation: Evaluation, code: Node): Diagnostic[] {
  const nodes = new Set([code]);
  for (const node of nodes) for (const part of partsOf(evaluation, node)) nodes.add(part);
  return [...nodes].flatMap((node) => {
    const legacy = legacyOf(evaluation.lowering, node);
    return legacy ? legacyDiagnostic(evaluation.file.text, node, legacy) : [];
  });
}

/** A long computation is ordinary run-time work, unless it defines a constant or is a closed statement by itself. */
function expectsValue(evaluation: Evaluation, visit: Visit): boolean {
  const { node, parent } = visit;
  return (
    (isTopLevel(visit) && evaluation.isClosed(node)) ||
    (parent?.node.kind === "=" && parent.parent?.node.kind === "const")
  );
}

/**
 * Reports an error or a stopped evaluation. A final result settles the visit, so that its parts are not reported too.
 */
function resultDiagnostics(evaluation: Evaluation, visit: Visit, result: JuliaResult): Diagnostic[] {
  visit.isSettled =
    result.status === "constant" ||
    result.status === "error" ||
    (result.status === "unknown" && result.overBudget === true);
  if ("value" in result || result.inherited || visit.mayFail) return [];
  if (result.status === "unknown") {
    return result.overBudget && expectsValue(evaluation, visit)
      ? [{ code: "over-budget", span: spanOf(visit.node), message: `this ${result.reason}` }]
      : [];
  }
  if (result.code !== undefined) return [];
  const span = encloses(visit.node, result.span) ? result.span : visit.node;
  return [
    {
      code: "eval-error",
      severity: "warning",
      span: spanOf(span),
      message: `this always throws \`${result.type}\`: ${result.reason}`,
    },
  ];
}
