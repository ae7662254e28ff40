// Writes a value so that it can stand in the place of an expression, with the parentheses that the place needs.
import { flat } from "../../../core/layout";
import { isPair, isRange } from "../syntax/nodes";
import { formAlong, isBeforeBracket, lastOf, type Path } from "../syntax/paths";
import { layoutOf } from "../values/print";
import { isNumber, type Value } from "../values/value";

/** The value's text, as it must be written to mean the same at the end of a path. */
export function replacementFor(path: Path, value: Value): string | undefined {
  const [node, outer] = [lastOf(path), path.at(-2)];
  if (value.kind === "Pair" && isBeforeBracket(path)) return undefined;
  const text = flat(layoutOf(value));
  const isLoose = value.kind === "Pair" || value.kind === "Range";
  const form = formAlong(
    path,
    path.length - (outer?.kind === "comprehension" || (outer?.kind === "guarded" && outer.entry === node) ? 3 : 2),
  );

  if (form) {
    if (node.kind === "name" && form.shorthand && outer?.kind !== "comprehension") {
      return `${node.name}${form.shorthand === ":" ? ":" : " ="} ${text}`;
    }
    return isLoose && form.form === "Set" ? `(${text})` : text;
  }
  if (!outer) return text;
  switch (outer.kind) {
    case "binary":
      // `2x` cannot become `2(3)`, and at the start of a brace entry a number before `:` would become a key.
      if (outer.operator === "" || isRange(outer)) return undefined;
      if (isPair(outer)) return isLoose && outer.left === node ? `(${text})` : text;
      return isLoose || (text.startsWith("-") && outer.operator === "^") ? `(${text})` : text;
    case "unary":
    case "application":
    case "field":
      return isLoose || isNumber(value) ? `(${text})` : text;
    case "conditional":
      return isLoose ? `(${text})` : text;
    case "entry":
      return outer.key === node ? `(${text})` : text;
    case "binding":
    case "group":
    case "comprehension":
    case "for":
    case "if":
    case "spread":
    case "static":
    case "template":
    case "guarded":
    case "let":
    case "parameter":
    case "function":
    case "invalid":
      return text;
    // No expression stands in these.
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "name":
    case "property":
    case "marker":
    case "chunk":
    case "input":
    case "specifier":
    case "import":
      return undefined;
  }
}
