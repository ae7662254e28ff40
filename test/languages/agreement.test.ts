// One set of cases, written in each language. Features see only the contract, so all three must answer alike.
import assert from "node:assert/strict";
import type { Datum } from "../../server/src/core/datum";
import { Hole, type Part } from "../../server/src/core/result";
import { finish } from "../../server/src/core/work";
import { diagnosticsOf, open } from "../support/documents";

const FIXTURE = { settings: { "budget.steps": 1000, "smalltalk.dialect": "pharo" } };

interface Sources {
  litera: string;
  julia: string;
  smalltalk: string;
}

async function analysed(language: string, source: string) {
  const document = await open(language, source, FIXTURE);
  const [{ result }] = finish(document.analysis.fileValue());
  return { document, result, diagnostics: diagnosticsOf(document) };
}

function inEach(title: string, sources: Sources, check: (answers: Awaited<ReturnType<typeof analysed>>) => void) {
  describe(title, () => {
    for (const [language, source] of Object.entries(sources))
      it(`in ${language}`, async () => check(await analysed(language, source)));
  });
}

/** A value's shape as plain data. Integers are bigints and floats are numbers. */
function dataOf(part: Part<Datum>): unknown {
  if (part instanceof Hole) return { hole: part.source };
  const shape = part.shape();
  switch (shape.kind) {
    case "null":
      return null;
    case "boolean":
    case "integer":
    case "float":
    case "string":
      return shape.value;
    case "symbol":
      return { symbol: shape.value };
    case "sequence":
      return { [shape.form]: Array.from({ length: shape.count }, (_, index) => dataOf(shape.item(index))) };
    case "mapping":
      return { [shape.form]: Array.from({ length: shape.count }, (_, index) => shape.entry(index).map(dataOf)) };
    default:
      return assert.fail(`no case has a value of the kind ${shape.kind}`);
  }
}

function sameData(title: string, sources: Sources, data: unknown, status = "constant") {
  inEach(title, sources, ({ result, diagnostics }) => {
    assert.deepEqual([result.status, "value" in result && dataOf(result.value), diagnostics], [status, data, []]);
  });
}

describe("the three languages agree on", () => {
  sameData(
    "scalars",
    {
      litera: '[null, true, -7, 2.5, "é😀", :k]',
      julia: '[nothing, true, -7, 2.5, "é😀", :k]',
      smalltalk: "#(nil true -7 2.5 'é😀' #k)",
    },
    { vector: [null, true, -7n, 2.5, "é😀", { symbol: "k" }] },
  );
  sameData(
    "computed numbers",
    {
      litera: "[24 * 60 * 60, 12345678901234567890 + 1, 0.1 + 0.2]",
      julia: "Any[24 * 60 * 60, 12345678901234567890 + 1, 0.1 + 0.2]",
      smalltalk: "{24 * 60 * 60. 12345678901234567890 + 1. 0.1 + 0.2}",
    },
    { vector: [86400n, 12345678901234567891n, 0.30000000000000004] },
  );
  sameData(
    "nested collections",
    {
      litera: '{"b": [1, 2], "a": {3}, 4 => (5 => 6)}',
      julia: 'Dict("b" => [1, 2], "a" => Set([3]), 4 => (5 => 6))',
      smalltalk: "{'b' -> #(1 2). 'a' -> #(3) asSet. 4 -> (5 -> 6)} asDictionary",
    },
    {
      dictionary: [
        ["b", { vector: [1n, 2n] }],
        ["a", { set: [3n] }],
        [4n, { pair: [[5n, 6n]] }],
      ],
    },
  );
  sameData(
    "a loop with a name from outside",
    {
      litera: "n = 10\n[i * n for i in 1:3]",
      julia: "const n = 10\n[i * n for i in 1:3]",
      smalltalk: "| n | n := 10. (1 to: 3) collect: [:i | i * n]",
    },
    { vector: [10n, 20n, 30n] },
  );
  sameData(
    "a hole",
    { litera: "input x\n[1, x + 1]", julia: "Any[1, x + 1]", smalltalk: "{1. x + 1}" },
    { vector: [1n, { hole: "x + 1" }] },
    "partial",
  );

  inEach(
    "a duplicate key that only evaluating finds",
    {
      litera: "{1 + 1 => 7, 3 => 8, 2 => 9}",
      julia: "Dict(1 + 1 => 7, 3 => 8, 2 => 9)",
      smalltalk: "Dictionary new at: 1 + 1 put: 7; at: 3 put: 8; at: 2 put: 9; yourself",
    },
    ({ document, result, diagnostics }) => {
      assert.deepEqual("value" in result && dataOf(result.value), {
        dictionary: [
          [2n, 9n],
          [3n, 8n],
        ],
      });
      assert.deepEqual(
        diagnostics.map(({ code, severity, source, message, related }) => [
          [code, severity, source, message],
          related && [document.text.of(related.span), related.message],
        ]),
        [
          [
            ["duplicate-key", "warning", "2", "duplicate key `2`: this entry replaces the earlier one"],
            ["1 + 1", "first written here"],
          ],
        ],
      );
    },
  );

  inEach(
    'the key "//", which may repeat except in a set',
    {
      litera: '[{"//": 1, "//": 2}, {"/" + "/" => 1, "//" => 2}, {"//", "//"}]',
      julia: '(Dict("//" => 1, "//" => 2), Set(["//", "//"]))',
      smalltalk: "{Dictionary new at: '//' put: 1; at: '//' put: 2; yourself. #('//' '//') asSet}",
    },
    ({ diagnostics }) =>
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ["duplicate-element"],
      ),
  );

  const LONG = "k".repeat(50);
  inEach(
    "how much of a long key a message shows",
    {
      litera: `{"${LONG}", "${LONG}"}`,
      julia: `Set(["${LONG}", "${LONG}"])`,
      smalltalk: `#('${LONG}' '${LONG}') asSet`,
    },
    ({ diagnostics: [{ message }] }) => assert.match(message, /`["']k{38}…`/),
  );

  inEach(
    "how many turns of a loop a hover shows",
    { litera: "[i * i for i in 1:9]", julia: "[i * i for i in 1:9]", smalltalk: "(1 to: 9) collect: [:i | i * i]" },
    ({ document }) => {
      const { turns } = finish(document.analysis.valueAt(document.text.toString().indexOf("*")));
      assert.deepEqual([turns.values.map(dataOf), turns.more], [[1n, 4n, 9n, 16n, 25n], true]);
    },
  );

  // Julia has no such hint.
  describe("which floats lose digits", () => {
    for (const language of ["litera", "smalltalk"]) {
      it(`in ${language}`, async () => {
        const messagesOf = async (source: string) =>
          (await analysed(language, source)).diagnostics.map(({ message }) => message);
        for (const kept of ["0.30000000000000004", "0.10000000000000001", "1.500000000000000000000", "0.0", "1.0e300"])
          assert.deepEqual(await messagesOf(kept), [], kept);
        assert.deepEqual(await messagesOf("0.100000000000000001"), [
          "a Float cannot hold this number: it is read as `0.1`",
        ]);
      });
    }
  });

  inEach(
    "the place of a failure",
    { litera: "[1, 2 % 0, 3 % 0]", julia: "[1, 2 % 0, 3 % 0]", smalltalk: "{1. 2 / 0. 3 / 0}" },
    ({ document, result, diagnostics: [first] }) => {
      assert(result.status === "error");
      assert.match(document.text.of(result.span), /^2 . 0$/);
      assert.deepEqual([first.code, first.source], ["eval-error", document.text.of(result.span)]);
    },
  );

  const COSTLY = {
    litera: "[i * i for i in 1:1000000]",
    julia: "[i * i for i in 1:1000000]",
    smalltalk: "(1 to: 1000000) collect: [:i | i * i]",
  };

  inEach("a statement that passes its budget", COSTLY, ({ document, result, diagnostics }) => {
    const reason = "needs more than the budget of 1,000 steps";
    assert(result.status === "unknown");
    assert.deepEqual([result.reason, result.overBudget, Boolean(result.skipped)], [reason, true, false]);
    assert.deepEqual(
      diagnostics.map(({ code, severity, source, message }) => [
        code,
        severity,
        source,
        message.endsWith(`this ${reason}`),
      ]),
      [["over-budget", "info", document.text.toString(), true]],
    );
  });

  const ITEMS = Array.from({ length: 5000 }, (_, index) => BigInt(index));
  sameData(
    "literal data, which costs no steps",
    { litera: `[${ITEMS}]`, julia: `[${ITEMS}]`, smalltalk: `#(${ITEMS.join(" ")})` },
    { vector: ITEMS },
  );
});
