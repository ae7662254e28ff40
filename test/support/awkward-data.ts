// Random data whose strings and numbers a reader of YAML or TOML may take for something else.
import type { Random } from "./random";

/** An Int is a bigint, a Float a number, and a Dict a Map. */
export type Sample = null | boolean | bigint | number | string | Sample[] | Map<string, Sample>;

export const AWKWARD_STRINGS = [
  ..."y N yes No ON off True FALSE null Null ~ = << --- ... - -- ? : NaN inf -inf .inf -.Inf .nan Infinity".split(" "),
  ..."0 -0 +1 007 08 0o17 0x1F -0b11 1_000 _1 1,000 1. .5 . 1e3 1E+3 e3 -e3 .e3 1.0e-3 0x1p-2 1.2.3".split(" "),
  ..."12:30 190:20:30.15 2001-12-14 2001-12-14t21:59:43.10-05:00 2001-1-1T1:00:00Z 128Mi 100m".split(" "),
  ...'! !!str &a *a @ ` % %YAML | |- > # a#b a:b :a , [ ] { } \' " """ \\ \\n a.b ./a --a $a __proto__'.split(" "),
  ..."\0\x07\x1b\x7f\x85\x9f\xa0\u2028\u2029\u202e\u3000\ufeff\ufffe\uffffé中😀",
  ...["", " ", "  ", "\t", "\n", "\n\n", "\r", "\r\n", ": ", " #", "- ", "? ", "a b", "2001-12-14 21:59:43.10 -5"],
  ...["a\n", "a\n  b\n", "\na", "a\n\tb", "a\n---\nb", "a\n# b", "k".repeat(1025), "中".repeat(299), "word"],
];
const LONE_SURROGATES = ["\ud800", "\udfff"];
const FLOATS = [0, -0, 1, 1e3, 1e21, -1e-7, 1.5e300, 5e-324, Number.MAX_VALUE, 0.1, NaN, Infinity, -Infinity];
const INTS = [0n, -1n, 8n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];

/** A Dict. For TOML, it has no null, no Int past 64 bits and no lone surrogate. */
export function awkwardData({ below, pick }: Random, format: "yaml" | "toml"): Sample {
  const pieces = format === "yaml" ? [...AWKWARD_STRINGS, ...LONE_SURROGATES] : AWKWARD_STRINGS;
  const some = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);
  const text = () => some(pick([1, 1, 1, 2, 3, 5]), () => pick(pieces)).join(pick(["", "", " ", "\n"]));
  const dict = (depth: number) => new Map(some(below(5), () => [text(), any(depth - 1)] as const));
  const scalars: (() => Sample)[] = [
    ...some(4, () => text),
    () => below(2) === 0,
    () => pick(INTS),
    () => pick(FLOATS),
    () => (below(2000) - 1000) * 10 ** (below(60) - 30),
    ...(format === "yaml" ? [() => pick([null, -(10n ** 30n)])] : []),
  ];
  const any = (depth: number): Sample => {
    if (depth === 0 || below(2) === 0) return pick(scalars)();
    const vector = (item: (depth: number) => Sample) => () => some(below(4), () => item(depth - 1));
    return pick<() => Sample>([() => dict(depth), vector(any), vector((inner) => dict(inner + 1))])();
  };
  return dict(4);
}

export function sourceOfSample(sample: Sample): string {
  if (sample instanceof Map) return `{${[...sample].map((entry) => entry.map(sourceOfSample).join(": ")).join()}}`;
  if (Array.isArray(sample)) return `[${sample.map(sourceOfSample).join()}]`;
  if (typeof sample === "string") return JSON.stringify(sample);
  if (typeof sample !== "number") return String(sample);
  // Both spellings, as a number is written the way that it was spelt.
  return Object.is(sample, -0)
    ? "-0.0"
    : Math.abs(sample) < 1 && sample !== 0
      ? String(sample)
      : sample.toExponential();
}
