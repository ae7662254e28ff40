// Writes out a range as its items, for a target that has no ranges and for comparing a range with a vector.
import type { Range } from "../contract/term";

/** The most items that one conversion writes out for its ranges. A range as short as `1:10^9` would fill the memory. */
export const MAX_RANGE_ITEMS = 1_000_000;

/** The items of a constant range, unless it has more than `limit`. */
export function integersOf({ first, step, last }: Range, limit: bigint): bigint[] | undefined {
  if (first.kind !== "integer" || last.kind !== "integer") return undefined;
  const stride = step?.kind === "integer" ? step.value : 1n;
  const count = (last.value - first.value + stride) / stride;
  if (count > limit) return undefined;
  return Array.from({ length: Number(count) }, (_, index) => first.value + BigInt(index) * stride);
}
