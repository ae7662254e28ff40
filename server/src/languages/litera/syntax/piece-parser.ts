import { grouped } from "../../../core/budget";
import { lastStartingBy } from "../../../core/span";
import { finish } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { SourceText } from "../../../text/source-text";
import { holdsOneValue, type Mode } from "./mode";
import { nodesOf, TooDeep } from "./from-tree";
import { readJson } from "./json-reader";
import { childrenOf, type GroupNode, type Node, type Parsed, type Problem, walk } from "./nodes";
import { MAX_TOKENS } from "./open-section";
import { CLOSERS, type Opener, type Piece, type Section, type TokenFlaw } from "./outline";
import { moved, problem, tooDeep } from "./problems";
import { invalid, salvage } from "./salvage";
import { scan } from "./scanner";

/** A piece and where it stands. */
export interface Placed {
  readonly piece: Piece;
  readonly text: SourceText;
  readonly start: number;
  readonly opener: Opener | undefined;
}

/** A piece's text with the contents of its sections left out, and the way back to the document's offsets. */
export interface Shell {
  readonly text: string;
  readonly place: (offset: number) => number;
  /** The sections, by the offsets of their openers in `text`. */
  readonly sections: ReadonlyMap<number, Section>;
}

export function shellOf({ piece, text, start }: Placed): Shell {
  const sections = new Map<number, Section>();
  // From each of `ends` on, an offset in the shell is that of `shifts` short of the document's.
  const ends = [0];
  const shifts = [start];
  let shell = "";
  let at = start;
  for (const section of piece.sections ?? []) {
    const opener = section.opener as Opener;
    shell += text.slice(at, start + section.offset);
    sections.set(shell.length, section);
    shell += opener + CLOSERS[opener];
    at = start + section.offset + section.length;
    ends.push(shell.length);
    shifts.push(at - shell.length);
  }
  const shiftAt = (offset: number): number =>
    shifts[
      Math.max(
        0,
        lastStartingBy(ends.length, (index) => ends[index] as number, offset),
      )
    ] as number;
  return { text: shell + text.slice(at, start + piece.length), sections, place: (offset) => offset + shiftAt(offset) };
}

/** A text as the grammar is given it. Entries go between brackets; the line break ends a last comment. */
export function wrapped(text: string, opener: Opener | undefined, mode: Mode): { text: string; lead: number } {
  const bracket = opener ?? (holdsOneValue(mode) ? "[" : undefined);
  return bracket ? { text: `${bracket}${text}\n${CLOSERS[bracket]}`, lead: 1 } : { text, lead: 0 };
}

/** Gives the contents of a section that stands at `start`. */
type Fill = (section: Section, start: number) => Pick<GroupNode, "items" | "trailingComma">;

/**
 * Parses pieces. One that has an error is cut into flat entries, until the error lies in a few tokens that can be
 * explained. So the parser's own recovery, whose outcome depends on the text around, is never relied on.
 */
export class PieceParser {
  constructor(
    private readonly grammar: Grammar,
    private readonly mode: Mode,
  ) {}

  /** With `shortCut`, strict JSON is read without the grammar. */
  parse(placed: Placed, shortCut: boolean, fill: Fill): Parsed {
    const { piece, text, start, opener } = placed;
    const refused = (found: (start: number) => Problem): Parsed => {
      const lead = text.slice(start, start + piece.length).search(/\S/);
      const span = { start: start + Math.max(0, lead), end: start + piece.length };
      return { nodes: [invalid(span, found(span.start), [])] };
    };
    if (piece.flaw?.kind === "too-deep") return refused(tooDeep);

    try {
      if (!piece.sections) {
        const source = text.slice(start, start + piece.length);
        return (
          this.#read(source, start, opener, shortCut, this.mode !== "jsonl" || !!opener) ??
          this.#split(placed, shortCut)
        );
      }
      const shell = shellOf(placed);
      const read = piece.flaw ? undefined : this.#read(shell.text, 0, opener, shortCut || piece.dense, !piece.dense);
      if (!read && piece.dense) return refused(tooDense);
      const attempt = (part: string, base: number, bracket: Opener | undefined): readonly Node[] | undefined =>
        this.#read(part, base, bracket, shortCut, true)?.nodes;
      const parsed =
        read ??
        salvage(
          shell.text,
          flawInShell(piece),
          { mode: this.mode, opener, atEnd: start + piece.length === text.length },
          attempt,
        );
      restore(parsed.nodes, shell, fill);
      return parsed;
    } catch (error) {
      if (error instanceof TooDeep) return refused(tooDeep);
      throw error;
    }
  }

  #read(text: string, base: number, opener: Opener | undefined, json: boolean, grammar: boolean): Parsed | undefined {
    const several = (parsed: Parsed): boolean =>
      !opener &&
      holdsOneValue(this.mode) &&
      (parsed.nodes.length > 1 || parsed.nodes[0]?.kind === "marker" || parsed.trailingComma !== undefined);
    const spansLines = ({ start, end }: Node): boolean => /[\n\r]/.test(text.slice(start - base, end - base));

    const quick = json ? readJson(text, base, opener) : undefined;
    if (quick) return several(quick) || (this.mode === "jsonl" && quick.nodes.some(spansLines)) ? undefined : quick;
    if (!grammar) return undefined;

    const whole = wrapped(text, opener, this.mode);
    const nodes = this.grammar.readValid(whole.text, (root) => nodesOf(root, whole.text, base - whole.lead));
    if (!nodes || whole.lead === 0) return nodes && { nodes };
    const [group] = nodes;
    if (nodes.length !== 1 || group?.kind !== "group") return undefined;
    const parsed = { nodes: group.items, trailingComma: group.trailingComma && group.trailingComma - 2 };
    return several(parsed) ? undefined : parsed;
  }

  /** Parses each entry of a piece alone, and each bracket in it alone. */
  #split({ piece, text, start, opener }: Placed, shortCut: boolean): Parsed {
    const source = text.slice(start, start + piece.length);
    const alone = new SourceText(opener ? `${opener}${source}\n${CLOSERS[opener]}` : source);
    const outline = finish(scan(alone, opener && this.mode === "jsonl" ? "json" : this.mode, 0));

    const contents = (section: Section, at: number, end: number): Parsed => {
      const nodes: Node[] = [];
      let trailingComma: number | undefined;
      section.pieces.forEach((inner, index) => {
        const innerStart = at + (section.starts[index] as number);
        const flat = { ...inner, sections: inner.sections ?? [] };
        const parsed = this.parse(
          { piece: flat, text: alone, start: innerStart, opener: section.opener },
          shortCut,
          fill,
        );
        for (const node of parsed.nodes) nodes.push(node);
        if (parsed.nodes.length === 0) return;
        trailingComma = parsed.trailingComma && end - (innerStart + inner.length - parsed.trailingComma);
      });
      return { nodes, trailingComma };
    };
    const fill: Fill = (section, at) => {
      const { nodes, trailingComma } = contents(section, at, at + section.length);
      return { items: nodes, trailingComma };
    };

    const lead = opener ? 1 : 0;
    const section = opener ? outline.pieces[0]?.sections?.[0] : outline;
    const parsed = section ? contents(section, 0, lead + source.length) : { nodes: [] };
    move(parsed.nodes, start - lead);
    return parsed;
  }
}

function flawInShell({ flaw, sections = [] }: Piece): TokenFlaw | undefined {
  const before = sections.filter(({ offset }) => flaw && offset < flaw.offset);
  return flaw && { ...flaw, offset: before.reduce((offset, { length }) => offset - (length - 2), flaw.offset) };
}

function tooDense(start: number): Problem {
  const message = `this is longer than the limit of ${grouped(MAX_TOKENS)} tokens between two commas`;
  return problem("limit", { start, end: start + 1 }, message);
}

export function move(nodes: readonly Node[], by: number): void {
  walk(nodes, (node) => {
    node.start += by;
    node.end += by;
    return childrenOf(node);
  });
}

/** Puts a shell's nodes at the document's offsets, and gives its brackets their contents back. */
function restore(nodes: readonly Node[], { place, sections }: Shell, fill: Fill): void {
  walk(nodes, (node) => {
    const children = childrenOf(node);
    const section = node.kind === "group" ? sections.get(node.start) : undefined;
    if (node.kind === "invalid" && node.problem) {
      const found = moved(node.problem, node.start, place);
      Object.assign(node, { problem: moved(found, -place(node.start)) });
    }
    node.start = place(node.start);
    node.end = place(node.end);
    if (section) {
      const { items, trailingComma } = fill(section, node.start);
      const suffix = node.end - node.start - section.length;
      Object.assign(node, { items, trailingComma: trailingComma && trailingComma + suffix, flaw: section.flaw });
    }
    return children;
  });
}
