// Takes every built-in and operator from Litera's own tables, so that no writer can overlook a new one.
import assert from "node:assert/strict";
import { isCallName } from "../../server/src/contract/term";
import { BUILTINS } from "../../server/src/languages/litera/builtins";
import { type Builtin, takes } from "../../server/src/languages/litera/builtins/builtin";
import { constructorOf } from "../../server/src/languages/litera/builtins/constructors";
import { BINARY_LEVELS, UNARY_OPERATORS } from "../../server/src/languages/litera/syntax/vocabulary";
import { TYPES_BY_NAME } from "../../server/src/languages/litera/values/types";
import { convert } from "./support";

const INPUTS = ["x1", "x2", "x3"];

interface Use {
  name: string;
  operands: string[];
  expression: string;
}

/** A call with each number of arguments that the built-in takes. With none, it would be constant. */
const callsOf = (builtin: Builtin): Use[] =>
  INPUTS.map((_, index) => INPUTS.slice(0, index + 1))
    .filter(({ length }) => takes(builtin, length))
    .map((operands) => ({ name: builtin.name, operands, expression: `${builtin.name}(${operands.join(", ")})` }));

const CALLABLE = [...BUILTINS.values(), ...[...TYPES_BY_NAME.values()].flatMap((type) => constructorOf(type) ?? [])];

const USES: Use[] = [
  ...CALLABLE.flatMap(callsOf),
  ...BINARY_LEVELS.flat().map((name) => ({ name, operands: ["x1", "x2"], expression: `x1 ${name} x2` })),
  ...UNARY_OPERATORS.map((name) => ({ name, operands: ["x1"], expression: `${name}x1` })),
];

/** `parse` is translated only where its type is constant. */
const REFUSED_BY_ALL = ["round(x1, x2)", "parse", "dedent", "base64", "tojson", "toyaml", "typeof"];

const TARGETS = [
  { title: "Julia", language: "julia", options: {}, refuses: REFUSED_BY_ALL },
  ...(["dolphin", "pharo"] as const).map((smalltalk) => ({
    title: smalltalk,
    language: "smalltalk",
    options: { smalltalk },
    // `replace` is translated only where its pair is written in the call.
    refuses: [...REFUSED_BY_ALL, "count", "split", "replace", "deepmerge", "sortby", "groupby"],
  })),
];

describe("the built-ins and operators of Litera", () => {
  it("are all tried below", () => {
    const untried = CALLABLE.filter((builtin) => callsOf(builtin).length === 0);
    assert.deepEqual(untried, []);
  });

  it("are all in `CallName`, except those that are read as collections and pairs", () => {
    const missing = new Set(USES.map(({ name }) => name).filter((name) => !isCallName(name)));
    assert.deepEqual(missing, new Set(["flatten", "merge", "Vector", "Set", "Dict", "Pair"]));
  });

  for (const { title, language, options, refuses } of TARGETS) {
    for (const { name, operands, expression } of USES) {
      const isRefused = refuses.includes(name) || refuses.includes(expression);
      it(`${title} ${isRefused ? "refuses" : "translates"} ${expression}`, async () => {
        const source = `input ${operands.join(", ")}\nvalue = ${expression}`;
        const { text, diagnostics } = await convert("litera", source, language, options);
        const report = text ?? JSON.stringify(diagnostics);
        assert.equal(text === undefined, isRefused, report);
        if (text === undefined) {
          const [error] = diagnostics;
          assert.equal(error.source, expression);
          assert(error.message.includes(`\`${name}\``) || error.message.includes(`\`${name}(`), report);
        } else {
          // The first line declares the inputs, and the rest must use each.
          for (const operand of operands) assert(text.slice(text.indexOf("\n")).includes(operand), report);
        }
      }).timeout(20_000);
    }
  }
});
