// Applies a schema's keywords to the items of an array or the entries of an object, one run at a time.
import type { Budget } from "../core/budget";
import { checkRequired } from "./assertions";
import { identityOfInstance } from "./equality";
import { Instance, type Slice } from "./instance";
import { type Nested, nested } from "./nested";
import { Outcome } from "./outcome";
import type { RunAccount } from "./run-cache";
import type { Schema } from "./schema";
import type { Scope } from "./scope";
import { and, atLeast, atMost, INVALID, or, UNKNOWN, VALID, type Verdict } from "./verdict";

/** What the parts need from the validator. */
export interface Applier {
  readonly budget: Budget;
  readonly account: RunAccount;
  readonly exempt?: Instance;
  apply(schema: Schema, instance: Instance, scope: Scope): Nested<Outcome>;
}

/** The schemas that `properties`, `patternProperties` and `additionalProperties` give the value of a key. */
export function* schemasForKey(schema: Schema, name: string, budget: Budget): Nested<Schema[]> {
  const named = schema.properties?.get(name);
  const found = named ? [named] : [];
  for (const [pattern, inner] of schema.patternProperties ?? [])
    if (yield* pattern.test(name, budget)) found.push(inner);
  return found.length === 0 && schema.additionalProperties ? [schema.additionalProperties] : found;
}

export const schemaForItem = (schema: Schema, index: number): Schema | undefined =>
  schema.prefixItems?.[index] ?? schema.items;

const prefixOf = (schema: Schema): number => schema.prefixItems?.length ?? 0;

/** One schema, and the collection that it is applied to. */
export class Parts {
  constructor(
    private readonly applier: Applier,
    private readonly schema: Schema,
    private readonly whole: Instance,
    private readonly scope: Scope,
  ) {}

  *check(outcome: Outcome): Nested<void> {
    const { schema, whole } = this;
    if (whole.type === "array") {
      if (schema.items || schema.prefixItems) {
        yield* this.#include(outcome, "items", prefixOf(schema), (slice) => this.#items(slice));
      }
      if (schema.contains) yield* this.#checkContains(schema.contains, outcome);
      if (schema.uniqueItems && whole.count > 1) yield* this.#checkUnique(outcome);
      return;
    }
    if (schema.required || schema.dependentRequired) {
      yield* whole.index();
      checkRequired(schema, whole, outcome);
    }
    if (schema.properties || schema.patternProperties || schema.additionalProperties || schema.propertyNames) {
      yield* this.#include(outcome, "entries", 0, (slice) => this.#entries(slice));
    }
  }

  *checkUnevaluated(inner: Schema, outcome: Outcome): Nested<void> {
    if (outcome.mayEvaluateAll) return outcome.limit(UNKNOWN);
    const evaluators = [...(outcome.evaluators ?? [])];
    const question = `unevaluated ${this.whole.type} ${evaluators.map(([{ id }, counts]) => `${id}:${counts}`).join()}`;
    const prefix = evaluators.reduce((most, [schema]) => Math.max(most, prefixOf(schema)), 0);
    yield* this.#include(outcome, question, prefix, (slice) => this.#unevaluated(slice, inner, evaluators));
  }

  /** The answers for all slices. They may depend on where a slice starts only within the first `prefix` items. */
  *#answers<T>(asked: string, prefix: number, work: (slice: Slice) => Nested<T>): Nested<T[]> {
    const { applier, schema, whole, scope } = this;
    const answers: T[] = [];
    applier.budget.spend(whole.slices.length);
    let question = "";
    for (const slice of whole.slices) {
      const { token, start } = slice;
      const from = Math.min(start, prefix);
      if (token) question ||= `${asked} ${schema.id} ${scope.id} ${from} ${whole === applier.exempt}`;
      answers.push(yield* token ? applier.account.answer(token, question, () => work(slice)) : work(slice));
      if (from < prefix) question = "";
    }
    return answers;
  }

  *#include(outcome: Outcome, asked: string, prefix: number, work: (slice: Slice) => Nested<Outcome>): Nested<void> {
    const answers = yield* this.#answers(asked, prefix, work);
    for (const [index, { start }] of this.whole.slices.entries()) outcome.include(answers[index] as Outcome, start);
  }

  #apply(inner: Schema, index: number): Nested<Outcome> {
    return this.applier.apply(inner, this.whole.child(index), this.scope);
  }

  *#items({ start, count }: Slice): Nested<Outcome> {
    const { schema, whole } = this;
    const outcome = new Outcome();
    // Items that turn out equal would move those after them.
    const isMoved = whole.isCountUncertain && prefixOf(schema) > 0;
    if (isMoved) outcome.limit(UNKNOWN);
    for (let at = 0; at < count && !isMoved; at++) {
      const inner = schemaForItem(schema, start + at);
      if (!inner) break;
      outcome.includePart(yield* this.#apply(inner, start + at), at);
    }
    return outcome;
  }

  *#entries(slice: Slice): Nested<Outcome> {
    const { applier, schema, whole } = this;
    const outcome = new Outcome();
    applier.budget.spend(slice.count);
    for (const [at, name] of (yield* whole.namesIn(slice)).entries()) {
      if (name === undefined) {
        outcome.limit(UNKNOWN);
        continue;
      }
      if (schema.propertyNames) {
        const key = new Instance(name, applier.budget);
        outcome.includePart(yield* applier.apply(schema.propertyNames, key, this.scope), at, true);
      }
      let child: Instance | undefined;
      for (const inner of yield* schemasForKey(schema, name, applier.budget)) {
        const isAdditional = inner === schema.additionalProperties;
        if (isAdditional && this.#isExempt(name)) continue;
        if (isAdditional && inner.json === false) {
          outcome.fail({ index: at, isKey: true, findings: [{ schema, keyword: "additionalProperties" }] });
          continue;
        }
        const part = yield* applier.apply(inner, (child ??= whole.child(slice.start + at)), this.scope);
        outcome.includePart(part, at);
        if (!isAdditional && !part.isWrongChoice) outcome.matched++;
      }
    }
    return outcome;
  }

  #isExempt(name: string | undefined): boolean {
    return name === "$schema" && this.whole === this.applier.exempt;
  }

  *#checkContains(inner: Schema, outcome: Outcome): Nested<void> {
    const { schema, whole } = this;
    const tallies = yield* this.#answers("contains", 0, (slice) => this.#tally(slice, inner));
    let [least, most] = [0, 0];
    for (const tally of tallies) {
      [least, most] = [least + tally.least, most + tally.most];
      outcome.flaw ??= tally.flaw;
    }
    if (whole.isCountUncertain) least = Math.min(least, 1);
    const { minContains = 1, maxContains = Infinity } = schema;
    const keyword = schema.minContains === undefined ? "contains" : "minContains";
    outcome.require(atLeast(least, most, minContains), schema, keyword, { count: most });
    outcome.require(atMost(least, most, maxContains), schema, "maxContains", { count: least });
  }

  /** How many items are sure to match, and how many may. */
  *#tally({ start, count }: Slice, inner: Schema): Nested<{ least: number; most: number } & Pick<Outcome, "flaw">> {
    const tally = { least: 0, most: 0, flaw: undefined as Outcome["flaw"] };
    for (let index = start; index < start + count; index++) {
      const { verdict, flaw } = yield* this.#apply(inner, index);
      tally.least += Number(verdict === VALID);
      tally.most += Number(verdict !== INVALID);
      tally.flaw ??= flaw;
    }
    return tally;
  }

  *#checkUnique(outcome: Outcome): Nested<void> {
    const { applier, schema, whole } = this;
    if (whole.isCountUncertain) return outcome.limit(UNKNOWN);
    applier.budget.spend(whole.count);
    const firsts = new Map<string, number>();
    let index = 0;
    for (const identities of yield* this.#answers("identities", 0, (slice) => this.#identities(slice))) {
      for (const identity of identities) {
        const first = identity === undefined ? undefined : firsts.get(identity);
        if (identity === undefined) outcome.limit(UNKNOWN);
        else if (first === undefined) firsts.set(identity, index);
        else outcome.fail({ index, isKey: false, findings: [{ schema, keyword: "uniqueItems", count: first }] });
        if (++index % 16 === 0) yield;
      }
    }
  }

  *#identities({ start, count }: Slice): Nested<(string | undefined)[]> {
    const identities: (string | undefined)[] = [];
    for (let index = start; index < start + count; index++) {
      identities.push(yield* nested(identityOfInstance(this.whole.child(index), this.applier.budget)));
    }
    return identities;
  }

  *#unevaluated(slice: Slice, inner: Schema, evaluators: readonly [Schema, Verdict][]): Nested<Outcome> {
    const { schema, whole } = this;
    const outcome = new Outcome();
    this.applier.budget.spend(slice.count * evaluators.length);
    const names = whole.type === "object" ? yield* whole.namesIn(slice) : undefined;
    for (let at = 0; at < slice.count; at++) {
      const [index, name] = [slice.start + at, names?.[at]];
      let isEvaluated: Verdict = this.#isExempt(name) ? VALID : INVALID;
      for (const [evaluator, counts] of evaluators) {
        if (isEvaluated === VALID) break;
        const covers = yield* names ? this.#coversKey(evaluator, name) : this.#coversItem(evaluator, index);
        isEvaluated = or(isEvaluated, and(counts, covers));
      }
      if (isEvaluated === VALID) continue;
      const part = yield* this.#apply(inner, index);
      if (isEvaluated === UNKNOWN) {
        outcome.includePossible(part);
      } else if (names && inner.json === false) {
        const others = evaluators.map(([evaluator]) => evaluator);
        outcome.fail({ index: at, isKey: true, findings: [{ schema, keyword: "unevaluatedProperties", others }] });
      } else {
        outcome.includePart(part, at);
      }
    }
    return outcome;
  }

  *#coversKey(evaluator: Schema, name: string | undefined): Nested<Verdict> {
    if (evaluator.additionalProperties || (evaluator !== this.schema && evaluator.unevaluatedProperties)) return VALID;
    if (name === undefined) return UNKNOWN;
    return (yield* schemasForKey(evaluator, name, this.applier.budget)).length > 0 ? VALID : INVALID;
  }

  *#coversItem(evaluator: Schema, index: number): Nested<Verdict> {
    if (evaluator.items || (evaluator !== this.schema && evaluator.unevaluatedItems)) return VALID;
    if (index < prefixOf(evaluator)) return VALID;
    const isMoved = this.whole.isCountUncertain && prefixOf(evaluator) > 0;
    if (!evaluator.contains || evaluator.resource.rules.draft < 2020) return isMoved ? UNKNOWN : INVALID;
    const scope = this.scope.entering(evaluator, this.applier.budget);
    const { verdict } = yield* this.applier.apply(evaluator.contains, this.whole.child(index), scope);
    return isMoved ? or(verdict, UNKNOWN) : verdict;
  }
}
