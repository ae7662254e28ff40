// The order in which Julia prints the members of a union. Where that is not certain, the union is unknown.
import { unknown } from "./stop";
import { ancestor, isAbstract, isConcrete, isSingleton, JuliaType, UNION_KIND } from "./type";
import { aliasOf } from "./type-text";

const PLAIN_BITS = /^(Bool|U?Int\d+|Float\d+|Char|Ptr)$/;
const HOLDERS =
  /^(Tuple|Pair|Complex|Rational|Some|VecElement|UnitRange|StepRange|StepRangeLen|Base\.(OneTo|TwicePrecision))$/;
const IN_CORE =
  /^(Any|Nothing|Symbol|String|Abstract(String|Char|Float|Array)|DenseArray|Array|Number|Real|Integer|Signed|Unsigned|Bool|U?Int\d+|Float\d+|Char|Tuple|NamedTuple|Pair|Function|DataType|UnionAll|Type|Ref|Ptr|Expr|Module|IO|Exception|VecElement)$/;
const COMPARED_PARAMETERS = 3;

const enum Rank {
  singleton,
  bits,
  other,
  open,
  variable,
}

const unsure = (): never => unknown("is a union whose members Julia may print in another order");

/** Whether its values hold no references. Undefined if that is not known. */
export function isBits(type: JuliaType): boolean | undefined {
  if (!isConcrete(type)) return false;
  if (type.own) return type.own.isBits;
  if (type.name === "NamedTuple") return isBits(type.at(1));
  if (!HOLDERS.test(type.name)) return PLAIN_BITS.test(type.name) || isSingleton(type);
  const parts = (type.parameters as JuliaType[]).map(isBits);
  return parts.includes(false) ? false : parts.includes(undefined) ? undefined : true;
}

/** The lowest and the highest rank that a member may have. */
function ranksOf(type: JuliaType): [Rank, Rank] {
  if (type.name === "TypeVar") return [Rank.variable, Rank.variable];
  const bits = type.variables.length > 0 ? false : isBits(type);
  const rank = type.isOpen
    ? Rank.open
    : type.variables.length === 0 && isSingleton(type)
      ? Rank.singleton
      : bits
        ? Rank.bits
        : Rank.other;
  return bits === undefined ? [Rank.singleton, Rank.other] : [rank, rank];
}

function nameKey(type: JuliaType): string {
  if (type === UNION_KIND) return "Core Union 0 ";
  if (type.name === "where") return nameKey(type.at(1));
  const { name, own, parameters } = type;
  const spelling = own?.spelling ?? (IN_CORE.test(name) ? ["Core", name] : ["Base", ...name.split(".")].slice(-2));
  const inner = parameters
    .slice(0, COMPARED_PARAMETERS)
    .map((each) => (each instanceof JuliaType ? nameKey(each) : ""));
  return `${spelling.join(" ")} ${parameters.length} ${inner.join("")}`;
}

/** Julia sorts them by rank, and then by module and name. */
function sorted(members: readonly JuliaType[]): JuliaType[] {
  const keyed = members.map((type) => ({ type, ranks: ranksOf(type), name: nameKey(type) }));
  keyed.sort((a, b) => a.ranks[1] - b.ranks[1] || (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  keyed.forEach((first, index) => {
    const next = keyed[index + 1];
    // The order must hold even if the first has its highest rank, and the next its lowest.
    if (
      next &&
      (first.ranks[1] - next.ranks[0] ||
        (first.name < next.name || (!first.type.hasOtherSpellings && first.name === next.name) ? -1 : 1)) > 0
    )
      unsure();
  });
  return keyed.map(({ type }) => type);
}

const isComplexAlias = ({ text }: JuliaType): boolean => /^ComplexF\d+$/.test(text);

/** A member that one of Base's aliases picks out, as `Vector{T}` does, is printed after the others. */
export function inPrintedOrder(members: readonly JuliaType[]): JuliaType[] {
  const all = sorted(members);
  if (all.some(({ variables }) => variables.length > 0)) return all;
  const [arrays, complexes] = [all.filter(aliasOf), all.filter(isComplexAlias).reverse()];
  const [first] = arrays;
  const last = (aliased: JuliaType[]): JuliaType[] => [...all.filter((each) => !aliased.includes(each)), ...aliased];
  if (!first)
    return complexes.length > 1 && complexes.some(({ text }) => text === "ComplexF16") ? unsure() : last(complexes);
  const mayOverlap = (other: JuliaType): boolean =>
    isAbstract(first) ? ancestor(other, "AbstractArray") !== undefined : /^(Abstract|Dense)?Array$/.test(other.name);
  const rivals = all.filter((other) => other !== first && (mayOverlap(other) || aliasOf(other)));
  if (complexes.length > 0 || rivals.some((other) => aliasOf(other) !== aliasOf(first))) return unsure();
  return rivals.length === 0 ? last(arrays) : all;
}
