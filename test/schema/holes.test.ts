// Values that are partly unknown: only what holds for every filling is reported.
import assert from "node:assert/strict";
import type { Datum, Shape } from "../../server/src/core/datum";
import { Hole, type Part } from "../../server/src/core/result";
import { finish } from "../../server/src/core/work";
import { validate } from "../../server/src/schema/validate";
import { type Random, seeded } from "../support/random";
import { KEYS, type Plain, randomSchema, randomValue, STRINGS } from "./random";
import { budgetFor, compile, datum, described, DRAFTS, loadParser, problemsOf, validated, verdictOf } from "./support";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 400);
const HOLE = new Hole("is not known");

const shaped = (shape: Shape): Datum => ({ type: () => "", layout: () => "", identity: () => "", shape: () => shape });

/** A value with holes, templates, unknown keys and sets of uncertain size, and a way to fill them all. */
function partial(random: Random, depth: number): { part: Part<Datum>; fill: () => Plain } {
  const { below, pick } = random;
  const known = (value: Plain) => ({ part: datum(JSON.stringify(value)), fill: () => value });
  const form = below(depth === 0 ? 4 : 10);
  if (form === 0) return { part: HOLE, fill: () => randomValue(random, 1) };
  if (form === 1) return { part: shaped({ kind: "template", parts: ["a", HOLE] }), fill: () => `a${pick(STRINGS)}` };
  if (form < 4) return known(randomValue(random, 0));
  const parts = Array.from({ length: below(4) }, () => partial(random, depth - 1));
  const count = parts.length;
  if (form < 7) {
    const isSet = form === 4;
    const item = (index: number) => parts[index].part;
    const distinct = (items: Plain[]) => [...new Map(items.map((each) => [JSON.stringify(each), each])).values()];
    return {
      part: shaped({ kind: "sequence", form: isSet ? "set" : "vector", count, isCountUncertain: isSet, item }),
      fill: () => (isSet ? distinct : Array.from<Plain>)(parts.map(({ fill }) => fill())),
    };
  }
  const first = below(KEYS.length);
  const keys = parts.map((_, index) => (below(5) === 0 ? undefined : KEYS[(first + index) % KEYS.length]));
  const entry = (index: number) => [keys[index] ? known(keys[index]).part : HOLE, parts[index].part] as const;
  return {
    part: shaped({ kind: "mapping", form: "dictionary", count, isCountUncertain: keys.includes(undefined), entry }),
    fill: () => Object.fromEntries(parts.map(({ fill }, index) => [keys[index] ?? pick(KEYS), fill()])),
  };
}

describe("a partial value", () => {
  before(loadParser);

  const withInput = (source: string) => `input x\n${source}`;

  it("is unknown where a hole decides", () => {
    const [number, value] = [{ properties: { a: { type: "number" } } }, withInput("{a: x}")];
    for (const schema of [
      number,
      { not: number },
      { oneOf: [number, {}] },
      { if: number, then: false },
      { if: number, else: false },
      { $schema: DRAFTS[2020], anyOf: [number, {}], unevaluatedProperties: false },
      { const: { a: 1 } },
    ]) {
      assert.equal(verdictOf(schema, value), "unknown", JSON.stringify(schema));
    }
  });

  it("is judged where none does", () => {
    assert.equal(verdictOf({ required: ["a"], properties: { a: { title: "any" } } }, withInput("{a: x}")), "valid");
    assert.equal(verdictOf({ const: [1, 2] }, withInput("[x, 3]")), "invalid");
    assert.equal(verdictOf({ uniqueItems: true }, withInput("[1, x, 1.0]")), "invalid");
    const schema = { additionalProperties: { type: "integer" }, properties: { old: false } };
    assert.deepEqual(problemsOf(schema, withInput("{a: x, b: `n${x}`, old: x}")).map(described), [
      ".b: expected an integer, found a string",
      ".old (key): the key `old` is not allowed here",
    ]);
  });

  it("has, for every filling, the verdict that it was given", () => {
    const counts = { valid: 0, invalid: 0, unknown: 0 };
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seeded(seed);
      const schema = randomSchema(random, random.pick([7, 2019, 2020] as const));
      const compiled = compile(schema);
      const { part, fill } = partial(random, 2);
      const { verdict, problems } = finish(validate(compiled, part, budgetFor()));
      assert.equal(problems.length > 0, verdict === "invalid", `seed ${seed}`);
      counts[verdict]++;
      for (let turn = 0; turn < 6 && verdict !== "unknown"; turn++) {
        const filled = JSON.stringify(fill());
        assert.equal(
          validated(compiled, datum(filled)).verdict,
          verdict,
          `${seed}: ${filled} ${JSON.stringify(schema)}`,
        );
      }
    }
    assert(Math.min(...Object.values(counts)) > SEEDS / 10, JSON.stringify(counts));
  });
});
