import { isDestructuring, type Pattern, type Variable } from "../contract/term";

/** Gives each variable a name that the target allows and that hides no other. */
export class Names {
  readonly #given = new Map<Variable, string>();
  readonly #inScope: string[] = [];
  readonly #taken: Set<string>;

  constructor(
    /** Its keywords, and whatever the generated code refers to. */
    reserved: Iterable<string>,
    private readonly legal: (name: string) => string,
  ) {
    this.#taken = new Set(reserved);
  }

  fresh(wanted: string): string {
    const base = this.legal(wanted);
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    this.#inScope.push(name);
    return name;
  }

  declare(variable: Variable): string {
    const name = this.fresh(variable.name);
    this.#given.set(variable, name);
    return name;
  }

  of(variable: Variable): string {
    return this.#given.get(variable) ?? variable.name;
  }

  /** The names given during `write` are free again afterwards. */
  scoped<T>(write: () => T): T {
    const outer = this.#inScope.length;
    const written = write();
    for (const name of this.#inScope.splice(outer)) this.#taken.delete(name);
    return written;
  }
}

export const variablesIn = (pattern: Pattern): Variable[] =>
  isDestructuring(pattern) ? pattern.flatMap(variablesIn) : [pattern];
