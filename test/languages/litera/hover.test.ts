import assert from "node:assert/strict";
import { hoverAt } from "../../support/documents";

function check(marked: string, ...expected: string[]) {
  it(JSON.stringify(marked), async () => assert.deepEqual((await hoverAt("litera", marked)) ?? [], expected));
}

describe("hover in Litera", () => {
  check("24 * 60 ¦* 60", "24 * 60 * 60", "`Int` · `86_400` · `0x15180`", "86400");
  check("x = 0.5; ¦3x", "3x", "`Float`", "1.5");
  check("[-¦1.50]", "-1.50", "`Float`", "-1.50");
  check("'a😀'¦", "'a😀'", "`String` · 2 characters", '"a😀"');
  check("x = 1\n¦[x, 2.5]", "[x, 2.5]", "`Vector{Real}` · 2 items", "[1, 2.5]");
  check("(a, ¦b) = (1, :s)", "b", "`Symbol`", ":s");
  check("Real[1¦]", "Real[1]", "`Vector{Real}` · 1 item", "Real[1]");
  check("9¦:-2:1", "9:-2:1", "`Range` · 5 items", "9:-2:1");
  check("`a ¦b ${1}`", "`a b ${1}`", "`String` · 5 characters", '"a b 1"');
  check("d = {k: true}; d.¦k", "d.k", "`Bool`", "true");
  check("¦abs(-1.5)", "abs(-1.5)", "`Float`", "1.5", "`abs(x)`: A number without its sign.");
  check("c = {a: [0, {'¦b c': null}]}", "'b c': null", 'Key `"b c"` at `c.a[2]["b c"]`', "`Null`", "null");
  check("{¦1 => true}", "1 => true", "Key `1` at `[1]`", "`Bool`", "true");
  check("[1, // ¦note\n 2]");
  check("[1,  ¦  2]");

  check("[i ¦* 2 for i in 1:3]", "i * 2", "`Int` · takes 3 values", "2\n4\n6");
  check("[0 for ¦i in 1:10^12]", "i", "`Int` · its first 5 values", "1\n2\n3\n4\n5\n…");
  check("{¦k: 1 for k in ['x']}", "k", "`String` · takes 1 value", '"x"');
  check("{¦a = k for k in [1]}", "a", "`Symbol`", ":a");
  check("{a: 1}¦String", "String", "`Type`", "String");
  check("[¦i for i in []]", "i", "Unknown: is not reached on any turn of its loop");
  check("[i ¦for i in 1:2]", "[i for i in 1:2]", "`Vector{Int}` · 2 items", "[1, 2]");

  check(
    "input user; ¦[user.id, 1 + 1]",
    "[user.id, 1 + 1]",
    "`Vector{Any}` · 2 items",
    "[user.id, 2]",
    "Partly known: depends on input `user`",
  );
  check("input user; x = user.id; ¦x", "x", "Unknown: depends on input `user`");
  check("¦[1,\n div(1, 0)]", "[1,\n div(1, 0)]", "DivideError at line 2, column 2: division by zero");
  check("a = div(1, 0); b = a; ¦b", "b", "DivideError at line 1, column 5: division by zero (in `a`)");

  describe("in a half-typed file", () => {
    check("a = [1, \nb = 0.5 ¦+ 1\n", "0.5 + 1", "`Float`", "1.5");
    check("{a: 1 +, b: [0.5 ¦* 3]}", "0.5 * 3", "`Float`", "1.5");
    check("[0.5 ¦* 3 2.5]", "0.5 * 3", "`Float`", "1.5");
    check("[1.5 ¦2.5]", "2.5", "`Float`", "2.5");
    check("¦[1 2]", "[1 2]", "SyntaxError at line 1, column 4: missing `,` between entries");
    check("a = 1 +* 2\n¦a", "a", "SyntaxError at line 1, column 8: expected a value after `+`, but found `*` (in `a`)");
  });

  it("cuts a long value, and says how much is left out", async () => {
    const shown = await hoverAt("litera", "¦[{id: i, name: repeat('x', 40)} for i in 1:1000]", {
      settings: { "hover.maxLines": 3 },
    });
    assert.deepEqual(shown?.[2].split("\n").slice(1), [
      `  {"id": 1, "name": "${"x".repeat(40)}"},`,
      `  {"id": 2, "name": "${"x".repeat(40)}"},`,
      "  … 998 more",
      "]",
    ]);
  });
});
