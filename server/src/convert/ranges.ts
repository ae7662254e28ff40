// Writes out a range as its items, for a target that has no ranges and for comparing a range with a vector.
import type { Range } from "../contract/term";

/** The most items that ranges may be written out as. Only a range can be longer than the memory that it takes. */
export const MAX_RANGE_ITEMS = 1_000_000;

/** The items of a constant range, unless it has more than `limit`. */
export function integersOf({ first, step, last }: Range, limit: bigint): bigint[] | undefined {
  if (first.kind !== "integer" || last.kind !== "integer") return undefined;
  const stride = step?.kind === "integer" ? step.value : 1n;
  const count = (last.value - first.value + stride) / stride;
  if (count > limit) return undefined;
  return Array.from({ length: Number(count) }, (_, index) => first.value + BigInt(index) * stride);
}
