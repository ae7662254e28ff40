// The editor's features in a project of several files, over LSP and on a real folder.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { SourceText } from "../../../../server/src/text/source-text";
import { CURSOR, unmark } from "../../../support/documents";
import { applyTextEdits, textAt } from "../../../support/server";
import { type EditorOptions, Folder, useEditors } from "../../../workspace/support";

type Files = Record<string, string>;

const mapped = (files: Files, change: (text: string, name: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

const LIB = "// Twice as much.\ndouble(x, by = 2) = x * by\nport = 80\n";

describe("editing across files", () => {
  const start = useEditors();

  /** Writes the files, and opens the one with the cursor. «» marks an answer, and is no part of a file. */
  async function project(fixture: Files, options?: EditorOptions) {
    const texts = mapped(fixture, (text) => text.replace(/[«»¦]/g, ""));
    const folder = new Folder(texts);
    const editor = await start(folder, options);
    const name = Object.keys(fixture).find((each) => fixture[each].includes(CURSOR));
    const position = name && new SourceText(texts[name]).positionAt(unmark(fixture[name].replace(/[«»]/g, "")).offset);
    if (name) editor.show(folder.uri(name), texts[name]);
    const nameOf = (uri: string) => relative(folder.root, fileURLToPath(uri));
    /** The files that a workspace edit changes, as they are after it. */
    const applied = (edit): Files =>
      Object.fromEntries(
        Object.keys(edit?.changes ?? {}).map((uri) => [
          nameOf(uri),
          applyTextEdits(editor.texts.get(uri) ?? texts[nameOf(uri)], edit.changes[uri]),
        ]),
      );
    const ask = (method: string, more = {}) =>
      editor.request(`textDocument/${method}`, {
        textDocument: { uri: folder.uri(name) },
        position,
        range: { start: position, end: position },
        ...more,
      });
    return { folder, editor, texts, name, nameOf, applied, ask };
  }

  async function finds(method: string, fixture: Files, more = {}) {
    const { texts, name: own, nameOf, ask } = await project(fixture);
    const found = [(await ask(method, more)) ?? []].flat();
    const marked = mapped(texts, (text, name) =>
      applyTextEdits(
        text,
        found
          .filter(({ uri }) => (uri ? nameOf(uri) : own) === name)
          .map(({ range }) => ({ range, newText: `«${textAt(text, range)}»` })),
      ),
    );
    assert.deepEqual(
      marked,
      mapped(fixture, (text) => text.replace(CURSOR, "")),
    );
  }

  describe("go to definition", () => {
    const definitions = async (...fixtures: Files[]) => {
      for (const fixture of fixtures) await finds("definition", fixture);
    };

    it("leads from an imported name to its declaration", async () => {
      for (const main of [
        'import {f} from "./lib/a.lit"\n¦f(1)',
        'import {¦f} from "./lib/a.lit"',
        'import {¦f as g} from "./lib/a.lit"',
        'import {f as ¦g} from "./lib/a.lit"',
        'import {n, f as g} from "./lib/a.lit"\n[¦g(n)]',
      ]) {
        await definitions({ "main.lit": main, "lib/a.lit": "n = 1\n«f»(x) = x" });
      }
      await definitions({ "main.lit": 'import {«g»} from "./a.lit"\n¦g', "a.lit": "f = 1" });
    });

    it("leads from a path, or the name of a file's value, to the file", () =>
      definitions(
        { "main.lit": 'import d from "./d.¦json"', "d.json": "«»[1]" },
        { "main.lit": 'import d from "./a.lit"\n¦d', "a.lit": "n = 1\n«»[n]" },
        { "main.lit": 'import s from "./run.sh" as text\n¦s', "run.sh": "«»ls" },
        { "main.lit": 'import d from "./¦missing.json"' },
      ));

    it("leads from a lookup to the entry in the file that supplied it", () =>
      definitions(
        { "main.lit": 'import d from "./d.json"\nd.a[2].¦b', "d.json": '{"b": 0,\n "a": [1, {«"b"»: 2}]}' },
        { "main.lit": 'import d from "./d.jsonl"\nd[2].¦b', "d.jsonl": '{"b": 1}\n{«"b"»: 2}\n' },
        {
          "main.lit": 'import {wrap} from "./a.lit"\nwrap({c: 1}).¦b',
          "a.lit": 'import d from "./d.json"\nwrap(more) = {...d, ...more}',
          "d.json": '{«"b"»: 2}',
        },
        { "main.lit": 'import {wrap} from "./a.lit"\nwrap({«c»: 1}).¦c', "a.lit": "wrap(more) = {b: 1, ...more}" },
        { "main.lit": 'import d from "./d.json"\n{¦b} = d', "d.json": '\n{«"b"»: 2}' },
      ));

    it("leads to parameters and the names of a `let`", async () => {
      for (const text of [
        "x = 1\nf(«x», y = ¦x) = y",
        "«x» = 1\nf(x = ¦x) = x",
        "f({«a»}) = ¦a",
        "let («a» = 1, b = ¦a) b",
        "«a» = 1\nlet (a = ¦a) a",
        "«f»(x) = x\n¦f(1)",
      ]) {
        await definitions({ "main.lit": text });
      }
    });

    it("links the paths that lead to a file inside the root", async () => {
      const main = ["./a.lit", "./missing.lit", "../secret.json"].map((path, at) => `import v${at} from "${path}"\n`);
      const { ask, texts, folder } = await project(
        { "in/main.lit": `¦${main.join("")}`, "in/a.lit": "1", "secret.json": "1" },
        { folders: ["in"] },
      );
      assert.deepEqual(
        (await ask("documentLink")).map(({ range, target }) => [textAt(texts["in/main.lit"], range), target]),
        [["./a.lit", folder.uri("in/a.lit")]],
      );
    });
  });

  describe("references", () => {
    const USES = {
      "lib.lit": "«f»(x) = x\n«f»(1)",
      "a.lit": 'import {«f»} from "./lib.lit"\n[«f»(2), [f for f in 1:2]]',
      "sub/b.lit": 'import {«f» as «g»} from "../lib.lit"\nf = 1\n«g»(f)',
      "other.lit": "f = 1\nf",
    };

    it("are the same from the declaration, a use and a specifier", async () => {
      for (const [name, from, to] of [
        ["lib.lit", "«f»", "«¦f»"],
        ["a.lit", "[«f»", "[«¦f»"],
        ["a.lit", "{«f»", "{«¦f»"],
        ["sub/b.lit", "{«f»", "{«¦f»"],
      ]) {
        await finds("references", { ...USES, [name]: USES[name].replace(from, to) });
      }
    });

    it("of a key are the lookups in the files that import it", () =>
      finds("references", {
        "lib.lit": "d = {«¦c»: 1}\nd.«c»",
        "a.lit": 'import {d} from "./lib.lit"\n[d.«c», {c: 2}.c]',
      }));

    it("as highlights stay within the document", async () => {
      await finds("documentHighlight", { "lib.lit": "f = 1", "a.lit": 'import {«f»} from "./lib.lit"\n«¦f»' });
      await finds("documentHighlight", { "d.json": '{"c": 1}', "a.lit": 'import d from "./d.json"\nd.«¦c»' });
    });
  });

  describe("rename", () => {
    const renamed = async (fixture: Files, newName: string, options?: EditorOptions) => {
      const { ask, applied } = await project(fixture, options);
      return applied(await ask("rename", { newName }));
    };

    it("follows a name to every file that imports it", async () => {
      const files = {
        "lib.lit": "port = 80\n{port, a: 1}",
        "a.lit": 'import {port} from "./lib.lit"\n{port if true, b: [port for port in 1:2]}',
        "sub/b.lit": 'import {port as p} from "../lib.lit"\nport = p',
        "other.lit": "port = 1",
      };
      for (const name of ["lib.lit", "a.lit", "sub/b.lit"]) {
        assert.deepEqual(await renamed({ ...files, [name]: files[name].replace(/\bport/, "¦port") }, "n"), {
          "lib.lit": "n = 80\n{port: n, a: 1}",
          "a.lit": 'import {n} from "./lib.lit"\n{port: n if true, b: [port for port in 1:2]}',
          "sub/b.lit": 'import {n as p} from "../lib.lit"\nport = p',
        });
      }
    });

    it("keeps an alias, the name of a file's value and a local to their file", async () => {
      for (const [text, expected] of [
        ['import {port as p} from "./lib.lit"\n¦p', 'import {port as q} from "./lib.lit"\nq'],
        ['import ¦port from "./lib.lit"\nport', 'import q from "./lib.lit"\nq'],
        ["f(¦a, b = a) = let (c = a) {a, c: c}", "f(q, b = q) = let (c = q) {a: q, c: c}"],
        ["input ¦a = 1, b = a", "input q = 1, b = q"],
      ]) {
        assert.deepEqual(await renamed({ "lib.lit": LIB, "a.lit": text }, "q"), { "a.lit": expected });
      }
    });

    it("renames an input in all the files that share a run with it", async () => {
      const main = 'import a from "./a.lit"\nimport b from "./b.lit"\n[a, b]';
      const next = 'import b from "./b.lit"\ninput env\n[b, env]';
      const files = { "a.lit": "input ¦env\nenv", "b.lit": "input env = 1\nenv", "main.lit": main, "next.lit": next };
      assert.deepEqual(await renamed({ ...files, "alone.lit": "input env" }, "stage"), {
        "a.lit": "input stage\nstage",
        "b.lit": "input stage = 1\nstage",
        "next.lit": next.replaceAll("env", "stage"),
      });
    });

    it("takes an open file as it stands, and a closed one as it now is", async () => {
      const { ask, applied, editor, folder, texts } = await project({ "lib.lit": "¦n = 1", "a.lit": "", "b.lit": "" });
      assert.deepEqual(applied(await ask("rename", { newName: "m" })), { "lib.lit": "m = 1" });
      editor.show(folder.uri("a.lit"), '// unsaved\nimport {n} from "./lib.lit"');
      folder.write("b.lit", (texts["b.lit"] = '\n\nimport {n} from "./lib.lit"'));
      assert.deepEqual(applied(await ask("rename", { newName: "m" })), {
        "lib.lit": "m = 1",
        "a.lit": '// unsaved\nimport {m} from "./lib.lit"',
        "b.lit": '\n\nimport {m} from "./lib.lit"',
      });
    });

    it("finds the importers beside a file that is opened by itself", async () => {
      const files = { "lib.lit": "¦n = 1", "main.lit": 'import {n} from "./lib.lit"' };
      assert.deepEqual(Object.keys(await renamed(files, "m", { folders: [] })), ["lib.lit", "main.lit"]);
    });

    it("is refused where the workspace is too large to search, but for a local", async () => {
      const { editor, folder, ask } = await project(
        { "a.lit": "¦n = 1\nf(x) = x", "b.lit": "", "c.lit": "", "d.lit": "" },
        {
          wrap: (disk) => ({
            ...disk,
            readFile: async (uri) => (/[bc]\.lit$/.test(uri) ? " ".repeat(33 * 2 ** 20) : disk.readFile(uri)),
          }),
        },
      );
      await assert.rejects(ask("rename", { newName: "m" }), /past the limit of 10,000 files or 64 MB/);
      const params = { textDocument: { uri: folder.uri("a.lit") }, position: { line: 1, character: 2 }, newName: "y" };
      assert.equal((await editor.request("textDocument/rename", params)).changes[folder.uri("a.lit")].length, 2);
    });

    it("finds an importer that goes through a link", async () => {
      const main = 'import {n} from "./link/a.lit"';
      const { ask, applied, folder } = await project({ "lib/a.lit": "¦n = 1", "main.lit": main });
      symlinkSync(folder.path("lib"), folder.path("link"));
      assert.equal(applied(await ask("rename", { newName: "m" }))["main.lit"], main.replace("{n}", "{m}"));
    });

    it("is refused, with the place, where a value could change", async () => {
      const importer = (rest: string, lib = "¦n = 1") => ({
        "lib.lit": lib,
        "a.lit": `import {n} from "./lib.lit"\n${rest}`,
      });
      const refusals: [Files, string, RegExp][] = [
        [importer("m = 2"), "m", /`m` is already defined, on line 2 of `a.lit`/],
        [importer("f(m) = m + n"), "m", /on line 2 of `a.lit`, the parameter `m` would capture it/],
        [importer("let (m = 1) n"), "m", /a `let`'s `m` would capture it/],
        [importer("sum([n])"), "sum", /would capture the `sum` on line 2 of `a.lit`/],
        [importer("[n +* 1]"), "m", /the error on line 2 of `a.lit` may hide/],
        [importer("n", "{¦n} = {n: 1}"), "m", /also the key/],
        [{ "lib.lit": "¦n = 1", "a.lit": 'import {n} form "./lib.lit"' }, "m", /the error on line 1 of `a.lit`/],
        [{ "lib.lit": "¦n = 1", "a.lit": 'import {m} from "./lib.lit"' }, "m", /`m` that is imported on line 1/],
        [
          { "lib.lit": "f(¦n) = 1", "a.lit": 'import s from "./lib.lit" as text' },
          "m",
          /`a.lit` imports `lib.lit` as text/,
        ],
        [{ "a.lit": 'import {¦n} from "./missing.lit"' }, "m", /declaration cannot be found/],
        [{ ...importer("¦n", "n = 1"), ".gitignore": "lib.lit" }, "m", /outside the workspace or ignored by Git/],
        [importer("input m", "input ¦n = 1"), "m", /already defined/],
        [{ "lib.lit": "input ¦n\n1", "a.lit": 'import v from "./lib.lit"\ninput m' }, "m", /one with the input `m`/],
        [{ "a.lit": "input ¦n", ".litera.json": '{"inputs": {"n": 1}}' }, "m", /the setting `inputs`/],
        [{ "a.lit": "f(a, ¦b) = 1" }, "a", /`a`/],
        [{ "a.lit": "f(¦a, b) = 1" }, "b", /`b`/],
        [{ "a.lit": "let (¦a = 1, b = 2) b" }, "b", /`b` is already defined/],
        [{ "a.lit": "input ¦a = 1, b = sum([1])" }, "sum", /would capture the `sum`/],
      ];
      for (const [fixture, name, reason] of refusals) {
        await assert.rejects(renamed(fixture, name), reason, JSON.stringify(fixture));
      }
    });
  });

  describe("completion", () => {
    const FILES = { "lib.lit": LIB, "d.json": "1", "run.sh": "", "sub/x.lit": "1", "it's.lit": "1" };
    const items = async (main: string, more: Files = {}) =>
      (await (await project({ ...FILES, ...more, "main.lit": main })).ask("completion")).items;
    const labels = async (main: string) => (await items(main)).map(({ label }) => label);
    const completed = async (main: string, wanted: string) => {
      const item = (await items(main)).find(({ label }) => label === wanted);
      return item && applyTextEdits(unmark(main).text, [item.textEdit]);
    };

    it("lists the folders, and the files that the import can take", async () => {
      assert.deepEqual(await labels('import a from "./¦"'), ["d.json", "it's.lit", "lib.lit", "sub/"]);
      assert.deepEqual(await labels('import {a} from "¦"\n1'), ["it's.lit", "lib.lit", "sub/"]);
      assert.deepEqual(await labels('import a from "./r¦" as text'), [
        "d.json",
        "it's.lit",
        "lib.lit",
        "run.sh",
        "sub/",
      ]);
      assert.deepEqual(await labels('import a from "./sub/¦\nb = 1'), ["x.lit"]);
      assert.equal(await completed('import a from "l¦', "lib.lit"), 'import a from "./lib.lit"');
      assert.equal(await completed("import a from './¦old.lit'", "it's.lit"), "import a from './it\\'s.lit'");
      assert.equal(await completed('import a from "./¦old/x.lit"', "sub/"), 'import a from "./sub/x.lit"');
    });

    it("lists nothing outside the root", async () => {
      const listed = async (path: string) => {
        const fixture = { "in/sub/main.lit": `import a from "${path}¦"`, "in/a.lit": "", "out/secret.lit": "" };
        const { ask, folder } = await project(fixture, { folders: ["in"] });
        symlinkSync(folder.path("out"), folder.path("in/link"));
        symlinkSync(folder.path("out/secret.lit"), folder.path("in/link.lit"));
        return (await ask("completion")).items.map(({ label }) => label);
      };
      assert.deepEqual(await listed("./"), ["../"]);
      assert.deepEqual(await listed("../"), ["a.lit", "sub/"]);
      for (const path of ["../../", "../../out/", "../link/", "/", "sub/"])
        assert.deepEqual(await listed(path), [], path);
    });

    it("lists the names that a file declares", async () => {
      const found = await items('import {¦} from "./lib.lit"');
      assert.deepEqual(
        found.map(({ detail, insertTextFormat }) => [detail, insertTextFormat]),
        [
          ["double(x, by = 2)", undefined],
          ["80", undefined],
        ],
      );
      assert.match(found[0].documentation.value, /Twice as much/);
      assert.deepEqual(await labels('import {port, ¦} from "./lib.lit"'), ["double"]);
      assert.deepEqual(await labels('import {\n  port as p, // c\n  d¦\n} from "./lib.lit"'), ["double"]);
      assert.deepEqual(await labels('import {¦ port} from "./lib.lit"'), ["double"]);
      assert.deepEqual(await labels('import {port as ¦} from "./lib.lit"'), []);
    });

    it("offers the new keywords where they can stand", async () => {
      assert.deepEqual(await labels("import a f¦"), ["from"]);
      assert.deepEqual(await labels("import {a} ¦"), ["from"]);
      assert.deepEqual(await labels('import {port ¦} from "./lib.lit"'), ["as"]);
      assert.deepEqual(await labels('import a from "./run.sh" ¦'), ["as text"]);
      assert.deepEqual(await labels('import a from "./run.sh" as t¦'), ["text"]);
      for (const main of ["import a¦", "import ¦", 'import a from "./run.sh"¦'])
        assert.deepEqual(await labels(main), []);
      assert((await labels("import = 1\nimport + ¦")).includes("length"));
      const openers = async (main: string) => (await labels(main)).filter((label) => /^(let|import)$/.test(label));
      assert.deepEqual([await openers("im¦"), await openers("[le¦]")], [["let", "import"], ["let"]]);
    });

    it("lists functions, parameters and the names of a `let`", async () => {
      const main = 'import {double as $d} from "./lib.lit"\nf(a) = let (b = a + 1) ¦\nf(4)';
      const found = await items(main.replace("¦", "(¦)"));
      assert.deepEqual(
        found.slice(0, 3).map(({ label, detail }) => `${label} ${detail}`),
        ["b 5", "a 4", "$d $d(x, by = 2)"],
      );
      assert.match(found[2].documentation.value, /Twice as much/);
      assert.equal(found[2].textEdit.newText, "\\$d($0)");
    });

    it("lists the keys that a parameter has in a call from another file", async () => {
      const caller = { "a.lit": 'import {f} from "./main.lit"\nf({name: "web", port: 80})' };
      const keys = async (main: string) => (await items(main, caller)).map(({ label }) => label).slice(0, 2);
      assert.deepEqual(await keys("f(s) = s.¦"), ["name", "port"]);
      assert.deepEqual(await keys("f(s) = {a: s.¦}"), ["name", "port"]);
      assert.deepEqual(await keys("f(s) = let ({¦} = s) 1"), ["name", "port"]);
    });

    it("shows the signature of an own or imported function", async () => {
      const signature = async (main: string) => {
        const { signatures, activeParameter } = await (
          await project({ ...FILES, "main.lit": main })
        ).ask("signatureHelp");
        return [signatures[0].label, activeParameter, signatures[0].documentation];
      };
      assert.deepEqual(await signature('import {double as d} from "./lib.lit"\nd(1, ¦'), [
        "d(x, by = 2)",
        1,
        "Twice as much.",
      ]);
      assert.deepEqual(await signature("take({a, b}) = a\ntake(¦)"), ["take({a, b})", 0, ""]);
    });
  });

  describe("quick fixes", () => {
    const fixes = async (main: string, more: Files = {}) => {
      const { ask, applied } = await project({ "lib.lit": LIB, ...more, "main.lit": main });
      const actions = await ask("codeAction", { context: { diagnostics: [], only: ["quickfix"] } });
      return actions.filter(({ title }) => !/^Declare/.test(title)).map(({ edit }) => applied(edit)["main.lit"]);
    };
    const FROM = 'from "./lib.lit"';

    it("import an undefined name", async () => {
      for (const [main, expected] of [
        ["// Heading\n\nf(x) = ¦double(x)", `// Heading\n\nimport {double} ${FROM}\nf(x) = double(x)`],
        [`import {port} ${FROM}\n¦double(1)`, `import {port, double} ${FROM}\ndouble(1)`],
        [`import {\n  port, // c\n} ${FROM}\n¦double(1)`, `import {\n  double,\n  port, // c\n} ${FROM}\ndouble(1)`],
        [`import v ${FROM} // c\n\n¦double(v)`, `import v ${FROM} // c\nimport {double} ${FROM}\n\ndouble(v)`],
        [`¦double(1)\nimport {port} ${FROM}`, `import {double} ${FROM}\ndouble(1)\nimport {port} ${FROM}`],
      ]) {
        assert.deepEqual(await fixes(main), [expected]);
      }
    });

    it("offer each file that declares it, the nearest first, and none that would close a cycle", async () => {
      const others = {
        "a/b/far.lit": "size = 1",
        "near.lit": "size = 2",
        "only.lit": 'import {size} from "./near.lit"',
        "user.lit": 'import v from "./main.lit"\n1',
        "cycle.lit": 'import v from "./user.lit"\nsize = 3',
      };
      assert.deepEqual(await fixes("¦size", others), [
        'import {size} from "./near.lit"\nsize',
        'import {size} from "./a/b/far.lit"\nsize',
      ]);
    });

    it("mend a misspelt imported name", async () => {
      for (const [main, expected] of [
        [`import {¦prot} ${FROM}\n[port]`, `import {port} ${FROM}\n[port]`],
        [`import {¦prot} ${FROM}\n[prot]`, `import {port} ${FROM}\n[port]`],
        [`import {¦prot as p} ${FROM}\np`, `import {port as p} ${FROM}\np`],
        [`import {¦prot} ${FROM}\nport = prot`, `import {port as prot} ${FROM}\nport = prot`],
      ]) {
        assert.deepEqual(await fixes(main), [expected]);
      }
      assert.deepEqual(await fixes(`import {¦port} ${FROM}\nport`), []);
    });
  });

  describe("moving files", () => {
    const FILES = {
      "main.lit": `import {a} from "./lib/a.lit"\nimport d from './lib/d.json'\nimport s from "./run.sh" as text`,
      "lib/a.lit": 'import d from "././d.json"\nimport s from "../run.sh" as text\na = 1',
      "lib/d.json": "1",
      "run.sh": "",
    };
    const moved = async (...moves: string[][]) => {
      const { editor, folder, applied } = await project(FILES);
      const files = moves.map(([from, to]) => ({ oldUri: folder.uri(from), newUri: folder.uri(to) }));
      return applied(await editor.request("workspace/willRenameFiles", { files }));
    };

    it("is offered beside the other abilities of the workspace", async () => {
      const { workspace } = (await project(FILES)).editor.capabilities;
      assert.deepEqual(Object.keys(workspace), ["workspaceFolders", "fileOperations"]);
    });

    it("updates the imports that lead to a file of any kind", async () => {
      assert.deepEqual(await moved(["lib/d.json", "it's é.json"], ["run.sh", "bin/run.sh"]), {
        "main.lit": FILES["main.lit"].replace("lib/d.json", "it\\'s é.json").replace("run.sh", "bin/run.sh"),
        "lib/a.lit": FILES["lib/a.lit"].replace("././d.json", "../it's é.json").replace("run.sh", "bin/run.sh"),
      });
    });

    it("updates a moved file's own imports, but not those that move with it", async () => {
      assert.deepEqual(await moved(["lib", "src/lib"]), {
        "main.lit": FILES["main.lit"].replaceAll("./lib", "./src/lib"),
        "lib/a.lit": FILES["lib/a.lit"].replace("../", "../../"),
      });
      assert.deepEqual(await moved(["main.lit", "lib/main.lit"]), {
        "main.lit": FILES["main.lit"].replaceAll("./lib/", "./").replace("./run", "../run"),
      });
    });

    it("leaves alone what only starts with the same name", async () => {
      assert.deepEqual(await moved(["li", "x"], ["main.lit", "other.lit"]), {});
    });
  });
});
