// Remembers what is worked out for an object, under a name.

export class Memo {
  #values: Map<object, Map<string, unknown>> | undefined;

  clear(): void {
    this.#values = undefined;
  }

  /** Each name must always be used for one type of value. */
  find<T>(owner: object, name: string): T | undefined {
    return this.#values?.get(owner)?.get(name) as T | undefined;
  }

  keep<T>(owner: object, name: string, value: T): T {
    this.#values ??= new Map();
    this.#values.set(owner, (this.#values.get(owner) ?? new Map<string, unknown>()).set(name, value));
    return value;
  }

  get<T>(owner: object, name: string, make: () => T): T {
    return this.find<T>(owner, name) ?? this.keep(owner, name, make());
  }
}
