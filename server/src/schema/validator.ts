// Applies a schema to a value: first its own assertions, then the schemas for the parts, then those that it combines.
import type { Budget } from "../core/budget";
import { checkAssertions, checkLongAssertions } from "./assertions";
import { combined } from "./branches";
import type { CompiledSchema } from "./compiler";
import type { Instance } from "./instance";
import { type Nested, nested } from "./nested";
import { Outcome } from "./outcome";
import { type Applier, Parts } from "./parts";
import { RunAccount, type RunCache } from "./run-cache";
import type { Schema } from "./schema";
import { Scope } from "./scope";
import { INVALID, not, UNKNOWN, VALID, type Verdict, verdictOf } from "./verdict";

/** What the validations with one schema share. */
const SHARED = new WeakMap<CompiledSchema, { readonly cache: RunCache; readonly scope: Scope }>();

const UNDER_WAY = new Outcome();
const LEAVES_PER_PAUSE = 32;

export class Validator implements Applier {
  readonly account: RunAccount;
  /** The scope outside the root. */
  readonly scope: Scope;
  #leaves = 0;

  constructor(
    compiled: CompiledSchema,
    readonly budget: Budget,
    /** The object whose `$schema` key is not an additional one. */
    readonly exempt?: Instance,
  ) {
    const shared = SHARED.get(compiled) ?? { cache: new WeakMap(), scope: new Scope() };
    SHARED.set(compiled, shared);
    this.account = new RunAccount(shared.cache, budget);
    this.scope = shared.scope;
  }

  /** With `annotates`, the outcome has its evaluators. It must not be changed, as it may be handed out again. */
  apply(schema: Schema, instance: Instance, scope: Scope, annotates = false): Nested<Outcome> {
    const work = this.#apply(schema, instance, scope, annotates);
    // Most applications go no deeper, and are quicker on the engine's stack. Some must still offer a pause.
    const isLeaf = !schema.combines && !instance.isCollection;
    return isLeaf && ++this.#leaves % LEAVES_PER_PAUSE !== 0 ? work : nested(work);
  }

  *#apply(schema: Schema, instance: Instance, outer: Scope, isAsked: boolean): Nested<Outcome> {
    const { budget } = this;
    budget.spend(1);
    const scope = outer.entering(schema, budget);
    const unevaluated = instance.type === "array" ? schema.unevaluatedItems : schema.unevaluatedProperties;
    const annotates = instance.isCollection && (isAsked || unevaluated !== undefined);
    const outcome = new Outcome();

    // Only through references can a schema meet one value twice, whether in a loop or in ever more ways.
    const outcomes = schema.isTarget ? (instance.outcomes ??= new Map()) : undefined;
    const number = 2 * schema.id + Number(annotates);
    const key = scope === this.scope ? number : `${number} ${scope.id}`;
    const known = outcomes?.get(key) as Outcome | undefined;
    if (known && known !== UNDER_WAY) return known;
    outcome.flaw = known
      ? { reason: "a reference leads back to itself without looking into the value", schema }
      : schema.flaw;
    if (outcome.flaw) {
      outcome.limit(UNKNOWN);
      outcome.mayEvaluateAll = true;
    }
    if (known) return outcome;
    outcomes?.set(key, UNDER_WAY);
    this.account.enter();

    if (schema.json === false) {
      outcome.require(INVALID, schema, "false");
      outcome.isWrongType = true;
    }
    if (schema.isDeprecated) outcome.note({ schema, keyword: "deprecated" });
    if (schema.asserts && !instance.type) outcome.limit(UNKNOWN);
    const parts = instance.isCollection && schema.asserts ? new Parts(this, schema, instance, scope) : undefined;
    if (schema.asserts && instance.type) {
      budget.spend(instance.cost);
      checkAssertions(schema, instance, outcome, budget);
      if (parts ? schema.choices : schema.pattern) yield* checkLongAssertions(schema, instance, outcome, budget);
    }
    if (parts) yield* parts.check(outcome);
    if (parts && annotates) outcome.addEvaluator(schema, VALID);
    if (schema.combines || schema.dependentSchemas) yield* this.#combine(schema, instance, scope, annotates, outcome);
    if (parts && unevaluated) yield* parts.checkUnevaluated(unevaluated, outcome);

    this.account.leave();
    budget.spend((outcome.errors.length + outcome.notes.length + (outcome.evaluators?.size ?? 0)) >> 1);
    outcomes?.set(key, outcome);
    return outcome;
  }

  *#combine(schema: Schema, instance: Instance, scope: Scope, annotates: boolean, outcome: Outcome): Nested<void> {
    const apply = (inner: Schema): Nested<Outcome> => this.apply(inner, instance, scope, annotates);
    const dynamic = scope.targetOf(schema);
    if (schema.ref) outcome.include(yield* apply(schema.ref));
    if (dynamic) outcome.include(yield* apply(dynamic));
    for (const inner of schema.allOf ?? []) outcome.include(yield* apply(inner));
    for (const keyword of ["anyOf", "oneOf"] as const) {
      if (!schema[keyword]) continue;
      const branches: Outcome[] = [];
      for (const inner of schema[keyword]) {
        const branch = yield* apply(inner);
        branches.push(branch);
        if (keyword === "anyOf" && !annotates && branch.strict === VALID) break;
      }
      outcome.include(combined(schema, keyword, branches, instance.isCollection));
    }
    if (schema.not) {
      const inner = yield* this.apply(schema.not, instance, scope);
      outcome.flaw ??= inner.flaw;
      outcome.require(not(inner.strict), schema, "not");
    }
    if (schema.if && (schema.then || schema.else || annotates)) {
      const condition = yield* apply(schema.if);
      outcome.flaw ??= condition.flaw;
      outcome.inherit(condition, condition.strict);
      const then = schema.then && condition.strict !== INVALID ? yield* apply(schema.then) : undefined;
      const otherwise = schema.else && condition.strict !== VALID ? yield* apply(schema.else) : undefined;
      includeEither(outcome, condition.strict, then, otherwise);
    }
    if (schema.dependentSchemas && instance.type === "object") {
      yield* instance.index();
      for (const [name, inner] of schema.dependentSchemas) {
        const applies = verdictOf(instance.has(name));
        if (applies !== INVALID) includeEither(outcome, applies, yield* apply(inner), undefined);
      }
    }
  }
}

/** Where the condition is not known, neither side's errors are certain. */
function includeEither(outcome: Outcome, condition: Verdict, then?: Outcome, otherwise?: Outcome): void {
  for (const side of [then, otherwise]) {
    if (side && condition !== UNKNOWN) outcome.include(side);
    if (!side || condition !== UNKNOWN) continue;
    outcome.includePossible(side);
    outcome.inherit(side, UNKNOWN);
  }
}
