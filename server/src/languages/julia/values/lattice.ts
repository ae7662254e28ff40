// Relations between types: subtyping, unions, joins and promotion.
import type { Meter } from "./meter";
import { matches } from "./matching";
import { mustNotOverload } from "./overloads";
import { unknown, unmodelled } from "./stop";
import {
  ancestor,
  ANY,
  BOTTOM,
  declaredBound,
  FAMILIES,
  FREE,
  Free,
  generic,
  isAbstract,
  isConcrete,
  JuliaType,
  OPAQUE,
  type Parameter,
  supertype,
  tupleType,
  typeNamed,
} from "./type";
import { parameterText } from "./type-text";
import { inPrintedOrder } from "./union-order";

export function sameParameter(a: Parameter, b: Parameter): boolean {
  if (!(a instanceof JuliaType)) return !(a instanceof Free) && parameterText(a) === parameterText(b);
  if (a.is(b)) return true;
  return (
    b instanceof JuliaType &&
    (a.hasOtherSpellings || b.hasOtherSpellings) &&
    unmodelled("a type with several spellings")
  );
}

const unknownSupertype = ({ text }: JuliaType): never =>
  unknown(`depends on the supertypes of \`${text}\`, which Litera does not know`);

/** The ancestor of `a` that has the name of `b`. It gives up if that may be among those that are not known. */
export function ancestorLike(a: JuliaType, b: JuliaType): JuliaType | undefined {
  if (a === OPAQUE || b === OPAQUE) return unknown("depends on a type that Litera does not know");
  const found = ancestor(a, b.name);
  return found || !a.own || !isAbstract(b) || !ancestor(a, OPAQUE.name) ? found : unknownSupertype(a);
}

/** A tuple type's fixed fields, and the type of any number more. */
export function tupleFields(type: JuliaType): [readonly JuliaType[], JuliaType | undefined] {
  const fields = type.parameters as JuliaType[];
  const last = fields.at(-1);
  return last?.name === "Vararg" ? [fields.slice(0, -1), last.at(0)] : [fields, undefined];
}

export function isSubtype(meter: Meter, a: JuliaType, b: JuliaType): boolean {
  if (b === ANY || (a.is(b) && a !== OPAQUE)) return true;
  meter.scan(a.size + b.size);
  if (a.variables.length + b.variables.length > 0) return unmodelled("a type variable in this place");
  if (a.name === "Union") return a.members.every((member) => isSubtype(meter, member, b));
  if (a.name === "where" || b.name === "where") return matches(meter, a, b);
  if (b.name === "Union") {
    if (b.members.some((member) => isSubtype(meter, a, member))) return true;
    if (a.name !== "Tuple" || !a.text.includes("Union")) return false;
    // Each choice for a field that is a union may fit another member.
    const fields = a.parameters as JuliaType[];
    const at = fields.findIndex(({ name }) => name === "Union");
    const choices = fields[at]?.members ?? unmodelled("a union of tuple types");
    meter.spend(choices.length * fields.length);
    return choices.every((choice) => isSubtype(meter, tupleType(fields.with(at, choice)), b));
  }
  if (a.name === "Type" && !a.isOpen && b.name !== "Type") return unmodelled("a type of types");
  const parent = ancestorLike(a, b);
  if (!parent) return false;
  if (b.name === "Tuple") {
    const [[fields, more], [wanted, rest]] = [tupleFields(a), tupleFields(b)];
    if (fields.length < wanted.length || (more && !(rest && isSubtype(meter, more, rest)))) return false;
    return fields.every((field, index) => isSubtype(meter, field, wanted[index] ?? rest ?? BOTTOM));
  }
  return b.parameters.every((wanted, index) => {
    const given = parent.parameters[index] as Parameter;
    if (!(wanted instanceof Free)) return sameParameter(wanted, given);
    const upper = given instanceof Free ? (given.bound ?? declaredBound(parent, index)) : given;
    return !wanted.bound || (upper instanceof JuliaType && isSubtype(meter, upper, wanted.bound));
  });
}

export function union(meter: Meter, types: readonly JuliaType[]): JuliaType {
  // Julia does not compare a member that holds a variable with the others.
  const covers = (a: JuliaType, b: JuliaType): boolean =>
    a.variables.length + b.variables.length > 0 ? a === b || a === ANY : isSubtype(meter, b, a);
  let kept: JuliaType[] = [];
  for (const member of types.flatMap((type) => type.members)) {
    meter.scan(32 * kept.length);
    if (kept.some((other) => covers(other, member))) continue;
    kept = [...kept.filter((other) => !covers(member, other)), member];
  }
  const tuples = kept.filter(({ name }) => name === "Tuple");
  if (tuples.length > 1 && tuples.some(({ text }) => /Vararg|Union/.test(text))) unmodelled("a union of tuple types");
  return kept.length === 1 ? (kept[0] as JuliaType) : new JuliaType("Union", inPrintedOrder(kept));
}

/** `typejoin`: the nearest common ancestor. */
export function typejoin(meter: Meter, a: JuliaType, b: JuliaType): JuliaType {
  if (isSubtype(meter, a, b)) return b;
  if (isSubtype(meter, b, a)) return a;
  if (a.name === "Union" || b.name === "Union")
    return [...a.members, ...b.members].reduce((a, b) => typejoin(meter, a, b));
  if (a.name === "Tuple" && b.name === "Tuple") return joinTuples(meter, a, b);
  if (a.name === "where" || b.name === "where") return unmodelled("the join of a type with `where`");
  for (const type of [a, b])
    if (ancestor(type, OPAQUE.name) || (type.own?.form === "data" && type.label !== "OrderedDict"))
      unknownSupertype(type);
  for (let upper = b; upper !== ANY; upper = supertype(upper)) {
    const other = ancestor(a, upper.name);
    if (!other) continue;
    if (other.parameters.length === 0) return other;
    const kept = (parameter: Parameter, index: number): Parameter =>
      sameParameter(parameter, upper.parameters[index] as Parameter) ? parameter : FREE;
    const joined = upper.with(other.parameters.map(kept));
    return upper.own && joined.text.includes(" where ") ? unmodelled("the join of these types") : joined;
  }
  return ANY;
}

function joinTuples(meter: Meter, a: JuliaType, b: JuliaType): JuliaType {
  const [[left, leftRest], [right, rightRest]] = [tupleFields(a), tupleFields(b)];
  const shared = Math.min(left.length, right.length);
  const fields = left.slice(0, shared).map((field, index) => typejoin(meter, field, right[index] as JuliaType));
  const tail = [...left.slice(shared), ...right.slice(shared), leftRest ?? [], rightRest ?? []].flat();
  return tupleType(
    tail.length > 0
      ? [
          ...fields,
          generic(
            "Vararg",
            tail.reduce((a, b) => typejoin(meter, a, b)),
          ),
        ]
      : fields,
  );
}

export const isAbsence = (type: JuliaType): boolean => type.name === "Nothing" || type.name === "Missing";

export const withoutAbsence = (meter: Meter, type: JuliaType): JuliaType =>
  type.members.some(isAbsence)
    ? union(
        meter,
        type.members.filter((member) => !isAbsence(member)),
      )
    : type;

/** `promote_typejoin`: as `typejoin`, but `nothing` and `missing` give a union. */
export function widen(meter: Meter, a: JuliaType, b: JuliaType): JuliaType {
  return isSubtype(meter, b, a)
    ? a
    : union(meter, [a, b, typejoin(meter, withoutAbsence(meter, a), withoutAbsence(meter, b))]);
}

export const isNumberType = (type: JuliaType): boolean => !type.own && ancestor(type, "Number") !== undefined;
export const isFloatType = (type: JuliaType): boolean => /^Float\d/.test(type.name);
export const isIntegerType = (type: JuliaType): boolean => /^(Bool|U?Int\d+|BigInt)$/.test(type.name);

/** `promote_type`: what a vector literal converts its items to. */
export function promoteType(meter: Meter, a: JuliaType, b: JuliaType): JuliaType {
  if (a.is(b) || b.is(BOTTOM)) return a;
  if (a.is(BOTTOM)) return b;
  if (a === ANY || b === ANY) return ANY;
  for (const type of [a, b]) mustNotOverload(type, "promote_rule", "promote_type");
  const absent = [...a.members, ...b.members].filter(isAbsence);
  if (absent.length > 0)
    return union(meter, [...absent, promoteType(meter, withoutAbsence(meter, a), withoutAbsence(meter, b))]);
  if (isNumberType(a) && isNumberType(b)) return promoteNumbers(a, b);
  if (a.name === "Union" || b.name === "Union") return unmodelled("promotion of a union");
  if (ancestor(a, "AbstractRange") && ancestor(b, "AbstractRange")) return promoteRanges(a, b);
  if (a.name !== b.name || a.isOpen || b.isOpen) return typejoin(meter, a, b);
  if (a.name === "Pair")
    return generic("Pair", promoteType(meter, a.at(0), b.at(0)), promoteType(meter, a.at(1), b.at(1)));
  if (a.name === "Some") return unmodelled("promotion of `Some`");
  if (a.name !== "Array" || a.parameters[1] !== b.parameters[1]) return typejoin(meter, a, b);
  const element = promoteType(meter, a.at(0), b.at(0));
  return element.is(a.at(0)) ? a : element.is(b.at(0)) ? b : typejoin(meter, a, b);
}

function promoteRanges(a: JuliaType, b: JuliaType): JuliaType {
  const [plain, other] = a.name === "UnitRange" ? [a, b] : [b, a];
  const widens = plain.text === "UnitRange{Int64}" && other.text === "StepRange{Int64, Int64}";
  return widens ? other : unmodelled("promotion of different ranges");
}

const BITS = new Map([...FAMILIES.keys()].map((name) => [name, Number(name.replace(/\D+/, ""))]))
  .set("Bool", 1)
  .set("BigInt", Infinity);

export const bitsOf = (type: JuliaType): number => BITS.get(type.name) ?? 0;

function promoteNumbers(a: JuliaType, b: JuliaType): JuliaType {
  if (a.is(b)) return a;
  if (!isConcrete(a) || !isConcrete(b)) return unmodelled("promotion of an abstract number type");
  const part = (type: JuliaType, name: string): JuliaType => (type.name === name ? type.at(0) : type);
  const either = (name: string): boolean => a.name === name || b.name === name;
  if (either("Complex")) return generic("Complex", promoteNumbers(part(a, "Complex"), part(b, "Complex")));
  if (either("Irrational")) {
    const other = a.name === "Irrational" ? b : a;
    const float = typeNamed("Float64");
    return isFloatType(other) ? other : other.name === "Irrational" ? float : promoteNumbers(float, other);
  }
  if (either("Rational")) {
    const inner = promoteNumbers(part(a, "Rational"), part(b, "Rational"));
    return isIntegerType(inner) ? generic("Rational", inner) : inner;
  }
  if (either("BigFloat") || isFloatType(a) !== isFloatType(b)) {
    return either("BigInt") || either("BigFloat") ? typeNamed("BigFloat") : isFloatType(a) ? a : b;
  }
  if (bitsOf(a) !== bitsOf(b)) return bitsOf(a) > bitsOf(b) ? a : b;
  return a.name.startsWith("U") ? a : b;
}
