// The collections of StaticArrays and OrderedCollections. Litera shows the data that is written in one, and looks items
// up in it, but knows none of the packages' other methods.
import { isArrayLike, promotedType, typedArray } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements, isUnordered } from "../values/iteration";
import type { Meter } from "../values/meter";
import { HASH_ORDER } from "../values/show";
import { unknown, unmodelled } from "../values/stop";
import { FREE, generic, isConcrete, JuliaType, type OwnType, type Parameter, typeVariable } from "../values/type";
import { IDENTITY, instance, int, type JuliaArray, type JuliaValue, type Keyed, typeOf } from "../values/value";
import { unexpected } from "./arguments";
import { construct } from "./constructors";

type Values = readonly JuliaValue[];
type Constructor = (meter: Meter, type: JuliaType, values: Values) => JuliaValue;

/** The functions that treat these collections as they do Base's. */
const LOOKUPS = /^(getindex|lastindex|length|get|haskey|typeof|isa|tuple|convert|vect|Pair|Type)$/;

function packageType(
  module: string,
  name: string,
  variables: string,
  parentOf: OwnType["parentOf"],
  make: Constructor,
): JuliaType {
  const own: OwnType = {
    form: "data",
    label: name,
    spelling: [module, name],
    variables: variables.split(" ").map((label) => typeVariable(label)),
    fieldNames: [],
    isBits: undefined,
    parentOf,
    overloadOf: (called) =>
      LOOKUPS.test(called) ? undefined : `uses \`${called}\` on a \`${name}\`, which Litera does not evaluate`,
    call: (callee) => (meter, values, keywords) =>
      callee.kind === "type" && callee.own === own && keywords.size === 0
        ? make(meter, callee, values)
        : unexpected(callee),
  };
  return new JuliaType(
    `#${name}`,
    own.variables.map(() => FREE),
    own,
  );
}

const sizeAt = (type: JuliaType, index: number): number | undefined => {
  const size = type.parameters[index];
  return size === FREE || size === undefined ? undefined : Number((size as { text?: string }).text);
};

/** `sizes` may be left open, if the items tell them. */
function staticArray(meter: Meter, type: JuliaType, values: Values, rank: 1 | 2): JuliaValue {
  const [source] = values;
  const isWhole = values.length === 1 && source !== undefined && (source.kind === "tuple" || isArrayLike(source));
  const items = isWhole ? elements(meter, source) : values;
  const shape = isWhole && source.kind !== "tuple" ? dimensionsOf(source) : undefined;
  // The size of an ordinary array is not a part of its type, so it has to be given.
  const rows = sizeAt(type, 0) ?? (rank === 1 && !shape ? items.length : NaN);
  const dimensions = rank === 1 ? [rows] : [rows, sizeAt(type, 1) ?? (shape ? NaN : items.length / rows)];
  const isPlain =
    items.length > 0 && items.every(({ kind }) => kind !== "instance" && kind !== "tuple" && kind !== "array");
  const fits = dimensions.every(Number.isInteger) && dimensions.reduce((a, b) => a * b) === items.length;
  const given = type.parameters[rank];
  if (
    !isPlain ||
    !fits ||
    (shape && shape.join() !== dimensions.join()) ||
    (sizeAt(type, 3) ?? items.length) !== items.length
  )
    unmodelled(`\`${type.text}\` with these arguments`);
  const element =
    given !== FREE
      ? type.at(rank)
      : source?.kind === "array" && isWhole
        ? source.element
        : promotedType(meter, items.map(typeOf));
  return staticOf(typedArray(meter, element, items, dimensions));
}

const fixed = (size: number): Parameter => ({ text: String(size), value: int(size) });

/** The static array with the items and the shape of an ordinary one. */
export function staticOf(data: JuliaArray): JuliaValue {
  const sizes = data.dimensions.map(fixed);
  if (sizes.length > 2 || data.items.length === 0 || !isConcrete(data.element)) unexpected(data);
  const type =
    sizes.length === 1
      ? SVECTOR.with([...sizes, data.element])
      : SMATRIX.with([...sizes, data.element, fixed(data.items.length)]);
  // Nothing can change the array itself, so a lookup in it is no level of mutability unless its items can be changed.
  return { ...instance(type, [data]), mutability: data.mutability > 1 ? data.mutability : 0 };
}

function orderedDict(meter: Meter, type: JuliaType, values: Values): JuliaValue {
  if (values.some(isUnordered)) unknown(HASH_ORDER);
  const data = construct(meter, generic("Dict", ...type.parameters), values) as Keyed;
  return { ...instance(type.with(data.type.parameters), [data]), mutability: data.mutability };
}

const SVECTOR = packageType(
  "StaticArraysCore",
  "SVector",
  "S T",
  (own) => generic("AbstractArray", own[1] as Parameter, 1),
  (meter, type, values) => staticArray(meter, type, values, 1),
);
const SMATRIX = packageType(
  "StaticArraysCore",
  "SMatrix",
  "S1 S2 T L",
  (own) => generic("AbstractArray", own[2] as Parameter, 2),
  (meter, type, values) => staticArray(meter, type, values, 2),
);
export const ORDERED_DICT = packageType(
  "OrderedCollections",
  "OrderedDict",
  "K V",
  (sides) => generic("AbstractDict", ...sides),
  orderedDict,
);

const MEAN: JuliaValue = { kind: "builtin", name: "Statistics.mean" };

/** By package, what Litera knows of its exports. `@SVector` and `@SMatrix` stand for the types that they make. */
export const PACKAGES: ReadonlyMap<string, ReadonlyMap<string, JuliaValue>> = new Map(
  Object.entries<Record<string, JuliaValue>>({
    Statistics: { mean: MEAN },
    StatsBase: { mean: MEAN },
    Distributions: { mean: MEAN },
    LinearAlgebra: { I: IDENTITY, diagm: { kind: "builtin", name: "LinearAlgebra.diagm" } },
    StaticArrays: { SVector: SVECTOR, SMatrix: SMATRIX, "@SVector": SVECTOR, "@SMatrix": SMATRIX },
    OrderedCollections: { OrderedDict: ORDERED_DICT },
    DataStructures: { OrderedDict: ORDERED_DICT },
  }).map(([name, types]) => [name, new Map(Object.entries(types))]),
);
