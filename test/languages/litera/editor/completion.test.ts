import assert from "node:assert/strict";
import type { CompletionItem, TextEdit } from "vscode-languageserver";
import { applyTextEdits, useServer } from "../../../support/server";

const CONFIG = 'config = {port: 80, "max age": 2 * 30, db: (host = "h"), :id => 1}\n';

describe("completion and signature help", () => {
  const server = useServer();
  const ask = async (method: string, marked: string, language?: string) => {
    const { text, textDocument, position } = server().openMarked(marked, language);
    return { text, answer: await server().request(`textDocument/${method}`, { textDocument, position }) };
  };
  const items = async (marked: string, language?: string): Promise<CompletionItem[]> =>
    (await ask("completion", marked, language)).answer.items;
  const labels = async (marked: string, language?: string) => (await items(marked, language)).map(({ label }) => label);
  const completed = async (marked: string, wanted: string) => {
    const { text, answer } = await ask("completion", CONFIG + marked);
    const item = answer.items.find(({ label }: CompletionItem) => label === wanted);
    assert(item, `${marked} does not offer ${wanted}`);
    return applyTextEdits(text, [item.textEdit as TextEdit]).slice(CONFIG.length);
  };

  it("lists the names in scope with their values, the nearest first", async () => {
    const found = await items("input u\nday = 24 * 60\nx = [¦ for i in 5:9]\nlater = 1");
    assert.deepEqual(
      found.slice(0, 3).map(({ label, detail }) => `${label} ${detail}`),
      ["i 5", "day 1440", "u input"],
    );
    assert(!found.some(({ label }) => label === "later" || label === "x"));
  });

  it("lists built-ins with their docs, types and keywords", async () => {
    const found = await items("le¦");
    const length = found.find(({ label }) => label === "length");
    assert.equal(length?.detail, "length(c)");
    assert.match(JSON.stringify(length?.documentation), /markdown/);
    assert(["Dict", "null"].every((wanted) => found.some(({ label }) => label === wanted)));
    assert.equal(await completed("1 + le¦", "length"), "1 + length($0)");
    assert.equal(await completed("le¦(1)", "length"), "length(1)");
    assert.equal(await completed("`${con¦}`", "config"), "`${config}`");
    assert.equal(await completed("{...¦}", "config"), "{...config}");
  });

  it("lists the real keys after a dot", async () => {
    const found = await items(`${CONFIG}config.¦`);
    assert.deepEqual(
      found.map(({ label, detail }) => `${label} ${detail}`),
      ["port 80", '"max age" 60', 'db (host = "h")', "id 1"],
    );
    for (const fixture of [
      "x = config.db.¦\ny = 1",
      "{a: config.db.¦\nb: 1}",
      "sum([config.db.h¦",
      "[c.db.¦ for c in [config]]",
    ]) {
      assert.deepEqual(await labels(CONFIG + fixture), ["host"], fixture);
    }
    assert.deepEqual(await labels("(1 => 2).¦"), ["first", "second"]);
    assert.deepEqual(await labels("input u\nd = {a: u}\nd.¦"), ["a"]);
    assert.equal(await completed("config.ma¦", '"max age"'), 'config["max age"]');
  });

  it("lists the real keys in brackets, calls and patterns", async () => {
    assert.deepEqual(await labels(`${CONFIG}config["¦"]`), ["port", "max age", "db"]);
    assert.equal(await completed('config["m¦x"]', "max age"), 'config["max age"]');
    assert.equal(await completed('config["¦', "port"), 'config["port"]');
    assert.equal(await completed("config['¦]", "port"), "config['port']");
    assert.equal(await completed("config[:¦]", "id"), "config[:id]");
    assert.equal(await completed("config[¦]", '"db"'), 'config["db"]');
    assert.equal(await completed('get(config, "¦", 0)', "db"), 'get(config, "db", 0)');
    assert.equal(await completed("{¦} = config", "port"), "{port} = config");
  });

  it("works deep inside a long statement", async () => {
    const filler = "  1234567,\n".repeat(3000);
    assert.deepEqual(await labels(`${CONFIG}[\n${filler}  config.db.¦,\n${filler}]`), ["host"]);
  });

  it("narrows a long list to what has been typed", async () => {
    const { answer } = await ask("completion", "d = {`k${i}`: i for i in 1:3000}\nd.k299¦");
    assert.deepEqual([answer.isIncomplete, answer.items.length], [true, 11]);
  });

  it("offers nothing in comments, strings, numbers and new names", async () => {
    for (const fixture of [
      "// a¦",
      "1 /* ¦ */",
      '"a¦"',
      'x = "a¦',
      "1¦",
      "1.¦",
      "`a¦`",
      "input a¦",
      "{a¦: 1}",
      "input u\nu.¦",
    ]) {
      assert.deepEqual(await labels(fixture), [], fixture);
    }
  });

  it("offers only JSON in JSON", async () => {
    assert.deepEqual(await labels('{"a": ¦}', "json"), ["true", "false", "null"]);
    assert.deepEqual(await labels("{¦}", "json"), []);
  });

  it("shows the signature of the innermost call", async () => {
    const signature = async (marked: string) => {
      const { answer } = await ask("signatureHelp", marked);
      return answer && `${answer.signatures[0].label} ${answer.activeParameter}`;
    };
    assert.equal(await signature("take(¦)"), "take(c, n) 0");
    assert.equal(await signature("take([1, 2], ¦"), "take(c, n) 1");
    assert.equal(await signature('take("a,b"¦, 1)'), "take(c, n) 0");
    assert.equal(await signature("take([1, ¦2], 1)"), "take(c, n) 0");
    assert.equal(await signature("take(abs(¦), 1)"), "abs(x) 0");
    assert.equal(await signature("take(\n  [1],\n  ¦"), "take(c, n) 1");
    assert.equal(await signature("max(1, 2, 3, ¦)"), "max(x, …) 1");
    assert.equal(await signature("P = Pair{Int, Int}\nP(1, ¦)"), "Pair(first, second) 1");
    assert.equal(await signature("abs(1)¦"), null);
    assert.equal(await signature("abs = 1\nabs(¦)"), null);
  });
});
