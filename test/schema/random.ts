// Random schemas and values, over so few keys and scalars that they often have to do with each other.
import type { Random } from "../support/random";
import { DRAFTS } from "./support";

export type Draft = keyof typeof DRAFTS;
export type Plain = null | boolean | number | string | Plain[] | { [key: string]: Plain };

export const KEYS = ["a", "b", "c", "ab"];
export const STRINGS = ["", "a", "ab", "ba", "abc", "😀"];
const SCALARS = [null, true, false, 0, 1, 2, 3, -1, 1.5, ...STRINGS];
const TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"];

export function randomValue(random: Random, depth = 2): Plain {
  const { below, pick } = random;
  const several = <T>(make: () => T) => Array.from({ length: below(4) }, make);
  const form = depth === 0 ? 0 : below(3);
  if (form === 1) return several(() => randomValue(random, depth - 1));
  return form === 0 ? pick(SCALARS) : Object.fromEntries(several(() => [pick(KEYS), randomValue(random, depth - 1)]));
}

/** It refers to its root only from a part of the value, and so has no loop. `without` lists keywords, or "#". */
export function randomSchema(random: Random, draft: Draft, without: readonly string[] = []): object {
  const { below, pick } = random;
  const some = <T>(items: T[]) => [...new Set([pick(items), pick(items)])];
  const schema = (depth: number, isInside: boolean, isShared: boolean): object => {
    if (!isShared && below(10) === 0)
      return { $ref: isInside && !without.includes("#") ? "#" : "#/definitions/shared" };
    const same = () => schema(depth - 1, isInside, isShared);
    const part = () => (draft > 4 && below(6) === 0 ? below(2) === 0 : schema(depth - 1, true, isShared));
    const several = (make: () => unknown) => Array.from({ length: 1 + below(3) }, make);
    const count = () => below(3);
    const keywords: [since: Draft, make: () => object][] = [
      [4, () => ({ type: some(TYPES) })],
      [4, () => ({ enum: [pick(SCALARS), [randomValue(random, 1)]] })],
      [6, () => ({ const: randomValue(random, 1) })],
      [4, () => ({ [pick(["minimum", "maximum"])]: count() })],
      [6, () => ({ [pick(["exclusiveMinimum", "exclusiveMaximum"])]: count() })],
      [4, () => ({ multipleOf: pick([0.5, 2, 3]) })],
      [4, () => ({ [pick(["min", "max"]) + pick(["Length", "Items", "Properties"])]: count() })],
      [4, () => ({ pattern: pick(["^a", "b$", "^(a|b)+$"]) })],
      [4, () => ({ required: some(KEYS) })],
      [4, () => ({ uniqueItems: true })],
    ];
    const applicators: typeof keywords = [
      [4, () => ({ [pick(["allOf", "anyOf", "oneOf"])]: several(same) })],
      [4, () => ({ [pick(["anyOf", "oneOf"])]: several(same) })],
      [4, () => ({ not: same() })],
      [7, () => ({ if: same(), then: same(), ...(below(2) && { else: same() }) })],
      [4, () => ({ properties: Object.fromEntries(some(KEYS).map((key) => [key, part()])) })],
      [4, () => ({ patternProperties: { [pick(["^a", "b"])]: part() } })],
      [4, () => ({ additionalProperties: part() })],
      [6, () => ({ propertyNames: part() })],
      [4, () => ({ [draft < 2019 ? "dependencies" : "dependentRequired"]: { [pick(KEYS)]: some(KEYS) } })],
      [4, () => ({ [draft < 2019 ? "dependencies" : "dependentSchemas"]: { [pick(KEYS)]: same() } })],
      [4, () => ({ items: part() })],
      [4, () => (draft < 2020 ? { items: several(part), additionalItems: part() } : { prefixItems: several(part) })],
      [6, () => ({ contains: part() })],
      [2019, () => ({ contains: part(), [pick(["minContains", "maxContains"])]: count() })],
      [2019, () => ({ unevaluatedProperties: part() })],
      [2019, () => ({ unevaluatedItems: part() })],
    ];
    const usable = [...keywords, ...(depth > 0 ? [...applicators, ...applicators] : [])].filter(([n]) => n <= draft);
    const made = Object.assign({}, ...several(() => pick(usable)[1]()));
    for (const keyword of without) Reflect.deleteProperty(made, keyword);
    return made;
  };
  return { $schema: DRAFTS[draft], ...schema(3, false, false), definitions: { shared: schema(1, false, true) } };
}
