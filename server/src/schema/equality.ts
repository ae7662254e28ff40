// Compares values as JSON Schema does: numbers by their exact value, and objects whatever the order of their keys.
import type { Budget } from "../core/budget";
import type { Instance } from "./instance";
import { identityOf, isArray, isScalar, type Json, typeOf } from "./json";
import { type Nested, nested } from "./nested";
import { and, INVALID, UNKNOWN, VALID, type Verdict, verdictOf } from "./verdict";

export function* equals(instance: Instance, json: Json, budget: Budget): Nested<Verdict> {
  budget.spend(1 + instance.cost);
  if (instance.type !== typeOf(json)) return instance.type ? INVALID : UNKNOWN;
  if (isScalar(json)) {
    return instance.scalar === undefined ? UNKNOWN : verdictOf(identityOf(instance.scalar) === identityOf(json));
  }
  if (instance.isCountUncertain) return UNKNOWN;
  if (instance.count !== (isArray(json) ? json.length : json.size)) return INVALID;
  if (!isArray(json)) yield* instance.index();
  let verdict: Verdict = VALID;
  for (const [step, part] of json.entries()) {
    const index = typeof step === "number" ? step : instance.indexOf(step);
    if (index === undefined) verdict = and(verdict, verdictOf(instance.has(step as string)));
    else verdict = and(verdict, yield* nested(equals(instance.child(index), part, budget)));
    if (verdict === INVALID) break;
  }
  return verdict;
}

/** Equal for two values exactly if they are equal. Undefined if a part is not known. */
export function* identityOfInstance(instance: Instance, budget: Budget): Nested<string | undefined> {
  budget.spend(1 + instance.cost + instance.count);
  if (instance.scalar !== undefined) return identityOf(instance.scalar);
  if (!instance.isCollection || instance.isCountUncertain) return undefined;
  const parts: string[] = [];
  for (const slice of instance.slices) {
    const names = instance.type === "object" ? yield* instance.namesIn(slice) : undefined;
    for (let at = 0; at < slice.count; at++) {
      const name = names ? names[at] : "";
      const value = yield* nested(identityOfInstance(instance.child(slice.start + at), budget));
      if (name === undefined || value === undefined) return undefined;
      budget.spend((name.length + value.length) >> 5);
      parts.push(names ? `${identityOf(name)}:${value}` : value);
    }
  }
  return instance.type === "array" ? `[${parts.join()}]` : `{${parts.sort().join()}}`;
}
