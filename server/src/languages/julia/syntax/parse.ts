// The parser's entry point: turns a file into a tree, pausing between statements. Any text gives a tree.
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { type ParseError, TOO_DENSE } from "./errors";
import type { Token } from "./lexer";
import { Node } from "./node";
import { Parser } from "./parser";
import { recovering } from "./recovery";
import { blockOf, closed, declaration, hasStatement } from "./statements";
import { isModuleKeyword } from "./words";

export interface Tree {
  readonly text: string;
  /** A block of the file's statements. */
  readonly root: Node;
  readonly errors: readonly ParseError[];
  /** The `error` nodes that stand for code past a limit, and not for a mistake. */
  readonly pastLimit: ReadonlySet<Node>;
  readonly comments: () => readonly Span[];
}

const UNITS_BETWEEN_PAUSES = 50_000;
/** A package is one long module, so parsing pauses inside modules too, to this depth. */
const MAX_PAUSING_MODULES = 20;

export function* parse(text: string, isLegacy = false): Work<Tree> {
  const parser = new Parser(text, isLegacy);
  let steps: Node[];
  try {
    steps = yield* statements(parser, undefined, 0);
  } catch (thrown) {
    if (thrown !== TOO_DENSE) throw thrown;
    const unread = new Node("error", 0, 1, undefined, TOO_DENSE.message);
    steps = [unread];
    parser.pastLimit.add(unread);
    parser.errors.splice(0, Infinity, TOO_DENSE);
  }
  let comments: Span[] | undefined;
  return {
    text,
    root: new Node("block", 0, text.length, steps),
    errors: parser.errors,
    pastLimit: parser.pastLimit,
    comments: () =>
      (comments ??= Array.from(parser.lexer.comments, ([start, end]) => ({ start, end })).sort(
        (a, b) => a.start - b.start,
      )),
  };
}

function* statements(parser: Parser, module: Token | undefined, depth: number): Work<Node[]> {
  const steps: Node[] = [];
  let paused = parser.end;
  while (hasStatement(parser, module)) {
    const keyword = parser.token;
    if (isModuleKeyword(keyword.text) && parser.following(keyword).kind === "name" && depth < MAX_PAUSING_MODULES) {
      const name = parser.name(parser.following(keyword));
      const body = blockOf(parser, yield* statements(parser, keyword, depth + 1));
      steps.push(closed(parser, keyword, "module", [name, body], keyword.text));
    } else steps.push(topStatement(parser, module));
    if (parser.end - paused > UNITS_BETWEEN_PAUSES) {
      paused = parser.end;
      yield;
    }
  }
  return steps;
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
