// Tracks whether code could change a named collection. `const` fixes a binding, but not the contents of its value.
import { type Span, spanOf } from "../../../core/span";

/**
 * How much of a name's value its uses could change.
 *
 * The depth of a use is the number of lookups that it certainly makes before it hands what it found to other code.
 * `push!(V, 1)` has depth 0, as it passes on `V` itself. `f(V[1])` has depth 1: `f` can change that item, but not `V`.
 * `length(V)` passes on nothing, so its depth is infinite. A value is safe if its `mutability` is at most the depth.
 */
export class Exposure {
  /** The least depth of any use. */
  depth = Infinity;
  /** The first use of that depth. */
  span: Span | undefined;
  /** Base's functions that `depth` trusts only to read the value. It does not hold if one of these is redefined. */
  readers: Set<string> | undefined;

  note(span: Span, depth: number, reader?: string): void {
    if (depth < this.depth || !this.span) this.span = spanOf(span);
    this.depth = Math.min(this.depth, depth);
    if (reader !== undefined && this.depth > 0) (this.readers ??= new Set()).add(reader);
  }
}
