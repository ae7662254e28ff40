// The built-in methods for control flow: those of booleans and blocks, and `to:do:`.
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
import { asBoolean, type Method, type Methods } from "./method";
import { interval } from "./numbers";

/** Runs the arm of a conditional. What an arm that is not a block means depends on the dialect. */
export const arm = (machine: Machine, block: Item): Item =>
  known(block).kind === "block" ? machine.call(block) : unsupported();

const bit: Method<BooleanValue> = (_machine, { value }) => integer(value ? 1 : 0);

export const BOOLEAN_METHODS: Methods<BooleanValue> = {
  not: (_machine, { value }) => boolean(!value),
  "&": (_machine, { value }, other) => boolean(asBoolean(other) && value),
  "|": (_machine, { value }, other) => boolean(asBoolean(other) || value),
  "xor:": (_machine, { value }, other) => boolean(asBoolean(other) !== value),
  "eqv:": (_machine, { value }, other) => boolean(asBoolean(other) === value),
  "and:": (machine, self, block) => (self.value ? arm(machine, block) : self),
  "or:": (machine, self, block) => (self.value ? self : arm(machine, block)),
  "ifTrue:": (machine, { value }, block) => (value ? arm(machine, block) : NIL),
  "ifFalse:": (machine, { value }, block) => (value ? NIL : arm(machine, block)),
  "ifTrue:ifFalse:": (machine, { value }, yes, no) => arm(machine, value ? yes : no),
  "ifFalse:ifTrue:": (machine, { value }, no, yes) => arm(machine, value ? yes : no),
  asBit: bit,
  asInteger: bit,
};

const run: Method<Block> = (machine, self, ...args) => machine.call(self, ...args);

const loopWhile =
  (wanted: boolean): Method<Block> =>
  (machine, self, ...bodies) => {
    while (asBoolean(machine.turn(self)) === wanted) for (const body of bodies) machine.turn(body);
    return NIL;
  };

export const BLOCK_METHODS: Methods<Block> = {
  value: run,
  "value:": run,
  "value:value:": run,
  "value:value:value:": run,
  "value:value:value:value:": run,
  numArgs: (_machine, { node }) => integer(node.parameters.length),
  whileTrue: loopWhile(true),
  "whileTrue:": loopWhile(true),
  whileFalse: loopWhile(false),
  "whileFalse:": loopWhile(false),
  repeat: (machine, self) => {
    for (;;) machine.turn(self);
  },
};

function count(machine: Machine, start: NumberValue, stop: Item, step: Item, block: Item): Item {
  enumerate(machine, interval(start, stop, step), (index) => machine.turn(block, index));
  return LOOP_RESULT;
}

export const COUNTING_METHODS: Methods<NumberValue> = {
  "to:do:": (machine, self, stop, block) => count(machine, self, stop, ONE, block),
  "to:by:do:": count,
};
