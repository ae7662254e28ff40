import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { finish } from "../../../server/src/core/work";
import { hover } from "../../../server/src/features/hover";
import { PROJECT } from "../../support/cli";
import { diagnosticsOf, open, recordsOf } from "../../support/documents";
import { outcomeOf, recordAt } from "../../support/examples";
import { marksOf, valueOf } from "./support";

const EXAMPLE = readFileSync(join(PROJECT, "examples/settings.jl"), "utf8");
const valueAt = async (source: string, target: string) => outcomeOf(await recordAt("julia", target)(source));
const codesOf = async (source: string) => [...new Set((await marksOf(source)).map((mark) => mark.split(" ")[0]))];

describe("Julia at the limits", () => {
  it("nesting of 1,000 has a value", async () => {
    for (const [opener, closer] of [
      ["[", "]"],
      ["(", ",)"],
      ["(", ")"],
      ["Dict(1 => ", ")"],
      ["abs(", ")"],
    ]) {
      assert.match(await valueOf(`${opener.repeat(1000)}1${closer.repeat(1000)}`), / :: /, opener);
    }
  });

  it("deeper nesting is a limit, and the next statement is still read", async () => {
    const deep = `${"[".repeat(1100)}${"]".repeat(1100)}\n1 + 1`;
    assert.deepEqual([await codesOf(deep), await valueOf(deep)], [["limit"], "2 :: Int64"]);
    for (const piece of ["[", "(", "{", "f(", "[\n", '"$(', "begin\n", "-(", "a = ", "1 - ", "x -> ", "module A\n"]) {
      assert.deepEqual(await codesOf(`${piece.repeat(100_000)}1`), ["limit"], piece);
    }
  });

  it("so are 100,000 scopes in a row", async () => {
    assert.deepEqual(await codesOf(`let ${Array(100_000).fill("a = b")}; end`), ["limit"]);
  });

  it("wide code has a value", async () => {
    assert.equal(await valueOf(Array(100_000).fill(1).join(" + ")), "100000 :: Int64");
    assert.equal(await valueOf(`length([${Array(300_000).fill(1)}])`), "300000 :: Int64");
    assert.equal(await valueOf(`size([${Array(300_000).fill(1).join(" ")}])`), "(1, 300000) :: Tuple{Int64, Int64}");
  });

  it("a million digits are a limit", async () => assert.deepEqual(await codesOf("9".repeat(1e6)), ["limit"]));

  it("100,000 duplicate keys are all found", async () => {
    const { analysis } = await open("julia", `Dict(${Array(100_001).fill(":a => 1")})`);
    assert.equal(finish(analysis.diagnostics()).length, 100_000);
  });

  it("long chains of constants and of locals are followed", async () => {
    const chain = (keyword: string) =>
      Array.from({ length: 3000 }, (_, index) => `${keyword}c${index + 1} = c${index} + 1`).join("\n");
    assert.equal(await valueOf(`const c0 = 0\n${chain("const ")}`), "3000 :: Int64");
    assert.equal(await valueAt(`function f()\nc0 = 0\n${chain("")}\nend`, "c2999 + 1"), "3000 :: Int64");
  });

  it("values that double are stopped by the budget", async () => {
    for (const double of ["(cN, cN)", "cN * cN", "Tuple{typeof(cN), typeof(cN)}[]"]) {
      const lines = Array.from(
        { length: 60 },
        (_, index) => `const c${index + 1} = ${double.replaceAll("N", String(index))}`,
      );
      assert.match(await valueOf(`const c0 = "ab"\n${lines.join("\n")}`), /^\? .*needs more than the budget/, double);
    }
  });

  it("many broken lines are read in one pass", async () => {
    for (const line of ["f(x\n", "end\n", '"a\n', ")\n", "x = ) 1\n"]) {
      assert.equal(await valueOf(`${line.repeat(30_000)}1 + 1`), "2 :: Int64", line);
    }
    // Each of these lines opens a level inside the one before it.
    for (const line of ["x = [1,\n", "function f()\n"])
      assert.deepEqual(await codesOf(line.repeat(30_000)), ["limit"], line);
  });
});

describe("Julia as people save and type it", () => {
  it("a BOM, CRLF and a lone CR change no value", async () => {
    const values = async (text: string) =>
      recordsOf(await open("julia", text)).map(({ type, value }) => [type, value?.replace(/\r\n?/g, "\n")]);
    const expected = await values(EXAMPLE);
    for (const saved of [`\ufeff${EXAMPLE}`, EXAMPLE.replaceAll("\n", "\r\n"), EXAMPLE.replaceAll("\n", "\r")]) {
      assert.deepEqual(await values(saved), expected);
    }
  });

  it("a half-typed statement leaves the others their values", async () => {
    for (const broken of ["x = [1,", "f(a, ", 'y = "abc', "function g(x)\n    if x", "z = 1 +* 2", "end"]) {
      assert.equal(await valueOf(`const A = 2\n${broken}\nconst B = A * 3\nB + 1`), "7 :: Int64", broken);
    }
    assert.equal(
      await valueAt("module M\nfunction f()\n    if x\nend\nconst N = 2\ng() = h(N + 1)\nend", "N + 1"),
      "3 :: Int64",
    );
  });

  it("every request answers on a mangled file", async () => {
    const place = fc.nat(EXAMPLE.length);
    const pieces = fc.constantFrom(
      ..."( ) [ ] { } \" ' , ; : . $ @ = => -> :: ... end for if do where const global let function struct using".split(
        " ",
      ),
      "\n",
      " ",
    );
    const mangled = fc.asyncProperty(
      fc.array(fc.tuple(place, fc.nat(20), pieces), { maxLength: 6 }),
      fc.array(place),
      async (edits, offsets) => {
        const text = edits.reduce(
          (all, [start, length, piece]) => all.slice(0, start) + piece + all.slice(start + length),
          EXAMPLE,
        );
        const document = await open("julia", text);
        const { analysis } = document;
        for (const { span } of diagnosticsOf(document)) assert(span.start <= span.end && span.end <= text.length);
        recordsOf(document);
        for (const { replacement } of finish(analysis.computedIn({ start: 0, end: text.length }))) replacement?.();
        for (const offset of offsets) {
          finish(hover(document, offset));
          finish(analysis.literalAt(offset))?.collection();
          finish(analysis.actionsAt({ start: offset, end: offset }));
        }
      },
    );
    await fc.assert(mangled, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });
});
