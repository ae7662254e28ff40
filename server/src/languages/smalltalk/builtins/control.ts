// The built-in methods for control flow: those of booleans and blocks, and `to:do:`.
import type { Pending, Task } from "../../../core/task";
import type { Machine } from "./machine";
import {
  type Block,
  boolean,
  type BooleanValue,
  integer,
  type Item,
  known,
  NIL,
  type NumberValue,
  unsupported,
} from "../values/value";
import { ONE } from "./arithmetic";
import { enumerate } from "./elements";
import { LOOP_RESULT } from "./integers";
import { asBoolean, constant, metered, type Method, type Methods } from "./method";
import { interval } from "./numbers";

/** Runs the arm of a conditional. What an arm that is not a block means depends on the dialect. */
export const arm = (machine: Machine, block: Item): Pending<Item> =>
  known(block).kind === "block" ? machine.call(block) : unsupported();

const bit: Method<BooleanValue> = (_machine, { value }) => integer(value ? 1 : 0);

export const BOOLEAN_METHODS: Methods<BooleanValue> = {
  not: constant((_machine, { value }) => boolean(!value)),
  "&": constant((_machine, { value }, other) => boolean(asBoolean(other) && value)),
  "|": constant((_machine, { value }, other) => boolean(asBoolean(other) || value)),
  "xor:": constant((_machine, { value }, other) => boolean(asBoolean(other) !== value)),
  "eqv:": constant((_machine, { value }, other) => boolean(asBoolean(other) === value)),
  "and:": metered((machine, self, block) => (self.value ? arm(machine, block) : self)),
  "or:": metered((machine, self, block) => (self.value ? self : arm(machine, block))),
  "ifTrue:": metered((machine, { value }, block) => (value ? arm(machine, block) : NIL)),
  "ifFalse:": metered((machine, { value }, block) => (value ? NIL : arm(machine, block))),
  "ifTrue:ifFalse:": metered((machine, { value }, yes, no) => arm(machine, value ? yes : no)),
  "ifFalse:ifTrue:": metered((machine, { value }, no, yes) => arm(machine, value ? yes : no)),
  asBit: constant(bit),
  asInteger: constant(bit),
};

const run: Method<Block> = (machine, self, ...args) => machine.call(self, ...args);

const loopWhile = (wanted: boolean): Method<Block> =>
  function* (machine, self, ...bodies): Task<Item> {
    while (asBoolean(yield machine.turn(self)) === wanted) for (const body of bodies) yield machine.turn(body);
    // Where Pharo does not inline the loop without a body, that answers its receiver.
    return bodies.length > 0 ? NIL : LOOP_RESULT;
  };

export const BLOCK_METHODS: Methods<Block> = {
  value: metered(run),
  "value:": metered(run),
  "value:value:": metered(run),
  "value:value:value:": metered(run),
  "value:value:value:value:": metered(run),
  numArgs: constant((_machine, { node }) => integer(node.parameters.length)),
  whileTrue: metered(loopWhile(true)),
  "whileTrue:": metered(loopWhile(true)),
  whileFalse: metered(loopWhile(false)),
  "whileFalse:": metered(loopWhile(false)),
  repeat: metered(function* (machine, self): Task<Item> {
    for (;;) yield machine.turn(self);
  }),
};

function* count(machine: Machine, start: NumberValue, stop: Item, step: Item, block: Item): Task<Item> {
  for (const index of enumerate(machine, interval(start, stop, step))) yield machine.turn(block, index);
  return LOOP_RESULT;
}

export const COUNTING_METHODS: Methods<NumberValue> = {
  "to:do:": metered((machine, self, stop, block) => count(machine, self, stop, ONE, block)),
  "to:by:do:": metered(count),
};
