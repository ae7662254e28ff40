// A document's text under edits, and the encodings that files are read and saved in.
import assert from "node:assert/strict";
import { decode, encode } from "../../server/src/text/decode";
import { SourceText } from "../../server/src/text/source-text";
import { seeded } from "../support/random";

describe("SourceText", () => {
  it("agrees with a plain string after edits across its segments", () => {
    const { below, pick } = seeded(1);
    const some = (length: number) => Array.from({ length }, () => pick(["\r", "\n", "\r\n", "ab", "😀"])).join("");
    let model = some(50_000);
    const text = new SourceText(model);
    for (let step = 0; step < 150; step++) {
      const start = Math.min(
        model.length,
        pick([below(model.length), text.windowAt(below(model.length)).start + below(2)]),
      );
      const end = Math.min(model.length, start + pick([0, 1, 1, below(20_000)]));
      const typed = some(pick([0, 1, 1, below(12_000)]));
      text.replace({ start, end }, typed);
      model = model.slice(0, start) + typed + model.slice(end);

      assert.equal(text.slice(start - 5, start + 20_000), model.slice(Math.max(0, start - 5), start + 20_000));
      for (const offset of [start, below(model.length), model.length]) {
        if (model[offset - 1] === "\r" && model[offset] === "\n") continue;
        const lines = model.slice(0, offset).split(/\r\n|\r|\n/);
        const position = { line: lines.length - 1, character: lines[lines.length - 1].length };
        assert.deepEqual(text.positionAt(offset), position);
        assert.equal(text.offsetAt(position), offset);
      }
    }
    assert.equal(text.toString(), model);
  });

  it("takes a position past an end for that end", () => {
    const text = new SourceText("ab\r\nc");
    assert.deepEqual([text.offsetAt({ line: 0, character: 9 }), text.offsetAt({ line: 9, character: 0 })], [2, 5]);
  });
});

describe("decoding", () => {
  const text = '{"price": "5 €", "name": "“café”"}\r\n';
  for (const encoding of ["utf-8", "utf-16le", "utf-16be", "windows-1252"] as const) {
    for (const bom of [false, true]) {
      it(`tells ${encoding} ${bom ? "with" : "without"} a BOM`, () => {
        assert.deepEqual(decode(encode(text, { encoding, bom })), { text, encoding, bom });
      });
    }
  }

  it("reads Windows-1252's own characters", () => assert.equal(decode(Uint8Array.of(0x80, 0x93, 0xe9)).text, "€“é"));
  describe("a file that is UTF-8 but for some bytes", () => {
    const bytes = (...parts: (string | number)[]) =>
      new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(typeof part === "string" ? part : [part]))));
    const saved = decode(bytes("\ufeffZoë😀 caf", 0xe9, " é", 0x80));

    it("is read as UTF-8 wherever it is", () => {
      assert.equal(saved.text, "Zoë😀 café é€");
      assert.equal(saved.mixed?.offset, saved.text.indexOf("é"));
    });
    it("keeps its bytes when it is laid out anew", () => {
      assert.deepEqual(encode(saved.text.replaceAll(" ", "\n"), saved), bytes("\ufeffZoë😀\ncaf", 0xe9, "\né", 0x80));
    });
    it("is not saved with other characters", () => assert.throws(() => encode("é", saved), /mixes UTF-8/));
  });

  it("refuses to save what the encoding cannot hold", () => {
    assert.throws(() => encode("😀", { encoding: "windows-1252", bom: false }), /cannot hold/);
  });
});
