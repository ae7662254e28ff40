import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { NODE_TYPES } from "../../../server/src/languages/litera/syntax/from-tree";
import * as vocabulary from "../../../server/src/languages/litera/syntax/vocabulary";

/** A rule of the generated grammar.json. */
interface Rule {
  type: string;
  name?: string;
  value?: string | number;
  content?: Rule;
  members?: Rule[];
}

const generated = (name: string) => JSON.parse(readFileSync(`grammar/litera/src/${name}.json`, "utf8"));
const { rules, reserved } = generated("grammar") as { rules: Record<string, Rule>; reserved: { global: Rule[] } };
const nodeTypes = generated("node-types") as { type: string; named: boolean; subtypes?: unknown }[];

const within = (rule: Rule): Rule[] => [
  rule,
  ...(rule.members ?? (rule.content ? [rule.content] : [])).flatMap(within),
];
const operatorsOf = (rule: Rule) =>
  within(rule)
    .filter(({ type, name }) => type === "FIELD" && name === "operator")
    .flatMap(within)
    .flatMap(({ type, value }) => (type === "STRING" ? [value] : []));

describe("Litera's vocabulary has the grammar's", () => {
  it("reserved words", () => {
    assert.deepEqual(vocabulary.RESERVED, new Set(reserved.global.map(({ value }) => value)));
  });

  it("binary operators, in order of precedence", () => {
    const levels = rules.binary_expression.members?.toSorted((a, b) => Number(a.value) - Number(b.value));
    assert.deepEqual(vocabulary.BINARY_LEVELS, levels?.map(operatorsOf));
  });

  it("unary operators and arrows", () => {
    assert.deepEqual(vocabulary.UNARY_OPERATORS, operatorsOf(rules.unary_expression));
    assert.deepEqual(vocabulary.PAIR_OPERATORS, operatorsOf(rules.pair));
  });

  it("tokens, and no others", () => {
    const delimiters = [..."()[]{},;\"'`", "${"];
    const tokens = nodeTypes.filter(({ named }) => !named).map(({ type }) => type);
    // The grammar's `null` is a named node, and so is not listed as a token.
    assert.deepEqual(
      new Set([...vocabulary.SIGNS, ...vocabulary.RESERVED, ...vocabulary.CONTEXTUAL_KEYWORDS, ...delimiters]),
      new Set([...tokens, "null"]),
    );
  });

  it("named nodes", () => {
    const named = nodeTypes.filter(({ named, subtypes }) => named && !subtypes).map(({ type }) => type);
    assert.deepEqual(new Set([...NODE_TYPES.keys(), "source_file"]), new Set(named));
  });
});
