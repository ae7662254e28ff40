// Lowers the code that declares type variables: `where`, and the heads of aliases, structs and methods.
import { Hole, type Part } from "../../../core/result";
import { typeArgument } from "../builtins/types";
import { unionAll } from "../builtins/where";
import { typeVariables, variableName } from "../names/constructs";
import type { Local } from "../names/locals";
import { isName, type Node } from "../syntax/node";
import { ANY, type JuliaType, OPAQUE, typeVariable } from "../values/type";
import { type JuliaValue, lazy } from "../values/value";
import type { Code, Lowering } from "./lowering";
import { read } from "./names";
import { assign } from "./targets";

const asTypeOrOpaque = (part: Part<JuliaValue> | undefined): JuliaType =>
  part instanceof Hole || part?.kind !== "type" || /^(Union\{…\}|NTuple|<:)$/.test(part.name) ? OPAQUE : part;

/** A list of types, in which each that is not known is `OPAQUE`. */
export const typeList = (node: Node, types: readonly Code[]): Code => ({
  kind: "apply",
  span: node,
  operands: types,
  operation: { isFree: true, accepts: "holes", run: (parts) => lazy(parts.map(asTypeOrOpaque), undefined) },
});

export const typesIn = (list: JuliaValue): JuliaType[] => ("items" in list ? [...(list.items as JuliaType[])] : []);

/** The locals of the variables in some lists, such as those after `where`. Undefined if one has an unknown form. */
export function localsOf({ file }: Lowering, lists: readonly Node[]): Local[] | undefined {
  const locals = typeVariables(lists).map((variable) => file.model.locals.get(variableName(variable) as Node));
  return locals.every((local) => local !== undefined) ? locals : undefined;
}

/** Makes a new type variable for each local, and runs the code that `use` builds on them. */
export function withTypeVariables(
  lowering: Lowering,
  node: Node,
  locals: readonly Local[],
  use: (variables: Code[]) => Code,
): Code {
  const steps = locals.map((local) => {
    const bounds = local.bounds as Node;
    const hasUpper = bounds.kind === "call" && bounds.children.length === 3 && isName(bounds.at(0), "<:");
    // Litera does not model a lower bound.
    const upper = hasUpper
      ? lowering.lower(bounds.at(2))
      : lowering.value(bounds, bounds.kind === "name" ? ANY : OPAQUE);
    const run = ([bound]: Part<JuliaValue>[]): JuliaValue => typeVariable(local.name, asTypeOrOpaque(bound));
    return assign(bounds, local, {
      kind: "apply",
      span: bounds,
      operands: [upper],
      operation: { isFree: true, accepts: "holes", run },
    });
  });
  return { kind: "block", span: node, locals, steps, last: use(locals.map((local) => read(node, local))) };
}

/** `body where {variables…}`, which is also what `Alias{variables…} = body` means. */
export function lowerWhere(lowering: Lowering, node: Node, lists: readonly Node[], body: Node): Code {
  const locals = localsOf(lowering, lists);
  if (!locals) return lowering.opaque(node, "has a type variable that Litera cannot read");
  const type = lowering.lower(body);
  if (type.kind === "unknown") return lowering.opaque(node, type.reason);
  return withTypeVariables(lowering, node, locals, (variables) =>
    lowering.apply(
      node,
      [...variables, type],
      (_meter, values) => values.map(typeArgument).reduceRight((inner, variable) => unionAll(variable, inner)),
      true,
    ),
  );
}
