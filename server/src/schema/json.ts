// The plain form of a schema document: JSON with exact numbers, which outlives the text that it was read from.
import type { Budget } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief, type Layout } from "../core/layout";
import { Hole } from "../core/result";
import type { Work } from "../core/work";
import { Decimal } from "./decimal";
import { Instance, type JsonScalar, type JsonType } from "./instance";
import { type Nested, nested, runNested } from "./nested";

export type Json = JsonScalar | readonly Json[] | JsonObject;
export type JsonObject = ReadonlyMap<string, Json>;

export const isArray = (json: Json | undefined): json is readonly Json[] => Array.isArray(json);
export const isObject = (json: Json | undefined): json is JsonObject => json instanceof Map;
export const isScalar = (json: Json): json is JsonScalar => !isArray(json) && !isObject(json);

export function typeOf(json: Json): JsonType {
  if (typeof json === "string") return "string";
  if (typeof json === "boolean") return "boolean";
  return json === null ? "null" : json instanceof Decimal ? "number" : isArray(json) ? "array" : "object";
}

/** Equal for two scalars exactly if they are equal. */
export const identityOf = (scalar: JsonScalar): string =>
  typeof scalar === "string" ? `${scalar.length}"${scalar}` : scalar instanceof Decimal ? scalar.identity : `${scalar}`;

/** Its text as JSON, for `flat`, `brief` and the other printers. */
export function layoutOf(json: Json): Layout {
  if (isScalar(json)) return json instanceof Decimal ? json.text : JSON.stringify(json);
  if (isArray(json)) {
    const item = (index: number): Layout => layoutOf(json[index] as Json);
    return { open: "[", separator: ", ", close: "]", count: json.length, item };
  }
  const names = [...json.keys()];
  const item = (index: number): Layout => {
    const name = names[index] as string;
    return [JSON.stringify(name), ": ", layoutOf(json.get(name) as Json)];
  };
  return { open: "{", separator: ", ", close: "}", count: names.length, item };
}

/** A schema document, or why it cannot be had. A reason completes the sentence "The schema …". */
export type SchemaDocument = { readonly json: Json } | { readonly reason: string };

/** Not an Error: it is an answer, and needs no stack trace. */
class NotJson {
  constructor(readonly reason: string) {}
}

/** Copies a value. Throws an `OverBudget`. */
export function* readDocument(value: Datum, budget: Budget): Work<SchemaDocument> {
  try {
    return { json: yield* runNested(copy(new Instance(value, budget), budget, 0), budget) };
  } catch (thrown) {
    if (thrown instanceof NotJson) return { reason: thrown.reason };
    throw thrown;
  }
}

function* copy(instance: Instance, budget: Budget, depth: number): Nested<Json> {
  budget.spend(1 + instance.cost + instance.count);
  budget.mustNestWithin(depth);
  if (instance.scalar !== undefined) return instance.scalar;
  if (!instance.isCollection || instance.isCountUncertain) throw notJson(instance);
  const items: Json[] = [];
  const members = new Map<string, Json>();
  for (const slice of instance.slices) {
    const names = instance.type === "object" ? yield* instance.namesIn(slice) : undefined;
    for (let at = 0; at < slice.count; at++) {
      const json = yield* nested(copy(instance.child(slice.start + at), budget, depth + 1));
      const name = names?.[at];
      if (!names) items.push(json);
      else if (name === undefined || members.has(name)) throw new NotJson("has a key that JSON cannot hold");
      else members.set(name, json);
    }
  }
  return instance.type === "array" ? items : members;
}

function notJson({ part }: Instance): NotJson {
  if (part instanceof Hole) return new NotJson(`has a part that ${part.reason}`);
  return new NotJson(`has \`${brief((part as Datum).layout(), 40)}\`, which is not known or is not JSON`);
}
