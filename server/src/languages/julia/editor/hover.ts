import type { Evaluated } from "../../../contract/analysis";
import type { Location } from "../../../core/span";
import type { SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { brief } from "../../../core/layout";
import { Hole, mapResult } from "../../../core/result";
import { contains, encloses, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { anyFinding, findingOf, isWorthShowing } from "../semantics/records";
import { embeddedJson } from "../json/embedded";
import { childAt, meaningOf, pathTo } from "../lower/names";
import { macroName, type Node } from "../syntax/node";
import { datumOf } from "../values/datum";
import { nameText } from "../values/text";
import { isExpression, partsOf } from "../semantics/walk";
import { keyResult, listingOf, writtenValue } from "../semantics/source-values";

const MAX_TURNS = 8;
const MAX_KEY_LENGTH = 60;

/** The code that holds an offset, the outermost first. It stops at what is quoted or given to an unknown macro. */
export function codePath(e: Evaluation, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = e.file.model.tree.root; node;) {
    path.push(node);
    const parts = partsOf(e, node);
    node =
      node.kind === "block" || node.kind === "vector"
        ? childAt(parts, offset)
        : parts.find((part) => contains(part, offset));
  }
  return path.slice(1);
}

export function pathText(path: readonly (Datum | number)[]): string {
  return path.map((step) => `[${typeof step === "number" ? step : brief(step.layout(), 10_000)}]`).join("");
}

/** The way from the outermost literal down to the entry whose key is `node`. */
function entryFinding(e: Evaluation, path: readonly Node[], offset: number): Evaluated | undefined {
  let text = "";
  let inside: Node | undefined;
  for (const node of path) {
    if (inside && !encloses(inside, node)) continue;
    const listing = listingOf(e, node);
    if (!listing) {
      if (node.kind !== "parens") text = "";
      continue;
    }
    const index = listing.entries.findIndex((entry) => contains(entry.node, offset));
    const entry = listing.entries[index];
    if (!entry) return undefined;
    const key = entry.key && keyResult(e, entry);
    const datum = key?.status === "constant" ? datumOf(key.value) : undefined;
    const isCounted =
      !entry.key && listing.form !== "set" && !listing.entries.slice(0, index).some(({ node }) => node.kind === "...");
    if (entry.field !== undefined) text += `.${nameText(entry.field)}`;
    else text = datum ? `${text}[${brief(datum.layout(), MAX_KEY_LENGTH)}]` : isCounted ? `${text}[${index + 1}]` : "";
    if (
      datum &&
      entry.key &&
      entry.key !== entry.value &&
      entry.key.height <= 1 &&
      entry.key.kind !== "call" &&
      contains(entry.key, offset)
    ) {
      return {
        span: spanOf(entry.key),
        closed: false,
        result: storedValue(e, node, entry.value, datum),
        entry: { key: datum, path: text },
      };
    }
    inside = entry.value;
  }
  return undefined;
}

/** An entry's value as its collection holds it, after any conversion and any later entry with the same key. */
function storedValue(e: Evaluation, collection: Node, value: Node, key: Datum): Evaluated["result"] {
  const whole = e.result(collection);
  const shape = whole.status === "constant" ? datumOf(whole.value).shape() : undefined;
  const identity =
    whole.status === "constant" && "type" in whole.value && whole.value.type.name !== "IdDict"
      ? key.identity()
      : undefined;
  for (let index = 0; shape?.kind === "mapping" && identity !== undefined && index < shape.count; index++) {
    const [other, stored] = shape.entry(index);
    if (!(other instanceof Hole) && !(stored instanceof Hole) && other.identity() === identity)
      return { status: "constant", value: stored };
  }
  return anyFinding(e, value).result;
}

/** On a name where it is given its one value. */
function definitionFinding(e: Evaluation, name: Node): Evaluated | undefined {
  const { locals, constants } = e.file.model;
  const local = locals.get(name);
  const constant = constants.get(name.start);
  const site = constant ?? (local?.span === name && local.writes === 1 ? local.site : undefined);
  const outcome = site && e.assigned(site);
  if (!site || !outcome || (outcome.status === "unknown" && !constant)) return undefined;
  const json =
    !site.type && site.path.length === 0 && embeddedJson(e, site.value) ? anyFinding(e, site.value) : undefined;
  return { result: mapResult(outcome, datumOf), ...json, span: spanOf(name), closed: false };
}

/** Inside a comprehension or a mapped function: the values that an expression takes as that runs. */
function turnsFinding(e: Evaluation, path: readonly Node[]): Evaluated | undefined {
  const node = path.at(-1) as Node;
  const { variables, code } = e.lowered(node);
  const isWhole = (outer: Node): boolean => isExpression(outer) && e.lowered(outer).variables <= outer.height;
  const whole = variables > node.height && code.kind !== "unknown" ? path.findLast(isWhole) : undefined;
  if (!whole) return undefined;
  const values: Datum[] = [];
  let count = 0;
  const outcome = e.watch(whole, node, (value) => {
    if (!(value instanceof Hole) && !/^(lambda|lazy)$/.test(value.kind) && count++ < MAX_TURNS)
      values.push(datumOf(value));
  });
  const [value] = values;
  if (!value || outcome.status !== "constant") return undefined;
  return {
    span: spanOf(node),
    closed: false,
    result: { status: "constant", value },
    turns: { values, more: count > MAX_TURNS },
  };
}

const looksLikeCollection = (node: Node): boolean =>
  /^(vector|cat|comprehension)$/.test(node.kind) ||
  (node.kind === "call" &&
    /^(Dict|IdDict|Set)$/.test((node.at(0).kind === "curly" ? node.at(0).at(0) : node.at(0)).text));

export function valueAt(e: Evaluation, offset: number): Evaluated | undefined {
  const { tree } = e.file.model;
  const syntax = pathTo(tree.root, offset);
  const leaf = syntax.at(-1) as Node;
  if (
    leaf.height > 0 &&
    (/\s/.test(tree.text.charAt(offset)) || tree.comments().some((comment) => contains(comment, offset)))
  )
    return undefined;
  const path = codePath(e, offset);
  const embedding = path.findLast((node) => embeddedJson(e, node));
  if (embedding) return anyFinding(e, embedding);
  const special =
    entryFinding(e, path, offset) ??
    (leaf.kind === "name" && !path.includes(leaf) ? definitionFinding(e, leaf) : undefined);
  if (special) return special;

  while (path.at(-1)?.kind === "parens") path.push((path.at(-1) as Node).at(0));
  // The type in `Dict{K,V}(…)` or `T[…]` belongs to the literal.
  const typed = path.findLastIndex(
    (node, index) =>
      index > 0 &&
      path[index - 1]?.children[0] === node &&
      listingOf(e, path[index - 1] as Node) !== undefined &&
      /^(call|index)$/.test(path[index - 1]?.kind ?? ""),
  );
  if (typed > 0) path.length = typed;
  const node = path.at(-1);
  if (!node || !isExpression(node)) return undefined;
  const outcome = e.result(node);
  if (outcome.status !== "unknown") return isWorthShowing(e, node, outcome) ? findingOf(e, node, outcome) : undefined;

  if (node.kind === "macro-call" || node.kind === "quote") {
    const literal = syntax.slice(syntax.indexOf(node) + 1).findLast(looksLikeCollection);
    const reason =
      node.kind === "quote" ? "is quoted code" : `is given to \`@${macroName(node)}\`, which may change its meaning`;
    return literal &&
      !/^(macro-call|quote)$/.test(leaf.kind) &&
      syntax.at(-2)?.kind !== "index" &&
      (literal === leaf || literal.at(0) === leaf)
      ? { span: spanOf(literal), closed: false, result: { status: "unknown", reason } }
      : undefined;
  }
  const meaning = meaningOf(e.lowering, node);
  const isConst = meaning?.kind === "const" || (meaning?.kind === "unknown" && meaning.isConst);
  const isExpected =
    isConst || outcome.overBudget || looksLikeCollection(node) || (node.height > 0 && e.isClosed(node));
  return turnsFinding(e, path) ?? (isExpected ? findingOf(e, node, outcome) : undefined);
}

export function literalAt(e: Evaluation, offset: number): SourceValue | undefined {
  const path = codePath(e, offset);
  const isConstant = (node: Node): boolean =>
    isExpression(node) && e.result(node).status === "constant" && isWorthShowing(e, node, e.result(node));
  const node = path.find((each) => listingOf(e, each) ?? embeddedJson(e, each)) ?? path.find(isConstant);
  if (node) return writtenValue(e, node);
  // On the name of a binding, it is the value that is meant.
  const binding = path.at(-1);
  const value =
    binding?.kind === "const" ? binding.at(0).children[1] : binding?.kind === "=" ? binding.at(1) : undefined;
  return value && (listingOf(e, value) ?? isConstant(value)) ? writtenValue(e, value) : undefined;
}

export function definitionAt(e: Evaluation, offset: number): Location | undefined {
  const path = pathTo(e.file.model.tree.root, offset);
  const [parent, leaf] = [path.at(-2), path.at(-1) as Node];
  if (leaf.kind !== "name" || parent?.kind === "quote") return undefined;
  const node = parent?.kind === "." && parent.at(1) === leaf ? parent : leaf;
  const local = e.file.model.locals.get(node);
  if (local) return { uri: e.file.uri, span: spanOf(local.span) };
  // Functions and types are left to Julia's own language server.
  const meaning = meaningOf(e.lowering, node);
  const place =
    meaning?.kind === "const" || (meaning?.kind === "unknown" && meaning.isConst) ? meaning.place : undefined;
  return place && { uri: place.file.uri, span: place.span };
}
