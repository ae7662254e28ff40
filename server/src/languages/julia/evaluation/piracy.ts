// Methods that the program adds to Base's functions for Base's own types. Base calls its functions from each other, so
// such a method may bear on any computation that has values of its types, whether or not that names the function.
import { BUILT_INS } from "../builtins/names";
import type { Methods } from "../names/methods";
import { ANY_NAME } from "../names/summary";
import { placesOf } from "../names/timeline";
import { words } from "../syntax/words";
import { ANY, Free, isAbstract, JuliaType, supertype } from "../values/type";
import type { JuliaValue } from "../values/value";

const PRINTERS = words("show print string repr write");
/** Even written-out data goes through these, and through the constructors. */
const BUILDERS = words(
  "convert promote_rule promote_type promote hash isequal == getproperty getindex setindex! vect iterate length",
);
/** The rest of what Base calls on the way, beside the functions that Litera evaluates. */
const HELPERS = words("literal_pow broadcastable broadcasted materialize hvcat to_index similar axes reduce_empty");
/** Base makes values of these types on the way. */
const EVER_PRESENT = words("Any Int64 Signed Integer Real Number Bool Symbol Type DataType Function IO");

export interface Piracy {
  readonly name: string;
  /** The families of its parameters' types. */
  readonly heads: readonly string[];
  readonly reason: () => string;
}

export function piraciesOf(methods: Methods): Piracy[] {
  const isUsed = (name: string): boolean =>
    name === ANY_NAME || BUILT_INS.has(name) || [PRINTERS, BUILDERS, HELPERS].some((all) => all.has(name));
  return methods.piracies().flatMap(([name, event]) => {
    const { heads = [], arity = [0] } = event.effect.signature ?? {};
    const types = [name, ...heads.slice(0, arity[0])].map((head) => BUILT_INS.get(head));
    const what = name === ANY_NAME ? "a method" : `the method of \`${name}\``;
    const reason = (): string => `may use ${what} for Base's own types at ${placesOf([event])}`;
    return isUsed(name)
      ? { name, heads: types.flatMap((type) => (type?.kind === "type" && !type.isFragment ? type.name : [])), reason }
      : [];
  });
}

/** Gathers the types of the values in one evaluation. */
export class PiracyWatch {
  readonly #families = new Set(EVER_PRESENT);
  readonly #seen = new Set<string>();
  readonly #seenHiding = new Set<string>();
  /** A collection holds items whose types its own type does not tell. */
  #hasAnyType = false;
  #hasText = false;

  constructor(private readonly piracies: readonly Piracy[]) {}

  note(value: JuliaValue, isComputed: boolean): void {
    this.#hasText ||= isComputed && (value.kind === "string" || value.kind === "symbol");
    if (value.kind === "type") this.#add(value, false);
    else if ("type" in value) this.#add(value.type, !isComputed);
  }

  #add(type: JuliaType, hidesItems: boolean): void {
    const seen = hidesItems ? this.#seenHiding : this.#seen;
    if (seen.has(type.text)) return;
    seen.add(type.text);
    this.#hasAnyType ||= hidesItems && isAbstract(type);
    for (let above = type; above !== ANY; above = supertype(above)) this.#families.add(above.name);
    // The entries of a dictionary are pairs, and the items of a string are characters.
    if (/Dict$|String$/.test(type.name)) for (const name of ["Pair", "Char", "AbstractChar"]) this.#families.add(name);
    for (const parameter of type.parameters) {
      const inner = parameter instanceof Free ? parameter.bound : parameter;
      if (inner instanceof JuliaType) this.#add(inner, hidesItems);
    }
  }

  /** Why the result is not certain, if it is not. An evaluation that `isFree` has only gathered data. */
  reason(isFree: boolean, hasFailed: boolean): string | undefined {
    const mayApply = ({ name, heads }: Piracy): boolean =>
      (PRINTERS.has(name)
        ? this.#hasText
        : !isFree || hasFailed || BUILDERS.has(name) || BUILT_INS.get(name)?.kind === "type") &&
      (this.#hasAnyType || heads.every((head) => this.#families.has(head)));
    return this.piracies.find(mayApply)?.reason();
  }
}
