// Finds the schemas that apply at a place in a value, for completion and hover. The value may be partial or invalid.
import type { Budget } from "../core/budget";
import type { Datum } from "../core/datum";
import { Hole, type Part } from "../core/result";
import type { Work } from "../core/work";
import { choiceFaultAt } from "./branches";
import type { CompiledSchema } from "./compiler";
import { Instance } from "./instance";
import { type Nested, runNested } from "./nested";
import { isInside, type Outcome } from "./outcome";
import { schemaForItem, schemasForKey } from "./parts";
import type { Schema } from "./schema";
import type { Scope } from "./scope";
import { Validator } from "./validator";
import { INVALID, VALID } from "./verdict";

/** The name of a key, or the position of an item, counted from 1. */
export type JsonStep = string | number;

export interface Question {
  /** The whole value, if there is one. It need not have the part that is asked about. */
  readonly value?: Part<Datum>;
  readonly path: readonly JsonStep[];
  /** The part at `path` is being typed, so what it now is rules nothing out. */
  readonly isReplaced?: boolean;
}

/** Each with the scope that it was reached in. */
type Found = Map<Schema, Scope>;

const ABSENT = new Hole("is not there");

/**
 * Each schema comes before those that it refers to or combines, which are listed too. The branches that the value
 * rules out are left out, unless that leaves none. Throws an `OverBudget`.
 */
export function schemasAt(compiled: CompiledSchema, question: Question, budget: Budget): Work<Schema[]> {
  return runNested(new Search(compiled, budget).schemasAt(question), budget);
}

export class Search {
  readonly #validator: Validator;

  constructor(
    private readonly compiled: CompiledSchema,
    private readonly budget: Budget,
  ) {
    this.#validator = new Validator(compiled, budget);
  }

  *schemasAt({ value = ABSENT, path, isReplaced }: Question, root = this.compiled.root): Nested<Schema[]> {
    const absent = new Instance(ABSENT, this.budget);
    let instance = new Instance(value, this.budget);
    let found: Found = new Map([[root, this.#validator.scope]]);
    for (const step of path) {
      const isKey = typeof step === "string";
      if (instance.type !== (isKey ? "object" : "array")) instance = absent;
      if (isKey) yield* instance.index();
      const index = isKey ? instance.indexOf(step) : step >= 1 && step <= instance.count ? step - 1 : undefined;
      found = yield* this.#inside(yield* this.#expanded(found, instance, index), step);
      instance = index === undefined ? absent : instance.child(index);
    }
    return [...(yield* this.#expanded(found, isReplaced ? absent : instance, undefined)).keys()];
  }

  *#inside(outer: Found, step: JsonStep): Nested<Found> {
    const found: Found = new Map();
    for (const [schema, scope] of outer) {
      const own =
        typeof step === "string" ? yield* schemasForKey(schema, step, this.budget) : [schemaForItem(schema, step - 1)];
      for (const inner of own) if (inner) found.set(inner, scope);
    }
    const isEvaluated = found.size > 0;
    for (const [schema, scope] of outer) {
      const rest = typeof step === "string" ? schema.unevaluatedProperties : schema.unevaluatedItems;
      if (rest && !isEvaluated) found.set(rest, scope);
      if (schema.contains && typeof step === "number") found.set(schema.contains, scope);
    }
    return found;
  }

  /** Adds the schemas that apply to the same value. Its part at `open` is on the path, and so rules nothing out. */
  *#expanded(start: Found, instance: Instance, open: number | undefined): Nested<Found> {
    const found: Found = new Map();
    const pending = [...start].reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [schema, outer] = next;
      this.budget.spend(1);
      if (found.has(schema)) continue;
      const scope = outer.entering(schema, this.budget);
      found.set(schema, scope);
      const inner = [
        [schema.ref, scope.targetOf(schema)],
        schema.allOf,
        yield* this.#branches(schema.anyOf ?? [], instance, scope, open),
        yield* this.#branches(schema.oneOf ?? [], instance, scope, open),
        yield* this.#sides(schema, instance, scope, open),
        yield* this.#dependents(schema, instance),
      ].flat();
      for (const each of inner.reverse()) if (each) pending.push([each, scope]);
      yield;
    }
    return found;
  }

  *#branches(
    all: readonly Schema[],
    instance: Instance,
    scope: Scope,
    open: number | undefined,
  ): Nested<readonly Schema[]> {
    if (!instance.type) return all;
    let left: [Schema, Outcome][] = [];
    for (const branch of all) left.push([branch, yield* this.#validator.apply(branch, instance, scope)]);
    const reasons: ((outcome: Outcome) => boolean)[] = [
      ({ isWrongType }) => isWrongType,
      ({ verdict }) => verdict === INVALID && !instance.isCollection,
      ({ errors }) => errors.some((each) => isInside(each) && each.index !== open && choiceFaultAt([each], each.index)),
      ({ errors }) => errors.some((each) => isInside(each) && each.index !== open && each.isKey),
    ];
    for (const rulesOut of reasons) {
      const rest = left.filter(([, outcome]) => !rulesOut(outcome));
      if (rest.length > 0) left = rest;
    }
    return left.map(([branch]) => branch);
  }

  *#sides(schema: Schema, instance: Instance, scope: Scope, open: number | undefined): Nested<(Schema | undefined)[]> {
    if (!schema.if) return [];
    const { strict, errors } = yield* this.#validator.apply(schema.if, instance, scope);
    if (strict === VALID) {
      const slice =
        instance.type === "object" ? instance.slices.findLast(({ start }) => start <= (open ?? -1)) : undefined;
      const name = slice && (yield* instance.namesIn(slice))[(open as number) - slice.start];
      const mayChange = name !== undefined && (schema.if.ref ?? schema.if).properties?.has(name);
      return mayChange ? [schema.then, schema.else] : [schema.then];
    }
    // A key that is missing may yet be typed.
    const isSettled = errors.some((each) => (isInside(each) ? each.index !== open : each.keyword !== "required"));
    return isSettled ? [schema.else] : [schema.then, schema.else];
  }

  *#dependents({ dependentSchemas }: Schema, instance: Instance): Nested<Schema[]> {
    if (!dependentSchemas || instance.type !== "object") return [];
    yield* instance.index();
    return [...dependentSchemas].filter(([name]) => instance.has(name) !== false).map(([, schema]) => schema);
  }
}
