import type { Machine } from "../evaluation/machine";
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
export const arm = (m: Machine, block: Item): Item => (known(block).kind === "block" ? m.call(block) : unsupported());

const bit: Method<BooleanValue> = (_m, { value }) => integer(value ? 1 : 0);

export const BOOLEAN_METHODS: Methods<BooleanValue> = {
  not: (_m, { value }) => boolean(!value),
  "&": (_m, { value }, other) => boolean(asBoolean(other) && value),
  "|": (_m, { value }, other) => boolean(asBoolean(other) || value),
  "xor:": (_m, { value }, other) => boolean(asBoolean(other) !== value),
  "eqv:": (_m, { value }, other) => boolean(asBoolean(other) === value),
  "and:": (m, self, block) => (self.value ? arm(m, block) : self),
  "or:": (m, self, block) => (self.value ? self : arm(m, block)),
  "ifTrue:": (m, { value }, block) => (value ? arm(m, block) : NIL),
  "ifFalse:": (m, { value }, block) => (value ? NIL : arm(m, block)),
  "ifTrue:ifFalse:": (m, { value }, yes, no) => arm(m, value ? yes : no),
  "ifFalse:ifTrue:": (m, { value }, no, yes) => arm(m, value ? yes : no),
  asBit: bit,
  asInteger: bit,
};

const run: Method<Block> = (m, self, ...args) => m.call(self, ...args);

const loopWhile =
  (wanted: boolean): Method<Block> =>
  (m, self, ...bodies) => {
    while (asBoolean(m.turn(self)) === wanted) for (const body of bodies) m.turn(body);
    return NIL;
  };

export const BLOCK_METHODS: Methods<Block> = {
  value: run,
  "value:": run,
  "value:value:": run,
  "value:value:value:": run,
  "value:value:value:value:": run,
  numArgs: (_m, { node }) => integer(node.parameters.length),
  whileTrue: loopWhile(true),
  "whileTrue:": loopWhile(true),
  whileFalse: loopWhile(false),
  "whileFalse:": loopWhile(false),
  repeat: (m, self) => {
    for (;;) m.turn(self);
  },
};

function count(m: Machine, start: NumberValue, stop: Item, step: Item, block: Item): Item {
  enumerate(m, interval(start, stop, step), (index) => void m.turn(block, index));
  return LOOP_RESULT;
}

export const COUNTING_METHODS: Methods<NumberValue> = {
  "to:do:": (m, self, stop, block) => count(m, self, stop, ONE, block),
  "to:by:do:": count,
};
