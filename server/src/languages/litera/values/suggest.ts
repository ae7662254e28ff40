// Finds the name or key that a misspelt one was meant to be.

const LONGEST = 64;
const MAX_CANDIDATES = 20_000;

/** Insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older[j - 2] as number) + 1 : Infinity;
      row[j] = Math.min(replaced, swapped, (previous[j] as number) + 1, (row[j - 1] as number) + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

/** The candidate that a misspelt name most likely meant, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST) return undefined;
  let best: string | undefined;
  let bound = Math.floor(name.length / 3) + 1;
  let seen = 0;
  for (const candidate of candidates) {
    seen++;
    if (seen > MAX_CANDIDATES) break;
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const found = distance(name.toLowerCase(), candidate.toLowerCase());
    if (found < bound) [best, bound] = [candidate, found];
  }
  return best;
}
