// The built-in functions on Strings.
import { split } from "../../../core/search";
import { build } from "../values/collections";
import { dedent } from "../values/dedent";
import { chargeReading, stepsToRead } from "../values/identity";
import { quoted } from "../values/print";
import { codePoints } from "../values/sequence";
import { chargeString, joined, textOf, textsOf } from "../values/text";
import { argumentError, bool, isPair, string, type Value } from "../values/value";
import { Arguments, type Builtin, builtin } from "./builtin";

/** The stretches between the separators, each paid for as it is found. */
function cut({ budget }: Arguments, text: string, separator: string): string[] {
  chargeReading(budget, text.length);
  return split(text, separator, () => budget.spend(1));
}

function replace(args: Arguments): Value {
  const [text, rule] = [args.string(0), args.value(1)];
  const sides = new Arguments(
    args.who,
    (isPair(rule) ? rule.items : args.refuse(rule, "`old => new`")) as readonly Value[],
    args.budget,
  );
  const [old, replacement] = [sides.string(0), sides.string(1)];
  if (old === "") throw argumentError("`replace` cannot look for an empty String");
  return joined(cut(args, text, old), replacement, args.budget);
}

const mapping =
  (change: (text: string) => string): Builtin["run"] =>
  (args) => {
    chargeString(args.budget, args.string(0).length);
    return string(change(args.string(0)));
  };

const stepsForPart = ([, part]: readonly Value[]): number => stepsToRead(part as Value);

const padding =
  (place: (text: string, fill: string) => string): Builtin["run"] =>
  (args) => {
    const { budget } = args;
    const [width, pad] = [Number(args.count(1)), args.values.length > 2 ? args.string(2) : " "];
    if (!/^.$/su.test(pad)) {
      throw argumentError(`${args.who} fills with one code point, and ${quoted(args.value(2))} is not one`);
    }
    const text = textOf(args.value(0), budget);
    const missing = Math.max(0, width - codePoints(text, budget).length);
    chargeString(budget, text.length + missing * pad.length);
    return string(place(text, pad.repeat(missing)));
  };

export const STRING_BUILTINS: readonly Builtin[] = [
  builtin("string(x, …)", "The values written one after another, as a template writes them.", "metered", (args) =>
    joined(textsOf(args.values, args.budget), "", args.budget),
  ),
  builtin(
    "join(c, separator)",
    "The items written as a template writes them, with `separator` between.",
    "metered",
    (args) => joined(textsOf(args.items(0), args.budget), args.string(1), args.budget),
  ),
  builtin(
    "split(s, separator)",
    'The parts between the separators; `""` splits into code points.',
    "metered",
    (args) => {
      const [text, separator] = [args.string(0), args.string(1)];
      return build("Vector", separator === "" ? args.items(0) : cut(args, text, separator).map(string), args.budget);
    },
  ),
  builtin("replace(s, rule)", "The String with a rule `old => new` applied everywhere.", "metered", replace),
  builtin("repeat(s, n)", "The String `n` times over.", "metered", (args) => {
    const [text, count] = [args.string(0), Number(args.count(1))];
    if (text === "") return string("");
    chargeString(args.budget, text.length * count);
    return string(text.repeat(count));
  }),
  builtin(
    "trim(s)",
    "The String without white space at its ends.",
    "metered",
    mapping((text) => text.trim()),
  ),
  builtin(
    "uppercase(s)",
    "The String in capitals.",
    "metered",
    mapping((text) => text.toUpperCase()),
  ),
  builtin(
    "lowercase(s)",
    "The String in small letters.",
    "metered",
    mapping((text) => text.toLowerCase()),
  ),
  builtin("startswith(s, part)", "Whether the String starts with `part`.", stepsForPart, (args) =>
    bool(args.string(0).startsWith(args.string(1))),
  ),
  builtin("endswith(s, part)", "Whether the String ends with `part`.", stepsForPart, (args) =>
    bool(args.string(0).endsWith(args.string(1))),
  ),
  builtin(
    "lpad(x, n, pad?)",
    "`x` as a template writes it, filled on the left to `n` code points with `pad` or spaces.",
    "metered",
    padding((text, fill) => fill + text),
  ),
  builtin(
    "rpad(x, n, pad?)",
    "`x` as a template writes it, filled on the right to `n` code points with `pad` or spaces.",
    "metered",
    padding((text, fill) => text + fill),
  ),
  builtin(
    "dedent(s)",
    "The String without a leading line break and the indentation that its lines share. Blank lines are emptied.",
    "metered",
    (args) => string(dedent(args.string(0), args.budget)),
  ),
];
