// Describes the elements of an Interval without listing them.
import { floorDivide, ratioOf } from "./exact";
import type { Instance, NumberValue } from "./value";

export interface Progression {
  readonly start: bigint;
  readonly step: bigint;
  readonly count: bigint;
}

/**
 * An interval's elements, if they are integers. With floats the dialects count and round differently, and with a scaled
 * decimal as the limit, `last` answers one.
 */
export function progressionOf({ items }: Instance): Progression | undefined {
  const [start, stop, step] = items as [NumberValue, NumberValue, NumberValue];
  if (start.kind !== "integer" || step.kind !== "integer" || stop.kind === "float" || stop.kind === "scaled")
    return undefined;
  const { numerator, denominator } = ratioOf(stop);
  const count = floorDivide(numerator - start.value * denominator, step.value * denominator) + 1n;
  return { start: start.value, step: step.value, count: count < 0n ? 0n : count };
}
