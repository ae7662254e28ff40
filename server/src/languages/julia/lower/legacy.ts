import type { Operand } from "../../../core/expression";
import { asType } from "../builtins/arguments";
import { applyType } from "../builtins/types";
import { nativeLiteral } from "../json/native";
import { parseJson } from "../json/parse";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { metered } from "../values/meter";
import { ANY, generic, typeNamed } from "../values/type";
import type { JuliaValue } from "../values/value";
import { constructionOf, pairOf } from "./calls";
import { lowerBrackets } from "./collections";
import { lowerGenerator } from "./loops";
import type { Code, Lowering } from "./lowering";
import type { Json } from "../json/json";

/** A literal that Julia 1 does not read as its writer meant. `brackets` is the vector, cat or comprehension in it. */
export type Legacy = { readonly brackets: Node } & (
  | { readonly form: "any-array" | "any-dict" | "dict" | "colon-dict" }
  | { readonly form: "typed-dict"; readonly types: Node }
  | { readonly form: "json"; readonly json: Json }
);

const isPair = (node: Node): boolean => operatorOf(node) === "=>";
const isColonEntry = (node: Node): boolean =>
  operatorOf(node) === ":" && node.children.length === 3 && node.at(1).kind === "string";

const holdsPairs = ({ kind, children }: Node): boolean =>
  kind === "comprehension"
    ? isPair((children[0] as Node).at(0))
    : kind === "vector" && children.length > 0 && children.every(isPair);

export function legacyOf(l: Lowering, node: Node): Legacy | undefined {
  if (node.kind === "braces") {
    const brackets = node.at(0);
    const { text } = l.file;
    const json =
      /^\{\s*"/.test(text.slice(node.start, node.start + 200)) && !holdsPairs(brackets)
        ? parseJson(text.slice(node.start, node.end))
        : undefined;
    if (json && "kind" in json) return { form: "json", brackets, json };
    const hasColons =
      brackets.kind === "vector" && brackets.children.length > 0 && brackets.children.every(isColonEntry);
    return { form: hasColons ? "colon-dict" : holdsPairs(brackets) ? "any-dict" : "any-array", brackets };
  }
  if (node.kind === "index" && node.at(0).kind === "parens" && isPair(unwrapped(node.at(0)))) {
    const brackets = node.at(1);
    const isEmpty = brackets.kind === "vector" && brackets.children.length === 0;
    return isEmpty || holdsPairs(brackets) ? { form: "typed-dict", brackets, types: unwrapped(node.at(0)) } : undefined;
  }
  const isBrackets = node.kind === "vector" || node.kind === "comprehension";
  return isBrackets && l.surroundings.isLegacy && holdsPairs(node) ? { form: "dict", brackets: node } : undefined;
}

/** What a legacy literal meant, which is what its modern form means today. */
export function lowerLegacy(l: Lowering, node: Node): Code | undefined {
  const legacy = legacyOf(l, node);
  if (!legacy) return undefined;
  // Today's Julia would not agree, so it cannot be checked alone.
  l.need(Infinity);
  const { brackets } = legacy;
  if (legacy.form === "json")
    return l.value(
      node,
      metered(undefined, () => nativeLiteral(legacy.json).value),
    );
  if (legacy.form === "any-array") return lowerBrackets(l, node, brackets, l.value(node, ANY));
  const entry = (part: Node): Operand<JuliaValue> => {
    if (part.kind === "generator") return lowerGenerator(l, part, true);
    return legacy.form === "colon-dict" ? pairOf(part, [l.lower(part.at(1)), l.lower(part.at(2))]) : l.lower(part);
  };
  const type =
    legacy.form === "typed-dict"
      ? l.apply(node, [l.lower(legacy.types.at(1)), l.lower(legacy.types.at(2))], (types) =>
          applyType(typeNamed("Dict"), types.map(asType)),
        )
      : l.value(node, legacy.form === "any-dict" ? generic("Dict", ANY, ANY) : typeNamed("Dict"));
  return constructionOf(node, [type, ...brackets.children.map(entry)]);
}
