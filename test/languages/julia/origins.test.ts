import assert from "node:assert/strict";
import type { Evaluated } from "../../../server/src/contract/analysis";
import { originOf } from "../../../server/src/contract/origin";
import type { Step } from "../../../server/src/contract/source-value";
import type { Location } from "../../../server/src/core/span";
import { finish } from "../../../server/src/core/work";
import { datumOf } from "../../../server/src/languages/julia/values/datum";
import { symbol } from "../../../server/src/languages/julia/values/value";
import { open, ROOT, unmark } from "../../support/documents";

// «…» marks where a part was written, and ‹…› the expression at which the search must stop without finding it.
const MARKS = /[«»‹›]/g;
const plain = (marked: string) => marked.replace(MARKS, "");

/** The document is main.jl. The check passes if putting the marks at the place found gives the texts back. */
async function opened(main: string, others: Record<string, string>) {
  const files = Object.fromEntries(Object.entries(others).map(([name, text]) => [name, plain(text)]));
  const { analysis } = await open("julia", plain(main).replace("¦", ""), { files });
  const check = ({ uri, span, text }: Location, [opener, closer] = "«»") => {
    const name = uri.slice(ROOT.length);
    assert.equal(text, files[name]);
    const source = text ?? plain(main).replace("¦", "");
    const marked =
      source.slice(0, span.start) + opener + source.slice(span.start, span.end) + closer + source.slice(span.end);
    assert.equal(marked, others[name] ?? main.replace("¦", ""));
  };
  const [evaluated] = main.includes("¦")
    ? [finish(analysis.valueAt(unmark(plain(main)).offset))]
    : finish(analysis.fileValue());
  assert(evaluated);
  return { evaluated, check };
}

/** In a path, a string stands for a symbol. The value is that at the cursor, or else that of the last statement. */
function finds(path: (string | number)[], main: string, others: Record<string, string> = {}) {
  it(JSON.stringify([path, main]), async () => {
    const { evaluated, check } = await opened(main, others);
    const root = evaluated.source && finish(evaluated.source());
    assert(root);
    const steps = path.map((step): Step => (typeof step === "number" ? step : datumOf(symbol(step))));
    const { value, isExact } = finish(originOf(root, steps));
    check({ uri: ROOT + "main.jl", ...value.file, span: value.span }, isExact ? "«»" : "‹›");
  });
}

function causeOf({ result }: Evaluated) {
  assert(result.status === "error" && result.inherited);
  const cause = result.cause?.();
  assert(cause);
  return cause;
}

function causes(main: string, others: Record<string, string> = {}) {
  it(JSON.stringify(main), async () => {
    const { evaluated, check } = await opened(main, others);
    check(causeOf(evaluated));
  });
}

describe("Julia origins", () => {
  describe("through names", () => {
    finds(["a", 2], "const A = Dict(:a => (1, «2»))\n(A)");
    finds(["a"], "const A = (a = «1»,)\nconst B = (A)\nB");
    finds(["a"], "const A = (a = 1,)\nmodule M\nconst A = (a = «1»,)\nend\nM.A");
    finds(["a"], "const A = (a = 1,)\nlet A = (a = «1»,); A end");
    finds([1], "const A, B = (1,), («2»,)\nB");
    finds([1], "const P = ((1,), («2»,))\nconst A, B = P\nB");
    finds([1], "const P = (x = (1,), y = («2»,))\nconst A, ¦B = P");
    finds([1], "const V::Vector{Int} = [«1»]\nV");
    finds([1], "const V::Vector{Int} = [1.0]\n‹V›");
    finds([1], "const A = 1 > 2 ? (1,) : («1»,)\nA");
    finds([1], "const A = if false; (1,) elseif true; («1»,) else (1,) end\nA");
  });

  describe("through other files", () => {
    finds(["a"], 'include("b.jl")\nB', {
      "b.jl": 'include("c.jl")\nconst B = C.b',
      "c.jl": "const C = (b = (a = «1»,),)",
    });
    finds(["a"], 'const A = (a = «1»,)\ninclude("b.jl")\nB', { "b.jl": "const B = A" });
    finds(["a"], 'const A = (a = 1,)\ninclude("b.jl")\nM.B', {
      "b.jl": "module M\nconst A = (a = «2»,)\nconst B = A\nend",
    });
    finds(["a"], 'include("b.jl")\n‹D›', { "b.jl": "const D = Dict(:a => 1)\nf() = D[:a] = 2" });
  });

  describe("through lookups", () => {
    finds([1], "const D = Dict(:a => (1,), :b => (2,), :a => («3»,))\nconst K = :a\nD[K]");
    finds([1], "const D = Dict(2 => (1,), 1 => («2»,))\nD[1]");
    finds([1], "const D = Dict(1 => (1,), 1.0 => («2»,))\nD[1]");
    finds([1], "const N = (a = (1,), b = («2»,))\nN[2]");
    finds([1], "const N = (a = (b = («1»,),), b = (2,))\nN.a[:b]");
    finds([1], "const T = ((1,), (2,))\n‹T[2:2]›");
    finds([1], "const T = ((1,), (2,))\n‹T[end]›");
    finds([1], "‹IdDict(1 => (1,), 1.0 => (2,))[1]›");
    finds([1], "‹[(1,) (2,); (3,) (4,)][2]›");
  });

  describe("through splats and merges", () => {
    finds([3], "const T = (1, «2»)\n[0, T..., 3]");
    finds([4], "[0, (1:2)..., «3»]");
    finds(["a"], "const N = (a = «1»,)\n(; a = 0, N...)");
    finds(["a"], "const N = (a = 1,)\n(; N..., a = «0»)");
    finds(["a"], "const P = [:a => 1]\n‹Dict(:a => 0, P...)›");
    finds(["a"], "const D = Dict(:a => «1»)\nmerge(Dict(:a => 0), D, Dict(:b => 2))");
    finds([1], "Base.merge((a = 0, b = 1), (b = 2, a = «3»))");
    finds(["a"], "‹merge(+, Dict(:a => 1), Dict(:a => 2))›");
    finds(["a"], "merge(a, b) = a\n‹merge((a = 1,), (a = 2,))›");
  });

  describe("not through what makes or changes a value", () => {
    finds([1], "const V = [1, 2]\npushfirst!(V, 0)\n‹V›");
    finds([1], "const V = [1, 2]\n‹reverse(V)›");
    finds([1], "const A = (1,)\nc && (const A = (2,))\n‹A›");
    finds([1], "const ‹¦A›, = Dict(:a => (1, 2))");
  });

  describe("on a key", () => {
    finds([], "Dict(¦:a => 1, :a => «2»)");
    finds([], "Dict(¦:a => «1», :b => f())");
    finds([1], "const T = («1»,)\n(¦a = T,)");
  });

  it("every record and hover has a source", async () => {
    const text = 'const A = [i for i in 1:2]\n@m [1]\nJSON.parse("[1]")\n(a = 1, b = f())\nx = )';
    const { analysis } = await open("julia", text);
    const hovers = [...text].flatMap((_, offset) => finish(analysis.valueAt(offset)) ?? []);
    const all = [...finish(analysis.records()), ...finish(analysis.fileValue()), ...hovers];
    assert(hovers.length > 20);
    for (const { source, span } of all) assert(source && finish(source()), text.slice(span.start, span.end));
  });
});

describe("Julia causes", () => {
  causes("const A = 1 + «1 ÷ 0»\nconst B = [A]\nB[1]");
  causes("let a = «1 ÷ 0»\n f(¦a)\nend");
  causes('include("b.jl")\nB + 1', { "b.jl": 'include("c.jl")\nconst B = C', "c.jl": "\nconst C = («[1][2]»,)" });
  causes('const A = «1 ÷ 0»\ninclude("b.jl")\nB', { "b.jl": "const B = A" });
  causes('include("b.jl")\nconst A = F(0)\nA', { "b.jl": "const F = x -> «1 ÷ x»" });
  causes("const A = «1 ÷ 0»\n(¦a = A, b = 2)");

  it("follows the definition when an edit moves it", async () => {
    const document = await open("julia", "const A = 1 ÷ 0\nA");
    const start = () => causeOf(finish(document.analysis.fileValue())[0]).span.start;
    assert.equal(start(), 10);
    document.edit({ start: 0, end: 0 }, "# note\n");
    assert.equal(start(), 17);
  });
});
