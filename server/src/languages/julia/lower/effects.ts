// Julia evaluates a few forms in another order than Litera does. That shows only if a part changes something.
import type { Task } from "../../../core/task";
import { call } from "../builtins/call";
import { descendants, type Node } from "../syntax/node";
import { unknown } from "../values/stop";
import type { JuliaValue } from "../values/value";
import { functionOf } from "./loops";
import type { Meter } from "../values/meter";
import type { Values } from "./operations";
import type { Code, Lowering } from "./lowering";
import { resolutionOf } from "./names";

const OUT_OF_ORDER = "changes something in the middle of an expression whose order Litera does not follow";

/** The code of a node that must change nothing. */
export function withoutEffects(lowering: Lowering, node: Node, code: Code): Code {
  if (code.kind === "literal" || code.kind === "unknown" || node.height === 0) return code;
  let mayChange = false;
  for (const part of descendants(node)) {
    if (lowering.model.targets.has(part)) return lowering.unknown(node, OUT_OF_ORDER);
    mayChange ||= part.kind === "block" || part.kind === "let";
    const callee = part.kind === "call" || part.kind === "dot-call" ? part.at(0) : undefined;
    mayChange ||=
      callee !== undefined &&
      (/!$|^String$|^\|>$/.test(callee.text) || resolutionOf(lowering, callee)?.kind !== "builtin");
  }
  if (!mayChange) return code;
  return lowering.apply(node, [functionOf(node, [], code)], unlessItChanges);
}

function* unlessItChanges(meter: Meter, [run]: Values): Task<JuliaValue> {
  const before = meter.changes;
  const value = yield call(meter, run as JuliaValue, []);
  return meter.changes === before ? value : unknown(OUT_OF_ORDER);
}
