// Follows a defined name to the statement that declares it, which for an imported name is in another file.
import { finish } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { definedNamed, type Statement, valueStatementOf } from "../names/statements";
import { commentsIn } from "../syntax/trivia";

export interface Declaration {
  readonly program: Program;
  readonly statement: Statement;
  /** The name there. Undefined if the statement is the value of its file, and that is what is imported. */
  readonly name: string | undefined;
}

/** Undefined for an import that fails, or takes a text or JSON Lines, which no one statement gives. */
export function declarationOf(program: Program, definer: Statement, name: string): Declaration | undefined {
  if (definer.kind !== "import") return { program, statement: definer, name };
  const other = program.imports.programOf(definer);
  const defined = definedNamed(definer, name);
  if (!other || !defined || other.tree.mode === "jsonl") return undefined;
  const listing = finish(other.listing());
  const original = definer.import?.originals?.[definer.defines.indexOf(defined)]?.name;
  const statement = original === undefined ? valueStatementOf(listing) : listing.definers.get(original);
  return statement && statement.kind !== "import" ? { program: other, statement, name: original } : undefined;
}

/** How much text before a statement is searched for its comment. */
const MAX_COMMENT_LENGTH = 2000;

/** The comments on the lines right above a statement, as one paragraph. Empty if there are none. */
export function commentAbove({ program, statement }: Declaration): string {
  const { tree } = program;
  const { text } = tree;
  const previous = finish(program.listing()).statements[statement.index - 1];
  const from = previous ? previous.start + previous.length : 0;
  const span = { start: Math.max(from, statement.start - MAX_COMMENT_LENGTH), end: statement.start };
  const lineOf = (offset: number): number => text.positionAt(offset).line;
  const lines: string[] = [];
  let below = lineOf(statement.start);
  for (const comment of commentsIn(finish(tree.chunks()), span, tree).reverse()) {
    const { start, end } = comment.span;
    if (end > statement.start) continue;
    if (start < span.start || lineOf(end) < below - 1 || (previous && lineOf(start) === lineOf(from))) break;
    lines.unshift(comment.text.replace(/^[ \t]*[*/]+/gm, ""));
    below = lineOf(start);
  }
  return lines.join(" ").replace(/\s+/g, " ").trim();
}
