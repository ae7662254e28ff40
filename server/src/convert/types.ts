// Infers the type that a term has at run time. A writer needs it where Litera has one form and its own language has
// two, as for `+` on numbers and on strings. It also lets a writer warn only where the two languages may differ.
import { collection, integer, isKeyed, isSingle, isText, nameOf } from "../contract/term";
import type { Call, Lookup, Pair, RuntimeType, Term } from "../contract/term";
import { CALL_TYPES } from "./call-types";

export const isNumeric = (type: RuntimeType | undefined): boolean =>
  type === "integer" || type === "float" || type === "number";

// Where no term of the program stands for a value, such as one character of a string, inference uses a placeholder of
// the same type. Placeholders never reach a writer.
const UNKNOWN = nameOf({ name: "" });
const NULL: Term = { kind: "null" };
const SOME_STRING: Term = { kind: "template", parts: [] };
const SOME_INTEGER = integer(0);
const SOME_PAIR: Pair = { kind: "pair", first: UNKNOWN, second: UNKNOWN };
const someItemOf = (over: Term): Term => nameOf({ name: "", over });
const partOfItems = (over: Term, position: number): Term => ({
  kind: "lookup",
  target: someItemOf(over),
  key: integer(position),
});
const tupleOf = (items: readonly Term[]): Term =>
  collection(
    "tuple",
    items.map((value) => ({ value })),
  );

/** Bindings share terms, so without a memo a chain of them would take exponential time. */
function memoized<T>(compute: (term: Term) => T): (term: Term) => T {
  const known = new WeakMap<Term, T>();
  return (term) => {
    if (!known.has(term)) known.set(term, compute(term));
    return known.get(term) as T;
  };
}

const distinct = <T>(terms: readonly T[]): T[] => [...new Set(terms)];

/** The terms that may have built a term's value. Names, lookups, conditionals and the like only pass one on. */
const producersOf: (term: Term) => readonly Term[] = memoized((term) => {
  switch (term.kind) {
    case "name": {
      const { like, value = like, over } = term.variable;
      return value ? producersOf(value) : over ? distinct(itemsOf(over).flatMap(producersOf)) : [term];
    }
    case "conditional":
      return distinct([term.consequence, term.alternative].flatMap(producersOf));
    case "let":
      return producersOf(term.body);
    case "invocation":
      return producersOf(term.callee.body);
    case "lookup":
      return distinct([...foundBy(term).flatMap(producersOf), ...(term.lenient ? [NULL] : [])]);
    case "call":
      return producersOfCall(term);
    default:
      return [term];
  }
});

function producersOfCall(call: Call): readonly Term[] {
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = call.operands;
  switch (CALL_TYPES[call.name].result) {
    case "item":
      return producersOf(someItemOf(first));
    case "entry-or-default":
      return distinct([...foundBy({ kind: "lookup", target: first, key: second }), third].flatMap(producersOf));
    case "coalescing":
      return distinct([...producersOf(first).filter(({ kind }) => kind !== "null"), ...producersOf(second)]);
    case "part-of-first":
      return producersOf(first);
    case "blend-of-all":
      return distinct(call.operands.flatMap(producersOf));
    case "never":
      return [];
    default:
      return [call];
  }
}

/** What a loop over a term may yield. */
const itemsOf: (term: Term) => readonly Term[] = memoized((term) =>
  distinct(producersOf(term).flatMap(itemsOfProducer)),
);

function itemsOfProducer(producer: Term): readonly Term[] {
  const type = typeOfProducer(producer);
  if (type === "string") return [SOME_STRING];
  if (type === "range") return [SOME_INTEGER];
  if (producer.kind === "pair") return [producer.first, producer.second];
  if (producer.kind === "call") return itemsOfCall(producer);
  if (producer.kind !== "collection") return [UNKNOWN];
  if (type === "dictionary") return pairsOf(producer);
  if (type === "named-tuple") return sidesOf(producer, "second");
  return producer.entries.flatMap(({ value, spread }) => (spread ? itemsOf(value) : value));
}

function itemsOfCall({ name, operands }: Call): readonly Term[] {
  const [first = UNKNOWN] = operands;
  switch (CALL_TYPES[name].items) {
    case "of-first":
      return itemsOf(first);
    case "of-all":
      return operands.flatMap(itemsOf);
    case "keys":
      return sidesOf(first, "first");
    case "values":
      return sidesOf(first, "second");
    case "pairs":
      return pairsOf(first);
    case "enumerated":
      return [tupleOf([SOME_INTEGER, someItemOf(first)])];
    case "zipped":
      return [tupleOf(operands.map(someItemOf))];
    case "seconds":
      return [partOfItems(first, 2)];
    case "grouped":
      return [
        {
          kind: "pair",
          first: partOfItems(first, 1),
          second: collection("vector", [{ value: partOfItems(first, 2) }], undefined, []),
        },
      ];
    case "strings":
      return [SOME_STRING];
    case undefined:
      return [UNKNOWN];
  }
}

/** The entries that a dictionary, a named tuple or a collection of pairs may have. */
const pairsOf: (term: Term) => readonly Pair[] = memoized((term) =>
  producersOf(term).flatMap((producer): readonly Pair[] => {
    if (producer.kind !== "collection" || !isKeyed(producer.form)) {
      return producersOf(someItemOf(producer)).map((item) => (item.kind === "pair" ? item : SOME_PAIR));
    }
    return producer.entries.flatMap(({ key, value }): Pair | Pair[] =>
      key ? { kind: "pair", first: key, second: value } : distinct(pairsOf(value)),
    );
  }),
);

const sidesOf = (term: Term, side: "first" | "second"): Term[] => pairsOf(term).map((pair) => pair[side]);

/** The entries of a target that a lookup may find. */
function matchesOf({ key }: Lookup, target: Term): readonly Pair[] {
  return pairsOf(target).filter(({ first }) => !isText(first) || !isText(key) || first.value === key.value);
}

const hasFixedPositions = (producer: Term): boolean =>
  producer.kind === "pair" || (producer.kind === "collection" && !producer.clauses && producer.entries.every(isSingle));

/** What a lookup may give, if it finds anything. */
function foundBy(lookup: Lookup): readonly Term[] {
  const { target, key, isField } = lookup;
  if (typeOf(key) === "range") return [sliceOf(target)];
  return producersOf(target).flatMap((producer) => {
    if (producer.kind === "null") return [];
    if (isKeyed(typeOfProducer(producer))) return matchesOf(lookup, producer).map(({ second }) => second);
    if (producer.kind === "pair" && isField && isText(key)) {
      return key.value === "first" ? producer.first : producer.second;
    }
    const items = itemsOfProducer(producer);
    return hasFixedPositions(producer) && key.kind === "integer" ? (items[Number(key.value) - 1] ?? []) : items;
  });
}

function sliceOf(target: Term): Term {
  const type = typeOf(target);
  if (type === undefined) return UNKNOWN;
  if (type === "string") return SOME_STRING;
  return collection(type === "tuple" ? type : "vector", [{ value: target, spread: true }]);
}

/** The one type that covers all of these, if there is one. */
function commonType(types: readonly (RuntimeType | undefined)[]): RuntimeType | undefined {
  const [first] = types;
  return types.every((type) => type === first) ? first : types.every(isNumeric) ? "number" : undefined;
}

function arithmeticType(types: readonly (RuntimeType | undefined)[], keepsIntegers = true): RuntimeType {
  if (types.includes("float")) return "float";
  return keepsIntegers && types.every((type) => type === "integer") ? "integer" : "number";
}

function typeOfCall({ name, operands, numeric }: Call): RuntimeType | undefined {
  const [first = UNKNOWN, second] = operands;
  const { result } = CALL_TYPES[name];
  switch (result) {
    case "arithmetic":
      return arithmeticType(operands.map(typeOf));
    case "addition": {
      const types = operands.map(typeOf);
      if (!second || numeric || types.some(isNumeric)) return arithmeticType(types);
      return types.includes("string") ? "string" : undefined;
    }
    case "power":
      return arithmeticType(operands.map(typeOf), second?.kind === "integer" && second.value >= 0n);
    case "string-or-vector": {
      const type = typeOf(first);
      return type && (type === "string" ? "string" : "vector");
    }
    case "extreme":
      return second ? commonType(operands.map(typeOf)) : itemTypeOf(first);
    // All but the last pass a value on or give none, so `producersOfCall` looks through them.
    case "item":
    case "entry-or-default":
    case "coalescing":
    case "part-of-first":
    case "blend-of-all":
    case "never":
    case "unknown":
      return undefined;
    default:
      return result;
  }
}

function typeOfProducer(producer: Term): RuntimeType | undefined {
  switch (producer.kind) {
    case "collection":
      return producer.form;
    case "template":
      return "string";
    case "call":
      return typeOfCall(producer);
    case "name":
    case "lookup":
    case "conditional":
    case "let":
    case "invocation":
    case "untranslatable":
      return undefined;
    default:
      return producer.kind;
  }
}

const commonTypeOfProducers = memoized((term) => commonType(producersOf(term).map(typeOfProducer)));

/** Undefined where it is not certain. Scalars and collections skip the memo, as large data has millions of them. */
export const typeOf = (term: Term): RuntimeType | undefined =>
  "value" in term || term.kind === "collection" ? typeOfProducer(term) : commonTypeOfProducers(term);

/** The type of all that a loop over a term yields, where that is certain. */
export const itemTypeOf = (term: Term): RuntimeType | undefined => typeOf(someItemOf(term));

/** An input holds only what JSON can, so a value of unknown type is taken to be none of these. */
const NOT_IN_JSON: ReadonlySet<RuntimeType> = new Set(["symbol", "tuple", "set", "range", "pair", "named-tuple"]);

export function mayBe(term: Term, wanted: RuntimeType): boolean {
  return producersOf(term).some((producer) => {
    const type = typeOfProducer(producer);
    return type === undefined ? !NOT_IN_JSON.has(wanted) : type === wanted || (isNumeric(wanted) && type === "number");
  });
}

/** Whether a loop over a term may yield a value of this type. */
export const mayYield = (term: Term, wanted: RuntimeType): boolean => mayBe(someItemOf(term), wanted);

/** The types of the keys that a dictionary is known to have. */
export const keyTypesOf = (term: Term): Set<RuntimeType | undefined> => new Set(sidesOf(term, "first").map(typeOf));

/** What `.name` reaches: a side of a pair, a string key or a symbol key. Undefined if that may vary at run time. */
export function fieldKindOf(lookup: Lookup): "pair" | "string" | "symbol" | undefined {
  const kinds = producersOf(lookup.target).flatMap((producer) => {
    if (producer.kind === "null") return [];
    if (producer.kind === "pair") return ["pair" as const];
    if (typeOfProducer(producer) === "named-tuple") return ["symbol" as const];
    return matchesOf(lookup, producer).map(({ first }) => (typeOf(first) === "symbol" ? "symbol" : "string"));
  });
  return new Set(kinds).size > 1 ? undefined : (kinds[0] ?? "string");
}

/** All that inference can tell of a term, at every depth. */
export interface Profile {
  /** Two terms have the same exactly if inference cannot tell them apart. */
  readonly id: number;
  /** It holds only what JSON can, so code that is right for an input is right for it. */
  readonly isJson: boolean;
}

/** Makes a function that gives profiles. Only the ids from one such function can be compared. */
export function profiler(): (term: Term) => Profile {
  const profiles = new Map<string, Profile>();
  const interned = (text: string, isJson: boolean): Profile => {
    if (!profiles.has(text)) profiles.set(text, { id: profiles.size, isJson });
    return profiles.get(text) as Profile;
  };
  const joined = (label: string, parts: readonly Profile[], isJson: boolean, isOrdered = false): Profile => {
    const ids = parts.map(({ id }) => id);
    const text = `${label}(${(isOrdered ? ids : distinct(ids).sort()).join()})`;
    return interned(text, isJson && parts.every((part) => part.isJson));
  };
  const ofEntry = ({ first, second }: Pair): Profile => {
    const label = `entry ${isText(first) ? JSON.stringify(first.value) : ""}`;
    return joined(label, [ofTerm(first), ofTerm(second)], typeOf(first) === "string", true);
  };
  const ofProducer = memoized((producer): Profile => {
    const type = typeOfProducer(producer);
    const isJson = !type || !NOT_IN_JSON.has(type);
    if (producer.kind === "pair") return joined("pair", [ofEntry(producer)], false);
    if (isKeyed(type)) return joined(String(type), pairsOf(producer).map(ofEntry), isJson);
    if (type !== "vector" && type !== "tuple" && type !== "set") return interned(String(type), isJson);
    const isFixed = hasFixedPositions(producer);
    return joined(`${type} ${isFixed}`, itemsOfProducer(producer).map(ofTerm), isJson, isFixed);
  });
  const ofTerm = memoized((term): Profile => joined("one of", producersOf(term).map(ofProducer), true));
  return ofTerm;
}
