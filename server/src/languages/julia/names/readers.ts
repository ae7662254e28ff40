import { descendants, dottedPath, isName, type Node, plainBytes, unwrapped } from "../syntax/node";
import { toText } from "../syntax/bytes";
import { words } from "../syntax/operators";
import { BUILT_INS } from "../builtins/names";
import type { Signature } from "./summary";

/** Base's functions that change nothing, and whose results hold no part of their arguments. */
const INSPECTORS =
  words(`length isempty haskey in ∈ ∉ ∋ issubset ⊆ == != ≠ < <= ≤ > >= ≥ isequal size ndims eachindex axes
  firstindex lastindex join string repr print println show display typeof eltype keytype valtype sizeof isa allunique
  issorted argmax argmin hash`);
/** Those whose results may hold their arguments' items, but never the arguments themselves. */
const COPIERS = words(`first last only sum prod maximum minimum extrema collect copy sort sortperm reverse unique keys
  enumerate zip Set Dict Tuple merge union ∪ intersect ∩ setdiff repeat cumsum diff any all count findfirst
  findlast findall map filter foreach`);
/** Those that read their first argument, but may hand back another whole. */
const LOOKUPS = words("get getindex getkey");
/** Those that give a view, which is safe only in the hands of another reader. */
const VIEWERS = words("values pairs");

/** The depth to which a call keeps its argument at `index` to itself, given that of its result. */
export function depthOfArgument(callee: string, index: number, count: number, result: number): number {
  if (INSPECTORS.has(callee)) return Infinity;
  if (VIEWERS.has(callee)) return Math.min(result, 1);
  const isArithmetic = count === 2 && /^[-+*/]$/.test(callee);
  return COPIERS.has(callee) || isArithmetic || (index === 0 && LOOKUPS.has(callee)) ? 1 : 0;
}

/** Whether an index certainly picks one item, and not a slice. */
export const picksOne = (brackets: Node): boolean =>
  brackets.kind === "vector" && brackets.children.every(({ kind }) => /^(number|string|quote|char)$/.test(kind));

/** The types that a method takes, if all that it names are Base's. A method for other types changes no constant. */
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
  return types.map((written) => {
    const type = written && (bounds.get(written.text) ?? written);
    const head = type?.kind === "curly" ? type.at(0) : type;
    return head?.kind === "name" && !bounds.has(head.text) && !/^(Union|Vararg|NTuple)$/.test(head.text)
      ? head.text
      : "Any";
  });
}

/** The path that an argument of `include` spells out. */
export function includedPath(written: Node): string | undefined {
  const node = unwrapped(written);
  if (node.kind === "macro-call" && isName(node.at(0), "__DIR__")) return ".";
  if (node.kind === "string") {
    const pieces = node.children.map((part) => (part.kind === "text" ? toText(part.text) : includedPath(part)));
    return pieces.includes(undefined) ? undefined : pieces.join("");
  }
  if (node.kind !== "call" || dottedPath(node.at(0))?.at(-1) !== "joinpath") return undefined;
  const parts = node.children.slice(1).map(includedPath);
  return parts.includes(undefined) ? undefined : parts.join("/");
}

/** The Julia files that a statement names, for when it includes them in a loop. */
export const namedFiles = (statement: Node): string[] =>
  [...descendants(statement)].flatMap((node) => toText(plainBytes(node) ?? "")?.match(/^[^\n]+\.jl$/) ?? []);
