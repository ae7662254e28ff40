// The schemas that completion and hover read at a place in a value.
import assert from "node:assert/strict";
import { finish } from "../../server/src/core/work";
import { type JsonStep, schemasAt } from "../../server/src/schema/applicable";
import { budgetFor, compile, datum, DRAFTS, loadParser } from "./support";

/** The titles of the schemas that apply. */
function titles(schema: object, source: string | undefined, path: JsonStep[], isReplaced = false): string {
  const value = source === undefined ? undefined : datum(source);
  const found = finish(schemasAt(compile(schema), { value, path, isReplaced }, budgetFor()));
  return found.flatMap((each) => each.text("title") ?? []).join(" ");
}

describe("the schemas at a place", () => {
  before(loadParser);

  const pet = (title: string) => ({
    title,
    type: "object",
    required: ["kind", "name"],
    properties: { kind: { const: title, title: `${title}-kind` }, name: { title: `${title}-name` } },
  });
  const pets = { items: { oneOf: [pet("cat"), pet("dog"), { title: "text", type: "string" }] } };

  it("leave out the branches that the value rules out, but not for a key that it lacks", () => {
    assert.equal(titles(pets, undefined, [1]), "cat dog text");
    assert.equal(titles(pets, "[{}]", [1]), "cat dog");
    assert.equal(titles(pets, '[{kind: "dog"}]', [1]), "dog");
    assert.equal(titles(pets, '[{kind: "dog"}]', [1, "name"]), "dog-name");
    assert.equal(titles(pets, '[{kind: "dog"}]', [2, "name"]), "cat-name dog-name");
    assert.equal(titles(pets, '[{kind: "eel"}]', [1]), "cat dog");
    assert.equal(titles(pets, "input x\n[{kind: x}]", [1]), "cat dog");
  });

  it("are not narrowed by the part that is being typed", () => {
    assert.equal(titles(pets, '[{kind: "dog"}]', [1, "kind"], true), "cat-kind dog-kind");
    assert.equal(titles(pets, '["d"]', [1], true), "cat dog text");
    assert.equal(titles(pets, '["d"]', [1]), "text");
  });

  it("follow conditions and dependencies", () => {
    const schema = {
      if: { properties: { a: { const: 1 } }, required: ["a"] },
      then: { title: "then" },
      else: { title: "else" },
      dependencies: { b: { title: "b" } },
    };
    const found = ["{a: 1}", "{a: 2, b: 1}", "{}"].map((value) => titles(schema, value, []));
    assert.deepEqual(found, ["then", "else b", "then else"]);
  });

  it("come from patterns, prefixes and what is left, through references that loop", () => {
    const schema = {
      $schema: DRAFTS[2020],
      allOf: [{ $ref: "#" }],
      patternProperties: { "^x": { title: "x" } },
      unevaluatedProperties: { title: "rest" },
      prefixItems: [{ title: "first" }],
      items: { $ref: "#" },
    };
    const found = [["xy"], ["y"], [1], [2, 2, "x"]].map((path) => titles(schema, "5", path));
    assert.deepEqual(found, ["x", "rest", "first", "x"]);
  });
});
