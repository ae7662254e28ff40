/** Whole numbers below a limit. The same seed always gives the same ones. */
export function seeded(seed: number) {
  let state = seed >>> 0;
  const below = (limit: number) => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

export type Random = ReturnType<typeof seeded>;

const FRAGMENTS = [
  ..."{}[]()\"'`,,:;=+-*/^.#$\\!?|<>@1ax \n\n\r😀",
  ..."=> -> ... ${ /* */ // ##( ?? \r\n 0x 1e9 10^ for if in end input true nil".split(" "),
  '"a": 1, ',
  "a = ",
  "\n  ",
];

/** A keystroke, a deletion, or a stretch of the text pasted elsewhere. */
export function randomEdit(text: string, { below, pick }: Random) {
  const start = below(text.length + 1);
  const end = Math.min(text.length, start + pick([0, 0, 0, 1, 1, 2, below(30)]));
  const from = below(text.length + 1);
  const typed = pick([pick(FRAGMENTS), pick(FRAGMENTS), end > start ? "" : " ", text.slice(from, from + below(40))]);
  return { span: { start, end }, typed, result: text.slice(0, start) + typed + text.slice(end) };
}
