// The variables that exist while an expression is evaluated, and the closures that capture them.
import type { Expression, Pattern } from "./expression";
import type { Part } from "./result";

/** A loop name, parameter or temporary. Lowering resolves each use to one, so they are compared by identity. */
export interface Variable {
  readonly name: string;
}

export interface Closure<V> {
  readonly parameters: readonly Pattern<V>[];
  readonly body: Expression<V>;
  readonly scope: Scope<V>;
}

export class Scope<V> {
  readonly #values = new Map<Variable, Part<V> | undefined>();

  constructor(private readonly outer?: Scope<V>) {}

  declare(variable: Variable, value?: Part<V>): void {
    this.#values.set(variable, value);
  }

  /** Undefined until the variable has been given a value. */
  read(variable: Variable): Part<V> | undefined {
    return this.#holderOf(variable)?.get(variable);
  }

  /** Sets the variable where it was declared, or else declares it here. */
  assign(variable: Variable, value: Part<V>): void {
    (this.#holderOf(variable) ?? this.#values).set(variable, value);
  }

  #holderOf(variable: Variable): Map<Variable, Part<V> | undefined> | undefined {
    if (this.#values.has(variable)) return this.#values;
    return this.outer ? this.outer.#holderOf(variable) : undefined;
  }
}
