// `proposed-syntax`: a literal that neither dialect accepts, with the fix that writes it as standard code.
import type { Diagnostic, Fix } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import type { Node } from "../syntax/nodes";
import { type Proposal, Rewriter } from "./standard-code";

function messageFor(node: Proposal): string {
  if (node.kind === "template") return "neither Dolphin nor Pharo accepts a template in backticks";
  if (node.newSyntax) return "neither Dolphin nor Pharo accepts a `{key: value}` dictionary";
  return "this is a dictionary only with library support that the standard image lacks";
}

/** A diagnostic for each proposed literal. Nested ones share the fix of the outermost, which rewrites them all. */
export function proposedSyntax(evaluation: Evaluation, nodes: readonly Node[]): Diagnostic[] {
  const rewriter = new Rewriter(evaluation);
  const proposals = nodes.filter((node) => rewriter.isProposal(node));
  for (const node of proposals.toReversed()) rewriter.rewrite(node);
  let outermost: { end: number; fix: Fix } | undefined;
  return proposals.map((node) => {
    const span = spanOf(node);
    if (!outermost || node.start >= outermost.end) {
      outermost = {
        end: node.end,
        fix: {
          title: "Write this in standard Smalltalk",
          edits: [{ span, text: rewriter.rewritten.get(node) as string }],
        },
      };
    }
    return { code: "proposed-syntax", span, message: messageFor(node), fixes: [outermost.fix] };
  });
}
