import { type Node, signedNumber } from "../syntax/nodes";
import { parseNumber } from "./numbers";
import { bool, NULL, string, symbol, type Value } from "./value";

/** The value of a written scalar. A bare key is a String, or before `=` a Symbol. */
export function scalarOf(node: Node, separator?: ":" | "="): Value | undefined {
  switch (node.kind) {
    case "string":
      return string(node.value);
    case "constant":
      return node.value === null ? NULL : bool(node.value);
    case "symbol":
      return symbol(node.name);
    case "property":
      return separator === "=" ? symbol(node.name) : string(node.name);
    case "template":
      return node.parts.length === 1 ? scalarOf(node.parts[0] as Node) : undefined;
    default: {
      const number = signedNumber(node);
      return number === undefined ? undefined : parseNumber(number);
    }
  }
}
