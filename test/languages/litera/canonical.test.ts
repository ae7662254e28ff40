import assert from "node:assert/strict";
import fc from "fast-check";
import { literaOpener, type Opener } from "../../support/litera";
import { recordsOf } from "../../support/documents";

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 5 }),
  fc.constantFrom("a", "if", "${", "`", "\\", "\ud800"),
);
const name = fc.constantFrom("a", "b", "for", "é");
const scalar = fc.oneof(
  fc.bigInt().map(String),
  fc.double().map((value) => `(${value} * 1.0)`),
  fc.constantFrom(
    "null",
    "true",
    "1.10",
    "-0",
    "1E400",
    "0x1F",
    "(1:3)",
    "(9:-2:-1)",
    "Int",
    "Vector",
    "Dict{Symbol, Real}",
  ),
  text.map((value) => JSON.stringify(value)),
  text.map((value) => `Symbol(${JSON.stringify(value)})`),
);

const { source } = fc.letrec((tie) => {
  const inner = tie("source") as fc.Arbitrary<string>;
  const items = fc.array(inner, { maxLength: 3 }).map((all) => all.map((item) => `(${item}),`).join(" "));
  const entries = fc
    .array(fc.tuple(inner, inner), { maxLength: 3 })
    .map((all) => all.map(([k, v]) => `(${k}) => ${v}`).join());
  const prefix = fc.constantFrom("", "Any");
  return {
    source: fc.oneof(
      { maxDepth: 4 },
      scalar,
      fc.tuple(prefix, items).map(([type, all]) => `${type}[${all}]`),
      fc.tuple(prefix, items).map(([type, all]) => `${type}{${all}}`),
      fc.tuple(prefix, entries, prefix).map(([values, all, keys]) => `${values}{; ${all}}${keys}`),
      items.map((all) => `(${all})`),
      fc.tuple(inner, inner).map(([first, second]) => `Pair(${first}, ${second})`),
      fc.array(fc.tuple(name, inner), { maxLength: 2 }).map((all) => `(; ${all.map(([k, v]) => `${k} = ${v}`)})`),
      fc.tuple(inner, fc.constantFrom("[]", "{}")).map(([item, empty]) => `typeof(${item})${empty}`),
    ),
  };
});

describe("canonical text", () => {
  let open: Opener;
  before(async () => (open = await literaOpener()));

  it("reads back as an equal value of the same type", () => {
    fc.assert(
      fc.property(source, (written) => {
        const [first] = recordsOf(open("litera", written));
        assert.equal(first.status, "constant", first.reason);
        const [again, same] = recordsOf(open("litera", `${first.value}\n[${first.value}] == [${written}]`));
        assert.deepEqual([again.value, again.type, same.value], [first.value, first.type, "true"]);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("of JSON is JSON with the same value, by the grammar and by the short cut", () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.constantFrom(0, 2), (value, indent) => {
        const json = JSON.stringify(value, null, indent);
        for (const mode of ["json", "json5", "litera"] as const) {
          for (const shortCutFrom of [0, Infinity]) {
            const [record] = recordsOf(open(mode, json, { chunkLength: 30, shortCutFrom }));
            assert.deepEqual(JSON.parse(record.value ?? ""), JSON.parse(json));
          }
        }
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});
