// Random JSON Schemas for the fuzzer, with every keyword of the five drafts, and now and then a value that is wrong.
import type { Random } from "./random";

const DRAFTS = ["draft-04", "draft-06", "draft-07"]
  .map((draft) => `http://json-schema.org/${draft}/schema#`)
  .concat(["2019-09", "2020-12"].map((draft) => `https://json-schema.org/draft/${draft}/schema`));
const NAMES = ["name", "port", "session", "ttl", "a", "image", "__proto__", ""];
const PATTERNS = ["^a", "(a+)+$", "\\p{L}", "(.)\\1", "(?<=a)b", "[", "^[a-z-]{1,63}$", "(?:a|b|){99}"];
const REFERENCES = [
  "#",
  "#/$defs/a",
  "#/definitions/a",
  "#/properties/name",
  "#a",
  "other.json",
  "schema.json#/%",
  "http://",
];
const SCALARS = [0, 1, -1, 2.5, 0.01, 1e308, true, false, null, "a", "", [], {}];

const words = (text: string) => text.split(" ");

export function randomSchema({ below, pick }: Random): unknown {
  const some = <T>(make: () => T) => Array.from({ length: below(4) }, make);
  const schema = (depth: number): unknown => {
    if (depth > 3 || below(8) === 0) return pick([true, false, {}, { type: "string" }]);
    const inner = () => schema(depth + 1);
    const byName = (names: string[]) => () => Object.fromEntries(some(() => [pick(names), inner()]));
    const kinds: [keywords: string, value: () => unknown][] = [
      ["not if then else items additionalItems unevaluatedItems contains propertyNames", inner],
      ["additionalProperties unevaluatedProperties items", inner],
      ["allOf anyOf oneOf prefixItems items", () => some(inner)],
      ["properties properties $defs definitions dependentSchemas dependencies", byName(NAMES)],
      ["patternProperties", byName(PATTERNS)],
      ["type", () => pick([...words("object array string number integer boolean null"), ["string", "null"]])],
      ["minimum maximum exclusiveMinimum exclusiveMaximum multipleOf const default", () => pick(SCALARS)],
      ["minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties", () => below(4)],
      ["uniqueItems deprecated $recursiveAnchor allowComments", () => true],
      ["required enum examples", () => some(() => pick(NAMES))],
      ["dependentRequired dependencies", () => ({ [pick(NAMES)]: some(() => pick(NAMES)) })],
      ["pattern", () => pick(PATTERNS)],
      ["format", () => pick(words("uri email date-time ipv6 regex uuid hostname duration"))],
      ["$ref $ref $dynamicRef $recursiveRef $id id", () => pick(REFERENCES)],
      ["$anchor $dynamicAnchor description errorMessage", () => pick(NAMES)],
    ];
    const entry = () => {
      const [keywords, value] = pick(kinds);
      return [pick(words(keywords)), below(20) === 0 ? pick(SCALARS) : value()];
    };
    return Object.fromEntries([entry(), ...some(entry), ...(depth === 0 ? [["$schema", pick(DRAFTS)]] : [])]);
  };
  return schema(0);
}
