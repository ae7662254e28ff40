// Writes the lookups that reach a part of a value, such as `config.servers[2]`, for hovers and the preview.
import type { Datum } from "../../../core/datum";
import { flat } from "../../../core/layout";
import type { Inspector } from "../semantics/inspector";
import { ENTRY, SPREAD, summarizeEntries } from "../syntax/forms";
import { type GroupNode, type Node, openChildrenOf } from "../syntax/nodes";
import { applicationAlong, formAlong, type Path } from "../syntax/paths";
import { isName } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";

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

/** An item's position from 1, unless a spread or a condition before it may move it. */
function positionIn({ items }: GroupNode, item: Node): number | undefined {
  const index = items.findLastIndex((other) => other.start <= item.start);
  const holder = items[index] as Node;
  const inChunk = holder.kind === "chunk" ? openChildrenOf(holder).filter((other) => other.start < item.start) : [];
  const { kinds, count } = summarizeEntries([...items.slice(0, index), ...inChunk]);
  return kinds & (SPREAD | ENTRY.guarded | ENTRY.invalid) ? undefined : count + 1;
}

/** The keys and positions that lead to a node from the outermost literal that it is written in. */
export interface AccessPath {
  /** What stands for that literal: a binding's name, nothing if it is the statement's value, or else an ellipsis. */
  readonly root: string;
  readonly steps: readonly (Datum | number)[];
}

export function accessPath(path: Path, inspector: Inspector): AccessPath {
  const steps: (Datum | number)[] = [];
  let index = path.length - 1;
  for (; index > 0; index--) {
    const [outer, node] = [path[index - 1] as Node, path[index] as Node];
    const form = formAlong(path, index - 1)?.form;
    if (outer.kind === "guarded" && outer.entry === node) continue;
    if (outer.kind !== "group") {
      const value = inspector.lowered.sidesAt(path.slice(0, index))?.value.node;
      if (value?.start === node.start || applicationAlong(path, index)) continue;
      break;
    }
    if (form === "grouping") continue;
    const sides = inspector.lowered.sidesAt(path.slice(0, index + (node.kind === "guarded" ? 2 : 1)));
    const key = sides && inspector.keyOf(sides);
    const isOrdered = (form === "Vector" || form === "Tuple") && node.kind !== "comprehension";
    const step = key ? datumOf(key) : isOrdered ? positionIn(outer, node) : undefined;
    if (step === undefined) break;
    steps.unshift(step);
    // An entry that is left out is no part of the value around it.
    const test = node.kind === "guarded" && inspector.resultAt([...path.slice(0, index + 1), node.condition]);
    if (test && !(test.status === "constant" && test.value.kind === "Bool" && test.value.value))
      return { root: "…", steps };
  }
  return { root: rootText(path[0] as Node, index), steps };
}

/** What the lookups start from, given its depth in the statement: a binding's name, the value, or something else. */
function rootText(statement: Node, depth: number): string {
  if (depth === 1 && statement.kind === "binding")
    return statement.pattern.kind === "name" ? statement.pattern.name : "";
  return depth === 0 ? "" : "…";
}
