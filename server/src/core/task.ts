// How an operation calls back into the user's code, so that the evaluator can pause in the middle of it.

/**
 * An operation that needs the values of other code. `yield` is to a task what `await` is to a promise: given another
 * task it answers that one's value or throws its failure, and given a value it answers the value. The evaluator may
 * pause at any `yield`, and may then drop the task, with all the state of that evaluation.
 */
export type Task<T, Answer = T> = Generator<T | Subtask<T>, Answer, T>;

// An interface, because a type alias cannot refer to itself here.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
interface Subtask<T> extends Task<T> {}

/**
 * A value, or the task that gives it, which must be yielded or returned before anything else is done. Most code has
 * its value at once, and the functions below then make no task, as that takes longer than most operations do.
 */
export type Pending<T> = T | Task<T>;

/** JavaScript has no class of generators to name, and `instanceof` is several times quicker than any other test. */
function AnyGenerator(): void {}
AnyGenerator.prototype = Object.getPrototypeOf(function* () {}.prototype) as object;

export const isTask = <T>(pending: Pending<T>): pending is Task<T> => pending instanceof AnyGenerator;

/** Goes on from a value: at once if it is there, and otherwise in a task. */
export const then = <T>(pending: Pending<T>, next: (value: T) => Pending<T>): Pending<T> =>
  isTask(pending) ? thenLater(pending, next) : next(pending);

function* thenLater<T>(task: Task<T>, next: (value: T) => Pending<T>): Task<T> {
  return yield next(yield task);
}

/** What `start` gives, or what `recover` makes of anything that it throws, at once or later in its task. */
export function attempt<T>(start: () => Pending<T>, recover: (thrown: unknown) => T): Pending<T> {
  try {
    const pending = start();
    return isTask(pending) ? attemptLater(pending, recover) : pending;
  } catch (thrown) {
    return recover(thrown);
  }
}

function* attemptLater<T>(task: Task<T>, recover: (thrown: unknown) => T): Task<T> {
  try {
    return yield task;
  } catch (thrown) {
    return recover(thrown);
  }
}

/** What `start` gives. `cleanUp` follows it, whether it ends at once or later, and with a value or a failure. */
export function ensuring<T>(start: () => Pending<T>, cleanUp: () => void): Pending<T> {
  let pending: Pending<T>;
  try {
    pending = start();
  } catch (thrown) {
    cleanUp();
    throw thrown;
  }
  if (isTask(pending)) return ensuringLater(pending, cleanUp);
  cleanUp();
  return pending;
}

function* ensuringLater<T>(task: Task<T>, cleanUp: () => void): Task<T> {
  try {
    return yield task;
  } finally {
    cleanUp();
  }
}

/** As `items.map(each)`, where `each` may call back. */
export function* mapEach<Item, T>(
  items: Iterable<Item>,
  each: (item: Item, index: number) => Pending<T>,
): Task<T, T[]> {
  const results: T[] = [];
  for (const item of items) results.push(yield each(item, results.length));
  return results;
}
