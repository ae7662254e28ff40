import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { applyEdits } from "../../../server/src/features/fix-all";
import { schemaCompletions, type Suggestion } from "../../../server/src/features/schema/completion";
import { descriptionAt } from "../../../server/src/features/schema/descriptions";
import { hoverAt, open, ROOT, unmark } from "../../support/documents";

const SERVICE = {
  title: "Service",
  type: "object",
  required: ["port"],
  properties: {
    old: { deprecationMessage: "Use `mode`.", type: "string" },
    mode: { description: "How fast.", enum: ["fast", "it's slow"], enumDescriptions: ["At once.", "In time."] },
    port: { description: "Where it listens.", type: "integer", default: 80 },
    "runs-on": { type: "string", examples: ["linux"] },
    debug: { type: ["boolean", "null"] },
    secret: { doNotSuggest: true },
    never: false,
  },
};
const SCHEMA = {
  definitions: { service: SERVICE },
  properties: {
    main: { $ref: "#/definitions/service" },
    list: { type: "array", items: { $ref: "#/definitions/service" } },
    named: { additionalProperties: { $ref: "#/definitions/service" } },
    pair: { items: [{ const: 1 }, { const: 2 }] },
    shape: {
      oneOf: [
        { properties: { kind: { const: "circle", description: "Round." }, radius: {} }, required: ["radius"] },
        { properties: { kind: { const: "box" }, side: {} }, required: ["side"] },
      ],
    },
  },
};
const KEYS = ["port", "mode", "runs-on", "debug", "old"];
const MODES = ['"fast"', `"it's slow"`];

const fixtureOf = (schema: object) => ({
  files: {
    "s.json": JSON.stringify(schema),
    "lib.lit": "wrap(own) = {main: merge({port: 1}, own)}\nsame(x) = x",
  },
  settings: { schemas: [{ files: ["*"], schema: `${ROOT}s.json` }] },
});

async function offered(language: string, marked: string, schema: object = SCHEMA) {
  const { text, offset } = unmark(marked);
  const { items, capped } = finish(schemaCompletions(await open(language, text, fixtureOf(schema)), offset));
  const applied = (item: Suggestion) => applyEdits(text, [...(item.alsoEdits ? [item.alsoEdits] : []), item]);
  return { items, capped, applied, labels: items.map(({ label }) => label) };
}

const labelsAt = async (language: string, marked: string, schema?: object) =>
  (await offered(language, marked, schema)).labels;

async function completed(language: string, marked: string, wanted: string, schema?: object) {
  const { items, labels, applied } = await offered(language, marked, schema);
  assert(labels.includes(wanted), `${marked} offers only ${labels.join(" ")}`);
  return applied(items[labels.indexOf(wanted)]);
}

describe("completion by a schema", () => {
  it("lists the keys that are not there, the required first and the deprecated last", async () => {
    const { items, labels } = await offered("json", '{"main": {¦}}');
    assert.deepEqual(labels, KEYS);
    assert.deepEqual([items[0].detail, items[0].description?.length], ["required", 1]);
    assert.deepEqual(
      items.flatMap(({ label, isDeprecated }) => (isDeprecated ? label : [])),
      ["old"],
    );
    assert.deepEqual(await labelsAt("json", '{"main": {"port": 1, "mo¦de": 2, "old": 3}}'), KEYS.slice(1, 4));
  });

  it("knows the keys beside a quote that is not closed", async () => {
    const marked = '{"main": {\n"old": 1\n"¦\n"port": 1,\n"debug": true\n}}';
    assert.deepEqual(await labelsAt("json", marked), ["mode", "runs-on"]);
    assert.deepEqual(await labelsAt("json", marked.replace("1\n", "1,\n")), ["mode", "runs-on"]);
    assert.deepEqual(await labelsAt("litera", "{main: {\nold: 1\nm¦\nport: 1,\ndebug: true\n}}"), ["mode", "runs-on"]);
    assert.deepEqual(await labelsAt("json", '{"shape": {\n"¦\n"kind": "box"}}'), ["side"]);
    assert.deepEqual(await labelsAt("json", '{"shape": {\n"kind": "box"\n"¦\n}}'), ["side"]);
  });

  it("lists values, and only strings between quotes", async () => {
    assert.deepEqual(await labelsAt("json", '{"main": {"mode": ¦}}'), MODES);
    assert.deepEqual(await labelsAt("json", '{"main": {"debug": ¦}}'), ["true", "false", "null"]);
    assert.deepEqual(await labelsAt("json", '{"main": {"debug": "¦"}}'), []);
    assert.deepEqual(await labelsAt("json", '{"main": {"port": ¦}}'), ["80"]);
    assert.deepEqual(await labelsAt("json", '{"main": {"runs-on": "¦"}}'), ['"linux"']);
    assert.deepEqual(await labelsAt("json", '{"pair": [1, ¦]}'), ["2"]);
    const { items } = await offered("json", '{"main": {"mode": "¦"}}');
    assert.deepEqual(items[1].description, [{ prose: "In time.", source: "text" }]);
  });

  it("keeps to the alternative that the other entries choose", async () => {
    const { items, labels } = await offered("json", '{"shape": {¦}}');
    assert.deepEqual([labels, items.filter(({ detail }) => detail)], [["kind", "radius", "side"], []]);
    assert.deepEqual(await labelsAt("json", '{"shape": {"kind": "box", "¦'), ["side"]);
    assert.deepEqual(await labelsAt("json", '{"shape": {"kind": "b¦ox"}}'), ['"circle"', '"box"']);
    assert.deepEqual(await labelsAt("litera", "k = 'box'\nown = {¦}\n{shape: {kind: k, ...own}}"), ["side", "kind"]);
  });

  describe("writes quotes and commas as the place needs them", () => {
    for (const [language, marked, label, expected] of [
      ["json", "{¦}", "port", '{"port": 80}'],
      ["json", "{po¦}", "port", '{"port": 80}'],
      ["json", '{"po¦"}', "port", '{"port": 80}'],
      ["json", '{"po¦}', "port", '{"port": 80}'],
      ["json", "{'po¦'}", "port", '{"port": 80}'],
      ["json", '{"p¦x": 1}', "port", '{"port": 1}'],
      ["json", '{"p¦: 1}', "port", '{"port": 1}'],
      ["json", '{¦"a": 1}', "port", '{"port": 80,"a": 1}'],
      ["json", '{"¦ "a": 1}', "port", '{"port": 80, "a": 1}'],
      ["json", '{"a": 1"¦"}', "port", '{"a": 1, "port": 80}'],
      ["json", '{"a": [1] ¦}', "port", '{"a": [1], "port": 80}'],
      ["json", '{\n  "a": -1\n  "¦\n  "b": 2\n}', "mode", '{\n  "a": -1,\n  "mode": "fast",\n  "b": 2\n}'],
      ["json", '{\n  "mode": ¦\n  "b": 2\n}', '"fast"', '{\n  "mode": "fast",\n  "b": 2\n}'],
      ["json", '{"mode": "f¦, "b": 2}', '"fast"', '{"mode": "fast", "b": 2}'],
      ["json", '{"mode": ¦"x"}', '"fast"', '{"mode": "fast"}'],
      ["json", '{"debug":t¦}', "true", '{"debug":true}'],
      ["json", '{"a": 1,\n  ¦', "debug", '{"a": 1,\n  "debug": false'],
      ["json", "¦", "{}", "{}"],
      ["jsonc", '{"a": 1 // one\n¦ /* two */ }', "port", '{"a": 1, // one\n"port": 80 /* two */ }'],
      ["jsonl", '{"port": 1}\n{"mode": ¦}\n{}', '"fast"', '{"port": 1}\n{"mode": "fast"}\n{}'],
      ["jsonl", '{"port": 1\n¦\n', "{}", '{"port": 1\n{}\n'],
      ["jsonl", '{"a": 1, ¦\n{}', "port", '{"a": 1, "port": 80\n{}'],
      ["json5", "{a: 'b', ¦}", "mode", "{a: 'b', mode: 'fast'}"],
      ["json5", '{"a": 1, ¦}', "port", '{"a": 1, "port": 80}'],
      ["json5", "{mode: '¦'}", "'it\\'s slow'", "{mode: 'it\\'s slow'}"],
      ["litera", "{po¦}", "port", "{port: 80}"],
      ["litera", "{a: 1, ¦}", "runs-on", '{a: 1, "runs-on": ""}'],
      ["litera", '{"¦"}', "port", '{"port": 80}'],
      ["litera", "{\n  a: 1 + 2\n  po¦\n  ...{}\n}", "port", "{\n  a: 1 + 2,\n  port: 80,\n  ...{}\n}"],
      ["litera", "{a = 1, ¦}", "port", "{a = 1, port = 80}"],
      ["litera", "(a = 1, ¦)", "port", "(a = 1, port = 80)"],
      ["litera", 'Dict("a" => 1, ¦)', "port", 'Dict("a" => 1, "port" => 80)'],
      ["litera", '{"mode" => ¦}', '"fast"', '{"mode" => "fast"}'],
      ["litera", "{:mode => ¦}", '"fast"', '{:mode => "fast"}'],
      ["litera", "{mode: ¦ if true}", '"fast"', '{mode: "fast" if true}'],
    ]) {
      it(`${language} ${JSON.stringify(marked)}`, async () =>
        assert.equal(await completed(language, marked, label, SERVICE), expected));
    }
  });

  it("offers nothing in a comment, after a value, or where a value is written already", async () => {
    for (const marked of ["{ // ¦\n}", "{/* ¦ */}", '{"port": 1}¦', '{"mode": "a"¦}', '{"mode"¦}', '{"mode": ¦ "a"}'])
      assert.deepEqual(await labelsAt("jsonc", marked, SERVICE), [], marked);
    for (const marked of ["{a: 1 ¦}", "{mode: 'a' + ¦}", "{mode: `¦`}", "{mode: x.¦}", "{mode: {}[¦]}"])
      assert.deepEqual(await labelsAt("litera", marked, SERVICE), [], marked);
  });

  it("leaves JSON as JSON, wherever the cursor is", async () => {
    const value = { main: { mode: "fast", debug: true }, list: [{}, { port: -1 }], pair: [1], shape: {} };
    let count = 0;
    for (const text of [JSON.stringify(value), JSON.stringify(value, null, 1)]) {
      const document = await open("json", text, fixtureOf(SCHEMA));
      for (let offset = 0; offset <= text.length; offset++) {
        for (const item of finish(schemaCompletions(document, offset)).items) {
          const edited = applyEdits(text, [...(item.alsoEdits ? [item.alsoEdits] : []), item]);
          assert.doesNotThrow(() => JSON.parse(edited), edited);
          count++;
        }
      }
    }
    assert(count > 300, `${count} completions`);
  });

  it("takes the snippets that give JSON", async () => {
    const defaultSnippets = [
      { label: "object", body: { name: '${1:a "b"}', $ref: "$CLIPBOARD", n: "^${2:1}", m: "^$3", "${4|x,y|}": [] } },
      { label: "text", bodyText: '[\n  "$1"\n]' },
      { label: "broken", bodyText: "{$1" },
    ];
    const { items } = await offered("json", '{"a": ¦}', { properties: { a: { defaultSnippets } } });
    assert.deepEqual(
      items.map(({ label, text }) => [label, text]),
      [
        ["object", '{"name": "a \\"b\\"", "$ref": "$CLIPBOARD", "n": 1, "m": null, "x": []}'],
        ["text", '[ "" ]'],
      ],
    );
  });

  describe("follows a literal into the file's value", () => {
    const IMPORT = 'import {wrap, same} from "./lib.lit"\n';
    for (const source of [
      "own = {¦}\n{main: own}",
      "own = {p¦}\nmain = own\n{main, x: 1}",
      "whole = {main: {¦}}",
      "own = {¦}\n{main: {...own, x: 1}}",
      "deepmerge({a: 1}, {main: merge({}, {¦})})",
      "input c\n{main: c ? {} : {¦}}",
      "input c\n{main: c ?? ({¦}) if c}",
      "{main: let (own = {¦}) own}",
      "{list: [{¦} for n in 1:3]}",
      "{list: [s for s in [{}, {¦}]]}",
      "more = [{¦}]\n{list: [{}, ...more]}",
      "{named: {n: {¦} for n in ['a']}}",
      "{named: {`a${n}` => {¦} for n in 1:2}}",
      "f(n) = {x: n, ¦}\n{list: [f(1)]}",
      "f(n = {¦}) = n\n{main: f()}",
      "f(a, {b}) = {main: b}\nf(1, {b: {¦}})",
      "all = {a: [{¦}]}\n{main: all.a[1]}",
      "(a, b) = (1, {¦})\n{main: b}",
      "wrap({¦})",
      "{main: same({¦}), shape: same({})}",
      "own = {\n  po¦\n\n{main: own}",
    ]) {
      it(JSON.stringify(source), async () => assert.deepEqual(await labelsAt("litera", IMPORT + source), KEYS));
    }

    it("and a value too", async () => {
      for (const source of [
        'm = "¦"\n{main: {mode: m}}',
        '{main: {mode: true ? "¦" : 1}}',
        "f(n, m) = {mode: m}\n{main: f(1, ¦)}",
        "f(m) = {mode: ¦}\n{main: f(1)}",
        "{list: [{mode: m} for m in [¦]]}",
      ]) {
        assert.deepEqual(await labelsAt("litera", source), MODES, source);
      }
    });

    it("but not one that goes elsewhere", async () => {
      for (const source of [
        "own = {¦}\n{main: {}}",
        "{main: {¦}}\n1",
        "{main: length({¦})}",
        "{main: {¦} == {} ? {} : {}}",
        "all = {a: {¦}, b: {}}\n{main: all.b}",
        "own = {¦}\n{main: let (own = {}) own}",
        "f(a, b) = a\n{main: f({}, {¦})}",
        "{other: same({¦}), main: same({})}",
        "input k\n{k => {¦}}",
        "{¦} = {}\n{main: {}}",
      ]) {
        assert.deepEqual(await labelsAt("litera", IMPORT + source), [], source);
      }
    });
  });

  describe("is bounded", () => {
    it("in a long file, whose distant keys it still knows", async () => {
      const filler = (name: string) => Array.from({ length: 3000 }, (_, n) => `"${name}${n}": [${n}],\n`).join("");
      const marked = `{"shape": {"kind": "box",\n${filler("a")}"side": 1,\n${filler("b")}"¦\n"z": 1}}`;
      assert.deepEqual(await labelsAt("json", marked), []);
      assert.deepEqual(await labelsAt("json", marked.replace('"side"', '"y"')), ["side"]);
      assert.deepEqual(await labelsAt("json", `{"list": [${'{"port": 1},\n'.repeat(5000)}{¦}]}`), KEYS);
      assert.deepEqual(await labelsAt("json", `{"list": [${"1,".repeat(5000)}2] ¦}`), [
        "main",
        "named",
        "pair",
        "shape",
      ]);
    });

    it("beside an entry that is costly to evaluate, which then rules nothing out", async () => {
      const marked = (count: number) => `{shape: {kind: sum(n for n in 1:${count}) > 0 ? "box" : "", ¦}}`;
      assert.deepEqual(await labelsAt("litera", marked(3)), ["side"]);
      assert.deepEqual(await labelsAt("litera", marked(10_000)), ["radius", "side"]);
    });

    it("by a long schema, a looping one, and names that multiply", async () => {
      const many = { enum: Array.from({ length: 5000 }, (_, n) => `v${n}`) };
      const { labels, capped } = await offered("json", '["v499¦"]', { items: many });
      assert.deepEqual([labels.length, capped], [11, true]);
      assert.deepEqual(await labelsAt("json", "{¦}", { allOf: [{ $ref: "#" }], properties: { a: {} } }), ["a"]);
      const doubling = Array.from({ length: 60 }, (_, n) => `a${n + 1} = [a${n}, a${n}]\n`).join("");
      assert.deepEqual(await labelsAt("litera", `a0 = {¦}\n${doubling}{main: a0, x: a60}`), KEYS);
    });
  });
});

describe("a schema's descriptions", () => {
  async function described(language: string, marked: string, name?: string) {
    const { text, offset } = unmark(marked);
    const document = await open(language, text, { ...fixtureOf(SCHEMA), name });
    return finish(descriptionAt(document, offset)).map((block) => ("prose" in block ? block.prose : block.code));
  }

  it("follow the value in a hover", async () => {
    const shown = await hoverAt("litera", "{main: {po¦rt: 8 * 10}}", fixtureOf(SCHEMA));
    assert.deepEqual(shown?.slice(-2), ["80", "Where it listens."]);
  });

  it("are those of the key or value at the cursor", async () => {
    assert.deepEqual(await described("json", '{"ma¦in": {}}'), ["Service"]);
    assert.deepEqual(await described("json", '{"main": {"mode": "fa¦st"}}'), ["How fast.", "At once."]);
    assert.deepEqual(await described("json", '{"main": {"mo¦de": "it\'s slow", oops}}'), ["How fast.", "In time."]);
    assert.deepEqual(await described("json", '{"main": {"port": -¦1}}'), ["Where it listens."]);
    assert.deepEqual(await described("json", '{"list": [{"o¦ld": ""}]}'), ["Deprecated: Use `mode`."]);
    assert.deepEqual(await described("json", '{"shape": {"kind": "cir¦cle"}}'), ["Round."]);
    assert.deepEqual(await described("json", '{"shape": {"kind": "b¦ox"}}'), []);
    assert.deepEqual(await described("litera", "f(port) = {po¦rt, a: 1}\n{main: f(1)}"), ["Where it listens."]);
    assert.deepEqual(await described("litera", "{main: {port: 8 * 1¦0}}"), []);
  });

  it("are shown in the host literals that a comment marks", async () => {
    const julia = '# litera-schema: s.json\nconst a = Dict("main" => (port = 80, mode = "fast"))\nb = (main = 1,)';
    const at = (word: string) => described("julia", julia.replace(word, `${word[0]}¦${word.slice(1)}`));
    assert.deepEqual(await at("port"), ["Where it listens."]);
    assert.deepEqual(await at("fast"), ["How fast.", "At once."]);
    assert.deepEqual(await at("main ="), []);
    const smalltalk = '"litera-schema: s.json"\na := Dictionary new at: #ma¦in put: Dictionary new; yourself';
    assert.deepEqual(await described("smalltalk", smalltalk, "a.st"), ["Service"]);
  });
});
