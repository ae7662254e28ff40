import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { inlayHints } from "../../../server/src/features/inlay-hints";
import { diagnosticsOf, hoverAt, open } from "../../support/documents";
import { examples, fileValue } from "../../support/examples";

const value = fileValue("litera");
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

describe("Litera's functions and locals", () => {
  examples(
    "calls",
    value,
    `
    area(w, h = w) = w * h⏎[area(3), area(3, 2)]             ⇒ [9, 6]
    n = 1⏎f() = n⏎g(n) = f() + n⏎g(10)                        ⇒ 11
    f({a} = {a: 1}, (b, c) = (a, 2a)) = [a, b, c]⏎f({a: 5})   ⇒ [5, 5, 10]
    f(a, b = div(1, 0)) = a⏎f(1, 2)                           ⇒ 1
    f(a, b = div(1, 0)) = a⏎f(1)                              ⇒ ! DivideError
    f(a, b) = a - b⏎f((5, 2)...)                              ⇒ 3
    f(a) = a⏎f()                                              ⇒ ! ArgumentError ? ´f(a)´ cannot take 0 arguments
    f(a) = a⏎g = f                                            ⇒ ! TypeError ? must be called
    f(a) = a⏎g(f) = f(1)⏎g(Float)                             ⇒ 1.0
    f(a) = f(a)⏎f(1)                                          ⇒ ! NameError
    sum(c) = sum(c) * 2⏎sum([1, 2])                           ⇒ 6
    input u⏎f(a) = 1⏎f({k: u})                                ⇒ ? input ´u´
    input u⏎f(a) = [a, u][1]⏎g(a) = [a, u]⏎[f(1), g(1)]       ⇒ ~ [1, g(1)]
    f(a) = a +⏎;[f(1)]                                        ⇒ ! SyntaxError
    `,
  );

  examples(
    "let, and entries with a condition",
    value,
    `
    let (a = 1, (b, c) = (a, a + 1)) [a, b, c]     ⇒ [1, 1, 2]
    let (a = 1) let (a = a + 1) a                  ⇒ 2
    [let (y = 2x) y for x in 1:2]                  ⇒ [2, 4]
    input u⏎[let (a = u) [a], 1]                   ⇒ ~ [let (a = u) [a], 1]
    {a: 1 if false, ...{b: 2} if true}             ⇒ {"b": 2}
    Int[1.0 if true, "a" if false]                 ⇒ [1]
    {; 1 if true}                                  ⇒ ! TypeError ? takes Pairs
    input u⏎[1, u if true]                         ⇒ ~ [1, u]
    input u⏎[1, 2 if u]                            ⇒ ? input ´u´
    [1 if 1]                                       ⇒ ! TypeError
    `,
  );

  examples(
    "defaults of inputs",
    [value, fileValue("litera", { settings: { inputs: { other: 0 } } })],
    `
    input a = 2, b = a + 1⏎[a, b]             ⇒ [2, 3]
    input a = b, b = 1⏎a                      ⇒ ! NameError
    input a = 1⏎##(a)                         ⇒ ! ArgumentError ? depends on input ´a´
    input a = 1⏎let (b = a) ##(b)             ⇒ ! ArgumentError
    input a = 1⏎a == 1 ? ##(a) : 0            ⇒ ! ArgumentError
    input a = 1⏎f() = a⏎##(f())               ⇒ ! ArgumentError
    input a = 1⏎d = {a, b: 2}⏎##(d.b)         ⇒ 2
    input a = 1⏎(x, y) = (a, 2)⏎[##(y), x]    ⇒ [2, 1]
    `,
  );

  examples(
    "a comprehension's bare key is evaluated only if it is a loop's name",
    value,
    `
    f(k) = {k: i for i in 1:1}⏎f("z")                       ⇒ {"k": 1}
    let (k = "z") [k = i for i in 1:1]                      ⇒ {:k => 1}
    f(k) = {k: 1 for k in [k]}⏎f("z")                       ⇒ {"z": 1}
    [let (j = 1) {k: i for i in 1:j} for k in ["a"]]        ⇒ [{"a": 1}]
    [let (k = 1) {k: i for i in 1:k} for k in ["a"]]        ⇒ [{"k": 1}]
    `,
  );

  it("takes a flag before a sample, and a sample before a default", async () => {
    const settings = { inputs: { a: { "x.y": 1 }, b: 2 } };
    const ask = fileValue("litera", { settings, inputs: { b: "20" } });
    assert.equal((await ask("input a = 0, b = div(1, 0), c = 3\n[a, b, c]"))?.value, '[{"x.y": 1}, 20, 3]');
  });

  it("finds the innermost of hundreds of locals", async () => {
    const bindings = (offset: number) => lines(300, (n) => `a${n} = ${n + offset},`);
    const source = `let (${bindings(0)} b = 7) let (${bindings(1000)}) [a0, a127, a299, b, length([])]`;
    assert.equal((await value(source))?.value, "[1000, 1127, 1299, 7, 0]");
  });

  it("takes any count of arguments, in any order", async () => {
    const source = `f(${lines(20, (n) => `a${n} = 1,`)}) = a0 + a19\n[f((2:n)...) for n in [(1:21)..., 1]]`;
    assert.equal((await value(source))?.value, `[2, ${"3, ".repeat(19)}23, 2]`);
  });

  it("stops calls that double at each level, or nest too deeply", async () => {
    const doubling = `f0(x) = x + 1\n${lines(40, (n) => `f${n + 1}(x) = f${n}(f${n}(x))`)}\nf40(0)`;
    assert.match((await value(doubling))?.reason ?? "", /1,000,000 steps/);
    const chain = (count: number) => `f0(x) = x\n${lines(count, (n) => `f${n + 1}(x) = [f${n}(x)][1]`)}\nf${count}(7)`;
    assert.equal((await value(chain(150)))?.value, "7");
    assert.match((await value(chain(250)))?.reason ?? "", /nests more than 200 calls/);
  });

  describe("diagnostics", () => {
    const found = async (source: string) => {
      const document = await open("litera", source);
      return diagnosticsOf(document).map(({ code, source, trace = [] }) => [
        code,
        source,
        ...trace.map(({ message, span }) => `${message}: ${document.text.of(span)}`),
      ]);
    };

    it("stand at the outermost call, with the calls and loop items on the way", async () => {
      const source = "inner(x) = div(6, x)\nouter(xs) = [inner(x) for x in xs]\n[outer(r) for r in [[1], [2, 0]]]";
      assert.deepEqual(await found(source), [
        [
          "eval-error",
          "outer(r)",
          "where `r` is `[2, 0]`: r",
          "where `x` is `0`: x",
          "in `outer`: inner(x)",
          "in `inner`: div(6, x)",
        ],
      ]);
    });

    it("stand in the body for what no call decides", async () => {
      assert.deepEqual(await found("f(x, y = nope) = x + gone\nf(1, 2)"), [
        ["undefined-name", "nope"],
        ["undefined-name", "gone"],
      ]);
      assert.deepEqual(await found("bad = div(1, 0)\nf() = bad\nf()"), [["eval-error", "div(1, 0)"]]);
    });

    it("keep the two ends of a long trace", async () => {
      const [[, , ...trace]] = await found(`f0() = 1 + null\n${lines(50, (n) => `f${n + 1}() = f${n}()`)}\nf50()`);
      assert.equal(trace.length, 12);
      assert.deepEqual(
        [trace[0], trace[6], trace[11]],
        ["in `f50`: f49()", "after 39 more steps, in `f5`: f4()", "in `f0`: 1 + null"],
      );
    });

    it("mark each default that fails, and spare an assertion", async () => {
      assert.deepEqual(await found("input a = div(1, 0), b = a, c = [][1]\nassert(true)\n[b, c]"), [
        ["eval-error", "div(1, 0)"],
        ["eval-error", "[][1]"],
      ]);
      assert.deepEqual(await found("assert = Int\nassert(1)\n2"), [["unused-value", "assert(1)"]]);
    });
  });

  describe("hover", () => {
    const hover = (marked: string) => hoverAt("litera", marked);

    it("shows the values that an expression takes in the calls", async () => {
      assert.deepEqual(await hover("f(x) = x ¦* 2\n[f(1), f(2), f(1)]"), [
        "x * 2",
        "`Int` · takes 2 values",
        "2\n4",
        "From 3 calls of `f`",
      ]);
      assert.deepEqual(await hover("f(¦x) = 0\ng(y) = f([y])\ng(1)"), [
        "x",
        "`Vector{Int}` · 1 item",
        "[1]",
        "From the one call of `f`",
      ]);
      assert.deepEqual((await hover("f(x, y = ¦x + 1) = y\n[f(1), f(5, 0)]"))?.[2], "1");
      assert.deepEqual((await hover("f(n) = [¦i for i in 1:n]\n[f(n) for n in 1:9]"))?.slice(1, 3), [
        "`Int` · its first 5 values",
        "1\n2\n3\n4\n5\n…",
      ]);
    });

    it("says why it has none", async () => {
      assert.match((await hover("f(x) = ¦x"))?.[1] ?? "", /depends on a call of `f`/);
      assert.match((await hover("f(x) = x ? ¦x : 0\nf(false)"))?.[1] ?? "", /not reached in the one call/);
      assert.match((await hover("f(x) = [x ¦+ null]\nf(1)"))?.[1] ?? "", /^TypeError: /);
      assert.match((await hover("input u\nf(x) = x ¦+ u\nf(1)"))?.[1] ?? "", /input `u`/);
    });

    it("gives a second definition none of the first one's calls", async () => {
      assert.match((await hover("f(x) = x\nf(y) = ¦y\nf(1)"))?.[1] ?? "", /second definition of `f`/);
    });

    it("does not take what an unknown condition skips for unreached", async () => {
      const source = "input u\nf(x) = x == 1 || u ? ¦x : 0\n";
      assert.match((await hover(`${source}f(2)`))?.[1] ?? "", /depends on input `u`/);
      assert.match((await hover(`${source}[f(1), f(2)]`))?.[3] ?? "", /depends on input `u`/);
    });

    it("shows a name's value even if a later default or binding fails", async () => {
      assert.equal((await hover("f(¦x, y = x.a) = y\n[f({a: 1}), f({})]"))?.[2], '{"a": 1}\n{}');
      assert.equal((await hover("f(¦x = 2, y = x.a) = y\nf()"))?.[2], "2");
      assert.equal((await hover("let (¦a = 1, b = div(a, 0)) b"))?.[2], "1");
    });

    it("says when the calls rest on a default, and only then", async () => {
      const last = async (call: string) => (await hover(`input d = 1\nf(x) = ¦x\n${call}`))?.at(-1);
      assert.equal(await last("f(d)"), "Rests on the default of input `d`");
      assert.equal(await last("d == 1 ? f(2) : 0"), "Rests on the default of input `d`");
      assert.equal(await last("[f(2), d]"), "From the one call of `f`");
    });

    it("counts the calls inside `##( )`", async () => {
      assert.equal((await hover("input d = 1\nf(x) = true ? ¦x : d\n[f(3), ##(f(4))]"))?.[2], "3\n4");
    });

    it("does not take the first calls for all of them", async () => {
      const shown = await hover("f(x) = x ¦> 90\n[f(x) for x in 1:99]");
      assert.deepEqual(shown?.slice(2), ["false\n…", "From the first 32 calls of `f`"]);
    });

    it("shows a call's result, signature and comment", async () => {
      const source = "x = 1 // not this\n\n// Doubles,\n// or more.\nf(a, by = 2) = a * by\n";
      assert.deepEqual((await hover(`${source}¦f(4)`))?.slice(2), ["8", "`f(a, by = 2)`: Doubles, or more."]);
      assert.deepEqual(await hover(source.replace("f(", "¦f(")), ["f", "f(a, by = 2)", "Doubles, or more."]);
    });

    it("shows the one value of a `let` name", async () => {
      assert.deepEqual((await hover("let (a = 2, b = [a]) ¦b"))?.slice(2), ["[2]"]);
      assert.deepEqual((await hover("let (¦a = 1 + 2) div(a, 0)"))?.slice(2), ["3"]);
    });

    it("says when a value rests on a default, and only then", async () => {
      const source = "input env = 'dev', n = length(env)\nd = {env, port: 80}\n";
      assert.equal((await hover(`${source}d.¦env`))?.at(-1), "Rests on the default of input `env`");
      assert.equal((await hover(`${source}d.¦port`))?.at(-1), "80");
      assert.equal((await hover(source.replace("(env)", "(¦env)")))?.[2], '"dev"');
    });
  });

  it("hints at constants in a body, and not at what a call decides", async () => {
    const document = await open("litera", "f(x, ttl = 60 * 60) = {a: x + 1, b: 2^10}\nf(1).a");
    const hints = finish(inlayHints(document, { start: 0, end: document.text.length }));
    assert.deepEqual(
      hints.map(({ label }) => label),
      ["= 3600", "= 1024", "= 2"],
    );
  });
});
