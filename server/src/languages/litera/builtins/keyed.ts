// The built-in functions that merge, drop, sort or group by key.
import type { Budget } from "../../../core/budget";
import { build } from "../values/collections";
import { chargedIdentity } from "../values/identity";
import type { Collection, Item, Value } from "../values/value";
import { isKeyed, isPair, keyOf, pair, typeError, valueOf } from "../values/value";
import { type Arguments, type Builtin, builtin } from "./builtin";
import { sortedBy, stepPerEntry } from "./collections";

/** The items of the first argument, from each of which `keyOf` and `valueOf` can read. */
function keyedItems(args: Arguments): Value[] {
  const items = args.items(0);
  const odd = items.find((item) => !isPair(item) && !(item.kind === "Tuple" && item.items.length === 2));
  if (!odd) return items;
  const wanted = "items that are Pairs or Tuples of two";
  if (odd.kind === "Tuple") throw typeError(`${args.who} needs ${wanted}, not a Tuple of ${odd.items.length}`);
  return args.refuse(odd, wanted);
}

/** Each key, in its first place and spelling, with all of its values. */
function groupsOf(entries: readonly Item[], budget: Budget): { key: Value; values: Value[] }[] {
  budget.spend(entries.length);
  const groups = new Map<string, { key: Value; values: Value[] }>();
  for (const entry of entries) {
    const identity = chargedIdentity(keyOf(entry), budget);
    const group = groups.get(identity) ?? { key: keyOf(entry), values: [] };
    group.values.push(valueOf(entry) as Value);
    groups.set(identity, group);
  }
  return [...groups.values()];
}

/** Merges all at once, as merging two at a time would copy the first one's entries for each of the others. */
function deeplyMerged(layers: readonly Collection[], budget: Budget): Value {
  budget.spend(stepPerEntry(layers));
  const groups = groupsOf(
    layers.flatMap(({ items }) => items),
    budget,
  );
  const entries = groups.map(({ key, values }) => pair(key, overlaid(values, budget)));
  return build((layers[0] as Collection).kind, entries, budget) as Value;
}

/** What is left of the values of one key. Neighbours that have entries are merged, and anything else replaces. */
function overlaid(values: readonly Value[], budget: Budget): Value {
  let result = values[0] as Value;
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && isKeyed(values[start] as Value) && isKeyed(values[end] as Value)) end++;
    result =
      end - start > 1 ? deeplyMerged(values.slice(start, end) as Collection[], budget) : (values[start] as Value);
  }
  return result;
}

function without(args: Arguments): Item {
  const { kind, items } = args.keyed(0);
  args.budget.spend(items.length);
  const dropped = new Set(args.values.slice(1).map((key) => chargedIdentity(key, args.budget)));
  const kept = items.filter((entry) => !dropped.has(chargedIdentity(keyOf(entry), args.budget)));
  return build(kind, kept, args.budget);
}

function groupBy(args: Arguments): Item {
  const { budget } = args;
  const entries = groupsOf(keyedItems(args), budget).map(({ key, values }) =>
    pair(key, build("Vector", values, budget)),
  );
  return build("Dict", entries, budget);
}

export const KEYED_BUILTINS: readonly Builtin[] = [
  builtin(
    "deepmerge(d, …)",
    "As `merge`, but where both sides have a Dict or NamedTuple at a key, those are merged in turn.",
    "metered",
    (args) =>
      deeplyMerged(
        args.values.map((_, index) => args.keyed(index)),
        args.budget,
      ),
  ),
  builtin("without(d, …)", "`d` without the keys that follow, which need not be there.", "metered", without),
  builtin(
    "sortby(pairs)",
    "The second parts of Pairs or Tuples of two, as `sort` orders the first.",
    "metered",
    (args) => build("Vector", sortedBy(args, keyedItems(args), keyOf).map(valueOf), args.budget),
  ),
  builtin(
    "groupby(pairs)",
    "A Dict from each first part of Pairs or Tuples of two to the Vector of its second parts.",
    "metered",
    groupBy,
  ),
];
