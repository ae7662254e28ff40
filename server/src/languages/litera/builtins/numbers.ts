// The built-in functions on numbers.
import { roundEven } from "../../../core/exact";
import { add, modulo, negate, type Numeric, quotient, toInt } from "../values/numbers";
import { compare } from "../values/operators";
import { argumentError, float, int, isNumber, type Value } from "../values/value";
import { type Arguments, type Builtin, builtin } from "./builtin";
import { isNaNValue, mustBeOrdered } from "./collections";

function extreme(args: Arguments, direction: number): Value {
  const items = args.values.length === 1 ? args.items(0) : args.values;
  if (items.length === 0) throw argumentError(`${args.who} has nothing to pick from`);
  mustBeOrdered(args, items);
  const beats = (item: Value, best: Value): boolean => compare(item, best, args.budget, args.who) * direction > 0;
  return items.find(isNaNValue) ?? items.reduce((best, item) => (beats(item, best) ? item : best));
}

function rounded(args: Arguments, round: (value: number) => number): Value {
  const number = args.number(0);
  return number.kind === "Int" ? int(number.value) : toInt(float(round(number.value)));
}

export const NUMBER_BUILTINS: readonly Builtin[] = [
  builtin("sum(c)", "The sum of the items, from `0`.", "metered", (args) =>
    args
      .items(0)
      .reduce<Numeric>(
        (sum, item) => add(sum, isNumber(item) ? item : args.refuse(item, "numbers"), args.budget),
        int(0),
      ),
  ),
  builtin("min(x, …)", "The least of one collection's items, or of several values.", "metered", (args) =>
    extreme(args, -1),
  ),
  builtin("max(x, …)", "The greatest of one collection's items, or of several values.", "metered", (args) =>
    extreme(args, 1),
  ),
  builtin("abs(x)", "A number without its sign.", "metered", (args) => {
    const number = args.number(0);
    if (number.kind === "Float") return float(Math.abs(number.value));
    return number.value < 0n ? negate(number, args.budget) : int(number.value);
  }),
  builtin("sqrt(x)", "The square root, as a Float; `NaN` below zero.", "constant", (args) =>
    float(Math.sqrt(Number(args.number(0).value))),
  ),
  builtin("div(x, y)", "The quotient, cut towards zero.", "metered", (args) =>
    quotient(args.number(0), args.number(1), args.budget),
  ),
  builtin("mod(x, y)", "The remainder that has the sign of `y`.", "metered", (args) =>
    modulo(args.number(0), args.number(1), args.budget),
  ),
  builtin("floor(x)", "The nearest Int that is not greater.", "constant", (args) => rounded(args, Math.floor)),
  builtin("ceil(x)", "The nearest Int that is not less.", "constant", (args) => rounded(args, Math.ceil)),
  builtin("round(x)", "The nearest Int; a tie goes to the even one.", "constant", (args) => rounded(args, roundEven)),
];
