// Which names generated Julia code can use, for variables and for symbols.
import { isIdentifier } from "../syntax/lexer";
import { isBoolWord, KEYWORDS } from "../syntax/words";
import { HELPERS } from "./helpers";

/** The globals that generated code may refer to, which no variable may hide, and names that Julia treats specially. */
const USED_NAMES = `abs AbstractDict AbstractString all any Any argmax argmin Base Bool ceil Char collect copy Dict
  div endswith enumerate error first Float64 floor foldl get haskey identity in Inf Int intersect isa isnothing
  Iterators join keys last length lowercase max mergewith min mod NamedTuple NaN nothing Nothing occursin pairs parse
  repeat replace reverse round Set setdiff Some something sort split sqrt startswith string String strip sum Symbol
  union Union unique uppercase values Vector where zip ccall cglobal eval include`.split(/\s+/);

export const RESERVED_NAMES: readonly string[] = [...KEYWORDS, "true", "false", ...Object.keys(HELPERS), ...USED_NAMES];

export function legalName(wanted: string): string {
  // Julia takes two names that have the same normal form for one.
  const name = wanted.normalize("NFKC").replace(/[^\p{L}\p{Nd}_]/gu, "_");
  if (!isIdentifier(name)) return `x${name.replace(/\W/g, "_")}`;
  // Julia lets a name of underscores alone be assigned to, but not read.
  if (/^_*$/.test(name)) return "each";
  return RESERVED_NAMES.includes(name) ? `${name}_` : name;
}

/**
 * Whether a symbol can be written `:name`, and so a field `name = …`. Only ASCII can: Julia normalises other names, so
 * that `:µ` is not the symbol with that text.
 */
export const isPlainName = (name: string): boolean =>
  /^_*[a-z\d]\w*$/i.test(name) && !/^\d/.test(name) && !isBoolWord(name) && !KEYWORDS.has(name);
