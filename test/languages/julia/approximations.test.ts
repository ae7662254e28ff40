import { copyValue } from "../../../server/src/features/copy";
import { preview } from "../../../server/src/features/preview/preview";
import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { hover } from "../../../server/src/features/hover";
import { inlayHints } from "../../../server/src/features/inlay-hints";
import { open, recordsOf } from "../../support/documents";
import { type Ask, examples } from "../../support/examples";
import { lastStatement } from "./support";

/** In these tables, `~ 1.5` is an approximation with those digits. */
const approximately: Ask = async (source) => {
  const record = recordsOf(await open("julia", source)).findLast(({ end }) => end.character === source.length);
  return record?.approximate ? { ...record, status: "partial", value: record.approximate } : lastStatement(source);
};

describe("Julia approximations", () => {
  examples(
    "show only certain digits",
    approximately,
    String.raw`
      log(3)                              ⇒ ~ 1.09861228867
      3^0.5                               ⇒ ~ 1.73205080757
      exp(100)                            ⇒ ~ 2.68811714182e43
      sind(30)                            ⇒ ~ 0.500000000000
      exp(1f0)                            ⇒ ~ 2.71828
      exp(1e-9) - 1                       ⇒ ~ 1.0000e-9
      sum(fill(0.1, 20))                  ⇒ ~ 2.00000000000
      muladd(0.1, 10, -1) + 1e-3          ⇒ ~ 0.00100000000000
      sin(exp(40))                        ⇒ ? no digit of the result certain
      1 / (log(2) - log(2))               ⇒ ?
      exp(1000)                           ⇒ ?`,
  );

  examples(
    "flow through names, functions and collections",
    approximately,
    String.raw`
      const A = log(3); const B = 2A      ⇒ ~ 2.19722457734
      map(x -> -log(x), [2, 3])[2]        ⇒ ~ -1.09861228867
      Dict(:a => (log(3), 1))[:a][1]      ⇒ ~ 1.09861228867
      length(sin.(1:4))                   ⇒ 4
      typeof([1, log(2f0)])               ⇒ Vector{Float32}`,
  );

  examples(
    "decide only what the last digits cannot change",
    lastStatement,
    String.raw`
      log(3) > 1, log(3) == 1             ⇒ (true, false)
      floor(Int, log(10))                 ⇒ 2
      round(log(2), digits = 3)           ⇒ 0.693
      exp(log(5)) ≈ 5                     ⇒ true
      exp(log(5)) == 5                    ⇒ ? needs the exact value
      log(2) == log(2)                    ⇒ ? needs the exact value
      log(2) == log(2) + 0im              ⇒ ?
      log(2) === log(2)                   ⇒ ? needs the exact value
      floor(log(2, 8))                    ⇒ ? needs the exact value
      Set([log(2)])                       ⇒ ? needs the exact value
      string([log(2)])                    ⇒ ? needs the exact value
      (1:3) .* log(2)                     ⇒ ?
      asin(2sin(π / 6))                   ⇒ ?
      Int(exp(log(2)))                    ⇒ ?
      asin(log(10))                       ⇒ ! DomainError`,
  );

  it("gives a record that is unknown, and has digits only for a lone number", async () => {
    const records = recordsOf(await open("julia", "f(2log(3))\n[log(3)]"));
    assert.deepEqual(
      records.map(({ source, status, type, value, approximate }) => [source, status, type, value, approximate]),
      [
        ["f(2log(3))", "unknown", undefined, undefined, undefined],
        ["2log(3)", "unknown", "Float64", undefined, "2.19722457734"],
        ["[log(3)]", "unknown", "Vector{Float64}", undefined, undefined],
        ["log(3)", "unknown", "Float64", undefined, "1.09861228867"],
      ],
    );
  });

  it("shows them on hover and in hints", async () => {
    const source = "const A = log(3)\nconst V = [1, 2A]";
    const document = await open("julia", source);
    assert.deepEqual(finish(hover(document, source.indexOf("V")))?.blocks, [
      { prose: "`Vector{Float64}` · 2 items" },
      { code: "[1.0, ≈2.19722457734]", language: "julia" },
      { prose: "Approximate: uses `log`, whose last digit here may differ from Julia's" },
    ]);
    const hints = finish(inlayHints(document, { start: 0, end: source.length }));
    assert.deepEqual(
      hints.map(({ label }) => label),
      ["≈ 1.09861228867", "≈ 2.19722457734"],
    );
  });

  it("previews them as a tree, but gives no text to copy", async () => {
    const document = await open("julia", "[1, log(3)]");
    const { tree } = await finish(preview(document, 0, { scope: "literal" }, undefined));
    assert.match(JSON.stringify(tree), /≈1\.09861228867/);
    assert.equal((await finish(preview(document, 0, { scope: "literal" }, document.language))).text, undefined);
    assert.equal((await finish(copyValue(document, 0, document.language))).text, undefined);
  });

  it("never offers one in place of source", async () => {
    for (const source of ["log(3)", "[log(3), 1]", "(a = log(3), b = x)"]) {
      const evaluated = finish((await open("julia", source)).analysis.fileValue())[0];
      assert.deepEqual([evaluated.result.status, evaluated.replacement], ["unknown", undefined]);
    }
  });
});
