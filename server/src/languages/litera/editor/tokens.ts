// Semantic tokens: the captures of the grammar's highlight query, with each name coloured by what it means.
import type { Node as TreeNode } from "web-tree-sitter";
import type { Token } from "../../../contract/structure";
import { overlaps, shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { namesDefinedBy } from "../names/declarations";
import { Scope } from "../names/scope";
import { type Listing, type Statement, statementIndexAt } from "../names/statements";
import type { ChunkNode } from "../syntax/nodes";
import { type ChunkOutline, isRefused } from "../syntax/outline";
import { skeletonOf, wrapped } from "../syntax/skeleton";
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
  ["function", "function"],
  ["function.call", "function"],
  ["variable", "variable"],
  ["variable.parameter", "parameter"],
]);

/** Error recovery is slow on long text, which then goes without tokens. */
const MAX_BROKEN_LENGTH = 8192;

/** A token whose span counts from its chunk's start. A name's final type depends on the rest of the document. */
type Captured = Token & { readonly name?: string; role?: Role };

/** What the syntax around a name makes of it. */
type Role = "parameter-declaration" | "parameter" | "local-declaration" | "local" | "declaration" | "use" | "key";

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
        captured = this.#capture(chunk);
        this.#byChunk.set(chunk.outline, captured);
        yield;
      }
      for (const own of captured) {
        const token = { span: shifted(own.span, chunk.start), type: own.type };
        if (!overlaps(token.span, span)) continue;
        // Inside a long bracket, a loop's clauses may lie in another chunk, and change without this one.
        if (own.name !== undefined && (!own.role || chunk.opener)) own.role = yield* this.#roleOf(own.name, token.span);
        tokens.push(own.name === undefined ? token : named(token, own.name, own.role, listing));
      }
    }
    return tokens.sort((a, b) => a.span.start - b.span.start);
  }

  #capture(chunk: ChunkNode): Captured[] {
    const { grammar, text, mode } = this.program.tree;
    if (isRefused(chunk.outline)) return [];
    const skeleton = skeletonOf({ ...chunk, text });
    const whole = wrapped(skeleton.text, chunk.opener, mode);
    const read = (root: TreeNode, { text: source, lead } = whole): Captured[] => {
      // Of two captures of one node, that of the later pattern wins.
      const latest = new Map<number, { pattern: number; token: Captured }>();
      for (const { name: capture, node, patternIndex: pattern } of grammar.highlights.captures(root)) {
        const type = CAPTURES.get(capture);
        if (!type || pattern < (latest.get(node.startIndex)?.pattern ?? 0) || node.endIndex === node.startIndex)
          continue;
        const start = skeleton.place(node.startIndex - lead) - chunk.start;
        const span = { start, end: start + node.endIndex - node.startIndex };
        // To the grammar, a parameter with a default is a key, and so is a name that a `let` binds.
        const mayBeName = node.type === "property" && node.nextSibling?.type === "=";
        const name = node.type === "identifier" || mayBeName ? source.slice(node.startIndex, node.endIndex) : undefined;
        latest.set(node.startIndex, { pattern, token: { span, type, name } });
      }
      return [...latest.values()].map(({ token }) => token);
    };
    // `f as g` parses only in the braces of an import.
    const imported = { text: `import ${whole.text} from ""`, lead: "import ".length + whole.lead };
    return (
      grammar.readValid(whole.text, read) ??
      (chunk.opener === "{" ? grammar.readValid(imported.text, (root) => read(root, imported)) : undefined) ??
      (whole.text.length <= MAX_BROKEN_LENGTH ? grammar.read(whole.text, read) : [])
    );
  }

  *#roleOf(name: string, span: Span): Work<Role> {
    const path = yield* this.program.tree.pathTo(span);
    const node = path.at(-1);
    if (node?.kind === "property") return "key";
    const local = Scope.EMPTY.along(path).localNamed(name);
    if (local?.owner.kind === "function") return local.node === node ? "parameter-declaration" : "parameter";
    if (local) return local.node === node ? "local-declaration" : "local";
    return path[0] && namesDefinedBy(path[0]).some((defined) => defined === node) ? "declaration" : "use";
  }
}

function named({ span, type }: Token, name: string, role: Role | undefined, listing: Listing): Token {
  if (role === "key") return { span, type: "property" };
  if (role === "parameter") return { span, type: "parameter" };
  if (role === "parameter-declaration") return { span, type: "parameter", modifiers: DECLARATION };
  if (role === "local") return { span, type: "variable" };
  if (role === "local-declaration") return { span, type: "variable", modifiers: DECLARATION };
  const typeOfDefined = (definer: Statement | undefined): Token["type"] => {
    if (definer?.kind === "input") return "parameter";
    if (definer?.kind === "function" || (definer?.kind === "import" && type === "function")) return "function";
    return type === "type" && !TYPES_BY_NAME.has(name) ? "type" : "variable";
  };
  if (role === "declaration") return { span, type: typeOfDefined(listing.definers.get(name)), modifiers: CONSTANT };

  const resolution = Scope.ofStatementAt(listing, statementStartAt(listing, span.start)).resolve(name);
  switch (resolution.kind) {
    case "defined":
      return { span, type: typeOfDefined(resolution.definer), modifiers: READONLY };
    case "type":
      return { span, type: "type", modifiers: BUILT_IN };
    case "builtin":
      return { span, type: "function", modifiers: BUILT_IN };
    case "local":
    case "undefined":
      return { span, type };
  }
}

/**
 * Where the scope of a token ends: at its statement's start. An input's default also sees the inputs before it, and in
 * broken text a token may stand between two statements, so for those it ends at the token.
 */
function statementStartAt(listing: Listing, offset: number): number {
  const statement = listing.statements[statementIndexAt(listing, offset)];
  return statement && statement.kind !== "input" && offset < statement.start + statement.length
    ? statement.start
    : offset;
}
