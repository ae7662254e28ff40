// The `⇒` tables hold most of what is known about values, so the helper that reads them must be able to fail.
import assert from "node:assert/strict";
import { type Answer, casesOf, checkExamples, examples, fileValue, hasOutcome, lastRecord, recordAt } from "./examples";

describe("tables of examples", () => {
  const OUTCOMES: [Answer | undefined, string[]][] = [
    [{ status: "constant", value: "5", type: "Int" }, ["5", "5 :: Int"]],
    [{ status: "partial", value: "[x]", reason: "depends on x" }, ["~ [x]", "~ [x] ? on x"]],
    [{ status: "unknown", reason: "depends on x" }, ["?", "? on x", "? depends on x"]],
    [{ status: "error", type: "Oops", reason: "depends on x" }, ["! Oops", "! Oops ? on x"]],
    [undefined, ["(no record)"]],
  ];
  const NEVER = ["6", "5 :: Float", "[x]", "~ [y]", "~ [x] ? on y", "? on y", "! Oo", "! Oops ? on y", "undefined"];

  it("takes each answer for its own outcomes and no others", () => {
    const all = [...OUTCOMES.flatMap(([, outcomes]) => outcomes), ...NEVER];
    for (const [answer, outcomes] of OUTCOMES) {
      const accepted = all.filter((outcome) => hasOutcome(answer, outcome));
      assert.deepEqual(accepted, outcomes);
    }
  });

  it("refuses a table with no cases, a line that is no case, and a table that nothing runs", async () => {
    assert.throws(() => casesOf("\n  \n"), /no cases/);
    for (const line of ["1 => 1", "1 ⇒", "⇒ 1", "1 ⇒ 1 ⇒ 1"]) assert.throws(() => casesOf(line), /not of the form/);
    await assert.rejects(checkExamples([], "1 ⇒ 1"), /nothing to run/);
  });

  it("reports every case that fails", () =>
    assert.rejects(checkExamples(fileValue("litera"), "1 ⇒ 2\n3 ⇒ 3\n4 ⇒ ?"), {
      actual: ["1 ⇒ 1 :: Int", "4 ⇒ 4 :: Int"],
      expected: ["1 ⇒ 2", "4 ⇒ ?"],
    }));

  it("reads the stand-ins for line breaks, backticks and dollars", () =>
    assert.deepEqual(casesOf("´§a´⏎b ⇒ ´§a´"), [{ source: "`$a`\nb", expected: "`$a`" }]));

  examples("asks for a file's value, or its last record", [fileValue("litera"), lastRecord("litera")], "1 + 1 ⇒ 2");
  examples("asks for the record at a place", recordAt("julia", "2 * 3"), "f(2 * 3) ⇒ 6\n# 2 * 3 ⇒ (no record)");
});
