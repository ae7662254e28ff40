// Real Julia runs programs before and after each action, and then changes every object that they made.
import assert from "node:assert/strict";
import { finish } from "../../server/src/core/work";
import { codeActions } from "../../server/src/features/code-actions";
import { applyEdits } from "../../server/src/features/fix-all";
import { BUILT_INS } from "../../server/src/languages/julia/builtins/names";
import { programIn, SYNTAXES } from "../features/actions/programs";
import { open } from "../support/documents";
import { seeded } from "../support/random";
import { julia, MINUTES } from "./julia-support";

const SHARING = [
  "fill([1, 2], 2)",
  "fill(Dict(1 => 2), 2)",
  "fill(([1, 2], 3), 2)",
  "fill(Ref(1), 2)",
  "repeat([[1, 2]], 2)",
  "[[1, 2] for i in 1:2]",
  "[v for v in [[1, 2]] for i in 1:2]",
  "map(i -> Set([i]), 1:2)",
  "ntuple(i -> [1, 2], 2)",
  "Dict(zip([:a, :b], fill([1, 2], 2)))",
  "Dict(k => [1, 2] for k in [:a, :b])",
  "let v = [1, 2]; (v, v) end",
  "[[1, 2]][[1, 1]]",
  "vcat(fill([1, 2], 1), [[3, 4]])",
  "identity.(fill([1, 2], 2))",
  "(v -> (v, reshape(v, 2, 1)))([1, 2])",
  "(v -> (v, convert(Vector{Int}, v)))([1, 2])",
  "(v -> (v, v::Vector{Int}))([1, 2])",
  "(v -> Vector{Int}[v, v])([1, 2])",
  "(d -> (d, merge(d, Dict(2 => [3, 4]))))(Dict(1 => [1, 2]))",
  "reverse(KEPT[1])",
  "first(KEPT)",
  "KEPT[1]",
  "copy(KEPT)",
  "Dict(:b => [1, 2], :a => fill([3, 4], 2), :b => [5, 6])",
];

/** Each function is given an array, alone or in a collection, and its result is kept beside that array. */
const CALLS = [...BUILT_INS.keys()].flatMap((name) =>
  ["v", "[v]", "(v,)"].map((argument) => `(v -> (v, (${name})(${argument})))([1.0, 2.0])`),
);

/** Evaluating twice shows an object that has come to be shared between evaluations. */
const twice = (expression: string) => `const KEPT = [[1, 2]]\nmake() = ${expression}\nx = make()\ny = make()`;

describe("actions in Julia", () => {
  it("leave a program that real Julia cannot tell from the first, whatever it then changes", async function () {
    this.timeout(10 * MINUTES);
    const random = seeded(1);
    // Julia 1 cannot run a legacy literal, nor `JSON.parse` without its package.
    const generated = Array.from({ length: 150 }, () => programIn(SYNTAXES.julia, random)).filter(
      (text) => !/(?<!Dict)\{|JSON/.test(text),
    );
    const everywhere = (text: string) => Array.from(text, (_, offset) => offset);
    const places = [
      ...[...SHARING.map(twice), ...generated].map((text) => ({ text, offsets: everywhere(text) })),
      ...CALLS.map(twice).map((text) => ({ text, offsets: [text.indexOf("(v ->")] })),
    ];

    const changes = new Map<string, { before: string; after: string; title: string }>();
    for (const { text, offsets } of places) {
      const document = await open("julia", text);
      for (const { title, edits } of offsets.flatMap((start) => finish(codeActions(document, { start, end: start })))) {
        const after = applyEdits(text, edits);
        changes.set(text + after, { before: text, after, title });
      }
    }
    const programs = [...new Set([...changes.values()].flatMap(({ before, after }) => [before, after]))];
    const lines = julia(["--compile=min", "test/ci/actions-judge.jl"], programs.join("\0")).split("\n");
    const verdictOn = (program: string) => lines[programs.indexOf(program)];

    const wrong = [...changes.values()].filter(
      ({ before, after }) => verdictOn(before).startsWith("fails") || verdictOn(before) !== verdictOn(after),
    );
    assert.deepEqual(
      wrong.map(({ before, after }) => [before, after, verdictOn(before).slice(0, 40)]),
      [],
    );
    for (const kind of ["Replace", "Sort", "Remove the duplicate entry", "Remove the duplicate element"])
      assert(
        [...changes.values()].some(({ title }) => title.startsWith(kind)),
        kind,
      );
    console.log(`    ${changes.size} edits judged`);
  });
});
