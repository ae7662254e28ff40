// Julia's types as data, and the part of Base's type hierarchy that Litera knows.
import { unmodelled } from "./stop";
import { typeText } from "./type-text";
import type { Callable, JuliaValue } from "./value";

/** A parameter left open, as both are in `Dict`, or only bounded, as in `Vector{<:Real}`. */
export class Free {
  constructor(readonly bound?: JuliaType) {}
}

/** A value as a parameter: the 1 of `Val{1}`, or a named tuple's names. */
export interface Fixed {
  readonly text: string;
  readonly value: JuliaValue;
}

/** A number is an array's rank. */
export type Parameter = JuliaType | Free | Fixed | number;

const NO_VARIABLES: readonly JuliaType[] = [];

/**
 * A `Union` has its members as parameters. The last parameter of a `Tuple` may be a `Vararg`. A `TypeVar` has its
 * upper bound, and a `where` has its variable and its body.
 */
export class JuliaType {
  readonly kind = "type";
  readonly size: number;
  readonly depth: number;
  /** Its text does not identify it: a union of tuples may equal a tuple of unions, and a variable may be renamed. */
  readonly hasOtherSpellings: boolean;
  /** The type variables in it that no `where` in it binds. */
  readonly variables: readonly JuliaType[];
  /** It is one of the program's own types, or is made of one. */
  readonly hasOwn: boolean;
  #text: string | undefined;

  constructor(
    readonly name: string,
    readonly parameters: readonly Parameter[] = [],
    readonly own?: OwnType,
    /** What it prints as. The name of an own type is only a key, so that it is never taken for one of Base's. */
    readonly label = own?.label ?? name,
  ) {
    let [size, depth] = [0, 0];
    let variables = name === "TypeVar" ? [this] : NO_VARIABLES;
    this.hasOwn = own !== undefined;
    this.hasOtherSpellings =
      name === "TypeVar" || (name === "Union" && this.members.filter((member) => member.name === "Tuple").length > 1);
    for (const parameter of parameters) {
      const inner = parameter instanceof Free ? parameter.bound : parameter;
      size += inner instanceof JuliaType ? inner.size : typeof inner === "object" ? inner.text.length : 0;
      if (!(inner instanceof JuliaType)) continue;
      depth = Math.max(depth, inner.depth + 1);
      this.hasOtherSpellings ||= inner.hasOtherSpellings;
      this.hasOwn ||= inner.hasOwn;
      if (inner.variables.length > 0) variables = [...new Set([...variables, ...inner.variables])];
    }
    this.variables = name === "where" ? variables.filter((variable) => variable !== parameters[0]) : variables;
    this.size = size + 8;
    this.depth = depth;
    // Printing recurses into the parameters. Caching the text at every 32nd level keeps that recursion shallow.
    if (depth % 32 === 31 && size < 100_000) this.#text = typeText(this);
  }

  get text(): string {
    return (this.#text ??= typeText(this));
  }

  is(other: Parameter | undefined): boolean {
    if (this === other) return true;
    const isAlike = other instanceof JuliaType && this.name === other.name && this.text === other.text;
    return isAlike && this.variables.length === 0 && other.variables.length === 0;
  }

  with(parameters: readonly Parameter[]): JuliaType {
    return new JuliaType(this.name, parameters, this.own);
  }

  /** A parameter that must be a type. */
  at(index: number): JuliaType {
    const parameter = this.parameters[index];
    return parameter instanceof JuliaType ? parameter : unmodelled(`the incomplete type \`${this.text}\``);
  }

  /** Julia's `UnionAll`. */
  get isOpen(): boolean {
    return this.name === "where" || this.parameters.some((parameter) => parameter instanceof Free);
  }

  /** Whether it is only of use in spelling out another type: a bare `Union`, a `Vararg`, a bound, a variable. */
  get isFragment(): boolean {
    return /^(Union\{…\}|NTuple|Vararg|<:)$/.test(this.name) || this.variables.length > 0;
  }

  get members(): readonly JuliaType[] {
    return this.name === "Union" ? (this.parameters as JuliaType[]) : [this];
  }
}

/** A named type, with its parameters still open. */
export interface Family {
  readonly variables: readonly string[];
  readonly isAbstract: boolean;
  readonly parent: string;
  /** The parent's parameters, from this one's. */
  readonly inherit: (own: readonly Parameter[]) => Parameter[];
}

/** A type that the program defines, or one of the few that Litera knows from packages. */
export interface OwnType {
  readonly form: "abstract" | "struct" | "mutable" | "enum" | "data";
  readonly label: string;
  /** Its name as it is written, and that of its module. */
  readonly spelling: readonly [module: string, name: string];
  readonly variables: readonly JuliaType[];
  readonly fieldNames: readonly string[];
  /** Those of a mutable struct that cannot be assigned. */
  readonly constantFields?: readonly string[];
  /** Whether its values hold no references. Undefined if its definition alone does not tell. */
  readonly isBits: boolean | undefined;
  /** Those of an enum. */
  readonly instances?: readonly JuliaValue[];
  readonly parentOf: (parameters: readonly Parameter[]) => JuliaType;
  /** Why one of Base's functions may not treat it as it does any other type, if that is so. Completes "This …". */
  readonly overloadOf: (name: string) => string | undefined;
  /** The program gives it methods of functions such as `getindex`, so that even reading a value may change that. */
  readonly isVolatile?: () => boolean;
  /** Julia may print its values otherwise than by their fields. */
  readonly hasOwnShow?: () => boolean;
  /** Calls the type, or one of its values. */
  readonly call: (callee: JuliaValue) => Callable;
}

export const FREE = new Free();
export const FAMILIES = new Map<string, Family>();
const named = new Map<string, JuliaType>();

/** Declares the subtypes of `parent`. `*AbstractSet,T` declares an abstract type with one variable, `T`. */
function declare(parent: string, declarations: string, inherit: Family["inherit"] = () => []): void {
  for (const declaration of declarations.split(" ")) {
    const [name = "", ...variables] = declaration.replace("*", "").split(",");
    FAMILIES.set(name, { variables, isAbstract: declaration.startsWith("*"), parent, inherit });
    named.set(
      name,
      new JuliaType(
        name,
        variables.map(() => FREE),
      ),
    );
  }
}

/** The type of this name, with any parameters open. */
export const typeNamed = (name: string): JuliaType => named.get(name) as JuliaType;

const first = (own: readonly Parameter[]): Parameter[] => own.slice(0, 1);
const same = (own: readonly Parameter[]): Parameter[] => own.slice(0, 2);

declare("Any", "*Any *Number *AbstractString *AbstractChar *Function *Type,T *Ref,T *AbstractPattern *Exception");
declare("Any", "*AbstractArray,T,N *AbstractDict,K,V *AbstractSet,T Nothing Missing Symbol VersionNumber Tuple");
declare("Any", "Pair,A,B NamedTuple,names,T Val,x Some,T RoundingMode,T Base.TwicePrecision,T UndefInitializer");
declare("Function", "Colon");
declare("Any", "Expr Module *IO *Enum,T");
declare("Any", "VecElement,T *Base.Order.Ordering");
declare("Base.Order.Ordering", "Base.Order.ForwardOrdering Base.Order.ReverseOrdering,Fwd");
declare("Number", "*Real Complex,T");
declare("Real", "*Integer *AbstractFloat *AbstractIrrational Rational,T");
declare("AbstractIrrational", "Irrational,sym");
declare("Integer", "Bool *Signed *Unsigned");
declare("Signed", "Int8 Int16 Int32 Int64 Int128 BigInt");
declare("Unsigned", "UInt8 UInt16 UInt32 UInt64 UInt128");
declare("AbstractFloat", "Float16 Float32 Float64 BigFloat");
declare("AbstractString", "String SubString,T");
declare("AbstractChar", "Char");
declare("AbstractPattern", "Regex");
declare("Type", "DataType UnionAll", () => [FREE]);
declare("Ref", "Base.RefValue,T Ptr,T", first);
declare("AbstractArray", "*DenseArray,T,N", same);
declare("DenseArray", "Array,T,N", same);
declare("DenseArray", "Base.CodeUnits,T,S", (own) => [...first(own), 1]);
declare("AbstractArray", "BitArray,N", (own) => [BOOL, ...own]);
declare("AbstractArray", "*AbstractRange,T", (own) => [...own, 1]);
declare("AbstractRange", "*OrdinalRange,T,S StepRangeLen,T,R,S,L", first);
declare("OrdinalRange", "StepRange,T,S", same);
declare("OrdinalRange", "*AbstractUnitRange,T", (own) => [...own, ...own]);
declare("AbstractUnitRange", "UnitRange,T Base.OneTo,T", first);
declare("AbstractDict", "Dict,K,V IdDict,K,V", same);
declare("AbstractSet", "Set,T", first);

export const ANY = typeNamed("Any");
export const BOTTOM = new JuliaType("Union");
export const BOOL = typeNamed("Bool");
export const INT64 = typeNamed("Int64");
export const UINT8 = typeNamed("UInt8");
export const BIG_INT = typeNamed("BigInt");
export const FLOAT64 = typeNamed("Float64");
export const STRING = typeNamed("String");
export const CHAR = typeNamed("Char");
export const SYMBOL = typeNamed("Symbol");
export const SUBSTRING = new JuliaType("SubString", [STRING]);

/** It stands for a type that Litera could not work out, as a supertype, a bound or an annotation. */
export const OPAQUE = new JuliaType("?");

/** The type of a union. */
export const UNION_KIND = new JuliaType("typeof Union", [], undefined, "Union");

export const typeVariable = (label: string, upper = ANY): JuliaType =>
  new JuliaType("TypeVar", [upper], undefined, label);

export const generic = (name: string, ...parameters: Parameter[]): JuliaType => new JuliaType(name, parameters);
export const tupleType = (items: readonly JuliaType[]): JuliaType =>
  items.some((item) => item.is(BOTTOM)) ? unmodelled("a tuple type that has no values") : new JuliaType("Tuple", items);
export const ANY_TUPLE = tupleType([generic("Vararg", ANY)]);

export function supertype(type: JuliaType): JuliaType {
  if (type.own) return type.own.parentOf(type.parameters);
  const family = FAMILIES.get(type === UNION_KIND ? "DataType" : type.name);
  if (!family) return type.name.startsWith("typeof(") ? typeNamed("Function") : ANY;
  return family.variables.length === 0 && family.parent !== "Type"
    ? typeNamed(family.parent)
    : new JuliaType(family.parent, family.inherit(type.parameters));
}

/** The type itself or its ancestor of this name. */
export function ancestor(type: JuliaType, name: string): JuliaType | undefined {
  while (type.name !== name && type !== ANY) type = supertype(type);
  return type.name === name ? type : undefined;
}

export function isConcrete(type: JuliaType): boolean {
  if (type.name === "Tuple") return (type.parameters as JuliaType[]).every(isConcrete);
  return type.name !== "Union" && !type.isOpen && !isAbstract(type) && type.name !== "Vararg";
}

export const isAbstract = (type: JuliaType): boolean =>
  type.own ? type.own.form === "abstract" : (FAMILIES.get(type.name)?.isAbstract ?? type === OPAQUE);

/** The names of the type's parameters, as its definition gives them. */
export const variableNames = ({ name, own }: JuliaType): readonly string[] =>
  own?.variables.map(({ label }) => label) ?? FAMILIES.get(name)?.variables ?? [];

const BOUNDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Complex: "Real",
    Rational: "Integer",
    SubString: "AbstractString",
    UnitRange: "Real",
    Enum: "Integer",
    "Base.Order.ReverseOrdering": "Base.Order.Ordering",
    "Base.OneTo": "Integer",
  }),
);

/** The upper bound that the type's definition gives a parameter. */
export const declaredBound = ({ name, own }: JuliaType, index: number): JuliaType =>
  own?.variables[index]?.at(0) ?? typeNamed(BOUNDS.get(name) ?? "Any");

/** Whether the type has exactly one value. */
export function isSingleton(type: JuliaType): boolean {
  if (!isConcrete(type)) return false;
  if (type.own) return type.own.form === "struct" && type.own.fieldNames.length === 0;
  if (type.name === "NamedTuple") return isSingleton(type.at(1));
  if (/^(Tuple|Pair|Some|VecElement|Base\.Order\.Reverse.*)$/.test(type.name))
    return (type.parameters as JuliaType[]).every(isSingleton);
  return /^(Nothing|Missing|Val|Irrational|RoundingMode|Colon|UndefInitializer|Base\.Order\.Forward.*|typeof\(.*)$/.test(
    type.name,
  );
}

export const fieldNames = (type: JuliaType): string[] | undefined => {
  const names = type.parameters[0];
  if (typeof names !== "object" || !("value" in names) || names.value.kind !== "tuple") return undefined;
  return names.value.items.map((name) => (name.kind === "symbol" ? name.name : ""));
};
