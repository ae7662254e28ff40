// Lowers `@enum`: to its type, which lists its members.
import type { Task } from "../../../core/task";
import { asInteger, asType, unexpected } from "../builtins/arguments";
import { type EnumParts, enumParts } from "../syntax/definitions";
import type { Node } from "../syntax/node";
import { isIntegerType } from "../values/lattice";
import { fits } from "../values/numbers";
import { fail, unknown } from "../values/stop";
import { generic, type JuliaType, typeNamed } from "../values/type";
import { type Atom, int, type JuliaValue } from "../values/value";
import type { Variant } from "./dispatch";
import type { Code, Lowering } from "./lowering";
import { isRedefined } from "./names";
import { ownType } from "./own-types";

/** `Fruit(1)`. */
const fromNumber = (type: JuliaType, members: readonly Atom[]): Variant => ({
  variables: [],
  signature: generic("Tuple", generic("Type", type), typeNamed("Integer")),
  run: (meter, _bindings, { values: [given] }) => {
    const { value } = asInteger(given);
    meter.visit(members.length);
    return (
      members.find(({ number }) => number?.value === value) ??
      fail("ArgumentError", `\`${type.text}\` has no member with this number`)
    );
  },
});

export function lowerEnum(lowering: Lowering, node: Node): Code {
  if (isRedefined(lowering, node, "@enum")) return lowering.opaque(node, "is made by the macro `@enum`");
  const { name, base, members } = enumParts(node) as EnumParts;
  const written = members.flatMap(({ value }) => (value ? lowering.lower(value) : []));
  const operands = [base ? lowering.lower(base) : lowering.value(node, typeNamed("Int32")), ...written];
  return lowering.apply(
    node,
    operands,
    (meter, [given, ...values]) => {
      const baseType =
        isIntegerType(asType(given)) && !/^(Bool|BigInt)$/.test(asType(given).name) ? asType(given) : unexpected(given);
      meter.reserve(members.length);
      let [last, next] = [-1n, 0];
      const numbers = members.map(({ value }) => (last = value ? asInteger(values[next++]).value : last + 1n));
      const isValid = [numbers, members.map((member) => member.name.text)].every(
        (all) => new Set<unknown>(all).size === members.length,
      );
      if (!isValid || !numbers.every((number) => fits(number, baseType)))
        unknown(`depends on \`${name.text}\`, which Julia may reject`);
      const instances: Atom[] = [];
      const facts = {
        form: "enum",
        variables: [],
        fieldNames: [],
        isBits: true,
        instances,
        parentOf: () => generic("Enum", baseType),
      } as const;
      const type = ownType(lowering, name, facts, function* (_meter, { keywords }, own): Task<JuliaValue, Variant[]> {
        return keywords.size === 0 ? [fromNumber(own, instances)] : [];
      });
      members.forEach((member, index) =>
        instances.push({ kind: "atom", type, text: member.name.text, number: int(numbers[index] as bigint, baseType) }),
      );
      return type;
    },
    true,
  );
}
