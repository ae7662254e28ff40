// Prints types as Julia does.
import { fieldText } from "./text";
import { ANY, fieldNames, Free, JuliaType, type Parameter, variableNames } from "./type";

const RANKS: Readonly<Record<string, readonly string[]>> = {
  Array: ["Vector", "Matrix"],
  AbstractArray: ["AbstractVector", "AbstractMatrix"],
  DenseArray: ["DenseVector", "DenseMatrix"],
  BitArray: ["BitVector", "BitMatrix"],
};

export function parameterText(parameter: Parameter): string {
  if (parameter instanceof Free) return `<:${parameter.bound?.text ?? "Any"}`;
  return typeof parameter === "number" ? String(parameter) : parameter.text;
}

/** A type as Julia prints it, with its aliases. */
export function typeText(type: JuliaType): string {
  const { name, parameters } = type;
  if (name === "Union") return `Union{${parameters.map(parameterText).join(", ")}}`;
  if (name === "Tuple") return tupleText(parameters as JuliaType[]);
  if (name === "TypeVar") return type.label;
  if (name === "where") return whereText(type);
  const [first, second] = parameters;
  if (name === "Complex" && first instanceof JuliaType && /^Float\d/.test(first.name)) {
    return `ComplexF${first.name.slice(-2)}`;
  }
  const names = name === "NamedTuple" && fieldNames(type);
  if (names && second instanceof JuliaType && (second.parameters.at(-1) as JuliaType | undefined)?.name !== "Vararg") {
    const field = (text: string, index: number): string =>
      fieldText(text) + (second.at(index).name === "Any" ? "" : `::${second.at(index).text}`);
    return `@NamedTuple{${names.map(field).join(", ")}}`;
  }
  const alias = aliasOf(type);
  return applied(alias ?? type.label, alias ? parameters.slice(0, -1) : parameters, variableNames(type));
}

/** `Vector` for an `Array` of rank 1, and the like. */
export function aliasOf({ name, parameters }: JuliaType): string | undefined {
  const rank = parameters.at(-1);
  return typeof rank === "number" && Object.hasOwn(RANKS, name) ? RANKS[name]?.[rank - 1] : undefined;
}

function whereText(type: JuliaType): string {
  const variables: JuliaType[] = [];
  let body = type;
  for (; body.name === "where"; body = body.at(1)) variables.push(body.at(0));
  const boundText = (upper: JuliaType): string =>
    upper === ANY ? "" : upper.isOpen ? `<:(${upper.text})` : `<:${upper.text}`;
  const texts = variables.map((variable) => variable.label + boundText(variable.at(0)));
  // Julia finds no alias for an array whose element type holds one of the variables.
  const [element] = body.parameters;
  const losesAlias = aliasOf(body) && element instanceof JuliaType && !variables.includes(element);
  const text = losesAlias ? applied(body.name, body.parameters, []) : body.text;
  return `${text} where ${texts.length === 1 ? texts[0] : `{${texts.join(", ")}}`}`;
}

function applied(name: string, parameters: readonly Parameter[], variables: readonly string[]): string {
  const isOpen = (parameter: Parameter): boolean => parameter instanceof Free && !parameter.bound;
  const shown = parameters.slice(0, parameters.findLastIndex((parameter) => !isOpen(parameter)) + 1);
  if (shown.length === 0) return name;
  const open = variables.filter((_, index) => index < shown.length && isOpen(shown[index] as Parameter));
  const texts = shown.map((parameter, index) => (isOpen(parameter) ? variables[index] : parameterText(parameter)));
  const where = open.length === 0 ? "" : open.length === 1 ? ` where ${open[0]}` : ` where {${open.join(", ")}}`;
  return `${name}{${texts.join(", ")}}${where}`;
}

function tupleText(items: readonly JuliaType[]): string {
  const last = items.at(-1);
  if (items.length === 1 && last?.name === "Vararg") {
    if (last.parameters.length > 1) return `NTuple{${last.at(1).text}, ${last.at(0).text}}`;
    if (last.at(0).name === "Any") return "Tuple";
  }
  const run = items.length - 1 - items.findLastIndex((item) => !item.is(last));
  if (last && run > 3 && run === items.length) return `NTuple{${run}, ${last.text}}`;
  const texts = items.map((item) => item.text);
  if (last && run > 3) texts.splice(-run, run, `Vararg{${last.text}, ${run}}`);
  return `Tuple{${texts.join(", ")}}`;
}
