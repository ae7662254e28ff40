// Gives each variable of the generated code a name that the target language allows, and that hides no other name.
import { isDestructuring, type Pattern, type Variable } from "../contract/term";

export class Names {
  readonly #given = new Map<Variable, string>();
  readonly #inScope: string[] = [];
  readonly #taken: Set<string>;

  constructor(
    /** The target's keywords, and whatever the generated code refers to. */
    reserved: Iterable<string>,
    /** Makes a name into one that the target allows. */
    private readonly legalName: (name: string) => string,
  ) {
    this.#taken = new Set(reserved);
  }

  /** Takes a free name that is like the one wanted. */
  fresh(wanted: string): string {
    const base = this.legalName(wanted);
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    this.#inScope.push(name);
    return name;
  }

  /** Gives a variable a free name, which `of` then returns for it. */
  declare(variable: Variable): string {
    const name = this.fresh(variable.name);
    this.#given.set(variable, name);
    return name;
  }

  /** Makes `of` return for a variable what it does for another. */
  alias(variable: Variable, other: Variable): void {
    this.#given.set(variable, this.of(other));
  }

  of(variable: Variable): string {
    return this.#given.get(variable) ?? variable.name;
  }

  /** The names given during `write` are free again afterwards. */
  scoped<T>(write: () => T): T {
    const outerCount = this.#inScope.length;
    const result = write();
    for (const name of this.#inScope.splice(outerCount)) this.#taken.delete(name);
    return result;
  }
}

export const variablesIn = (pattern: Pattern): Variable[] =>
  isDestructuring(pattern) ? pattern.flatMap(variablesIn) : [pattern];
