// Wraps functions on Julia values as the core's operations, and tells the evaluator how those values behave.
import type { Budget } from "../../../core/budget";
import type { Context, Operation, Semantics } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import { isTask, type Pending, type Task } from "../../../core/task";
import { isTrue } from "../builtins/arguments";
import { isOneOf } from "../syntax/kinds";
import { elements, members } from "../values/iteration";
import { Meter, metered, UNMETERED } from "../values/meter";
import { fail, orHole } from "../values/stop";
import { hold, isHidden, type JuliaValue, measure, type Partial, type Range, sizeOf } from "../values/value";

export type Values = readonly JuliaValue[];
export type Parts = readonly Part<JuliaValue>[];
export type PartialDescription = Pick<Partial, "form" | "typeText" | "prefix" | "items">;

/** Literal data is free, so a literal may take this many more bytes for each character of its source. */
const BYTES_PER_CHARACTER = 64;

/** Gives `run` a meter, and checks the size of its result. This is on the path of every step, so it makes no closure. */
const bounded =
  <Operands>(sourceLength: number, run: (meter: Meter, operands: Operands) => Pending<Part<JuliaValue>>) =>
  (operands: Operands, context: Context<JuliaValue>): Pending<Part<JuliaValue>> => {
    let pending: Pending<Part<JuliaValue>>;
    try {
      pending = run(new Meter(context), operands);
    } catch (thrown) {
      pending = asHole(thrown);
    }
    const { budget } = context;
    return isTask(pending) ? fittingLater(pending, budget, sourceLength) : fitting(pending, budget, sourceLength);
  };

function fitting(result: Part<JuliaValue>, budget: Budget, sourceLength: number): Part<JuliaValue> {
  budget.mustFit(sizeOf(result), BYTES_PER_CHARACTER * sourceLength);
  if ("depth" in result) budget.mustNestWithin(result.depth);
  return result;
}

function* fittingLater(task: Task<Part<JuliaValue>>, budget: Budget, sourceLength: number): Task<Part<JuliaValue>> {
  let result: Part<JuliaValue>;
  try {
    result = yield task;
  } catch (thrown) {
    result = asHole(thrown);
  }
  return fitting(result, budget, sourceLength);
}

/** An operation gives up by throwing a hole, which is then its value. */
function asHole(thrown: unknown): Hole {
  if (thrown instanceof Hole) return thrown;
  throw thrown;
}

/** An operation on constants. `sourceLength` is the length of its text. */
export const strict = (
  sourceLength: number,
  run: (meter: Meter, values: Values) => Pending<Part<JuliaValue>>,
  isFree = false,
): Operation<JuliaValue> => ({ isFree, run: bounded(sourceLength, run) });

export const holeIn = (part: Part<JuliaValue>): Hole | undefined =>
  part instanceof Hole ? part : part.kind === "partial" ? part.hole : undefined;

/** An operation that gathers items. If some are unknown, `describe` says what kind of partial value they make. */
export function gathering(
  sourceLength: number,
  run: (meter: Meter, values: Values) => Pending<JuliaValue>,
  describe: (meter: Meter, parts: Parts) => PartialDescription | undefined,
): Operation<JuliaValue> {
  return {
    isFree: true,
    accepts: "holes",
    run: bounded(sourceLength, (meter, parts: Parts) => {
      const unsure = parts.find(holeIn);
      if (!unsure) return run(meter, parts as Values);
      const hole = holeIn(unsure) as Hole;
      const shown = describe(meter, parts);
      const isWorthShowing = shown?.items.some((item) => !(item instanceof Hole) && !isHidden(item));
      const isShowable = !shown?.items.some((item) => !(item instanceof Hole) && isHidden(item));
      return shown && isWorthShowing && isShowable
        ? {
            kind: "partial",
            hole,
            ...shown,
            ...measure(shown.items, isOneOf(shown.form, "vector", "set", "dictionary")),
          }
        : hole;
    }),
  };
}

function* lazily(range: Range): Generator<JuliaValue> {
  for (let index = 0n; index < range.length; index++) yield range.at(index);
}

export const SEMANTICS: Semantics<JuliaValue> = {
  holeIn,
  // `members` allows a Dict or Set. The loop's own `collect` marks the result as having no order.
  iterate: (value, context) =>
    value.kind === "range" ? lazily(value) : metered(context, (meter) => members(meter, hold(value))),
  isTrue: (value) => isTrue(UNMETERED, value),
};

/** What a splat yields. Julia spreads it only after the other operands, so those must not change it. */
export const splatted = (value: JuliaValue, context: Context<JuliaValue>): Parts | Hole =>
  metered(context, (meter) => elements(meter, hold(value)));

/** The first `count` items, as in `a, b = value`. */
export function destructured(meter: Meter, value: JuliaValue, count: number): Values {
  const items = elements(meter, value);
  return items.length >= count
    ? items
    : fail("BoundsError", `${count} items are needed, but there are ${items.length}`);
}

/** The arm that a condition picks: 0 if it is true. */
export function armFor(value: JuliaValue): number | Hole {
  return orHole(() => (isTrue(UNMETERED, value) ? 0 : 1));
}
