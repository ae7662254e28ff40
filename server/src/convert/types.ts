import { type Call, collection, integer, isKeyed, isText, type Lookup, nameOf } from "../contract/term";
import type { RuntimeType, Term } from "../contract/term";

export const isNumeric = (sort: RuntimeType | undefined): boolean =>
  sort === "integer" || sort === "float" || sort === "number";

const RESULTS = new Map<string, RuntimeType>(
  Object.entries({
    boolean: "== != < <= > >= in ! && || haskey",
    integer: "length floor ceil round Int",
    float: "/ sqrt Float",
    number: "sum",
    string: "join replace repeat trim uppercase lowercase",
    symbol: "Symbol",
    vector: "collect keys values pairs sort unique enumerate zip take split",
    set: "union intersect setdiff",
    range: "count",
  }).flatMap(([sort, names]) => names.split(" ").map((name) => [name, sort as RuntimeType] as const)),
);
export const ARITHMETIC: ReadonlySet<string> = new Set(["+", "-", "*", "%", "^", "abs", "div", "mod"]);

const UNKNOWN = nameOf({ name: "" });
const NULL: Term = { kind: "null" };
const SOME_STRING: Term = { kind: "template", parts: [] };
const itemOf = (over: Term): Term => nameOf({ name: "", over });
const tupleOf = (items: readonly Term[]): Term =>
  collection(
    "tuple",
    items.map((value) => ({ value })),
  );

function remembered<T>(compute: (term: Term) => T): (term: Term) => T {
  const known = new WeakMap<Term, T>();
  return (term) => {
    if (!known.has(term)) known.set(term, compute(term));
    return known.get(term) as T;
  };
}

const distinct = (terms: readonly Term[]): Term[] => [...new Set(terms)];

/** The terms that may have built a term's value: names, lookups and conditions are seen through. */
const producersOf: (term: Term) => readonly Term[] = remembered((term) => {
  switch (term.kind) {
    case "name": {
      const { value, over } = term.variable;
      return value ? producersOf(value) : over ? distinct(itemsOf(over).flatMap(producersOf)) : [term];
    }
    case "conditional":
      return distinct([term.consequence, term.alternative].flatMap(producersOf));
    case "lookup":
      return distinct([...foundBy(term).flatMap(producersOf), ...(term.lenient ? [NULL] : [])]);
    case "call": {
      const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = term.operands;
      if (term.name === "first" || term.name === "last") return producersOf(itemOf(first));
      if (term.name === "get") {
        return distinct([...foundBy({ kind: "lookup", target: first, key: second }), third].flatMap(producersOf));
      }
      if (term.name !== "??") return [term];
      return distinct([...producersOf(first).filter(({ kind }) => kind !== "null"), ...producersOf(second)]);
    }
    default:
      return [term];
  }
});

/** What a loop over a term may yield. */
const itemsOf: (term: Term) => readonly Term[] = remembered((term) => distinct(producersOf(term).flatMap(ownItemsOf)));

function ownItemsOf(term: Term): readonly Term[] {
  if (ownSortOf(term) === "string") return [SOME_STRING];
  if (term.kind === "range" || ownSortOf(term) === "range") return [integer(0)];
  if (term.kind === "pair") return [term.first, term.second];
  if (term.kind === "collection") {
    if (isKeyed(term.form)) return term.form === "dictionary" ? pairsOf(term) : sidesOf(term, "second");
    return term.entries.flatMap(({ value, spread }) => (spread ? itemsOf(value) : value));
  }
  if (term.kind !== "call") return [UNKNOWN];
  const [first = UNKNOWN] = term.operands;
  switch (term.name) {
    case "split":
      return [SOME_STRING];
    case "keys":
    case "values":
      return sidesOf(first, term.name === "keys" ? "first" : "second");
    case "pairs":
      return pairsOf(first);
    case "enumerate":
      return [tupleOf([integer(0), itemOf(first)])];
    case "zip":
      return [tupleOf(term.operands.map(itemOf))];
    case "union":
      return term.operands.flatMap(itemsOf);
    default:
      return /^(collect|reverse|sort|unique|take|intersect|setdiff)$/.test(term.name) ? itemsOf(first) : [UNKNOWN];
  }
}

type Pair = Term & { kind: "pair" };
const SOME_PAIR: Pair = { kind: "pair", first: UNKNOWN, second: UNKNOWN };

/** The entries that a dictionary, a named tuple or a collection of pairs may have. */
const pairsOf: (term: Term) => readonly Pair[] = remembered((term) =>
  producersOf(term).flatMap((producer): readonly Pair[] => {
    if (producer.kind !== "collection" || !isKeyed(producer.form)) {
      return producersOf(itemOf(producer)).map((item) => (item.kind === "pair" ? item : SOME_PAIR));
    }
    return producer.entries.flatMap(({ key, value }) =>
      key ? { kind: "pair" as const, first: key, second: value } : distinct(pairsOf(value)).map((pair) => pair as Pair),
    );
  }),
);

const sidesOf = (term: Term, side: "first" | "second"): Term[] => pairsOf(term).map((pair) => pair[side]);

/** The entries of a target that a lookup may find. */
function matchesOf({ key }: Lookup, target: Term): readonly Pair[] {
  return pairsOf(target).filter(({ first }) => !isText(first) || !isText(key) || first.value === key.value);
}

function foundBy(lookup: Lookup): readonly Term[] {
  const { target, key, isField } = lookup;
  if (typeOf(key) === "range") {
    const sort = typeOf(target);
    if (sort === undefined || sort === "string") return [sort ? SOME_STRING : UNKNOWN];
    return [collection(sort === "tuple" ? sort : "vector", [{ value: target, spread: true }])];
  }
  return producersOf(target).flatMap((producer) => {
    if (producer.kind === "null") return [];
    if (isKeyed(ownSortOf(producer))) return matchesOf(lookup, producer).map(({ second }) => second);
    if (producer.kind === "pair" && isField && isText(key))
      return key.value === "first" ? producer.first : producer.second;
    const items = ownItemsOf(producer);
    const isFixed =
      producer.kind === "pair" ||
      (producer.kind === "collection" && !producer.clauses && !producer.entries.some(({ spread }) => spread));
    return isFixed && key.kind === "integer" ? (items[Number(key.value) - 1] ?? []) : items;
  });
}

function joined(sorts: readonly (RuntimeType | undefined)[]): RuntimeType | undefined {
  const [first] = sorts;
  return sorts.every((sort) => sort === first) ? first : sorts.every(isNumeric) ? "number" : undefined;
}

function resultOf({ name, operands, numeric }: Call): RuntimeType | undefined {
  const [first = UNKNOWN, second] = operands;
  if (name === "reverse") return typeOf(first) && (typeOf(first) === "string" ? "string" : "vector");
  if (name === "min" || name === "max") return second ? joined(operands.map(typeOf)) : itemTypeOf(first);
  if (!ARITHMETIC.has(name)) return RESULTS.get(name);
  const sorts = operands.map(typeOf);
  if (name === "+" && second && !numeric && !sorts.some(isNumeric)) {
    return sorts.includes("string") ? "string" : undefined;
  }
  if (sorts.includes("float")) return "float";
  const staysWhole = name !== "^" || (second?.kind === "integer" && second.value >= 0n);
  return staysWhole && sorts.every((sort) => sort === "integer") ? "integer" : "number";
}

function ownSortOf(term: Term): RuntimeType | undefined {
  switch (term.kind) {
    case "collection":
      return term.form;
    case "template":
      return "string";
    case "call":
      return resultOf(term);
    case "name":
    case "lookup":
    case "conditional":
    case "untranslatable":
      return undefined;
    default:
      return term.kind;
  }
}

const sortOfOrigins = remembered((term) => joined(producersOf(term).map(ownSortOf)));

/** Undefined where it is not certain. */
export const typeOf = (term: Term): RuntimeType | undefined =>
  "value" in term || term.kind === "collection" ? ownSortOf(term) : sortOfOrigins(term);

export const itemTypeOf = (term: Term): RuntimeType | undefined => typeOf(itemOf(term));

/** Whether a term may be of a sort, given that an input holds only what JSON can. */
export function mayBe(term: Term, wanted: RuntimeType): boolean {
  const isJson = !["symbol", "tuple", "set", "range", "pair", "named-tuple"].includes(wanted);
  return producersOf(term).some((producer) => {
    const sort = ownSortOf(producer);
    return sort === undefined ? isJson : sort === wanted || (isNumeric(wanted) && sort === "number");
  });
}

export const mayYield = (term: Term, wanted: RuntimeType): boolean => mayBe(itemOf(term), wanted);

/** The sorts of the keys that a dictionary is known to have. */
export const keyTypesOf = (term: Term): Set<RuntimeType | undefined> => new Set(sidesOf(term, "first").map(typeOf));

/** What `.name` reaches: a side of a pair, or a key of one kind. Undefined if it may be more than one of them. */
export function fieldKindOf(lookup: Lookup): "pair" | "string" | "symbol" | undefined {
  const kinds = producersOf(lookup.target).flatMap((producer) => {
    if (producer.kind === "null") return [];
    if (producer.kind === "pair") return ["pair" as const];
    if (ownSortOf(producer) === "named-tuple") return ["symbol" as const];
    return matchesOf(lookup, producer).map(({ first }) => (typeOf(first) === "symbol" ? "symbol" : "string"));
  });
  return new Set(kinds).size > 1 ? undefined : (kinds[0] ?? "string");
}
