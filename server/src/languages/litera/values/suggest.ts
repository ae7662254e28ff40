// Finds the name or key that a misspelt one was meant to be.
import type { Budget } from "../../../core/budget";
import { UNLIMITED } from "./unlimited";

const LONGEST = 64;
const MAX_CANDIDATES = 20_000;
/** About how many characters or diagonals can be looked at in the time of a step. */
const WORK_PER_STEP = 32;

/** The rows of `distance`, which hold nothing between calls. The main diagonal is at index LONGEST. */
const ROWS = [new Int32Array(2 * LONGEST), new Int32Array(2 * LONGEST)] as const;
const UNREACHED = -LONGEST;

/**
 * How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`, or `bound` if no fewer do.
 * This is Ukkonen's method: for each number of edits, it finds how far into `a` they reach on each diagonal.
 */
function distance(a: string, b: string, bound: number): number {
  for (let edits = 0; edits < bound; edits++) {
    const before = ROWS[edits & 1] as Int32Array;
    const reach = ROWS[1 - (edits & 1)] as Int32Array;
    for (let shift = -edits; shift <= edits; shift++) {
      const diagonal = LONGEST + shift;
      const same = edits > Math.abs(shift) ? (before[diagonal] as number) : UNREACHED;
      const isSwap = same >= 0 && a[same] === b[same + shift + 1] && a[same + 1] === b[same + shift];
      const inserted = shift - 1 > -edits ? (before[diagonal - 1] as number) : UNREACHED;
      const deleted = shift + 1 < edits ? (before[diagonal + 1] as number) + 1 : UNREACHED;
      const end = Math.min(a.length, b.length - shift);
      let at = Math.min(end, Math.max(0, same + (isSwap ? 2 : 1), inserted, deleted));
      while (at < end && a.charCodeAt(at) === b.charCodeAt(at + shift)) at++;
      if (at === a.length && at + shift === b.length) return edits;
      reach[diagonal] = at;
    }
  }
  return bound;
}

/** The candidate that a misspelt name most likely meant, if any is close. */
export function nearest(name: string, candidates: Iterable<string>, budget: Budget = UNLIMITED): string | undefined {
  if (name.length > LONGEST) return undefined;
  const lower = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.floor(name.length / 3) + 1;
  let [seen, work] = [0, 0];
  for (const candidate of candidates) {
    seen++;
    if (seen > MAX_CANDIDATES) break;
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    work += name.length + bound * bound;
    const found = distance(lower, candidate.toLowerCase(), bound);
    if (found < bound) [best, bound] = [candidate, found];
  }
  // The limits above keep one search short, so it can be charged when it is done.
  budget.spend(Math.floor((seen + work) / WORK_PER_STEP));
  return best;
}
