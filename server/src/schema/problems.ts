// Turns the findings of a validation into problems: each with its path, its message, and what a fix needs.
import type { Step } from "../contract/source-value";
import type { Budget } from "../core/budget";
import { Hole } from "../core/result";
import { Search, type JsonStep } from "./applicable";
import type { CompiledSchema } from "./compiler";
import { Decimal } from "./decimal";
import { Instance, nameOf } from "./instance";
import type { Json } from "./json";
import { excludedKeys, isAboutKey, wordingOf } from "./messages";
import { type Nested, nested } from "./nested";
import { type Fault, type Finding, isInside, MAX_PROBLEMS } from "./outcome";
import type { Schema } from "./schema";

export interface Problem {
  readonly kind: "schema" | "schema-format" | "schema-deprecated";
  /** The keys and positions that lead to the part. A key that is not known is given by its position. */
  readonly path: readonly Step[];
  /** It is about the key of the entry at `path`, and not its value. */
  readonly isKey: boolean;
  /** It does not name the path. Lower case unless the schema has its own words, no full stop, code in backticks. */
  readonly message: string;
  readonly schema: Schema;
  readonly keyword: string;
  /** The key, or the string of an `enum`, that was most likely meant. */
  readonly nearest?: string;
  /** The required keys that the object lacks, each with a value to start from. */
  readonly missing?: readonly { readonly name: string; readonly value: Json }[];
}

/** A part of the value that has findings. */
class Place {
  readonly children = new Map<number, Place>();
  /** Findings are shared, and so may be met in ever more ways. Two schemas may also say the same. */
  readonly seen = new Set<Finding | string>();

  constructor(
    readonly instance: Instance,
    readonly way?: { readonly parent: Place; readonly step: Step; readonly name: string | undefined },
  ) {}

  *child(index: number): Nested<Place> {
    let child = this.children.get(index);
    if (child) return child;
    const isObject = this.instance.type === "object";
    if (isObject && this.instance.isCountUncertain) yield* this.instance.index();
    const key = isObject ? this.instance.entry(index)[0] : undefined;
    const name = key && nameOf(key);
    const step = key === undefined || key instanceof Hole || name === undefined ? index + 1 : key;
    child = new Place(this.instance.child(index), { parent: this, step, name });
    this.children.set(index, child);
    return child;
  }

  get ways(): NonNullable<Place["way"]>[] {
    const ways = [];
    for (let way = this.way; way; way = way.parent.way) ways.push(way);
    return ways.reverse();
  }
}

const MOST_MISSING = 50;
const EMPTY = { null: null, boolean: false, string: "", array: [], object: new Map(), integer: new Decimal("0") };

/** A value to start from, for a place that these schemas apply to. */
export function defaultOf(schemas: readonly Schema[]): Json {
  const first = (read: (schema: Schema) => Json | undefined): Json | undefined =>
    schemas.map(read).find((json) => json !== undefined);
  const given = [
    first(({ choices }) => choices?.find(({ keyword }) => keyword === "const")?.values[0]),
    first((schema) => schema.keyword("default")),
    first(({ choices }) => choices?.[0]?.values[0]),
    first(({ bounds }) => bounds?.find(({ keyword, limit }) => keyword === "minimum" && limit.rounded > 0)?.limit),
    first(({ types: [type] = [] }) => type && EMPTY[type === "number" ? "integer" : type]),
    first(({ properties }) => properties && EMPTY.object),
  ];
  return given.find((json) => json !== undefined) ?? null;
}

export class Reporter {
  /** It may have one more than `MAX_PROBLEMS`. */
  readonly problems: Problem[] = [];
  readonly #root: Place;

  constructor(
    private readonly compiled: CompiledSchema,
    value: Instance,
    private readonly budget: Budget,
  ) {
    this.#root = new Place(value);
  }

  *report(findings: readonly Finding[], place = this.#root, isKey = false): Nested<void> {
    for (const finding of findings) {
      if (this.problems.length > MAX_PROBLEMS) return;
      this.budget.spend(1);
      if (place.seen.has(finding)) continue;
      place.seen.add(finding);
      if (isInside(finding))
        yield* nested(this.report(finding.findings, yield* place.child(finding.index), finding.isKey));
      else yield* this.#add(finding, findings, place, isKey);
    }
  }

  *#add(fault: Fault, siblings: readonly Finding[], place: Place, isInKey: boolean): Nested<void> {
    const { schema, keyword } = fault;
    // The values that are allowed say more than their type does.
    const isImplied = (other: Finding): boolean => !isInside(other) && /^(?:enum|const)$/.test(other.keyword);
    if (keyword === "type" && siblings.some(isImplied)) return;
    const { way } = place;
    const entry = way?.name === undefined ? undefined : { name: way.name, object: way.parent.instance };
    if (entry && keyword.endsWith("Properties")) yield* entry.object.index();
    if (keyword === "not" && place.instance.type === "object") yield* place.instance.index();
    const instance = isInKey && entry ? new Instance(entry.name, this.budget) : place.instance;
    this.budget.spend(instance.cost);
    const wording = wordingOf(fault, { instance, entry, isKey: isInKey }, this.budget);
    if (place.seen.has(wording.message)) return;
    place.seen.add(wording.message);
    const excluded = excludedKeys(fault, instance)?.names.map((name) => instance.indexOf(name) as number);
    const { ways } = excluded ? yield* place.child(excluded.reduce((a, b) => Math.max(a, b))) : place;
    this.budget.spend(ways.length);
    this.problems.push({
      kind: keyword === "format" ? "schema-format" : keyword === "deprecated" ? "schema-deprecated" : "schema",
      path: ways.map(({ step }) => step),
      isKey: isInKey || excluded !== undefined || (entry !== undefined && isAboutKey(fault)),
      ...wording,
      schema,
      keyword,
      ...(fault.names && { missing: yield* this.#missing(fault, ways) }),
    });
  }

  *#missing({ schema, keyword, names = [] }: Fault, ways: Place["ways"]): Nested<Problem["missing"]> {
    const path = ways.map(({ name, step }) => name ?? (step as JsonStep));
    const missing = [];
    for (const name of names.slice(keyword === "required" ? 0 : 1, MOST_MISSING)) {
      // The key is mostly described beside `required`. If not, it may be by any schema of the object.
      const own = schema.properties?.get(name);
      const search = new Search(this.compiled, this.budget);
      const schemas = yield* own ? search.schemasAt({ path: [] }, own) : search.schemasAt({ path: [...path, name] });
      missing.push({ name, value: defaultOf(schemas) });
    }
    return missing;
  }
}
