// Evaluation stops at a statement's first failure. This finds those of the entries after it, so that one hides no
// other.
import type { Budget } from "../../../core/budget";
import type { ErrorResult } from "../../../core/result";
import type { Work } from "../../../core/work";
import { type Element, elementsIn, type Lowered } from "../lower/lowered";
import type { Inspector } from "../semantics/inspector";

const MAX_FAILURES = 20;

/** The failures of the entries that start after an offset. Only those that would certainly be evaluated are tried. */
export function* failuresAfter(offset: number, inspector: Inspector, budget: Budget): Work<ErrorResult[]> {
  const found: ErrorResult[] = [];
  const pending: Element[] = [inspector.lowered.value];
  for (let element = pending.pop(); element && found.length < MAX_FAILURES; element = pending.pop()) {
    if (element.node.end <= offset) continue;
    if (element.node.start >= offset && isTriedWhole(element)) {
      const result = yield* inspector.run(element, budget);
      if (result.status === "error") found.push(result);
      if (result.status === "unknown" && result.overBudget && !result.inherited) break;
      yield;
    } else {
      for (const part of certainPartsOf(element).toReversed()) pending.push(part);
    }
  }
  return found;
}

function isTriedWhole(element: Element): element is Lowered {
  switch (element.kind) {
    case "bracket":
      return element.target !== undefined || element.entries.parts()[0]?.kind === "loop";
    case "scalar":
    case "pair":
    case "item":
    case "keyed":
    case "spread":
    case "loop":
    case "guarded":
    case "chunk":
      return false;
    default:
      return true;
  }
}

/** The parts that are evaluated whatever the values of the others, and that list entries. */
function certainPartsOf(element: Element): readonly Element[] {
  switch (element.kind) {
    case "chunk":
      return element.entries.isLiteralData ? [] : element.entries.parts();
    case "bracket":
    case "call":
      return element.entries.parts();
    case "grouping":
    case "pair":
    case "item":
    case "keyed":
    case "spread":
      return elementsIn(element);
    default:
      return [];
  }
}
