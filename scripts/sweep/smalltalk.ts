// Smalltalk's methods, and the receivers and arguments that the sweep gives them.
import { Budget, DEFAULT_LIMITS } from "../../server/src/core/budget";
import { stepsBefore } from "../../server/src/core/cost";
import type { Context } from "../../server/src/core/expression";
import { Hole } from "../../server/src/core/result";
import type { Task } from "../../server/src/core/task";
import { INEXACT } from "../../server/src/languages/smalltalk/builtins/arithmetic";
import { CLASS_METHODS } from "../../server/src/languages/smalltalk/builtins/classes";
import { lookUp } from "../../server/src/languages/smalltalk/builtins/hashed";
import { LOOP_RESULT } from "../../server/src/languages/smalltalk/builtins/integers";
import { Machine } from "../../server/src/languages/smalltalk/builtins/machine";
import { ABSENT, type Builtin, stepsToRead } from "../../server/src/languages/smalltalk/builtins/method";
import { WAS_READ_ONLY } from "../../server/src/languages/smalltalk/builtins/objects";
import { send, tableOf, TABLES } from "../../server/src/languages/smalltalk/builtins/send";
import type { Dialect } from "../../server/src/languages/smalltalk/syntax/dialect";
import type { Body } from "../../server/src/languages/smalltalk/syntax/nodes";
import { SmalltalkDatum } from "../../server/src/languages/smalltalk/values/datum";
import {
  array,
  association,
  boolean,
  character,
  coreClass,
  float,
  Instance,
  integer,
  type Item,
  NIL,
  point,
  string,
  symbol,
  type Value,
} from "../../server/src/languages/smalltalk/values/value";
import {
  type Callee,
  closureOf,
  integerOf,
  nearMiss,
  nested,
  type Samples,
  SMALL,
  type Subject,
  times,
} from "./subject";

function machineFor(dialect: Dialect, context: Context<Value>): Machine {
  const machine = new Machine({ dialect, doubled: false, proposals: false }, send, false);
  machine.context = context;
  return machine;
}

/** The first lookup builds a collection's index, which filling the collection would have paid for. */
function indexed(holder: Instance): Instance {
  lookUp(machineFor("pharo", { budget: new Budget(DEFAULT_LIMITS) } as Context<Value>), holder, NIL);
  return holder;
}

const block = (count: number, result?: Value): Value => ({
  kind: "block",
  closure: closureOf(count, result),
  node: { parameters: new Array(count) } as unknown as Body,
  source: () => "[]",
});
const scattered = (index: number): Value => integer((index * 7919) % 100_003);
const pairs = (count: number): Instance[] => times(count, (index) => association(integer(index + 1), integer(1)));
const interval = (start: bigint, count: number): Value =>
  new Instance("interval", "Interval", [integer(start), integer(start + BigInt(count - 1)), integer(1)]);

const samples: Samples<Value> = {
  zero: integer(0),
  one: integer(1),
  two: integer(2),
  float: float(1.5),
  true: boolean(true),
  character: character(65),
  selector: symbol("size"),
  keyword: symbol("at:"),
  nilBlock: block(0, NIL),
  falseBlock: block(0, boolean(false)),
  trueBlock: block(0, boolean(true)),
  test: block(1, boolean(true)),
  ...Object.fromEntries([1, 2, 3, 4].map((count) => [`block${count}`, block(count)])),
  empty: () => string(""),
  letter: () => string("a"),
  numeral: () => string("12"),
  stream: () => new Instance("stream", "WriteStream"),
  single: () => new Instance("dictionary", "Dictionary", pairs(1)),
  count: ({ items }) => integer(items),
  huge: ({ digits }) => integer(integerOf(digits)),
  negative: ({ digits }) => integer(-integerOf(digits / 2, 3)),
  fraction: ({ digits }) => ({ kind: "fraction", numerator: integerOf(digits), denominator: integerOf(digits / 2, 3) }),
  scaled: ({ digits }) => ({ kind: "scaled", numerator: integerOf(digits / 20), denominator: 3n ** 5n, scale: 2 }),
  point: ({ digits }) => point(integer(integerOf(digits)), integer(1)),
  text: ({ characters }) => string("a".repeat(characters)),
  unicode: ({ characters }) => string("é 😀".repeat(characters / 4)),
  nearMiss: ({ characters }) => string(nearMiss(characters)),
  symbol: ({ characters }) => symbol("a".repeat(characters)),
  association: ({ characters }) => association(string("a".repeat(characters)), integer(1)),
  interval: ({ items }) => interval(1n, items),
  hugeInterval: ({ digits, items }) => interval(integerOf(digits), items),
  integers: ({ items }) => array(times(items, scattered)),
  hugeIntegers: ({ digits, items }) => array(new Array(Math.ceil(items / 10)).fill(integer(integerOf(digits)))),
  bytes: ({ items }) => new Instance("sequence", "ByteArray", new Array(items).fill(integer(1))),
  ordered: ({ items }) => new Instance("sequence", "OrderedCollection", times(items, scattered)),
  similarStrings: ({ items }) => array(times(items / 40, (index) => string(`${"a".repeat(17_000)}${1e3 + index}`))),
  associations: ({ items }) => array(pairs(items)),
  set: ({ items }) => indexed(new Instance("set", "Set", times(items, integer))),
  dictionary: ({ items }) => indexed(new Instance("dictionary", "Dictionary", pairs(items))),
  deep: ({ depth }) => nested<Value>(depth, integer(1), (inner) => array([inner])),
  ...Object.fromEntries(Object.keys(CLASS_METHODS).map((name) => [name, coreClass(name)])),
};

const receivers = Object.entries(samples).map(([name, sample]) => ({
  name,
  table: tableOf(typeof sample === "function" ? sample(SMALL) : sample),
}));

/** As `send` does, but a message that is not evaluated lets nothing escape, so the samples stay of use. */
function* run(
  builtin: Builtin<Value>,
  operands: Value[],
  context: Context<Value>,
  dialect: Dialect = "pharo",
): Task<Item> {
  const machine = machineFor(dialect, context);
  context.budget.spend(stepsBefore(builtin.cost, operands, stepsToRead));
  try {
    const result = yield builtin.run(machine, operands[0], ...operands.slice(1));
    return result === LOOP_RESULT || result === WAS_READ_ONLY ? NIL : result;
  } catch (thrown) {
    if (thrown === ABSENT && dialect === "pharo") return yield run(builtin, operands, context, "dolphin");
    // For methods such as `tan`, this is all that they ever answer.
    if (thrown === INEXACT) return NIL;
    throw thrown;
  }
}

function calleeOf([builtin, selector]: [Builtin<Value>, string]): Callee<Value> {
  const count = /^\w/.test(selector) ? selector.split(":").length : 2;
  return {
    name: selector,
    least: count,
    most: count,
    receivers: receivers.filter(({ table }) => table.get(selector) === builtin).map(({ name }) => name),
    operation: { run: (operands, context) => run(builtin, operands as Value[], context) },
  };
}

const selectors = new Map(TABLES.flatMap((table) => [...table].map(([selector, builtin]) => [builtin, selector])));

export const SMALLTALK: Subject<Value> = {
  language: "smalltalk",
  semantics: {
    holeIn: () => undefined,
    iterate: () => new Hole("is not a Smalltalk loop"),
    isTrue: (value) => value === boolean(true),
  },
  samples,
  callees: [...selectors].map(calleeOf),
  // An object is shown from a snapshot, which has a budget of its own.
  datumOf: (value) => (value instanceof Instance ? undefined : new SmalltalkDatum(value, "pharo")),
  wasChanged: (value) =>
    value instanceof Instance && (!!value.changes || !!value.escaped || value.readOnly || value.isKey),
};
