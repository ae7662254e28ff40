// The built-in functions on numbers.
import { roundEven } from "../../../core/exact";
import { chargeReading } from "../values/identity";
import { add, chargeProduct, modulo, negate, type Numeric, quotient, roundToPlaces, toInt } from "../values/numbers";
import { compare } from "../values/operators";
import { quoted } from "../values/print";
import { argumentError, float, int, isNumber, typeError, type Value } from "../values/value";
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

function round(args: Arguments): Value {
  if (args.values.length === 1) return rounded(args, roundEven);
  const [number, places] = [args.number(0), args.count(1)];
  return number.kind === "Int" ? int(number.value) : float(roundToPlaces(number.value, places, args.budget));
}

const NUMERALS = {
  Int: { pattern: /^[+-]?\d+$/, sample: "an Int, such as `-12`" },
  Float: { pattern: /^[+-]?\d+(\.\d+)?([eE][+-]?\d+)?$/, sample: "a Float, such as `-1.5e3`" },
};

function parse(args: Arguments): Value {
  const wanted = args.value(0);
  const name = wanted.kind === "Type" && wanted.type.name;
  if (name !== "Int" && name !== "Float")
    throw typeError(`\`parse\` needs \`Int\` or \`Float\`, not ${quoted(wanted)}`);
  const [text, { pattern, sample }] = [args.string(1), NUMERALS[name]];
  chargeReading(args.budget, text.length);
  if (!pattern.test(text)) throw argumentError(`\`parse\` needs the digits of ${sample}, not ${quoted(args.value(1))}`);
  if (name === "Float") return float(Number(text));
  chargeProduct(args.budget, text.length);
  return int(BigInt(text));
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
  builtin(
    "round(x, digits?)",
    "The nearest Int, or a Float rounded to `digits` places; a tie goes to the even one.",
    "metered",
    round,
  ),
  builtin("parse(type, s)", "The `Int` or `Float` that a String spells in decimal.", "metered", parse),
];
