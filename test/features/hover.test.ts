import assert from "node:assert/strict";
import { hoverAt } from "../support/documents";

function check(language: string, marked: string, ...expected: string[]) {
  it(`${language}: ${JSON.stringify(marked)}`, async () =>
    assert.deepEqual((await hoverAt(language, marked))?.slice(1), expected));
}

describe("hover", () => {
  describe("in JSON has paths from 0, pointers, and JSON's own names for types", () => {
    check("json", '¦{"a": [1]}', "`object` · 1 entry", '{"a": [1]}');
    check("json", '{"files": [1, 2, ¦"c"]}', "At `.files[2]` · pointer `/files/2`", "`string` · 1 character", '"c"');
    check("json", '[{"¦a/b~": []}]', 'Key `"a/b~"` at `.[0]["a/b~"]` · pointer `/0/a~1b~0`', "`array` · 0 items", "[]");
    check("json", '{"": ¦null}', 'At `.[""]` · pointer `/`', "`null`", "null");
    check("json5", "{é: [¦1.5]}", 'At `.["é"][0]` · pointer `/é/0`', "`number`", "1.5");
    check("jsonl", '1\n{"a": ¦true}', "At `.a` · pointer `/a`", "`boolean`", "true");
    check("json", "[1 2, ¦true]", "`boolean`", "true");
  });

  it("says that JavaScript would round an integer, where the language has JSON's numbers", async () => {
    const note = async (language, marked) => (await hoverAt(language, marked))?.find((text) => /JavaScript/.test(text));
    assert.equal(await note("json", "¦9007199254740993"), "JavaScript would round this to `9007199254740992`");
    assert.equal(await note("litera", "-2^53 ¦- 1"), "JavaScript would round this to `-9007199254740992`");
    assert.equal(await note("litera", "10¦^100"), "JavaScript would round this");
    assert.equal(await note("litera", "10¦^400"), "JavaScript would read this as `Infinity`");
    assert.equal(await note("json", "¦9007199254740992"), undefined);
    assert.equal(await note("julia", "x = 2^53 ¦+ 1"), undefined);
  });

  describe("shows a lookup that `??` catches as null", () => {
    const caught = (reason) => ["`Null`", "null", `\`??\` takes its right side: ${reason}`];
    check("litera", "u = {a: 1}; u.¦b.c ?? 3", ...caught("this Dict has no key `b`"));
    check("litera", "u = {a: 1}; u.x ?? (u.¦y) ?? 3", ...caught("this Dict has no key `y`"));
    check("litera", "u = []; u¦[5] ?? 3", ...caught("this Vector has no position `5`: it is empty"));
    check("litera", "u = {a: 1}; u.x ?? u.¦y", "KeyError: this Dict has no key `y`");
    check("litera", "u = {a: 1}; u[u.¦y] ?? 3", "KeyError: this Dict has no key `y`");
    check("litera", "u = {a: 1}; u.a.¦c ?? 3", "TypeError: an Int has no fields, so no `c`");
  });

  describe("gives the size of a partly known collection only if that is certain", () => {
    for (const [language, source, heading] of [
      ["julia", "Dict(:a => f(), :b => g())", "`Dict` · 2 entries"],
      ["julia", "Dict(:a => f(), :a => g())", "`Dict`"],
      ["julia", "Dict(1 => f(), 1.0 => g())", "`Dict`"],
      ["julia", "Dict(:a => 1, f() => 2)", "`Dict`"],
      ["julia", "Dict(:a => 1, f())", "`Dict`"],
      ["julia", "Dict{Float32,Int}(16777216 => f(), 16777217 => g())", "`Dict{Float32, Int64}`"],
      ["julia", "Set([1, f()])", "`Set`"],
      ["julia", "(; :a => f(), :a => g())", "`NamedTuple`"],
      ["julia", "(a = f(), b = 1)", "`NamedTuple` · 2 entries"],
      ["julia", "@json {a: 1, (k): 2}", "`JSON object`"],
      ["julia", "[1, f()]", "`Vector` · 2 items"],
    ]) {
      it(source, async () => assert.equal((await hoverAt(language, `x = ¦${source}`))?.[1], heading));
    }
  });

  it("shows the outer levels of a large value first", async () => {
    const text = "¦{rows: [{id: i, tags: [t for t in 1:99]} for i in 1:50], note: repeat('z', 999), last: true}";
    const shown = await hoverAt("litera", text, { settings: { "hover.maxLines": 8 } });
    assert.deepEqual(shown?.[2].split("\n"), [
      "{",
      '  "rows": [{"id": 1, …}, {"id": 2, …}, {"id": 3, …}, …],',
      `  "note": "${"z".repeat(59)}…,`,
      '  "last": true',
      "}",
    ]);
  });
});
