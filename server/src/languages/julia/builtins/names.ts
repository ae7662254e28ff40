// Gathers the tables of functions, the types and the constants into the one map of the names that Litera evaluates.
import { words } from "../syntax/words";
import { UNMETERED } from "../values/meter";
import { complex } from "../values/numbers";
import { ANY_TUPLE, FAMILIES, FLOAT64, FREE, generic, typeNamed } from "../values/type";
import { atom, COLON, FALSE, float, type JuliaValue, MISSING, NOTHING, symbol, TRUE, UNDEF } from "../values/value";
import { approximating } from "./approximations";
import { ARRAYS } from "./arrays";
import { builtin, METHODS } from "./call";
import { COLLECTIONS } from "./collections";
import { ELEMENTARY_FUNCTIONS } from "./elementary";
import { curried, FUNCTIONS } from "./functions";
import { INTEGERS } from "./integers";
import { MATH } from "./math";
import { MATRICES } from "./matrices";
import { MUTATORS } from "./mutators";
import { OPERATORS } from "./operators";
import { POLYNOMIALS } from "./polynomials";
import { REDUCTIONS } from "./reductions";
import { STDLIB } from "./stdlib";
import { STRINGS } from "./strings";
import { NTUPLE, TYPES, UNION, VARARG } from "./types";

const names = new Map<string, JuliaValue>();

/** What the names that Base exports stand for. One that it does not export has its module in front. */
export const BUILT_INS: ReadonlyMap<string, JuliaValue> = names;

/** Their meaning differs between operating systems or processors. */
export const PLATFORM_TYPES = /^(Cchar|Clong|Culong|Cwchar_t|Cmode_t)$/;

/** The built-ins that `Core` has too. Its `sizeof`, `convert` and `ifelse` are other functions than Base's. */
export const IN_CORE =
  words(`=== !== isa <: >: tuple typeof typeassert nothing Any Nothing Symbol Function Type DataType
  UnionAll Union Tuple NTuple Vararg NamedTuple Pair Ref Ptr Expr Module IO Exception UndefInitializer AbstractString
  AbstractChar String Char AbstractArray DenseArray Array Number Real Integer Signed Unsigned AbstractFloat Bool Int UInt
  Int8 Int16 Int32 Int64 Int128 UInt8 UInt16 UInt32 UInt64 UInt128 Float16 Float32 Float64 Cvoid
  VecElement undef getfield`);

/** Whether `Core.name` is certain to fail, as the name is Base's alone. */
export const isMissingFromCore = (name: string): boolean =>
  names.has(name) && !IN_CORE.has(name) && !/^(sizeof|convert|ifelse)$/.test(name);

/** With one argument, these give a function: `filter(>(1), xs)`. */
export const CURRIED = words("< <= > >= == != isequal in ∉ startswith endswith contains");

const TABLES = [
  OPERATORS,
  MATH,
  ELEMENTARY_FUNCTIONS,
  POLYNOMIALS,
  INTEGERS,
  STRINGS,
  ARRAYS,
  MATRICES,
  COLLECTIONS,
  REDUCTIONS,
  TYPES,
  FUNCTIONS,
  MUTATORS,
  STDLIB,
];

for (const table of TABLES) {
  for (const [spellings, method] of Object.entries(table)) {
    const [name = "", ...aliases] = spellings.split(" ");
    METHODS.set(name, CURRIED.has(name) ? curried(name, method) : approximating(name, method));
    for (const spelling of [name, ...aliases]) names.set(spelling, builtin(name));
  }
}
// Only lowering may call this one.
names.delete("literal^");
names.set("=>", typeNamed("Pair")).set(":", COLON);

for (const name of FAMILIES.keys()) names.set(name, typeNamed(name));
names.set("Tuple", ANY_TUPLE).set("Union", UNION).set("NTuple", NTUPLE).set("Vararg", VARARG);

const ALIASES = `Int=Int64 UInt=UInt64 Cuchar=UInt8 Cshort=Int16 Cushort=UInt16 Cint=Int32 Cuint=UInt32 Clonglong=Int64
  Culonglong=UInt64 Cintmax_t=Int64 Cuintmax_t=UInt64 Csize_t=UInt64 Cssize_t=Int64 Cptrdiff_t=Int64 Cfloat=Float32
  Cdouble=Float64 Cvoid=Nothing`;
for (const name of ["Ordering", "ForwardOrdering", "ReverseOrdering"])
  names.set(`Base.${name}`, typeNamed(`Base.Order.${name}`));
for (const [alias = "", name = ""] of ALIASES.split(/\s+/).map((entry) => entry.split("="))) {
  names.set(alias, typeNamed(name));
}

["Vector", "Matrix"].forEach((name, index) => {
  for (const prefix of ["", "Abstract", "Dense"]) names.set(prefix + name, generic(`${prefix}Array`, FREE, index + 1));
  names.set(`Bit${name}`, generic("BitArray", index + 1));
});

for (const bits of ["16", "32", "64", ""]) {
  const type = bits ? typeNamed(`Float${bits}`) : FLOAT64;
  names.set(`Inf${bits}`, float(Infinity, type)).set(`NaN${bits}`, float(NaN, type));
  if (bits) names.set(`ComplexF${bits}`, generic("Complex", type));
}

const withSymbol = (family: string, name: string): ReturnType<typeof generic> =>
  generic(family, { text: `:${name}`, value: symbol(name) });

for (const mode of ["Up", "Down", "ToZero", "FromZero", "Nearest", "NearestTiesAway", "NearestTiesUp"]) {
  const type = withSymbol("RoundingMode", mode);
  names.set(`Round${mode}`, atom(type, `${type.text}()`));
}

const PI: JuliaValue = { kind: "irrational", type: withSymbol("Irrational", "π"), name: "π", value: Math.PI };
names.set("pi", PI).set("π", PI);
names.set("ℯ", { kind: "irrational", type: withSymbol("Irrational", "ℯ"), name: "ℯ", value: Math.E });
names
  .set("nothing", NOTHING)
  .set("missing", MISSING)
  .set("undef", UNDEF)
  .set("im", complex(UNMETERED, FALSE, TRUE));
