// A short cut for the chunks of large files. It reads strict JSON some twenty times faster than the grammar does.
import type { Node, Parsed } from "./nodes";
import type { Opener } from "./outline";

const NUMBER = /(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = new Map(
  [true, false, null].map((value) => [String(value).charCodeAt(0), { value, text: String(value) }]),
);
const [QUOTE, COMMA, COLON, MINUS, BACKSLASH, OPEN_BRACE, OPEN_BRACKET] = [34, 44, 58, 45, 92, 123, 91];

/** The nodes that the grammar would give for a chunk, if it is strict JSON. Anything else gets `undefined`. */
export function readJson(text: string, base: number, opener: Opener | undefined): Parsed | undefined {
  const reader = new JsonReader(text, base);
  return opener ? reader.entries(opener === "{") : reader.lines();
}

class JsonReader {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly base: number,
  ) {}

  entries(keyed: boolean): Parsed | undefined {
    const nodes: Node[] = [];
    let trailingComma: number | undefined;
    while (!Number.isNaN(this.#peek())) {
      const entry = keyed ? this.#member() : this.#value();
      const next = this.#peek();
      if (!entry || !(next === COMMA || Number.isNaN(next))) return undefined;
      nodes.push(entry);
      trailingComma = next === COMMA ? this.text.length - this.#at : undefined;
      if (next === COMMA) this.#at++;
    }
    return { nodes, trailingComma, json: true };
  }

  /** Values that each start a line. */
  lines(): Parsed | undefined {
    const nodes: Node[] = [];
    for (let end = 0; !Number.isNaN(this.#peek()); end = this.#at) {
      const value = (end === 0 || /[\n\r]/.test(this.text.slice(end, this.#at))) && this.#value();
      if (!value) return undefined;
      nodes.push(value);
    }
    return { nodes, json: true };
  }

  /** The next unit that is not white space, or NaN at the end. */
  #peek(): number {
    const { text } = this;
    for (let at = this.#at; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === 32 || unit === 10 || unit === 13 || unit === 9) continue;
      this.#at = at;
      return unit;
    }
    this.#at = text.length;
    return NaN;
  }

  #member(): Node | undefined {
    const key = this.#peek() === QUOTE ? this.#string() : undefined;
    if (!key || this.#peek() !== COLON) return undefined;
    this.#at++;
    const value = this.#value();
    return value && { kind: "entry", start: key.start, end: value.end, key, separator: ":", value };
  }

  #value(): Node | undefined {
    const unit = this.#peek();
    const start = this.base + this.#at;
    if (unit === QUOTE) return this.#string();
    if (unit === OPEN_BRACE || unit === OPEN_BRACKET) return this.#group(unit);
    if (unit === MINUS) {
      this.#at++;
      const operand = this.#number();
      return operand && { kind: "unary", start, end: operand.end, operator: "-", operand };
    }
    if (unit <= COLON) return this.#number();
    const word = WORDS.get(unit);
    if (!word || !this.text.startsWith(word.text, this.#at)) return undefined;
    this.#at += word.text.length;
    return { kind: "constant", start, end: this.base + this.#at, value: word.value };
  }

  #number(): Node | undefined {
    const start = (NUMBER.lastIndex = this.#at);
    if (!NUMBER.test(this.text)) return undefined;
    const end = (this.#at = NUMBER.lastIndex);
    return { kind: "number", start: this.base + start, end: this.base + end, text: this.text.slice(start, end) };
  }

  #string(): Node | undefined {
    const { text, base } = this;
    const start = this.#at;
    let escaped = false;
    for (let at = start + 1; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 32) return undefined;
      if (unit === BACKSLASH) {
        escaped = true;
        at++;
      } else if (unit === QUOTE) {
        const value = escaped ? unescaped(text.slice(start, at + 1)) : text.slice(start + 1, at);
        this.#at = at + 1;
        return value === undefined ? undefined : { kind: "string", start: base + start, end: base + at + 1, value };
      }
    }
    return undefined;
  }

  #group(opener: number): Node | undefined {
    const start = this.base + this.#at++;
    // In ASCII, `]` and `}` each come two after their opener.
    const closer = opener + 2;
    const items: Node[] = [];
    while (this.#peek() !== closer) {
      if (items.length > 0) {
        if (this.text.charCodeAt(this.#at) !== COMMA) return undefined;
        this.#at++;
      }
      const item = opener === OPEN_BRACE ? this.#member() : this.#value();
      if (!item) return undefined;
      items.push(item);
    }
    return { kind: "group", start, end: this.base + ++this.#at, opener: opener === OPEN_BRACE ? "{" : "[", items };
  }
}

function unescaped(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}
