// Finds the comprehensions that give a Dict one key twice, with different values. Only running one shows that, so
// this listens while a statement is evaluated.
import { collisionIn, type EntryRules } from "../../../contract/duplicates";
import { type Budget, OverBudget } from "../../../core/budget";
import type { Context, Operation } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import type { Span } from "../../../core/span";
import { isTask } from "../../../core/task";
import { chargedIdentity, identityOf } from "../values/identity";
import { layoutOf } from "../values/print";
import { type Collection, isCollection, type Value } from "../values/value";

/** Where a comprehension is, in terms that outlast edits. */
export interface Place {
  /** Tells its file from the others. */
  readonly file: object;
  /** The function that it stands in, if it does. `span` counts from that, or else from the statement that ran it. */
  readonly owner: string | undefined;
  readonly span: Span;
}

export interface Collision extends Omit<Place, "file"> {
  readonly message: string;
}

/** An operation that also tells if it has made a Dict with fewer entries than it was given. */
export function watchingKeys(
  operation: Operation<Value>,
  place: Place | undefined,
  entriesAmong: (operands: readonly Part<Value>[]) => readonly Part<Value>[],
): Operation<Value> {
  if (!place) return operation;
  const run = (operands: Part<Value>[], context: Context<Value>): ReturnType<Operation<Value>["run"]> => {
    const built = operation.run(operands as Value[], context);
    if (isTask(built) || built instanceof Hole || built.kind !== "Dict") return built;
    const entries = entriesAmong(operands);
    if (built.items.length < entries.length) context.onMerge?.(place, entries as Value[]);
    return built;
  };
  return { ...operation, run };
}

/** The items of the one argument that a comprehension in a call makes, which follows the callee. */
export const itemsOfArgument = ([, argument]: readonly Part<Value>[]): readonly Part<Value>[] =>
  argument && !(argument instanceof Hole) && isCollection(argument) ? argument.items : [];

/** Gathers the collisions of one file that one statement meets, the first at each place. */
export class CollisionFinder {
  readonly #found = new Map<Place, Collision>();
  readonly #rules: EntryRules<Value>;
  #isStopped = false;

  /** `budget` is not the statement's, so that the search cannot cost that its value. */
  constructor(
    private readonly file: object,
    readonly budget: Budget,
  ) {
    // Building the Dict has just paid for reading the keys.
    const isSame = (a: Value, b: Value): boolean => chargedIdentity(a, budget) === chargedIdentity(b, budget);
    this.#rules = { identityOf, isSame, layoutOf };
  }

  get collisions(): Collision[] {
    return [...this.#found.values()];
  }

  readonly onMerge = (given: object, entries: readonly Value[]): void => {
    const place = given as Place;
    if (this.#isStopped || place.file !== this.file || this.#found.has(place)) return;
    try {
      const sides = entries.map((entry) => (entry as Collection).items as [Value, Value]);
      const message = collisionIn(sides, this.#rules);
      if (message) this.#found.set(place, { owner: place.owner, span: place.span, message });
    } catch (thrown) {
      if (!(thrown instanceof OverBudget)) throw thrown;
      this.#isStopped = true;
    }
  };
}
