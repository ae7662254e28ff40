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
  /** Most scopes have one or two variables, and each turn of a loop makes a scope, so those two need no Map. */
  #first: Variable | undefined;
  #firstValue: Part<V> | undefined;
  #second: Variable | undefined;
  #secondValue: Part<V> | undefined;
  #others: Map<Variable, Part<V> | undefined> | undefined;

  constructor(private readonly outer?: Scope<V>) {}

  declare(variable: Variable, value?: Part<V>): void {
    if (variable === (this.#first ??= variable)) this.#firstValue = value;
    else if (variable === (this.#second ??= variable)) this.#secondValue = value;
    else (this.#others ??= new Map()).set(variable, value);
  }

  /** Undefined until the variable has been given a value. */
  read(variable: Variable): Part<V> | undefined {
    const holder = this.#holderOf(variable);
    if (!holder) return undefined;
    if (variable === holder.#first) return holder.#firstValue;
    return variable === holder.#second ? holder.#secondValue : holder.#others?.get(variable);
  }

  /** Sets the variable where it was declared, or else declares it here. */
  assign(variable: Variable, value: Part<V>): void {
    (this.#holderOf(variable) ?? this).declare(variable, value);
  }

  #holderOf(variable: Variable): Scope<V> | undefined {
    if (variable === this.#first || variable === this.#second || this.#others?.has(variable)) return this;
    return this.outer ? this.outer.#holderOf(variable) : undefined;
  }
}
