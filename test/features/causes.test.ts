// An error points at its cause, and a row of the preview at where it was written, through names and in any file.
import assert from "node:assert/strict";
import { convert, evaluate, load } from "../../server/src/api";
import { litera } from "../support/cli";
import { textAt } from "../support/server";
import { dolphinClass, Folder, tileWith, useEditors } from "../workspace/support";

const FILES = {
  "conf/c.jl": "const BAD = 1 ÷ 0\nconst ODD = (a = 1, b = 0 / 0)\n",
  "fails.jl": 'include("conf/c.jl")\nBAD + 1',
  "odd.jl": 'include("conf/c.jl")\nDict(:k => merge((b = 2,), ODD))',
  "fails.lit": "bad = 1 % 0\nworse = bad + 1\n{port: worse}",
  "odd.lit": "odd = [0 / 0]\nbase = {port: odd[1]}\n{port: 1, ...base}",
  "Flags.cls": `\n${dolphinClass("Flags", "'A' -> (1 / 0). 'B' -> #(7 8)")}`,
};

describe("the cause of an error", () => {
  const start = useEditors();

  for (const [command, place] of [
    ["eval fails.lit", "fails.lit:1:7"],
    ["eval fails.jl", "conf/c.jl:1:13"],
    ["convert fails.jl --to smalltalk", "conf/c.jl:1:13"],
    ["eval odd.lit --to json", "odd.lit:1:8"],
    ["convert odd.lit --to json", "odd.lit:1:8"],
    ["convert odd.jl --to json", "conf/c.jl:2:25"],
  ]) {
    it(`is where \`litera ${command}\` points`, () => {
      const { status, stderr } = litera(command.split(" "), { cwd: new Folder(FILES).root });
      assert.deepEqual([status, stderr.split(": error")[0]], [1, place]);
      assert.match(stderr, /\| .*[%÷/] 0.*\n +\| +\^{5}$/m);
    });
  }

  it("is where the API's errors point", async () => {
    const { path } = new Folder(FILES);
    await assert.rejects(load(path("fails.jl")), { message: /conf\/c\.jl:1:13: DivideError/ });
    await assert.rejects(convert(FILES["odd.jl"], { path: path("odd.jl"), to: "json" }), {
      message: /c\.jl:2:25: JSON/,
    });
    assert.deepEqual({ ...(await evaluate(FILES["fails.lit"])) }["start"], { line: 0, character: 6 });
  });

  it("is named in a hover", async () => {
    const folder = new Folder(FILES);
    const editor = await start(folder);
    const inJulia = editor.hoverIn(folder.uri("a.jl"), 'include("conf/c.jl")\n¦BAD');
    assert.match(await inJulia(), /DivideError in `?conf\/c\.jl`? at line 1, column 13/);
    const inDolphin = editor.hoverIn(folder.uri("Tile.cls"), tileWith("^¦##(A + 1)"));
    assert.match(await inDolphin(), /ZeroDivide in `?Flags\.cls`?/);
  });
});

describe("a row of the preview", () => {
  const start = useEditors();

  async function rowSource(name: string, marked: string, path: number[], anyFile: boolean) {
    const folder = new Folder(FILES);
    const editor = await start(folder);
    const { text, ...at } = editor.openMarked(marked, "", folder.uri(name));
    editor.texts.set(folder.uri(name), text);
    const found = await editor.request("litera/previewSource", { ...at, scope: "expression", path, anyFile });
    const file = found.uri?.slice(folder.uri("").length + 1);
    return [file, textAt(FILES[file] ?? text, found)];
  }

  it("leads into another file, if the client can follow", async () => {
    const julia = 'include("conf/c.jl")\nconst ¦ALL = merge((b = 2,), ODD)';
    assert.deepEqual(await rowSource("a.jl", julia, [0], true), ["conf/c.jl", "0 / 0"]);
    assert.deepEqual(await rowSource("a.jl", julia, [0], false), [undefined, "ALL"]);
    assert.deepEqual(await rowSource("Tile.cls", tileWith("^¦##(B)"), [1], true), ["Flags.cls", "8"]);
  });
});
