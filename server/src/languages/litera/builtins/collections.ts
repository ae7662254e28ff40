// The built-in functions on collections.
import { OverBudget } from "../../../core/budget";
import { build, distinct } from "../values/collections";
import { chargedIdentity } from "../values/identity";
import { entryValue } from "../values/lookup";
import { compare } from "../values/operators";
import { gather, isIterable, itemsOf, range } from "../values/sequence";
import type { Item, Range, Text, Value } from "../values/value";
import { argumentError, bool, collection, int, isKeyed, isNumber, keyOf, string, valueOf } from "../values/value";
import { type Arguments, type Builtin, builtin } from "./builtin";

const vector = ({ budget }: Arguments, items: readonly Item[]): Item => build("Vector", items, budget);

function end(args: Arguments, position: (length: bigint) => bigint): Item {
  const { length, at } = args.sequence(0);
  if (length === 0n) throw argumentError(`${args.who} has nothing to pick from`);
  return at(position(length));
}

const entries = (args: Arguments, index = 0): readonly Item[] => args.keyed(index).items;

export const stepPerEntry = (values: readonly Value[]): number =>
  values.reduce((steps, value) => steps + (isKeyed(value) ? value.items.length : 0), 0);

export const isNaNValue = (value: Value): boolean => value.kind === "Float" && Number.isNaN(value.value);

/** Fails unless the items are all numbers or all Strings. */
export function mustBeOrdered(args: Arguments, items: readonly Value[]): void {
  const strings = items[0]?.kind === "String";
  const odd = items.find((item) => (strings ? item.kind !== "String" : !isNumber(item)));
  if (odd) args.refuse(odd, odd === items[0] ? "numbers or Strings" : strings ? "all Strings" : "all numbers");
}

/** The items in the order of their keys, stably, with `NaN` last. */
export function sortedBy(args: Arguments, items: readonly Value[], key: (item: Value) => Value): Value[] {
  mustBeOrdered(args, items.map(key));
  args.budget.spend(Math.floor((items.length * Math.log2(items.length + 1)) / 8));
  const isLast = (item: Value): boolean => isNaNValue(key(item));
  const ordered = items.filter((item) => !isLast(item)).sort((a, b) => compare(key(a), key(b), args.budget, args.who));
  return ordered.concat(items.filter(isLast));
}

const sort = (args: Arguments): Item =>
  vector(
    args,
    sortedBy(args, args.items(0), (item) => item),
  );

function flatten(args: Arguments): Item {
  const inner = (item: Value): Value[] =>
    isIterable(item)
      ? itemsOf(item, args.budget, args.who)
      : args.refuse(item, "items that are collections or Strings");
  return vector(args, args.items(0).flatMap(inner));
}

/** Every item is checked, even past the one that decides. */
const truths = (args: Arguments): boolean[] =>
  args.items(0).map((item) => (item.kind === "Bool" ? item.value : args.refuse(item, "items that are Bools")));

function zip(args: Arguments): Item {
  const sequences = args.values.map((_, index) => args.sequence(index));
  const length = sequences.map(({ length }) => length).reduce((a, b) => (a < b ? a : b));
  args.budget.spend(Number(length) * (sequences.length - 1));
  const tuple = (index: bigint): Item =>
    collection(
      "Tuple",
      sequences.map(({ at }) => at(index)),
    );
  return vector(args, gather(length, args.budget, tuple));
}

function take(args: Arguments): Item {
  const [{ length, at }, count] = [args.sequence(0), args.count(1)];
  return vector(args, gather(count < length ? count : length, args.budget, at));
}

const takingEndless = (entry: Builtin): Builtin => ({ ...entry, takesEndless: true });

/** The items of the first argument that all the others have, or with `keep` false that none of them has. */
function sift(args: Arguments, keep: boolean): Item {
  const identity = (item: Value): string => chargedIdentity(item, args.budget);
  let items = args.items(0);
  for (let index = 1; index < args.values.length; index++) {
    const others = new Set(args.items(index).map(identity));
    args.budget.spend(items.length >> 2);
    items = items.filter((item) => others.has(identity(item)) === keep);
  }
  return build("Set", items, args.budget);
}

/** Longer than any budget could walk. */
const ENDLESS = 2n ** 62n;

/** What `count` gives as an argument of `take` or `zip`, which need only some of it. */
export const LAZY_COUNT: Builtin = builtin(
  "count(from?)",
  "The endless Ints from 1 or `from`, as an argument of `take` or `zip`.",
  "constant",
  (args): Range => {
    const from = args.values.length > 0 ? args.int(0) : 1n;
    return range(from, 1n, from + ENDLESS);
  },
);

export const COLLECTION_BUILTINS: readonly Builtin[] = [
  builtin("length(c)", "The number of items, or of a String's code points.", "metered", (args) =>
    int(args.sequence(0).length),
  ),
  builtin("first(c)", "The first item.", "metered", (args) => end(args, () => 0n)),
  builtin("last(c)", "The last item.", "metered", (args) => end(args, (length) => length - 1n)),
  builtin("collect(c)", "The items, as a Vector.", "metered", (args) => vector(args, args.items(0))),
  builtin("reverse(c)", "The items backwards: a String for a String, else a Vector.", "metered", (args) => {
    const items = args.items(0).reverse();
    if (args.value(0).kind !== "String") return vector(args, items);
    return string(items.map((item) => (item as Text).value).join(""));
  }),
  builtin("keys(d)", "The keys, as a Vector.", stepPerEntry, (args) => vector(args, entries(args).map(keyOf))),
  builtin("values(d)", "The values, as a Vector.", stepPerEntry, (args) => vector(args, entries(args).map(valueOf))),
  builtin("pairs(d)", "The entries, as a Vector of Pairs.", stepPerEntry, (args) => vector(args, entries(args))),
  builtin("sort(c)", "All numbers or all Strings in order, stably, with `NaN` last.", "metered", sort),
  builtin("unique(c)", "The items without repeats, as a Vector.", "metered", (args) =>
    vector(args, distinct(args.items(0), false, args.budget)),
  ),
  builtin("flatten(c)", "A Vector of what a loop over each item yields.", "metered", flatten),
  builtin("any(c)", "Whether any of these Bools is `true`.", "metered", (args) => bool(truths(args).includes(true))),
  builtin("all(c)", "Whether none of these Bools is `false`.", "metered", (args) =>
    bool(!truths(args).includes(false)),
  ),
  builtin("enumerate(c)", "A Vector of `(position, item)`, from 1.", "metered", (args) =>
    vector(
      args,
      args.items(0).map((item, index) => collection("Tuple", [int(index + 1), item])),
    ),
  ),
  takingEndless(
    builtin("zip(a, b, …)", "A Vector of Tuples, with an item of each; the shortest ends it.", "metered", zip),
  ),
  takingEndless(builtin("take(c, n)", "At most the first `n` items, as a Vector.", "metered", take)),
  {
    ...LAZY_COUNT,
    run: (args) => {
      LAZY_COUNT.run(args);
      throw new OverBudget("never ends, which passes any budget: `count` belongs in `take` or `zip`");
    },
  },
  builtin("haskey(d, key)", "Whether there is an entry with this key.", "metered", (args) =>
    bool(entryValue(args.keyed(0), args.value(1), args.budget) !== undefined),
  ),
  builtin(
    "get(d, key, default)",
    "The value at a key, or `default` if there is none.",
    "metered",
    (args) => entryValue(args.keyed(0), args.value(1), args.budget) ?? args.value(2),
  ),
  builtin(
    "merge(d, …)",
    "The entries of all, in the first one's kind; the last value of a key wins.",
    stepPerEntry,
    (args) =>
      build(
        args.keyed(0).kind,
        args.values.flatMap((_, index) => entries(args, index)),
        args.budget,
      ),
  ),
  builtin("union(a, …)", "The Set of the items that any has.", "metered", (args) =>
    build(
      "Set",
      args.values.flatMap((_, index) => args.items(index)),
      args.budget,
    ),
  ),
  builtin("intersect(a, …)", "The Set of the items that all have.", "metered", (args) => sift(args, true)),
  builtin("setdiff(a, b)", "The Set of the items of `a` that `b` lacks.", "metered", (args) => sift(args, false)),
];
