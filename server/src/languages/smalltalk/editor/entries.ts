// The hover on a dictionary's key: its entry's value, and the path that leads to it.
import type { Evaluated } from "../../../contract/analysis";
import type { Step } from "../../../contract/source-value";
import { flat } from "../../../core/layout";
import type { EntrySyntax, SourceCollections } from "../semantics/collections";
import { evaluatedAt } from "../semantics/evaluated";
import type { PlacedUnit } from "../semantics/evaluated-unit";
import type { Node } from "../syntax/nodes";
import { isBody, ungrouped } from "../syntax/tree";
import type { SmalltalkDatum } from "../values/datum";
import { operandOf } from "../values/print";

const MAX_PATH = 50;
/** Between a key and its dictionary stand at most an arrow, a brace array and parentheses. */
const MAX_LEVELS_TO_HOLDER = 5;

interface Membership {
  /** The collection's node. */
  readonly holder: Node;
  readonly entry: EntrySyntax;
  readonly index: number;
}

/** `at: #a`, or for a longer path `(self at: #a) at: 2`. */
export function pathText(path: readonly Step[]): string {
  const steps = path.map(
    (step) => `at: ${typeof step === "number" ? step : flat(operandOf((step as SmalltalkDatum).value))}`,
  );
  return steps.length < 2
    ? (steps[0] ?? "")
    : steps.reduce((code, step, index) => (index === 0 ? `self ${step}` : `(${code}) ${step}`), "");
}

/** The entry that a node is the key or the value of, if it is one. */
function membershipOf(collections: SourceCollections, node: Node): Membership | undefined {
  let holder = node.parent;
  for (let level = 0; holder && !isBody(holder) && level < MAX_LEVELS_TO_HOLDER; level++, holder = holder.parent) {
    const entries = collections.at(holder)?.groups.flat() ?? [];
    const index = entries.findIndex(({ key, value }) => ungrouped(value) === node || (key && ungrouped(key) === node));
    const entry = entries[index];
    if (!entry) continue;
    // In `Set withAll: {…}` and its like, the holder is the message and not the array that it is given.
    const feedsParent = !entry.key && holder.parent?.kind === "send" && collections.at(holder.parent);
    if (!feedsParent) return { holder, entry, index };
  }
  return undefined;
}

/** Undefined unless the node is a key whose value is known. */
export function entryAt(placed: PlacedUnit, node: Node): Evaluated | undefined {
  const { collections } = placed.evaluated;
  const own = membershipOf(collections, node);
  const key = placed.resultAt(node);
  if (!own?.entry.key || ungrouped(own.entry.key) !== node || key.status !== "constant") return undefined;
  const path: Step[] = [key.value];
  let outer = membershipOf(collections, own.holder);
  while (outer && path.length < MAX_PATH) {
    const step = outer.entry.key && placed.resultAt(outer.entry.key);
    if (step && step.status !== "constant") break;
    path.unshift(step ? step.value : outer.index + 1);
    outer = membershipOf(collections, outer.holder);
  }
  const entry = { key: key.value, path: pathText(path) };
  return { ...evaluatedAt(placed, own.entry.value), span: placed.place(node), entry, replacement: undefined };
}
