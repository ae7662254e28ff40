// Plain JSON goes from text to text. Each short cut must give just what the long way gives.
import assert from "node:assert/strict";
import { laidOutJson, wholeText } from "../../../server/src/convert/formats/json-layout";
import { finish } from "../../../server/src/core/work";
import { convertDocument } from "../../../server/src/features/convert/document";
import { recordWriter } from "../../../server/src/features/convert/formats";
import { streamedDocument, streamedValue } from "../../../server/src/features/convert/streamed";
import { valueText } from "../../../server/src/features/convert/value";
import { format } from "../../../server/src/features/format";
import { isPlainJson, isPlainJsonLines } from "../../../server/src/languages/litera/syntax/plain-json";
import { TUNING } from "../../../server/src/languages/litera/syntax/tree";
import { escapeControls } from "../../../server/src/text/controls";
import { folderWith, jsonLines, litera } from "../../support/cli";
import { diagnosticsOf, open } from "../../support/documents";
import { type Random, randomEdit, seeded } from "../../support/random";

const NUMBERS = "0 -0 7 -12 1.50 -0.0 1e3 1E-7 2.5e+10 12345678901234567890123 0.1234567890123456 123456".split(" ");
const DOUBTFUL_NUMBERS = ["1e999", "0.12345678901234567890123", "1e-999"];
const STRINGS =
  String.raw`a Aa BB \u0061 é 日本語 😀 e\u0301 \" \\ \/ \n \u001b \ud800 \u202e [1,2] {x}: a,,b a\n\nb x\n yes 1e3 -`.split(
    " ",
  );
const SPACES = ["", "", "", "", " ", " ", "\n", "\n  ", "\n\t", "\r\n    ", "\n\n", "\r", "\n \n   "];

/** With `isFaulty`, keys may repeat and numbers may lose digits. */
function randomJson(random: Random, isFaulty = false): string {
  const { below, pick } = random;
  const spaces = pick([[""], [" ", ""], SPACES]);
  const spaced = (text: string) => pick(spaces) + text + pick(spaces);
  const number = () => pick(isFaulty && below(40) === 0 ? DOUBTFUL_NUMBERS : NUMBERS);
  const text = () => (below(10) === 0 ? "\u202e\u0085 x".repeat(below(4)) : pick(STRINGS));
  const list = (count: number, item: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => spaced(item(index))).join(",") || pick(spaces);
  const value = (depth: number): string => {
    const kind = below(depth > 3 ? 3 : 8);
    if (kind < 3) return [number(), `"${text()}"`, pick(["true", "false", "null"])][kind];
    if (kind === 3) return `[${list(below(25), number)}]`;
    if (kind < 6) return `[${list(below(4), () => value(depth + 1))}]`;
    const member = (index: number) => `"${text()}${isFaulty && below(3) === 0 ? "" : index}"${spaced(":")}`;
    return `{${list(below(depth === 0 ? 45 : 4), (index) => member(index) + value(depth + 2))}}`;
  };
  return spaced(value(0));
}

/** The same text, as a document that is long enough for the short cut and as one that has been edited, and so is not. */
async function bothWays(json: string) {
  const text = json + " ".repeat(TUNING.shortCutFrom);
  const [plain, parsed] = [await open("json", text), await open("json", `${text} `)];
  parsed.edit({ start: text.length, end: text.length + 1 }, "");
  assert(finish(plain.analysis.wholeFile.isPlainJson()), json);
  assert(!finish(parsed.analysis.wholeFile.isPlainJson()));
  return { plain, parsed };
}

const joined = (pieces: Iterable<string>) => Array.from(pieces).join("");
const valueIn = ({ analysis }) => finish(analysis.fileValue())[0].result.value;

describe("plain JSON", () => {
  it("is just the JSON that has no diagnostic", async () => {
    const random = seeded(1);
    const counts = { true: 0, false: 0 };
    for (let round = 0; round < 1500; round++) {
      const whole = randomJson(random, true);
      const text = round % 2 === 0 ? whole : randomEdit(whole, random).result;
      if (/\p{Cs}/u.test(text) || text.length >= TUNING.shortCutFrom) continue;
      const isPlain = finish(isPlainJson(text));
      assert.equal(isPlain, diagnosticsOf(await open("json", text)).length === 0, text);
      counts[`${isPlain}`]++;
    }
    assert(counts.true > 400 && counts.false > 400, JSON.stringify(counts));
  });

  it("is told across pauses, and not past a limit", () => {
    const members = Array.from({ length: 40_000 }, (_, index) => `"k${index}": [1, {"a": 2}]`).join(",");
    assert(finish(isPlainJson(`{${members}}`)));
    for (const text of [`{${members},"k7": 1}`, `{${members}`, `{${members}} 1`, "[".repeat(2000) + "]".repeat(2000)])
      assert(!finish(isPlainJson(text)));
  });

  it("is formatted as by the formatter", async () => {
    const random = seeded(2);
    for (let round = 0; round < 400; round++) {
      const json = randomJson(random);
      const { plain, parsed } = await bothWays(json);
      const style = {
        lineWidth: 10 + random.below(90),
        indent: random.pick([undefined, undefined, "\t", "   "]),
        bracketSpacing: random.below(2) === 0,
      };
      assert.deepEqual(await format(plain, style), await format(parsed, style), json);
    }
  });

  it("is converted as by the writers, as a document and as a value", async () => {
    const random = seeded(3);
    for (let round = 0; round < 400; round++) {
      const json = randomJson(random);
      const { plain, parsed } = await bothWays(json);
      const [style, indent] = [{ lineWidth: 10 + random.below(90) }, random.pick(["", "  ", "\t"])];
      const converted = `${escapeControls((await convertDocument(parsed, parsed.language, style)).text)}\n`;
      assert.equal(joined(streamedDocument(plain, style)), converted, json);
      assert.equal(joined(streamedValue(valueIn(parsed), style)), converted, json);
      const indented = recordWriter("json", false, indent)(valueIn(parsed)).text;
      assert.equal(joined(streamedDocument(plain, { indent })), indented, json);
    }
  });

  it("is written as YAML and as JSON Lines as by the writers", async () => {
    const random = seeded(4);
    const { language: lines } = await open("jsonl", "1");
    for (let round = 0; round < 400; round++) {
      const json = randomJson(random);
      const { plain, parsed } = await bothWays(json);
      const yaml = recordWriter("yaml", false)(valueIn(parsed)).text;
      assert.equal(joined(streamedDocument(plain, "yaml")), yaml, json);
      assert.equal(joined(streamedValue(valueIn(parsed), "yaml")), yaml, json);
      const { text } = await convertDocument(parsed, lines);
      assert.equal(
        joined(streamedDocument(plain, { lineWidth: Infinity }, true)),
        text && `${escapeControls(text)}\n`,
        json,
      );
    }
  });

  const randomLines = (random: Random, isFaulty = false) =>
    Array.from({ length: 1 + random.below(4) }, () =>
      randomJson(random, isFaulty)
        .replace(/[\n\r]/g, "")
        .trimStart(),
    )
      .join(random.pick(["\n", "\r\n"]))
      .concat(random.pick(["", "\n"]));

  it("is JSON Lines only if those have no diagnostic", async () => {
    const random = seeded(5);
    const counts = { true: 0, false: 0 };
    for (let round = 0; round < 1000; round++) {
      const whole = randomLines(random, true);
      const text = round % 2 === 0 ? whole : randomEdit(whole, random).result;
      if (text.length >= TUNING.shortCutFrom) continue;
      const isPlain = finish(isPlainJsonLines(text));
      if (isPlain) assert.deepEqual(diagnosticsOf(await open("jsonl", text)), [], text);
      counts[`${isPlain}`]++;
    }
    assert(counts.true > 200 && counts.false > 200, JSON.stringify(counts));
    for (const text of ["[\n1]", "1 2", "1\n\n2", "1\r2", "[1,\r2]"]) assert(!finish(isPlainJsonLines(text)), text);
  });

  it("gives the same output from the command line as a short file does", () => {
    const random = seeded(6);
    const records = Array.from({ length: 4 }, () => randomLines(random).trimEnd()).join("\n");
    const texts = { jsonl: records, json: `[${records.replaceAll("\n", ",")}]` };
    for (const [kind, text] of Object.entries(texts)) {
      assert(text.length < TUNING.shortCutFrom);
      const cwd = folderWith({ [`short.${kind}`]: text, [`long.${kind}`]: text + " ".repeat(TUNING.shortCutFrom) });
      const commands = [
        "eval --to yaml",
        "eval --to json",
        "eval --to jsonl",
        "eval --indent 2",
        "convert --to json",
        "convert --to jsonl",
      ];
      for (const command of commands) {
        const [short, long] = ["short", "long"].map((name) =>
          litera([...command.split(" "), `${name}.${kind}`], { cwd }),
        );
        assert.equal(short.status, 0);
        assert.deepEqual(long, short, `${command} of ${kind}`);
      }
    }
  });

  it("comes in pieces, also where it is one line or one long string", () => {
    const text = JSON.stringify([
      Array.from({ length: 50_000 }, (_, index) => index),
      "é".repeat(200_000),
      "x".repeat(300_000),
    ]);
    const pieces = Array.from(laidOutJson(text, { indent: "", indentWidth: 0, lineBreak: "\n", lineWidth: 0 }));
    assert(pieces.length > 4);
    assert.equal(wholeText(pieces, text.length + 1), `${text}\n`);
    assert.equal(wholeText(pieces, text.length), undefined);
  });

  it("leaves to the writers each value that they would change or refuse", async () => {
    const style = { lineWidth: 80 };
    for (const source of ["[NaN]", '{"a" => 1, :a => 2}', "{1 => 2}", "[1:3]", "[Int]", "[7^1000]"])
      assert.equal(streamedValue(valueIn(await open("litera", source)), style), undefined, source);
    const document = await open("litera", '[(a = 0xFF, b = 1_0.50), {1, 2}, (:x, 2.0^70), "k" => -0.0]');
    const { text } = await valueText(valueIn(document), (await open("json", "1")).language, style);
    assert.equal(joined(streamedValue(valueIn(document), style)), `${text}\n`);
  });

  it("is still held to the schema that it names, in any spelling", () => {
    const padding = " ".repeat(TUNING.shortCutFrom);
    const cwd = folderWith({
      "s.json": '{"required": ["id"]}',
      "a.json": `{"$schema": "./s.json"}${padding}`,
      "b.json": `{"\\u0024schema": "./s.json"}${padding}`,
    });
    const found = jsonLines(litera(["check", "--format", "json", "a.json", "b.json"], { cwd }).stdout);
    assert.deepEqual(
      found.map(({ code }) => code),
      ["schema", "schema"],
    );
    const { stdout, stderr } = litera(["eval", "--indent", "0", "a.json"], { cwd });
    assert.equal(stdout, '{"$schema":"./s.json"}\n');
    assert.match(stderr, /warning.*id/);
  });
});
