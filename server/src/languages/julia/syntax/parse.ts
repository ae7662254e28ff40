// The parser's entry point: turns a file into a tree, pausing between statements. Any text gives a tree.
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { MAX_TOKENS, type ParseError, TOO_DENSE } from "./errors";
import type { Token } from "./lexer";
import { Node } from "./node";
import { Parser } from "./parser";
import { recovering } from "./recovery";
import { type EarlierParse, type Intact, Reuse } from "./reuse";
import { blockOf, closed, declaration, hasStatement } from "./statements";
import { isModuleKeyword } from "./words";

export interface Tree extends EarlierParse {
  /** A block of the file's statements. */
  readonly root: Node;
  readonly errors: readonly ParseError[];
  /** The `error` nodes that stand for code past a limit, and not for a mistake. */
  readonly pastLimit: ReadonlySet<Node>;
}

const UNITS_BETWEEN_PAUSES = 50_000;
/** A package is one long module, so parsing pauses inside modules too, to this depth. */
const MAX_PAUSING_MODULES = 20;

/** The statements that a parse may take from an earlier one, and those that it leaves for the next. */
interface Handover {
  readonly reuse: Reuse | undefined;
  readonly intact: Intact[];
}

/** The `earlier` tree of the same document gives up its nodes to this one, and cannot be read any more. */
export function* parse(text: string, isLegacy = false, earlier?: EarlierParse): Work<Tree> {
  const parser = new Parser(text, isLegacy);
  // The tokens of a statement that is taken over are not counted.
  const reuse = earlier && text.length < MAX_TOKENS ? new Reuse(earlier, text) : undefined;
  const intact: Intact[] = [];
  let steps: Node[];
  try {
    steps = yield* statements(parser, { reuse, intact }, undefined, 0);
  } catch (thrown) {
    if (thrown !== TOO_DENSE) throw thrown;
    const unread = new Node("error", 0, 1, undefined, TOO_DENSE.message);
    steps = [unread];
    intact.length = 0;
    parser.pastLimit.add(unread);
    parser.errors.splice(0, Infinity, TOO_DENSE);
  }
  return {
    text,
    root: new Node("block", 0, text.length, steps),
    errors: parser.errors,
    pastLimit: parser.pastLimit,
    intact,
    comments: sortedOnce(parser.lexer.comments, reuse?.comments ?? []),
  };
}

/** It is made here, and not in `parse`, so that it holds neither the parser nor the earlier tree. */
function sortedOnce(ends: Map<number, number>, taken: readonly Span[]): () => readonly Span[] {
  let comments: Span[] | undefined;
  for (const { start, end } of taken) ends.set(start, end);
  return () => (comments ??= Array.from(ends, ([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start));
}

function* statements(parser: Parser, handover: Handover, module: Token | undefined, depth: number): Work<Node[]> {
  const steps: Node[] = [];
  let paused = parser.end;
  while (hasStatement(parser, module)) {
    const keyword = parser.token;
    if (isModuleKeyword(keyword.text) && parser.following(keyword).kind === "name" && depth < MAX_PAUSING_MODULES) {
      const name = parser.name(parser.following(keyword));
      const body = blockOf(parser, yield* statements(parser, handover, keyword, depth + 1));
      steps.push(closed(parser, keyword, "module", [name, body], keyword.text));
    } else steps.push(reusedOrRead(parser, handover, module));
    if (parser.end - paused > UNITS_BETWEEN_PAUSES) {
      paused = parser.end;
      yield;
    }
  }
  return steps;
}

function reusedOrRead(parser: Parser, { reuse, intact }: Handover, module: Token | undefined): Node {
  const { start, spaced } = parser.token;
  // What touches the token before it may be read in another way.
  const standsApart = spaced || start === 0;
  const taken = standsApart ? reuse?.take(start) : undefined;
  if (taken) {
    parser.moveTo(taken.node.end);
    intact.push(taken);
    return taken.node;
  }
  const [errors, rereading] = [parser.errors.length, parser.rereading];
  const node = topStatement(parser, module);
  // A string that documents nothing may have looked far ahead for something to document.
  const isLoneString = node.kind === "string" || (node.kind === "doc" && node.children.length === 1);
  const next = parser.pastNewlines(parser.token);
  const isIntact = parser.errors.length === errors && parser.rereading === rereading && !isLoneString;
  if (isIntact && standsApart && node.start === start && next.kind !== "eof")
    intact.push({ node, start, end: next.end });
  return node;
}

/** A block without its `end` takes in all that follows, so it is read again, going by indentation. */
function topStatement(parser: Parser, module: Token | undefined): Node {
  const { token, end } = parser;
  const known = parser.errors.length;
  parser.unclosed = false;
  const node = recovering(parser, declaration);
  const tookModuleEnd = module !== undefined && parser.pastNewlines(parser.token).kind === "eof";
  if (!(parser.unclosed || tookModuleEnd)) return node;
  parser.rereading -= parser.end - end;
  if (parser.rereading < 0) return node;
  parser.token = token;
  parser.end = end;
  parser.errors.length = known;
  parser.byIndentation = true;
  const again = recovering(parser, declaration);
  parser.byIndentation = false;
  return again;
}
