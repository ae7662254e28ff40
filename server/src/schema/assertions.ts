// The keywords that judge a value without applying another schema to it.
import type { Budget } from "../core/budget";
import { Decimal, stepsForDigits } from "./decimal";
import { equals } from "./equality";
import { LONGEST_FORMATTED } from "./formats";
import type { Instance } from "./instance";
import { identityOf } from "./json";
import type { Nested } from "./nested";
import type { Outcome } from "./outcome";
import type { Bound, Choices, Schema } from "./schema";
import { atLeast, atMost, INVALID, or, UNKNOWN, VALID, type Verdict, verdictOf } from "./verdict";

/** A `const` that matches says more about which branch was meant than several `enum`s do. */
const WEIGHT_OF_CONST = 16;

/** Those that need no pause, which are kept out of a generator for speed. The value's type is known. */
export function checkAssertions(schema: Schema, instance: Instance, outcome: Outcome, budget: Budget): void {
  const { type, scalar } = instance;
  if (schema.types) {
    const verdict = typeVerdict(schema, instance);
    outcome.require(verdict, schema, "type");
    // A fraction where an integer is wanted is still the branch for numbers.
    if (verdict === INVALID && !(type === "number" && schema.types.includes("integer"))) outcome.isWrongType = true;
  }
  for (const choices of schema.choices ?? []) {
    if (instance.isCollection) break;
    const ifUnknown = type && choices.types.has(type) ? UNKNOWN : INVALID;
    const verdict = scalar === undefined ? ifUnknown : verdictOf(choices.scalars.has(identityOf(scalar)));
    requireChoice(schema, choices, verdict, instance, outcome);
  }
  for (const { keyword, limit, isLower, type: counted } of schema.countBounds ?? []) {
    if (type !== counted) continue;
    const [least, most] = countOf(instance);
    outcome.require((isLower ? atLeast : atMost)(least, most, limit), schema, keyword);
  }
  if (type === "number") {
    for (const bound of schema.bounds ?? []) {
      const holds = scalar instanceof Decimal ? isWithin(scalar, bound, budget) : undefined;
      outcome.require(verdictOf(holds), schema, bound.keyword);
    }
  }
  if (type === "string" && schema.format) {
    const text = scalar as string | undefined;
    const isJudged = text !== undefined && text.length <= LONGEST_FORMATTED;
    if (isJudged) budget.spend(4 + (text.length >> 1));
    const verdict = verdictOf(isJudged ? schema.format.test(text) : undefined);
    outcome.limit(VALID, verdict);
    if (verdict === INVALID) outcome.note({ schema, keyword: "format" });
  }
}

function typeVerdict({ types = [], resource }: Schema, { type, scalar }: Instance): Verdict {
  if (type && types.includes(type)) return VALID;
  if (type !== "number" || !types.includes("integer")) return INVALID;
  if (!(scalar instanceof Decimal)) return INVALID;
  return verdictOf(resource.rules.draft === 4 ? scalar.isSpeltAsInteger : scalar.isInteger);
}

/** The rest: a string's pattern, and the values that a collection may have. */
export function* checkLongAssertions(
  schema: Schema,
  instance: Instance,
  outcome: Outcome,
  budget: Budget,
): Nested<void> {
  const { type, scalar } = instance;
  if (type === "string" && schema.pattern) {
    const matches = typeof scalar === "string" ? yield* schema.pattern.test(scalar, budget) : undefined;
    outcome.require(verdictOf(matches), schema, "pattern");
  }
  for (const choices of (instance.isCollection && schema.choices) || []) {
    let verdict: Verdict = INVALID;
    for (const json of choices.collections) {
      if (verdict !== VALID) verdict = or(verdict, yield* equals(instance, json, budget));
    }
    requireChoice(schema, choices, verdict, instance, outcome);
  }
}

function requireChoice(schema: Schema, choices: Choices, verdict: Verdict, { type }: Instance, outcome: Outcome): void {
  outcome.require(verdict, schema, choices.keyword);
  if (verdict === VALID) outcome.choice = choices.values.length === 1 ? WEIGHT_OF_CONST : 1;
  outcome.isWrongChoice ||= verdict === INVALID;
  outcome.isWrongType ||= !type || !choices.types.has(type);
}

function isWithin(number: Decimal, { keyword, limit }: Bound, budget: Budget): boolean {
  budget.spend(stepsForDigits(limit.text.length));
  if (keyword === "multipleOf") return number.isMultipleOf(limit, budget);
  const order = number.compare(limit);
  if (order === 0) return keyword === "minimum" || keyword === "maximum";
  return order > 0 === (keyword === "minimum" || keyword === "exclusiveMinimum");
}

/** The fewest and the most characters, items or keys that it may have. */
export function countOf({ scalar, isCollection, leastCount, count }: Instance): [least: number, most: number] {
  if (isCollection) return [leastCount, count];
  if (typeof scalar !== "string") return [0, Infinity];
  let length = scalar.length;
  for (let at = scalar.search(/[\ud800-\udbff]/); at >= 0 && at < scalar.length; at++) {
    if ((scalar.codePointAt(at) as number) > 0xffff) length--;
  }
  return [length, length];
}

/** The object is indexed. */
export function checkRequired(schema: Schema, object: Instance, outcome: Outcome): void {
  const check = (wanted: readonly string[], applies: Verdict, keyword: string, first: readonly string[]): void => {
    const answers = wanted.map((name) => object.has(name));
    const missing = wanted.filter((_, index) => answers[index] === false);
    const verdict = missing.length > 0 ? INVALID : answers.includes(undefined) ? UNKNOWN : VALID;
    outcome.require(applies === VALID ? verdict : or(verdict, UNKNOWN), schema, keyword, {
      names: first.concat(missing),
    });
  };
  if (schema.required) check(schema.required, VALID, "required", []);
  for (const [name, wanted] of schema.dependentRequired ?? []) {
    const applies = verdictOf(object.has(name));
    const keyword = schema.keyword("dependentRequired") ? "dependentRequired" : "dependencies";
    if (applies !== INVALID) check(wanted, applies, keyword, [name]);
  }
}
