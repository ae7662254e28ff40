import type { Datum } from "../../../core/datum";
import { flat } from "../../../core/layout";
import type { Inspector, Path } from "../semantics/inspector";
import { type BracketForm, ENTRY, formOf, SPREAD, summarizeEntries } from "../syntax/forms";
import { type GroupNode, isPair, type Node, openChildrenOf } from "../syntax/nodes";
import { isName } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";
import { scalarOf } from "../values/scalars";
import { string, symbol, type Value } from "../values/value";

/** The lookups that follow a path of keys and positions: `.servers[2]["max age"]`. */
export function pathText(steps: readonly (Datum | number)[]): string {
  return steps
    .map((step) => {
      if (typeof step === "number") return `[${step}]`;
      const shape = step.shape();
      const isField = (shape.kind === "string" || shape.kind === "symbol") && isName(shape.value);
      return isField ? `.${shape.value}` : `[${flat(step.layout())}]`;
    })
    .join("");
}

/** What the bracket at `index` of a path builds. */
export function formAlong(path: Path, index: number): BracketForm | undefined {
  const [outer, group] = [path[index - 1], path[index]];
  if (group?.kind !== "group") return undefined;
  return formOf(group, outer?.kind === "application" && outer.group === group ? outer.target : undefined);
}

/** The key and value of an entry of a Dict or NamedTuple. In a shorthand entry they are one node. */
export function sidesOf(entry: Node, { form, shorthand }: BracketForm): { key: Node; value: Node } | undefined {
  if (entry.kind === "entry") return entry;
  if (form !== "Dict" && form !== "NamedTuple") return undefined;
  if (isPair(entry)) return { key: entry.left, value: entry.right };
  return entry.kind === "name" && shorthand ? { key: entry, value: entry } : undefined;
}

/** The key of the entry that a path ends in, if it is a constant. */
export function keyAlong(path: Path, literal: BracketForm, inspector: Inspector): Value | undefined {
  const entry = path.at(-1) as Node;
  const key = sidesOf(entry, literal)?.key;
  if (!key) return undefined;
  if (key === entry && entry.kind === "name") return (literal.shorthand === "=" ? symbol : string)(entry.name);
  if (key.kind === "property" && entry.kind === "entry") return scalarOf(key, entry.separator);
  const result = inspector.resultAt([...path, key]);
  return result.status === "constant" ? result.value : undefined;
}

/** An item's position from 1, unless a spread before it may move it. */
function positionIn({ items }: GroupNode, item: Node): number | undefined {
  const index = items.findLastIndex((other) => other.start <= item.start);
  const holder = items[index] as Node;
  const inRun = holder.kind === "chunk" ? openChildrenOf(holder).filter((other) => other.start < item.start) : [];
  const { kinds, count } = summarizeEntries([...items.slice(0, index), ...inRun]);
  return kinds & (SPREAD | ENTRY.invalid) ? undefined : count + 1;
}

/** How to reach the entry that a path ends in, from the outermost literal that it is written in. */
export function accessPath(path: Path, inspector: Inspector): string {
  const steps: (Datum | number)[] = [];
  let index = path.length - 1;
  for (; index > 0; index--) {
    const [outer, node] = [path[index - 1] as Node, path[index] as Node];
    const literal = formAlong(path, index - 1);
    if (!literal || outer.kind !== "group") {
      const isValue = outer.kind === "entry" ? outer.value === node : isPair(outer) && outer.right === node;
      const inKeyed = isValue && formAlong(path, index - 2);
      if (inKeyed && sidesOf(outer, inKeyed)) continue;
      if (outer.kind === "application" && outer.group === node) continue;
      break;
    }
    if (literal.form === "grouping") continue;
    const key = keyAlong(path.slice(0, index + 1), literal, inspector);
    const isOrdered = (literal.form === "Vector" || literal.form === "Tuple") && node.kind !== "comprehension";
    const step = key ? datumOf(key) : isOrdered ? positionIn(outer, node) : undefined;
    if (step === undefined) break;
    steps.unshift(step);
  }
  const [statement] = path;
  const isBound = index === 1 && statement?.kind === "binding" && statement.pattern.kind === "name";
  const root = isBound
    ? (statement.pattern as Node & { name: string }).name
    : index > 1 || (index === 1 && statement?.kind !== "binding")
      ? "…"
      : "";
  return root + pathText(steps);
}

/** Whether a path ends right before a bracket, but for parentheses. A Pair written there would declare a Dict's types. */
export function isBeforeBracket(path: Path): boolean {
  const owner = path.slice(0, -1).findLast((outer) => outer.kind !== "group" || outer.opener !== "(");
  return owner?.kind === "application" && (path.at(-1) as Node).end <= owner.target.end;
}
