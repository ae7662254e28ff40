// Calls any callable value: a built-in function, a type or a lambda.
import { stepsBefore } from "../../../core/cost";
import type { Pending } from "../../../core/task";
import { BYTES_PER_STEP, ITEMS_PER_STEP, type Meter } from "../values/meter";
import { unmodelled } from "../values/stop";
import { COLON, type JuliaValue, sizeOf } from "../values/value";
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
  if (callee.kind === "builtin") return callNamed(meter, callee.name, values, keywords);
  if (callee === COLON) return callNamed(meter, ":", values, keywords);
  if (keywords.size > 0) return unmodelled("keyword arguments here");
  if (callee.kind === "type") return construct(meter, callee, values);
  if (callee.kind !== "lambda") return unexpected(callee);
  if (typeof callee.closure === "function") {
    meter.spend(1);
    return values.length === 1 ? callee.closure(meter, values[0] as JuliaValue) : unexpected(undefined);
  }
  if (callee.closure.parameters.length !== values.length)
    return unmodelled("a call with the wrong number of arguments");
  return meter.callClosure(callee.closure, values);
}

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
  return runMethod(meter, method, values, keywords);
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

export const builtin = (name: string): JuliaValue => ({ kind: "builtin", name });
