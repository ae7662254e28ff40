import type { BracketFlaw, Opener, Piece, Resume, Section, TokenFlaw } from "./outline";

/** More tokens than this in one entry, its long brackets aside, and it is not given to the parser. */
export const MAX_TOKENS = 250_000;

/** A section while the scanner is inside it: its pieces so far, the run being gathered, and the current entry. */
export class OpenSection {
  readonly pieces: Piece[] = [];
  readonly starts: number[] = [];

  runStart: number;
  runIndent: number;
  /** Since the run began, and in the whole section. */
  runLeastIndent = Infinity;
  runDepth = 0;
  leastIndent = Infinity;
  depth = 0;
  tokens = 0;

  entryStart = 0;
  entryIndent = 0;
  entryTokens = 0;
  /** The entry's brackets. One that is short and sound has no pieces yet: it may stay inside the entry's piece. */
  brackets: Section[] = [];
  /** The entry must be a flat piece by itself. */
  alone = false;
  flaw: TokenFlaw | undefined;
  /** A `for` was met, so the commas that follow belong to a comprehension. */
  comprehension = false;
  /** The entry's last bracket was never closed, and took the entry's comma with it. */
  lostComma = false;

  constructor(
    readonly opener: Opener | undefined,
    readonly start: number,
    /** Of the line that it opens on. */
    readonly indent: number,
    /** An earlier attempt showed that its closer is missing. */
    readonly unclosed: boolean,
  ) {
    this.runStart = opener ? start + 1 : start;
    this.runIndent = indent;
    this.beginEntry(this.runStart, indent);
  }

  beginEntry(start: number, indent: number): void {
    this.entryStart = start;
    this.entryIndent = indent;
    this.tokens += this.entryTokens;
    this.entryTokens = 0;
    if (this.brackets.length > 0) this.brackets = [];
    this.alone = this.lostComma = false;
    this.flaw = undefined;
  }

  /** Takes note of lines and nesting inside the section. */
  reach(leastIndent: number, depth: number): void {
    if (leastIndent < this.runLeastIndent) this.runLeastIndent = leastIndent;
    if (leastIndent < this.leastIndent) this.leastIndent = leastIndent;
    if (depth > this.runDepth) this.runDepth = depth;
    if (depth > this.depth) this.depth = depth;
  }

  spoil(kind: TokenFlaw["kind"], start: number, end: number): void {
    this.flaw ??= { kind, offset: start - this.entryStart, length: end - start };
    this.alone = true;
  }

  /** Ends the run at `end`. If `flat`, the run is the current entry and nothing else. */
  cut(end: number, flat: boolean, resume: Resume | undefined): void {
    const dense = flat && this.entryTokens > MAX_TOKENS;
    const sections = flat ? this.brackets.map((bracket) => placed(bracket, this.entryStart)) : undefined;
    this.add({ length: end - this.runStart, sections, flaw: flat ? this.flaw : undefined, dense, resume });
  }

  add(piece: Piece): void {
    this.pieces.push(piece);
    this.starts.push(this.runStart - this.start);
    this.runStart += piece.length;
  }

  beginRun(indent: number): void {
    this.runIndent = indent;
    this.runLeastIndent = Infinity;
    this.runDepth = 0;
  }

  /** Its offset is absolute until the piece that holds it is cut. */
  close(end: number, flaw?: BracketFlaw): Section {
    const { opener, start, pieces, starts } = this;
    return { opener, offset: start, length: end - start, pieces, starts, flaw };
  }
}

function placed(section: Section, pieceStart: number): Section {
  const offset = section.offset - pieceStart;
  if (section.pieces.length > 0 || section.flaw) return { ...section, offset };
  const contents = {
    length: section.length - 2,
    sections: undefined,
    flaw: undefined,
    dense: false,
    resume: undefined,
  };
  return { ...section, offset, pieces: [contents], starts: [1] };
}
