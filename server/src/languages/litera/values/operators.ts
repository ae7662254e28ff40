// What each operator does, apart from those that may skip their right side, which compile to branches.
import type { Budget } from "../../../core/budget";
import type { Operation } from "../../../core/expression";
import { includes } from "../../../core/search";
import type { BinaryOperator, ShortCircuitOperator, UnaryOperator } from "../syntax/vocabulary";
import { chargedIdentity, chargeReading, positionOf } from "./identity";
import { add, divide, multiply, negate, type Numeric, power, remainder, subtract } from "./numbers";
import { isIterable, itemsOf, range } from "./sequence";
import { compareStrings, joined } from "./text";
import { bool, described, float, int, isNumber, type Range, typeError, type Value, weightOf } from "./value";

/** The operators that always evaluate both sides. */
export type StrictOperator = Exclude<BinaryOperator, ShortCircuitOperator>;

type Binary = (a: Value, b: Value, budget: Budget) => Value;

const binary = (run: Binary): Operation<Value> => ({
  run: (operands, { budget }) => run(operands[0] as Value, operands[1] as Value, budget),
});

/** What to write for an operator that other languages also give to these operands. */
function adviceOn(operator: string, a: Value, b: Value): string {
  if (operator === "%" && a.kind === "String") return "; to format text, write a template";
  if (operator !== "+") return "";
  if (a.kind === "String" || b.kind === "String") return "; to put a value into text, write a template";
  if (a.kind !== b.kind) return "";
  if (a.kind === "Vector") return "; to join them, write `[...a, ...b]`";
  return a.kind === "Dict" ? "; to merge them, write `{...a, ...b}` or `deepmerge(a, b)`" : "";
}

function numeric(operator: string, run: (a: Numeric, b: Numeric, budget: Budget) => Value, takes = "numbers"): Binary {
  return (a, b, budget) => {
    if (isNumber(a) && isNumber(b)) return run(a, b, budget);
    const advice = adviceOn(operator, a, b);
    throw typeError(`\`${operator}\` takes ${takes}, not ${described(a)} and ${described(b)}${advice}`);
  };
}

export function truthOf(value: Value, who: string): boolean {
  if (value.kind !== "Bool") throw typeError(`${who} takes a Bool, not ${described(value)}`);
  return value.value;
}

/** Below, at or above zero; NaN if either is. Ints and Floats compare exactly. */
export function compare(a: Value, b: Value, budget: Budget, who: string): number {
  if (a.kind === "String" && b.kind === "String") return compareStrings(a.value, b.value, budget);
  if (!isNumber(a) || !isNumber(b)) {
    throw typeError(`${who} orders numbers or Strings, not ${described(a)} and ${described(b)}`);
  }
  chargeReading(budget, Math.min(weightOf(a), weightOf(b)));
  return a.value < b.value ? -1 : a.value > b.value ? 1 : a.value <= b.value ? 0 : NaN;
}

function equal(a: Value, b: Value, budget: Budget): boolean {
  if (isNumber(a) && isNumber(b)) return compare(a, b, budget, "`==`") === 0;
  return a.kind === b.kind && chargedIdentity(a, budget) === chargedIdentity(b, budget);
}

function inRange(item: Value, { first, step, length }: Range): boolean {
  if (item.kind !== "Int" && !(item.kind === "Float" && Number.isInteger(item.value))) return false;
  const distance = BigInt(item.value) - first;
  return distance % step === 0n && distance / step >= 0n && distance / step < length;
}

function isIn(item: Value, whole: Value, budget: Budget): boolean {
  if (!isIterable(whole)) throw typeError(`\`in\` looks in a collection or a String, not in ${described(whole)}`);
  if (whole.kind === "Dict" || whole.kind === "Set") return positionOf(whole, item, budget) !== undefined;
  if (whole.kind === "Range" || whole.kind === "String") chargeReading(budget, weightOf(item) + weightOf(whole));
  if (whole.kind === "Range") return inRange(item, whole);
  if (whole.kind === "String") {
    if (item.kind !== "String") throw typeError(`only a String can be in a String, not ${described(item)}`);
    return includes(whole.value, item.value);
  }
  const identity = chargedIdentity(item, budget);
  return itemsOf(whole, budget, "`in`").some((other) => chargedIdentity(other, budget) === identity);
}

const ordering = (operator: string, holds: (order: number) => boolean): Binary => {
  return (a, b, budget) => bool(holds(compare(a, b, budget, `\`${operator}\``)));
};

const addNumbers = numeric("+", add, "two numbers or two Strings");

const BINARY: Readonly<Record<StrictOperator, Binary>> = {
  "+": (a, b, budget) =>
    a.kind === "String" && b.kind === "String" ? joined([a.value, b.value], "", budget) : addNumbers(a, b, budget),
  "-": numeric("-", subtract),
  "*": numeric("*", multiply),

  "/": numeric("/", divide),
  "%": numeric("%", remainder),
  "^": numeric("^", power),
  "==": (a, b, budget) => bool(equal(a, b, budget)),
  "!=": (a, b, budget) => bool(!equal(a, b, budget)),
  "<": ordering("<", (order) => order < 0),
  "<=": ordering("<=", (order) => order <= 0),
  ">": ordering(">", (order) => order > 0),
  ">=": ordering(">=", (order) => order >= 0),
  in: (a, b, budget) => bool(isIn(a, b, budget)),
};

export const BINARY_OPERATIONS = Object.fromEntries(
  Object.entries(BINARY).map(([operator, run]) => [operator, binary(run)]),
) as Readonly<Record<StrictOperator, Operation<Value>>>;

const signing = (operator: string, run: (number: Numeric, budget: Budget) => Value): Operation<Value> => ({
  run: (operands, { budget }) => {
    const value = operands[0] as Value;
    if (!isNumber(value)) throw typeError(`\`${operator}\` takes a number, not ${described(value)}`);
    return run(value, budget);
  },
});

export const UNARY_OPERATIONS: Readonly<Record<UnaryOperator, Operation<Value>>> = {
  "-": signing("-", negate),
  "+": signing("+", (number) => (number.kind === "Int" ? int(number.value) : float(number.value))),
  "!": { run: ([value]) => bool(!truthOf(value as Value, "`!`")) },
};

/** Takes the two ends, with the step between them if there is one. */
export const MAKE_RANGE: Operation<Value> = {
  run: (operands, { budget }) => {
    const bounds = operands.map((value, index) => {
      if (value.kind !== "Int") throw typeError(`a range is made of Ints, not of ${described(value)}`, index);
      chargeReading(budget, 8 * (weightOf(value) - 8));
      return value.value;
    }) as [bigint, bigint, bigint?];
    return bounds[2] === undefined ? range(bounds[0], 1n, bounds[1]) : range(bounds[0], bounds[1], bounds[2]);
  },
};
