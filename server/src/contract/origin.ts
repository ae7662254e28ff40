// The one answer to "where was this part of the value written?", for every language and feature.
import type { Datum } from "../core/datum";
import { Hole } from "../core/result";
import type { Location } from "../core/span";
import type { Work } from "../core/work";
import { identityOf, type SourceCollection, type SourceValue, type Step } from "./source-value";

export interface Origin {
  /** The expression that gives the part or, if that is not written out, the nearest that gives a value around it. */
  readonly value: SourceValue;
  /** The key that it is written under, if it has one and `isExact`. */
  readonly key?: SourceValue;
  /** `value` gives just the part that was asked for. */
  readonly isExact: boolean;
}

/** Names may build on each other without end, and in ever more ways. */
const MAX_DERIVATIONS = 500;

export interface SearchOptions {
  /** Pass over an unknown key or spread that might replace the entry that is found, instead of stopping there. */
  readonly guesses?: boolean;
  /** Told of each expression that the search looks into, in order. */
  readonly onVisit?: (source: SourceValue) => void;
}

/**
 * Where the part at `path` of an expression's value was written, through names, lookups, spreads and merges.
 * The search ends at the entry that supplies the part, even if that entry's value is a name.
 */
export function* originOf(root: SourceValue, path: readonly Step[], options: SearchOptions = {}): Work<Origin> {
  const search = new Search(options.guesses ?? false, options.onVisit);
  let origin: Origin = { value: root, isExact: true };
  for (const step of path) {
    origin = yield* search.partOf(origin.value, step);
    if (!origin.isExact) break;
  }
  return origin;
}

/** The expression that first made a value, which `source` may only pass on as a name or a lookup does. */
export function* makerOf(source: SourceValue, { onVisit }: SearchOptions = {}): Work<SourceValue> {
  let value = source;
  for (let count = 0; count < MAX_DERIVATIONS; count++) {
    onVisit?.(value);
    const derivation = yield* derivationOf(value);
    if (derivation?.kind === "same") {
      value = derivation.source;
    } else {
      const part =
        derivation?.kind === "part" ? yield* originOf(derivation.source, [derivation.step], { onVisit }) : undefined;
      if (!part?.isExact) break;
      value = part.value;
    }
  }
  return value;
}

/** Where the entry that a lookup finds was written: its key, if it has one. `uri` is the document's. */
export function* entryFoundBy(lookup: SourceValue, uri: string): Work<Location | undefined> {
  const derivation = yield* derivationOf(lookup);
  if (derivation?.kind !== "part") return undefined;
  const { value, key = value, isExact } = yield* originOf(derivation.source, [derivation.step]);
  return isExact ? { uri, ...key.file, span: key.span } : undefined;
}

const around = (value: SourceValue): Origin => ({ value, isExact: false });

class Search {
  #derivations = 0;

  constructor(
    private readonly guesses: boolean,
    private readonly onVisit: SearchOptions["onVisit"],
  ) {}

  *partOf(whole: SourceValue, step: Step): Work<Origin> {
    let value = whole;
    for (;;) {
      this.onVisit?.(value);
      const collection = value.collection();
      if (collection) {
        const isKeyed = collection.form === "dictionary" || collection.form === "named-tuple";
        if (!isKeyed) return (yield* this.#itemOf(collection, positionOf(step))) ?? around(value);
        const key = keyOf(value, step);
        return (key ? yield* this.#entryOf(collection, key) : entryInPlace(value, collection, step)) ?? around(value);
      }
      this.#derivations++;
      const derivation = this.#derivations <= MAX_DERIVATIONS ? yield* derivationOf(value) : undefined;
      switch (derivation?.kind) {
        case undefined:
          return around(value);
        case "same":
          value = derivation.source;
          break;
        case "part": {
          const { source, otherwise } = derivation;
          let part = yield* this.partOf(source, derivation.step);
          if (!part.isExact && otherwise && this.guesses) part = yield* this.partOf(source, otherwise);
          if (!part.isExact) return part;
          value = part.value;
          break;
        }
        case "merge": {
          const spreads = derivation.sources.map((source) => ({ span: source.span, value: source, spread: true }));
          return (yield* this.#entryOf({ entries: spreads }, keyOf(value, step))) ?? around(value);
        }
      }
    }
  }

  /** The last entry that gives a key. Undefined if an entry after it might give that key too. */
  *#entryOf(
    mapping: Pick<SourceCollection, "entries" | "entriesWithKey">,
    key: Datum | undefined,
  ): Work<Origin | undefined> {
    const identity = key?.identity();
    if (!key || identity === undefined) return undefined;
    for (const entry of (mapping.entriesWithKey?.(identity) ?? mapping.entries).toReversed()) {
      if (entry.spread) {
        const holds = holdsKey(entry.value, identity);
        if (holds === false) continue;
        if (holds === undefined && !this.guesses) return undefined;
        const part = yield* this.partOf(entry.value, key);
        if (holds || part.isExact) return part;
      } else {
        const own = identityOf(entry.key);
        if (own === undefined && !this.guesses) return undefined;
        if (own === identity) return { value: entry.value, key: entry.key, isExact: true };
      }
    }
    return undefined;
  }

  /** The item at a position. Undefined if a spread of unknown length, or an entry that a set omits, may move it. */
  *#itemOf(sequence: SourceCollection, position: number | undefined): Work<Origin | undefined> {
    if (position === undefined) return undefined;
    if (sequence.form === "set") {
      const before = sequence.entries.slice(0, position);
      const isMoved =
        before.some(({ spread, mayBeDropped }) => spread || mayBeDropped) ||
        new Set(before.map(({ value }) => identityOf(value))).size < position;
      if (isMoved) return undefined;
    }
    const { skipped, entries } = sequence.entriesNear?.(position) ?? { skipped: 0, entries: sequence.entries };
    let remaining = position - skipped;
    for (const { value, spread } of entries) {
      const count = spread ? countOf(value) : 1;
      if (count === undefined) return undefined;
      if (remaining <= count) return spread ? yield* this.partOf(value, remaining) : { value, isExact: true };
      remaining -= count;
    }
    return undefined;
  }
}

function* derivationOf(value: SourceValue): ReturnType<NonNullable<SourceValue["derivation"]>> {
  yield;
  return value.derivation && (yield* value.derivation());
}

function shapeOf(source: SourceValue): ReturnType<Datum["shape"]> | undefined {
  const result = source.result();
  return "value" in result ? result.value.shape() : undefined;
}

function countOf(source: SourceValue): number | undefined {
  const shape = shapeOf(source);
  return shape?.kind === "sequence" ? shape.count : undefined;
}

/** An entry whose key is not known is found by its position, if the value has just the entries that are written. */
function entryInPlace(mapping: SourceValue, { entries }: SourceCollection, step: Step): Origin | undefined {
  const shape = shapeOf(mapping);
  const isAsWritten =
    shape?.kind === "mapping" && shape.count === entries.length && !entries.some(({ spread }) => spread);
  const entry = isAsWritten && typeof step === "number" ? entries[step - 1] : undefined;
  return entry && { value: entry.value, key: entry.key, isExact: true };
}

/** A lookup in a sequence gives its index as a value. */
function positionOf(step: Step): number | undefined {
  const shape = typeof step === "number" ? undefined : step.shape();
  const position = shape?.kind === "integer" ? Number(shape.value) : step;
  return typeof position === "number" && position >= 1 ? position : undefined;
}

/** A position in a mapping stands for the key that is there in the finished value. */
function keyOf(mapping: SourceValue, step: Step): Datum | undefined {
  if (typeof step !== "number") return step;
  const shape = shapeOf(mapping);
  const key = shape?.kind === "mapping" && step >= 1 && step <= shape.count ? shape.entry(step - 1)[0] : undefined;
  return key instanceof Hole ? undefined : key;
}

/** Whether what is spread into a mapping has a key. Undefined if that is not known. */
export function holdsKey(source: SourceValue, identity: string): boolean | undefined {
  const shape = shapeOf(source);
  if (shape?.kind !== "mapping") return shape?.kind === "sequence" && shape.count === 0 ? false : undefined;
  let isCertain = true;
  for (let index = 0; index < shape.count; index++) {
    const [key] = shape.entry(index);
    const own = key instanceof Hole ? undefined : key.identity();
    if (own === identity) return true;
    if (own === undefined) isCertain = false;
  }
  return isCertain ? false : undefined;
}
