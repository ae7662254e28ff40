// The types that can be called as functions, such as `Int(x)` and `Set(items)`.
import type { Budget } from "../../../core/budget";
import { build, convert } from "../values/collections";
import { toFloat, toInt } from "../values/numbers";
import { type Type, typeText } from "../values/types";
import { collection, described, isPair, type Item, symbol, typeError, type Value } from "../values/value";
import { type Arguments, type Builtin, builtin, callBuiltin } from "./builtin";

function dictEntries(args: Arguments): readonly Item[] {
  if (args.values.length !== 1 || isPair(args.value(0))) return args.values;
  return args
    .items(0)
    .map((item) => (item.kind === "Tuple" && item.items.length === 2 ? collection("Pair", item.items) : item));
}

/** What calling a type does, if it can be called. Its parts, if it has any, are the declared types. */
export function constructorOf(type: Type): Builtin | undefined {
  const { name, parts } = type;
  switch (name) {
    case "Int":
      return builtin("Int(x)", "A whole number as an Int.", "constant", (args) => toInt(args.number(0)));
    case "Float":
      return builtin("Float(x)", "The nearest Float.", "constant", (args) => toFloat(args.number(0)));
    case "Symbol":
      return builtin("Symbol(s)", "The Symbol with this text.", "constant", (args) => symbol(args.string(0)));
    case "Vector":
    case "Set":
      return builtin(`${name}(items?)`, `A ${name} of the items.`, "metered", (args) =>
        build(name, args.values.length > 0 ? args.items(0) : [], args.budget, parts),
      );
    case "Dict":
      return builtin(
        "Dict(…)",
        "A Dict of these Pairs, or of one collection's Pairs or Tuples of two.",
        "metered",
        (args) => build(name, dictEntries(args), args.budget, parts),
      );
    case "Pair":
      return builtin("Pair(first, second)", "The Pair `first => second`.", "metered", ({ values, budget }) => {
        const made = build(name, values, budget) as Value;
        return parts ? convert(made, type, budget) : made;
      });
    default:
      return undefined;
  }
}

/** Calls a value, which only some types allow. */
export function callValue(target: Value, values: readonly Value[], budget: Budget): Item {
  const called = target.kind === "Type" ? constructorOf(target.type) : undefined;
  if (called) return callBuiltin(called, values, budget);
  const advice = target.kind === "Int" || target.kind === "Float" ? "; to multiply, write `*`" : "";
  const what = target.kind === "Type" ? `the type \`${typeText(target.type)}\`` : described(target);
  throw typeError(`${what} cannot be called${advice}`);
}
