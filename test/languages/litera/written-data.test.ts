import assert from "node:assert/strict";
import type { Datum } from "../../../server/src/core/datum";
import { flat } from "../../../server/src/core/layout";
import { finish } from "../../../server/src/core/work";
import { copyPath, copyValue } from "../../../server/src/features/copy";
import { valueText } from "../../../server/src/features/convert/value";
import { hover } from "../../../server/src/features/hover";
import { preview } from "../../../server/src/features/preview/preview";
import { sourceOf } from "../../../server/src/features/preview/source";
import type { LiteraAnalysis } from "../../../server/src/languages/litera/analysis";
import { StatementDatum } from "../../../server/src/languages/litera/semantics/written-data";
import { datumOf } from "../../../server/src/languages/litera/values/datum";
import { litera } from "../../support/cli";
import { diagnosticsOf, open, recordsOf } from "../../support/documents";
import { literaOpener, type Opener } from "../../support/litera";
import { type Random, randomEdit, seeded } from "../../support/random";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 150);

const JSON_KEYS = ['"a"', '"\\u0061"', '"b"', '"c"', '"//"', '""'];
const JSON_SCALARS = ["1", "-0", "1.0", "2e3", "12345678901234567890123", '"a"', '"\\n"', "true", "null"];
const KEYS = [...JSON_KEYS, ":a", "1", "1.0", "0x1", "-0.0", "0", "NaN", "null", "`a`"];
const SCALARS = [...JSON_SCALARS, ...KEYS, "+.5", "-Infinity", "1_000", "0xE"];

/** Keys often repeat, and neighbours often have one type, so that a replaced entry would show in the type. */
function data(random: Random, isJson: boolean, depth: number): string {
  const { below, pick } = random;
  const scalars = isJson ? JSON_SCALARS : SCALARS;
  if (depth === 0) return pick(scalars);
  const usual = data(random, isJson, below(depth));
  const inner = () => (below(3) ? usual : data(random, isJson, below(depth)));
  const several = (make: () => string) => Array.from({ length: below(7) }, make).join(pick([",", ", ", ",\n"]));
  const forms = [() => `[${several(inner)}]`, () => `{${several(() => `${pick(JSON_KEYS)}: ${inner()}`)}}`];
  const entry = () => `${pick(KEYS)} => ${inner()}`;
  const more = [
    () => `{${several(entry)}}`,
    () => `{${several(() => `${pick(["a", "b"])}: ${inner()}`)}}`,
    () => `[${pick(["", "; "])}${several(entry)}]`,
    () => `{${below(8) ? "" : "; "}${several(() => pick(scalars))}}`,
    () => `(${several(inner)})`,
    () => `(${inner()},)`,
    () => `(${inner()}) => ${inner()}`,
  ];
  return pick(isJson ? forms : [...forms, ...more])();
}

function everything(datum: Datum): unknown {
  const shape = datum.shape();
  const own = { type: datum.type(), text: flat(datum.layout()), identity: datum.identity() };
  if (!("count" in shape)) return { ...own, shape };
  // Backwards, as a page of the preview may start anywhere.
  const parts = Array.from({ length: shape.count }, (_, index) => shape.count - 1 - index).map((index) =>
    (shape.kind === "mapping" ? shape.entry(index) : [shape.item(index)]).map((part) => everything(part as Datum)),
  );
  return { ...own, kind: shape.kind, form: shape.form, parts };
}

describe("written-out data", () => {
  let openCut: Opener;
  before(async () => (openCut = await literaOpener()));

  for (const mode of ["json", "json5", "litera"] as const) {
    it(`reads as its evaluated value in ${mode}, however it is cut and edited`, () => {
      let compared = 0;
      for (let seed = 0; seed < SEEDS; seed++) {
        const random = seeded(seed);
        const tuning = { chunkLength: random.pick([1, 8, 30, 100]), shortCutFrom: random.pick([0, Infinity]) };
        const document = openCut(mode, data(random, mode !== "litera", 3), tuning);
        for (let edits = 0; edits < 3; edits++) {
          const { program } = document.analysis as LiteraAnalysis;
          const source = document.text.toString();
          for (const statement of finish(program.listing()).statements) {
            if (!statement.isData || statement.error || statement.redefines.length > 0) continue;
            const read = everything(new StatementDatum(statement, program));
            const { result } = finish(program.alone(statement));
            assert(result.status === "constant", source);
            assert.deepEqual(read, everything(datumOf(result.value)), `seed ${seed}: ${source}`);
            compared++;
          }
          const { span, typed } = randomEdit(source, random);
          document.edit(span, typed);
        }
      }
      assert(compared > SEEDS / 2, `only ${compared} were compared`);
    });
  }

  describe("that is long", () => {
    const lines = Array.from({ length: 4000 }, (_, id) => `{"id": ${id}, "name": "number ${id}"}`);
    const records = `[${lines.join(",\n")}]`;
    const shown = (document, offset) =>
      finish(hover(document, offset))?.blocks.map((block) => ("code" in block ? block.code : block.prose));
    const tree = async (document, branches = {}) =>
      await finish(preview(document, 0, { scope: "file", branches }, undefined));
    const evaluated = (document) => document.analysis.program.evaluated;

    for (const [language, text, heading] of [
      ["json", records, "`array` · 4,000 items"],
      ["litera", records, "`Vector{Dict{String, Any}}` · 4,000 items"],
      ["litera", `rows = ${records}`, "`Vector{Dict{String, Any}}` · 4,000 items"],
      ["jsonl", lines.join("\n"), "`object` · 2 entries"],
    ]) {
      it(`is shown and traced without being evaluated: ${language}, ${text.slice(0, 9)}`, async () => {
        const document = await open(language, text);
        assert.equal(shown(document, 0)?.[0], heading);
        const { tree: root } = await tree(document, { "": { at: 3999 } });
        assert.equal(root?.count, 4000);
        assert.equal(root?.page?.rows.at(-1)?.text, lines[3999]);
        const found = finish(sourceOf(document, 0, { scope: "file", path: [3999, 1] }));
        assert.equal(found && document.text.of(found.span), '"number 3999"');
        assert.equal(evaluated(document), 0);
      });
    }

    it("is not built for a name that only passes it on, but is for a computation", async () => {
      const text = `rows = ${records}\nsame = rows\nsame`;
      const document = await open("litera", text);
      assert.deepEqual(diagnosticsOf(document), []);
      assert.equal(shown(document, text.length - 1)?.[0], "`Vector{Dict{String, Any}}` · 4,000 items");
      const found = finish(sourceOf(document, 0, { scope: "file", path: [3999, 0] }));
      assert.equal(found && document.text.of(found.span), "3999");
      assert.equal(evaluated(document), 0);
      document.edit({ start: text.length, end: text.length }, "[4000].id");
      assert.equal(recordsOf(document).at(-1)?.value, "3999");
    });

    it("is refused before it is built if it has too many parts to convert or compute with", async () => {
      const text = `rows = [${"0,".repeat(3_000_000)}0]\nlength(rows)`;
      const document = await open("litera", text, { isInEditor: true });
      const [{ result }] = finish(document.analysis.fileValue());
      assert.match(result.status === "unknown" ? result.reason : "", /too many to compute with/);
      const { result: rows } = finish(document.analysis.valueAt(0)) ?? assert.fail();
      assert(rows.status === "constant");
      const { diagnostics } = await valueText(rows.value, document.language);
      assert.match(diagnostics[0].message, /too many to convert/);
      // Outside an editor, a file keeps its value however much memory that takes.
      assert.equal(litera(["eval"], { input: text }).stdout, "3000001\n");
    }).timeout(120_000);

    it("has the records and the copy of its value", async () => {
      const document = await open("json", records);
      const [{ type, value }] = recordsOf(document);
      assert.deepEqual([type, value], ["Vector{Dict{String, Any}}", `[${lines.join(", ")}]`]);
      const { text = "" } = await finish(copyValue(document, 0, document.language));
      assert.deepEqual(JSON.parse(text), JSON.parse(records));
      assert.equal(finish(copyPath(document, records.indexOf("number 3999"), "path")).text, ".[3999].name");
    });

    it("shows only the start of a long string in a text view, and never as if it were whole", async () => {
      const document = await open("json", JSON.stringify({ a: "😀".repeat(100_000), b: 1 }));
      const { text, cut } = await finish(preview(document, 0, { scope: "file", lines: 2 }, document.language));
      assert.deepEqual([cut, /^\{\s*"a": "(😀)+…$/u.test(text ?? "")], [true, true]);
    });

    it("has no value with a syntax error inside, but keeps it with one beside", async () => {
      const broken = await open("json", records.replace('"id": 2000,', '"id": 2000'));
      assert.match(shown(broken, 0)?.[0] ?? "", /^SyntaxError/);
      const beside = await open("json", `{"a": ${records}, "b": }`);
      assert(shown(beside, 6)?.includes("`array` · 4,000 items"));
    });

    it("is not the value of a name that is defined twice", async () => {
      const document = await open("litera", `rows = 1\nrows = ${records}`);
      assert.equal(recordsOf(document)[1].status, "error");
      assert.equal(diagnosticsOf(document).filter(({ code }) => code === "duplicate-binding").length, 1);
    });

    it("keeps its last preview while the text is broken", async () => {
      const document = await open("json", records);
      const before = await tree(document);
      document.edit({ start: 1, end: 1 }, "oops oops");
      const after = await tree(document);
      assert.deepEqual([after.stale, after.tree], [true, before.tree]);
    });
  });
});
