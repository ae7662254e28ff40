// Reads the keywords of one schema into its fields, by the rules of its draft, and notes any that is malformed.
import type { Budget } from "../core/budget";
import { brief, shortened } from "../core/layout";
import { Decimal, stepsForDigits } from "./decimal";
import type { Draft } from "./drafts";
import { FORMATS } from "./formats";
import type { JsonType } from "./instance";
import { identityOf, isArray, isObject, isScalar, type Json, type JsonObject, layoutOf, typeOf } from "./json";
import { Pattern } from "./pattern";
import type { Bound, Choices, CountBound, Schema } from "./schema";

/** What reading keywords needs from the compiler. */
export interface Linker {
  readonly budget: Budget;
  /** The schema at some steps from another. It is compiled in its turn. */
  subschema(parent: Schema, json: Json, steps: readonly string[]): Schema;
  /** Follows a reference, once its document is there. */
  refer(schema: Schema, keyword: string, reference: string): void;
}

/** Not an Error: it is an answer, and needs no stack trace. */
class Malformed {
  /** `complaint` follows the keyword in a sentence. */
  constructor(readonly complaint: string) {}
}

function malformed(wanted: string, found: Json): never {
  throw new Malformed(`must be ${wanted}, not \`${brief(layoutOf(found), 40)}\``);
}

const TYPES: readonly Json[] = ["null", "boolean", "integer", "number", "string", "array", "object"];

const textOf = (json: Json): string => (typeof json === "string" ? json : malformed("a string", json));
const flagOf = (json: Json): boolean => (typeof json === "boolean" ? json : malformed("`true` or `false`", json));
const numberOf = (json: Json): Decimal => (json instanceof Decimal ? json : malformed("a number", json));
const arrayOf = (json: Json): readonly Json[] => (isArray(json) ? json : malformed("an array", json));
const objectOf = (json: Json): JsonObject => (isObject(json) ? json : malformed("an object", json));

const countOf = (json: Json): number =>
  json instanceof Decimal && json.isInteger && json.rounded >= 0 ? json.rounded : malformed("a count", json);

const namesOf = (json: Json): readonly string[] =>
  isArray(json) && json.every((name) => typeof name === "string")
    ? [...new Set(json)]
    : malformed("an array of strings", json);

/** One keyword of one schema. */
class Site {
  constructor(
    readonly schema: Schema,
    readonly keyword: string,
    readonly value: Json,
    readonly linker: Linker,
  ) {}

  get draft(): Draft {
    return this.schema.resource.rules.draft;
  }

  one(json = this.value, step?: string): Schema {
    if (!isObject(json) && typeof json !== "boolean") {
      if (step === undefined) malformed("a schema", json);
      throw new Malformed(`must hold schemas, not \`${brief(layoutOf(json), 40)}\``);
    }
    return this.linker.subschema(this.schema, json, step === undefined ? [this.keyword] : [this.keyword, step]);
  }

  list(): Schema[] {
    return arrayOf(this.value).map((json, index) => this.one(json, String(index)));
  }

  map(): Map<string, Schema> {
    return new Map([...objectOf(this.value)].map(([name, json]) => [name, this.one(json, name)]));
  }

  pattern(source: string): Pattern {
    const pattern = Pattern.of(source, this.linker.budget);
    if (typeof pattern === "string") throw new Malformed(`has \`${shortened(source, 40)}\`, which ${pattern}`);
    return pattern;
  }
}

function choose({ schema, linker }: Site, keyword: Choices["keyword"], values: readonly Json[]): void {
  for (const value of values) linker.budget.spend(value instanceof Decimal ? stepsForDigits(value.text.length) : 0);
  const scalars = new Set(values.filter(isScalar).map(identityOf));
  const collections = values.filter((value) => !isScalar(value));
  const types = new Set(values.map(typeOf));
  schema.choices = [...(schema.choices ?? []), { keyword, values, scalars, collections, types }];
}

function bound({ schema, keyword, value, draft, linker }: Site): void {
  // In draft 4, `exclusiveMinimum` is a flag that changes what `minimum` means.
  if (draft === 4 && keyword.startsWith("exclusive")) return void flagOf(value);
  const exclusive = keyword.replace("m", "exclusiveM");
  const meant = draft === 4 && schema.keyword(exclusive) === true ? exclusive : keyword;
  const limit = numberOf(value);
  linker.budget.spend(stepsForDigits(limit.text.length));
  if (keyword === "multipleOf" && limit.parts.sign <= 0) malformed("more than 0", value);
  schema.bounds = [...(schema.bounds ?? []), { keyword: meant as Bound["keyword"], limit }];
}

function countBound({ schema, keyword, value }: Site): void {
  const type: JsonType = keyword.endsWith("Length") ? "string" : keyword.endsWith("Items") ? "array" : "object";
  const added = { keyword, type, isLower: keyword.startsWith("min"), limit: countOf(value) } as CountBound;
  schema.countBounds = [...(schema.countBounds ?? []), added];
}

function readTypes({ schema, value }: Site): void {
  const types = isArray(value) ? value : [value];
  const wrong = types.find((type) => !TYPES.includes(type));
  if (wrong !== undefined || types.length === 0) malformed("the name of a JSON type", wrong ?? value);
  schema.types = [...new Set(types)] as Schema["types"];
}

function readItems(site: Site): void {
  if (isArray(site.value) && site.draft < 2020) site.schema.prefixItems = site.list();
  else site.schema.items = site.one();
}

function readAdditionalItems(site: Site): void {
  if (site.draft < 2020 && isArray(site.schema.keyword("items"))) site.schema.items = site.one();
}

function readPatternProperties(site: Site): void {
  site.schema.patternProperties = [...site.map()].map(([source, schema]) => [site.pattern(source), schema]);
}

function readDependencies(site: Site): void {
  const { schema, keyword } = site;
  const [required, schemas] = [new Map(schema.dependentRequired), new Map(schema.dependentSchemas)];
  for (const [name, json] of objectOf(site.value)) {
    const isList = keyword === "dependencies" ? isArray(json) : keyword === "dependentRequired";
    if (isList) required.set(name, namesOf(json));
    else schemas.set(name, site.one(json, name));
  }
  if (required.size > 0) schema.dependentRequired = required;
  if (schemas.size > 0) schema.dependentSchemas = schemas;
}

const refer = ({ schema, keyword, value, linker }: Site): void => linker.refer(schema, keyword, textOf(value));

/** Reads a keyword into the field of the same name. */
const into =
  (read: (site: Site) => unknown) =>
  (site: Site): void =>
    void Object.assign(site.schema, { [site.keyword]: read(site) });

const one = into((site) => site.one());
const list = into((site) => site.list());

type Role = "asserts" | "combines";
type Row = [keywords: string, since: Draft, vocabulary: string, role: Role, read: (site: Site) => void];

const TABLE: Row[] = [
  ["$ref", 4, "core", "combines", refer],
  ["$recursiveRef", 2019, "core", "combines", (site) => site.draft === 2019 && refer(site)],
  ["$dynamicRef", 2020, "core", "combines", refer],
  ["allOf anyOf oneOf", 4, "applicator", "combines", list],
  ["not", 4, "applicator", "combines", one],
  ["if then else", 7, "applicator", "combines", one],
  ["dependencies", 4, "applicator", "asserts", readDependencies],
  ["dependentSchemas", 2019, "applicator", "asserts", readDependencies],
  ["items", 4, "applicator", "asserts", readItems],
  ["additionalItems", 4, "applicator", "asserts", readAdditionalItems],
  ["prefixItems", 2020, "applicator", "asserts", list],
  ["properties", 4, "applicator", "asserts", into((site) => site.map())],
  ["patternProperties", 4, "applicator", "asserts", readPatternProperties],
  ["additionalProperties", 4, "applicator", "asserts", one],
  ["contains propertyNames", 6, "applicator", "asserts", one],
  ["unevaluatedItems unevaluatedProperties", 2019, "unevaluated", "asserts", one],
  ["type", 4, "validation", "asserts", readTypes],
  ["enum", 4, "validation", "asserts", (site) => choose(site, "enum", arrayOf(site.value))],
  // Draft 4 has no `const`, but many schemas that name that draft rely on it, and other validators oblige.
  ["const", 4, "validation", "asserts", (site) => choose(site, "const", [site.value])],
  ["minimum maximum exclusiveMinimum exclusiveMaximum multipleOf", 4, "validation", "asserts", bound],
  ["minLength maxLength minItems maxItems minProperties maxProperties", 4, "validation", "asserts", countBound],
  ["minContains maxContains", 2019, "validation", "asserts", into(({ value }) => countOf(value))],
  ["uniqueItems", 4, "validation", "asserts", into(({ value }) => flagOf(value))],
  ["pattern", 4, "validation", "asserts", into((site) => site.pattern(textOf(site.value)))],
  ["required", 4, "validation", "asserts", into(({ value }) => namesOf(value))],
  ["dependentRequired", 2019, "validation", "asserts", readDependencies],
  ["format", 4, "core", "asserts", into(({ value }) => FORMATS.get(textOf(value)))],
];
const KEYWORDS = new Map(TABLE.flatMap((row) => row[0].split(" ").map((keyword) => [keyword, row])));

export function readKeywords(schema: Schema, linker: Linker): void {
  const { json } = schema;
  const { draft, vocabularies } = schema.resource.rules;
  if (!isObject(json)) return;
  schema.isDeprecated = json.get("deprecated") === true || schema.text("deprecationMessage") !== undefined;
  const isOnlyReference = draft <= 7 && json.has("$ref");
  for (const [keyword, value] of json) {
    const row = KEYWORDS.get(keyword);
    if (!row || (isOnlyReference && keyword !== "$ref")) continue;
    const [, since, named, role, read] = row;
    const vocabulary = named === "unevaluated" && draft === 2019 ? "applicator" : named;
    if (draft < since || (vocabulary !== "core" && vocabularies?.has(vocabulary) === false)) continue;
    linker.budget.spend(isArray(value) ? value.length : isObject(value) ? value.size : 1);
    try {
      read(new Site(schema, keyword, value, linker));
      schema[role] = true;
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown;
      schema.flaw ??= { reason: `\`${keyword}\` ${thrown.complaint}`, schema, keyword };
    }
  }
  // These depend on other keywords, one of which may be the malformed one.
  if (schema.flaw) schema.additionalProperties = schema.items = schema.contains = undefined;
}

const HOLD_SCHEMAS = new Set(
  `allOf anyOf oneOf not if then else items additionalItems prefixItems contains unevaluatedItems additionalProperties
   propertyNames unevaluatedProperties contentSchema`.split(/\s+/),
);
const NAME_SCHEMAS = new Set("$defs definitions properties patternProperties dependencies dependentSchemas".split(" "));

/** The objects that stand where a schema may, each with the steps to it. Only they can have an `$id` or an anchor. */
export function* subschemasIn(json: JsonObject): Generator<[JsonObject, string[]]> {
  for (const [keyword, value] of json) {
    const isNamed = NAME_SCHEMAS.has(keyword);
    if (isScalar(value) || (!isNamed && !HOLD_SCHEMAS.has(keyword))) continue;
    if (isObject(value) && !isNamed) yield [value, [keyword]];
    else for (const [step, part] of value.entries()) if (isObject(part)) yield [part, [keyword, String(step)]];
  }
}
