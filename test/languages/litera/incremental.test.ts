import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { finish } from "../../../server/src/core/work";
import { hover } from "../../../server/src/features/hover";
import type { OpenDocument } from "../../../server/src/workspace/open-document";
import type { LiteraAnalysis } from "../../../server/src/languages/litera/analysis";
import type { Mode } from "../../../server/src/languages/litera/syntax/mode";
import { literaOpener, type Opener } from "../../support/litera";
import { diagnosticsOf, recordsOf } from "../../support/documents";
import { randomEdit, seeded } from "../../support/random";

const DATA = {
  name: "café",
  list: [1, -2.5, { a: [], b: { c: [true, null] } }, "x,y]"],
  a: { a: 1, b: 2, c: { d: "}" } },
  b: [[1, 2], [3]],
};
const SAMPLES: [Mode, string][] = [
  ["json", JSON.stringify(DATA, null, 2)],
  ["json", JSON.stringify(DATA)],
  ["jsonc", `// note\n${JSON.stringify(DATA, null, 2).replace("1,", "1, /* one */")}`],
  ["jsonl", [DATA.a, DATA.list, 1, DATA.b].map((line) => `${JSON.stringify(line)}\n`).join("")],
  ["litera", JSON.stringify(DATA, null, 2)],
  ["litera", readFileSync("examples/service.lit", "utf8")],
  ["litera", readFileSync("examples/button.lit", "utf8").replaceAll("\n", "\r\n")],
  [
    "litera",
    "(a, b) = (1, [2, 3],); s = {1, 2, a}\nt = Real{; 1 => 2, 3 => 4}Int\nc = a > 0 ?\n (; a, x = 1) : [=>]\n[(i, j) for i in s, j = b]",
  ],
  [
    "litera",
    [
      'import {a, /* one */ f as g,\n} from "./b.lit"\nimport text from "./c" as text',
      'input env = "dev",\n  n = length(env)',
      "area({w, h} = {w: 1, h: [2][1]}, // two\n  scale = w + 1) = let (base = w * h, [p, q] = [1, scale])\n  base * q",
      "{size: area() if n > 2, ...{k: {n}} if env == 'dev', size: area({w: 2, h: n}) if n < 9}",
    ].join("\n"),
  ],
  [
    "litera",
    "d = {a: 1}\nx = d\n  // one\n\n  .a\n  /* two */\n  * 2\n  > 1\n  ? 3\n  : 4\n  - 5\n# three\nx\nin [3]\n:a",
  ],
];
/** What makes a line continue, and the words that are keywords only in some places. */
const FRAGMENTS = ["\n* ", "\n.", "\n// a\n", "let ", "let (b = 1) ", "import ", " as ", " if true", "f(b) = "];
const SEEDS = Number(process.env.SEEDS ?? 12);

function outcome(document: OpenDocument, offsets: number[]) {
  const found = diagnosticsOf(document);
  const isSound = found.every(({ code }) => code !== "syntax");
  return {
    diagnostics: found.map(({ code, span, message, related, fixes }) => ({
      code,
      span,
      message,
      related,
      fixes,
    })),
    records: recordsOf(document),
    comments: isSound && document.analysis.commentsIn({ start: 0, end: document.text.length }),
    hovers: offsets.map((offset) => finish(hover(document, offset))),
  };
}

describe("Litera, after edits", () => {
  let open: Opener;
  before(async () => (open = await literaOpener()));

  SAMPLES.forEach(([mode, sample], index) => {
    it(`gives what a fresh open gives, however it is cut into chunks (${mode}, sample ${index + 1})`, () => {
      for (let seed = 1; seed <= SEEDS; seed++) {
        const random = seeded(seed);
        const tuning = { chunkLength: random.pick([1, 8, 20, 60]), shortCutFrom: random.pick([0, Infinity]) };
        const document = open(mode, sample, tuning);
        let text = sample;
        for (let step = 0; step < 16; step++) {
          const before = text;
          const { span, typed: usual } = randomEdit(text, random);
          const typed = mode === "litera" && random.below(4) === 0 ? random.pick(FRAGMENTS) : usual;
          const check = () => {
            const offsets = [span.start, random.below(text.length), random.below(text.length)];
            assert.deepEqual(outcome(document, offsets), outcome(open(mode, text), offsets));
          };
          try {
            document.edit(span, typed);
            text = text.slice(0, span.start) + typed + text.slice(span.end);
            if (random.below(5) > 0) check();
            if (random.below(4) === 0) continue;
            document.edit({ start: span.start, end: span.start + typed.length }, before.slice(span.start, span.end));
            text = before;
            check();
          } catch (error) {
            throw new Error(`seed ${seed}, ${JSON.stringify(tuning)}, ${JSON.stringify(text)}`, { cause: error });
          }
        }
      }
    });
  });

  it("joins a statement to a line that an edit makes continue it, past many chunks of comments", () => {
    const text = `2\n${"// a note\n".repeat(500)}+ 3`;
    const document = open("litera", text);
    const values = () => recordsOf(document).map(({ value }) => value);
    assert.deepEqual(values(), ["2", "3"]);
    const sign = { start: text.length - 3, end: text.length - 2 };
    document.edit(sign, "*");
    assert.deepEqual(values(), ["6"]);
    document.edit(sign, "-");
    assert.deepEqual(values(), ["2", "-3"]);
  });

  it("evaluates again only what depends on the edit", () => {
    const lines = Array.from(
      { length: 500 },
      (_, index) => `v${index} = ${index % 10 === 0 ? "1 + 1" : `v${index - 1} + 1`}\n`,
    );
    const document = open("litera", lines.join(""));
    const { program } = document.analysis as LiteraAnalysis;
    diagnosticsOf(document);
    assert.equal(program.evaluated, 500);

    const at = lines.slice(0, 206).join("").length - 1;
    document.edit({ start: at, end: at }, "0");
    diagnosticsOf(document);
    assert.equal(program.evaluated, 505, "v205 to v209");
    assert.equal(recordsOf(document)[209].value, "20");
  });

  it("lets a request carry on the pass over the file that another has begun", () => {
    const text = Array.from({ length: 2000 }, (_, index) => `v${index} = ${index} + 1\n`).join("");
    const editedProgram = () => {
      const document = open("litera", text);
      diagnosticsOf(document);
      document.edit({ start: text.length - 1, end: text.length - 1 }, "0");
      return (document.analysis as LiteraAnalysis).program;
    };
    const pauses = [...editedProgram().whole()].length;
    const program = editedProgram();
    const first = program.whole();
    for (let count = 1; count < pauses; count++) first.next();
    assert.ok(pauses > 3);
    assert.equal([...program.whole()].length, 1);
  });

  it("reads only the text around a keystroke in a long file", () => {
    const records = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`r${index}`, DATA]));
    const text = JSON.stringify(records, null, 2);
    const document = open("json", text);
    assert.deepEqual(diagnosticsOf(document), []);
    // Plain JSON is not parsed for its diagnostics, but for the tokens that an editor asks for beside them.
    finish(document.analysis.structure.tokensIn({ start: 0, end: 100 }));

    let read = 0;
    const { slice, windowAt } = document.text;
    document.text.slice = (start, end) => ((read += end - start), slice.call(document.text, start, end));
    document.text.windowAt = (offset) => ((read += 16_384), windowAt.call(document.text, offset));
    const at = text.indexOf('"r1500"') + 2;
    document.edit({ start: at, end: at + 1 }, "2");
    assert.deepEqual(
      diagnosticsOf(document).map(({ code, source }) => [code, source]),
      [["duplicate-key", '"r2500"']],
    );
    assert(read < text.length / 10, `read ${read} of ${text.length}`);
  });
});
