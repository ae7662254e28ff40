import { Node } from "./node";
import { type Parser, Problem, TOO_DENSE, tooDeep } from "./parser";

const LONGEST_LOOK_BACK = 400;
const LINE = /(?:\r\n?|\n)([ \t]*)(?=(end\b|[)\]}]|else\b|elseif\b|catch\b|finally\b|[#\r\n]|"""\s*$)?)/gm;

/** The indentation of the line that holds `offset`. */
export function indentationAt({ text }: Parser, offset: number): number {
  const before = text.slice(Math.max(0, offset - LONGEST_LOOK_BACK), offset);
  const line = before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
  return line.length - line.trimStart().length;
}

/** The end of the line before the next statement: one that is indented no further, and closes nothing. */
function statementEnd({ text }: Parser, from: number, indentation: number): number {
  LINE.lastIndex = from;
  for (let line = LINE.exec(text); line; line = LINE.exec(text)) {
    const [, spaces = "", first] = line;
    if (first && /^[#\r\n]/.test(first)) continue;
    if (spaces.length < indentation || (spaces.length === indentation && !first)) return line.index;
  }
  return text.length;
}

/** Reads a statement. If it is broken, it becomes an `error` node, and reading goes on with the next. */
export function recovering(p: Parser, read: (p: Parser) => Node): Node {
  const { token, mode, depth } = p;
  const known = p.problems.length;
  try {
    return read(p);
  } catch (thrown) {
    const problem = thrown instanceof RangeError ? tooDeep(token) : thrown;
    if (!(problem instanceof Problem) || problem === TOO_DENSE || (problem.kind === "limit" && depth > 0)) throw thrown;
    // Text is read again only from the start of the statement, where a bracket or quote may have been left open.
    const reached = Math.max(
      p.token.start,
      problem.span.start,
      /never closed/.test(problem.message) ? p.text.length : 0,
    );
    p.rereading -= reached - token.start;
    const from = p.rereading > 0 && problem.kind !== "limit" ? token.start : reached;
    const limit = problem.kind === "limit";
    let end = limit ? afterDeepCode(p, token.start) : statementEnd(p, from, indentationAt(p, token.start));
    while (end > token.end && /\s/.test(p.text.charAt(end - 1))) end--;
    p.mode = mode;
    p.depth = depth;
    p.pending = undefined;
    p.problems.length = known;
    p.problems.push(problem.span.start <= end ? problem : leftOpen(problem, token.start, end));
    p.moveTo(Math.max(end, token.start + 1));
    return new Node("error", token.start, p.end, undefined, (p.problems.at(-1) as Problem).message);
  }
}

/** The mistake showed only on a later line, so what needs mending is the end of this statement. */
const leftOpen = ({ kind }: Problem, start: number, end: number): Problem =>
  new Problem("this is not complete: a bracket or quote is left open, or a value is missing", { start, end }, kind);

/** The end of the line on which the brackets that open from `start` on are closed again. */
function afterDeepCode(p: Parser, start: number): number {
  const { text } = p;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (depth <= 0 && at >= p.token.start && (character === "\n" || character === "\r")) return at;
  }
  return text.length;
}
