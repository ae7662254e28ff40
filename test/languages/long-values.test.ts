// In each language, the start of a long value is printed without the rest, and is the start of its whole text.
import assert from "node:assert/strict";
import { flat } from "../../server/src/core/layout";
import { finish } from "../../server/src/core/work";
import { open } from "../support/documents";

const DIGITS = String(7n ** 3000n);

const CASES = {
  litera: [
    ["-7^3000", `-${DIGITS}`],
    ["7^3000:2:7^3000", `${DIGITS}:2:${DIGITS}`],
    ['repeat("😀\\n", 900)', `"${"😀\\n".repeat(900)}"`],
    ['Symbol(repeat("-", 2000))', `Symbol("${"-".repeat(2000)}")`],
  ],
  julia: [
    ["big(7)^3000", DIGITS],
    ["1 // big(7)^3000", `1//${DIGITS}`],
    ["complex(1, -big(7)^3000)", `1 - ${DIGITS}im`],
    ['"€\\x001"^900', `"${"€\\x001".repeat(900)}"`],
    ["zeros(Int, 2, 2000)", `[${"0 ".repeat(1999)}0; ${"0 ".repeat(1999)}0]`],
  ],
  smalltalk: [
    ["7 raisedTo: 3000", DIGITS],
    ["1 / (7 raisedTo: 3000)", `(1/${DIGITS})`],
    ["-0.05s2 - (7 raisedTo: 3000)", `-${DIGITS}.05s2`],
    ["String new: 2000 withAll: $'", `'${"''".repeat(2000)}'`],
  ],
};

describe("long values", () => {
  for (const [language, cases] of Object.entries(CASES)) {
    for (const [source, whole] of cases) {
      it(`${language}: ${source}`, async () => {
        const [{ result }] = finish((await open(language, source)).analysis.fileValue());
        assert("value" in result, JSON.stringify(result.status));
        for (const room of [0, 1, 2, 3, 40, 41]) {
          const start = flat(result.value.layout(), room);
          assert(whole.startsWith(start) && start.length > room && start.length < room + 10, start);
        }
        assert.equal(flat(result.value.layout()), whole);
      });
    }
  }
});
