import type { Diagnostic } from "../../../contract/diagnostic";
import { type Span, spanOf } from "../../../core/span";
import type { Evaluation, Stop } from "../evaluation/evaluation";
import type { Facts } from "../evaluation/facts";
import { runsOnce } from "../names/bind-names";
import { type Body, enclosing, staticAround } from "../syntax/nodes";

/** Messages that only run their blocks. Any other may be there to catch the error, as `on:do:` and `should:raise:` are. */
const PLAIN_CONTROL =
  /^(while(True|False):?|timesRepeat:|to:(by:)?do:|do:|collect:|select:|reject:|detect:(ifNone:)?|inject:into:|keysAndValuesDo:|at:ifAbsent(Put)?:|if(Not)?Empty:)$/;

const mayBeCaught = (node: Body): boolean =>
  node.kind === "block" &&
  !runsOnce(node) &&
  !(node.parent?.kind === "send" && PLAIN_CONTROL.test(node.parent.selector));

/** Whether a failure is the expression's own, whatever the conditions around it. */
export function alwaysFails({ at, result, isGuarded }: Stop, facts: Facts): boolean {
  if (result.status !== "error") return false;
  return !isGuarded || result.type === "MessageNotUnderstood" || facts.isClosed(at) || staticAround(at) !== undefined;
}

function failure(stop: Stop, facts: () => Facts): Diagnostic | undefined {
  const { at, result } = stop;
  if (result.status !== "error" || result.inherited) return undefined;
  if (result.code === "syntax") return { code: "syntax", span: spanOf(result.span), message: result.reason };
  // `##( )` runs when the method is compiled, where no handler of the method's can help.
  const barrier = enclosing(at, (body) => body.kind === "static" || mayBeCaught(body));
  if (barrier?.kind === "block" || !alwaysFails(stop, facts())) return undefined;
  const span: Span = spanOf(result.span);
  return {
    code: "eval-error",
    severity: "warning",
    span,
    message: `this always raises \`${result.type}\`: it ${result.reason}`,
  };
}

/** In a method, a long computation is ordinary run-time work, so only one that was meant as a constant is reported. */
function overBudget({ at, statement, result }: Stop, root: Body): Diagnostic | undefined {
  if (result.status !== "unknown" || result.inherited) return undefined;
  const node =
    at.kind === "static"
      ? at
      : (staticAround(at) ?? (root.kind === "script" && statement.parent === root ? statement : undefined));
  return node && { code: "over-budget", span: spanOf(node), message: `this ${result.reason}` };
}

export function failures(evaluation: Evaluation, facts: () => Facts): Diagnostic[] {
  return evaluation.stops.flatMap((stop) => failure(stop, facts) ?? overBudget(stop, evaluation.root) ?? []);
}
