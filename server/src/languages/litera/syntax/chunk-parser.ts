// Parses one chunk into nodes.
import { grouped } from "../../../core/budget";
import { finish } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { SourceText } from "../../../text/source-text";
import { absorb, MAX_ABSORBED, TooLong } from "./absorb";
import { diagnostic, invalid, noSuchSyntax, tooDeep } from "./diagnostics";
import { nodesOf, TooDeep } from "./from-tree";
import { readJson } from "./json-reader";
import { hasUnicodeLineBreaks, holdsOneValue, type Mode } from "./mode";
import { move, type Node, type Parsed, type RankedDiagnostic } from "./nodes";
import { MAX_TOKENS } from "./open-container";
import { type ChunkOutline, CLOSERS, type Container, type Opener, type TokenError } from "./outline";
import { recover } from "./recovery";
import { type Fill, type List, restore } from "./restore";
import { scan } from "./scanner";
import { type PlacedChunk, skeletonOf, wrapped } from "./skeleton";

const ONLY_IN_BRACKETS: ReadonlySet<Node["kind"]> = new Set(["entry", "spread", "guarded", "comprehension"]);

/**
 * A chunk that has an error is cut into flat entries, until the error lies in a few tokens that can be explained. So
 * tree-sitter's own recovery, whose outcome depends on the text around, is never relied on.
 */
export class ChunkParser {
  constructor(
    private readonly grammar: Grammar,
    private readonly mode: Mode,
  ) {}

  /** With `shortCut`, strict JSON is read without the grammar. */
  parse(placed: PlacedChunk, shortCut: boolean, fill: Fill): Parsed {
    const { text } = placed;
    const lists: List[] = [];
    const parseAlone = (chunk: PlacedChunk): Parsed =>
      withinLimits(chunk, () => this.#parse(chunk, shortCut, fill, lists));
    const parsed = parseAlone(placed);
    if (lists.length === 0) return parsed;
    return withinLimits(placed, () => absorb(parsed, lists, text, fill, (chunk) => parseAlone({ ...chunk, text })));
  }

  #parse(placed: PlacedChunk, shortCut: boolean, fill: Fill, lists: List[]): Parsed {
    const { outline, text, start, opener } = placed;
    if (outline.error?.kind === "too-deep") return refused(placed, tooDeep);
    if (!outline.containers) {
      const source = text.slice(start, start + outline.length);
      return (
        this.#read(source, start, opener, shortCut, this.mode !== "jsonl" || !!opener) ?? this.#split(placed, shortCut)
      );
    }
    const skeleton = skeletonOf(placed);
    const read = outline.error
      ? undefined
      : this.#read(skeleton.text, 0, opener, shortCut || outline.dense, !outline.dense);
    if (!read && outline.dense) return refused(placed, tooDense);
    const attempt = (part: string, base: number, bracket: Opener | undefined): readonly Node[] | undefined =>
      this.#read(part, base, bracket, shortCut, true)?.nodes;
    const parsed =
      read ??
      recover(
        skeleton.text,
        errorInSkeleton(outline),
        { mode: this.mode, opener, atEnd: start + outline.length === text.length },
        attempt,
      );
    restore(parsed.nodes, skeleton, fill, lists);
    return parsed;
  }

  /** Tries the JSON reader, then the grammar, each only if its flag is set. Undefined if the text is not valid. */
  #read(text: string, base: number, opener: Opener | undefined, json: boolean, grammar: boolean): Parsed | undefined {
    // Where a file holds one value, it is parsed as the entries of a bracket, of which there must be only one.
    const several = (parsed: Parsed): boolean =>
      !opener &&
      holdsOneValue(this.mode) &&
      (parsed.nodes.length > 1 || parsed.nodes[0]?.kind === "marker" || parsed.trailingComma !== undefined);
    const spansLines = ({ start, end }: Node): boolean => /[\n\r]/.test(text.slice(start - base, end - base));

    const quick = json ? readJson(text, base, opener) : undefined;
    if (quick) return several(quick) || (this.mode === "jsonl" && quick.nodes.some(spansLines)) ? undefined : quick;
    if (!grammar) return undefined;

    const whole = wrapped(text, opener, this.mode);
    const parsable = hasUnicodeLineBreaks(this.mode) ? whole.text : whole.text.replace(/[\u2028\u2029]/g, " ");
    const nodes = this.grammar.readValid(parsable, (root) => nodesOf(root, whole.text, base - whole.lead));
    if (!nodes || whole.lead === 0) return nodes && { nodes };
    const [group] = nodes;
    if (nodes.length !== 1 || group?.kind !== "group") return undefined;
    // The distance to the comma must not count the line break and closer that `wrapped` added.
    const parsed = {
      nodes: opener ? group.items : group.items.map((item) => this.#asRoot(item)),
      trailingComma: group.trailingComma && group.trailingComma - 2,
    };
    return several(parsed) ? undefined : parsed;
  }

  /** Every reader of nodes takes it that what only a bracket can hold stands in one. */
  #asRoot(node: Node): Node {
    return ONLY_IN_BRACKETS.has(node.kind) ? invalid(node, noSuchSyntax(node, this.mode), [node]) : node;
  }

  /** Parses each entry of a chunk alone, and each bracket in it alone. */
  #split({ outline, text, start, opener }: PlacedChunk, shortCut: boolean): Parsed {
    const source = text.slice(start, start + outline.length);
    const alone = new SourceText(opener ? `${opener}${source}\n${CLOSERS[opener]}` : source);
    const root = finish(scan(alone, opener && this.mode === "jsonl" ? "json" : this.mode, 0));

    const contents = (container: Container, at: number, end: number): Parsed => {
      const nodes: Node[] = [];
      let trailingComma: number | undefined;
      container.chunks.forEach((inner, index) => {
        const innerStart = at + (container.starts[index] as number);
        const flat = { ...inner, containers: inner.containers ?? [] };
        const parsed = this.parse(
          { outline: flat, text: alone, start: innerStart, opener: container.opener },
          shortCut,
          fill,
        );
        for (const node of parsed.nodes) nodes.push(node);
        if (parsed.nodes.length === 0) return;
        trailingComma = parsed.trailingComma && end - (innerStart + inner.length - parsed.trailingComma);
      });
      return { nodes, trailingComma };
    };
    const fill: Fill = (container, at) => {
      const { nodes, trailingComma } = contents(container, at, at + container.length);
      return { items: nodes, trailingComma };
    };

    const lead = opener ? 1 : 0;
    const container = opener ? root.chunks[0]?.containers?.[0] : root;
    const parsed = container ? contents(container, 0, lead + source.length) : { nodes: [] };
    move(parsed.nodes, start - lead);
    return parsed;
  }
}

function errorInSkeleton({ error, containers = [] }: ChunkOutline): TokenError | undefined {
  const before = containers.filter(({ offset }) => error && offset < error.offset);
  return error && { ...error, offset: before.reduce((offset, { length }) => offset - (length - 2), error.offset) };
}

function tooDense(start: number): RankedDiagnostic {
  const message = `this is longer than the limit of ${grouped(MAX_TOKENS)} tokens between two commas`;
  return diagnostic("limit", { start, end: start + 1 }, message);
}

function tooLong(start: number): RankedDiagnostic {
  const what = "the parameters, `let` bindings or imported names here";
  const message = `${what} are longer than the limit of ${grouped(MAX_ABSORBED)} characters`;
  return diagnostic("limit", { start, end: start + 1 }, message);
}

function refused({ outline, text, start }: PlacedChunk, found: (start: number) => RankedDiagnostic): Parsed {
  const lead = text.slice(start, start + outline.length).search(/\S/);
  const span = { start: start + Math.max(0, lead), end: start + outline.length };
  return { nodes: [invalid(span, found(span.start), [])] };
}

function withinLimits(placed: PlacedChunk, parse: () => Parsed): Parsed {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TooDeep) return refused(placed, tooDeep);
    if (error instanceof TooLong) return refused(placed, tooLong);
    throw error;
  }
}
