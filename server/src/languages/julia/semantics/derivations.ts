// Says how an expression passes on values that were written elsewhere, for the search in contract/origin.ts.
import type { Derivation, Step } from "../../../contract/source-value";
import type { Evaluation } from "../evaluation/evaluation";
import { resolutionOf, narrowedSite } from "../lower/names";
import type { GlobalVariable } from "../names/globals";
import type { Site } from "../names/locals";
import { isOneOf } from "../syntax/kinds";
import { fieldName, type Node } from "../syntax/node";
import { datumOf } from "../values/datum";
import { type JuliaValue, mutabilityOf, symbol } from "../values/value";
import { sourceValue } from "./source-values";

/**
 * Which other expressions `node` takes its value from.
 *
 * Only an expression with a value is followed. That leaves out a name whose collection other code may change, a
 * function that is shadowed or has added methods, and a lookup that fails.
 */
export function derivationOf(evaluation: Evaluation, node: Node): Derivation | undefined {
  if (node.kind === "parens") return same(evaluation, node.at(0));
  if (!knownValue(evaluation, node)) return undefined;
  if (node.kind === "name" || node.kind === ".") return nameDerivation(evaluation, node);
  if (node.kind === "index") return indexDerivation(evaluation, node);
  if (node.kind === "call") return mergeDerivation(evaluation, node);
  if (node.kind === "if") return armDerivation(evaluation, node);
  if (node.kind === "::") return same(evaluation, node.at(0));
  const last = isOneOf(node.kind, "block", "let") ? node.children.at(-1) : undefined;
  return last && same(evaluation, last.kind === "=" ? last.at(1) : last);
}

/** Where the value that an assignment gives one of its names comes from. */
export function siteDerivation(evaluation: Evaluation, site: Site): Derivation | undefined {
  const { node, rest } = narrowedSite(site);
  const whole = knownValue(evaluation, node);
  if (site.type) {
    // A declared type converts the value, which makes a new one unless it already has that type.
    const assigned = evaluation.assigned(site);
    const isKept = whole && rest.length === 0 && assigned.status === "constant" && hasSameType(assigned.value, whole);
    return isKept ? same(evaluation, node) : undefined;
  }
  const [position, deeper] = rest;
  if (position === undefined) return same(evaluation, node);
  return whole && hasPositions(whole) && deeper === undefined ? part(evaluation, node, position + 1) : undefined;
}

function knownValue(evaluation: Evaluation, node: Node): JuliaValue | undefined {
  const result = evaluation.result(node);
  return "value" in result ? result.value : undefined;
}

const hasSameType = (a: JuliaValue, b: JuliaValue): boolean => "type" in a && "type" in b && a.type.is(b.type);

const same = (evaluation: Evaluation, node: Node): Derivation => ({
  kind: "same",
  source: sourceValue(evaluation, node),
});
const part = (evaluation: Evaluation, node: Node, step: Step): Derivation => ({
  kind: "part",
  source: sourceValue(evaluation, node),
  step,
});

/** Whether iterating or indexing a value gives its items in the order in which they are written. */
const hasPositions = (value: JuliaValue): boolean =>
  value.kind === "array" ? value.dimensions.length === 1 : isOneOf(value.kind, "tuple", "named-tuple");

/** A local, a constant, a constant under its module's name, or a field of a named tuple. */
function nameDerivation(evaluation: Evaluation, node: Node): Derivation | undefined {
  const local = evaluation.file.model.locals.get(node);
  if (local) return local.site && siteDerivation(evaluation, local.site);
  const resolution = resolutionOf(evaluation.lowering, node);
  if (resolution?.kind === "variable") return globalDerivation(evaluation, node, resolution);
  const field = !resolution && node.kind === "." ? fieldName(node) : undefined;
  const isField = field !== undefined && knownValue(evaluation, node.at(0))?.kind === "named-tuple";
  return isField ? part(evaluation, node.at(0), datumOf(symbol(field))) : undefined;
}

/** A global's value comes from its last assignment, unless a statement has changed it since. */
function globalDerivation(evaluation: Evaluation, node: Node, variable: GlobalVariable): Derivation | undefined {
  const source = evaluation.program.changes.assignment(variable, evaluation.file.momentOf(node));
  if (source.kind !== "definition") return undefined;
  const { file, effect } = source.occurrence;
  const site = file.model.sites.get(effect.span.start);
  if (!site || !("value" in site) || site.variables) return undefined;
  const [assigned, value] = [evaluation.inFile(file).assigned(site), knownValue(evaluation, node)];
  const isKept = value && assigned.status === "constant" && (mutabilityOf(value) === 0 || assigned.value === value);
  return isKept ? siteDerivation(evaluation.inFile(file), site) : undefined;
}

/** A lookup of one key or one position. A slice makes a new value. */
function indexDerivation(evaluation: Evaluation, node: Node): Derivation | undefined {
  const [index, another] = node.at(1).kind === "vector" ? node.at(1).children : [];
  const key = index && !another ? knownValue(evaluation, index) : undefined;
  const owner = key && knownValue(evaluation, node.at(0));
  if (!key || !owner) return undefined;
  if (key.kind === "int" && hasPositions(owner)) return part(evaluation, node.at(0), Number(key.value));
  // The search compares keys as `isequal` does, which an IdDict does not.
  const isKeyed =
    owner.kind === "dict" ? owner.type.name === "Dict" : owner.kind === "named-tuple" && key.kind === "symbol";
  return isKeyed ? part(evaluation, node.at(0), datumOf(key)) : undefined;
}

/** Base's `merge`, under any name. Given a function that combines values, it has no value and does not get here. */
function mergeDerivation(evaluation: Evaluation, node: Node): Derivation | undefined {
  const callee = knownValue(evaluation, node.at(0));
  const operands = node.children.slice(1);
  if (callee?.kind !== "builtin" || callee.name !== "merge") return undefined;
  if (operands.some(({ kind }) => isOneOf(kind, "...", "=", "parameters"))) return undefined;
  return { kind: "merge", sources: operands.map((operand) => sourceValue(evaluation, operand)) };
}

function armDerivation(evaluation: Evaluation, node: Node): Derivation | undefined {
  const test = knownValue(evaluation, node.at(0));
  const arm = test?.kind === "int" ? node.children[test.value === 1n ? 1 : 2] : undefined;
  return arm && same(evaluation, arm);
}
