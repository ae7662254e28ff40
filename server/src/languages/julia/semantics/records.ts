import type { Evaluated } from "../../../contract/analysis";
import { Hole, mapResult } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation, Outcome } from "../evaluation/evaluation";
import { type Embedded, embeddedJson } from "../json/embedded";
import { everyPart, jsonDatum } from "../json/json";
import { legacyOf } from "../lower/legacy";
import { replacementOf } from "./replacement";
import { type Node, operatorOf, signatureCall, unwrapped } from "../syntax/node";
import { datumOf } from "../values/datum";
import { isExpression, isTopLevel, knownMacro, type Visit, walk } from "./walk";
import { brief } from "../../../core/layout";
import { show } from "../values/show";

const JSON_NOTE = "This is the data as it is written: the package decides its Julia type.";
const LEGACY_NOTE = "This is what it meant in Julia 0.3. Julia 1 does not read it so.";
const PASTED_NOTE = "This is JSON, which Julia does not read. The value is that of the `Dict` that the fix writes.";

export function findingOf(e: Evaluation, node: Node, outcome: Outcome = e.result(node)): Evaluated {
  const form = legacyOf(e.lowering, node)?.form;
  return {
    span: spanOf(node),
    result: mapResult(outcome, datumOf),
    closed: e.isClosed(node),
    ...(form && { notes: [form === "json" || form === "colon-dict" ? PASTED_NOTE : LEGACY_NOTE] }),
    ...(outcome.status === "constant" && { replacement: () => replacementOf(e, node, outcome.value) }),
  };
}

export function jsonFinding(node: Node, { content, locate }: Embedded): Evaluated {
  const shared = { span: spanOf(node), closed: false };
  if ("problem" in content) {
    const { message, span } = content.problem;
    return {
      ...shared,
      result: { status: "error", type: "Invalid JSON", reason: message, span: locate(span), code: "syntax" },
    };
  }
  const hole = everyPart(content)
    .map((part) => part.kind === "julia" && part.value)
    .find((value) => value instanceof Hole);
  const value = jsonDatum(content);
  if (content.kind === "julia")
    return { ...shared, result: { status: "unknown", reason: "is not a plain list of entries" } };
  return {
    ...shared,
    valueLanguage: "json",
    notes: [JSON_NOTE],
    result: hole ? { status: "partial", value, reason: hole.reason } : { status: "constant", value },
  };
}

/** What a node is worth, whatever kind it is. */
export function anyFinding(e: Evaluation, node: Node): Evaluated {
  if (node.kind === "error") {
    const span = spanOf(node);
    const isLimit = node.text.includes("the limit of");
    const reason = node.text;
    return {
      span,
      closed: false,
      result: isLimit
        ? { status: "unknown", reason: `was not read: ${reason}` }
        : { status: "error", type: "ParseError", reason, span, code: "syntax" },
    };
  }
  const json = embeddedJson(e, node);
  return json ? jsonFinding(node, json) : findingOf(e, node);
}

/** The expression that a top-level statement is or binds. Undefined for a definition, an import or a loop. */
function subjectOf(e: Evaluation, statement: Node): Node | undefined {
  let node = statement;
  while (/^(const|global|local|doc|=)$/.test(node.kind)) {
    if (node.kind === "=" ? signatureCall(node.at(0)) : !/^(=|const|global|local)$/.test(node.at(-1).kind))
      return undefined;
    node = node.at(-1);
  }
  const isWrapper = node.kind === "macro-call" && knownMacro(e, node) !== undefined && node === statement;
  return isWrapper || /^(function|macro|struct|module|import|export|for|while|update)$/.test(node.kind)
    ? undefined
    : node;
}

/** A bare name of a function or a type says nothing that the source does not. */
export function isWorthShowing(e: Evaluation, node: Node, outcome: Outcome): boolean {
  if (outcome.status === "unknown") return false;
  if (outcome.status !== "constant" || (node.kind !== "name" && node.kind !== ".")) return true;
  return !(outcome.value.kind === "builtin" || (outcome.value.kind === "type" && e.isClosed(node)));
}

const whole = (e: Evaluation): Span => e.file.model.tree.root;

export function* records(e: Evaluation): Work<Evaluated[]> {
  const found: Evaluated[] = [];
  let subject: Node | undefined;
  yield* walk(e, whole(e), (visit) => {
    const { node } = visit;
    if (isTopLevel(visit)) subject = subjectOf(e, node);
    if (node !== subject && !isExpression(node)) return true;
    if (node.kind === "error" || embeddedJson(e, node)) return !found.push(anyFinding(e, node));
    const outcome = e.result(node);
    // A partial value already shows its lone literals and the partial values in it.
    const isShown = visit.isSettled && (outcome.status === "partial" || e.lowered(node).code.kind === "literal");
    if (node === subject || (!isShown && isWorthShowing(e, node, outcome))) found.push(findingOf(e, node, outcome));
    visit.isSettled = outcome.status === "partial";
    return outcome.status === "partial" || (outcome.status === "unknown" && !outcome.overBudget);
  });
  return found;
}

export function* fileValue(e: Evaluation): Work<Evaluated[]> {
  const last = e.file.model.tree.root.children.at(-1);
  e.chargeTo();
  return last ? [anyFinding(e, subjectOf(e, last) ?? last)] : [];
}

/** Whether a node only writes out data, though its parts may compute some. */
function isWrittenOut(e: Evaluation, node: Node): boolean {
  if (node.kind === "call" && node.text === "") {
    const callee = e.result(node.at(0));
    return callee.status === "constant" && callee.value.kind === "type";
  }
  if (node.kind === "index") {
    const owner = e.result(node.at(0));
    return node.at(1).kind !== "comprehension" && owner.status === "constant" && owner.value.kind === "type";
  }
  if (node.kind === "string") return node.children.every(({ kind }) => kind === "text");
  if (node.kind === "if") return node.text !== "?";
  const isSign =
    node.text === "prefix" &&
    /^[-+]$/.test(operatorOf(node) ?? "") &&
    /^(number|name)$/.test(unwrapped(node.at(-1)).kind);
  return (
    isSign ||
    operatorOf(node) === "=>" ||
    !/^(call|dot-call|comparison|&&|\|\||comprehension|\.|let|do)$/.test(node.kind)
  );
}

export function* computedIn(e: Evaluation, span: Span): Work<Evaluated[]> {
  const found: Evaluated[] = [];
  yield* walk(e, span, ({ node }: Visit) => {
    if (!isExpression(node) || isWrittenOut(e, node)) return true;
    const outcome = e.result(node);
    if (outcome.status !== "constant") return outcome.status !== "unknown" || !outcome.overBudget;
    const bare = (text: string): string => text.replace(/[\s_]/g, "");
    const source = e.file.text.slice(node.start, Math.min(node.end, node.start + 200));
    const isPlainRange = operatorOf(node) === ":" && node.height === 1 && e.isClosed(node);
    if (isWorthShowing(e, node, outcome) && !isPlainRange && bare(brief(show(outcome.value), 200)) !== bare(source))
      found.push(findingOf(e, node, outcome));
    return false;
  });
  return found;
}
