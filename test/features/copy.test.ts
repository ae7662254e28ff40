import assert from "node:assert/strict";
import { useServer } from "../support/server";

describe("copying", () => {
  const server = useServer();
  const copy = (kind, marked, language = "litera") =>
    server().request("litera/copy", { ...server().openMarked(marked, language), kind });
  const check = async (text, ...args: Parameters<typeof copy>) =>
    assert.deepEqual(await copy(...args), { text, notes: [] });
  const refuses = async (reason, ...args: Parameters<typeof copy>) => {
    const { text, notes } = await copy(...args);
    assert.equal(text, undefined);
    assert.match(notes[0], reason);
  };

  it("gives the value in the file's language", async () => {
    await check("{2, 4}", "value", "[¦{2i for i in 1:2}]");
    await check("7", "value", "{¦a: 3 + 4}");
    await check("-9223372036854775808", "value", "x = 2¦^63", "julia");
    await check("20", "value", "2 + 3 ¦* 4", "smalltalk");
  });

  it("gives all of a value that a hover cuts", async () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => index + 1);
    assert.deepEqual(JSON.parse((await copy("value", "¦[i for i in 1:5000]")).text), numbers);
  });

  it("gives JSON, with integers exact", async () => {
    await check('{"a": [1, 1180591620717411303424]}', "json", "¦(a = {1, 2^70})");
    await check('{"a": null}', "json", "x = ¦(a = nothing,)", "julia");
    await check('[1, "b"]', "json", "¦#(1 'b')", "smalltalk");
  });

  it("gives the path", async () => {
    await check('.servers[2]["max age"]', "path", '{servers: [1, {"max¦ age": 5}]}');
    await check(".b.a", "path", "{b: {¦a: 1} if true}");
    await refuses(/no fixed path/, "path", "{b: {¦a: 1} if false}");
    await refuses(/no fixed path/, "path", "[0 if false, ¦1]");
    await check(".a[2]", "path", "{a: [1, 2¦]}");
    await check('["a"][2]', "path", 'x = Dict("a" => [1, ¦2])', "julia");
    assert.match((await copy("path", "#(1 #(2 ¦3))", "smalltalk")).text, /at: 2.*at: 2/);
  });

  it("counts from 0 in JSON, and gives a JSON Pointer", async () => {
    await check(".files[1]", "path", '{"files": [1, ¦2]}', "json");
    await check('.[0]["a b"]', "path", '[{"a b": ¦2}]', "json");
    await check("/files/1/a~1b~0", "pointer", '{"files": [1, {"a/b~": ¦2}]}', "json");
    await check("/a/0", "pointer", "x = (a = [¦1],)", "julia");
    await refuses(/only keys that are text/, "pointer", "{1 => [¦2]}");
  });

  it("refuses at once to copy very long data", async () => {
    const text = `¦[${"0,".repeat(300_000)}0]`;
    await refuses(/too many to copy/, "value", text, "json");
    const { textDocument, position } = server().openMarked(text, "json");
    const range = { start: position, end: position };
    const { notes } = await server().request("litera/convert", { textDocument, range, to: "julia" });
    assert.match(notes[0], /too many to copy/);
  });

  it("says why there is nothing to copy", async () => {
    await refuses(/no value at the cursor/, "value", "// ¦note\n1");
    await refuses(/depends on input `n`/, "value", "input n\nn ¦+ 1");
    await refuses(/^DivideError at line 1/, "json", "1 ¦% 0");
    await refuses(/JSON cannot hold `NaN`/, "json", "¦[NaN]");
    await refuses(/no entry/, "path", "1 ¦+ 2");
    await refuses(/no fixed path/, "path", "[[1, 2]..., ¦3]");
    await refuses(/no fixed path/, "path", "{1, ¦2}");
  });
});
