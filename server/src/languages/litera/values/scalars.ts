// The values of the scalars that are written in a text.
import { type Node, signedNumber } from "../syntax/nodes";
import { parseNumber } from "./numbers";
import { bool, NULL, string, symbol, type Value } from "./value";

/** A bare key is a String, but before `=` it is a Symbol. */
export const bareKeyValue = (name: string, separator: ":" | "=" | undefined): Value =>
  separator === "=" ? symbol(name) : string(name);

/** The value of a node if it is a scalar, as `isScalar` tells. For a bare key, `separator` is what follows it. */
export function scalarOf(node: Node, separator?: ":" | "="): Value | undefined {
  if (node.kind === "string") return string(node.value);
  if (node.kind === "constant") return node.value === null ? NULL : bool(node.value);
  if (node.kind === "symbol") return symbol(node.name);
  if (node.kind === "property") return bareKeyValue(node.name, separator);
  if (node.kind === "template") return node.parts.length === 1 ? scalarOf(node.parts[0] as Node) : undefined;
  const number = signedNumber(node);
  return number === undefined ? undefined : parseNumber(number);
}
