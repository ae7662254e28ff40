import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "../../../server/src/core/work";
import type { LiteraAnalysis } from "../../../server/src/languages/litera/analysis";
import { type Element, elementsIn, type Name } from "../../../server/src/languages/litera/lower/lowered";
import { literaOpener, type Opener } from "../../support/litera";
import { unmark } from "../../support/documents";
import { programs, runs } from "./editor/programs";

const namesIn = (element: Element): Name[] =>
  element.kind === "name" ? [element] : elementsIn(element).flatMap(namesIn);

describe("Litera's lowered form", () => {
  let open: Opener;
  before(async () => (open = await literaOpener()));

  const programOf = (text: string, chunkLength = 1024) =>
    (open("litera", text, { chunkLength, shortCutFrom: Infinity }).analysis as LiteraAnalysis).program;

  function expressionAt(marked: string) {
    const { text, offset } = unmark(marked);
    const program = programOf(text);
    const span = { start: offset, end: offset + 1 };
    const statement = finish(program.statementsIn(span)).at(-1);
    assert(statement);
    return program.lowered(statement).expressionAt(finish(program.tree.pathTo(span)));
  }

  for (const [marked, kind] of Object.entries({
    "¦x": "undefined",
    "¦sum([])": "builtin",
    "¦Int64": "type",
    "sum = 1; ¦sum": "defined",
    "input Int; ¦Int": "defined",
    "x = ¦x": "undefined",
    "¦sum; sum = 1": "builtin",
    "x = 1; [¦x for x in []]": "local",
    "x = 1; [0 for x in ¦x]": "defined",
    "[0 for x in [] if ¦x]": "local",
    "[0 for x in ¦y for y in []]": "undefined",
    "[0 for (x, {¦y}) in []]": "local",
    "[[0 for x in []], ¦x]": "undefined",
    "{¦k: 0 for k in []}": "local",
  })) {
    it(`resolves ${marked} as ${kind}`, () => {
      const name = expressionAt(marked);
      assert(name.kind === "name");
      assert.equal(name.resolution.kind, kind);
    });
  }

  it("takes any other bare key as a scalar", () => {
    assert.equal(expressionAt("[{¦k: 0} for k in []]").kind, "scalar");
    assert.equal(expressionAt("k = 1; {¦k: 0 for j in []}").kind, "scalar");
  });

  it("is reached through the source map, and agrees with the scope along the syntax", () => {
    let compared = 0;
    const agrees = (text: string, chunkLength: number) => {
      const program = programOf(text, chunkLength);
      for (const statement of finish(program.listing()).statements.filter(({ error }) => !error)) {
        const lowered = program.lowered(statement);
        for (const name of namesIn(lowered.value)) {
          const path = finish(program.tree.pathTo(name.node));
          assert.equal(lowered.expressionAt(path), name);
          assert.deepEqual(lowered.scopeAt(path).resolve(name.name), name.resolution);
          compared++;
        }
      }
    };
    fc.assert(fc.property(programs, fc.constantFrom(4, 1024), agrees), runs(200));
    assert(compared > 100, `only ${compared} names`);
  });
});
