// Recognises and lowers Julia 0.3 literals and pasted JSON.
import type { Operand } from "../../../core/expression";
import { asType } from "../builtins/arguments";
import { applyType } from "../builtins/types";
import type { Json } from "../syntax/json";
import { type Node, operatorOf, unwrapped } from "../syntax/node";
import { parseJson } from "../syntax/parse-json";
import { orHole } from "../values/stop";
import { ANY, generic, typeNamed } from "../values/type";
import type { JuliaValue } from "../values/value";
import { constructionOf, pairOf } from "./calls";
import { lowerBrackets } from "./collections";
import { jsonAsJulia } from "./json-literal";
import { lowerGenerator } from "./loops";
import type { Code, Lowering } from "./lowering";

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

export function legacyOf(lowering: Lowering, node: Node): Legacy | undefined {
  if (node.kind === "braces") {
    const brackets = node.at(0);
    const { text } = lowering.file;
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
  return isBrackets && lowering.context.isLegacy && holdsPairs(node) ? { form: "dict", brackets: node } : undefined;
}

/** What a legacy literal meant, which is what its modern form means today. */
export function lowerLegacy(lowering: Lowering, node: Node): Code | undefined {
  const legacy = legacyOf(lowering, node);
  if (!legacy) return undefined;
  // Julia 1 would give another value, so the expression must not count as closed.
  lowering.dependOnFile();
  const { brackets } = legacy;
  if (legacy.form === "json")
    return lowering.value(
      node,
      orHole(() => jsonAsJulia(legacy.json).value),
    );
  if (legacy.form === "any-array") return lowerBrackets(lowering, node, brackets, lowering.value(node, ANY));
  const entry = (part: Node): Operand<JuliaValue> => {
    if (part.kind === "generator") return lowerGenerator(lowering, part, true);
    return legacy.form === "colon-dict"
      ? pairOf(part, [lowering.lower(part.at(1)), lowering.lower(part.at(2))])
      : lowering.lower(part);
  };
  const type =
    legacy.form === "typed-dict"
      ? lowering.apply(node, [lowering.lower(legacy.types.at(1)), lowering.lower(legacy.types.at(2))], (meter, types) =>
          applyType(meter, typeNamed("Dict"), types.map(asType)),
        )
      : lowering.value(node, legacy.form === "any-dict" ? generic("Dict", ANY, ANY) : typeNamed("Dict"));
  return constructionOf(node, [type, ...brackets.children.map(entry)]);
}
