// The diagnostic for a comprehension that gives a Dict one key twice.
import assert from "node:assert/strict";
import { diagnosticsOf, type Fixture, open, recordsOf } from "../../support/documents";
import type { OpenDocument } from "../../../server/src/workspace/open-document";

const collisionsIn = (document: OpenDocument) =>
  diagnosticsOf(document).filter(({ code }) => code === "colliding-keys");

/** The comprehensions that must be marked stand between `«` and `»`. */
function check(marked: string, fixture?: Fixture) {
  it(JSON.stringify(marked), async () => {
    const found = collisionsIn(await open("litera", marked.replace(/[«»]/g, ""), fixture));
    assert.deepEqual(
      found.map(({ source }) => source),
      marked.match(/(?<=«).*?(?=»)/g) ?? [],
    );
  });
}

describe("colliding keys", () => {
  check("«{i % 2 => i for i in 1:4}»");
  check("«[k = i for i in 1:2]»");
  check("«(Int => Float){1 => i for i in 1:2}»");
  check("«Dict((1, i) for i in 1:2)»");
  check("D = Dict{Int, Int}; «D(1 => i for i in 1:2)»");
  check("input d = «{1 => i for i in 1:2}»; d");
  check("input n = 2; «{1 => i for i in 1:n}»");
  check("f(n) = «{1 => i for i in 1:n}»; a = f(1); b = f(2); [a, b, f(3)]");
  check("[«{1 => i for i in 1:n}» for n in 1:5]");

  check("{i % 2 => [0] for i in 1:4}");
  check("{1 => x for x in [1, 1.0]}");
  check("({i % 2 for i in 1:4}, Set(1 => i for i in 1:2), groupby(1 => i for i in 1:2))");
  check("input x; ({1 => i for i in [1, x]}, {k => 2 for k in [1, 1, x]}, Dict(1 => i for i in 1:2 if x))");
  check("f(n) = {1 => i for i in 1:n}; f(1)");
  check('import {f} from "./lib.lit"; f(2)', { files: { "lib.lit": "f(n) = {1 => i for i in 1:n}" } });

  it("names the key and the two values", async () => {
    const [{ message, severity }] = collisionsIn(await open("litera", '{length(s) => s for s in ["a", "a", "b"]}'));
    assert.deepEqual([severity, message], ["warning", 'this gives the key `1` twice: `"b"` replaces `"a"`']);
  });

  it("follows a function that edits move, and goes when its last call does", async () => {
    const document = await open("litera", "f(n) = {1 => i for i in 1:n}\nf(2)");
    const after = (start: number, end: number, text: string) => {
      document.edit({ start, end }, text);
      return collisionsIn(document).map(({ source }) => source);
    };
    assert.deepEqual(after(0, 0, "\n"), ["{1 => i for i in 1:n}"]);
    assert.deepEqual(after(0, 0, "first = 0\n"), ["{1 => i for i in 1:n}"]);
    assert.deepEqual(after(document.text.length - 2, document.text.length - 1, "1"), []);
  });

  it("gives up on values that take long to compare, and leaves the statement its value", async () => {
    const source = 'a = repeat("x", 20000); b = repeat("x", 20000)\nlength({1 => (i > 1 ? a : b) for i in 1:100})';
    const document = await open("litera", source, { settings: { "budget.steps": 5000 } });
    assert.deepEqual(diagnosticsOf(document), []);
    assert.equal(recordsOf(document).at(-1)?.value, "1");
  });
});
