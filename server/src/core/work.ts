// Long computations that the server can interleave with other requests, and the request that each belongs to.

/**
 * A computation that pauses (`yield`) now and then, so that the server can answer other requests, or drop it.
 * It may be dropped at any pause: leave caches consistent there, and hold no syntax tree across one.
 *
 * In code that runs often, write no generator inside another function. V8 makes a hidden class for each such closure,
 * which keeps all that the closure sees alive until the next full collection.
 */
export type Work<T> = Generator<undefined, T, undefined>;

/** How many steps of evaluation may pass between two pauses. */
export const STEPS_PER_PAUSE = 20_000;
/** Code that makes a scratch document each time that it starts would otherwise be interrupted for ever. */
const MAX_INTERRUPTERS = 8;

/** One question about a document, from its start to its answer. */
class Request {
  /** The states whose readers have interrupted it. */
  readonly interrupters = new Set<object>();

  /** It can be interrupted only while something would start it again. */
  constructor(public isInterruptible: boolean) {}
}

/** The request whose work is running. Work of several requests takes turns, so this is set at each resumption. */
let current: Request | undefined;
/** The steps that all evaluations together have taken since the last pause. */
let stepsSincePause = 0;

/** Counts steps of evaluation, and answers how many more may be taken before a pause is due. */
export function stepsUntilPause(taken: number): number {
  // A refused charge may be anything, even NaN.
  stepsSincePause += taken <= STEPS_PER_PAUSE ? taken : STEPS_PER_PAUSE;
  return STEPS_PER_PAUSE - stepsSincePause;
}

/** The pause that an evaluation makes once it is due. */
export function* pause(): Work<void> {
  stepsSincePause = 0;
  yield;
}

/** State of which each request has its own, such as its budget. Outside any request, it is new each time. */
export class PerRequest<T> {
  readonly #states = new WeakMap<Request, T>();

  constructor(private readonly create: () => T) {}

  get(): T {
    if (!current) return this.create();
    const state = this.#states.get(current) ?? this.create();
    this.#states.set(current, state);
    return state;
  }

  /**
   * The result of some work, for code that cannot pause. If the work is due to, that code is interrupted instead: the
   * work is finished with pauses, and the code runs again from the nearest `retrying`, or from the start of the
   * request.
   * So the work must leave its result in this state, where the second reading finds it.
   */
  readNow<Answer>(work: Work<Answer>): Answer {
    const step = work.next();
    if (step.done) return step.value;
    if (!current?.isInterruptible) return finish(work);
    current.interrupters.add(this);
    if (current.interrupters.size > MAX_INTERRUPTERS) return finish(work);
    throw new Interruption(work);
  }
}

/** Thrown by `readNow`, with the rest of its work. Not an Error: it needs no stack trace. */
class Interruption {
  constructor(readonly rest: Work<unknown>) {}
}

/** Calls `read` again whenever `readNow` interrupts it. It must have no effect before its last reading. */
export function* retrying<T>(read: () => T): Work<T> {
  for (;;) {
    try {
      return read();
    } catch (thrown) {
      yield* restOf(thrown);
    }
  }
}

function* restOf(thrown: unknown): Work<void> {
  if (!(thrown instanceof Interruption)) throw thrown;
  yield;
  yield* thrown.rest;
}

/** Runs work as a request of its own, with its own budget. `start` is called again if a reader interrupts the work. */
export function* asRequest<T>(start: () => Work<T>): Work<T> {
  const request = new Request(true);
  const work = restarting(start);
  for (;;) {
    const step = within(request, () => work.next());
    if (step.done) return step.value;
    yield;
  }
}

/** As `retrying`, for work. It is still a part of the running request. */
export function* restarting<T>(start: () => Work<T>): Work<T> {
  for (;;) {
    try {
      return yield* start();
    } catch (thrown) {
      yield* restOf(thrown);
    }
  }
}

function within<T>(request: Request, run: () => T): T {
  const outer = current;
  if (!outer) stepsSincePause = 0;
  current = request;
  try {
    return run();
  } finally {
    current = outer;
  }
}

/**
 * Work that is done once, however many wait for it: each carries it on. It must depend on nothing of their requests.
 */
export function sharedWork<T>(work: Work<T>): () => Work<T> {
  const shared: Shared<T> = { work, step: undefined, failure: undefined };
  return () => carryOn(shared);
}

interface Shared<T> {
  readonly work: Work<T>;
  step: IteratorResult<undefined, T> | undefined;
  failure: { thrown: unknown } | undefined;
}

function* carryOn<T>(shared: Shared<T>): Work<T> {
  while (!shared.step?.done) {
    // A generator that has thrown would seem to have ended with no result.
    if (shared.failure) throw shared.failure.thrown;
    try {
      shared.step = shared.work.next();
    } catch (thrown) {
      shared.failure = { thrown };
      throw thrown;
    }
    if (!shared.step.done) yield;
  }
  return shared.step.value;
}

/** Runs the work to its end without pausing, as a part of the running request or else as one of its own. */
export function finish<T>(work: Work<T>): T {
  const request = current ?? new Request(false);
  const { isInterruptible } = request;
  request.isInterruptible = false;
  try {
    return within(request, () => {
      for (;;) {
        const step = work.next();
        if (step.done) return step.value;
      }
    });
  } finally {
    request.isInterruptible = isInterruptible;
  }
}

/** Runs work in the background, awaiting `wait` wherever it yields. */
export async function finishWithPauses<T>(work: Work<T>, wait: () => Promise<void>): Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await wait();
  }
}
