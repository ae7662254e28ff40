// Decides what a bracket builds from the kinds of its entries. Those are cached by chunk, so that asking about a long
// bracket does not parse it again.
import { type ChunkNode, type GroupNode, isPair, isRange, type Node, signedNumber } from "./nodes";
import type { ChunkOutline } from "./outline";

/** The kinds of entry, as bits. */
export const ENTRY = {
  colon: 1,
  equals: 2,
  pair: 4,
  prefixSpread: 8,
  postfixSpread: 16,
  name: 32,
  plain: 64,
  range: 128,
  comprehension: 256,
  semicolon: 512,
  arrow: 1024,
  invalid: 2048,
  /** It has a key that is not a scalar. */
  computedKey: 4096,
  /** It has no key, and is not a scalar. */
  computedItem: 8192,
  /** It ends in `if condition`. */
  guarded: 16_384,
} as const;

export const KEYED = ENTRY.colon | ENTRY.equals | ENTRY.pair;
export const SPREAD = ENTRY.prefixSpread | ENTRY.postfixSpread;

/** All that decides what a bracket builds: the kinds of its entries, as bits of `ENTRY`, and how many there are. */
export interface EntrySummary {
  readonly kinds: number;
  readonly count: number;
}

/** Whether a node spells a value that has no parts and needs no evaluating. */
export function isScalar(node: Node): boolean {
  if (node.kind === "template") return node.parts.length === 1;
  const { kind } = node;
  return kind === "string" || kind === "property" || kind === "symbol" || kind === "constant" || !!signedNumber(node);
}

/** The bits of `ENTRY` that describe an entry, or all the entries of a chunk. */
export function kindsOf(node: Node): number {
  switch (node.kind) {
    case "entry":
      return (node.separator === ":" ? ENTRY.colon : ENTRY.equals) | (isScalar(node.key) ? 0 : ENTRY.computedKey);
    case "spread":
      return node.prefix ? ENTRY.prefixSpread : ENTRY.postfixSpread;
    case "comprehension":
      return ENTRY.comprehension | kindsOf(node.entry);
    case "guarded":
      // Whether it is kept, and so whether it repeats another, shows only in evaluating.
      return ENTRY.guarded | ENTRY.computedKey | ENTRY.computedItem | kindsOf(node.entry);
    case "marker":
      return node.text === ";" ? ENTRY.semicolon : ENTRY.arrow;
    case "invalid":
      return ENTRY.invalid;
    case "name":
      return ENTRY.name | ENTRY.computedItem;
    case "chunk":
      return summarizeChunk(node).kinds;
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "property":
    case "template":
    case "group":
    case "static":
    case "application":
    case "field":
    case "unary":
    case "binary":
    case "conditional":
    case "for":
    case "if":
    case "binding":
    case "let":
    case "parameter":
    case "input":
    case "function":
    case "specifier":
    case "import":
      return kindsOfItem(node);
  }
}

function kindsOfItem(node: Node): number {
  if (isPair(node)) return ENTRY.pair | (isScalar(node.left) ? 0 : ENTRY.computedKey);
  return ENTRY.plain | (isRange(node) ? ENTRY.range : 0) | (isScalar(node) ? 0 : ENTRY.computedItem);
}

const byChunk = new WeakMap<ChunkOutline, EntrySummary>();

export function summarizeChunk(chunk: ChunkNode): EntrySummary {
  let summary = byChunk.get(chunk.outline);
  if (!summary) {
    summary = summarizeEntries(chunk.parse(chunk).nodes);
    byChunk.set(chunk.outline, summary);
  }
  return summary;
}

export function summarizeEntries(items: readonly Node[]): EntrySummary {
  let kinds = 0;
  let count = 0;
  for (const item of items) {
    const chunk = item.kind === "chunk" ? summarizeChunk(item) : undefined;
    kinds |= chunk?.kinds ?? kindsOf(item);
    count += chunk?.count ?? (item.kind === "marker" ? 0 : 1);
  }
  return { kinds, count };
}

/** A bracket's entries and markers that are of one of `kinds`. It parses only the chunks that have such. */
export function entriesOfKind(group: GroupNode, kinds: number): Node[] {
  const wanted = (item: Node): boolean => (kindsOf(item) & kinds) !== 0;
  return group.items
    .filter(wanted)
    .flatMap((item) => (item.kind === "chunk" ? item.parse(item).nodes.filter(wanted) : item));
}

/** The offset of the comma after a bracket's last entry, if there is one. */
export function trailingCommaOf(group: GroupNode): number | undefined {
  const last = group.items.findLast((item) => item.kind !== "chunk" || summarizeChunk(item).kinds !== 0);
  const [holder, distance] =
    last?.kind === "chunk" ? [last, last.parse(last).trailingComma] : [group, group.trailingComma];
  return distance === undefined ? undefined : holder.end - distance;
}

export type Form = "Vector" | "Set" | "Dict" | "Tuple" | "NamedTuple" | "grouping" | "arguments";

export const isKeyedForm = (form: Form | undefined): form is "Dict" | "NamedTuple" =>
  form === "Dict" || form === "NamedTuple";

export interface BracketForm extends EntrySummary {
  readonly form: Form;
  /** Set if a bare name among the entries is short for `a: a` or for `a = a`. */
  readonly shorthand?: ":" | "=";
  /** An item without a key is allowed, and must evaluate to a Pair. */
  readonly takesPairs?: boolean;
}

/** The expression inside grouping parentheses; any other node is itself. */
export function ungrouped(node: Node): Node {
  let inner = node;
  while (inner.kind === "group" && inner.opener === "(" && formOf(inner).form === "grouping") {
    inner = entriesOfKind(inner, ~0)[0] as Node;
  }
  return inner;
}

/** Whether what stands before a bracket is spelt `(K => V)`, as the types of a Dict are. */
export const isDictPrefix = (target: Node | undefined): boolean =>
  target?.kind === "group" && isPair(ungrouped(target));

/** What a bracket builds. Syntax alone decides: its entries, and the `target` that stands right before it. */
export function formOf(group: GroupNode, target?: Node): BracketForm {
  const { kinds, count } = summarizeEntries(group.items);
  const has = (wanted: number): boolean => (kinds & wanted) !== 0;

  if (group.opener === "(") {
    if (target) return { kinds, count, form: "arguments" };
    if (has(ENTRY.comprehension)) return { kinds, count, form: "Vector" };
    if (has(ENTRY.semicolon | ENTRY.equals)) {
      return { kinds, count, form: "NamedTuple", shorthand: "=", takesPairs: has(ENTRY.semicolon) };
    }
    const groups = count === 1 && !has(SPREAD) && trailingCommaOf(group) === undefined;
    return { kinds, count, form: groups ? "grouping" : "Tuple" };
  }
  if (has(ENTRY.semicolon | ENTRY.arrow) || isDictPrefix(target))
    return { kinds, count, form: "Dict", takesPairs: true };
  if (has(group.opener === "[" ? ENTRY.equals : KEYED | ENTRY.prefixSpread)) {
    return { kinds, count, form: "Dict", shorthand: has(ENTRY.equals) ? "=" : ":" };
  }
  if (group.opener === "[") return { kinds, count, form: "Vector" };
  return { kinds, count, form: count === 0 && !target && !group.suffix ? "Dict" : "Set" };
}
