// Random programs with comments everywhere, for the tests of actions.
// An entry whose value is the number 7001 may have the comments `above7001`, `before7001`, `after7001` and
// `beside7001`.
import type { Random } from "../../support/random";

/** Templates in which `§` is a place for a comment, and `K`, `V` and `…` stand for a key, a value and the entries. */
export interface Syntax {
  readonly inline?: (text: string) => string;
  readonly toLineEnd?: (text: string) => string;
  readonly keys: readonly string[];
  readonly leaves: readonly string[];
  readonly collections: readonly { whole: string; entry: string; separator: string; endsEach?: boolean }[];
  readonly programs: readonly string[];
}

const JSON_SYNTAX: Syntax = {
  keys: ['"a"', '"b"', '"c"', '"\\u0061"'],
  leaves: ["1", "2.5", '"x"', "null", "[§]"],
  collections: [{ whole: "{…}", entry: "K§:§V", separator: "," }],
  programs: ["§V§", '{"k": [§V]}'],
};
const JSONC: Syntax = { ...JSON_SYNTAX, inline: (text) => `/* ${text} */`, toLineEnd: (text) => `// ${text}` };

export const SYNTAXES: Record<string, Syntax> = {
  json: JSON_SYNTAX,
  jsonl: JSON_SYNTAX,
  jsonc: JSONC,
  json5: { ...JSONC, keys: ["a", "'b'", '"c"', '"a"'] },
  litera: {
    ...JSONC,
    keys: ['"a"', '"b"', '"c"', "'a'"],
    leaves: [
      "1§+§2",
      "n§*§2",
      '"a"§+§"b"',
      "`a${§n§}`",
      "Int64[§i for i in []]",
      "Set(§[1])",
      "Pair(§1,§2)",
      "{n}",
      "let (§m = §n)§m§+§1",
      "[1§ if §n > 1,§2 if false]",
      "twice(§n)",
      '"c"§+§string(n)',
      '"d"§+§"e"',
    ],
    collections: [
      { whole: "{…}", entry: "K§:§V", separator: "," },
      { whole: "Dict(…)", entry: "K§ => §V", separator: "," },
      { whole: "{…}", entry: "§K", separator: "," },
    ],
    programs: ["n = 3§\nV", "n = 3\nInt = Float\nx = §V\n[x]", "f(§n) = §V\nf(3)", "input n = 3\n[§V if true]"].map(
      (code) => `twice(x) = 2x\n${code}`,
    ),
  },
  julia: {
    inline: (text) => `#= ${text} =#`,
    toLineEnd: (text) => `# ${text}`,
    keys: ['"a"', '"b"', '"c"', '"\\x61"'],
    leaves: ["1 §+ §2", '"x"', '"a$(§N§)"', "fill(§[1], 2)", "[[i] for i in §1:2]", "Int8(1) §* Int8(2)", "{§1, §2}"],
    collections: [
      { whole: "Dict(…)", entry: "K §=> §V", separator: "," },
      { whole: "Dict{Any,Any}([…])", entry: "K §=> §V", separator: "," },
      { whole: "{…}", entry: "K §=> §V", separator: "," },
      { whole: "Set([…])", entry: "§K", separator: "," },
    ],
    programs: ["const N = 3 §\nx = §V", 'const N = 3\nj = JSON.parse(§"[1]")\nx = V'],
  },
  smalltalk: {
    inline: (text) => `"${text}" `,
    toLineEnd: (text) => `"${text}"`,
    keys: ["'a'", "'b'", "'c'", "'a'"],
    leaves: ["(1 §+ §2)", "'x'", "('a' §, 'b')", "(#(1) §collect: [:i | §i + 1])", "(`a${§1 §}`)"],
    collections: [
      { whole: "(Dictionary new … yourself)", entry: "at: §K §put: §V", separator: ";", endsEach: true },
      { whole: "(Dictionary withAll: {…})", entry: "K §-> §V", separator: "." },
      { whole: "{…}", entry: "K : §V", separator: "," },
      { whole: "(Set withAll: {…})", entry: "§K", separator: "." },
    ],
    programs: ["^§V", "| d | d := V. §d add: 'z' -> 0. ^d", "| s | s := 'a' §, 'b'. s at: 1 put: $c. ^{s. V}"].map(
      (code) => `!Tile methodsFor!\nrun\n\t${code}! !\n`,
    ),
  },
};

export function programIn(syntax: Syntax, { below, pick }: Random, isOneLine = false): string {
  const { inline, toLineEnd } = syntax;
  let count = 7000;
  /** Some programs have few comments, so that actions which have no place for one are offered too. */
  const rarity = pick([2, 5, 20]);
  const maybe = (write: Syntax["inline"], text: string) => (write && below(rarity) === 0 ? write(text) : "");
  const fill = (template: string, parts: Record<string, () => string>) =>
    template.replace(/§|…|\b[KV]\b/g, (mark) => (mark === "§" ? maybe(inline, `note${++count}`) : parts[mark]()));

  const value = (depth: number): string => {
    if (depth > 0 && below(3) >= 2 - depth) return fill(pick(syntax.leaves), {});
    const { whole, entry, separator, endsEach } = pick(syntax.collections);
    const isTall = !isOneLine && below(2) === 0;
    const length = 2 + below(3);
    const entries = Array.from({ length }, (_, index) => {
      const id = ++count;
      const isMarked = entry.includes("V") && below(2) === 0;
      const remark = (write: Syntax["inline"], place: string) => (isMarked ? maybe(write, `${place}${id}`) : "");
      const code = fill(entry, { K: () => pick(syntax.keys), V: () => (isMarked ? `${id}` : value(depth + 1)) });
      const line = `${remark(inline, "before")}${code} ${remark(inline, "after")}${endsEach || index < length - 1 ? separator : ""} `;
      const above = isTall ? remark(toLineEnd, "above") : "";
      return isTall ? `${above && `\n  ${above}`}\n  ${line}${remark(toLineEnd, "beside")}` : line;
    });
    return fill(whole, {
      "…": () => (isTall ? `${maybe(toLineEnd, `note${++count}`)}${entries.join("")}\n` : entries.join("")),
    });
  };
  return fill(pick(syntax.programs), { V: () => value(0) });
}
