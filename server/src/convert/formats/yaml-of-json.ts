// Writes valid JSON as YAML, from text to text and a piece at a time. Property tests hold this equal to yaml.ts.
import type { Scalar } from "../../contract/term";
import { afterSpace } from "../../text/json-space";
import { blockLines, fitsBlock, INDENT, KeyTexts, yamlScalar } from "./yaml";

const PIECE_LENGTH = 65_536;
const BACKSLASH = 92;
const WORD = /[^\s,\]}]+/y;

/** With `splitsItems`, `source` is an array that has items, and each becomes a document. */
export function* yamlOfJson(source: string, splitsItems = false): Generator<string> {
  const writer = new Writer(source, splitsItems);
  while (!writer.isDone) {
    const [piece, block] = writer.next();
    yield piece;
    if (block) yield* block;
  }
}

class Writer {
  isDone = false;
  #at: number;
  /** For each bracket that is open, whether it is an object. */
  readonly #open: boolean[] = [];
  readonly #keys = new KeyTexts();
  #piece = "";

  constructor(
    private readonly source: string,
    splitsItems: boolean,
  ) {
    this.#at = afterSpace(source, splitsItems ? source.indexOf("[") + 1 : 0);
    if (splitsItems) this.#piece = "---\n";
  }

  /** Some text, and then perhaps the lines of a block. Those are made one by one, as each is indented anew. */
  next(): [piece: string, block: Iterable<string> | undefined] {
    let [piece, block]: [string, Iterable<string>?] = [""];
    while (!this.isDone && !block && piece.length < PIECE_LENGTH) {
      while (this.#hasEntries()) {
        this.#open.push(this.source[this.#at] === "{");
        this.#skip();
        this.#startEntry();
      }
      block = this.#leaf();
      piece += this.#piece;
      this.#piece = "";
      this.#afterValue();
    }
    return [piece, block];
  }

  /** Passes one unit, and the white space after it. */
  #skip(): void {
    this.#at = afterSpace(this.source, this.#at + 1);
  }

  #margin(outwards = 0): string {
    return INDENT.repeat(this.#open.length - outwards);
  }

  #hasEntries(): boolean {
    const opener = this.source[this.#at];
    if (opener !== "[" && opener !== "{") return false;
    return this.source[afterSpace(this.source, this.#at + 1)] !== (opener === "[" ? "]" : "}");
  }

  #startEntry(): void {
    if (!this.#open.at(-1)) return void (this.#piece += "- ");
    const name = this.#string();
    this.#skip();
    this.#piece += this.#keys.of(name, this.#margin(1)) + (this.#hasEntries() ? `\n${this.#margin()}` : " ");
  }

  /** A scalar, or a bracket that is empty. */
  #leaf(): Iterable<string> | undefined {
    const first = this.source[this.#at];
    if (first === "[" || first === "{") {
      this.#piece += first === "[" ? "[]\n" : "{}\n";
      this.#skip();
      this.#skip();
      return undefined;
    }
    const scalar: Scalar = first === '"' ? { kind: "string", value: this.#string() } : this.#word();
    if (scalar.kind === "string" && fitsBlock(scalar.value)) return blockLines(scalar.value, this.#margin());
    this.#piece += `${yamlScalar(scalar)}\n`;
    return undefined;
  }

  #string(): string {
    const { source } = this;
    const start = this.#at;
    let end = start + 1;
    let hasEscape = false;
    for (; source[end] !== '"'; end++) {
      if (source.charCodeAt(end) !== BACKSLASH) continue;
      hasEscape = true;
      end++;
    }
    this.#at = afterSpace(source, end + 1);
    return hasEscape ? (JSON.parse(source.slice(start, end + 1)) as string) : source.slice(start + 1, end);
  }

  #word(): Scalar {
    WORD.lastIndex = this.#at;
    const spelling = WORD.exec(this.source)?.[0] ?? "";
    this.#at = afterSpace(this.source, WORD.lastIndex);
    if (spelling === "null") return { kind: "null" };
    if (spelling === "true" || spelling === "false") return { kind: "boolean", value: spelling === "true" };
    return /[.e]/i.test(spelling)
      ? { kind: "float", value: Number(spelling), spelling }
      : { kind: "integer", value: BigInt(spelling) };
  }

  /** Passes the closers after a value, and starts the next entry or document. */
  #afterValue(): void {
    for (; this.#open.length > 0 && this.source[this.#at] !== ","; this.#skip()) this.#open.pop();
    this.isDone = this.source[this.#at] !== ",";
    if (this.isDone) return;
    this.#skip();
    this.#piece += this.#open.length > 0 ? this.#margin(1) : "---\n";
    if (this.#open.length > 0) this.#startEntry();
  }
}
