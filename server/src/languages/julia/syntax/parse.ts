import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Token } from "./lexer";
import { Node } from "./node";
import { Parser, type Problem, TOO_DENSE } from "./parser";
import { recovering } from "./recovery";
import { blockOf, closed, declaration, hasStatement } from "./statements";

export interface Tree {
  readonly text: string;
  /** A block of the file's statements. */
  readonly root: Node;
  readonly problems: readonly Problem[];
  readonly comments: () => readonly Span[];
}

const UNITS_BETWEEN_PAUSES = 50_000;
const MAX_PAUSING_MODULES = 20;

export function* parse(text: string, isLegacy = false): Work<Tree> {
  const p = new Parser(text, isLegacy);
  let steps: Node[];
  try {
    steps = yield* statements(p, undefined, 0);
  } catch (thrown) {
    if (thrown !== TOO_DENSE) throw thrown;
    steps = [new Node("error", 0, 1, undefined, TOO_DENSE.message)];
    p.problems.splice(0, Infinity, TOO_DENSE);
  }
  let comments: Span[] | undefined;
  return {
    text,
    root: new Node("block", 0, text.length, steps),
    problems: p.problems,
    comments: () =>
      (comments ??= Array.from(p.lexer.comments, ([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start)),
  };
}

function* statements(p: Parser, module: Token | undefined, depth: number): Work<Node[]> {
  const steps: Node[] = [];
  let paused = p.end;
  while (hasStatement(p, module)) {
    const keyword = p.token;
    if (/^(bare)?module$/.test(keyword.text) && p.following(keyword).kind === "name" && depth < MAX_PAUSING_MODULES) {
      const name = p.name(p.following(keyword));
      const body = blockOf(p, yield* statements(p, keyword, depth + 1));
      steps.push(closed(p, keyword, "module", [name, body], keyword.text));
    } else steps.push(topStatement(p, module));
    if (p.end - paused > UNITS_BETWEEN_PAUSES) {
      paused = p.end;
      yield;
    }
  }
  return steps;
}

/** A block without its `end` takes in all that follows, so it is read again, going by indentation. */
function topStatement(p: Parser, module: Token | undefined): Node {
  const { token, end } = p;
  const known = p.problems.length;
  p.unclosed = false;
  const node = recovering(p, declaration);
  const tookModuleEnd = module !== undefined && p.pastNewlines(p.token).kind === "eof";
  if (!(p.unclosed || tookModuleEnd) || (p.rereading -= p.end - end) < 0) return node;
  p.token = token;
  p.end = end;
  p.problems.length = known;
  p.byIndentation = true;
  const again = recovering(p, declaration);
  p.byIndentation = false;
  return again;
}
