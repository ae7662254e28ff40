import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import type { DocumentSymbol, FoldingRange, SelectionRange, SymbolInformation } from "vscode-languageserver";
import { folderWith } from "../../../support/cli";
import { applyTextEdits, Server, textAt, useServer } from "../../../support/server";

const sketch = (symbols: DocumentSymbol[]): string =>
  symbols.map(({ name, children }) => name + (children ? `(${sketch(children)})` : "")).join(" ");

const records = (count: number) =>
  JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, i) => [`r${i}`, { a: [i, "#fff"] }])), null, 2);

describe("symbols, folds, colours, links and selections", () => {
  const server = useServer();
  const ask = (method: string, text: string, language?: string) =>
    server().request(`textDocument/${method}`, { textDocument: server().open(text, language) });
  const outline = async (text: string, language?: string) => sketch(await ask("documentSymbol", text, language));
  const folds = async (...lines: string[]) =>
    (await ask("foldingRange", lines.join("\n"))).map((fold: FoldingRange) => Object.values(fold).join(" "));

  it("outlines bindings, inputs and entries", async () => {
    assert.equal(await outline("input u, v\n{p, q} = u\nc = {a: [1, {b = 2}], 3 => 4, u}"), "u v p q c(a(1 2(b)) 3 u)");
    assert.equal(await outline('{"": 1, "a\\n": {"b": null}}', "json"), '"" "a\\n"(b)');
    assert.equal(await outline('{"a": 1}\n[2]\n', "jsonl"), "0(a) 1(0)");
    assert.equal(
      await outline("a = Real[1]\nb = a[1]\nc = Dict(:k => 1)\nd = [0, a..., 1]"),
      "a(1) b c(:k) d(1 a... …)",
    );
  });

  it("outlines functions, imports and conditional entries, also while they are typed", async () => {
    const text = 'import {a, b as c} from "./a.lit"\nf(x, y = 1) = let (z = x) {k: [z if y, 2] if x}\ng(x) = x +';
    const symbols = await ask("documentSymbol", text);
    assert.equal(sketch(symbols), "a c f(k(1 …)) g");
    assert.deepEqual(
      symbols.map(({ kind, detail }) => `${kind} ${detail}`),
      ['14 "./a.lit"', '14 "./a.lit"', "12 (x, y = 1)", "12 (x)"],
    );
  });

  it("tells records apart by their name, or else their id", async () => {
    const long = `{"name": "long", "text": "${"x".repeat(3000)}"}`;
    const text = `[{"id": 7, "Name": "a"}, {"id": 8, "name": {}}, {"other": 1}, ${long}]`;
    const details = (await ask("documentSymbol", text, "json")).map(({ detail }) => detail);
    assert.deepEqual(details, ['"a"', "8", undefined, '"long"']);
    assert.equal((await ask("documentSymbol", "[(id = 1 + 1, x = 2)]"))[0].detail, "1 + 1");
  });

  it("marks control characters in the outline and in completions", async () => {
    const [{ name, detail }] = await ask("documentSymbol", '{"a\u202eb": "c\u202ed"}', "json");
    assert.deepEqual([name, detail], ["a<U+202E>b", '"c<U+202E>d"']);
    const at = server().openMarked('d = {"a\u202eb": "c\u202ed"}\nd["¦"]');
    const [item] = (await server().request("textDocument/completion", at)).items;
    assert.match(item.label, /a<U\+202E>b/);
    assert.match(item.detail, /c<U\+202E>d/);
    assert.match(item.textEdit.newText, /a\u202eb/);
  });

  it("outlines broken text", async () => {
    assert.equal(await outline('{"a": 1 "b": {"c": }', "json"), "a b(c)");
  });

  it("gives each symbol its kind, value and ranges", async () => {
    const text = '{\n  "port": 80\n}';
    const [port] = await ask("documentSymbol", text, "json");
    assert.deepEqual(
      [port.kind, port.detail, textAt(text, port.range), textAt(text, port.selectionRange)],
      [16, "80", '"port": 80', '"port"'],
    );
  });

  it("keeps the outermost of too many symbols, and says so", async () => {
    const symbols: DocumentSymbol[] = await ask("documentSymbol", records(3000), "json");
    assert.equal(symbols.length, 3000);
    assert.equal(sketch(symbols.slice(1999, 2001)), "r1999(a) r2000");
    await server().notification("window/showMessage", ({ message }) => message.includes("5,000 symbols"));
  });

  it("answers after an edit as it does for a fresh document", async () => {
    const text = records(300);
    const textDocument = server().open(text, "json");
    const edit = { range: { start: { line: 1, character: 0 }, end: { line: 1, character: 0 } } };
    const added = '"new": [\n"http://a.example",\n"#000"\n],\n';
    const methods = ["documentSymbol", "foldingRange", "documentColor", "documentLink"];
    const all = () => Promise.all(methods.map((name) => server().request(`textDocument/${name}`, { textDocument })));
    await all();
    server().change(textDocument, { ...edit, text: added });
    const fresh = applyTextEdits(text, [{ ...edit, newText: added }]);
    assert.deepEqual(await all(), await Promise.all(methods.map((name) => ask(name, fresh, "json"))));
  });

  it("folds brackets, templates, comments and regions", async () => {
    assert.deepEqual(await folds("a = {", "  b: [", "    1,", "  ], c: [2,", "  3]", "}"), ["0 4", "1 2"]);
    assert.deepEqual(await folds("f(", "  a, // )", ") = let (", "  b = 1,", ") b"), ["0 1", "2 3"]);
    assert.deepEqual(await folds("import {", "  a", '} from "./a.lit"'), ["0 1"]);
    assert.deepEqual(await folds("`a", "b", "c`"), ["0 1"]);
    assert.deepEqual(await folds("// a", "# b", "// c", "1 // d", "/* e", "*/"), ["0 2 comment", "4 5 comment"]);
    assert.deepEqual(await folds("// #region x", "a = 1", "// #endregion", ""), ["0 2 region"]);
  });

  it("finds colours, and writes a new one in the old one's style", async () => {
    const text = `["#ff0000", '#0F08', "#12345", "a #fff"]`;
    const textDocument = server().open(text);
    const [red, green, ...others] = await server().request("textDocument/documentColor", { textDocument });
    assert.deepEqual(red.color, { red: 1, green: 0, blue: 0, alpha: 1 });
    assert.deepEqual([green.color.alpha, others], [0x88 / 255, []]);
    const [{ textEdit }] = await server().request("textDocument/colorPresentation", { textDocument, ...green });
    assert.equal(applyTextEdits(text, [textEdit]), `["#ff0000", '#00FF0088', "#12345", "a #fff"]`);
  });

  it("gives a computed colour a swatch, and lets no picker overwrite its expression", async () => {
    const text = `brand = "#336699"\n{faint: brand + "80", same: brand, plain: 1 + 1, or: null ?? "#fff", t: "#" + "abc"}`;
    const textDocument = server().open(text);
    const found = await server().request("textDocument/documentColor", { textDocument });
    const sources = found.map(({ range }) => textAt(text, range));
    assert.deepEqual(sources, ['"#336699"', 'brand + "80"', "brand", '"#fff"', '"#" + "abc"']);
    assert.equal(found[1].color.alpha, 0x80 / 255);
    for (const { range } of [found[1], found[4]]) {
      const picked = { textDocument, range, color: { red: 1, green: 0, blue: 0, alpha: 1 } };
      const [{ textEdit }] = await server().request("textDocument/colorPresentation", picked);
      assert.equal(applyTextEdits(text, [textEdit]), text);
    }
  });

  it("links web addresses and nothing else", async () => {
    const text = '["https:\\/\\/a.example/x", "see (http://b.example/y).", "command:run", "file:///a", `http://${1}`]';
    const links = await ask("documentLink", text);
    assert.deepEqual(
      links.map((link: { range: object; target: string }) => [textAt(text, link.range), link.target]),
      [
        ["https:\\/\\/a.example/x", "https://a.example/x"],
        ["http://b.example/y", "http://b.example/y"],
      ],
    );
  });

  it("widens a selection step by step", async () => {
    const { textDocument, position, text } = server().openMarked('x = {a: ["b¦c", 1]}\n');
    const [first] = await server().request("textDocument/selectionRange", { textDocument, positions: [position] });
    const steps = [];
    for (let step: SelectionRange | undefined = first; step; step = step.parent) steps.push(textAt(text, step.range));
    assert.deepEqual(steps, [
      "bc",
      '"bc"',
      '"bc", 1',
      '["bc", 1]',
      'a: ["bc", 1]',
      '{a: ["bc", 1]}',
      text.trim(),
      text,
    ]);
  });

  it("widens a selection through a function's parameters", async () => {
    const { textDocument, position, text } = server().openMarked("f(a, b¦c = 1) = a");
    const [first] = await server().request("textDocument/selectionRange", { textDocument, positions: [position] });
    const steps = [];
    for (let step: SelectionRange | undefined = first; step; step = step.parent) steps.push(textAt(text, step.range));
    assert.deepEqual(steps, ["bc", "bc = 1", "a, bc = 1", "(a, bc = 1)", text]);
  });

  it("serves a client that declares little, and searches its workspace", async () => {
    const rootUri = pathToFileURL(folderWith({ "a.lit": "timeout = {maxTime: [1]}", "b.json": '{"time": 1}' })).href;
    const plain = await Server.start({ rootUri, capabilities: { textDocument: { foldingRange: { rangeLimit: 1 } } } });
    try {
      const textDocument = plain.open('{\n"time": {\n"b": 1\n}\n}', "json");
      const describe = ({ name, kind, containerName }: SymbolInformation) => [name, kind, containerName];
      assert.deepEqual((await plain.request("textDocument/documentSymbol", { textDocument })).map(describe), [
        ["time", 2, undefined],
        ["b", 16, "time"],
      ]);
      assert.deepEqual(await plain.request("textDocument/foldingRange", { textDocument }), [
        { startLine: 0, endLine: 3 },
      ]);
      const found: SymbolInformation[] = await plain.request("workspace/symbol", { query: "time" });
      assert.deepEqual(
        found.map(({ name, location }) => [name, location.uri]),
        [
          ["time", textDocument.uri],
          ["timeout", `${rootUri}/a.lit`],
          ["maxTime", `${rootUri}/a.lit`],
        ],
      );
    } finally {
      await plain.stop();
    }
  });
});
