// Sends a message: finds the receiver's table of built-in methods, and runs the method or explains why it is unknown.
import { isChargedBefore, stepsBefore } from "../../../core/cost";
import { Hole } from "../../../core/result";
import { isTask, type Pending, type Task } from "../../../core/task";
import { DIALECT_NAMES } from "../syntax/dialect";
import type { Machine } from "./machine";
import { Approximate } from "../values/approximate";
import { typeOf } from "../values/datum";
import { Instance, type Item, UNSUPPORTED, type Value } from "../values/value";
import { approximately } from "./approximations";
import { INEXACT } from "./arithmetic";
import { CHARACTER_METHODS } from "./characters";
import { CLASS_METHODS } from "./classes";
import { COLLECTION_METHODS } from "./collections";
import { BLOCK_METHODS, BOOLEAN_METHODS, COUNTING_METHODS } from "./control";
import { ASSOCIATION_METHODS, DICTIONARY_METHODS, SET_METHODS } from "./dictionaries";
import { INTEGER_METHODS } from "./integers";
import { type Builtin, isIn, type Methods, stepsToRead } from "./method";
import { NUMBER_METHODS } from "./numbers";
import { OBJECT_METHODS, UNIVERSAL_METHODS } from "./objects";
import { POINT_METHODS } from "./points";
import { ORDERED_COLLECTION_METHODS, SEQUENCE_METHODS } from "./sequences";
import { STREAM_METHODS, TEXT_METHODS } from "./strings";

type Table = ReadonlyMap<string, Builtin<Value>>;

/** Later groups override earlier ones. A Map, so that a selector such as `constructor` finds nothing inherited. */
const table = (...groups: Methods<never>[]): Table =>
  new Map([UNIVERSAL_METHODS, ...groups].flatMap((group) => Object.entries(group as Methods<Value>)));

const NUMBER = [OBJECT_METHODS, NUMBER_METHODS, COUNTING_METHODS];
const COLLECTION = [OBJECT_METHODS, COLLECTION_METHODS];
const SEQUENCE = [...COLLECTION, SEQUENCE_METHODS];

const BY_KIND: Readonly<Record<Value["kind"], Table>> = {
  integer: table(...NUMBER, INTEGER_METHODS),
  fraction: table(...NUMBER),
  scaled: table(...NUMBER),
  float: table(...NUMBER),
  nil: table(OBJECT_METHODS),
  boolean: table(OBJECT_METHODS, BOOLEAN_METHODS),
  character: table(OBJECT_METHODS, CHARACTER_METHODS),
  symbol: table(...SEQUENCE, TEXT_METHODS),
  string: table(...SEQUENCE, TEXT_METHODS),
  sequence: table(...SEQUENCE),
  interval: table(...SEQUENCE),
  set: table(...COLLECTION, SET_METHODS),
  dictionary: table(...COLLECTION, DICTIONARY_METHODS),
  association: table(OBJECT_METHODS, ASSOCIATION_METHODS),
  point: table(OBJECT_METHODS, POINT_METHODS),
  stream: table(STREAM_METHODS),
  block: table(BLOCK_METHODS),
  class: table(),
  binding: table(),
  template: table(),
};
const ORDERED_COLLECTION = table(...SEQUENCE, ORDERED_COLLECTION_METHODS);
const BY_CLASS = new Map(Object.entries(CLASS_METHODS).map(([name, methods]) => [name, table(methods)]));

export function tableOf(receiver: Value): Table {
  if (receiver.kind === "class" && receiver.isCore) return BY_CLASS.get(receiver.id) ?? BY_KIND.class;
  return receiver instanceof Instance && receiver.className === "OrderedCollection"
    ? ORDERED_COLLECTION
    : BY_KIND[receiver.kind];
}

/** Every table, for the sweep that measures each method's cost. */
export const TABLES: readonly Table[] = [...Object.values(BY_KIND), ORDERED_COLLECTION, ...BY_CLASS.values()];

const ABSENT = new Hole("is not in this dialect");

/** Replaces the two general holes by one that names the selector and the receiver's class. */
function explained(machine: Machine, hole: Hole, receiver: Value, selector: string): Hole {
  if (hole !== UNSUPPORTED && hole !== ABSENT) return hole;
  const type = typeOf(receiver, machine.dialect);
  const whom = receiver.kind === "class" ? `\`${receiver.name}\`` : `${/^[AEIOU]/.test(type) ? "an" : "a"} ${type}`;
  const sends = `sends \`${selector}\` to ${whom}`;
  if (hole === ABSENT && machine.dialect)
    return new Hole(`${sends}, which Litera does not evaluate in ${DIALECT_NAMES[machine.dialect]}`);
  return new Hole(
    `${sends}, which Litera does not evaluate${tableOf(receiver).has(selector) ? " for these values" : ""}`,
  );
}

/** A message that is not in the tables is unknown, and never an error, because any package may add a method. */
export function send(machine: Machine, receiver: Item, selector: string, args: readonly Item[]): Pending<Item> {
  if (receiver instanceof Hole) return giveUp(receiver, machine, receiver, selector, args);
  const { foreign } = machine.mode;
  let hole =
    receiver instanceof Instance && selector !== "yourself"
      ? (receiver.escaped?.hole ?? receiver.untrusted)
      : undefined;
  if (foreign) hole = new Hole(`sends \`${selector}\`, and Litera does not know the library of ${foreign}`);
  const method = hole ? undefined : tableOf(receiver).get(selector);
  if (!method) return giveUp(hole ?? UNSUPPORTED, machine, receiver, selector, args);
  if (!isIn(machine.dialect, method)) return giveUp(ABSENT, machine, receiver, selector, args);
  // This runs for every message, so it makes no closures for `attempt`, and lists the operands only if it must.
  try {
    const { cost } = method;
    machine.budget.spend(isChargedBefore(cost) ? stepsBefore(cost, [receiver, ...args], stepsToRead) : 0);
    const answer = method.run(machine, receiver, ...args);
    return isTask(answer) ? answerLater(answer, machine, receiver, selector, args) : answer;
  } catch (thrown) {
    return giveUp(thrown, machine, receiver, selector, args);
  }
}

function* answerLater(
  task: Task<Item>,
  machine: Machine,
  receiver: Value,
  selector: string,
  args: readonly Item[],
): Task<Item> {
  try {
    return yield task;
  } catch (thrown) {
    return giveUp(thrown, machine, receiver, selector, args);
  }
}

/** A method that throws a hole makes its message unknown. Anything else that it throws goes on up. */
function giveUp(thrown: unknown, machine: Machine, receiver: Item, selector: string, args: readonly Item[]): Hole {
  if (!(thrown instanceof Hole)) throw thrown;
  const isInexact = thrown === INEXACT || thrown instanceof Approximate;
  const approximate = isInexact && approximately(receiver, selector, args);
  if (approximate) return approximate;
  const hole = receiver instanceof Hole ? thrown : explained(machine, thrown, receiver, selector);
  return machine.callUnknown(hole, receiver, selector, args);
}
