import assert from "node:assert/strict";
import { applyEdits } from "../../../server/src/features/fix-all";
import { literaOpener } from "../../support/litera";
import { diagnosticsOf, open } from "../../support/documents";

/** Expects one diagnostic, and if `fixed` is given, that its first fix gives that text. */
function one(language: string, text: string, code: string, source: string, message: RegExp, fixed?: string) {
  it(`${language}: ${JSON.stringify(text)}`, async () => {
    const found = diagnosticsOf(await open(language, text));
    assert.deepEqual(
      found.map((each) => [each.code, each.source]),
      [[code, source]],
    );
    assert.match(found[0].message, message);
    if (fixed !== undefined) assert.equal(applyEdits(text, found[0].fixes?.[0].edits ?? []), fixed);
  });
}

function none(language: string, text: string) {
  it(`${language} accepts ${JSON.stringify(text)}`, async () =>
    assert.deepEqual(diagnosticsOf(await open(language, text)), []));
}

describe("syntax errors", () => {
  one("litera", "{a: 1 b: 2}", "syntax", "b", /^missing `,` between entries$/, "{a: 1, b: 2}");
  one("litera", "{a 1}", "syntax", "a", /missing `:`/, "{a: 1}");
  one("litera", "[1,, 2]", "syntax", ",", /expected a value before/, "[1, 2]");
  one("litera", "##(10^10", "syntax", "(", /this `\(` is never closed/, "##(10^10)");
  one("litera", "x = [1, 2\ny = 3\n[x, y]", "syntax", "[", /never closed/, "x = [1, 2]\ny = 3\n[x, y]");
  one("litera", "{a: [1, 2}", "syntax", "[", /never closed/, "{a: [1, 2]}");
  one("litera", "[1, 2}", "syntax", "}", /expected `]`, but found `}`/, "[1, 2]");
  one("litera", "{a: 1]}", "syntax", "]", /closes nothing/, "{a: 1}");
  one("litera", "{\n  a:\n    x: 1\n  },\n  b: 2\n}", "syntax", "}", /closes nothing/);
  one("litera", "a = 1 +\nb = 2\n[a, b]", "syntax", "+", /expected a value after `\+`/);
  one("litera", "x = `abc\ny = 2\n[x, y]", "syntax", "`abc", /template is never closed/);
  one("litera", "[1, /* two", "syntax", "/*", /never closed/);
  one("litera", "{“a”: 1}", "syntax", "“", /curly quote/, '{"a": 1}');
  one("litera", "[hello big world]", "syntax", "big", /missing `,`/);
  one("litera", "1 < 2 < 3 < 4", "syntax", "1 < 2 < 3 < 4", /do not chain/);
  one("litera", "true ? 1: 2", "syntax", "?", /needs a space before it/);
  one("litera", "{n + 1: 3}", "syntax", "n + 1: 3", /computed key needs parentheses/);
  one("litera", "[1, \ud83d]", "syntax", "\ud83d", /U\+D83D/);
  one("litera", "for = 1", "syntax", "for", /reserved word/);
  one("litera", "[1, 2] = [1, 2]", "syntax", "1", /only a name can be bound/);
  one("litera", '"C:\\users"', "syntax", "\\u", /four hexadecimal digits/);
  one("litera", "007", "syntax", "007", /cannot start with `0`/, "7");
  one("litera", "{a: 1, 2}", "mixed-entries", "2", /has no key/);

  one(
    "json",
    '{\n  "a": {\n    "b": 1\n  ,\n  "c": 2\n}',
    "syntax",
    "{",
    /never closed/,
    '{\n  "a": {\n    "b": 1\n  }\n  ,\n  "c": 2\n}',
  );
  one("json", '{"a": "x,\n "b": 2}', "syntax", '"x', /string is never closed/, '{"a": "x",\n "b": 2}');
  one("json", '{"a": [{"b": 1', "syntax", "{", /may be cut off/);
  one("json", '{"price": 1,5}', "syntax", ",", /decimal comma/, '{"price": 1.5}');
  one("json", '["say "hi" now"]', "syntax", '"', /ends the string/);
  one("json", '{"a": 1}\n{"a": 2}', "syntax", '{"a": 2}', /JSON Lines/);
  one("json", "```json\n[1]\n```\n", "syntax", "```", /Markdown code fence/);
  one("json", "[1];", "syntax", ";", /unexpected `;`/, "[1]");
  one("json5", ";", "syntax", ";", /unexpected `;`/);
  one("json", "", "syntax", "", /empty/);

  it("stops reading a file that is all errors, and names one of them", async () => {
    const found = diagnosticsOf(await open("json", `[${"None, ".repeat(21_000)}0]`));
    assert.deepEqual(
      found.map(({ code }) => code),
      ["limit"],
    );
    assert.match(found[0].message, /20,000 syntax errors.*writes `None` as `null`/);
  });

  it("keeps two mistakes apart when a bracket's end is found at an unclosed string", async () => {
    const found = diagnosticsOf(await open("litera", 'a = [1\n"b'));
    assert.deepEqual(
      found.map(({ source }) => source),
      ["[", '"b'],
    );
  });

  it("gives one message for any one character deleted from JSON", async () => {
    const openNow = await literaOpener();
    const data = { name: "x", list: [1, -2.5, { a: [], b: { c: [true, null] } }], last: [[1, 2], { d: "e" }] };
    for (const text of [JSON.stringify(data), JSON.stringify(data, null, 2)]) {
      for (let at = 0; at < text.length; at++) {
        const broken = text.slice(0, at) + text.slice(at + 1);
        let expected = 0;
        try {
          JSON.parse(broken);
        } catch {
          expected = 1;
        }
        assert.equal(diagnosticsOf(openNow("json", broken)).length, expected, broken);
      }
    }
  });
});

describe("syntax errors in functions, `let`, conditional entries, inputs and imports", () => {
  const syntax = (text: string, source: string, message: RegExp, fixed?: string) =>
    one("litera", text, "syntax", source, message, fixed);

  syntax("f(a = 1, b) = a", "b", /needs a default/);
  syntax("f(a, {b, a}) = b", "a", /`a` is already a parameter/);
  syntax("f(xs...) = 1", "xs...", /a parameter is a name/);
  syntax("f(if = 1) = 1", "if", /reserved word/);
  syntax("f(a b) = a", "b", /missing `,`/, "f(a, b) = a");
  syntax("f(a] = a", "]", /expected `\)`/, "f(a) = a");
  syntax("f(a) =\ng(b) = b\n[f(1), g(2)]", "=", /expected a value after `=`/);
  syntax("({a} = 1)", "{a}", /computed key needs parentheses/);

  syntax("let () 1", "let", /has no binding/);
  syntax("let (a) 1", "a", /`name = value`/);
  syntax("let (a = 1, [a] = [2]) a", "a", /already bound/);
  syntax("let (a = 1)\nb = 2\nb", "let (a = 1)", /expected a value after the bindings/);
  syntax("let (a = 1) [a] +", "+", /expected a value after `\+`/);
  syntax("let ((a, b =) = 1) a", "=", /expected a value after `=`/);
  syntax("let(a = 1) 2", "let", /needs a space/, "let (a = 1) 2");
  syntax("let (a = 1) in a", "in", /needs no `in`/, "let (a = 1) a");
  syntax("let a = 1", "let", /needs no `let`/, "a = 1");

  syntax("(1 if true, 2)", "1 if true", /only an entry of `\[ \]` or `{ }`/);
  syntax("(a if true, b) = (1, 2)", "a if true", /only a name can be bound/);
  syntax("[x if true for x in 1:2]", "x if true", /`if` comes after the `for`/);
  syntax("[1 if true else 2]", "else", /`c \? a : b`/);
  syntax("1 if true", "1 if true", /may end an entry/);
  syntax("a = 2;\n  * 3", "*", /expected a value before `\*`/);

  syntax("input a = 1, b =\nc = [a, b]\nc", "=", /expected a value after `=`/);

  syntax("import a\n[a]", "a", /expected `from`/);
  syntax("import {a, b as c} from\n[a, c]", "from", /expected a path/);
  syntax("import a from `./a.lit`\na", "`./a.lit`", /cannot be computed/);
  syntax('import a "./a.lit"', '"./a.lit"', /expected `from`/, 'import a from "./a.lit"');
  syntax('import * as a from "./a.lit"\na', "* as", /has no `\* as`/, 'import a from "./a.lit"\na');
  syntax('import{a} from "./a.lit"', "import", /needs a space/, 'import {a} from "./a.lit"');
  syntax('import {a: b} from "./a.lit"\na', ":", /`{a, f as g}`/);
  syntax('import {a] from "./a.lit"\na', "]", /expected `}`/, 'import {a} from "./a.lit"\na');
  syntax('import {a} from "./a.txt" as text', "text", /takes a name/);
  syntax('import a from "./a.txt" as json', "json", /expected `text`/);
  syntax('[import a from "./a.lit"]', "import", /outside any bracket/);
});

describe("pitfalls", () => {
  one("litera", '"\\d+\\.\\\\d"', "needless-escape", "\\d", /`\\d` is just `d`/, '"\\\\d+\\\\.\\\\d"');
  one("litera", "`${1}\\w`", "needless-escape", "\\w", /just `w`/, "`${1}\\\\w`");
  none("litera", '["\\/\\$\\\'\\`\\\\d\\n\\u0041\\\n", `$\\{a}`]');
  one("litera", "a = 1; {k: {a}}", "ambiguous-set", "{a}", /this is a Set/, "a = 1; {k: {a: a}}");
  one("litera", "{i => {i} for i in 1:2}", "ambiguous-set", "{i}", /a Dict is `{i: i}`/);
  none("litera", "a = 1; [{a}, (k = {a}), {k: {a, 2}, l: Int{a}, m: {a}Int, n: {a, b: 2}}]");

  const foundIn = async (language: string, text: string, code: string) =>
    diagnosticsOf(await open(language, text))
      .filter((found) => found.code === code)
      .map(({ severity, fixes = [] }) => [severity, ...fixes.map(({ edits }) => applyEdits(text, edits))]);

  it("offers each reading of a Set of names, and of a backslash", async () => {
    assert.deepEqual(await foundIn("litera", "{k: {a, /* c */ b}}", "ambiguous-set"), [
      ["warning", "{k: {a: a, /* c */ b: b}}", "{k: Set([a, /* c */ b])}"],
    ]);
    assert.deepEqual(await foundIn("json5", "'\\d'", "needless-escape"), [["hint", "'\\\\d'", "'d'"]]);
  });

  it("joins a line that starts with a sign to the statement above", async () => {
    const split = (text: string) => foundIn("litera", text, "split-expression");
    assert.deepEqual(await split("t = 60\n\n  -30"), [["warning", "t = 60 - 30"]]);
    assert.deepEqual(await split("t = 60 // s\n  + 30"), [["warning", "t = 60 + // s\n  30"]]);
    assert.deepEqual(await split("input t\n  + 30"), [["warning"]]);
    for (const text of ["1\n-1", "  1\n  -1", "1;  -1", "  -1", "1 +\n  -1"]) assert.deepEqual(await split(text), []);
  });
});

describe("the strict modes", () => {
  one("json", '{"a": 1 if true}', "syntax", '"a": 1 if true', /no conditional entries/);
  one("json5", "let (a = 1) a", "syntax", "let (a = 1) a", /no such syntax/);
  one("jsonl", 'import a from "./a.json"', "syntax", 'import a from "./a.json"', /no such syntax/);
  one("jsonl", "1\n* 2", "syntax", "*", /expected a value before/);
  one("json", "[1,]", "syntax", ",", /no trailing commas/, "[1]");
  one("json", "[1] // note", "syntax", "// note", /no comments/);
  one("json", "{a: 1}", "syntax", "a", /double quotes/, '{"a": 1}');
  one("json", "['a\"']", "syntax", "'a\"'", /double quotes/, '["a\\""]');
  one("json", "[None]", "syntax", "None", /`null`/, "[null]");
  one("json", "[0x10]", "syntax", "0x10", /not a number in JSON/, "[16]");
  one("json", "[1 -2]", "syntax", "-2", /missing `,`/, "[1, -2]");
  one("json", "[1 + 2]", "syntax", "1 + 2", /no such syntax/);
  one("json", "[\u00a01]", "syntax", "\u00a0", /U\+00A0/, "[ 1]");
  one("jsonc", "[.5]", "syntax", ".5", /not a number in JSONC/, "[0.5]");
  one("json5", "[1_000]", "syntax", "1_000", /not a number in JSON5/);
  one("json5", "['it''s']", "syntax", "''", /quote inside a string/);
  one("json5", "# note\n1", "syntax", "# note", /no `#` comments/);
  one("jsonl", '{"a": 1}\n[1,\n2\n', "syntax", "[", /never closed/);
  one("jsonl", "1 2\n", "syntax", "2", /one value/);
  none("json", '\ufeff{"//": 1, "//": 2}');
  none("jsonc", "// note\n[1, /* two */]");
  none("jsonc", "");
  none("json5", "{a: +.5, 'b': [0xFF, -Infinity, 'x\\\ny'],}");
  none("jsonl", "1\r\n\r\n-1\r\n");
});

describe("Litera's checks", () => {
  one("litera", '{1 => "a", 2 - 1 => "b"}', "duplicate-key", "2 - 1", /duplicate key `1`/);
  one("litera", "a = 1; {a, 'a': 2}", "duplicate-key", "'a'", /duplicate key/);
  one("litera", "input u; Dict(1 => u, 1.0 => u)", "duplicate-key", "1.0", /duplicate key/);
  one("litera", "{[1], [1.0]}", "duplicate-element", "[1.0]", /duplicate element/);
  one("litera", "[{i => 0, 1 => 1, 1 => 2} for i in 1:2]", "duplicate-key", "1", /duplicate key/);
  none("litera", "[Dict{Int, Int}(), Tuple{Int, Int}[], [1 => 2, 1 => 2], {:a => 1, a: 2}]");
  one("litera", "lenght([1])", "undefined-name", "lenght", /did you mean `length`/, "length([1])");
  one("litera", "[nil]", "undefined-name", "nil", /`null`/, "[null]");
  one("litera", "a = 1; a = a", "duplicate-binding", "a", /already defined/);
  one("litera", "a = {port: 1}.prot; [a, a]", "eval-error", "{port: 1}.prot", /KeyError.*did you mean `port`/);
  one("litera", "input u; ##([u])", "not-constant", "##([u])", /depends on input `u`/);
  one("litera", "a = 10^10^10; [a]", "over-budget", "10^10^10", /budget/);
  one("litera", "6//2", "comment-in-number", "//", /comment/, "6/2");
  one(
    "litera",
    "[0.1, 0.30000000000000004, 3.14159265358979323846]",
    "precision-loss",
    "3.14159265358979323846",
    /3.141592653589793/,
  );
  one("litera", "a = 1; {a = a}", "bare-key", "a", /Symbol `:a`/, "a = 1; {(a) = a}");
  one("litera", "a = 1; [a for a in 1:2]", "unused-binding", "a", /never used/);
  one("litera", "1\n2", "unused-value", "1", /not used/);
  one("litera", "[1\n -1]", "missing-comma", "-", /continues/, "[1,\n -1]");

  it("finds in any chunk of a long bracket what only names or values show", async () => {
    const openNow = await literaOpener();
    const text = "a = 1\n[[a, 1], [{a = 1}], [{a, 1}], [Dict(1 => 1, 1 => 2)], [Int{1, 1}], [b], [a]]";
    for (const chunkLength of [1, 12, 1024]) {
      const found = diagnosticsOf(openNow("litera", text, { chunkLength, shortCutFrom: Infinity }));
      assert.deepEqual(
        found.map(({ code }) => code),
        ["bare-key", "duplicate-element", "duplicate-key", "duplicate-element", "undefined-name"],
      );
    }
  });

  it("links a repeat to the first", async () => {
    const [found] = diagnosticsOf(await open("json", '{"a": 1, "b": 2, "\\u0061": 3}'));
    assert.deepEqual(found.related?.span, { start: 1, end: 4 });
  });

  it("takes severities from the settings, and lets a comment silence one code on one line", async () => {
    const text =
      "{a: 1,\n a: 2, // litera-ignore duplicate-key\n // litera-ignore: duplicate-key\n a: 3,\n a: 1e400,\n a: '// litera-ignore duplicate-key'}";
    const settings = { diagnostics: { "duplicate-key": "error", "precision-loss": "off" } };
    const document = await open("litera", text, { settings });
    const found = diagnosticsOf(document).map(({ span, severity }) => [
      document.text.positionAt(span.start).line,
      severity,
    ]);
    assert.deepEqual(found, [
      [4, "error"],
      [5, "error"],
    ]);
  });
});

describe("habits from other languages", () => {
  one("litera", '{runs-on: "linux"}', "syntax", "runs-on", /needs quotes/, '{"runs-on": "linux"}');
  one("litera", "{a: 1, k8s.io/name = 2}", "syntax", "k8s.io/name", /needs quotes/, '{a: 1, "k8s.io/name" = 2}');
  one("json5", "{runs-on: 1}", "syntax", "runs-on", /needs quotes, as in `"runs-on"`$/, '{"runs-on": 1}');
  one("json5", "{12: 1}", "syntax", "12", /a name, or a string/, '{"12": 1}');

  one(
    "litera",
    '{\n bg: #2e3440,\n fg: "#fff"\n}',
    "syntax",
    "#2e3440",
    /comment/,
    '{\n bg: "#2e3440",\n fg: "#fff"\n}',
  );
  one("litera", "{\n bg: #fff,\n wide: 1 < 2 ? 3 : 4\n}", "syntax", "#fff", /a colour needs quotes/);
  one("litera", "{\n bg: #fff\n}", "syntax", "#fff", /a colour needs quotes/, '{\n bg: "#fff"\n}');
  one("litera", "{bg: #fff}", "syntax", "#fff", /a colour needs quotes/, '{bg: "#fff"}');
  one("json", '{"bg": #fff}', "syntax", "#fff", /a colour needs quotes/, '{"bg": "#fff"}');
  one("litera", "{u: https://a.b/c,\n n: 1\n}", "syntax", "https://a.b/c", /a URL/, '{u: "https://a.b/c",\n n: 1\n}');
  none("litera", "{bg: #fff\n 1 + 2}");
  none("litera", "lo = 1\n{span: # from lo\n lo: 5}");
  none("litera", "lo = 1\n{span: #fff\n lo:5}");
  none("litera", "lo = 1\n{span: #fff,\n lo: 5}");
  one("litera", "{\n a: #fff,\n b: #000,\n c: #111,\n d: 1\n}", "syntax", "#fff", /a colour needs quotes/);
  none("litera", "{ports: #add\n 8000: 8003}");
  one("litera", '{\n "bg": #fff,\n "fg": 1\n}', "syntax", "#fff", /a colour needs quotes/);
  one("json", '{\n "bg": #fff,\n "fg": 1\n}', "syntax", "#fff", /a colour needs quotes/);

  one("json", '{\n<<<<<<< HEAD\n"a": 1\n=======\n"b": 2\n>>>>>>> other\n}', "syntax", "<<<<<<<", /merge conflict/);
  one("litera", "[\n<<<<<<< HEAD\n1,\n||||||| base\n2,\n=======\n3,\n>>>>>>> a/b\n]", "syntax", "<<<<<<<", /conflict/);
  none("litera", "`\n<<<<<<< HEAD\n`");

  one("litera", "a = {b: 1}\na?.b", "syntax", "?.", /`a.b \?\? null`/);
  one("litera", "1 === 1", "syntax", "===", /as `==`/, "1 == 1");
  one("litera", "2 ** 3", "syntax", "**", /as `\^`/, "2 ^ 3");
  one("litera", "true and false", "syntax", "and", /as `&&`/, "true && false");
  one("litera", "const a = 1", "syntax", "const", /needs no `const`/, "a = 1");
  one("litera", "local f(x) = x", "syntax", "local", /needs no `local`/, "f(x) = x");
  one("litera", "{local x = 1, a: 2}", "syntax", "local", /write `let \(name = value\) result`/);
  one("litera", "x = let a = 1", "syntax", "let", /write `let \(name = value\) result`/);
  one("litera", "export a = 1", "syntax", "export", /any name of a file can be imported/, "a = 1");
  one("litera", "export default {a: 1}", "syntax", "export", /its last statement/);
  one("litera", "function f(x) {x}", "syntax", "function", /`name\(a, b\) = value`/);
  one("litera", "f = function(x) x", "syntax", "function", /`name\(a, b\) = value`/);
  one("litera", "a = import './a.lit'", "syntax", "import", /`import name from/);
  one("litera", "a = importstr './a.sh'", "syntax", "importstr", /as text`/);
  one("litera", "assert 1 > 0 : 'no'", "syntax", "assert", /need parentheses/);
  one("litera", "{a: error 'no'}", "syntax", "error", /need parentheses/);
  one("litera", "{error 'no'}", "syntax", "error", /missing `:`/, "{error: 'no'}");
  one("litera", "{a: if true then 1}", "syntax", "then", /`c \? a : b`/);
  one("litera", "{a+: {b: 1}}", "syntax", "+:", /`deepmerge/);
  one("litera", "{a:: 1}", "syntax", "::", /outside the braces/);
  one("litera", "{a: 1, b: self.a}", "undefined-name", "self", /cannot see the others/);
  one("litera", "std.length([])", "undefined-name", "std", /needs no prefix/);
  one("litera", "map(1, [])", "undefined-name", "map", /write a comprehension/);
  one("litera", "{kind: map}", "undefined-name", "map", /did you mean/);
  one("litera", "[1] + [2]", "eval-error", "[1] + [2]", /`\[...a, ...b\]`/);
  one("litera", "{} + {}", "eval-error", "{} + {}", /`deepmerge/);
  one("litera", "'%d' % 1", "eval-error", "'%d' % 1", /write a template/);
  one("litera", "{cpu: 100m}", "undefined-name", "m", /`100m` means `100 \* m`/, '{cpu: "100m"}');
  one("litera", "{image: nginx}", "undefined-name", "nginx", /for text/, '{image: "nginx"}');
  one("litera", "port: 80", "undefined-name", "port", /a key needs braces/);
});

describe("the JSON modes", () => {
  one("jsonl", '{"a":1};{"b":2}\n', "syntax", ";", /holds one value/);
  one("jsonl", "1;\n2\n", "syntax", ";", /holds one value/);
  none("jsonc", '// a\u2028b\n{"c": "\u2028"}\n');
  one("jsonc", "[1,\u20282]", "syntax", "\u2028", /U\+2028 looks like a space/);
  none("json", "[-66.627670235635748, 0.10000000000000001, 3.14159265358979311600]");
  one("json", "[-3.14159265358979323846]", "precision-loss", "-3.14159265358979323846", /`-3.141592653589793`/);
  one("json", "[9007199254740993.0]", "precision-loss", "9007199254740993.0", /`9007199254740992`/);
});

describe("a failing entry", () => {
  const sourcesIn = async (text: string) => diagnosticsOf(await open("litera", text)).map(({ source }) => source);

  it("hides no failure of a later one", async () => {
    const text = 'c = {port: 1}\n{a: 1 / "x", b: [c.prot, 2], d: max(c.prt, 1), e: c.port}';
    assert.deepEqual(await sourcesIn(text), ['1 / "x"', "c.prot", "c.prt"]);
  });

  it("does not bring up what would not be evaluated", async () => {
    const text = "c = {a: 1}\n[c.x, c.y ?? 1, false && c.z, true ? 1 : c.z, [c.z for i in []]]";
    assert.deepEqual(await sourcesIn(text), ["c.x"]);
  });
});
