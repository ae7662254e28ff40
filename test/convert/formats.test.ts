import assert from "node:assert/strict";
import { load as loadYaml } from "js-yaml";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { Unwritable } from "../../server/src/convert/formats/data";
import { jsonText } from "../../server/src/convert/formats/json";
import { tomlText } from "../../server/src/convert/formats/toml";
import { yamlText } from "../../server/src/convert/formats/yaml";
import { Budget, DEFAULT_LIMITS, MAX_DEPTH, OverBudget } from "../../server/src/core/budget";
import type { Datum } from "../../server/src/core/datum";
import { finish } from "../../server/src/core/work";
import { AWKWARD_STRINGS, awkwardData, type Sample, sourceOfSample } from "../support/awkward-data";
import { literaOpener, type Opener } from "../support/litera";
import { seeded } from "../support/random";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 500);

describe("the formats of data", () => {
  let open: Opener;
  before(async () => (open = await literaOpener()));

  function valueOf(source: string): Datum {
    const [{ result }] = finish(open("litera", source).analysis.fileValue());
    assert(result.status === "constant", source);
    return result.value;
  }
  const budget = () => new Budget(DEFAULT_LIMITS);
  const json = (source: string, indent = "") => jsonText(valueOf(source), budget(), indent);
  const yaml = (source: string) => yamlText(valueOf(source), budget());
  const toml = (source: string) => tomlText(valueOf(source), budget());

  /** The sample as a reader should give it that makes objects, and whose integers are what `integer` makes. */
  function withObjects(sample: Sample, integer: (value: bigint) => unknown): unknown {
    if (Array.isArray(sample)) return sample.map((item) => withObjects(item, integer));
    if (!(sample instanceof Map)) return typeof sample === "bigint" ? integer(sample) : sample;
    return Object.fromEntries([...sample].map(([key, value]) => [key, withObjects(value, integer)]));
  }

  function checkYaml(sample: Sample) {
    const text = yaml(sourceOfSample(sample));
    for (const version of ["1.1", "1.2"] as const) {
      const read = parseYaml(text, { version, intAsBigInt: true, mapAsMap: true });
      // Their source has the keys in order, which a comparison of Maps would pass over.
      assert.equal(sourceOfSample(read), sourceOfSample(sample), `as YAML ${version}:\n${text}`);
    }
    assert.deepEqual(loadYaml(text), withObjects(sample, Number), text);
  }

  it("gives random data back through readers of YAML 1.1 and 1.2", () => {
    for (let seed = 0; seed < SEEDS; seed++) checkYaml(awkwardData(seeded(seed), "yaml"));
    for (const text of AWKWARD_STRINGS) [text, new Map([[text, [text]]])].forEach(checkYaml);
  });

  it("gives random data back through a reader of TOML", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const sample = awkwardData(seeded(seed), "toml");
      const text = toml(sourceOfSample(sample));
      // The clone's objects have the usual prototype.
      assert.deepEqual(structuredClone(parseToml(text, { integersAsBigInt: true })), withObjects(sample, BigInt), text);
    }
  });

  it("lays JSON out as JSON.stringify does, with exact numbers", () => {
    const data = { a: [1, [], {}, [{ b: "\ud800\n" }]], "": { c: null } };
    for (const indent of ["", "\t", "   "])
      assert.equal(json(JSON.stringify(data), indent), JSON.stringify(data, null, indent));
    assert.equal(
      json("{2 => (1.10, 2^64, 1 / 1), :a => {(1:2)}}"),
      '{"2":[1.10,18446744073709551616,1.0],"a":[[1,2]]}',
    );
  });

  it("writes YAML for people to read", () => {
    const text = yaml('{run: "a\\n  b\\n", ports: [{n: 80, at: "a/b:1"}, [1e3, "128Mi"]], 1 => {}, note: "a\\nb"}');
    const lines = ["run: |", "  a", "    b", "ports:", '  - "n": 80', "    at: a/b:1", "  - - 1.0e+3", "    - 128Mi"];
    assert.equal(text, [...lines, '"1": {}', "note: |-", "  a", "  b", ""].join("\n"));
  });

  it("writes TOML's tables last, and only the headers that are needed", () => {
    const text = toml('{a: {"b.c": {d: 1.10}}, e: [{}, {f: {}}], g: [1, {h: -Infinity}]}');
    assert.equal(text, 'g = [1, { h = -inf }]\n\n[a."b.c"]\nd = 1.10\n\n[[e]]\n\n[[e]]\n\n[e.f]\n');
  });

  for (const [write, source, reason] of [
    [json, "[NaN]", "JSON cannot hold `NaN`"],
    [json, "{Infinity => 1}", "JSON cannot hold `Infinity`"],
    [yaml, "[Int]", "YAML cannot hold `Int`, of type Type"],
    [yaml, "{[1] => 1}", "YAML cannot hold `[1]` as a key: its keys are strings"],
    [yaml, '{"1": 1, 1 => 2}', 'the key `1` and an earlier one would both be "1" in YAML'],
    [toml, "[1]", "a TOML file holds a dictionary, and `[1]` is not one"],
    [toml, "{a: [null]}", "TOML cannot hold `null`"],
    [toml, "{a: 2^63}", "TOML cannot hold `9223372036854775808`: its integers have 64 bits"],
    [toml, '{"\\ud800": 1}', "TOML cannot hold a string with a lone surrogate"],
  ] as const) {
    it(`refuses ${source} in ${write.name}`, () =>
      assert.throws(
        () => write(source),
        (thrown) => thrown instanceof Unwritable && (assert.equal(thrown.reason, reason), true),
      ));
  }

  it("writes the deepest value, and stops at the budget", () => {
    const nested = (open: string, close: string) => `{a: ${open.repeat(MAX_DEPTH - 1)}1${close.repeat(MAX_DEPTH - 1)}}`;
    for (const write of [json, yaml, toml]) {
      for (const source of [nested("[", "]"), nested("{a: ", "}")]) assert.match(write(source), /1[\]}]*\n?$/);
      assert.throws(() => write("{a: 1:10^12}"), OverBudget);
    }
    // Only the indentation makes this large.
    assert.throws(() => yaml(nested("[", "]").replace("1", "1:20000").replace("[", "").replace("]", "")), OverBudget);
  });
});
