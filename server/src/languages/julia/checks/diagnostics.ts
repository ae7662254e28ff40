import type { Diagnostic } from "../../../contract/diagnostic";
import { encloses, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation, Outcome } from "../evaluation/evaluation";
import { embeddedJson } from "../json/embedded";
import { legacyOf } from "../lower/legacy";
import { MAX_DIGITS } from "../lower/literals";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { tooDeep } from "../syntax/parser";
import { quoted } from "../values/numbers";
import { isNumeric, type JuliaValue, typeOf, valueOf } from "../values/value";
import { isExpression, type Visit, walk } from "../semantics/walk";
import { listingOf } from "../semantics/source-values";
import { duplicatesIn, duplicatesInJson } from "./duplicates";
import { legacyDiagnostic } from "./legacy";
import { grouped } from "../../../core/budget";

export function* diagnostics(e: Evaluation): Work<Diagnostic[]> {
  const { tree, tooDeep: unbound = [] } = e.file.model;
  // Mistakes outside literals are left to Julia's own tools.
  const found: Diagnostic[] = [...tree.problems, ...[...unbound].map(tooDeep)]
    .filter(({ kind }) => kind !== "code")
    .map(({ kind, span, message }) => ({ code: kind === "limit" ? "limit" : "syntax", span: spanOf(span), message }));
  const report = (more: readonly Diagnostic[]): void => more.forEach((diagnostic) => found.push(diagnostic));

  yield* walk(e, tree.root, (visit) => {
    const { node } = visit;
    if (node.kind === "number" && node.text.length > MAX_DIGITS) {
      found.push({
        code: "limit",
        span: spanOf(node),
        message: `this number has more digits than the limit of ${grouped(MAX_DIGITS)}`,
      });
    }
    if (node.height === 0 && node.kind !== "braces") return false;
    if (!isExpression(node)) return true;
    const json = embeddedJson(e, node);
    if (json && !("problem" in json.content)) report(duplicatesInJson(json.content, json.locate));
    else if (json && "problem" in json.content && !visit.mayFail) {
      const { kind, span, message } = json.content.problem;
      found.push({ code: kind === "limit" ? "limit" : "syntax", span: json.locate(span), message });
    }
    const legacy = legacyOf(e.lowering, node);
    if (legacy) found.push(legacyDiagnostic(tree.text, node, legacy));
    if (legacy?.form === "json")
      report(duplicatesInJson(legacy.json, ({ start, end }) => ({ start: start + node.start, end: end + node.start })));

    if (!visit.isSettled) report(failures(visit, e.result(node)));
    const listing = listingOf(e, node);
    if (listing) report(duplicatesIn(e, listing));
    if (node.kind === "vector" && !legacy) report(promotions(e, node));
    report(overflow(e, visit));
    return true;
  });
  return found.sort((a, b) => a.span.start - b.span.start);
}

function failures(visit: Visit, outcome: Outcome): Diagnostic[] {
  visit.isSettled =
    outcome.status === "constant" ||
    outcome.status === "error" ||
    (outcome.status === "unknown" && outcome.overBudget === true);
  if ("value" in outcome || outcome.inherited || visit.mayFail) return [];
  if (outcome.status === "unknown") {
    return outcome.overBudget
      ? [{ code: "over-budget", span: spanOf(visit.node), message: `this ${outcome.reason}` }]
      : [];
  }
  if (outcome.code !== undefined) return [];
  const span = encloses(visit.node, outcome.span) ? outcome.span : visit.node;
  return [
    {
      code: "eval-error",
      severity: "warning",
      span: spanOf(span),
      message: `this always throws \`${outcome.type}\`: ${outcome.reason}`,
    },
  ];
}

function overflow(e: Evaluation, { node, mayFail }: Visit): Diagnostic[] {
  const value = e.overflows.get(node);
  if (!value || mayFail || !/^[-+*^]$/.test(operatorOf(node) ?? "")) return [];
  return [
    {
      code: "overflow",
      span: spanOf(node),
      message: `this overflows \`${typeOf(value).text}\` and wraps around to ${quoted(value)}`,
    },
  ];
}

/** The values that a vector of pairs holds as another kind of number than was written. */
function promotions(e: Evaluation, node: Node): Diagnostic[] {
  const pairs = node.children.map(unwrapped);
  const outcome = pairs.length > 1 && pairs.every((pair) => operatorOf(pair) === "=>") ? e.result(node) : undefined;
  if (outcome?.status !== "constant" || outcome.value.kind !== "array") return [];
  return outcome.value.items.flatMap((item, index): Diagnostic[] => {
    const written = (pairs[index] as Node).at(2);
    const before = e.result(written);
    const after = valueOf(item);
    if (before.status !== "constant" || !isChanged(before.value, after)) return [];
    const message = `the vector converts ${quoted(before.value)} to ${quoted(after)}, a \`${typeOf(after).text}\`: write \`Pair[…]\` or a tuple to keep it`;
    return [{ code: "promotion", span: spanOf(written), message }];
  });
}

function isChanged(before: JuliaValue, after: JuliaValue): boolean {
  if (before === after) return false;
  if (isNumeric(before) || !("items" in before) || !("items" in after))
    return isNumeric(before) && !before.type.is(typeOf(after));
  return before.items.some((item, index) => isChanged(item as JuliaValue, after.items[index] as JuliaValue));
}
