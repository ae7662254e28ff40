import type { Context, Operation, Semantics } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import { isTrue } from "../builtins/arguments";
import { elements, members } from "../values/iteration";
import { fail, metered } from "../values/meter";
import { type JuliaValue, measure, type Partial, type Range, sizeOf } from "../values/value";

export type Values = readonly JuliaValue[];
export type Parts = readonly Part<JuliaValue>[];

/** Written-out data is free, so a literal may take this many more bytes for each character of its source. */
const BYTES_PER_CHARACTER = 64;

function bounded(context: Context<JuliaValue>, length: number, run: () => Part<JuliaValue>): Part<JuliaValue> {
  const result = metered(context, run);
  context.budget.mustFit(sizeOf(result), BYTES_PER_CHARACTER * length);
  if ("depth" in result) context.budget.mustNestWithin(result.depth);
  return result;
}

/** An operation on constants. `length` is that of its source. */
export const strict = (
  length: number,
  run: (values: Values) => Part<JuliaValue>,
  written = false,
): Operation<JuliaValue> => ({
  isFree: written,
  run: (values, context) => bounded(context, length, () => run(values)),
});

export const holeIn = (part: Part<JuliaValue>): Hole | undefined =>
  part instanceof Hole ? part : part.kind === "partial" ? part.hole : undefined;

/** An operation that gathers items. If some are unknown, `describe` says what kind of partial value they make. */
export function gathering(
  length: number,
  run: (values: Values) => JuliaValue,
  describe: (parts: Parts) => Pick<Partial, "form" | "typeText" | "prefix" | "items"> | undefined,
): Operation<JuliaValue> {
  return {
    isFree: true,
    accepts: "holes",
    run: (parts, context) =>
      bounded(context, length, () => {
        const unsure = parts.find(holeIn);
        if (!unsure) return run(parts as Values);
        const hole = holeIn(unsure) as Hole;
        const shown = describe(parts);
        const isWorthShowing = shown?.items.some(
          (item) => !(item instanceof Hole) && item.kind !== "lambda" && item.kind !== "lazy",
        );
        const isShowable = !shown?.items.some(
          (item) => !(item instanceof Hole) && (item.kind === "lambda" || item.kind === "lazy"),
        );
        return shown && isWorthShowing && isShowable
          ? { kind: "partial", hole, ...shown, ...measure(shown.items, /^(vector|set|dictionary)$/.test(shown.form)) }
          : hole;
      }),
  };
}

function* lazily(range: Range): Generator<JuliaValue> {
  for (let index = 0n; index < range.length; index++) yield range.at(index);
}

export const SEMANTICS: Semantics<JuliaValue> = {
  holeIn,
  // A loop notes for itself whether its source has an order.
  iterate: (value, context) => (value.kind === "range" ? lazily(value) : metered(context, () => members(value))),
  isTrue,
};

/** What a splat yields. */
export const splatted = (value: JuliaValue, context: Context<JuliaValue>): Parts | Hole =>
  metered(context, () => elements(value));

/** The first `count` items, as in `a, b = value`. */
export function destructured(value: JuliaValue, count: number): Values {
  const items = elements(value);
  return items.length >= count
    ? items
    : fail("BoundsError", `${count} items are needed, but there are ${items.length}`);
}

/** The arm that a condition picks: 0 if it is true. */
export function armFor(value: JuliaValue): number | Hole {
  return metered(undefined, () => (isTrue(value) ? 0 : 1));
}
