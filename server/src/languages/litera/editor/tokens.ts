import type { Node as TreeNode } from "web-tree-sitter";
import type { Token } from "../../../contract/structure";
import { overlaps, shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import type { Program } from "../evaluation/program";
import type { Listing } from "../names/statements";
import { skeletonOf, wrapped } from "../syntax/chunk-parser";
import type { ChunkNode } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import { loopNamesAlong, namesDefinedBy } from "../syntax/patterns";
import { chunksIn } from "../syntax/trivia";
import { TYPES_BY_NAME } from "../values/types";

/** The captures of `highlights.scm` that become tokens. The rest is left to the editor's own grammar. */
const CAPTURES: ReadonlyMap<string, Token["type"]> = new Map([
  ["property", "property"],
  ["string.special.symbol", "enumMember"],
  ["punctuation.special", "macro"],
  ["keyword.directive", "macro"],
  ["type", "type"],
  ["type.builtin", "type"],
  ["function.call", "function"],
  ["variable", "variable"],
  ["variable.parameter", "parameter"],
]);

/** Error recovery is slow on long text, which then goes without tokens. */
const MAX_BROKEN_LENGTH = 8192;

/** A token from its piece's start. What a name is depends on the rest of the document. */
type Captured = Token & { readonly name?: string; role?: Role };

/** What the syntax around a name makes of it. */
type Role = "loop-declaration" | "loop" | "declaration" | "use";

const DECLARATION = ["declaration"] as const;
const READONLY = ["readonly"] as const;
const CONSTANT = ["declaration", "readonly"] as const;
const BUILT_IN = ["defaultLibrary"] as const;

export class Highlighter {
  readonly #byChunk = new WeakMap<ChunkOutline, readonly Captured[]>();

  constructor(private readonly program: Program) {}

  *tokensIn(span: Span): Work<Token[]> {
    const listing = yield* this.program.listing();
    const tokens: Token[] = [];
    for (const chunk of chunksIn(yield* this.program.tree.chunks(), span)) {
      let captured = this.#byChunk.get(chunk.outline);
      if (!captured) {
        this.#byChunk.set(chunk.outline, (captured = this.#capture(chunk)));
        yield;
      }
      for (const own of captured) {
        const token = { span: shifted(own.span, chunk.start), type: own.type };
        if (!overlaps(token.span, span)) continue;
        // Inside a long bracket, a loop's clauses may lie in another piece, and change without this one.
        if (own.name !== undefined && (!own.role || chunk.opener)) own.role = yield* this.#roleOf(own.name, token.span);
        tokens.push(own.name === undefined ? token : named(token, own.name, own.role, listing));
      }
    }
    return tokens.sort((a, b) => a.span.start - b.span.start);
  }

  #capture(chunk: ChunkNode): Captured[] {
    const { grammar, text, mode } = this.program.tree;
    if (chunk.outline.dense || chunk.outline.error?.kind === "too-deep") return [];
    const skeleton = skeletonOf({ ...chunk, text });
    const whole = wrapped(skeleton.text, chunk.opener, mode);
    const read = (root: TreeNode): Captured[] => {
      const latest = new Map<number, { pattern: number; token: Captured }>();
      for (const { name: capture, node, patternIndex: pattern } of grammar.highlights.captures(root)) {
        const type = CAPTURES.get(capture);
        if (!type || pattern < (latest.get(node.startIndex)?.pattern ?? 0) || node.endIndex === node.startIndex)
          continue;
        const start = skeleton.place(node.startIndex - whole.lead) - chunk.start;
        const span = { start, end: start + node.endIndex - node.startIndex };
        const name = node.type === "identifier" ? whole.text.slice(node.startIndex, node.endIndex) : undefined;
        latest.set(node.startIndex, { pattern, token: { span, type, name } });
      }
      return [...latest.values()].map(({ token }) => token);
    };
    return (
      grammar.readValid(whole.text, read) ??
      (whole.text.length <= MAX_BROKEN_LENGTH ? grammar.read(whole.text, read) : [])
    );
  }

  *#roleOf(name: string, span: Span): Work<Role> {
    const path = yield* this.program.tree.pathTo(span);
    const node = path.at(-1);
    const loopName = loopNamesAlong(path).findLast((other) => other.name === name);
    if (loopName) return loopName === node ? "loop-declaration" : "loop";
    return path[0] && namesDefinedBy(path[0]).some((defined) => defined === node) ? "declaration" : "use";
  }
}

function named({ span, type }: Token, name: string, role: Role | undefined, { definers }: Listing): Token {
  if (role === "loop") return { span, type: "variable" };
  if (role === "loop-declaration") return { span, type: "variable", modifiers: DECLARATION };
  const definer = definers.get(name);
  if (role === "declaration" || (definer && definer.start + definer.length <= span.start)) {
    const bound =
      definer?.kind === "input" ? "parameter" : type === "type" && !TYPES_BY_NAME.has(name) ? "type" : "variable";
    return { span, type: bound, modifiers: role === "declaration" ? CONSTANT : READONLY };
  }
  if (TYPES_BY_NAME.has(name)) return { span, type: "type", modifiers: BUILT_IN };
  return BUILTINS.has(name) ? { span, type: "function", modifiers: BUILT_IN } : { span, type };
}
