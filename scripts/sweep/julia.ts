// Julia's functions and constructors, and the arguments that the sweep gives them.
import { broadcast } from "../../server/src/languages/julia/builtins/broadcast";
import { builtin, call, METHODS } from "../../server/src/languages/julia/builtins/call";
import { BUILT_INS } from "../../server/src/languages/julia/builtins/names";
import { SEMANTICS, strict } from "../../server/src/languages/julia/lower/operations";
import { toBytes } from "../../server/src/languages/julia/syntax/bytes";
import { dictOf, set, vector as vectorOf } from "../../server/src/languages/julia/values/containers";
import { datumOf } from "../../server/src/languages/julia/values/datum";
import { UNMETERED } from "../../server/src/languages/julia/values/meter";
import { copied } from "../../server/src/languages/julia/values/mutation";
import { colon } from "../../server/src/languages/julia/values/ranges";
import { unmodelled } from "../../server/src/languages/julia/values/stop";
import { ANY, BIG_INT, FLOAT64, generic, INT64, JuliaType, UINT8 } from "../../server/src/languages/julia/values/type";
import {
  array,
  bool,
  box,
  char,
  float,
  int,
  isHidden,
  type JuliaValue,
  namedTuple,
  pair,
  string,
  symbol,
  tuple,
} from "../../server/src/languages/julia/values/value";
import { type Callee, closureOf, integerOf, nearMiss, nested, type Subject, times } from "./subject";

const vector = (items: JuliaValue[]): JuliaValue => vectorOf(UNMETERED, items);
const named = (name: string): JuliaValue => BUILT_INS.get(name) as JuliaValue;
const big = (value: bigint): JuliaValue => int(value, BIG_INT);
const scattered = (index: number): JuliaValue => int((index * 7919) % 100_003);

const ENUM = new JuliaType("Enum0", [], {
  form: "enum",
  label: "Enum0",
  spelling: ["Main", "Enum0"],
  variables: [],
  fieldNames: [],
  isBits: true,
  instances: [],
  parentOf: () => ANY,
  overloadOf: () => undefined,
  call: () => () => unmodelled("a member of this enum"),
});

const calling = (name: string, callee: JuliaValue, least: number, most: number): Callee<JuliaValue> => ({
  name,
  least,
  most,
  // One that changes its arguments gets copies, as the samples are used again.
  operation: strict(0, (meter, values) =>
    call(meter, callee, /!$|^String$/.test(name) ? values.map((value) => copied(meter, value)) : values),
  ),
});

const CONSTRUCTORS = `Int Float32 BigInt Rational Complex Char String Symbol Vector BitArray Set Dict IdDict Tuple
  NamedTuple Pair Val Ref Some UnitRange VersionNumber`;

export const JULIA: Subject<JuliaValue> = {
  language: "julia",
  semantics: SEMANTICS,
  datumOf: (value) => (isHidden(value) ? undefined : datumOf(value)),
  callees: [
    ...[...METHODS].map(([name, { least, most }]) => calling(name, builtin(name), least, most)),
    ...CONSTRUCTORS.split(/\s+/).map((name) => calling(name, named(name), 1, Infinity)),
    {
      name: ".+",
      least: 2,
      most: Infinity,
      operation: strict(0, (meter, values) => broadcast(meter, named("+"), values)),
    },
  ],
  samples: {
    zero: int(0),
    one: int(1),
    two: int(2),
    float: float(1.1),
    true: bool(true),
    char: char("a"),
    letter: string("a"),
    rule: pair(string("a"), string("bb")),
    Int: INT64,
    Float64: named("Float64"),
    BigInt: BIG_INT,
    DictType: generic("Dict", INT64, INT64),
    EnumType: ENUM,
    field: symbol("a0"),
    reference: box(generic("Base.RefValue", INT64), int(1)),
    plus: named("+"),
    identity: { kind: "lambda", closure: closureOf(1) },
    always: { kind: "lambda", closure: closureOf<JuliaValue>(1, bool(true)) },
    count: ({ items }) => int(items),
    bigCount: ({ items }) => big(BigInt((items / 5) | 1)),
    huge: ({ digits }) => big(integerOf(digits)),
    negative: ({ digits }) => big(-integerOf(digits / 2, 3)),
    ratio: ({ digits }) => ({
      kind: "rational",
      type: generic("Rational", BIG_INT),
      numerator: integerOf(digits / 25),
      denominator: integerOf(digits / 50, 3),
    }),
    text: ({ characters }) => string("a".repeat(characters)),
    unicode: ({ characters }) => string(toBytes("é ".repeat(characters / 4))),
    numeral: ({ digits }) => string("12".repeat(Math.ceil(digits / 10))),
    notNumeral: ({ characters }) => string(`${"1".repeat(characters)}x`),
    nearMiss: ({ characters }) => string(nearMiss(characters)),
    nearMissRule: ({ characters }) => pair(string(nearMiss(characters)), string("")),
    symbol: ({ characters }) => symbol(`+${"′".repeat(characters)}+`),
    range: ({ items }) => colon(UNMETERED, int(1), undefined, int(items)),
    bigRange: ({ items }) => colon(UNMETERED, big(integerOf(70)), undefined, big(integerOf(70) + BigInt(items))),
    hugeIntegers: ({ digits }) => vector(times(20, (index) => big(integerOf(digits) + BigInt(index)))),
    integers: ({ items }) => vector(times(items, scattered)),
    floats: ({ items }) => vector(times(items, (index) => float(index / 7))),
    flags: ({ items }) => vector(times(items, (index) => bool(index % 2 === 0))),
    bytes: ({ items }) => vector(times(items, (index) => int(index % 128, UINT8))),
    strings: ({ items }) => vector(times(items, (index) => string(`key${index}`))),
    similarStrings: ({ items }) => vector(times(items / 40, (index) => string(`${"a".repeat(17_000)}${1e3 + index}`))),
    matrix: ({ items }) => array(INT64, times(items, scattered), [2, items / 2]),
    square: ({ items }) => {
      const side = Math.ceil(Math.cbrt(items));
      return array(
        FLOAT64,
        times(side * side, (index) => float(index / 7)),
        [side, side],
      );
    },
    tuple: ({ items }) => tuple(times(items, () => int(1))),
    fields: ({ items }) =>
      namedTuple(
        times(items, (index) => `a${index}`),
        times(items, scattered),
      ),
    set: ({ items }) => set(UNMETERED, INT64, times(items, int)),
    dict: ({ items }) => dictOf(UNMETERED, "Dict", vector(times(items, (index) => pair(int(index), int(index))))),
    deep: ({ depth }) => nested<JuliaValue>(depth, int(1), (inner) => vector([inner])),
    shared: ({ depth }) => nested<JuliaValue>(Math.min(depth, 12), int(1), (inner) => vector([inner, inner])),
  },
};
