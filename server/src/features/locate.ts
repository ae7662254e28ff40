import type { WrittenEntry, WrittenValue } from "../analysis/analysis";
import type { Datum } from "../core/datum";
import type { Span } from "../core/span";

/** A key, or a position counted from 1. */
export type Step = Datum | number;

function identityOf(written: WrittenValue | undefined): string | undefined {
  const result = written?.result();
  return result?.status === "constant" ? result.value.identity() : undefined;
}

function entryFor(written: WrittenValue, step: Step): WrittenEntry | undefined {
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
export function locate(root: WrittenValue, path: readonly Step[], inKey = false): Span {
  let written = root;
  for (const [index, step] of path.entries()) {
    const entry = entryFor(written, step);
    if (!entry) break;
    written = (inKey && index === path.length - 1 && entry.key) || entry.value;
  }
  return written.span;
}
