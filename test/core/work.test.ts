// Running a computation that pauses, and the request that it belongs to.
import assert from "node:assert/strict";
import { asRequest, finish, PerRequest, retrying, sharedWork, type Work } from "../../server/src/core/work";

function* countTo(limit: number): Work<number> {
  let count = 0;
  for (; count < limit; count++) yield;
  return count;
}

describe("finish", () => {
  it("runs through any number of pauses, and answers what the work returns", () =>
    assert.deepEqual(
      [0, 1, 100_000].map((limit) => finish(countTo(limit))),
      [0, 1, 100_000],
    ));

  it("passes on what the work throws after a pause", () => {
    function* failing(): Work<never> {
      throw new Error(`after ${yield* countTo(2)}`);
    }
    assert.throws(() => finish(failing()), /after 2/);
  });
});

describe("a request", () => {
  it("has its own state, though it takes turns with another, and shares it with what it finishes", () => {
    const counters = new PerRequest(() => ({ count: 0 }));
    function* count(times: number): Work<number> {
      for (let turn = 0; turn < times; turn++) yield void counters.get().count++;
      return counters.get().count;
    }
    const first = asRequest(() => count(3));
    first.next();
    const second = asRequest(function* () {
      return finish(count(1)) + (yield* count(1));
    });
    assert.deepEqual([finish(second), finish(first)], [3, 3]);
  });

  /** Reads what takes five pauses to work out. */
  function reader() {
    const states = new PerRequest<{ known?: number }>(() => ({}));
    function* work(): Work<number> {
      return (states.get().known ??= yield* countTo(5));
    }
    return () => states.readNow(work());
  }
  const pausesOf = (work: Work<unknown>) => [...work].length;

  it("starts again, after the pauses, when a reader interrupts it", () => {
    const read = reader();
    const seen: unknown[] = [];
    const work = asRequest(function* () {
      seen.push("start");
      seen.push(read());
      yield* countTo(0);
    });
    assert.equal(pausesOf(work), 5);
    assert.deepEqual(seen, ["start", "start", 5]);
  });

  it("starts again only from the nearest `retrying`", () => {
    const read = reader();
    const seen: unknown[] = [];
    const work = asRequest(function* () {
      seen.push("start");
      seen.push(yield* retrying(read));
    });
    assert.equal(pausesOf(work), 5);
    assert.deepEqual(seen, ["start", 5]);
  });

  it("ends even if each start makes a new reader", () => {
    let starts = 0;
    const work = asRequest(function* () {
      starts++;
      return reader()() + (yield* countTo(0));
    });
    assert.equal(finish(work), 5);
    assert(starts < 10);
  });

  it("is not interrupted where nothing would start it again", () => {
    const read = reader();
    assert.equal(read(), 5);
    assert.equal(finish(retrying(read)), 5);
  });
});

describe("shared work", () => {
  it("is done once, and goes on when the one who began it is dropped", () => {
    const wait = sharedWork(countTo(5));
    wait().next();
    assert.equal([...wait()].length, 4);
    assert.deepEqual(wait().next(), { done: true, value: 5 });
  });

  it("fails for everyone who waits for it", () => {
    function* failing(): Work<never> {
      throw new Error(`after ${yield* countTo(2)}`);
    }
    const wait = sharedWork(failing());
    assert.throws(() => finish(wait()), /after 2/);
    assert.throws(() => finish(wait()), /after 2/);
  });
});
