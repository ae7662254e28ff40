// Puts a fault into words: what is wanted, and what was found.
import { type Budget, grouped } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief, shortened } from "../core/layout";
import { Candidates } from "../core/suggest";
import { countOf } from "./assertions";
import type { Instance } from "./instance";
import { isObject, type Json, layoutOf } from "./json";
import type { Fault } from "./outcome";
import type { Schema } from "./schema";

export interface Wording {
  readonly message: string;
  /** The key, or the string of an `enum`, that was most likely meant. */
  readonly nearest?: string;
}

/** Where a fault stands. */
export interface Subject {
  /** For a fault in a key, the key as a string. */
  readonly instance: Instance;
  /** The name of the entry that it is in, and the object that has that entry. The object is indexed. */
  readonly entry?: { readonly name: string; readonly object: Instance };
  readonly isKey: boolean;
}

const LONGEST_CODE = 60;
const LONGEST_PATTERN = 160;
const LONGEST_TEXT = 300;
const MOST_LISTED = 10;

/** Text of the user's or the schema's, as code on one line. */
const code = (text: string, length = LONGEST_CODE): string =>
  `\`${shortened(text, length).replace(/[`\p{Cc}]/gu, escaped)}\``;
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const key = (name: string): string => code(name === "" ? '""' : name);
const json = (value: Json): string => code(brief(layoutOf(value), LONGEST_CODE));
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** `unlisted` is how many more there are than `all` has. */
function listed(all: readonly string[], word: "and" | "or", unlisted = 0): string {
  const items = [...new Set(all)];
  const count = items.length + unlisted;
  if (count > MOST_LISTED) {
    items.length = Math.min(items.length, MOST_LISTED - 2);
    items.push(counted(count - items.length, "other"));
  }
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}`;
}

const beyondListed = (all: readonly unknown[]): number => Math.max(0, all.length - MOST_LISTED);

const keys = (names: readonly string[]): string =>
  `${names.length === 1 ? "key" : "keys"} ${listed(names.slice(0, MOST_LISTED).map(key), "and", beyondListed(names))}`;

/** A schema's own words, on one line. */
function own(schema: Schema, keyword: string): string | undefined {
  const text = schema.text(keyword)?.slice(0, 4 * LONGEST_TEXT);
  const line = text?.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line ? shortened(line.replace(/(?<!\.)\.$/, ""), LONGEST_TEXT) : undefined;
}

const TYPES = {
  null: "`null`",
  boolean: "a boolean",
  integer: "an integer",
  number: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
};
const BOUNDS = {
  minimum: "at least",
  maximum: "at most",
  exclusiveMinimum: "more than",
  exclusiveMaximum: "less than",
  multipleOf: "a multiple of",
};
const unitOf = (type: string): string => (type === "string" ? "character" : type === "array" ? "item" : "key");

function found({ type, scalar, part }: Instance, withType = false): string {
  if (scalar === undefined && type === "number") return code(brief((part as Datum).layout(), LONGEST_CODE));
  if (scalar === undefined) return type ? TYPES[type] : "a value";
  const text = json(typeof scalar === "string" ? scalar.slice(0, 2 * LONGEST_CODE) : scalar);
  return withType && (type === "string" || type === "number") ? `the ${type} ${text}` : text;
}

const choicesOf = ({ schema, keyword }: Fault): readonly Json[] =>
  schema.choices?.find((each) => each.keyword === keyword)?.values ?? [];

const SUMMED_UP = /^(?:type|enum|const|pattern|required|title|description|default|\$comment)$/;

/** A few words for what a schema takes, if they tell the whole of it. */
function summaryOf(schema: Schema): string | undefined {
  const { json: keywords, choices, types = [], pattern, required } = schema.ref ?? schema;
  if (!isObject(keywords) || ![...keywords.keys()].every((name) => SUMMED_UP.test(name))) return undefined;
  const values = choices?.[0]?.values;
  if (values) return listed(values.slice(0, MOST_LISTED).map(json), "or", beyondListed(values));
  if (pattern) return `a string that matches ${code(pattern.source, LONGEST_PATTERN)}`;
  if (required?.length) return `an object with the ${keys(required)}`;
  const named = types.map((type) => TYPES[type]);
  return listed(named, "or") || undefined;
}

/** The things that would have done. Each completes "expected …". */
function wanted(fault: Fault): string[] {
  const { schema, keyword } = fault;
  const bound = schema.bounds?.find((each) => each.keyword === keyword);
  if (bound) return [`${BOUNDS[bound.keyword]} ${json(bound.limit)}`];
  const count = schema.countBounds?.find((each) => each.keyword === keyword);
  if (count) return [`at ${count.isLower ? "least" : "most"} ${counted(count.limit, unitOf(count.type))}`];
  switch (keyword) {
    case "type":
      return (schema.types ?? []).map((type) => TYPES[type]);
    case "enum":
    case "const":
      return choicesOf(fault).slice(0, MOST_LISTED).map(json);
    case "pattern":
      return [`a string that matches ${code(schema.pattern?.source ?? "", LONGEST_PATTERN)}`];
    case "format":
      return [schema.format?.wanted ?? ""];
    case "not": {
      const summary = schema.not && summaryOf(schema.not);
      return summary ? [`anything but ${summary}`] : [];
    }
    default:
      return [];
  }
}

export function wordingOf(fault: Fault, subject: Subject, budget: Budget): Wording {
  const { schema, keyword, alternatives = [fault] } = fault;
  const wording = plainWordingOf(fault, subject, budget);
  const isAboutKeys = alternatives.some(({ names }) => names) && fault.alternatives === undefined;
  if (keyword === "deprecated" || isAboutKeys) return wording;
  const single = alternatives.length === 1 ? (alternatives[0] as Fault) : fault;
  const message =
    (single.keyword === "pattern" || keyword === "format" ? own(single.schema, "patternErrorMessage") : undefined) ??
    own(schema, "errorMessage");
  return { ...wording, message: message ?? wording.message };
}

function plainWordingOf(fault: Fault, subject: Subject, budget: Budget): Wording {
  const { schema, keyword, names = [], count = 0, others = [] } = fault;
  const { instance, entry } = subject;
  const it = entry ? `the key ${key(entry.name)}` : instance.isCollection ? "this value" : found(instance);
  switch (keyword) {
    case "false":
      return { message: `${it} is not allowed here` };
    case "deprecated": {
      const reason = own(schema, "deprecationMessage");
      return { message: `${isAboutKey(fault) ? it : found(instance)} is deprecated${reason ? `: ${reason}` : ""}` };
    }
    case "additionalProperties":
    case "unevaluatedProperties":
      return unknownKey([schema, ...others], entry, budget);
    case "required":
      return { message: `missing the required ${keys(names)}` };
    case "dependencies":
    case "dependentRequired":
      return { message: `missing the ${keys(names.slice(1))}, which ${key(names[0] as string)} needs` };
    case "uniqueItems":
      return { message: `expected no item twice, found ${found(instance)}, which repeats the ${ordinal(count + 1)}` };
    case "contains":
    case "minContains":
    case "maxContains": {
      const limit = keyword === "maxContains" ? (schema.maxContains ?? 0) : (schema.minContains ?? 1);
      const summary = schema.contains && summaryOf(schema.contains);
      const which = summary ? `that ${limit === 1 ? "is" : "are"} ${summary}` : "of the kind that `contains` describes";
      const amount = `at ${keyword === "maxContains" ? "most" : "least"} ${counted(limit, "item")}`;
      return { message: `expected ${amount} ${which}, found ${count === 0 ? "none" : grouped(count)}` };
    }
    case "not": {
      const excluded = excludedKeys(fault, instance);
      if (excluded) {
        const how = excluded.isByValue ? ` with ${excluded.names.length > 1 ? "these values" : "this value"}` : "";
        const where = excluded.names.length > 1 ? "are not allowed together" : "is not allowed here";
        return { message: `the ${keys(excluded.names)} ${where}${how}` };
      }
      if (isAboutKey(fault)) return { message: `${it} is not allowed here` };
      break;
    }
    case "oneOf":
      if (!fault.alternatives) return { message: ambiguous(schema, others, instance) };
  }
  return mismatch(fault.alternatives ?? [fault], subject, budget);
}

/** Whether a fault in the value of an entry is better shown at its key. */
export function isAboutKey({ schema, keyword }: Fault): boolean {
  if (keyword === "not") return !schema.not?.asserts && !schema.not?.combines;
  return keyword === "false" || (keyword === "deprecated" && schema.choices?.[0]?.values.length !== 1);
}

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${grouped(number)}${(isTeen ? undefined : ["th", "st", "nd", "rd"][number % 10]) ?? "th"}`;
}

/** The keys that `not` objects to, if it names any. An object is indexed. */
export function excludedKeys(
  { schema, keyword }: Fault,
  object: Instance,
): { names: readonly string[]; isByValue: boolean } | undefined {
  const inner = keyword === "not" && object.type === "object" ? (schema.not?.ref ?? schema.not) : undefined;
  const present = (inner?.anyOf ?? [inner]).find((each) => each?.required?.every((name) => object.has(name)));
  if (!present?.required?.length || present.combines) return undefined;
  const { required: names, properties } = present;
  const described = [...(properties ?? [])].filter(([, each]) => each.asserts || each.combines);
  return described.every(([name]) => names.includes(name)) ? { names, isByValue: described.length > 0 } : undefined;
}

function ambiguous(schema: Schema, matching: readonly Schema[], instance: Instance): string {
  const needed = matching.map((branch) => (branch.ref ?? branch).required?.slice(0, 4).map(key).join(" with ") ?? "");
  if (instance.type === "object" && !needed.includes("") && new Set(needed).size === needed.length) {
    return `expected only one of ${listed(needed, "and")}, found ${needed.length === 2 ? "both" : "them together"}`;
  }
  const names = matching.map((branch) => {
    const title = branch.text("title") ?? branch.ref?.text("title") ?? branch.text("$ref")?.split("/").at(-1);
    return title ? code(title) : `the ${ordinal((schema.oneOf ?? []).indexOf(branch) + 1)}`;
  });
  return `expected just one of the schema's alternatives to fit, found that ${instance.isCollection ? `this ${instance.type}` : found(instance)} fits ${listed(names, "and")}`;
}

function unknownKey(schemas: readonly Schema[], entry: Subject["entry"], budget: Budget): Wording {
  if (!entry) return { message: "this key is not allowed here" };
  const known = [...new Set(schemas)].flatMap(({ properties = [] }) => [...properties]);
  budget.spend(known.length);
  const allowed = known.filter(([, schema]) => schema.json !== false).map(([name]) => name);
  const absent = allowed.filter((name) => entry.object.indexOf(name) === undefined);
  const nearest = new Candidates(absent).nearest(entry.name, budget);
  const start = `the key ${key(entry.name)} is not allowed here`;
  if (nearest !== undefined) return { message: `${start}; did you mean ${key(nearest)}?`, nearest };
  const patterns = [...new Set(schemas)].flatMap(({ patternProperties = [] }) => patternProperties);
  const options = [
    ...absent.slice(0, MOST_LISTED + 1).map(key),
    ...patterns.map(([{ source }]) => `one that matches ${code(source)}`),
  ];
  return {
    message:
      options.length === 0 || options.length > MOST_LISTED ? start : `${start}; expected ${listed(options, "or")}`,
  };
}

function mismatch(faults: readonly Fault[], { instance, isKey }: Subject, budget: Budget): Wording {
  if (faults.length > 0 && faults.every(({ keyword }) => keyword === "required")) {
    const options = faults.map(({ names = [] }) => names.slice(0, 4).map(key).join(" with "));
    return { message: `missing a required key: expected ${listed(options, "or")}` };
  }
  const options = faults.flatMap(wanted);
  if (options.length === 0) {
    return {
      message: `the schema rules out ${instance.isCollection ? `this ${instance.type}` : found(instance)} here`,
    };
  }
  const choices = faults.map(choicesOf);
  const unlisted = choices.reduce((sum, values) => sum + beyondListed(values), 0);
  const expected = listed(options, "or", unlisted);
  const { scalar } = instance;
  budget.spend(options.length + (typeof scalar === "string" ? unlisted >> 2 : 0));
  const asKey = faults[0]?.keyword === "pattern" ? expected.replace("a string", "a key") : `${expected} as the key`;
  const message = `expected ${isKey ? asKey : expected}, found ${actual(faults, instance)}`;
  if (typeof scalar !== "string") return { message };
  const nearest = new Candidates(choices.flat().filter((choice) => typeof choice === "string")).nearest(scalar, budget);
  return nearest === undefined ? { message } : { message: `${message}; did you mean ${json(nearest)}?`, nearest };
}

const isAboutCount = ({ keyword }: Fault): boolean => /^m..(?:Length|Items|Properties)$/.test(keyword);

/** What was found, in the terms of what was wanted. */
function actual(faults: readonly Fault[], instance: Instance): string {
  const isAboutType = faults.some(({ keyword }) => keyword === "type");
  if (!faults.every(isAboutCount)) return found(instance, isAboutType);
  const [least, most] = countOf(instance);
  return most === 0 ? "none" : `${least === most ? "" : "up to "}${grouped(most)}`;
}
