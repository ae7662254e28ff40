// Base's functions that only read their arguments, so that giving them a constant does not make it unknown.
import { BUILT_INS, CURRIED } from "../builtins/names";
import { isOneOf } from "../syntax/kinds";
import type { Node } from "../syntax/node";
import { words } from "../syntax/words";
import { ancestor } from "../values/type";
import type { Signature } from "./summary";

/** Base's functions that change nothing, and whose results hold no part of their arguments. */
const INSPECTORS =
  words(`length isempty haskey in ∈ ∉ ∋ issubset ⊆ == != ≠ < <= ≤ > >= ≥ isequal size ndims eachindex axes
  firstindex lastindex join string repr print println show display typeof eltype keytype valtype sizeof isa allunique
  issorted argmax argmin hash mean`);
/** Those whose results may hold their arguments' items, but never the arguments themselves. */
const COPIERS =
  words(`first last only sum prod maximum minimum extrema collect copy deepcopy similar sort sortperm reverse unique keys
  enumerate zip Set Dict Tuple merge union ∪ intersect ∩ setdiff repeat cumsum diff any all count findfirst
  findlast findall map filter foreach`);
/** Those that read their first argument, but may hand back another whole. */
const LOOKUPS = words("get getindex getkey");
/** Those that give a view, which is safe only in the hands of another reader. */
const VIEWERS = words("values pairs");
const SCALARS = ["Number", "AbstractString", "AbstractChar", "Symbol", "Type", "Function", "Missing", "Nothing"];

/**
 * The depth (see `Exposure`) of the argument at `index` of `count`, given the depth at which the call's result is used.
 */
export function depthOfArgument(callee: string, index: number, count: number, result: number): number {
  const builtin = BUILT_INS.get(callee);
  // `in(xs)` is a function that keeps `xs`.
  if (count === 1 && builtin?.kind === "builtin" && (CURRIED.has(builtin.name) || builtin.name === "∋")) return 0;
  if (INSPECTORS.has(callee)) return Infinity;
  if (VIEWERS.has(callee)) return Math.min(result, 1);
  const isArithmetic = count === 2 && /^[-+*/]$/.test(callee);
  return COPIERS.has(callee) || isArithmetic || (index === 0 && LOOKUPS.has(callee)) ? 1 : 0;
}

/** Whether a method that the code adds to a reader could be given a constant collection, and then keep or change it. */
export function mayTakeCollection(reader: string, { heads }: Signature): boolean {
  const mayBeCollection = (head: string): boolean => {
    const type = BUILT_INS.get(head);
    return type?.kind === "type" && !SCALARS.some((scalar) => ancestor(type, scalar));
  };
  return !INSPECTORS.has(reader) && (LOOKUPS.has(reader) ? heads.slice(0, 1) : heads).some(mayBeCollection);
}

/** Whether an index certainly picks one item, and not a slice. */
export const picksOne = (brackets: Node): boolean =>
  brackets.kind === "vector" &&
  brackets.children.every(({ kind }) => isOneOf(kind, "number", "string", "quote", "char"));
