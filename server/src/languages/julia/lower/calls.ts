// Lowers calls, which include operators, broadcasts and chains of comparisons.
import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { type Keywords, NO_KEYWORDS } from "../builtins/arguments";
import { broadcast } from "../builtins/broadcast";
import { builtin, call } from "../builtins/call";
import { isOneOf } from "../syntax/kinds";
import { type Node, unwrapped } from "../syntax/node";
import { words } from "../syntax/words";
import { mustNotOverloadOn } from "../values/overloads";
import { type JuliaType, typeNamed } from "../values/type";
import { COLON, type JuliaValue, type NamedTuple, pair, type Partial, typeOf } from "../values/value";
import { lowerFields, namedField } from "./collections";
import { withoutEffects } from "./effects";
import { lowerGenerator, lowerLambda, tentatively } from "./loops";
import type { Code, Lowering } from "./lowering";
import { lowerNew } from "./structs";
import { armFor, gathering, type PartialDescription, type Parts, type Values } from "./operations";

/** These functions run a generator to its end, so that a failure in it is certain. */
const CONSUMERS = words("sum prod collect join maximum minimum extrema count");

export const pairOf = (node: Node, operands: readonly Operand<JuliaValue>[]): Code => ({
  kind: "apply",
  span: node,
  operands,
  operation: gathering(
    node.end - node.start,
    (_meter, sides) => {
      for (const side of sides) mustNotOverloadOn(side, "Pair");
      return pair(sides[0] as JuliaValue, sides[1] as JuliaValue);
    },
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
  const callee = lowerNew(lowering, node.at(0)) ?? lowering.lower(node.at(0));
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
  const consumes = name === undefined ? known?.kind === "type" : CONSUMERS.has(name);
  const isFused = (part: Node): boolean => node.kind === "dot-call" && unwrapped(part).kind === "dot-call";
  // Julia runs a fused broadcast after all the operands, and a keyword's value where it is written.
  const early = Math.min(positional.find(isFused)?.end ?? Infinity, named[0]?.end ?? Infinity);
  const operands = positional.map((part) => {
    if (part.kind === "generator") return lowerGenerator(lowering, part, consumes);
    if (part.kind === "...")
      return part.start < early
        ? lowering.operand(part)
        : { ...lowering.operand(part), source: withoutEffects(lowering, part, lowering.lower(part.at(0))) };
    const code = part.start < early ? lowering.lower(part) : withoutEffects(lowering, part, lowering.lower(part));
    return isFused(part) ? tentatively(lowering, part, code) : code;
  });
  if (block) operands.unshift(lowerLambda(lowering, block, block.at(1), block.at(2)));

  if (node.kind === "call" && named.length === 0 && name === undefined && known?.kind !== "lambda")
    return constructionOf(whole, [callee, ...operands]);

  const exponent =
    name === "^" && positional.length === 2 ? lowering.lowered(unwrapped(positional[1] as Node)) : undefined;
  // Julia treats an exponent that is written as an integer apart: `2^-1` is 0.5.
  const isLiteralPower =
    exponent?.code.kind === "literal" &&
    unwrapped(positional[1] as Node).kind === "number" &&
    typeOf(exponent.code.value).name === "Int64";
  const { codes: keywords, gather } = lowerKeywords(lowering, node, named);
  return lowering.apply(whole, [callee, ...operands, ...keywords], (meter, [called, ...rest]) => {
    const values = rest.slice(0, rest.length - keywords.length);
    const target = isLiteralPower ? builtin("literal^") : (called as JuliaValue);
    const options = keywords.length > 0 ? gather(rest.slice(values.length)) : NO_KEYWORDS;
    return node.kind === "dot-call" ? broadcast(meter, target, values, options) : call(meter, target, values, options);
  });
}

const keywordsOf = (names: readonly string[], items: Values): Keywords =>
  new Map(names.map((name, index) => [name, items[index] as JuliaValue]));

/** Keywords that are all written out need no named tuple, which could not hold a function. */
function lowerKeywords(
  lowering: Lowering,
  call: Node,
  entries: readonly Node[],
): { codes: Code[]; gather: (values: Values) => Keywords } {
  const fields = entries.flatMap((entry) => namedField(entry) ?? []);
  const names = fields.map(({ name }) => name);
  const isLast =
    call.kind === "call" &&
    call.children.every((part) => part.start < (entries[0]?.start ?? 0) || isOneOf(part.kind, "=", "parameters"));
  const inPlace = (node: Node, code: Code): Code => (isLast ? code : withoutEffects(lowering, node, code));
  if (new Set(names).size === entries.length)
    return {
      codes: fields.map(({ value }) => inPlace(value, lowering.lower(value))),
      gather: (values) => keywordsOf(names, values),
    };
  const gather = ([all]: Values): Keywords => keywordsOf((all as NamedTuple).names, (all as NamedTuple).items);
  return { codes: [inPlace(call, lowerFields(lowering, call, entries))], gather };
}

/** `a < b < c` is `a < b && b < c`. */
export function lowerComparison(lowering: Lowering, node: Node): Code {
  if (node.children.some(({ kind }) => kind === "dotted"))
    return lowering.opaque(node, "is a broadcast chain of comparisons, which Litera does not evaluate");
  // An operand that two comparisons share is evaluated twice here.
  const parts = node.children.map((part) => withoutEffects(lowering, part, lowering.lower(part)));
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
