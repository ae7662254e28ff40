// The dynamic scope: for each dynamic anchor, the outermost schema that has it on the way to a reference.
import type { Budget } from "../core/budget";
import type { Resource, Schema } from "./schema";

let count = 0;

export class Scope {
  /** Each scope is made once, so results can be kept under this. */
  readonly id = count++;
  readonly #inner = new Map<Resource, Scope>();

  constructor(private readonly anchors: ReadonlyMap<string, Schema> = new Map()) {}

  /** The scope inside a schema. */
  entering({ resource }: Schema, budget: Budget): Scope {
    const own = resource.dynamicAnchors;
    if (own.size === 0) return this;
    budget.spend(own.size + this.anchors.size);
    let inner = this.#inner.get(resource);
    if (!inner) {
      const anchors = new Map([...own, ...this.anchors]);
      inner = anchors.size === this.anchors.size ? this : new Scope(anchors);
      this.#inner.set(resource, inner);
    }
    return inner;
  }

  /** Where a schema's `$dynamicRef` or `$recursiveRef` leads. */
  targetOf({ dynamicRef }: Schema): Schema | undefined {
    return (dynamicRef?.anchor === undefined ? undefined : this.anchors.get(dynamicRef.anchor)) ?? dynamicRef?.target;
  }
}
