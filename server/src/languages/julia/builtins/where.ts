// Types with variables: `Vector{T} where T<:Real`, and what they become when a variable is given a value.
import { isAbsence, union } from "../values/lattice";
import type { Meter } from "../values/meter";
import { unmodelled } from "../values/stop";
import {
  declaredBound,
  FREE,
  Free,
  generic,
  JuliaType,
  OPAQUE,
  type Parameter,
  typeVariable,
  variableNames,
} from "../values/type";
import { aliasOf } from "../values/type-text";
import { int, type JuliaValue } from "../values/value";
import { parameterOf, tupleOf, varargOf } from "./types";

export const parameterValue = (parameter: Parameter): JuliaValue =>
  typeof parameter === "number"
    ? int(parameter)
    : parameter instanceof Free
      ? unmodelled("an open type parameter")
      : parameter instanceof JuliaType
        ? parameter
        : parameter.value;

const holds = (parameter: Parameter, variable: JuliaType): boolean => {
  const inner = parameter instanceof Free ? parameter.bound : parameter;
  return inner instanceof JuliaType && inner.variables.includes(variable);
};

/** Whether Julia prints a type that holds variables just as Litera would. */
function printsPlainly(type: Parameter, isBody = false): boolean {
  if (!(type instanceof JuliaType) || type.variables.length === 0)
    return !(type instanceof Free && type.bound?.variables.length);
  // A member that covers a variable's bound may absorb it, and one of Base's aliases may stand for several members.
  const mayMerge = (member: JuliaType): boolean =>
    aliasOf(member) !== undefined || (member.variables.length === 0 && !isAbsence(member));
  if (
    type.name === "Union" &&
    type.members.some(mayMerge) &&
    !(type.members.length === 2 && type.members.some(isAbsence))
  )
    return false;
  if (isBody && type.name !== "where" && type.isOpen) return false;
  return type.parameters.every((parameter) => printsPlainly(parameter, type.name === "where"));
}

/** `body where variable`. A variable that only leaves the last parameter open is dropped, as Julia does not print it. */
export function unionAll(variable: JuliaType, body: JuliaType): JuliaType {
  const upper = variable.at(0);
  if (upper === OPAQUE) return unmodelled("a bound of an unknown type");
  if (!body.variables.includes(variable)) return body;
  if (body === variable) return upper;
  const parameters = aliasOf(body) ? body.parameters.slice(0, -1) : body.parameters;
  const last = parameters.findLastIndex((parameter) => parameter !== FREE);
  const isOnlyLast =
    parameters[last] === variable && !parameters.slice(0, last).some((other) => holds(other, variable));
  if (isOnlyLast && variableNames(body).length > 0 && upper.is(declaredBound(body, last)))
    return body.with(body.parameters.with(last, FREE));
  const inner = body.name === "where" ? body.at(1) : body;
  const isTrailing =
    inner.isOpen && !inner.parameters.some((each, at) => each instanceof Free && (each.bound || at < last));
  const isPlain =
    isTrailing && body === inner
      ? body.parameters.every((each) => printsPlainly(each))
      : printsPlainly(body, body.name !== "where");
  return isPlain ? generic("where", variable, body) : unmodelled("`where` on this type");
}

/** The type with values in the place of some of its variables. */
export function substituted(meter: Meter, type: JuliaType, values: ReadonlyMap<JuliaType, JuliaValue>): JuliaType {
  if (!type.variables.some((variable) => values.has(variable))) return type;
  meter.spend(1 + type.parameters.length);
  const valueOf = (parameter: Parameter): JuliaValue =>
    parameter instanceof JuliaType
      ? (values.get(parameter) ?? substituted(meter, parameter, values))
      : parameterValue(parameter);
  const typeOf = (parameter: Parameter): JuliaType => {
    const value = valueOf(parameter);
    return value.kind === "type" && value.name !== "<:" ? value : unmodelled("this type parameter");
  };
  switch (type.name) {
    case "TypeVar":
      return values.has(type) ? typeOf(type) : type;
    case "Union":
      return union(meter, type.members.map(typeOf));
    case "Tuple":
      return tupleOf(meter, type.parameters.map(typeOf));
    case "Vararg":
      return varargOf(type.parameters.map(valueOf));
    case "where": {
      const variable = typeVariable(type.at(0).label, typeOf(type.at(0).at(0)));
      return unionAll(variable, substituted(meter, type.at(1), new Map(values).set(type.at(0), variable)));
    }
  }
  const parameters: Parameter[] = [];
  for (const parameter of type.parameters) {
    if (parameter instanceof Free) parameters.push(parameter.bound ? new Free(typeOf(parameter.bound)) : parameter);
    else if (!(parameter instanceof JuliaType) || parameter.variables.length === 0) parameters.push(parameter);
    else parameters.push(parameterOf(meter, type, parameters, valueOf(parameter)));
  }
  return type.with(parameters);
}
