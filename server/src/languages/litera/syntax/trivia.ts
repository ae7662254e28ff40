import type { Comment } from "../../../contract/analysis";
import { overlaps, type Span } from "../../../core/span";
import { SourceText } from "../../../text/source-text";
import { Lexer } from "./lexer";
import { childrenOf, type Node, type RunNode, walk, within } from "./nodes";
import { shellOf } from "./piece-parser";
import type { SyntaxTree } from "./tree";

export interface Trivia {
  readonly kind: "comment" | "space";
  readonly span: Span;
  readonly text: string;
}

/** The comments and white space of a run, but not of the runs inside it. */
export function triviaOf(run: RunNode, { text, mode }: SyntaxTree): Trivia[] {
  const shell = shellOf({ ...run, text });
  const lexer = new Lexer(new SourceText(shell.text), mode);
  const found: Trivia[] = [];
  const add = (kind: Trivia["kind"], start: number, end: number): void => {
    found.push({
      kind,
      span: { start: shell.place(start), end: shell.place(end) },
      text: shell.text.slice(start, end),
    });
  };
  for (let end = 0; ; end = lexer.end) {
    const kind = lexer.next();
    if (lexer.start > end) add("space", end, lexer.start);
    if (kind === "comment") add(kind, lexer.start, lexer.end);
    if (kind === "end") return found;
  }
}

/** Every run that overlaps a span, outer ones first. */
export function runsIn(roots: readonly Node[], span: Span): RunNode[] {
  const runs: RunNode[] = [];
  walk(within(roots, span), (node) => {
    if (node.kind !== "run") return within(childrenOf(node), span);
    runs.push(node);
    return node.piece.sections ? within(node.parse(node).nodes, span) : [];
  });
  return runs;
}

/** The comments that overlap a span, but for those inside a template's `${…}`. */
export function commentsIn(roots: readonly Node[], span: Span, tree: SyntaxTree): Comment[] {
  return runsIn(roots, span)
    .filter((run) => run.piece.sections || /[/#]/.test(tree.text.of(run)))
    .flatMap((run) => triviaOf(run, tree))
    .filter((trivia) => trivia.kind === "comment" && overlaps(trivia.span, span))
    .map(({ span, text }) => ({
      span,
      text: text.startsWith("/*") ? text.slice(2).replace(/\*\/$/, "") : text.replace(/^(\/\/|#)/, ""),
    }))
    .sort((a, b) => a.span.start - b.span.start);
}
