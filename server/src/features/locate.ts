import {
  identityOf,
  type SourceCollection,
  type SourceEntry,
  type SourceValue,
  type Step,
} from "../contract/source-value";
import { contains, type Span } from "../core/span";

function entryFor(written: SourceValue, step: Step): SourceEntry | undefined {
  const collection = written.collection();
  if (!collection) return undefined;
  const { entries, form } = collection;
  if (typeof step === "number") {
    // A spread, or a repeat in a set, moves the items after it.
    const before = entries.slice(0, step);
    const moved = form === "set" ? new Set(before.map(({ value }) => identityOf(value))).size < step : false;
    return moved || before.some((entry) => entry.spread) ? undefined : entries[step - 1];
  }
  const identity = step.identity();
  return identity === undefined ? undefined : entries.findLast((entry) => identityOf(entry.key) === identity);
}

/** Where the part of a value at `path` is written, or the nearest thing around it that is. */
export function locate(root: SourceValue, path: readonly Step[], inKey = false): Span {
  let written = root;
  for (const [index, step] of path.entries()) {
    const entry = entryFor(written, step);
    if (!entry) break;
    written = (inKey && index === path.length - 1 && entry.key) || entry.value;
  }
  return written.span;
}

/** A collection, and the entry of it that an offset is in, if any. */
export interface Enclosing {
  readonly written: SourceValue;
  readonly collection: SourceCollection;
  readonly entry: SourceEntry | undefined;
}

/** The written collections around an offset, the outermost first. */
export function collectionsAround(root: SourceValue | undefined, offset: number): Enclosing[] {
  const around: Enclosing[] = [];
  for (let written = root; written && contains(written.span, offset);) {
    const collection = written.collection();
    if (!collection) break;
    const entry = collection.entries.find(({ span }) => contains(span, offset));
    around.push({ written, collection, entry });
    written = entry?.value;
  }
  return around;
}

/** The key or position that leads from a collection to the entry, if the text alone decides it. */
export function stepTo({ collection: { form, entries }, entry }: Enclosing): Step | undefined {
  if (!entry || form === "set") return undefined;
  if (form === "vector" || form === "tuple") {
    const position = entries.indexOf(entry) + 1;
    return entries.slice(0, position).some(({ spread }) => spread) ? undefined : position;
  }
  const key = entry.key?.result();
  return key?.status === "constant" ? key.value : undefined;
}
