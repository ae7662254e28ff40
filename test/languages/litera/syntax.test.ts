import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import type { LiteraAnalysis } from "../../../server/src/languages/litera/analysis";
import { type Node, openChildrenOf } from "../../../server/src/languages/litera/syntax/nodes";
import { diagnosticsOf, recordsOf } from "../../support/documents";
import { literaOpener, type Opener } from "../../support/litera";

const CHUNK_LENGTHS = [1024, 8, 1];

describe("Litera's syntax", () => {
  let open: Opener;
  before(async () => (open = await literaOpener()));

  /** The statements, each as `kind(children)` with the text of the leaves. */
  function shapes(text: string, chunkLength: number): string {
    const { tree } = (open("litera", text, { chunkLength, shortCutFrom: Infinity }).analysis as LiteraAnalysis).program;
    const shape = (node: Node): string[] => {
      const children = openChildrenOf(node).flatMap(shape);
      if (node.kind === "chunk") return children;
      const isLeaf = children.length === 0 && node.kind !== "invalid";
      return [isLeaf ? text.slice(node.start, node.end) : `${node.kind}(${children.join(" ")})`];
    };
    return finish(tree.chunks()).flatMap(shape).join("; ");
  }

  function parses(cases: Record<string, string>): void {
    for (const [text, expected] of Object.entries(cases)) {
      it(JSON.stringify(text), () => {
        for (const length of CHUNK_LENGTHS) assert.equal(shapes(text, length), expected, `in chunks of ${length}`);
      });
    }
  }

  it("gives the same semantic tokens, however the text is cut", () => {
    const text = 'import {f as g} from "./a.lit"\ninput a, b = a\nh(x, y = x) = let (z = y) (k = g(z))\nh(b)';
    for (const chunkLength of CHUNK_LENGTHS) {
      const { structure } = open("litera", text, { chunkLength, shortCutFrom: Infinity }).analysis as LiteraAnalysis;
      const tokens = finish(structure.tokensIn({ start: 0, end: text.length })).map(
        ({ span, type, modifiers }) =>
          `${text.slice(span.start, span.end)} ${type}${modifiers?.includes("declaration") ? "!" : ""}`,
      );
      assert.equal(
        tokens.join(", "),
        "f property, g variable!, a parameter!, b parameter!, a parameter, h function!, x parameter!, y parameter!, " +
          "x parameter, z variable!, y parameter, k property, g function, z variable, h function, b parameter",
      );
    }
  });

  it("reads long and deep lists of bindings, and refuses those past a limit", () => {
    const outcome = (text: string) => {
      const document = open("litera", text);
      return diagnosticsOf(document)[0]?.message ?? recordsOf(document)[0].value;
    };
    const nested = (depth: number, before = "") => `${`let (a = ${before}`.repeat(depth)}1${") a".repeat(depth)}`;
    const long = (count: number) => `let (${Array.from({ length: count }, (_, i) => `a${i} = ${i}`).join()}) a7`;
    assert.equal(outcome(nested(400)), "1");
    assert.match(outcome(nested(900, "- ".repeat(20))) ?? "", /nests deeper than the limit/);
    assert.equal(outcome(long(2000)), "7");
    assert.match(outcome(long(40_000)) ?? "", /longer than the limit of 500,000 characters/);
    assert.equal(outcome(`let (a = [${"1, ".repeat(200_000)}]) 2`), "2");
  });

  describe("of functions", () =>
    parses({
      "f() = 1": "function(f 1)",
      "Int(x) = 1": "function(Int parameter(x) 1)",
      "f(a, {b, c} = d, [e] = [1], (g, h) = t,) =\n  a":
        "function(f parameter(a) parameter(group(b c) d) parameter(group(e) group(1)) parameter(group(g h) t) a)",
      "f(x) == 1": "binary(application(f group(x)) 1)",
      "f(x) = x + 1\nf(2)": "function(f parameter(x) binary(x 1)); application(f group(2))",
    }));

  describe("of `let`", () =>
    parses({
      "2 * let (a = 1) a + 1": "binary(2 let(binding(a 1) binary(a 1)))",
      "let (a = 1, {x} = p)\n  -a": "let(binding(a 1) binding(group(x) p) unary(a))",
      "let (a = let (b = 1) [b]) (a)": "let(binding(a let(binding(b 1) group(b))) group(a))",
      "c ? let (a = 1) :s\n: 2": "conditional(c let(binding(a 1) :s) 2)",
      "let /* c */ (a = 1) a => 2": "let(binding(a 1) binary(a 2))",
      "[`${let (a = 1) a}`, (2)]": "group(template( let(binding(a 1) a) ) group(2))",
      "let\n(a = 1)": "let; group(entry(a 1))",
      "let = 1; let(a); let[a]": "binding(let 1); application(let group(a)); application(let group(a))",
    }));

  describe("of imports", () =>
    parses({
      'import a from "./a.json"\na': 'import(a "./a.json"); a',
      'import {\n  a, // one\n  f as g,\n}\n  from\n  "./b.lit"\n1': 'import(specifier(a) specifier(f g) "./b.lit"); 1',
      'import text from "./a" as\n  text\nas': 'import(text "./a"); as',
      'import {as as as, from} from "./a"': 'import(specifier(as as) specifier(from) "./a")',
      "import\na": "import; a",
      "import{a}; import in xs; import = 1": "application(import group(a)); binary(import xs); binding(import 1)",
    }));

  describe("of inputs", () =>
    parses({
      "input a = [1\n  ], b": "input(parameter(a group(1)) parameter(b))",
      'input a, b = "x",\n  c = b + 1\nc': 'input(parameter(a) parameter(b "x") parameter(c binary(b 1))); c',
    }));

  describe("of conditional entries", () =>
    parses({
      "{a: 1 if c, ...d if c, e if c, 1 => 2 if c}":
        "group(guarded(entry(a 1) c) guarded(spread(d) c) guarded(e c) guarded(binary(1 2) c))",
      "[xs... if c, 1 if a in b]": "group(guarded(spread(xs) c) guarded(1 binary(a b)))",
      "[x for x in xs if c]": "group(comprehension(x for(x xs) if(c)))",
    }));

  describe("of lines that continue", () =>
    parses({
      "a\n  ? 1\n  : 2": "conditional(a 1 2)",
      "a\n\n  // one\n  /* two\n */ .b\n  # three\n  ?? 1": "binary(field(a b) 1)",
      "a\n* 1\n/ 1\n% 1\n^ 1": "binary(binary(binary(a 1) 1) binary(1 1))",
      "a\n&& b\n|| c\n!= d": "binary(binary(a b) binary(c d))",
      "a\nin b\n=> c\n-> d": "binary(binary(a b) binary(c d))",
      "a\n-1\n+1\n:b\n.5\n!c\ninner\n##(1)": "a; unary(1); unary(1); :b; .5; unary(c); inner; static(group(1))",
      "a\n/* one */ (b)\n// two": "a; group(b)",
    }));
});
