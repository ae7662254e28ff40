// Explains a lookup that finds nothing on the left of `??`, where that is no failure.
import type { Evaluated } from "../../../contract/analysis";
import type { Lowered } from "../lower/lowered";
import type { Inspector } from "../semantics/inspector";
import type { Path } from "../syntax/paths";
import { datumOf } from "../values/datum";
import { NULL } from "../values/value";

/** What to show in place of the failure that the expression at a path gives alone, if a `??` catches that. */
export function caughtLookup(
  path: Path,
  reason: string,
  inspector: Inspector,
): Pick<Evaluated, "result" | "notes"> | undefined {
  const depth = path.findLastIndex((node) => node.kind === "binary" && node.operator === "??");
  const fallback = depth < 0 ? undefined : inspector.lowered.expressionAt(path.slice(0, depth + 1));
  const lookup = inspector.lowered.expressionAt(path);
  if (fallback?.kind !== "short-circuit" || !isInChain(lookup, fallback.left)) return undefined;

  const right: Lowered = { kind: "scalar", node: lookup.node, value: NULL };
  const value = inspector.constantOf({ kind: "short-circuit", node: lookup.node, operator: "??", left: lookup, right });
  if (value?.kind !== "Null") return undefined;
  return { result: { status: "constant", value: datumOf(value) }, notes: [`\`??\` takes its right side: ${reason}`] };
}

/** Whether an expression is `chain` itself, or what one of its lookups looks into. */
function isInChain({ node }: Lowered, chain: Lowered): boolean {
  for (let link: Lowered | undefined = chain; link; link = innerLink(link)) {
    if (link.node.start === node.start && link.node.end === node.end) return true;
  }
  return false;
}

function innerLink(link: Lowered): Lowered | undefined {
  if (link.kind === "grouping") return link.inner;
  return link.kind === "field" || link.kind === "bracket" ? link.target : undefined;
}
