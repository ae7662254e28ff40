// The ways in which another file can change behind a server's back. No test here sends a file event.
import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { dolphinClass, eventually, Folder, tileWith, useEditors } from "./support";

const MAIN = 'include("conf/c.jl")\nconst ¦B = A + 1';
const flags = (value: number) => dolphinClass("Flags", `'A' -> ${value}`);

const shows = async (hover: () => Promise<string>, value: number | RegExp) =>
  assert.match((await hover()) ?? "nothing", typeof value === "number" ? new RegExp(`^${value}$`, "m") : value);

describe("a value from another file", () => {
  const start = useEditors();

  async function inJulia(files: Record<string, string>, marked = MAIN) {
    const folder = new Folder(files);
    const editor = await start(folder);
    return { folder, editor, hover: editor.hoverIn(folder.uri("main.jl"), marked) };
  }

  it("follows a file that is rewritten at once with the same length, deleted, and made again", async () => {
    const { folder, hover } = await inJulia({ "conf/c.jl": "const A = 1" });
    for (let value = 2; value < 9; value++) {
      await shows(hover, value);
      folder.write("conf/c.jl", `const A = ${value}`);
    }
    rmSync(folder.path("conf/c.jl"));
    await shows(hover, /`?A`?, which Litera does not know/);
    folder.write("conf/c.jl", "const A = 40");
    await shows(hover, 41);
  });

  it("follows a folder that is renamed, replaced or moved in", async () => {
    const { folder, hover } = await inJulia({ "conf/c.jl": "const A = 1", "new/c.jl": "const A = 5" });
    await shows(hover, 2);
    renameSync(folder.path("conf"), folder.path("old"));
    await shows(hover, /does not know/);
    renameSync(folder.path("new"), folder.path("conf"));
    await shows(hover, 6);
  });

  it("follows a link: its target on disk, its target in the editor, and a new target", async () => {
    const { folder, editor, hover } = await inJulia({ "conf/x": "", "a.jl": "const A = 1", "b.jl": "const A = 7" });
    symlinkSync("../a.jl", folder.path("conf/c.jl"));
    await shows(hover, 2);
    folder.write("a.jl", "const A = 2");
    await shows(hover, 3);
    editor.show(folder.uri("a.jl"), "const A = 3");
    await shows(hover, 4);
    rmSync(folder.path("conf/c.jl"));
    symlinkSync("../b.jl", folder.path("conf/c.jl"));
    await shows(hover, 8);
  });

  it("follows a file that is not named .jl, in both directions", async () => {
    const main = 'abs(x) = 0\ninclude("conf.txt")\nconst ¦B = A + 1';
    const { folder, editor, hover } = await inJulia({ "conf.txt": "const A = 1" }, main);
    await shows(hover, 2);
    folder.write("conf.txt", "const A = 2");
    await shows(hover, 3);
    await shows(editor.hoverIn(folder.uri("conf.txt"), "const ¦A = abs(-1)"), 0);
  });

  it("takes an open file's text under any spelling of its URI, and the disk's once it is closed", async () => {
    const { folder, editor, hover } = await inJulia({ "é [1].jl": "const A = 1" }, MAIN.replace("conf/c", "é [1]"));
    const spelt = `${folder.uri("")}/./%c3%a9%20%5B1].jl`.replace("file://", "file://localhost");
    editor.show(spelt, "const A = 5");
    await shows(hover, 6);
    editor.hide(spelt);
    await shows(hover, 2);
  });

  it("changes once a new file includes this one and shadows a name", async () => {
    const { folder, hover } = await inJulia({}, "const ¦B = abs(-2)");
    await shows(hover, 2);
    folder.write("far/away/all.jl", 'abs(x) = 0\ninclude("../../main.jl")');
    await shows(hover, 0);
  });

  it("is unknown, even for Base's names, until a slow disk has shown the includer", async () => {
    const folder = new Folder({ "all.jl": 'abs(x) = 0\ninclude("a.jl")', "Flags.cls": flags(1) });
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const editor = await start(folder, {
      wrap: (disk) => ({ ...disk, readFile: (uri) => released.then(() => disk.readFile(uri)) }),
    });
    const hovers = [
      editor.hoverIn(folder.uri("a.jl"), "const ¦B = abs(-2)"),
      editor.hoverIn(folder.uri("Tile.cls"), tileWith("^¦##(Array with: A)")),
    ];
    const all = async () => (await Promise.all(hovers.map((hover) => hover()))).join();
    await shows(all, /not been read yet.*still being read/s);
    release();
    await eventually(async () => /^0\b.*#\(1\)/ms.test(await all()), true);
  });

  it("reaches pushed diagnostics and the preview without being asked", async () => {
    const folder = new Folder({ "c.jl": "const A = 1" });
    const editor = await start(folder, { isPushed: true });
    const textDocument = { uri: folder.uri("main.jl") };
    editor.show(textDocument.uri, 'include("c.jl")\n[1 ÷ A]');
    const position = { line: 1, character: 0 };
    await editor.request("litera/preview", { textDocument, position, scope: "cursor", view: "tree", open: [] });
    await eventually(() => editor.pushed(textDocument.uri), []);
    editor.notifications.length = 0;
    folder.write("c.jl", "const A = 0");
    await eventually(() => editor.pushed(textDocument.uri)?.map(({ code }) => code), ["eval-error"]);
    assert.deepEqual(await editor.notification("litera/previewChanged"), { textDocument });
  });

  it("is still followed if the document's settings took longer to read than a round of the poll", async () => {
    const folder = new Folder({ "c.jl": "const A = 1" });
    let delay;
    const wrap = (disk) => ({ ...disk, stat: (uris) => (delay ??= setTimeout(1020)).then(() => disk.stat(uris)) });
    const editor = await start(folder, { isPushed: true, wrap });
    const uri = folder.uri("main.jl");
    editor.show(uri, 'include("c.jl")\n[1 ÷ A]');
    await eventually(() => editor.pushed(uri), []);
    await setTimeout(100);
    folder.write("c.jl", "const A = 0");
    await eventually(() => editor.pushed(uri)?.length, 1);
  });

  it("is told only to the documents that depend on it", async () => {
    const folder = new Folder({ "c.jl": "const A = 1", "Flags.cls": flags(1) });
    const editor = await start(folder, { isPushed: true });
    const texts = { "a.jl": 'include("c.jl")\n1 ÷ A', "b.jl": "1 ÷ 2", "Tile.cls": tileWith("^A"), "d.lit": "1" };
    for (const [name, text] of Object.entries(texts)) editor.show(folder.uri(name), text);
    await eventually(() => Object.keys(texts).map((name) => editor.pushed(folder.uri(name))), [[], [], [], []]);
    await setTimeout(100);
    editor.notifications.length = 0;
    folder.write("c.jl", "const A = 0");
    folder.write("Flags.cls", `${flags(1)}!Flags methodsFor!\nnew ^1! !`);
    await eventually(() => editor.pushed(folder.uri("a.jl"))?.length, 1);
    await setTimeout(100);
    assert.deepEqual([...new Set(editor.notifications.map(({ params }) => params.uri))], [folder.uri("a.jl")]);
  });

  it("is said to depend on other files", async () => {
    assert.equal((await start(new Folder())).capabilities.diagnosticProvider.interFileDependencies, true);
  });

  describe("in Dolphin", () => {
    async function inDolphin(files: Record<string, string>, folders = ["w"]) {
      const folder = new Folder(files);
      const editor = await start(folder, { folders });
      return { folder, editor, hover: editor.hoverIn(folder.uri("w/Tile.cls"), tileWith("^¦##(A + 1)")) };
    }

    it("follows a pool that changes or goes", async () => {
      const { folder, hover } = await inDolphin({ "w/pools/Flags.cls": flags(1) });
      await shows(hover, 2);
      folder.write("w/pools/Flags.cls", flags(2));
      await shows(hover, 3);
      rmSync(folder.path("w/pools"), { recursive: true });
      await shows(hover, /Flags`? is not in the workspace/);
    });

    it("forgets a workspace folder that is removed, and reads one that is added", async () => {
      const { folder, editor, hover } = await inDolphin({ "a/Flags.cls": flags(1), "b/Flags.cls": flags(5) }, [
        "w",
        "a",
      ]);
      await shows(hover, 2);
      editor.changeFolders([], [folder.uri("a")]);
      await shows(hover, /is not in the workspace/);
      editor.changeFolders([folder.uri("b")], []);
      await shows(hover, 6);
    });

    it("is not disturbed by an old version of the pool, or a copy from elsewhere", async () => {
      const { folder, editor, hover } = await inDolphin({ "w/Flags.cls": flags(1) });
      editor.show(`git:${folder.path("w/Flags.cls")}?HEAD`, flags(8));
      editor.show(folder.uri("backup/Flags.cls"), flags(9));
      await shows(hover, 2);
    });
  });

  describe("in a notebook", () => {
    it("comes from the other cells, and from the files that any cell includes", async () => {
      const folder = new Folder({ "c.jl": "const A = 5" });
      const editor = await start(folder);
      const cell = (name: string, id: string) => `vscode-notebook-cell:${folder.path(name)}#${id}`;
      const hover = editor.hoverIn(cell("n.ipynb", "W1"), "const ¦x = 2pi + A", "julia");
      editor.show(cell("n.ipynb", "W0"), 'include("c.jl")', "julia");
      editor.show(cell("other.ipynb", "W0"), "pi = 3", "julia");
      await shows(hover, /^11\.283185307179586$/m);
      editor.show(cell("n.ipynb", "W2"), "pi = 3", "julia");
      await shows(hover, /pi`?, which may be assigned/);
      editor.hide(cell("n.ipynb", "W2"));
      await shows(hover, /^11\.28/m);
    });
  });
});

describe("settings", () => {
  const start = useEditors();
  const SUM = "¦sum([i for i in 1:100])";

  it("follow a project's file that appears, is hidden by a nearer one, and goes", async () => {
    const folder = new Folder();
    const hover = (await start(folder)).hoverIn(folder.uri("a/b.lit"), SUM);
    await shows(hover, 5050);
    folder.write(".litera.json", '{"budget.steps": 10}');
    await shows(hover, /budget of 10 steps/);
    folder.write("a/.litera.json", '{"budget.steps": 20}');
    await shows(hover, /budget of 20 steps/);
    rmSync(folder.path("a"), { recursive: true });
    await shows(hover, /budget of 10 steps/);
  });

  it("take the editor's answer however late it comes", async () => {
    const folder = new Folder();
    const editor = await start(folder);
    const hover = editor.hoverIn(folder.uri("b.lit"), SUM);
    await shows(hover, 5050);
    let answer: (settings: unknown) => void;
    editor.connection.onRequest("workspace/configuration", () => new Promise((resolve) => (answer = resolve)));
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    // This is answered only when the server has given up waiting.
    await shows(hover, 5050);
    answer([{ budget: { steps: 10 } }]);
    await eventually(async () => /budget of 10 steps/.test(await hover()), true);
  });
});
