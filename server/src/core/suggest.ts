// Finds the name or key that a misspelt one was meant to be.
import type { Budget } from "./budget";

const LONGEST = 64;
const MAX_CANDIDATES = 20_000;
/** About how many characters or diagonals can be looked at in the time of a step. */
const WORK_PER_STEP = 32;

/** A name, made ready to be compared with many others. */
interface Spelling {
  readonly text: string;
  /** The units of its lower case. */
  readonly units: readonly number[];
  /** A bit for each of those units. Several units share a bit. */
  readonly mask: number;
}

function spellingOf(text: string): Spelling {
  const lower = text.toLowerCase();
  const units: number[] = [];
  for (let at = 0; at < lower.length; at++) units.push(lower.charCodeAt(at));
  return { text, units, mask: units.reduce((mask, unit) => mask | (1 << (unit % 31)), 0) };
}

function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Each unit that only `a` has takes an edit, and so does each by which `b` is longer. */
const fewestEdits = (a: Spelling, b: Spelling): number =>
  bitCount(a.mask & ~b.mask) + Math.max(0, b.units.length - a.units.length);

/** The rows of `distance`, which hold nothing between calls. The main diagonal is at index LONGEST. */
const [EVEN_ROW, ODD_ROW] = [new Int32Array(2 * LONGEST), new Int32Array(2 * LONGEST)];
const UNREACHED = -LONGEST;

/**
 * How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`, or `bound` if no fewer do.
 * This is Ukkonen's method: for each number of edits, it finds how far into `a` they reach on each diagonal.
 */
function distance(a: readonly number[], b: readonly number[], bound: number): number {
  const goal = b.length - a.length;
  for (let edits = 0; edits < bound; edits++) {
    const before = edits % 2 === 0 ? ODD_ROW : EVEN_ROW;
    const reach = edits % 2 === 0 ? EVEN_ROW : ODD_ROW;
    // An edit moves to the next diagonal at most, so those that are too far from the goal are left out.
    const spare = bound - 1 - edits;
    const last = Math.min(edits, goal + spare);
    for (let shift = Math.max(0 - edits, goal - spare); shift <= last; shift++) {
      const diagonal = LONGEST + shift;
      const end = Math.min(a.length, b.length - shift);
      const same = edits > Math.abs(shift) ? (before[diagonal] as number) : UNREACHED;
      const isSwap = same >= 0 && same + 1 < end && a[same] === b[same + shift + 1] && a[same + 1] === b[same + shift];
      const inserted = shift - 1 > -edits ? (before[diagonal - 1] as number) : UNREACHED;
      const deleted = shift + 1 < edits ? (before[diagonal + 1] as number) + 1 : UNREACHED;
      let at = Math.min(end, Math.max(0, same + (isSwap ? 2 : 1), inserted, deleted));
      while (at < end && a[at] === b[at + shift]) at++;
      if (at === a.length && shift === goal) return edits;
      reach[diagonal] = at;
    }
  }
  return bound;
}

/** The names that may be suggested. One of these is quicker for many searches than `nearest` is. */
export class Candidates {
  readonly #spellings: Spelling[] = [];

  constructor(names: Iterable<string>) {
    let seen = 0;
    for (const name of names) {
      seen++;
      if (seen > MAX_CANDIDATES) break;
      if (name.length <= 2 * LONGEST) this.#spellings.push(spellingOf(name));
    }
  }

  /** The one that a misspelt name most likely meant, if any is close. */
  nearest(name: string, budget?: Budget): string | undefined {
    if (name.length > LONGEST) return undefined;
    const wanted = spellingOf(name);
    let best: string | undefined;
    let bound = Math.floor(name.length / 3) + 1;
    let work = this.#spellings.length;
    for (const other of this.#spellings) {
      if (fewestEdits(other, wanted) >= bound || fewestEdits(wanted, other) >= bound) continue;
      work += name.length + bound * bound;
      const found = distance(wanted.units, other.units, bound);
      if (found < bound && other.text !== name) [best, bound] = [other.text, found];
    }
    // The limits above keep one search short, so it can be charged when it is done.
    budget?.spend(Math.floor(work / WORK_PER_STEP));
    return best;
  }
}

export const nearest = (name: string, candidates: Iterable<string>): string | undefined =>
  new Candidates(candidates).nearest(name);
