// Pairs a node with its result, in the form that features take.
import type { Evaluated } from "../../../contract/analysis";
import { Hole, mapResult } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import type { JuliaResult } from "../evaluation/runner";
import { legacyOf } from "../lower/legacy";
import { everyPart } from "../syntax/json";
import type { Node } from "../syntax/node";
import { datumOf } from "../values/datum";
import { jsonDatum } from "../values/json";
import { type Embedded, embeddedJson } from "./embedded-json";
import { replacementOf } from "./replacement";
import { sourceOf } from "./source-values";

const JSON_NOTE = "This is the data as it is written: the package decides its Julia type.";
const LEGACY_NOTE = "This is what it meant in Julia 0.3. Julia 1 does not read it so.";
const PASTED_NOTE = "This is JSON, which Julia does not read. The value is that of the `Dict` that the fix writes.";

const ORDER_NOTE = "This assumes that the code runs once from the top, as `julia file.jl` runs it.";

const FIELDS_NOTE = "This is how it is written. Julia prints it otherwise, by a `show` method for its type.";

export function notesOn(result: JuliaResult): Pick<Evaluated, "notes"> {
  const type = result.status === "constant" && "type" in result.value ? result.value.type : undefined;
  const notes = [...(result.assumesOrder ? [ORDER_NOTE] : []), ...(type?.own?.hasOwnShow?.() ? [FIELDS_NOTE] : [])];
  return notes.length > 0 ? { notes } : {};
}

/** A Julia expression with its result. */
export function evaluatedExpression(
  evaluation: Evaluation,
  node: Node,
  result: JuliaResult = evaluation.result(node),
): Evaluated {
  const form = legacyOf(evaluation.lowering, node)?.form;
  return {
    span: spanOf(node),
    result: mapResult(result, datumOf),
    closed: evaluation.isClosed(node),
    source: sourceOf(evaluation, node),
    ...notesOn(result),
    ...(form && { notes: [form === "json" || form === "colon-dict" ? PASTED_NOTE : LEGACY_NOTE] }),
    ...(result.status === "constant" && { replacement: () => replacementOf(evaluation, node, result.value) }),
  };
}

function evaluatedJson(evaluation: Evaluation, node: Node, { content, locate }: Embedded): Evaluated {
  const shared = { span: spanOf(node), closed: false, source: sourceOf(evaluation, node) };
  if ("error" in content) {
    const { message, span } = content.error;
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

/** Any node with its result, be it an expression, embedded JSON or a syntax error. */
export function evaluatedNode(evaluation: Evaluation, node: Node): Evaluated {
  if (node.kind === "error") {
    const span = spanOf(node);
    const isLimit = evaluation.file.model.tree.pastLimit.has(node);
    const reason = node.text;
    return {
      span,
      closed: false,
      source: sourceOf(evaluation, node),
      result: isLimit
        ? { status: "unknown", reason: `was not read: ${reason}` }
        : { status: "error", type: "ParseError", reason, span, code: "syntax" },
    };
  }
  const json = embeddedJson(evaluation, node);
  return json ? evaluatedJson(evaluation, node, json) : evaluatedExpression(evaluation, node);
}

/** False for what is wholly unknown, and for the name of a built-in function or type, which only repeats the source. */
export function isWorthShowing(evaluation: Evaluation, node: Node, result: JuliaResult): boolean {
  if (result.status === "unknown") return result.approximation !== undefined;
  if (result.status !== "constant" || (node.kind !== "name" && node.kind !== ".")) return true;
  return !(result.value.kind === "builtin" || (result.value.kind === "type" && evaluation.isClosed(node)));
}
