// Verdicts: drafts, references, exact numbers, the values of each language, and the bounds on the work.
import assert from "node:assert/strict";
import { Budget, OverBudget } from "../../server/src/core/budget";
import { finish } from "../../server/src/core/work";
import { SchemaCompiler } from "../../server/src/schema/compiler";
import { readDocument } from "../../server/src/schema/json";
import { validate } from "../../server/src/schema/validate";
import { open } from "../support/documents";
import * as schemas from "./support";

const { budgetFor, compile, datum, DRAFTS, FOLDER, validated, verdictOf } = schemas;

function check(schema: schemas.Source, valid: string[], invalid: string[], others?: Record<string, schemas.Source>) {
  const compiled = compile(schema, others);
  assert.deepEqual(
    compiled.flaws.map(({ reason }) => reason),
    [],
  );
  for (const value of valid) assert.equal(validated(compiled, datum(value)).verdict, "valid", value);
  for (const value of invalid) assert.equal(validated(compiled, datum(value)).verdict, "invalid", value);
}

describe("validation", () => {
  before(schemas.loadParser);

  it("takes numbers as they are written", () => {
    check(
      "{maximum: 18014398509481984}",
      ["18014398509481984.0", "-1e999"],
      ["18014398509481985", "2^54 + 1", "1e999"],
    );
    check("{multipleOf: 0.05}", ["4.35", "0", "1e999999999", "-0.1"], ["4.351", "1e-999999999", "0.1 + 0.2"]);
    check("{exclusiveMaximum: 0}", ["-1e-500"], ["-0.0", "1e-500"]);
    check("{enum: [100, [0.5]]}", ["1e2", "100.00", "[5e-1]"], ["100.00000000000000001", '"100"']);
    check({ type: "integer" }, ["7.0", "1.5e1", "10^400"], ["7.00000000000000000001", "Infinity"]);
  });

  it("follows the draft that the schema names", () => {
    check({ $schema: DRAFTS[4], minimum: 1, exclusiveMinimum: true, type: "integer" }, ["2"], ["1", "2.0"]);
    const beside = { $ref: "#/definitions/any", maximum: 1, definitions: { any: {} } };
    check(beside, ["2"], []);
    check({ ...beside, $schema: DRAFTS[2019] }, ["1"], ["2"]);
    check({ prefixItems: [false] }, ["[1]"], []);
    check({ $schema: DRAFTS[2020], $ref: "b.json" }, ["[]"], ["[1]"], { "b.json": { prefixItems: [false] } });
    check({ $schema: DRAFTS[6], if: true, then: false }, ["1"], []);
  });

  it("uses only the vocabularies of a meta-schema", () => {
    const meta = {
      $schema: DRAFTS[2020],
      $vocabulary: { "https://json-schema.org/draft/2020-12/vocab/applicator": true },
    };
    check({ $schema: `${FOLDER}meta`, type: "string", items: false }, ["1"], ["[1]"], { meta });
    const [flaw] = compile({ $schema: `${FOLDER}meta` }, { meta: { ...meta, $vocabulary: { "urn:x": true } } }).flaws;
    assert.equal(flaw.reason, "the vocabulary `urn:x` is not supported");
  });

  it("follows identifiers, anchors and pointers", () => {
    const $defs = { "a/b %": { $anchor: "small", maximum: 5 }, c: { $id: "urn:even", multipleOf: 2 } };
    for (const $ref of ["#small", "#/$defs/a~1b%20%25"]) {
      check({ $schema: DRAFTS[2020], $defs, allOf: [{ $ref }, { $ref: "urn:even" }] }, ["4"], ["3", "6"]);
    }
    check({ $schema: DRAFTS[4], id: "lib/", items: { $ref: "b#n" } }, ["[1]"], ["[[]]"], {
      "lib/b": { definitions: { n: { id: "#n", type: "number" } } },
    });
  });

  it("lets an outer schema take over a dynamic reference", () => {
    for (const [draft, anchor, reference] of [
      [2020, { $dynamicAnchor: "menu" }, { $dynamicRef: "#menu" }],
      [2019, { $recursiveAnchor: true }, { $recursiveRef: "#" }],
    ] as const) {
      const menu = { $schema: DRAFTS[draft], ...anchor, properties: { sub: reference } };
      const closed = { $schema: DRAFTS[draft], $ref: "menu", unevaluatedProperties: false };
      check({ ...closed, ...anchor }, ["{sub: {sub: {}}}"], ["{sub: {other: 1}}"], { menu });
      check(closed, ["{sub: {other: 1}}"], ["{other: 1}"], { menu });
    }
  });

  it("takes as evaluated only the items that a valid branch has looked at", () => {
    const anyOf = [{ prefixItems: [{ const: 1 }] }, { contains: { type: "string" } }, { maxItems: 1 }];
    const schema = { $schema: DRAFTS[2020], anyOf, unevaluatedItems: false };
    check(schema, ["[]", "[1]", '[1, "a", "b"]'], ["[2]", '[2, "a"]', "[1, 1]"]);
    check({ ...schema, $schema: DRAFTS[2019] }, ["[]"], ['["a"]']);
  });

  it("has the standard meta-schemas", () => {
    for (const $ref of Object.values(DRAFTS)) check({ $ref }, ["{items: {minimum: 1}}"], ['{items: {minimum: "1"}}']);
  });

  it("sees each language's values as JSON", async () => {
    const schema = { const: { a: [1, 2], b: "c", 3: [1, 2] } };
    check(schema, ["{:a => (1, 2), b: :c, 3 => 1:2}", '{a: {1, 2}, b: "c", "3": [1, 2]}'], ["(a = 1,)"]);
    for (const [language, text] of [
      ["julia", "x = Dict(:a => (1, 2), \"b\" => 'c', 3 => 1:2)"],
      ["smalltalk", "Dictionary new at: #a put: #(1 2); at: 'b' put: #c; at: 3 put: (1 to: 2); yourself"],
    ]) {
      assert.equal(validated(compile(schema), schemas.valueIn(await open(language, text))).verdict, "valid", language);
    }
    assert.equal(verdictOf({ type: "string" }, "Int"), "unknown");
  });

  it("can exempt the root's `$schema` key", () => {
    for (const keyword of ["additionalProperties", "unevaluatedProperties"]) {
      const compiled = compile({ $schema: DRAFTS[2019], properties: { a: { $ref: "#" } }, [keyword]: false });
      const verdict = (value: object, exemptsSchemaKey: boolean) =>
        validated(compiled, datum(value), { exemptsSchemaKey }).verdict;
      assert.equal(verdict({ $schema: "" }, true), "valid");
      assert.equal(verdict({ $schema: "" }, false), "invalid");
      assert.equal(verdict({ a: { $schema: "" } }, true), "invalid");
    }
  });

  describe("with a schema that cannot be applied", () => {
    const cases: [schemas.Source, string][] = [
      [{ $ref: "gone.json" }, `the schema \`${FOLDER}gone.json\` cannot be found`],
      [{ not: { $ref: "#/nowhere" } }, "`#/nowhere` leads to no schema"],
      [{ allOf: [{ $ref: "#" }] }, "a reference leads back to itself without looking into the value"],
      [{ type: "text" }, '`type` must be the name of a JSON type, not `"text"`'],
      [{ anyOf: [{ minimum: "1" }, true] }, '`minimum` must be a number, not `"1"`'],
      [{ multipleOf: 0 }, "`multipleOf` must be more than 0, not `0`"],
      [{ properties: { a: 5 }, additionalProperties: false }, "`properties` must hold schemas, not `5`"],
      [{ pattern: "(" }, "`pattern` has `(`, which is not a regular expression"],
      [{ $schema: DRAFTS[2020], $ref: "#x", unevaluatedProperties: false }, "`#x` leads to no schema"],
      [[], `the schema \`${FOLDER}main.json\` is neither an object nor a Boolean`],
      ["input x\n{type: x}", `the schema \`${FOLDER}main.json\` has a part that depends on input \`x\``],
      [
        { $schema: "http://json-schema.org/draft-03/schema#" },
        "`http://json-schema.org/draft-03/schema` is none of the drafts 4, 6, 7, 2019-09 and 2020-12",
      ],
    ];
    for (const [schema, reason] of cases) {
      it(`says that ${reason}`, () => {
        const { verdict, problems, flaw } = validated(compile(schema), datum("{a: 1}"));
        assert.deepEqual([verdict, problems, flaw?.reason], ["unknown", [], reason]);
      });
    }

    it("still applies the rest, and lists the flaws that no value has led to", () => {
      const compiled = compile({ properties: { a: { $ref: "gone" }, b: { type: "string" } } });
      assert.equal(validated(compiled, datum("{a: 1, b: 1}")).verdict, "invalid");
      const flaws = compiled.flaws.map(({ schema, keyword, missing }) => [schema.pointer, keyword, missing]);
      assert.deepEqual(flaws, [["/properties/a", "$ref", `${FOLDER}gone`]]);
    });
  });

  it("asks for each document once, and knows where each schema stands", () => {
    const compiler = new SchemaCompiler(`${FOLDER}a#/items`, budgetFor());
    const add = (name: string, schema: object) =>
      compiler.add(FOLDER + name, finish(readDocument(datum(schema), budgetFor())));
    assert.deepEqual(finish(compiler.needs()), [`${FOLDER}a`]);
    add("a", { items: { allOf: [{ $ref: "b#/x/1" }, { $ref: "c" }, { $ref: "c" }] } });
    assert.deepEqual(finish(compiler.needs()).sort(), [`${FOLDER}b`, `${FOLDER}c`]);
    add("b", { title: "", x: [0, { type: "null", title: "found" }] });
    compiler.add(`${FOLDER}c`, { reason: "has not been fetched" });
    assert.deepEqual(finish(compiler.needs()), []);
    const { root, flaws } = compiler.result();
    const target = root.allOf?.[0].ref;
    assert.deepEqual([target?.uri, target?.pointer, target?.path("title")], [`${FOLDER}b`, "/x/1", [2, 2, 2]]);
    assert.equal(target?.text("title"), "found");
    assert.equal(flaws[0].reason, `the schema \`${FOLDER}c\` has not been fetched`);
  });

  describe("is bounded", () => {
    const chain = (length: number, link: (next: object) => object, last: object) => ({
      $ref: "#/definitions/0",
      definitions: { ...Array.from({ length }, (_, at) => link({ $ref: `#/definitions/${at + 1}` })), [length]: last },
    });
    const within = (steps: number, schema: object, value: string) =>
      finish(validate(compile(schema), datum(value), new Budget({ steps, bytes: 0 })));

    it("for branches that double at each of 30 levels", () => {
      for (const keyword of ["anyOf", "oneOf", "allOf"]) {
        const schema = chain(30, (next) => ({ [keyword]: [next, next] }), { type: "string" });
        assert.equal(within(1000, schema, "1").problems.length, 1);
        const branch = { type: "array", items: { $ref: "#" } };
        for (const padding of ["", `"${"x".repeat(5000)}"`]) {
          const value = `${"[".repeat(30)}1, ${padding}${"]".repeat(30)}`;
          assert.equal(within(10_000, { [keyword]: [branch, branch] }, value).verdict, "invalid");
        }
      }
    });

    it("for a long chain of references, and a deep value", () => {
      assert.equal(
        verdictOf(
          chain(20_000, (next) => next, { type: "string" }),
          "1",
        ),
        "invalid",
      );
      const deep = `${"[".repeat(999)}1${"]".repeat(999)}`;
      assert.equal(schemas.problemsOf({ type: "array", items: { $ref: "#" } }, deep)[0].path.length, 999);
      const inner = deep.slice(2, -2);
      check(`{const: ${inner}}`, [inner], [deep]);
      check({ uniqueItems: true }, [], [`[${inner}, ${inner}]`]);
      const both = chain(500, (next) => next, { items: { $ref: "#" } });
      assert.throws(() => verdictOf(both, deep), OverBudget);
    });

    it("for a range of any length, and pauses on the way", () => {
      const work = validate(compile({ items: { minimum: 0 } }), datum("1:10^15"), new Budget({ steps: 1e5, bytes: 0 }));
      assert.equal(work.next().done, false);
      assert.throws(() => finish(work), OverBudget);
    });

    it("in proportion to the data", () => {
      const value = datum(Array.from({ length: 5000 }, (_, id) => ({ id, name: `n${id}` })));
      const budget = schemas.budgetFor(value);
      const properties = { id: { type: "integer" }, name: { pattern: "^n\\d+$" } };
      finish(validate(compile({ items: { properties, required: ["id"] }, uniqueItems: true }), value, budget));
      assert(budget.steps * 10 < budget.limits.steps - budgetFor().limits.steps, `${budget.steps} steps`);
    });
  });
});
