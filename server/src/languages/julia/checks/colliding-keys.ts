// Finds the generators that give a `Dict` one key twice, with different values.
import type { Diagnostic } from "../../../contract/diagnostic";
import { collisionIn } from "../../../contract/duplicates";
import { OverBudget, requestBudget } from "../../../core/budget";
import { Failure, Hole } from "../../../core/result";
import { spanOf } from "../../../core/span";
import { retrying, type Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import { isOneOf } from "../syntax/kinds";
import { type Node, unwrapped } from "../syntax/node";
import { identityIn, keyAndValue, storedKey } from "../values/containers";
import { isEqual } from "../values/equality";
import { Meter, UNMETERED } from "../values/meter";
import { show } from "../values/show";

/** The generator of a call that has no other argument. */
export function generatorIn(node: Node): Node | undefined {
  const argument = node.kind === "call" && node.children.length === 2 ? unwrapped(node.at(1)) : undefined;
  return argument?.kind === "generator" ? argument : undefined;
}

/** This runs the generator of a call again, on the budget of the pass. */
export function* collidingKeys(evaluation: Evaluation, call: Node): Work<Diagnostic[]> {
  const pass = requestBudget(evaluation.settings.budget);
  const budget = pass.next();
  const meter = new Meter({ budget, call: () => new Hole("is a call") });
  const message = yield* retrying(() => collisionAt(evaluation, call, meter));
  pass.charge(budget.spent);
  return message ? [{ code: "colliding-keys", severity: "hint", span: spanOf(call), message }] : [];
}

function collisionAt(evaluation: Evaluation, call: Node, meter: Meter): string | undefined {
  const result = evaluation.result(call);
  if (result.status !== "constant" || result.value.kind !== "dict") return undefined;
  const callee = isOneOf(call.at(0).kind, "name", "curly", ".") ? evaluation.result(call.at(0)) : undefined;
  if (callee?.status !== "constant" || callee.value.kind !== "type") return undefined;
  const { type, items } = result.value;
  const given = evaluation.itemsOf(generatorIn(call) as Node) ?? [];
  if (given.length <= items.length) return undefined;
  try {
    meter.visit(given.length);
    return collisionIn(
      given.map((item) => keyAndValue(meter, item)),
      {
        identityOf: (key) => identityIn(meter, type, storedKey(meter, type, key)),
        isSame: (earlier, later) => isEqual(meter, earlier, later),
        layoutOf: (value) => show(UNMETERED, value),
      },
    );
  } catch (thrown) {
    if (thrown instanceof OverBudget || thrown instanceof Hole || thrown instanceof Failure) return undefined;
    throw thrown;
  }
}
