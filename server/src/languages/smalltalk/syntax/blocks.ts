// Tells how a block is run, from the message that it is the receiver or an argument of.
import type { Body } from "./nodes";

/** Compilers inline these, so a block written as their argument runs at once or never. */
const CONDITIONALS = new Set([
  ...["ifTrue:", "ifFalse:", "ifTrue:ifFalse:", "ifFalse:ifTrue:", "and:", "or:"],
  ...["ifNil:", "ifNotNil:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"],
]);

/** Messages that only run their blocks. Any other may catch a block's error, as `on:do:` and `should:raise:` do. */
const PLAIN_CONTROL = new Set([
  ...["whileTrue", "whileTrue:", "whileFalse", "whileFalse:", "timesRepeat:", "to:do:", "to:by:do:"],
  ...["do:", "collect:", "select:", "reject:", "detect:", "detect:ifNone:", "inject:into:", "keysAndValuesDo:"],
  ...["at:ifAbsent:", "at:ifAbsentPut:", "ifEmpty:", "ifNotEmpty:"],
]);

/** Whether a block runs at most once, there and then. Any other could be kept, and run at any time. */
export function runsOnce(block: Body): boolean {
  const send = block.parent;
  if (send?.kind !== "send") return false;
  return send.receiver === block ? /^(value|(value:)+)$/.test(send.selector) : CONDITIONALS.has(send.selector);
}

/** Whether a body is a block whose errors may be caught by whatever it is given to. */
export const mayBeCaught = (body: Body): boolean =>
  body.kind === "block" &&
  !runsOnce(body) &&
  !(body.parent?.kind === "send" && PLAIN_CONTROL.has(body.parent.selector));
