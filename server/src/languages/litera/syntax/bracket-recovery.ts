// The scanner's recovery from brackets that do not balance.

/** Each new attempt may scan the rest of the file again. */
const MAX_ATTEMPTS = 16;

/**
 * Decides which bracket is wrong when they do not balance. Counting alone would pick the outermost one, far from the
 * mistake; a closer that does not line up with its opener shows where things first went wrong.
 */
export class BracketRecovery {
  /** The openers to end by indentation, and the closers to pass over, on the next attempt. */
  readonly #unclosed = new Set<number>();
  readonly #stray = new Set<number>();
  #suspects: number[] = [];
  #attempts = 0;

  /** In the current statement: the first opener whose closer stands too far out, and the first closer too far in. */
  outdented = -1;
  indented = -1;
  /** Where the latest of each kind was met. */
  lastOutdented = -1;
  lastIndented = -1;

  /**
   * With `perStatement`, each statement gets attempts of its own. That suits JSON Lines, where one costs only a line.
   */
  constructor(private readonly perStatement: boolean) {}

  beginStatement(): void {
    this.outdented = this.indented = -1;
    if (!this.perStatement || this.#attempts === 0) return;
    this.#attempts = 0;
    this.#unclosed.clear();
    this.#stray.clear();
    this.#suspects = [];
  }

  isUnclosed(opener: number): boolean {
    return this.#attempts > 0 && this.#unclosed.has(opener);
  }

  isStray(closer: number): boolean {
    return this.#attempts > 0 && this.#stray.has(closer);
  }

  /** Whether a bracket that is treated as unclosed or stray lies between two offsets. */
  fallsWithin(start: number, end: number): boolean {
    return this.#suspects.some((offset) => start <= offset && offset < end);
  }

  suspectOpener(opener: number, closer: number): void {
    if (this.outdented < 0) this.outdented = opener;
    this.lastOutdented = closer;
  }

  suspectCloser(closer: number): void {
    if (this.indented < 0) this.indented = closer;
    this.lastIndented = closer;
  }

  /**
   * The text ended inside brackets, of which `others` have a line that is not indented. Picks the openers to treat as
   * unclosed, and answers whether that makes a new attempt worthwhile.
   */
  retryForMissingCloser(others: readonly number[]): boolean {
    return this.#suspect(this.#unclosed, this.outdented >= 0 ? [this.outdented] : others);
  }

  /** A closer was met outside all brackets. Picks one to treat as stray, and answers whether to make a new attempt. */
  retryForExtraCloser(): boolean {
    return this.#suspect(this.#stray, this.indented >= 0 ? [this.indented] : []);
  }

  #suspect(kind: Set<number>, offsets: readonly number[]): boolean {
    const fresh = offsets.filter((offset) => !kind.has(offset));
    if (fresh.length === 0 || this.#attempts >= MAX_ATTEMPTS) return false;
    for (const offset of fresh) kind.add(offset);
    this.#suspects = this.#suspects.concat(fresh);
    this.#attempts++;
    this.outdented = this.indented = -1;
    return true;
  }
}
