import type { Evaluated } from "../../../contract/analysis";
import type { Datum } from "../../../core/datum";
import { flat, shortened } from "../../../core/layout";
import { contains, shifted } from "../../../core/span";
import { alwaysFails } from "../checks/failures";
import { commentSpans } from "../syntax/files/scanner";
import { childrenOf, isBody, type Node, type Send, staticAround, ungrouped } from "../syntax/nodes";
import type { SmalltalkDatum } from "../values/datum";
import { operandOf } from "../values/print";
import { type Findings, isExpression } from "../semantics/records";

/** How tightly arithmetic binds in school and in most languages. */
const USUAL_PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ...["<", ">", "<=", ">=", "=", "~=", "->", "@"].map((selector) => [selector, 0] as const),
  ...["+", "-"].map((selector) => [selector, 1] as const),
  ...["*", "/", "//", "\\\\", "%"].map((selector) => [selector, 2] as const),
  ["**", 3],
]);
const MAX_GROUPING = 200;
const MAX_PATH = 50;

/** The innermost node at an offset. */
export function nodeAt(root: Node, offset: number): Node {
  let node = root;
  for (let child; (child = childrenOf(node).find((each) => contains(each, offset)));) node = child;
  return node;
}

/** `at: #a`, or for a longer path `(self at: #a) at: 2`. */
export function pathText(path: readonly (Datum | number)[]): string {
  const steps = path.map(
    (step) => `at: ${typeof step === "number" ? step : flat(operandOf((step as SmalltalkDatum).value))}`,
  );
  return steps.length < 2
    ? (steps[0] ?? "")
    : steps.reduce((code, step, index) => (index === 0 ? `self ${step}` : `(${code}) ${step}`), "");
}

const isBinary = (node: Node | undefined): node is Send & { receiver: Node } =>
  node?.kind === "send" && node.receiver !== undefined && node.args.length === 1 && !node.selector.endsWith(":");

/** Says how a chain of binary messages groups, where the usual precedence would group it otherwise. */
function grouping(node: Node, text: string): string | undefined {
  if (!isBinary(node)) return undefined;
  let last = node;
  while (isBinary(last.parent) && last.parent.receiver === last) last = last.parent;
  if (last.end - last.start > MAX_GROUPING) return undefined;
  const sends = [last];
  for (let inner = last.receiver; isBinary(inner); inner = inner.receiver) sends.unshift(inner);
  const ranks = sends.map(({ selector }) => USUAL_PRECEDENCE.get(selector) ?? NaN);
  if (!ranks.some((rank, index) => rank > (ranks[index - 1] ?? NaN) || (rank === 3 && ranks[index - 1] === 3)))
    return undefined;
  const source = ({ start, end }: Node): string => text.slice(start, end).replace(/\s+/g, " ");
  const grouped = sends.reduce(
    (left, { selector, args }, index) => `${index === 0 ? left : `(${left})`} ${selector} ${source(args[0] as Node)}`,
    source((sends[0] as Send).receiver as Node),
  );
  return grouped.includes("`") ? undefined : `Binary messages go from left to right: \`${grouped}\``;
}

/** The written collection that a node is a key or an item of, if it is one. */
function placeOf(
  { study }: Findings,
  node: Node,
): { holder: Node; key?: Node; value: Node; position: number } | undefined {
  let holder = node.parent;
  // A key stands at most under an arrow, a brace array and parentheses.
  for (let level = 0; holder && !isBody(holder) && level < 5; level++, holder = holder.parent) {
    const items = study.written.at(holder)?.runs.flat() ?? [];
    const position = items.findIndex(({ key, value }) => ungrouped(value) === node || (key && ungrouped(key) === node));
    if (
      position >= 0 &&
      (items[position]?.key || !study.written.at(holder.parent ?? holder) || holder.parent?.kind !== "send")
    ) {
      return { holder, position, ...(items[position] as { value: Node }) };
    }
  }
  return undefined;
}

/** On a dictionary's key: the entry's value, and the path to it. */
function entryFinding(findings: Findings, node: Node): Evaluated | undefined {
  const place = placeOf(findings, node);
  const key = findings.resultAt(node);
  if (!place?.key || ungrouped(place.key) !== node || key.status !== "constant") return undefined;
  const path: (Datum | number)[] = [key.value];
  for (
    let outer = placeOf(findings, place.holder);
    outer && path.length < MAX_PATH;
    outer = placeOf(findings, outer.holder)
  ) {
    const step = outer.key && findings.resultAt(outer.key);
    if (step && step.status !== "constant") break;
    path.unshift(step ? step.value : outer.position + 1);
  }
  const entry = { key: key.value, path: pathText(path) };
  return { ...findings.at(place.value), span: shifted(node, findings.offset), entry, replacement: undefined };
}

/** Whether a reader expects a value here, so that the lack of one needs explaining. */
function expectsValue({ study }: Findings, node: Node): boolean {
  const { evaluation, facts, written } = study;
  if (node.kind === "name" && !node.local && evaluation.setting.names.resolve(node.name).kind === "constant")
    return true;
  if (/^(static|literal|template|dictionary)$/.test(node.kind) || staticAround(node)) return true;
  if (node.kind === "broken") return false;
  let head: Node = node;
  while (head.kind === "send" && head.receiver && !written.at(head)) head = ungrouped(head.receiver);
  const collection = written.at(head);
  if (head === node) return collection !== undefined && (collection.isWhole || node.kind !== "cascade");
  return (collection !== undefined || head.kind === "literal") && facts.isClosed(node);
}

function isWorthShowing(findings: Findings, node: Node): boolean {
  const { evaluation, facts } = findings.study;
  const result = evaluation.result(node);
  if (result.status === "error")
    return (
      evaluation.stops.some((stop) => stop.result === result && alwaysFails(stop, facts)) &&
      (facts.isClosed(node) || evaluation.stops.some(({ at }) => at === node) || expectsValue(findings, node))
    );
  if (result.status === "unknown")
    return (!!result.overBudget && evaluation.root.kind === "script") || expectsValue(findings, node);
  // That a class's name stands for the class is no news.
  return result.value.kind !== "class" || node.kind !== "name" || !!node.isStatic || !!node.local;
}

function notesFor({ study }: Findings, node: Node): string[] {
  const { text, setting } = study.evaluation;
  const meaning = node.kind === "name" && !node.local ? setting.names.resolve(node.name) : undefined;
  const note =
    meaning?.kind === "constant" ? `A constant of \`${shortened(meaning.owner, 100)}\`` : grouping(node, text);
  return note ? [note] : [];
}

/** `offset` counts from the start of the piece. */
export function hoverFinding(findings: Findings, offset: number): Evaluated | undefined {
  const { evaluation } = findings.study;
  let node = nodeAt(evaluation.root, offset);
  if (node.kind !== "literal" && commentSpans(evaluation.text).some((comment) => contains(comment, offset)))
    return undefined;
  const target = node.kind === "name" && !isExpression(node) ? node : undefined;
  if (target?.parent?.kind === "assignment") node = target.parent.value;
  while (node.kind === "send" && node.cascaded) node = node.parent as Node;
  node = ungrouped(node);
  if (!isExpression(node)) return undefined;

  const entry = target ? undefined : entryFinding(findings, node);
  const turns = evaluation.result(node).status === "unknown" ? evaluation.turnsOf(node) : undefined;
  if (!entry && !turns && !isWorthShowing(findings, node)) return undefined;
  const values = turns?.values.map((value) => findings.datum(value)) ?? [];
  return {
    ...(entry ?? findings.at(node)),
    ...(target && { span: shifted(target, findings.offset), replacement: undefined }),
    ...(turns && { result: { status: "constant", value: values[0] as Datum }, turns: { values, more: turns.more } }),
    notes: notesFor(findings, node),
  };
}
