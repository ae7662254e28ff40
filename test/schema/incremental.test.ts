// Results are kept from one validation to the next, and change neither the answer nor its cost.
import assert from "node:assert/strict";
import type { Datum } from "../../server/src/core/datum";
import { finish } from "../../server/src/core/work";
import type { LiteraAnalysis } from "../../server/src/languages/litera/analysis";
import { StatementDatum } from "../../server/src/languages/litera/semantics/written-data";
import type { CompiledSchema } from "../../server/src/schema/compiler";
import { validate } from "../../server/src/schema/validate";
import type { OpenDocument } from "../../server/src/workspace/open-document";
import { seeded } from "../support/random";
import { KEYS, randomSchema, randomValue } from "./random";
import { budgetFor, compile, datum, described, loadParser, openCut, valueIn } from "./support";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 100);

function run(compiled: CompiledSchema, value: Datum) {
  const budget = budgetFor(value);
  const { verdict, problems } = finish(validate(compiled, value, budget));
  return { verdict, problems: problems.map(described).sort(), steps: budget.steps };
}

function written({ analysis }: OpenDocument): Datum {
  const { program } = analysis as LiteraAnalysis;
  return new StatementDatum(finish(program.listing()).statements[0], program);
}

/** The same value, which counts how many of its items and entries are read, at any depth. */
function watched(value: Datum, count: () => void): Datum {
  const shape = value.shape();
  const inner = (part: unknown) => (count(), watched(part as Datum, count));
  return Object.create(value, {
    size: { value: value.size },
    shape: {
      value: () => ({
        ...shape,
        ...(shape.kind === "sequence" && { item: (index: number) => inner(shape.item(index)) }),
        ...(shape.kind === "mapping" && { entry: (index: number) => shape.entry(index).map(inner) }),
      }),
    },
  });
}

describe("validating again", () => {
  before(loadParser);

  it("gives the answer and the cost of a first validation, after any edits", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seeded(seed);
      const { below, pick } = random;
      const schema = randomSchema(random, pick([7, 2019, 2020] as const));
      const kept = compile(schema);
      const text = (depth: number) => JSON.stringify(randomValue(random, depth));
      const document = openCut("json5", pick([`[${text(4)}, ${text(3)}]`, `{"a": ${text(4)}, "b": ${text(3)}}`]), {
        chunkLength: pick([1, 8, 30]),
        shortCutFrom: 0,
      });
      for (let edits = 0; edits < 6; edits++) {
        const source = document.text.toString();
        const context = `seed ${seed}: ${source}`;
        const again = run(kept, written(document));
        assert.deepEqual(again, run(compile(schema), written(document)), context);
        const whole = run(compile(schema), valueIn(openCut("json5", source)));
        assert.deepEqual([again.verdict, again.problems], [whole.verdict, whole.problems], context);

        // An entry is added, which moves those after it and may repeat a key, or a scalar is replaced.
        const { 0: found, index } = pick([...source.matchAll(/[[{]|\d(?:\.5)?|true|null/g)]);
        const typed = found === "[" ? `[${text(1)},` : found === "{" ? `{"${pick(KEYS)}":${text(1)},` : `${below(4)}`;
        document.edit({ start: index, end: index + found.length }, typed);
      }
    }
  });

  const record = { required: ["id"], properties: { id: { type: "integer" } }, additionalProperties: false };
  const entries = Array.from({ length: 10_000 }, (_, id) => `{"id": ${id}}`);
  const large: [string, object, string, string][] = [
    ["array", { items: record, uniqueItems: true, contains: record }, `[${entries.join(",\n")}]`, "[5001].id"],
    [
      "object",
      { additionalProperties: record, required: ["k9"], propertyNames: { pattern: "^k" } },
      `{${entries.map((entry, index) => `"k${index}": ${entry}`).join(",\n")}}`,
      ".k5000.id",
    ],
  ];
  for (const [form, schema, text, path] of large) {
    it(`reads only what changed in a long ${form}`, () => {
      const compiled = compile({ properties: { all: schema } });
      const document = openCut("json", `{"all": ${text}}`);
      assert.equal(run(compiled, valueIn(document)).verdict, "valid");
      const start = document.text.toString().indexOf(": 5000}") + 6;
      document.edit({ start, end: start }, ".5");
      let reads = 0;
      const { problems } = run(
        compiled,
        watched(valueIn(document), () => reads++),
      );
      assert.deepEqual(problems, [`.all${path}: expected an integer, found the number \`5000.5\``]);
      assert(reads < 2000, `${reads} parts were read`);
    });
  }

  it("does not read a computed value twice, even while two validations take turns", () => {
    const [compiled, value] = [
      compile({ items: { items: record } }),
      datum("[[{id: n} for n in 1:3000] for m in 1:2]"),
    ];
    const budgets = [budgetFor(value), budgetFor(value)];
    const works = budgets.map((budget) => validate(compiled, value, budget));
    while (!works.map((work) => work.next().done).every(Boolean));
    let reads = 0;
    const { steps } = run(
      compiled,
      watched(value, () => reads++),
    );
    assert.deepEqual([reads, budgets[0].steps, budgets[1].steps], [0, steps, steps]);
  });
});
