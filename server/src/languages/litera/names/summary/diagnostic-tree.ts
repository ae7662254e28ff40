// The diagnostics of some nodes and of the chunks inside them. A chunk's are linked to and not copied, so an edit does
// not cost time for those of the chunks that it left alone.
import { CODES } from "../../../../contract/diagnostic";
import { grouped } from "../../../../core/budget";
import { breaksStatement, moved } from "../../syntax/diagnostics";
import type { RankedDiagnostic } from "../../syntax/nodes";

export interface DiagnosticTree {
  readonly own: readonly RankedDiagnostic[];
  readonly nested: readonly { readonly offset: number; readonly diagnosticTree: DiagnosticTree }[];
  /** These two count the nested diagnostics too. */
  readonly errors: number;
  readonly warnings: number;
}

export const NO_DIAGNOSTICS: DiagnosticTree = { own: [], nested: [], errors: 0, warnings: 0 };

/** Generated data may have a hint on every number, and listing them all would slow each keystroke. */
const MAX_HINTS = 1000;

const isHint = ({ code }: RankedDiagnostic): boolean => CODES[code] === "hint";

export function diagnosticTreeOf(own: readonly RankedDiagnostic[], nested: DiagnosticTree["nested"]): DiagnosticTree {
  if (own.length + nested.length === 0) return NO_DIAGNOSTICS;
  const ownErrors = own.filter(breaksStatement).length;
  const sum = (count: "errors" | "warnings"): number =>
    nested.reduce((all, { diagnosticTree }) => all + diagnosticTree[count], 0);
  return {
    own,
    nested,
    errors: ownErrors + sum("errors"),
    warnings: own.length - own.filter(isHint).length - ownErrors + sum("warnings"),
  };
}

/** All the diagnostics in source order, but no more than `MAX_HINTS` hints. */
export function flattened(root: DiagnosticTree): readonly RankedDiagnostic[] {
  if (root === NO_DIAGNOSTICS) return root.own;
  const diagnostics: RankedDiagnostic[] = [];
  const hints: RankedDiagnostic[] = [];
  // Once there are enough hints, chunks that have nothing else are skipped. Only the hints of innermost chunks count
  // towards that, because an outer chunk's own hints may lie further on than those still to be met.
  let leafHints = 0;
  const stack = [{ offset: 0, diagnosticTree: root }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { offset, diagnosticTree } = next;
    if (leafHints > MAX_HINTS && diagnosticTree.errors + diagnosticTree.warnings === 0) continue;
    for (const found of diagnosticTree.own) {
      (isHint(found) ? hints : diagnostics).push(moved(found, offset));
      if (isHint(found) && diagnosticTree.nested.length === 0) leafHints++;
    }
    for (const inner of diagnosticTree.nested.toReversed()) stack.push({ ...inner, offset: offset + inner.offset });
  }
  const inOrder = (a: RankedDiagnostic, b: RankedDiagnostic): number => a.span.start - b.span.start;
  const [last] = hints.sort(inOrder).splice(MAX_HINTS);
  if (last)
    hints.push({ ...last, message: `${last.message} (hints after the first ${grouped(MAX_HINTS)} are left out)` });
  return diagnostics.concat(hints).sort(inOrder);
}
