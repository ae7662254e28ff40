// Sees a value of any language as the JSON that `eval --to json` would write, with what is not known left open.
import type { Budget } from "../core/budget";
import type { Datum, Shape } from "../core/datum";
import { floatText } from "../core/digits";
import { bitLength } from "../core/exact";
import { Hole, type Part } from "../core/result";
import type { Work } from "../core/work";
import { Decimal, stepsForDigits } from "./decimal";

export type JsonScalar = null | boolean | string | Decimal;
export type JsonType = "null" | "boolean" | "number" | "string" | "array" | "object";

/** A run, with the index of its first entry. */
export interface Slice {
  readonly start: number;
  readonly count: number;
  readonly token?: object;
}

/** The names of a slice's keys. That of a key which is not known, or which JSON cannot hold, is undefined. */
interface Names {
  readonly list: readonly (string | undefined)[];
  indexes?: ReadonlyMap<string | undefined, number>;
}

type Collection = Extract<Shape, { count: number }>;
type Entry = readonly [key: Part<Datum>, value: Part<Datum>];

/** The parts of a longer collection are not kept, or a range could fill the memory. */
const MOST_KEPT = 1024;
const LONGEST_INTEGER_KEY = 1024;
const SHORT_INTEGER = 1n << 64n;
const REPLACED = new Hole("may be replaced by an entry whose key is not known");
const NO_SLICES: readonly Slice[] = [];

const NAMES = new WeakMap<object, Names>();

export class Instance {
  /** Undefined for a hole, and for what JSON cannot hold. */
  readonly type: JsonType | undefined;
  /** Undefined for a collection, a string with holes, and a number that is not finite. */
  readonly scalar: JsonScalar | undefined;
  /** What it costs to read the scalar once. */
  readonly cost: number = 0;
  readonly count: number = 0;
  /** Some of its items or keys may turn out equal. */
  readonly isCountUncertain: boolean = false;
  /** For the validator: what each schema has made of it. */
  outcomes: Map<number | string, unknown> | undefined;

  readonly #collection: Collection | undefined;
  /** The parts of a run are made anew each time, so that what a run costs does not depend on what came before. */
  readonly #children: Instance[] | undefined;
  #slices: readonly Slice[] | undefined;
  #names: Map<Slice, Names> | undefined;
  /** The entries of the slice whose names were read last, as its values are likely to be asked for next. */
  #read: { readonly start: number; readonly entries: readonly Entry[] } | undefined;
  #isIndexed = false;
  #lastUnknownKey = -1;

  /** A string stands for a key, as `propertyNames` sees it. */
  constructor(
    readonly part: Part<Datum> | string,
    private readonly budget: Budget,
  ) {
    if (part instanceof Hole) return;
    const shape: Shape = typeof part === "string" ? { kind: "string", value: part } : part.shape();
    switch (shape.kind) {
      case "null":
      case "boolean":
        this.type = shape.kind;
        this.scalar = shape.kind === "null" ? null : shape.value;
        break;
      case "integer":
      case "float":
        this.type = "number";
        if (shape.kind === "integer" && (shape.value > SHORT_INTEGER || shape.value < -SHORT_INTEGER)) {
          budget.spend(stepsForDigits(bitLength(shape.value) * Math.log10(2)));
        }
        if (shape.kind === "float" && !shape.spelling && !Number.isFinite(shape.value)) break;
        this.scalar = new Decimal(numberText(shape));
        this.cost = stepsForDigits(this.scalar.text.length);
        break;
      case "string":
      case "symbol":
      case "character":
        this.type = "string";
        this.scalar = shape.value;
        this.cost = shape.value.length >> 5;
        break;
      case "template":
        this.type = "string";
        break;
      case "sequence":
      case "mapping":
        this.type = shape.kind === "sequence" ? "array" : "object";
        this.count = shape.count;
        this.isCountUncertain = shape.isCountUncertain === true && shape.count > 1;
        this.#collection = shape;
        this.#children = shape.runs || shape.count > MOST_KEPT ? undefined : [];
        break;
      case "other":
    }
  }

  get isCollection(): boolean {
    return this.#collection !== undefined;
  }

  /** How few items or keys it may turn out to have. */
  get leastCount(): number {
    return this.isCountUncertain ? 1 : this.count;
  }

  get slices(): readonly Slice[] {
    if (this.#slices || !this.#collection) return this.#slices ?? NO_SLICES;
    const runs = this.isCountUncertain ? undefined : this.#collection.runs?.();
    let end = 0;
    this.#slices = runs?.map(({ count, token }) => ({ start: (end += count) - count, count, token }));
    return (this.#slices ??= [{ start: 0, count: this.count }]);
  }

  /** An item, or the value of an entry. If an object's count is uncertain, its names must have been read. */
  child(index: number): Instance {
    const kept = this.#children?.[index];
    if (kept) return kept;
    const collection = this.#collection as Collection;
    const isReplaced = this.isCountUncertain && index < this.#lastUnknownKey;
    const part = collection.kind === "sequence" ? collection.item(index) : this.entry(index)[1];
    const child = new Instance(isReplaced ? REPLACED : part, this.budget);
    if (this.#children) this.#children[index] = child;
    return child;
  }

  entry(index: number): Entry {
    const read = this.#read && index >= this.#read.start ? this.#read.entries[index - this.#read.start] : undefined;
    return read ?? (this.#collection as Shape & { kind: "mapping" }).entry(index);
  }

  /** The caller pays for them. */
  *namesIn(slice: Slice): Work<Names["list"]> {
    const { start, count, token } = slice;
    let names = this.#names?.get(slice) ?? (token && NAMES.get(token));
    if (!names) {
      const list: (string | undefined)[] = [];
      const entries: Entry[] = [];
      for (let index = start; index < start + count; index++) {
        const entry = this.entry(index);
        if (count <= MOST_KEPT) entries.push(entry);
        else yield;
        list.push(nameOf(entry[0]));
      }
      if (this.isCountUncertain) this.#lastUnknownKey = list.includes(undefined) ? list.lastIndexOf(undefined) : count;
      this.#read = { start, entries };
      names = { list };
      if (token) NAMES.set(token, names);
    }
    (this.#names ??= new Map()).set(slice, names);
    return names.list;
  }

  /** Makes an object ready for `indexOf` and `has`. */
  *index(): Work<void> {
    if (this.#isIndexed) return;
    this.budget.spend(this.count);
    for (const slice of this.slices) {
      const list = yield* this.namesIn(slice);
      const names = this.#names?.get(slice) as Names;
      if (names.indexes) continue;
      names.indexes = new Map(list.map((name, index) => [name, index]));
      if (slice.token) yield;
    }
    this.#isIndexed = true;
  }

  /** With no name, it finds a key that is not known. */
  indexOf(name: string | undefined): number | undefined {
    this.budget.spend(this.slices.length);
    for (const slice of this.slices) {
      const index = this.#names?.get(slice)?.indexes?.get(name);
      if (index !== undefined) return slice.start + index;
    }
    return undefined;
  }

  /** Undefined if a key that is not known may be the one. */
  has(name: string): boolean | undefined {
    return this.indexOf(name) !== undefined || (this.indexOf(undefined) === undefined ? false : undefined);
  }
}

const numberText = (shape: Shape & { kind: "integer" | "float" }): string =>
  shape.spelling ?? (shape.kind === "integer" ? String(shape.value) : floatText(shape.value));

/** A key that is a number or a Boolean becomes its text. */
export function nameOf(key: Part<Datum>): string | undefined {
  const shape = key instanceof Hole ? undefined : key.shape();
  if (shape?.kind === "integer" && bitLength(shape.value) > LONGEST_INTEGER_KEY) return undefined;
  if (shape?.kind === "integer" || shape?.kind === "float") return numberText(shape);
  return shape && "value" in shape ? String(shape.value) : undefined;
}
