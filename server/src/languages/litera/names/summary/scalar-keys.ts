import { duplicate, type DuplicateCode } from "../../../../contract/duplicates";
import { shortened } from "../../../../core/layout";
import type { Span } from "../../../../core/span";
import type { SourceText } from "../../../../text/source-text";
import { type BracketForm, ENTRY } from "../../syntax/forms";
import { type ChunkNode, isPair, type Node, type RankedDiagnostic } from "../../syntax/nodes";
import type { ChunkOutline } from "../../syntax/outline";
import { MAX_DIGITS } from "../../syntax/validation/spelling";
import { identityOf, stringIdentity } from "../../values/identity";
import { scalarOf } from "../../values/scalars";

/** JSON's customary comment, which may repeat. */
export const COMMENT_KEY = stringIdentity("//");

/** In one bracket. Each takes memory, and by then the point is made. */
const MAX_REPEATS = 200_000;

/** The keys of some entries. Each has a start and an end in `bounds`, counted from a base. */
export interface Keys {
  readonly identities: string[];
  readonly bounds: number[];
}

/** Whether a bracket's repeats can be found without evaluating, because all its keys are written scalars. */
export function hasScalarKeys({ form, kinds }: BracketForm): boolean {
  if (kinds & ENTRY.comprehension) return false;
  if (form === "Set") return !(kinds & ENTRY.computedItem);
  return (form === "Dict" || form === "NamedTuple") && !(kinds & (ENTRY.computedKey | ENTRY.name));
}

/** The written keys of some entries, or with `items` the written plain items. */
export function keysOf(entries: readonly Node[], base: number, items: boolean): Keys {
  const keys: Keys = { identities: [], bounds: [] };
  for (const entry of entries) {
    const key = items ? entry : entry.kind === "entry" ? entry.key : isPair(entry) ? entry.left : undefined;
    if (!key || (key.kind !== "string" && key.end - key.start > MAX_DIGITS)) continue;
    const value = scalarOf(key, entry.kind === "entry" ? entry.separator : undefined);
    const identity = value && identityOf(value);
    if (identity === undefined || (identity === COMMENT_KEY && !items)) continue;
    keys.identities.push(identity);
    keys.bounds.push(key.start - base, key.end - base);
  }
  return keys;
}

/** A diagnostic for each repeat among lists of keys. With `only`, no other key can be one. */
export function repeatsAmong(
  lists: readonly (readonly [keys: Keys, base: number])[],
  code: DuplicateCode,
  text: SourceText,
  only?: ReadonlySet<string>,
): RankedDiagnostic[] {
  const firsts = new Map<string, Span>();
  const found: RankedDiagnostic[] = [];
  for (const [{ identities, bounds }, base] of lists) {
    identities.forEach((identity, index) => {
      if ((only && !only.has(identity)) || found.length >= MAX_REPEATS) return;
      const span = { start: base + (bounds[2 * index] as number), end: base + (bounds[2 * index + 1] as number) };
      const first = firsts.get(identity);
      if (first) found.push(duplicate(code, shortened(text.of(span), 40), span, first));
      else firsts.set(identity, span);
    });
  }
  return found;
}

/**
 * How often each key of a long bracket occurs. After an edit, the bracket's new version takes the table over from
 * the old one, and adjusts it for the pieces that came and went.
 */
export class KeyTable {
  static readonly #byChunk = new WeakMap<ChunkOutline, KeyTable>();

  readonly repeated = new Set<string>();
  readonly #counts = new Map<string, number>();
  #members: readonly Keys[] = [];

  /** `lists` holds the keys of each of `runs`. */
  static of(chunks: readonly ChunkNode[], lists: readonly Keys[]): KeyTable {
    let table: KeyTable | undefined;
    for (let index = 0; !table && index < chunks.length; index++)
      table = KeyTable.#byChunk.get((chunks[index] as ChunkNode).outline);
    table ??= new KeyTable();

    // An edit changes one stretch, so all but its own pieces match from the front or from the back.
    const old = table.#members;
    const shortest = Math.min(old.length, lists.length);
    let front = 0;
    let back = 0;
    while (front < shortest && old[front] === lists[front]) front++;
    while (front + back < shortest && old.at(-1 - back) === lists.at(-1 - back)) back++;
    const gone = new Set(old.slice(front, old.length - back));
    for (let index = front; index < lists.length - back; index++) {
      const keys = lists[index] as Keys;
      if (!gone.delete(keys)) table.#count(keys, 1);
      KeyTable.#byChunk.set((chunks[index] as ChunkNode).outline, table);
    }
    for (const keys of gone) table.#count(keys, -1);
    table.#members = lists;
    return table;
  }

  #count({ identities }: Keys, by: number): void {
    for (const identity of identities) {
      const count = (this.#counts.get(identity) ?? 0) + by;
      if (count === 0) this.#counts.delete(identity);
      else this.#counts.set(identity, count);
      if (count > 1) this.repeated.add(identity);
      else if (by < 0) this.repeated.delete(identity);
    }
  }
}
