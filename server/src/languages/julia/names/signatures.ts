// Decides whether a method that the code adds to one of Base's functions could apply to constants.
import { BUILT_INS } from "../builtins/names";
import { descendants, isName, type Node } from "../syntax/node";
import type { Signature } from "./summary";

/**
 * The types that a method takes. Undefined if it needs a type that is not Base's, since no constant can then call it.
 */
export function baseSignature(signature: Node, call: Node): Signature | undefined {
  const bounds = new Map<string, Node | undefined>();
  for (let node = signature; node !== call; node = node.at(0)) {
    if (node.kind !== "where") continue;
    for (const variable of node.at(1).kind === "braces" ? node.at(1).at(0).children : [node.at(1)]) {
      const isBounded = variable.kind === "call" && variable.children.length === 3;
      bounds.set((isBounded ? variable.at(1) : variable).text, isBounded ? variable.at(2) : undefined);
    }
  }
  const isForeign = (type: Node, depth = 0): boolean => {
    if (type.kind === "curly" && isName(type.at(0), "Union"))
      return type.children.slice(1).every((member) => isForeign(member, depth));
    return [...descendants(type)].some(({ kind, text }) => {
      const bound = bounds.get(text);
      return (
        kind === "$" ||
        (kind === "name" &&
          (bounds.has(text) ? bound && depth < 3 && isForeign(bound, depth + 1) : !BUILT_INS.has(text)))
      );
    });
  };
  const types = call.children.slice(1).flatMap((argument) => {
    while (argument.kind === "=" || argument.kind === "..." || argument.kind === "macro-call")
      argument = argument.at(argument.kind === "macro-call" ? -1 : 0);
    return argument.kind === "parameters" ? [] : [argument.kind === "::" ? argument.at(-1) : undefined];
  });
  if ([...types, call.at(0).kind === "curly" ? call.at(0) : undefined].some((type) => type && isForeign(type)))
    return undefined;
  return types.map((annotation) => {
    const type = annotation && (bounds.get(annotation.text) ?? annotation);
    const head = type?.kind === "curly" ? type.at(0) : type;
    return head?.kind === "name" && !bounds.has(head.text) && !/^(Union|Vararg|NTuple)$/.test(head.text)
      ? head.text
      : "Any";
  });
}
