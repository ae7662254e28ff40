// Litera's types: their names, their text, and the narrowest type that holds two others.

export type ScalarKind = "Int" | "Float" | "Real" | "String" | "Symbol" | "Bool" | "Null" | "Range" | "Type" | "Any";
export type CollectionKind = "Vector" | "Set" | "Dict" | "Pair" | "Tuple" | "NamedTuple";

export interface Type {
  readonly name: ScalarKind | CollectionKind;
  /** Absent for a scalar type, and for a bare `Vector`, `Dict` and so on. */
  readonly parts?: readonly Type[];
  /** Of a NamedTuple, one for each part. */
  readonly fields?: readonly string[];
  /** About the length of its text. */
  readonly weight: number;
  readonly depth: number;
}

const plain = (name: Type["name"]): Type => ({ name, weight: name.length, depth: 0 });

export const TYPES = {
  Int: plain("Int"),
  Float: plain("Float"),
  Real: plain("Real"),
  String: plain("String"),
  Symbol: plain("Symbol"),
  Bool: plain("Bool"),
  Null: plain("Null"),
  Range: plain("Range"),
  Type: plain("Type"),
  Any: plain("Any"),
  Vector: plain("Vector"),
  Set: plain("Set"),
  Dict: plain("Dict"),
  Pair: plain("Pair"),
  Tuple: plain("Tuple"),
  NamedTuple: plain("NamedTuple"),
} as const;

export const TYPES_BY_NAME: ReadonlyMap<string, Type> = new Map(
  Object.entries({ ...TYPES, Int64: TYPES.Int, Integer: TYPES.Int, Float64: TYPES.Float, Number: TYPES.Real }),
);

/** How many parts each collection type takes; a Tuple or NamedTuple takes any number. */
export const PART_COUNTS: Readonly<Partial<Record<Type["name"], number>>> = { Vector: 1, Set: 1, Dict: 2, Pair: 2 };

export const isBare = ({ name, parts }: Type): boolean => !parts && (name in PART_COUNTS || name.endsWith("Tuple"));

export function composite(name: CollectionKind, parts: readonly Type[], fields?: readonly string[]): Type {
  let weight = name.length + 2;
  let depth = 0;
  parts.forEach((part, index) => {
    weight += part.weight + 2 + (fields?.[index]?.length ?? 0);
    depth = Math.max(depth, part.depth);
  });
  return { name, parts, fields, weight, depth: depth + 1 };
}

export function typeText({ name, parts, fields }: Type): string {
  if (!parts) return name;
  let text = `${name}{`;
  for (const [index, part] of parts.entries()) {
    text += (index > 0 ? ", " : "") + (fields ? `${fields[index]}: ` : "") + typeText(part);
  }
  return `${text}}`;
}

function sameShape(a: Type, b: Type): boolean {
  if (a.name !== b.name || a.parts?.length !== b.parts?.length) return false;
  return a.fields?.every((field, index) => field === b.fields?.[index]) ?? true;
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  return sameShape(a, b) && (a.parts?.every((part, index) => sameType(part, b.parts?.[index] as Type)) ?? true);
}

const isNumeric = ({ name }: Type): boolean => name === "Int" || name === "Float" || name === "Real";

/** The narrowest type that holds both. It is `a` itself wherever it can be. */
export function join(a: Type, b: Type): Type {
  if (a === b) return a;
  if (isNumeric(a) && isNumeric(b)) return TYPES.Real;
  if (!a.parts || !sameShape(a, b)) return TYPES.Any;
  const parts = a.parts.map((part, index) => join(part, b.parts?.[index] as Type));
  return parts.every((part, index) => part === a.parts?.[index])
    ? a
    : composite(a.name as CollectionKind, parts, a.fields);
}
