import { bracketed, type Doc, lineComment, type Style } from "../../../convert/layout";

export const STYLE: Style = { indent: 4, comment: lineComment("#"), trailingSeparator: true };

/** How tightly code holds together, loosest first. A range counts as loose, as its colon is easily misread. */
export const LEVEL = {
  conditional: 0,
  pair: 1,
  range: 2,
  or: 3,
  and: 4,
  comparison: 5,
  sum: 6,
  product: 7,
  unary: 8,
  power: 9,
  atom: 10,
} as const;

export interface Code {
  readonly doc: Doc;
  readonly level: number;
  /** Its Julia type, where that is certain enough to tell that a vector would not convert it. */
  readonly type?: string;
}

export const atom = (doc: Doc, type?: string): Code => ({ doc, level: LEVEL.atom, type });

export const operand = ({ doc, level }: Code, least: number): Doc => (level < least ? ["(", doc, ")"] : doc);

export function call(name: string, ...operands: readonly (Code | string)[]): Code {
  const docs = operands.map((code) => (typeof code === "string" ? code : code.doc));
  if (docs.length === 1) return atom([name, "(", docs, ")"]);
  return atom(bracketed([`${name}(`, ",", ")"], { entries: [] }, docs, STYLE));
}

/** Functions that a compiled literal defines for itself, where Julia has no one form for what the dialect does. */
export const HELPERS = {
  dig: "dig(x, path...) = foldl((at, key) -> isnothing(at) ? at : get(at, key, nothing), path; init = x)",
  plus: "plus(a, b) = a isa AbstractString ? a * b : a + b",
  isin: "isin(x, c) = c isa AbstractString ? occursin(x, c) : c isa AbstractDict ? haskey(c, x) : x in c",
  eachentry: "eachentry(c) = c isa NamedTuple ? pairs(c) : c",
} as const;

/** Every name that generated code may refer to, so that no variable hides one. */
export const USED_NAMES = `${Object.keys(HELPERS).join(" ")} abs AbstractDict AbstractString Any argmax argmin Base Bool
  ceil Char collect Dict div enumerate false first Float64 floor foldl get haskey identity in Inf Int intersect isa
  isnothing Iterators join keys last length lowercase max min mod NamedTuple NaN nothing Nothing occursin pairs repeat
  replace reverse round Set setdiff Some something sort split sqrt string String strip sum Symbol true union unique
  uppercase values Vector where zip ccall cglobal eval include`.split(/\s+/);
