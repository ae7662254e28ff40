// Tables of `source ⇒ outcome` lines, in one notation for every language.
//
//     2 + 3   ⇒ 5                         a constant
//     2 + 3   ⇒ 5 :: Int                  the same, and its type
//     [1, x]  ⇒ ~ [1, x]                  a partial value
//     [1, x]  ⇒ ~ [1, x] ? input `x`      the same, and words that its reason must contain
//     x       ⇒ ?                         unknown, for any reason
//     x       ⇒ ? input `x`               unknown, and words that its reason must contain
//     1 ÷ 0   ⇒ ! DivideError             an error of that type
//     1 ÷ 0   ⇒ ! DivideError ? by zero   the same, and words that its reason must contain
//     f(x)    ⇒ (no record)               the language gives no record at all, which is not the same as unknown
//
// In a source, `⏎` stands for a line break. On both sides, `´` stands for a backtick and `§` for a dollar sign,
// which are awkward to write in a template literal.
import assert from "node:assert/strict";
import { finish } from "../../server/src/core/work";
import { recordOf } from "../../server/src/features/values";
import { type Fixture, open, recordsOf } from "./documents";

export const NO_RECORD = "(no record)";

/** The fields of a record of `litera values` that an outcome speaks of. */
export interface Answer {
  readonly status: "constant" | "partial" | "unknown" | "error";
  readonly value?: string;
  readonly type?: string;
  readonly reason?: string;
}

/** Evaluates a source, and picks the record that a table is about. */
export type Ask = (source: string) => Promise<Answer | undefined>;

/** Asks for what `litera eval` prints. */
export const fileValue =
  (languageId: string, fixture?: Fixture): Ask =>
  async (source) => {
    const document = await open(languageId, source, fixture);
    const [evaluated] = finish(document.analysis.fileValue());
    return evaluated && recordOf(document.text, evaluated);
  };

/** Asks for the last record of `litera values`. */
export const lastRecord =
  (languageId: string, fixture?: Fixture): Ask =>
  async (source) =>
    recordsOf(await open(languageId, source, fixture)).at(-1);

/** Asks for the record of `litera values` at the last place where the source has the text `target`. */
export const recordAt =
  (languageId: string, target: string, fixture?: Fixture): Ask =>
  async (source) => {
    const start = source.lastIndexOf(target);
    assert(start >= 0, `no ${target} in ${source}`);
    const document = await open(languageId, source, fixture);
    return recordsOf(document).find(
      (found) => found.source === target && document.text.offsetAt(found.start) === start,
    );
  };

/** An answer in the notation above, leaving out what is optional. */
function shortOutcome(answer: Answer | undefined): string {
  if (!answer) return NO_RECORD;
  const { status, value, type } = answer;
  return { constant: `${value}`, partial: `~ ${value}`, unknown: "?", error: `! ${type}` }[status];
}

/** What comes before the reason in the outcome of an answer that is not a constant. */
const beforeReason = (answer: Answer) => (answer.status === "unknown" ? "? " : `${shortOutcome(answer)} ? `);

/** An answer in the notation above, with its type or its whole reason. */
export function outcomeOf(answer: Answer | undefined): string {
  if (!answer) return NO_RECORD;
  return answer.status === "constant" ? `${answer.value} :: ${answer.type}` : beforeReason(answer) + answer.reason;
}

export function hasOutcome(answer: Answer | undefined, expected: string): boolean {
  if (expected === shortOutcome(answer) || expected === outcomeOf(answer)) return true;
  if (!answer || answer.status === "constant") return false;
  const prefix = beforeReason(answer);
  return expected.startsWith(prefix) && (answer.reason ?? "").includes(expected.slice(prefix.length));
}

export function assertOutcome(answer: Answer | undefined, expected: string, source?: string): void {
  const label = source === undefined ? "" : `${source} ⇒ `;
  if (!hasOutcome(answer, expected)) assert.equal(label + outcomeOf(answer), label + expected);
}

/** The cases of a table. Blank lines are skipped; any other line that is not a case is an error. */
export function casesOf(table: string): { source: string; expected: string }[] {
  const lines = table.replaceAll("´", "`").replaceAll("§", "$").split("\n");
  const cases = lines
    .filter((line) => line.trim() !== "")
    .map((line) => {
      const sides = line.split("⇒").map((side) => side.trim());
      const [source, expected] = sides;
      assert(sides.length === 2 && source && expected, `not of the form "source ⇒ outcome": ${line.trim()}`);
      return { source: source.replaceAll("⏎", "\n"), expected };
    });
  assert(cases.length > 0, "the table has no cases");
  return cases;
}

/** Checks every case of a table, and reports all that fail at once. Several `asks` must each give every outcome. */
export async function checkExamples(asks: Ask | readonly Ask[], table: string): Promise<void> {
  const cases = casesOf(table);
  const askers = [asks].flat();
  assert(askers.length > 0, "there is nothing to run the table with");
  const actual: string[] = [];
  const wanted: string[] = [];
  for (const [index, ask] of askers.entries()) {
    for (const { source, expected } of cases) {
      const answer = await ask(source);
      if (hasOutcome(answer, expected)) continue;
      const label = `${askers.length > 1 ? `(${index + 1} of ${askers.length}) ` : ""}${source.replaceAll("\n", "⏎")} ⇒ `;
      actual.push(label + outcomeOf(answer));
      wanted.push(label + expected);
    }
  }
  assert.deepEqual(actual, wanted);
}

/** Declares one test for a table: `examples("sums", fileValue("julia"), "1 + 1 ⇒ 2")`. */
export function examples(title: string, asks: Ask | readonly Ask[], table: string): void {
  it(title, () => checkExamples(asks, table));
}
