// The validator against two libraries, on random schemas and values. Each of them errs now and then, so a case counts
// only if they agree.
import assert from "node:assert/strict";
import Ajv from "ajv";
import Ajv2019 from "ajv/dist/2019";
import Ajv2020 from "ajv/dist/2020";
import { compileSchema } from "json-schema-library";
import { seeded } from "../support/random";
import { randomSchema, randomValue } from "./random";
import { compile, datum, loadParser, validated } from "./support";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 60);
const OPTIONS = { strict: false, meta: false, validateSchema: false, allErrors: true };

/** Undefined if the library throws. */
function answerOf(judge: () => unknown): unknown {
  try {
    return judge();
  } catch {
    return undefined;
  }
}

describe("random schemas", () => {
  before(loadParser);

  for (const draft of [4, 6, 7, 2019, 2020] as const) {
    it(`are judged as libraries judge them, in draft ${draft}`, () => {
      const ajv = new (draft === 2020 ? Ajv2020 : draft === 2019 ? Ajv2019 : Ajv)(OPTIONS);
      const counts = { valid: 0, invalid: 0, unknown: 0 };
      for (let seed = 0; seed < SEEDS; seed++) {
        const random = seeded(seed);
        // For `unevaluatedItems`, both count the items that a branch has looked at even if that branch fails.
        // They seldom do the same with keys. A reference to the root can overflow the stack of one.
        const schema = randomSchema(random, draft, ["unevaluatedItems", "#"]);
        const [ours, first, second] = [compile(schema), ajv.compile(schema), compileSchema(structuredClone(schema))];
        for (let turn = 0; turn < 10; turn++) {
          const value = randomValue(random);
          const isValid = answerOf(() => first(value));
          if (isValid === undefined || isValid !== answerOf(() => second.validate(value).valid)) continue;
          const { verdict, problems } = validated(ours, datum(JSON.stringify(value)));
          const context = `seed ${seed}: ${JSON.stringify(value)} against ${JSON.stringify(schema)}`;
          assert.equal(verdict, isValid ? "valid" : "invalid", context);
          assert.equal(problems.length > 0, !isValid, context);
          counts[verdict]++;
        }
      }
      assert(counts.valid + counts.invalid > 9 * SEEDS && counts.invalid > SEEDS, JSON.stringify(counts));
    });
  }
});
