// The built-ins, constructors and operators of `.lit`, and the arguments that the sweep gives them.
import type { Operation } from "../../server/src/core/expression";
import { BUILTINS } from "../../server/src/languages/litera/builtins";
import { type Builtin, callBuiltin, takes } from "../../server/src/languages/litera/builtins/builtin";
import { constructorOf } from "../../server/src/languages/litera/builtins/constructors";
import { SEMANTICS } from "../../server/src/languages/litera/evaluation/operations";
import { datumOf } from "../../server/src/languages/litera/values/datum";
import { lookUp } from "../../server/src/languages/litera/values/lookup";
import { BINARY_OPERATIONS, MAKE_RANGE, UNARY_OPERATIONS } from "../../server/src/languages/litera/values/operators";
import { range } from "../../server/src/languages/litera/values/sequence";
import { TYPES } from "../../server/src/languages/litera/values/types";
import {
  bool,
  collection,
  float,
  int,
  pair,
  string,
  typeValue,
  type Value,
} from "../../server/src/languages/litera/values/value";
import { type Callee, integerOf, nearMiss, nested, type Subject, times } from "./subject";

const vector = (items: Value[]): Value => collection("Vector", items);
const scattered = (index: number): number => (index * 7919) % 100_003;

function calleeOf(builtin: Builtin): Callee<Value> {
  const counts = times(5, (count) => count).filter((count) => takes(builtin, count));
  return {
    name: builtin.name,
    least: counts[0],
    most: takes(builtin, Infinity) ? Infinity : counts[counts.length - 1],
    operation: { run: (values, { budget }) => callBuiltin(builtin, values, budget) },
  };
}

const operators = (table: Record<string, Operation<Value>>, least: number, most = least): Callee<Value>[] =>
  Object.entries(table).map(([name, operation]) => ({ name, operation, least, most }));

const LOOK_UP: Operation<Value> = {
  run: ([value, index], { budget }) => lookUp(value, index, { budget, lenient: false }),
};

export const LITERA: Subject<Value> = {
  language: "litera",
  semantics: SEMANTICS,
  datumOf,
  callees: [
    ...[...BUILTINS.values(), ...Object.values(TYPES).flatMap((type) => constructorOf(type) ?? [])].map(calleeOf),
    ...operators(UNARY_OPERATIONS, 1),
    ...operators({ ...BINARY_OPERATIONS, "[]": LOOK_UP }, 2),
    ...operators({ ":": MAKE_RANGE }, 2, 3),
  ],
  samples: {
    two: int(2),
    float: float(1.1),
    true: bool(true),
    tiny: float(1.1e-300),
    places: int(1000),
    intType: typeValue(TYPES.Int),
    floatType: typeValue(TYPES.Float),
    letter: string("a"),
    empty: string(""),
    rule: pair(string("a"), string("bb")),
    count: ({ items }) => int(items),
    huge: ({ digits }) => int(integerOf(digits)),
    negative: ({ digits }) => int(-integerOf(digits / 2, 3)),
    text: ({ characters }) => string("a".repeat(characters)),
    digits: ({ digits }) => string("7".repeat(digits)),
    lines: ({ characters }) => string(" a\n\n".repeat(characters / 4)),
    indented: ({ characters }) => string(`${" ".repeat(characters / 2)}a\n`.repeat(2)),
    unicode: ({ characters }) => string("Σß😀".repeat(characters / 4)),
    nearMiss: ({ characters }) => string(nearMiss(characters)),
    nearMissRule: ({ characters }) => pair(string(nearMiss(characters)), string("")),
    range: ({ items }) => range(1n, 1n, BigInt(items)),
    hugeRange: ({ digits }) => range(1n, integerOf(digits / 2, 3), integerOf(digits)),
    integers: ({ items }) => vector(times(items, (index) => int(scattered(index)))),
    floats: ({ items }) => vector(times(items, (index) => float(scattered(index) / 7))),
    hugeIntegers: ({ digits }) => vector(times(20, (index) => int(integerOf(digits) + BigInt(index)))),
    strings: ({ items }) => vector(times(items, (index) => string(`key${scattered(index)}`))),
    similarStrings: ({ items }) => vector(times(items / 40, (index) => string(`${"a".repeat(17_000)}${1e3 + index}`))),
    bools: ({ items }) => vector(times(items, () => bool(false))),
    pairs: ({ items }) => vector(times(items, (index) => pair(int(scattered(index)), int(index)))),
    set: ({ items }) => collection("Set", times(items, int)),
    dict: ({ items }) =>
      collection(
        "Dict",
        times(items, (index) => pair(string(`key${index}`), int(index))),
      ),
    deep: ({ depth }) => nested<Value>(depth, int(1), (inner) => vector([inner, int(1)])),
    deepDict: ({ depth }) => nested<Value>(depth, int(1), (inner) => collection("Dict", [pair(string("a"), inner)])),
    deepText: ({ depth, characters }) =>
      nested<Value>(depth, string("a".repeat(characters)), (inner) => collection("Set", [inner, int(1)])),
  },
};
