// Lowers blocks and `let`, with the locals that they assign.
import { isName, type Node, signatureCall } from "../syntax/node";
import { NOTHING } from "../values/value";
import type { Code, Lowering } from "./lowering";
import { isFixed, lowerSite } from "./names";

/**
 * A block, or the bindings of a `let` and then its body. Every step must be known, since any other might not return.
 */
export function lowerSteps(lowering: Lowering, node: Node, steps: readonly Node[], body?: Node): Code {
  const { locals } = lowering.file.model;
  const assigned: { name: string }[] = [];
  const codes: Code[] = [];
  for (const step of body ? [...steps, body] : steps) {
    const assignment = step.kind === "local" ? step.at(0) : step;
    if (assignment.kind !== "=" || signatureCall(assignment.at(0))) codes.push(lowering.lower(step));
    else {
      for (const name of targetsOf(assignment.at(0))) {
        const local = locals.get(name);
        const isIgnored = isName(name, "_");
        if (!local?.site || (local.writes > 1 && !isIgnored))
          return lowering.opaque(node, "assigns a variable that Litera does not follow");
        lowering.dependOnVariable(local);
        const value = lowerSite(lowering, local.site);
        if (!isFixed(lowering, local.site) && value.kind !== "unknown") assigned.push(local);
        codes.push(
          assigned.at(-1) === local
            ? { kind: "assign", span: step, pattern: { kind: "name", variable: local }, value }
            : value,
        );
      }
      if (!body && step === steps.at(-1)) codes.push(lowering.lower(assignment.at(1)));
    }
    const last = codes.at(-1);
    if (last?.kind === "unknown") return lowering.opaque(node, last.reason);
  }
  if (codes.length <= 1) return codes[0] ?? lowering.value(node, NOTHING);
  const last = lowering.apply(node, codes, (_meter, values) => values.at(-1) ?? NOTHING, true);
  return lowering.repeatable(node, { kind: "block", span: node, locals: assigned, steps: [], last });
}

function targetsOf(target: Node): Node[] {
  if (target.kind === "tuple" || target.kind === "parens") return target.children.flatMap(targetsOf);
  return [target.kind === "::" ? target.at(0) : target];
}
