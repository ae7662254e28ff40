// Lowers calls, which include operators, broadcasts and chains of comparisons.
import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { type Keywords, NO_KEYWORDS } from "../builtins/arguments";
import { broadcast } from "../builtins/broadcast";
import { builtin, call } from "../builtins/call";
import { BUILT_INS } from "../builtins/names";
import type { Signature } from "../names/summary";
import { isOneOf } from "../syntax/kinds";
import { type Node, unwrapped } from "../syntax/node";
import { words } from "../syntax/words";
import { unknown } from "../values/stop";
import { ancestor, INT64, type JuliaType, typeNamed } from "../values/type";
import { COLON, type JuliaValue, type Lazy, type NamedTuple, pair, type Partial, typeOf } from "../values/value";
import { lowerFields } from "./collections";
import { lowerGenerator, lowerLambda, tentatively } from "./loops";
import type { Code, Lowering } from "./lowering";
import { lowerBuiltin, resolutionOf, overridden } from "./names";
import { armFor, gathering, type PartialDescription, type Parts, type Values } from "./operations";

/** These functions run a generator to its end, so that a failure in it is certain. */
const CONSUMERS = words("sum prod collect join maximum minimum extrema count");

/** Whether a method that this code adds to a function of Base's could be the one that is called. */
function mayApply(signature: Signature, values: Values): boolean {
  const accepts = (value: JuliaValue, index: number): boolean => {
    const type = BUILT_INS.get(signature[index] ?? "Any");
    return (
      type?.kind !== "type" ||
      value.kind === "lazy" ||
      value.kind === "lambda" ||
      ancestor(typeOf(value), type.name) !== undefined
    );
  };
  return signature.length > 0 === values.length > 0 && values.every(accepts);
}

/** The function that a node calls, and the added methods that could get in its way. */
function calleeOf(lowering: Lowering, node: Node): [Code, readonly Signature[]] {
  const resolution = resolutionOf(lowering, node);
  if (resolution?.kind !== "builtin") return [lowering.lower(node), []];
  if (resolution.overrides.length > 0) lowering.dependOnFile();
  return [lowerBuiltin(lowering, node, resolution.value), resolution.overrides];
}

export const pairOf = (node: Node, operands: readonly Operand<JuliaValue>[]): Code => ({
  kind: "apply",
  span: node,
  operands,
  operation: gathering(
    node.end - node.start,
    (_meter, [key, value]) => pair(key as JuliaValue, value as JuliaValue),
    (_meter, items) => ({ form: "pair", typeText: "Pair", prefix: "", items }),
  ),
});

/** A call of what may be a type. If that is `Dict` or `Set`, unknown operands make a partial value. */
export const constructionOf = (node: Node, operands: readonly Operand<JuliaValue>[]): Code => ({
  kind: "apply",
  span: node,
  operands,
  operation: gathering(
    node.end - node.start,
    (meter, [callee, ...values]) => call(meter, callee as JuliaValue, values),
    (_meter, parts) => partialCollection(parts),
  ),
});

function partialCollection([callee, ...items]: Parts): PartialDescription | undefined {
  if (callee instanceof Hole || callee?.kind !== "type") return undefined;
  const formOf = (item: Parts[number]): JuliaValue["kind"] | Partial["form"] | "hole" =>
    item instanceof Hole ? "hole" : item.kind === "partial" ? item.form : item.kind;
  const shown = { typeText: (callee as JuliaType).text, prefix: callee.text, items };
  if (callee.name === "Set")
    return items.length === 1 && items.every((item) => isOneOf(formOf(item), "vector", "tuple"))
      ? { form: "set", ...shown }
      : undefined;
  return /Dict$/.test(callee.name) && items.every((item) => isOneOf(formOf(item), "hole", "pair"))
    ? { form: "dictionary", ...shown }
    : undefined;
}

/** `block` is the `do` that follows the call, if one does. */
export function lowerCall(lowering: Lowering, node: Node, block?: Node): Code {
  const whole = block ?? node;
  const [callee, overrides] = calleeOf(lowering, node.at(0));
  if (callee.kind === "unknown") return lowering.opaque(whole, callee.reason);
  const known = callee.kind === "literal" ? callee.value : undefined;
  const name = known === COLON ? ":" : known?.kind === "builtin" ? known.name : undefined;
  const given = node.children.slice(1);
  const positional = given.filter(({ kind }) => kind !== "=" && kind !== "parameters");
  const named = given.flatMap((part) => (part.kind === "parameters" ? part.children : part.kind === "=" ? part : []));
  if (known === typeNamed("Pair") && node.kind === "call" && node.text === "infix")
    return pairOf(
      node,
      given.map((side) => lowering.item(side)),
    );
  const consumes = name === undefined ? callee.kind === "literal" : CONSUMERS.has(name);
  const isFused = (part: Node): boolean => node.kind === "dot-call" && unwrapped(part).kind === "dot-call";
  const operands = positional.map((part) =>
    part.kind === "generator"
      ? lowerGenerator(lowering, part, consumes)
      : isFused(part)
        ? tentatively(lowering, part, lowering.lower(part))
        : lowering.operand(part),
  );
  if (block) operands.unshift(lowerLambda(lowering, block, block.at(1), block.at(2)));

  const isPlain = node.kind === "call" && named.length === 0 && overrides.length === 0;

  if (isPlain && name === undefined) return constructionOf(whole, [callee, ...operands]);

  const exponent =
    name === "^" && positional.length === 2 ? lowering.lowered(unwrapped(positional[1] as Node)) : undefined;
  // Julia treats an exponent that is written as an integer apart: `2^-1` is 0.5.
  const isLiteralPower =
    exponent?.code.kind === "literal" &&
    unwrapped(positional[1] as Node).kind === "number" &&
    typeOf(exponent.code.value).name === "Int64";
  const keywords = named.length > 0 ? [lowerFields(lowering, node, named)] : [];
  return lowering.apply(whole, [callee, ...operands, ...keywords], (meter, [called, ...rest]) => {
    const values = rest.slice(0, rest.length - keywords.length);
    if (overrides.some((signature) => node.kind === "dot-call" || mayApply(signature, values)))
      unknown(overridden(node.at(0).text));
    if (
      name === "sum" &&
      positional.some(mayYieldRange) &&
      (values[0] as Lazy).items?.some((item) => typeOf(item) !== INT64)
    ) {
      unknown("may add up a range, for which Julia has a formula of its own");
    }
    const target = isLiteralPower ? builtin("literal^") : (called as JuliaValue);
    const options = keywords.length > 0 ? keywordsOf(rest.at(-1) as NamedTuple) : NO_KEYWORDS;
    return node.kind === "dot-call" ? broadcast(meter, target, values, options) : call(meter, target, values, options);
  });
}

/** Whether the node is `x for x in source` with a source that may be a range. Julia sums that as it sums the range. */
const mayYieldRange = (node: Node): boolean => {
  const generator = unwrapped(node);
  return (
    generator.kind === "generator" &&
    unwrapped(generator.at(0)).kind === "name" &&
    !isOneOf(generator.at(-1).at(0).at(-1).kind, "vector", "tuple")
  );
};

const keywordsOf = ({ names, items }: NamedTuple): Keywords =>
  new Map(names.map((name, index) => [name, items[index] as JuliaValue]));

/** `a < b < c` is `a < b && b < c`. */
export function lowerComparison(lowering: Lowering, node: Node): Code {
  if (node.children.some(({ kind }) => kind === "dotted"))
    return lowering.opaque(node, "is a broadcast chain of comparisons, which Litera does not evaluate");
  const parts = node.children.map((part) => lowering.lower(part));
  let result: Code | undefined;
  for (let index = parts.length - 2; index > 0; index -= 2) {
    // Julia evaluates the operand that two comparisons share before the one on its left.
    const operands = [parts[index], parts[index + 1], parts[index - 1]] as Code[];
    const test = lowering.apply(node, operands, (meter, [operator, ...values]) =>
      call(meter, operator as JuliaValue, values.reverse()),
    );
    const choose = (value: JuliaValue): number | undefined | Hole => {
      const arm = armFor(value);
      return arm === 1 ? undefined : arm;
    };
    result = result && test.kind !== "unknown" ? { kind: "branch", span: node, test, choose, arms: [result] } : test;
  }
  return result as Code;
}
