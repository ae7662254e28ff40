// The sweep, which measures what each built-in costs, has arguments for every one of them.
import assert from "node:assert/strict";
import { JULIA } from "../../scripts/sweep/julia";
import { LITERA } from "../../scripts/sweep/litera";
import { SMALLTALK } from "../../scripts/sweep/smalltalk";
import { argumentLists, type Subject, trialCaller } from "../../scripts/sweep/subject";

function uncalled(subject: Subject<unknown>): string[] {
  const caller = trialCaller(subject);
  const isCalled = (callee) => {
    for (const names of argumentLists(subject, callee)) if (caller.accepts(callee, names)) return true;
    return false;
  };
  return subject.callees.filter((callee) => !isCalled(callee)).map(({ name }) => name);
}

describe("the sweep", () => {
  for (const subject of [LITERA, JULIA, SMALLTALK]) {
    it(`can call every built-in of ${subject.language}`, () => {
      // `error` takes any String, and then fails.
      const expected = subject === LITERA ? ["error"] : [];
      assert.deepEqual(uncalled(subject), expected, "add arguments that these take to scripts/sweep/");
    });
  }

  it("notices a built-in that takes none of its arguments", () => {
    assert(uncalled({ ...LITERA, samples: { two: LITERA.samples.two } }).includes("uppercase"));
  });
});
