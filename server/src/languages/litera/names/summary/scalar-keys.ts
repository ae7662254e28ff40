// Finds repeated keys and elements among those that are scalars, which needs no evaluation.
import { COMMENT_KEY, duplicate, type DuplicateCode, mayRepeat } from "../../../../contract/duplicates";
import type { Span } from "../../../../core/span";
import type { SourceText } from "../../../../text/source-text";
import { type BracketForm, ENTRY } from "../../syntax/forms";
import { isPair, type Node, type RankedDiagnostic } from "../../syntax/nodes";
import { MAX_DIGITS } from "../../syntax/validation/spelling";
import { identityOf, stringIdentity } from "../../values/identity";
import { scalarOf } from "../../values/scalars";

const COMMENT_IDENTITY = stringIdentity(COMMENT_KEY);

/** How many repeats are reported in one bracket. Each takes memory, and more would tell nothing new. */
const MAX_REPEATS = 200_000;

/** The keys of some entries. `bounds` holds the start and the end of each in turn, counted from a base. */
export interface Keys {
  readonly identities: string[];
  readonly bounds: number[];
}

/** The identities of the keys that occur more than once, each with a small number of its own. */
export type RepeatedKeys = ReadonlyMap<string, number>;

export const NO_KEYS: Keys = { identities: [], bounds: [] };

/** Whether all of a bracket's keys are scalars, so that its repeats can be found without evaluating. */
export function hasScalarKeys({ form, kinds }: BracketForm): boolean {
  if (kinds & ENTRY.comprehension) return false;
  if (form === "Set") return !(kinds & ENTRY.computedItem);
  return (form === "Dict" || form === "NamedTuple") && !(kinds & (ENTRY.computedKey | ENTRY.name));
}

/** The scalar keys of some entries. With `items`, the entries are those of a Set, and are their own keys. */
export function keysOf(entries: readonly Node[], base: number, items: boolean): Keys {
  const keys: Keys = { identities: [], bounds: [] };
  for (const entry of entries) {
    const key = items ? entry : entry.kind === "entry" ? entry.key : isPair(entry) ? entry.left : undefined;
    if (!key || (key.kind !== "string" && key.end - key.start > MAX_DIGITS)) continue;
    const value = scalarOf(key, entry.kind === "entry" ? entry.separator : undefined);
    if (!value) continue;
    keys.identities.push(identityOf(value));
    keys.bounds.push(key.start - base, key.end - base);
  }
  return keys;
}

/** A diagnostic for each repeat among lists of keys. With `only`, no other key can be one. */
export function repeatsAmong(
  lists: readonly (readonly [keys: Keys, base: number])[],
  code: DuplicateCode,
  text: SourceText,
  only?: RepeatedKeys,
): RankedDiagnostic[] {
  const allowed = mayRepeat(code, COMMENT_KEY) ? COMMENT_IDENTITY : undefined;
  if (only?.size === 1 && allowed && only.has(allowed)) return [];
  const firsts = new Map<string, Span>();
  const found: RankedDiagnostic[] = [];
  for (const [{ identities, bounds }, base] of lists) {
    identities.forEach((identity, index) => {
      if ((only && !only.has(identity)) || identity === allowed || found.length >= MAX_REPEATS) return;
      const span = { start: base + (bounds[2 * index] as number), end: base + (bounds[2 * index + 1] as number) };
      const first = firsts.get(identity);
      if (first) found.push(duplicate(code, text.of(span), span, first));
      else firsts.set(identity, span);
    });
  }
  return found;
}
