// Calls any callable value: a built-in function, a type or a lambda.
import { stepsBefore } from "../../../core/cost";
import { isTask, type Pending } from "../../../core/task";
import { BYTES_PER_STEP, ITEMS_PER_STEP, type Meter } from "../values/meter";
import { mustNotOverloadOn } from "../values/overloads";
import { unmodelled } from "../values/stop";
import type { JuliaType, OwnType } from "../values/type";
import { COLON, HIDDEN_STATE, hold, type JuliaValue, type Lambda, mutabilityOf, sizeOf } from "../values/value";
import { type Keywords, type Method, NO_KEYWORDS, unexpected } from "./arguments";
import { construct } from "./constructors";

/** Base's functions by their first name. `names.ts` fills it, since many of them call back into `call`. */
export const METHODS = new Map<string, Method>();

export function call(
  meter: Meter,
  callee: JuliaValue,
  values: readonly JuliaValue[],
  keywords: Keywords = NO_KEYWORDS,
): Pending<JuliaValue> {
  if (callee.kind === "builtin")
    return callee.dispatch ? callee.dispatch(meter, values, keywords) : callNamed(meter, callee.name, values, keywords);
  if (callee === COLON) return callNamed(meter, ":", values, keywords);
  const own = callee.kind === "type" ? ownTypeOf(callee) : callee.kind === "instance" ? callee.type.own : undefined;
  if (own) return own.call(callee)(meter, values, keywords);
  if (callee.kind === "lambda" && typeof callee.closure === "function") return callee.closure(meter, values, keywords);
  if (keywords.size > 0) return unmodelled("keyword arguments here");
  if (callee.kind === "type") return construct(meter, callee, values);
  if (callee.kind !== "lambda" || typeof callee.closure === "function") return unexpected(callee);
  if (callee.closure.parameters.length !== values.length)
    return unmodelled("a call with the wrong number of arguments");
  return meter.callClosure(callee.closure, values);
}

const ownTypeOf = (type: JuliaType): OwnType | undefined => (type.name === "where" ? ownTypeOf(type.at(1)) : type.own);

export function callNamed(
  meter: Meter,
  name: string,
  values: readonly JuliaValue[],
  keywords: Keywords = NO_KEYWORDS,
): Pending<JuliaValue> {
  const method = METHODS.get(name) as Method;
  if (values.length < method.least || values.length > method.most) {
    unmodelled(`\`${name}\` with ${values.length} argument${values.length === 1 ? "" : "s"}`);
  }
  for (const keyword of keywords.keys()) {
    if (!method.keywords.includes(keyword)) unmodelled(`the keyword \`${keyword}\` of \`${name}\``);
  }
  for (const value of values) mustNotOverloadOn(value, name);
  const result = runMethod(meter, method, values, keywords);
  // In Julia these go on reading their sources, whereas here they are finished at once.
  if (!isTask(result) && (result.kind === "lazy" || result.kind === "transposed")) values.forEach(hold);
  return result;
}

/** The price of one pass over a value's bytes, digits or items, but not over what those items hold. */
const stepsToRead = (value: JuliaValue): number =>
  "items" in value ? value.items.length / ITEMS_PER_STEP : Math.floor(sizeOf(value) / BYTES_PER_STEP);

/** Charges what a method says that it costs, and then runs it. */
export function runMethod(
  meter: Meter,
  method: Method,
  values: readonly JuliaValue[],
  keywords: Keywords,
): Pending<JuliaValue> {
  meter.spend(stepsBefore(method.cost, values, stepsToRead));
  return method.run(meter, values, keywords);
}

/** A call that a built-in makes for each item. */
export function callEach(meter: Meter, callee: JuliaValue, values: readonly JuliaValue[]): Pending<JuliaValue> {
  meter.spend(1);
  return call(meter, callee, values);
}

/** A function of one argument that a built-in makes of some values, which it then `keeps`. */
export const lambdaOf = (
  run: (meter: Meter, value: JuliaValue) => Pending<JuliaValue>,
  keeps: readonly JuliaValue[] = [],
): Lambda => ({
  kind: "lambda",
  mutability: keeps.some((value) => mutabilityOf(value) > 0) ? HIDDEN_STATE : 0,
  closure: (meter, [value, another], keywords) => {
    meter.spend(1);
    return value && !another && keywords.size === 0 ? run(meter, value) : unexpected(undefined);
  },
});

export const builtin = (name: string): JuliaValue => ({ kind: "builtin", name });
