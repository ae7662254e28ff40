// Warnings, given from several places, that Julia code may not do what the Litera source does.
import type { RuntimeType, Term } from "../../../contract/term";
import type { Caveat } from "../../../convert/program-writer";
import { isNumeric, keyTypesOf, mayBe, mayYield } from "../../../convert/types";
import type { JuliaWriter } from "./code";

export const CAVEATS: Readonly<Record<Caveat, string>> = {
  "assumed-vector": "this is taken to be a vector: a string would give `Char`s, and a `Dict` has no order",
  order: "a Julia `Dict` or `Set` keeps no order, so the items that come from one may be in another",
  equality: "Julia takes `true` for 1 and `false` for 0, and as keys tells `-0.0` from 0",
};

/** Whether a collection may hold an item that Julia's `isequal` compares differently: `true`, `false` or `-0.0`. */
export const mayHashDifferently = (source: Term): boolean => mayYield(source, "boolean") || mayYield(source, "float");

/** Warns if Julia may find a key in a dictionary where Litera would miss it. */
export function checkKey(dictionary: Term, key: Term, writer: JuliaWriter): void {
  const types = [...keyTypesOf(dictionary)];
  const mayMatch = types.includes("boolean") ? mayBe(key, "integer") : types.some(isNumeric) && mayBe(key, "boolean");
  if (mayMatch) writer.warnOf("equality", key);
}

/** Warns, at `term`, unless Julia makes the same text of a value of this type as Litera does. */
export function checkPrinting(type: RuntimeType | undefined, term: Term, writer: JuliaWriter): void {
  if (type === "string" || type === "symbol" || type === "integer" || type === "boolean") return;
  writer.warn(term, "Julia writes `null`, collections, and floats from a million up or below 0.0001 in its own way");
}
