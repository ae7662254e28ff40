import { CODES } from "../../../contract/diagnostic";
import { grouped } from "../../../core/budget";
import type { Problem } from "../syntax/nodes";
import { breaksStatement, moved } from "../syntax/problems";

/** The problems of some nodes, and those of the runs inside them, which are linked to and not copied. */
export interface Findings {
  readonly own: readonly Problem[];
  readonly nested: readonly { readonly offset: number; readonly findings: Findings }[];
  /** At any depth. */
  readonly errors: number;
  readonly warnings: number;
}

export const NO_FINDINGS: Findings = { own: [], nested: [], errors: 0, warnings: 0 };

/** Generated data may have a hint on every number, and listing them all would slow each keystroke. */
const MAX_HINTS = 1000;

const isHint = ({ code }: Problem): boolean => CODES[code] === "hint";

export function findingsOf(own: readonly Problem[], nested: Findings["nested"]): Findings {
  if (own.length + nested.length === 0) return NO_FINDINGS;
  const ownErrors = own.filter(breaksStatement).length;
  const sum = (count: "errors" | "warnings"): number => nested.reduce((all, { findings }) => all + findings[count], 0);
  return {
    own,
    nested,
    errors: ownErrors + sum("errors"),
    warnings: own.length - own.filter(isHint).length - ownErrors + sum("warnings"),
  };
}

/** All the problems in source order, but of the hints only the first. */
export function flattened(root: Findings): readonly Problem[] {
  if (root === NO_FINDINGS) return root.own;
  const problems: Problem[] = [];
  const hints: Problem[] = [];
  // A run's own hints may lie after those of the runs inside it, so only runs without such are counted.
  let leafHints = 0;
  const stack = [{ offset: 0, findings: root }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { offset, findings } = next;
    if (leafHints > MAX_HINTS && findings.errors + findings.warnings === 0) continue;
    for (const found of findings.own) {
      if (!isHint(found)) problems.push(moved(found, offset));
      else if (hints.push(moved(found, offset)) && findings.nested.length === 0) leafHints++;
    }
    for (const inner of findings.nested.toReversed()) stack.push({ ...inner, offset: offset + inner.offset });
  }
  const inOrder = (a: Problem, b: Problem): number => a.span.start - b.span.start;
  const [last] = hints.sort(inOrder).splice(MAX_HINTS);
  if (last)
    hints.push({ ...last, message: `${last.message} (hints after the first ${grouped(MAX_HINTS)} are left out)` });
  return problems.concat(hints).sort(inOrder);
}
