// What `eval --to` and `convert` share: their flags, and the printing of their diagnostics.
import type { ConvertOptions } from "../contract/writer";
import type { Language } from "../contract/language";
import type { Converted } from "../features/convert/value";
import { excerpt } from "./excerpt";
import { type Options, UsageError } from "./options";
import type { Source } from "./sources";
import { complain, tell } from "./terminal";

/** The targets that a flag, or a flag's value, means something for. */
const TARGETS: readonly (readonly [flag: string, value: string | undefined, targets: readonly string[]])[] = [
  ["keys", "symbol", ["litera", "julia", "smalltalk"]],
  ["objects", "named-tuple", ["litera", "julia"]],
  ["objects", "lookup-table", ["smalltalk"]],
  ["name", undefined, ["julia", "smalltalk"]],
  ["chunk", undefined, ["smalltalk"]],
  ["no-share", undefined, ["smalltalk"]],
];

export function convertOptions(options: Options, target: Pick<Language, "id">): ConvertOptions {
  for (const [flag, value, targets] of TARGETS) {
    const isGiven = value === undefined ? options.has(flag) : options.text(flag) === value;
    if (!isGiven || targets.includes(target.id)) continue;
    throw new UsageError(`--${flag}${value ? ` ${value}` : ""} is for ${targets.join(" or ")}, not ${target.id}`);
  }
  if (options.text("objects") === "lookup-table" && options.text("smalltalk") === "pharo") {
    throw new UsageError("--objects lookup-table is for Dolphin: Pharo has no LookupTable");
  }
  return {
    keys: options.text("keys") as ConvertOptions["keys"],
    objects: options.text("objects") as ConvertOptions["objects"],
    name: options.text("name"),
    share: !options.has("no-share"),
    chunk: options.has("chunk"),
    lineWidth: options.count("line-width"),
  };
}

export function tellDiagnostics(source: Source, { diagnostics }: Converted): void {
  for (const { span, ...diagnostic } of diagnostics) {
    if (span) tell(excerpt(source, { ...diagnostic, span }, process.stderr));
    else complain(diagnostic.message);
  }
}
