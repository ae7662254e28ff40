// The exact code, errors and warnings of conversions.
import assert from "node:assert/strict";
import type { ConvertOptions } from "../../server/src/contract/writer";
import { convert, textOf } from "./support";

function check(from: string, source: string, to: string, expected: string, options?: ConvertOptions) {
  it(`${from} to ${to}: ${JSON.stringify(source)}`, async () =>
    assert.equal(await textOf(from, source, to, options), expected)).timeout(20_000);
}

/** `marked` is the source that the diagnostic must point at. */
function checkDiagnostic(
  severity: string,
  [from, to]: string[],
  source: string,
  marked: string,
  message: RegExp,
  options?: ConvertOptions,
) {
  it(`${severity}, ${from} to ${to}: ${source}`, async () => {
    const { text, diagnostics } = await convert(from, source, to, options);
    assert.equal(text === undefined, severity === "error");
    const found = diagnostics.find((diagnostic) => message.test(diagnostic.message));
    assert.deepEqual([found?.severity, found?.source], [severity, marked], JSON.stringify(diagnostics));
  }).timeout(20_000);
}

describe("converting data", () => {
  check(
    "json",
    '{"a": [1, 2.5], "b": [true, 2], "c": [1, 2]}',
    "julia",
    'Dict("a" => Any[1, 2.5], "b" => Any[true, 2], "c" => [1, 2])',
  );
  check("json", "[[1], [2.5]]", "julia", "Any[[1], [2.5]]");
  check("json", '[{"a": 1}, {}]', "julia", '[Dict("a" => 1), Dict{String,Any}()]');
  check("json", '{"a": 1, "b c": null}', "julia", '(; a = 1, Symbol("b c") => nothing)', { objects: "named-tuple" });
  check("json", '{"a": {"b": 1}}', "julia", "Dict(:a => Dict(:b => 1))", { keys: "symbol" });
  check(
    "json",
    '{"a": [1, null, ["b"]], "c": "!"}',
    "smalltalk",
    "LookupTable new at: #a put: #(1 nil #('b')); at: #c put: '!!'; yourself",
    { keys: "symbol", objects: "lookup-table", chunk: true },
  );
  check(
    "litera",
    "({1, 2}, 1:2:5, :a => -1, (x = 1,), (1,))",
    "julia",
    "(Set([1, 2]), 1:2:5, :a => -1, (; x = 1), (1,))",
  );
  check("litera", "({1, 2}, 1:2:5, :a => -1)", "smalltalk", "{Set withAll: #(1 2). 1 to: 5 by: 2. #a -> -1}");
  check("litera", "ttl = 60 * 60; {ttl, 1 => 1:3}", "json", '{"ttl": 3600, "1": [1, 2, 3]}');
  check(
    "julia",
    "Dict(:a => [1, 2.5], 'c' => (x = big(2)^70, y = nothing))",
    "litera",
    "{:a => [1.0, 2.5], c: (x = 1180591620717411303424, y = null)}",
  );
  check("smalltalk", "Dictionary new at: #a put: #(1 $b); yourself", "julia", "Dict(:a => Any[1, 'b'])");
  check("jsonl", '{"a": 1}\n2\n', "json", '[{"a": 1}, 2]');
  check("json", '[{"a": 1}, [2]]', "jsonl", '{"a": 1}\n[2]');
  check("json5", "[NaN, -Infinity]", "json5", "[NaN, -Infinity]");
  check("julia", "Float32[1] # as it is", "julia", "Float32[1] # as it is");
  check("json", "[100, 200, 300, 400]", "julia", "[\n    100, 200,\n    300, 400,\n]", { lineWidth: 15 });
});

describe("comments", () => {
  const SOURCE = '// top\n{\n  // above\n  a: 1, // "after" =#\n  b: [/*=*/ 2],\n  // last\n}';
  check(
    "json5",
    SOURCE,
    "julia",
    '# top\nDict(\n    # above\n    "a" => 1, # "after" =#\n    "b" => [\n        # =\n        2,\n    ],\n    # last\n)',
  );
  check(
    "json5",
    SOURCE,
    "smalltalk",
    `"top"\nDictionary new\n\t"above"\n\tat: 'a' put: 1; """after"" =#"\n\tat: 'b' put: #(\n\t\t"="\n\t\t2\n\t);\n\t"last"\n\tyourself`,
  );
  check("json5", SOURCE, "json", '{"a": 1, "b": [2]}');
  check(
    "julia",
    "x = 1 # not this\n# this\n[1, #= a\u2028b =#\n 2]",
    "jsonc",
    "// this\n[\n  // a\n  // b\n  1,\n  2\n]",
  );
  check("smalltalk", 'Dictionary new\n\tat: 1 put: 2; "why"\n\tyourself', "litera", "{\n  1 => 2, // why\n}");
  check(
    "litera",
    "n = 2 // two\nxs = [\n  1, // one\n]\n{n: n, xs}",
    "jsonc",
    '{\n  // two\n  "n": 2,\n  "xs": [\n    1 // one\n  ]\n}',
  );
});

describe("run-time parts", () => {
  const SOURCE = "input user\nday = 24 * 60\n{name: user.name, limits: {day, tags: []}, sizes: [1, 2]}";
  const body = (limits: string) =>
    `mainWithUser: user\n\t^LookupTable new\n\t\tat: 'name' put: (user at: 'name');\n\t\tat: 'limits' put: ${limits}(LookupTable new at: 'day' put: 1440; at: 'tags' put: #(); yourself);\n\t\tat: 'sizes' put: #(1 2);\n\t\tyourself`;
  check("litera", SOURCE, "smalltalk", body("##"), { objects: "lookup-table" });
  check("litera", SOURCE, "smalltalk", body(""), { objects: "lookup-table", share: false });
  check("litera", "input n; `${2 * 3} of ${n}`", "julia", 'function label(n)\n    return "6 of $n"\nend', {
    name: "label",
  });
  check("julia", 'Dict("a" => x, "b" => "$(y)!")', "litera", "input x, y\n\n{a: x, b: `${y}!`}");
  check("smalltalk", "{1. size}", "julia", "function main(size)\n    return Any[1, size]\nend");
});

describe("what a target cannot hold", () => {
  const [toJulia, toSmalltalk, toJson] = ["julia", "smalltalk", "json"].map((to) => ["litera", to]);
  checkDiagnostic("error", toJulia, '{a: {1 => "x", true => "y"}}', "true", /would be one key in Julia/);
  checkDiagnostic("error", toJulia, "{[1, 2], (1:2)}", "(1:2)", /one item of a set/);
  checkDiagnostic("error", toJulia, '{"a": 1, :a => 2}', ":a", /one key/, { keys: "symbol" });
  checkDiagnostic("error", toJulia, '{"\\0": 1}', '"\\0"', /NUL/, { keys: "symbol" });
  checkDiagnostic("error", toJulia, "[1, Int]", "Int", /cannot hold `Int`, of type Type/);
  checkDiagnostic("error", toJulia, "input x; [typeof(x)]", "typeof(x)", /nothing that does/);
  checkDiagnostic("error", toJulia, "input x; length(x, 1)", "length(x, 1)", /does not fit/);
  checkDiagnostic("error", toJulia, "input x; x ? 1 : [1][2]", "[1][2]", /BoundsError/);
  checkDiagnostic("error", toJulia, "input x; [x, 10^10^10]", "[x, 10^10^10]", /budget/);
  checkDiagnostic("error", toSmalltalk, '{"a": 1, :a => 2}', ":a", /one key in Smalltalk/);
  checkDiagnostic("error", toSmalltalk, "{null => 1}", "null", /`nil` as a key/, { smalltalk: "dolphin" });
  checkDiagnostic("error", toSmalltalk, "{1, null}", "null", /leaves out `nil`/);
  checkDiagnostic("error", toSmalltalk, "{NaN => 1}", "NaN", /equals nothing/, { smalltalk: "pharo" });
  checkDiagnostic("error", toSmalltalk, '["a", "\\ud800"]', '"\\ud800"', /surrogate/);
  checkDiagnostic("error", toJson, "{a: [1, NaN]}", "NaN", /cannot hold `NaN`/);
  checkDiagnostic("error", toJson, '{1 => 1, "1": 2}', '"1"', /both be "1"/);
  checkDiagnostic("error", toJson, "input x; {a: x + 1}", "x + 1", /depends on an input/);
  checkDiagnostic("error", ["litera", "litera"], "input x; [x...]", "[x...]", /only data/, { keys: "symbol" });
  checkDiagnostic("error", ["litera", "litera"], "input x; y = [x]; {a: y}", "y", /only data/, { keys: "symbol" });
  checkDiagnostic("error", toJson, "[1:10^9]", "1:10^9", /too long/);
  checkDiagnostic("error", ["julia", "litera"], "Dict(0.0 => 1, -0.0 => 2)", "-0.0", /one key/);
  checkDiagnostic("error", ["julia", "json"], "(1, 1//3)", "1//3", /Rational/);
  checkDiagnostic("error", ["julia", "litera"], "[f(x), 1]", "f(x)", /`f\(x\)`/);
  checkDiagnostic("error", ["julia", "json"], "Dict(:a => 1, x => 2)", "x", /key depends on an input/);
  checkDiagnostic("error", ["julia", "json"], "Dict(:a => NaN, x => 2)", "NaN", /cannot hold/);
  checkDiagnostic("error", ["smalltalk", "julia"], "{1. 2 / 3}", "2 / 3", /Fraction/);

  checkDiagnostic("warning", ["json", "julia"], "[1e400]", "1e400", /becomes Infinity/);
  checkDiagnostic("warning", ["json", "smalltalk"], "[0.12345678901234567890]", "0.12345678901234567890", /nearest/);
  checkDiagnostic("warning", ["json", "julia"], '{"a": 1, "a": 2}', '"a"', /key/);
  checkDiagnostic("warning", toJson, "[{1 => i for i in 1:2}]", "{1 => i for i in 1:2}", /twice/);
  checkDiagnostic("warning", toJulia, "1\n2", "1", /only the last/);
  checkDiagnostic("warning", toJulia, "input n; [n * 2]", "n * 2", /wrap around/);
  checkDiagnostic("warning", toJulia, "input x; `a${x}`", "x", /its own way/);
  checkDiagnostic("warning", toJulia, "input d; keys(d)", "keys(d)", /keeps no order/);
  checkDiagnostic("warning", toJulia, "input x; x == 1", "x == 1", /takes `true` for 1/);
  checkDiagnostic("warning", toSmalltalk, "input a, b; a < b", "a < b", /locale/);
  checkDiagnostic("warning", toJulia, "input k; get({1 => 2}, k, 0)", "k", /takes `true` for 1/);
  checkDiagnostic("warning", toSmalltalk, "input k; {a = 1}[k] ?? 0", "k", /symbol equals the string/);
  checkDiagnostic("warning", toSmalltalk, "input a; 1 / a", "1 / a", /zero/);

  it("says nothing where the code is exact", async () => {
    const source = 'input user; {admin: user.role == "admin", tags: sort(keys(user)), name: user.name ?? "guest"}';
    assert.deepEqual((await convert("litera", source, "julia")).diagnostics, []);
  });

  it("converts the deepest data that it reads", async () => {
    const deep = `${'[{"a":'.repeat(499)}1${"}]".repeat(499)}`;
    for (const to of ["litera", "julia", "smalltalk", "json"]) assert.match(await textOf("json", deep, to), /1/);
  }).timeout(60_000);
});
