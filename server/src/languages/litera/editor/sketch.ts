// What is known of the value around a cursor. It is put together from sound entries, so a syntax error spoils only its
// own, and of a long bracket it reads only a few chunks.
import type { Destination } from "../../../contract/editing";
import { Budget } from "../../../core/budget";
import { Hole } from "../../../core/result";
import { lastStartingBy, overlaps, type Span } from "../../../core/span";
import { finish, PerRequest } from "../../../core/work";
import type { Entry, Lowered } from "../lower/lowered";
import { allEntries, sidesOf } from "../lower/queries";
import type { Inspector } from "../semantics/inspector";
import { longDataOf } from "../semantics/long-data";
import type { Node } from "../syntax/nodes";
import { ownerAlong, type Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import { collection, isKeyed, type Item, keyOf, pair, string, type Value, valueOf } from "../values/value";

export type Members = ReadonlyMap<string, Item>;

/** A value that holds the cursor. */
export interface Sketch {
  /** Its other entries, if it is a mapping. */
  readonly members?: Members;
  /** The part of it that holds the cursor, unless it is the innermost. */
  readonly part?: { readonly step: string | number; readonly sketch: Sketch };
  /** All of the innermost, if that is known. */
  readonly value?: Item;
}

const UNKNOWN = new Hole("is not looked at");
/** A longer expression is not evaluated just to be sketched. */
const MAX_LENGTH = 2000;
const MAX_STEPS = 2000;
/** Once a request has spent this much, an expression gets only enough for a name or a scalar. */
const MAX_STEPS_IN_ALL = 100_000;
const MIN_STEPS = 10;
const SPENT = new PerRequest(() => ({ steps: 0 }));
const MAX_SPREAD = 200;
/** The keys that say what kind of thing a mapping is mostly come first. */
const FIRST_CHUNKS = 2;
/** Later items are taken for this one, so that the items before them need not be made. */
const LAST_POSITION = 100;

export const around = (step: string | number, sketch: Sketch, members?: Members): Sketch => ({
  members,
  part: { step: typeof step === "number" ? Math.min(step, LAST_POSITION) : step, sketch },
});

/** With the entries of what it is merged with. */
export const mergedWith = (sketch: Sketch, others: Members): Sketch =>
  sketch.members ? { ...sketch, members: new Map([...others, ...sketch.members]) } : sketch;

export const nameOf = (key: Value | undefined): string | undefined =>
  key?.kind === "String" || key?.kind === "Symbol" ? key.value : key?.kind === "Int" ? String(key.value) : undefined;

/** A hole, if it takes more than a few steps. */
export function cheapValueOf(expression: Lowered, inspector: Inspector): Item {
  const { start, end } = expression.node;
  if (end - start > MAX_LENGTH || longDataOf(expression, inspector)) return UNKNOWN;
  const spent = SPENT.get();
  const steps = spent.steps < MAX_STEPS_IN_ALL ? MAX_STEPS : MIN_STEPS;
  const budget = new Budget({ ...inspector.program.context.limits, steps });
  const result = finish(inspector.run(expression, budget));
  spent.steps += Math.min(budget.steps, steps);
  return "value" in result ? result.value : UNKNOWN;
}

/** The entries of the bracket that a path ends in, apart from those at `span`. Of a long one, the first and the nearest. */
export function entriesBeside(path: Path, span: Span, inspector: Inspector): Entry[] {
  const list = inspector.lowered.expressionAt(ownerAlong(path, path.length - 1));
  const parts = list.kind === "bracket" || list.kind === "call" ? list.entries.parts() : [];
  const nearest = lastStartingBy(parts.length, (index) => (parts[index]?.node as Node).start, span.start);
  return parts
    .filter((part, index) => part.kind !== "chunk" || index < FIRST_CHUNKS || Math.abs(index - nearest) <= 1)
    .flatMap((part) => (part.kind === "chunk" ? allEntries(part.entries) : part))
    .filter(({ node }) => node.end === span.start || !overlaps(node, span));
}

/** What the entries of a mapping, or the arguments of a merge, are known to give it. */
export function membersOf(entries: readonly Entry[], inspector: Inspector): Members {
  const members = new Map<string, Item>();
  const add = (key: Value | undefined, value: Item): void => {
    const name = nameOf(key);
    if (name !== undefined) members.set(name, value);
  };
  for (const entry of entries) {
    const sides = sidesOf(entry, "Dict");
    if (sides) {
      add(inspector.keyOf(sides), cheapValueOf(sides.value, inspector));
    } else if (entry.kind === "spread" || entry.kind === "item") {
      const whole = cheapValueOf(entry.value, inspector);
      if (whole instanceof Hole || !isKeyed(whole)) continue;
      for (const each of whole.items.slice(0, MAX_SPREAD)) add(keyOf(each), valueOf(each));
    }
  }
  return members;
}

const dictOf = (members: Iterable<readonly [string, Item]>): Value =>
  collection(
    "Dict",
    [...new Map(members)].map(([name, value]) => pair(string(name), value)),
  );

/** `whole` is the sketch of the file's value. */
export function destinationOf(whole: Sketch): Destination {
  const layers: Sketch[] = [];
  for (let layer: Sketch | undefined = whole; layer; layer = layer.part?.sketch) layers.push(layer);
  const value = layers.reduceRight<Item>((inner, { members, part, value: own = UNKNOWN }) => {
    if (!part) return members ? dictOf(members) : own;
    if (typeof part.step === "string") return dictOf([...(members ?? []), [part.step, inner]]);
    return collection("Vector", [...Array<Item>(part.step - 1).fill(UNKNOWN), inner]);
  }, UNKNOWN);
  return {
    path: layers.flatMap(({ part }) => part?.step ?? []),
    value: value instanceof Hole ? value : datumOf(value),
  };
}
