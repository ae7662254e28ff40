// Parses a copy of the text around the cursor with a name typed there, for completion and signature help. What is being
// typed is seldom valid as it stands, but with the name it mostly is.
import type { Datum } from "../../../core/datum";
import { lastStartingBy, type Span } from "../../../core/span";
import { retrying, type Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import { type Evaluation, evaluationOfName } from "../evaluation/evaluation";
import { Program } from "../evaluation/program";
import { StatementEvaluator } from "../evaluation/statement-evaluator";
import { LoweredStatement } from "../lower/lowered-statement";
import { Scope } from "../names/scope";
import { isPastLimit } from "../names/statements";
import { Inspector } from "../semantics/inspector";
import { childrenOf, type ChunkNode, type Node, walk, within } from "../syntax/nodes";
import { CLOSERS } from "../syntax/outline";
import { lastOf, type Path } from "../syntax/paths";
import { SyntaxTree } from "../syntax/tree";
import { commentsIn } from "../syntax/trivia";

/** Typed at the cursor, it completes `config.`, `f(1, )` and `1 + `, and is harmless in a name or string. */
const FILLER = "_";
/** The text that is parsed again is about this long, unless one token is longer. */
const WINDOW = 8192;
const MAX_WINDOW = 200_000;

/** Its nodes count from the start of the copied text. `placed` gives the document's offsets. */
export class Speculation {
  private constructor(
    private readonly document: Program,
    private readonly copy: Program,
    /** To the node that holds the filler. */
    readonly path: Path,
    /** Where the filler stands in the copy. */
    readonly at: number,
    private readonly shift: number,
    /** The scope that the statement has in the document. */
    readonly statementScope: Scope,
  ) {}

  /** Undefined in a comment. `closing` is typed after the filler. */
  static *at(document: Program, offset: number, closing = ""): Work<Speculation | undefined> {
    const { text, mode, grammar } = document.tree;
    const chunks = yield* document.tree.chunks();
    const window = windowOf(chunks, offset);
    if (window.end - window.start > MAX_WINDOW) return undefined;

    const { opener = "" } = window;
    const before = opener + text.slice(window.start, offset);
    const after = text.slice(offset, window.end) + (opener && `\n${CLOSERS[opener]}`);
    const tree = new SyntaxTree(new SourceText(before + FILLER + closing + after), mode, grammar);
    const filler = { start: before.length, end: before.length + 1 };
    const path = yield* tree.pathTo(filler);
    const comments = commentsIn(yield* tree.chunks(), filler, tree);
    if (!path[0] || comments.some(({ span }) => span.start < filler.start && filler.end <= span.end)) return undefined;

    const shift = offset - filler.start;
    const start = opener ? ((yield* document.tree.pathTo(window))[0]?.start ?? offset) : path[0].start + shift;
    const scope = Scope.ofStatementAt(yield* document.listing(), start);
    return new Speculation(document, new Program(tree, document.options), path, filler.start, shift, scope);
  }

  get node(): Node {
    return lastOf(this.path);
  }

  get text(): SourceText {
    return this.copy.tree.text;
  }

  /** The document's span for one of the copy's that holds the filler. */
  placed({ start, end }: Span): Span {
    return { start: start + this.shift, end: end + this.shift - FILLER.length };
  }

  pathTo(span: Span): Work<Path> {
    return this.copy.tree.pathTo(span);
  }

  /** The value at the end of a path of the copy, with the document's bindings. In a loop or function, its first. */
  *valueAt(path: Path): Work<Datum | undefined> {
    const statement = (yield* this.copy.statementsIn({ start: this.at, end: this.at })).at(-1);
    if (!statement || isPastLimit(statement)) return undefined;
    const { copy, statementScope: scope } = this;
    const sources: (Evaluation | undefined)[] = [];
    for (const name of statement.mentions) {
      const definer = scope.definerOf(name);
      sources.push(definer && evaluationOfName(yield* this.document.inWhole(definer), name));
    }
    const lowered = new LoweredStatement(statement, scope, copy.summarizer);
    const inspector = new Inspector(copy, new StatementEvaluator(statement, sources, copy.context), lowered);
    inspector.callers = this.document;
    const { result, turns } = yield* retrying(() => inspector.valueAt(path));
    return turns?.values[0] ?? ("value" in result ? result.value : undefined);
  }
}

/** The text to copy: the outermost chunk at an offset that is short enough. */
function windowOf(statements: readonly ChunkNode[], offset: number): Span & Partial<Pick<ChunkNode, "opener">> {
  const index = lastStartingBy(statements.length, (at) => (statements[at] as ChunkNode).start, offset);
  let chunk = statements[index];
  if (!chunk) return { start: offset, end: offset };
  // A bracket that is still open ends, for now, at its last token, which may be in the chunk before.
  const start = statements[index - 1]?.start ?? chunk.start;
  if (chunk.end - start <= WINDOW) return { start, end: chunk.end };

  const cursor = { start: offset, end: offset };
  while (chunk.end - chunk.start > WINDOW && chunk.outline.containers) {
    const inner: ChunkNode[] = [];
    walk(within(chunk.parse(chunk).nodes, cursor), (node) => {
      if (node.kind === "chunk") inner.push(node);
      return within(childrenOf(node), cursor);
    });
    if (inner.length === 0) break;
    chunk = inner.at(-1) as ChunkNode;
  }
  return chunk;
}
