// Reads what a method's signature says of its parameters by their spelling alone.
import { BUILT_INS } from "../builtins/names";
import { parametersOf, whereClausesOf } from "../syntax/definitions";
import { descendants, isName, type Node, unwrapped, withoutParameters } from "../syntax/node";
import { isBaseModule } from "../syntax/words";
import { typeVariables, variableName } from "./constructs";
import { ANY_NAME, type Signature } from "./summary";

const MAX_BOUNDS_FOLLOWED = 3;

/** `namesOf` gives the names that a `$x` in it may stand for. */
export function signatureOf(written: Node, call: Node, namesOf: (interpolation: Node) => readonly string[]): Signature {
  const bounds = new Map<string, Node | undefined>();
  for (const variable of typeVariables(whereClausesOf(written).lists)) {
    const hasUpperBound = variable.kind === "comparison" || isName(variable.children[0], "<:");
    bounds.set(variableName(variable)?.text ?? "", hasUpperBound ? variable.at(-1) : undefined);
  }
  const mentions = new Set<string>();
  /** Whether no value of Base's own types can have this type. It also gathers the mentions. */
  const isForeign = (type: Node, depth = 0): boolean => {
    if (type.kind === "curly" && isName(type.at(0), "Union"))
      return !type.children
        .slice(1)
        .map((member) => isForeign(member, depth))
        .includes(false);
    let found = false;
    let skipped = 0;
    for (const part of descendants(type)) {
      if (part.kind === "quote") skipped = Math.max(skipped, part.end);
      if (part.start < skipped || (part.kind !== "name" && part.kind !== "$")) continue;
      if (part.kind === "$") skipped = part.end;
      const bound = bounds.get(part.text);
      const names = part.kind === "$" ? namesOf(part) : bounds.has(part.text) ? [] : [part.text];
      const foreign = names.filter((name) => !BUILT_INS.has(name) && !isBaseModule(name));
      for (const name of foreign) mentions.add(name.includes(ANY_NAME) ? ANY_NAME : name);
      if (bound && depth < MAX_BOUNDS_FOLLOWED && isForeign(bound, depth + 1)) found = true;
      found ||= foreign.length > 0 && foreign.length === names.length;
    }
    return found;
  };
  const headOf = (annotation: Node | undefined): string => {
    const type = annotation && withoutParameters(unwrapped(bounds.get(annotation.text) ?? annotation));
    const isNamed = type?.kind === "name" && !bounds.has(type.text) && !/^(Union|Vararg)$/.test(type.text);
    return isNamed ? type.text.replace(/^NTuple$/, "Tuple") : "Any";
  };

  const { positional } = parametersOf(call);
  const callee = unwrapped(call.at(0));
  const calleeType = callee.kind === "curly" || callee.kind === "::" ? callee : undefined;
  const isRequired = positional.map(({ fallback, isSplat }) => !fallback && !isSplat);
  const needsForeign = [...positional.map(({ type }) => type), calleeType].map(
    (type, index) => type !== undefined && isForeign(type) && !positional[index]?.isSplat,
  );
  const last = positional.at(-1);
  const isVariadic = last?.isSplat || isName(last?.type && withoutParameters(last.type), "Vararg");
  const required = isRequired.filter(Boolean).length;
  return {
    heads: positional.map(({ type }) => headOf(type)),
    arity: isVariadic ? [Math.min(required, positional.length - 1), Infinity] : [required, positional.length],
    mentions: [...mentions],
    takesBaseTypes: !needsForeign.includes(true),
  };
}
