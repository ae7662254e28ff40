import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../../server/src/contract/settings";
import { finish } from "../../../server/src/core/work";
import { Checker } from "../../../server/src/languages/julia/checks/checker";
import { Evaluation } from "../../../server/src/languages/julia/evaluation/evaluation";
import { NO_FILES } from "../../../server/src/languages/julia/names/chain";
import { type Model, modelOf, SourceFile } from "../../../server/src/languages/julia/names/model";
import type { OpenDocument } from "../../../server/src/workspace/open-document";
import { diagnosticsOf, open, recordsOf } from "../../support/documents";
import { type Random, randomEdit, seeded } from "../../support/random";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 25);

/** Each row is a statement in several versions. Whether a later one has a diagnostic depends on which is chosen. */
const STATEMENTS = [
  ["const A = 1", "const A = 2", "const A = 0", "A = 1", "const A = 1 # litera-ignore eval-error"],
  ["f(x) = x + A", "f(x) = x - A", "f(x) = x + A #= why =# + 1", "f(x::String) = 1", "f(x) = (global A = 2)"],
  ["function g(x)\n  # doubles\n  2 * f(x)\nend", "function g(x)\n  0 * f(x)\nend", "function g(x)\n  f(x\nend"],
  ["const V = [1, 2]", "const V = [1, 1]", "const V = [1]"],
  ["h() = length(V)", "h() = push!(V, 3)", "h() = V[3]", "h() = eval(code)", "h() = @eval const B = 5"],
  ["nothing", "h()", "push!(V, 1)", "error()", "@test_throws Exception k()", "for i in 1:900 V[1] += i end"],
  ["struct P\n  a::Int\nend", "struct P\n  a::Int\n  P(a) = new(1)\nend", "struct P\n  a::Int\n  P(a) = new(a)\nend"],
  ["Base.:+(p::P, n) = p.a + n", "Base.:+(p::P, n) = p.a * n", "Base.:+(p::Int, n::Int) = 0"],
  ['"Doubles."\nconst L = x -> 2^62 * x', "const L = x -> 0 * x", '"Doubles."\nconst L = x -> (', '"Doubles."'],
  ["module M\nconst C = 1\nm() = C\nend", "module M\nconst C = 2\nm() = C\nend", "module M\nconst C = 1\nm() = 0"],
  ["const T = :t", "const T = :u"],
  ["for name in (T, :v)\n  @eval $name() = 1\nend", "for name in (T, :f)\n  @eval $name(x) = 1\nend"],
  ['include("other.jl")', "nothing"],
  ["k() = 1 ÷ 0", "k() = 1 ÷ 1", "k() = let (+) = -; 1 end"],
  ["const B = g(1)", "const B = g(-1)", "const B = L(4)", "const B = O"],
  ["Dict(B => 1, 0 => 2, 4 => 3)"],
  ["Set([V[1], V[end]])"],
  ["Dict(P(2) + 2 => 1, 4 => 2, 2 => 3)"],
  ["Dict(M.m() => 1, 1 => 2)"],
  ["function late()\n  w = [1]\n  `$w`\n  Set([f(1), 2, w[1]])\nend"],
  ["let n = 1\n  n += f(0)\n  1 ÷ (n - 2)\nend"],
  ["Dict(i % (A + 1) => i for i in 1:3)"],
  ["typemax(Int) + A", "sum(i for i in 1:700A)"],
];
const FIXTURE = {
  isInEditor: true,
  files: { "other.jl": "const O = f(3)\n" },
  settings: { "budget.steps": 3000 },
};

const answersOf = (document: OpenDocument) => ({
  diagnostics: diagnosticsOf(document),
  records: recordsOf(document),
  comments: document.analysis.commentsIn({ start: 0, end: document.text.length }),
});

/** Mostly the first version of each statement, so that one edit seldom hides behind another. */
const versionOf = (versions: string[], { below, pick }: Random) => (below(5) === 0 ? pick(versions) : versions[0]);

describe("Julia after an edit", () => {
  it("has the answers of a fresh open", async function () {
    this.timeout(2000 * SEEDS);
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const lines = STATEMENTS.map((versions) => versionOf(versions, random));
      const document = await open("julia", lines.join("\n"), FIXTURE);
      answersOf(document);
      for (let step = 0; step < 20; step++) {
        const index = random.below(lines.length);
        const choices = [random.pick(STATEMENTS[index]), STATEMENTS[index][0], randomEdit(lines[index], random).result];
        lines[index] = random.pick([...choices, choices[0], `\n${lines[index]}`]);
        const text = lines.join("\n");
        const edit = document.text.leastEditTo(text);
        document.edit(edit.span, edit.text);
        if (random.below(5) === 0) {
          // The next key comes while the work is under way.
          const work = document.analysis.diagnostics();
          for (let slices = random.below(10); slices > 0; slices--) work.next();
          continue;
        }
        await document.loadDependencies();
        assert.deepEqual(answersOf(document), answersOf(await open("julia", text, FIXTURE)), `seed ${seed}:\n${text}`);
      }
    }
  });

  const heavy = (count: number) => `sum(i for i in 1:N)\n`.repeat(count);
  for (const [what, marked] of Object.entries({
    "a function comes to change a constant": "const V = [1, 1]\nh() = ‹length¦push!›(V)\nh()\nSet([V[1], V[2]])\n0",
    "a computed name comes to mean another function":
      "const T = :‹t¦f›\nf(x) = 1\nfor name in (T,)\n  @eval $name(x) = 2\nend\nSet([f(1), 1])\n0",
    "earlier statements come to use up the budget": `const N = ‹1¦9999›\n${heavy(12)}Set([1 + 1, 2])\n0`,
  })) {
    it(`loses a diagnostic elsewhere when ${what}`, async () => {
      const [before, after] = ["$1", "$2"].map((choice) => marked.replace(/‹(.*)¦(.*)›/, choice));
      const document = await open("julia", before, FIXTURE);
      const hasDuplicate = () => diagnosticsOf(document).some(({ code }) => code === "duplicate-element");
      assert(hasDuplicate());
      const edit = document.text.leastEditTo(after);
      document.edit(edit.span, edit.text);
      assert(!hasDuplicate());
    });
  }

  /** Checks one text and then another. Answers what was done for the second. */
  function workFor(before: string, after: string) {
    const checker = new Checker();
    const check = (text: string, earlier?: Model) => {
      const model = finish(modelOf(text, { keepsFacts: true, earlier }));
      const evaluation = new Evaluation(new SourceFile("", model, "always"), NO_FILES, DEFAULT_SETTINGS);
      finish(checker.diagnostics(evaluation));
      return { model, runs: [...evaluation.runs].map(({ code: { span } }) => text.slice(span.start, span.end)) };
    };
    const old = check(before).model;
    const { model, runs } = check(after, old);
    const bound = [...model.facts].filter(([node, facts]) => old.facts.get(node) !== facts);
    return { bound: bound.map(([{ start, end }]) => after.slice(start, end)), runs };
  }
  const program = (body: string) => `1 + 1\nf(x) = ${body}\n2 + 2\nconst K = f(3)\n3 + 3\nK + 4\nnothing`;

  it("reads the statement that changed, and runs again just what ran its code", () => {
    const { bound, runs } = workFor(program("x + 1"), program("x + 10"));
    // The last statement is always read, as the end of the file has a say in it.
    assert.deepEqual(bound, ["f(x) = x + 10", "nothing"]);
    assert.deepEqual(
      ["1 + 1", "2 + 2", "f(3)", "3 + 3", "K + 4"].filter((code) => runs.includes(code)),
      ["f(3)", "K + 4"],
    );
  });

  it("checks everything again if the statement defines something else", () => {
    assert(workFor(program("x + 1"), program("(global G = x)")).runs.includes("3 + 3"));
  });
});
