// Tells whether two values are the same, in type and contents at every level.
import type { Datum, Shape } from "../../core/datum";
import { flat } from "../../core/layout";
import { Hole, type Part } from "../../core/result";
import type { Work } from "../../core/work";

type Pair = readonly [Part<Datum>, Part<Datum>];
type Parts = Pick<Extract<Shape, { kind: "sequence" }>, "count" | "item">;
type Mapping = Extract<Shape, { kind: "mapping" }>;

/**
 * A larger value is taken to be the same if this many of its parts are. No written collection that is edited has more.
 */
const MAX_PARTS = 200_000;
const PARTS_BETWEEN_PAUSES = 2000;
/** How much of a value that has no parts, such as a matrix, is compared as text. */
const MAX_TEXT = 200_000;

const isOpen = (part: Part<Datum>): boolean => part instanceof Hole || part.shape().kind === "template";

/** A hole counts as the same as any other, and as a string with holes, since an edit may lie inside one. */
export function* areSame(first: Datum, second: Datum, inAnyOrder: boolean): Work<boolean> {
  const pending: Iterator<Pair>[] = [[[first, second] as const].values()];
  for (let count = 1; pending.length > 0 && count <= 2 * MAX_PARTS; count++) {
    if (count % PARTS_BETWEEN_PAUSES === 0) yield;
    const next = (pending.at(-1) as Iterator<Pair>).next();
    if (next.done) {
      pending.pop();
      continue;
    }
    const [a, b] = next.value;
    if ((a instanceof Hole || b instanceof Hole) && isOpen(a) && isOpen(b)) continue;
    if (a instanceof Hole || b instanceof Hole || a.type() !== b.type()) return false;
    const parts = partsToCompare(a, b, inAnyOrder);
    if (!parts) return false;
    pending.push(parts[Symbol.iterator]());
  }
  return true;
}

/** Undefined if the two differ in themselves. */
function partsToCompare(first: Datum, second: Datum, inAnyOrder: boolean): Iterable<Pair> | undefined {
  const [a, b] = [first.shape(), second.shape()];
  if (a.kind !== b.kind) return undefined;
  if ("value" in a && "value" in b) return Object.is(a.value, b.value) ? [] : undefined;
  if (a.kind === "template" && b.kind === "template") {
    const textOf = ({ parts }: typeof a): string => parts.filter((part) => typeof part === "string").join("");
    return textOf(a) === textOf(b) ? [] : undefined;
  }
  const [left, right] = [partsOf(a, inAnyOrder), partsOf(b, inAnyOrder)];
  if (!left || !right) return flat(first.layout(), MAX_TEXT) === flat(second.layout(), MAX_TEXT) ? [] : undefined;
  return left.count === right.count ? zipped(left, right) : undefined;
}

function* zipped(left: Parts, right: Parts): Iterable<Pair> {
  for (let index = 0; index < left.count; index++) yield [left.item(index), right.item(index)];
}

function partsOf(shape: Shape, inAnyOrder: boolean): Parts | undefined {
  const listed = (parts: Part<Datum>[]): Parts => ({
    count: parts.length,
    item: (index) => parts[index] as Part<Datum>,
  });
  if (shape.kind === "mapping") return listed(entriesOf(shape, inAnyOrder));
  if (shape.kind !== "sequence" || shape.form === "range") return undefined;
  return shape.form === "set" ? listed(elementsOf(shape)) : shape;
}

/** A key that its language cannot be sure of is known by how it prints. */
const identityOf = (part: Part<Datum>): string | undefined =>
  part instanceof Hole ? undefined : (part.identity() ?? flat(part.layout(), MAX_TEXT));

/** A partial set may still list an element twice. */
function elementsOf({ count, item }: Parts): Part<Datum>[] {
  const elements = new Map<string | number, Part<Datum>>();
  for (let index = 0; index < Math.min(count, MAX_PARTS); index++) {
    const identity = identityOf(item(index)) ?? index;
    if (!elements.has(identity)) elements.set(identity, item(index));
  }
  return [...elements.values()];
}

/** The keys and values in turn. A partial dictionary may still list a key twice, and the later value then wins. */
function entriesOf({ form, count, entry }: Mapping, inAnyOrder: boolean): Part<Datum>[] {
  const entries = new Map<string | number, Pair>();
  for (let index = 0; index < Math.min(count, MAX_PARTS); index++) {
    const [key, value] = entry(index);
    const identity = identityOf(key) ?? index;
    entries.set(identity, [entries.get(identity)?.[0] ?? key, value]);
  }
  const identities = [...entries.keys()];
  if (inAnyOrder && form === "dictionary") identities.sort();
  return identities.flatMap((identity) => entries.get(identity) as Pair);
}
