// Copies a value as it was at one time. Objects change while code runs, so what an expression gave is shown from a
// snapshot, made by undoing the changes that came after it.
import { Budget, OverBudget } from "../../../core/budget";
import { Hole, type Result } from "../../../core/result";
import { Approximate } from "./approximate";
import { wordsOf } from "./exact";
import { isLiteral, isPacked } from "./print";
import { Instance, isNumber, type Item, type Metrics, type Value } from "./value";

const CYCLIC = new Hole("contains itself, and so cannot be written out");
const BLOCK_REASON = "is a block, which has no value until it is run";
const DIGITS_PER_WORD = 20;
const BYTES_PER_ITEM = 8;

/** An instance's items and text at `time`. The list of items is a new one. */
function contentsAt(
  { items, text, changes = [] }: Instance,
  time: number,
  budget: Budget,
): Pick<Instance, "items" | "text"> {
  const earlier = items.slice();
  for (let at = changes.length - 1; at >= 0; at--) {
    const change = changes[at];
    if (!change || change.time <= time) break;
    budget.spend(1 + (change.added === change.removed.length ? 0 : (earlier.length - change.index) >> 8));
    earlier.splice(change.index, change.added, ...change.removed);
    text = change.text;
  }
  return { items: earlier, text };
}

/** Whether an object, or any that it held at time `from`, changed between `from` and `to` or had escaped by `to`. */
export function changedBetween(root: Item, from: number, to: number): boolean {
  if (!(root instanceof Instance)) return false;
  // Undoing a change costs no more than making it did, and that has been charged already.
  const unlimited = new Budget({ steps: Infinity, bytes: Infinity });
  const reached = new Set([root]);
  for (const instance of reached) {
    if (instance.escaped && instance.escaped.time <= to) return true;
    if (instance.changes?.some(({ time }) => from < time && time <= to)) return true;
    for (const item of contentsAt(instance, from, unlimited).items) if (item instanceof Instance) reached.add(item);
  }
  return false;
}

function metricsOf(item: Item): Metrics {
  if (item instanceof Instance) return item.metrics as Metrics;
  if (item instanceof Hole) return { hole: item, isLiteral: false, weight: item.source.length, depth: 0 };
  const words = isNumber(item) ? wordsOf(item) : 1;
  const weight = "text" in item ? item.text.length : BYTES_PER_ITEM + (words - 1) * DIGITS_PER_WORD;
  return { hole: undefined, isLiteral: isLiteral(item), weight: weight + ("scale" in item ? item.scale : 0), depth: 0 };
}

/** Copies objects as they were at one time, so that later changes do not show. */
class Copier {
  /** An entry is undefined while its copy is being made, which is how a cycle is found. */
  readonly #copies = new Map<Instance, Instance | undefined>();

  constructor(
    private readonly time: number,
    private readonly budget: Budget,
  ) {}

  /** Throws a hole if the value cannot be printed: it has escaped, holds a stream or contains itself. */
  copy(item: Item, depth: number): Item {
    if (item instanceof Hole) return item;
    if (item.kind === "block") return new Hole(`holds a block, which has no value until it is run`, item.source());
    if (!(item instanceof Instance)) return item;
    if (item.escaped && item.escaped.time <= this.time) throw item.escaped.hole;
    if (item.kind === "stream") throw new Hole("is a stream, which cannot be written out: send it `contents`");
    const earlier = this.#copies.get(item);
    if (earlier) return earlier;
    if (this.#copies.has(item)) throw CYCLIC;
    this.#copies.set(item, undefined);
    this.budget.mustNestWithin(depth);
    this.budget.spend(1 + item.items.length);

    const { items, text } = contentsAt(item, this.time, this.budget);
    // A dictionary and its associations together count as one level of nesting.
    const step = item.kind === "dictionary" || item.kind === "string" ? 0 : 1;
    let hole: Hole | undefined;
    let isLiteral = item.className === "Array" || isPacked(item.className) || item.kind === "string";
    let [weight, below] = [text.length + BYTES_PER_ITEM, 0];
    for (let index = 0; index < items.length; index++) {
      const copied = this.copy(items[index] as Item, depth + step);
      items[index] = copied;
      const part = metricsOf(copied);
      hole ??= part.hole;
      isLiteral &&= part.isLiteral;
      weight += part.weight;
      below = Math.max(below, part.depth);
    }
    this.budget.mustNestWithin(below + step);
    const { spansLines, readOnly, untrusted } = item;
    const metrics: Metrics = { hole, isLiteral, weight, depth: below + step };
    const copy = Object.assign(new Instance(item.kind, item.className, items), {
      text,
      spansLines,
      readOnly,
      untrusted,
      metrics,
    });
    this.#copies.set(item, copy);
    return copy;
  }
}

/** What a value was at `time`. The budget pays for copying it, and for printing it. */
export function snapshot(item: Item, time: number, budget: Budget): Result<Value> {
  if (item instanceof Approximate) return item.toResult();
  if (item instanceof Hole) return { status: "unknown", reason: item.reason };
  if (item.kind === "block") return { status: "unknown", reason: BLOCK_REASON };
  try {
    const value = item instanceof Instance ? (new Copier(time, budget).copy(item, 0) as Instance) : item;
    const { hole, weight } = metricsOf(value);
    budget.mustFit(weight);
    if (weight > BYTES_PER_ITEM) budget.spend(Math.floor(weight / BYTES_PER_ITEM));
    return hole ? { status: "partial", value, reason: hole.reason } : { status: "constant", value };
  } catch (thrown) {
    if (thrown instanceof Hole) return { status: "unknown", reason: thrown.reason };
    if (thrown instanceof OverBudget) return { status: "unknown", reason: thrown.reason, overBudget: true };
    throw thrown;
  }
}

/** A private copy of a snapshot, which one evaluation can let escape without affecting any other. */
export const copyOf = (value: Value, budget: Budget): Item => new Copier(Infinity, budget).copy(value, 0);
