// Keeps the built-ins off own types for which the program gives Base's functions methods of its own.
import { unknown } from "./stop";
import { Free, JuliaType } from "./type";
import type { JuliaValue } from "./value";

/** It stands for the constructors of all of Base's types, as the name of a function. */
export const CONSTRUCTORS = "Type";

/** Why one of these functions may not treat the type, or one that it is made of, as it does any other. */
export function overloadIn(type: JuliaType, names: readonly string[]): string | undefined {
  if (!type.hasOwn) return undefined;
  const pending = new Set([type]);
  for (const { own, parameters } of pending) {
    const reason = own && names.map(own.overloadOf).find(Boolean);
    if (reason) return reason;
    for (const parameter of parameters) {
      const inner = parameter instanceof Free ? parameter.bound : parameter;
      if (inner instanceof JuliaType && inner.hasOwn) pending.add(inner);
    }
  }
  return undefined;
}

export function mustNotOverload(type: JuliaType, ...names: string[]): void {
  const reason = overloadIn(type, names);
  if (reason) unknown(reason);
}

/** The type on which a call with this argument is dispatched, as far as it could be an own one. */
export const dispatchedType = (value: JuliaValue): JuliaType | undefined =>
  value.kind === "type" ? value : "type" in value ? value.type : undefined;

/** This is on the path of every call, so it makes no list of names unless it must. */
export function mustNotOverloadOn(value: JuliaValue, name: string): void {
  const type = dispatchedType(value);
  if (type?.hasOwn) mustNotOverload(type, name);
}
