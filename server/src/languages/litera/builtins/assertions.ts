// The built-in functions with which a file states what must hold.
import { shortened } from "../../../core/layout";
import { Failure } from "../../../core/result";
import { bool } from "../values/value";
import { type Builtin, builtin } from "./builtin";

/** A message goes to every diagnostic and hover that the failure spoils, so a longer one is cut. */
const MAX_MESSAGE = 1000;

function fail(message: string, fallback: string): never {
  throw new Failure("AssertionError", shortened(message, MAX_MESSAGE) || fallback);
}

export const ASSERT: Builtin = builtin(
  "assert(ok, message?)",
  "`true` if `ok` is, else an `AssertionError` with the message.",
  "constant",
  (args) => {
    const [ok, message] = [args.bool(0), args.values.length > 1 ? args.string(1) : ""];
    return ok ? bool(true) : fail(message, "the assertion does not hold");
  },
);

export const ASSERTION_BUILTINS: readonly Builtin[] = [
  ASSERT,
  builtin("error(message)", "An `AssertionError` with the message.", "constant", (args) =>
    fail(args.string(0), "`error` was called"),
  ),
];
