// Parses strict JSON, keeping the span of each part and the spelling of each number.
import { MAX_DEPTH } from "../../../core/budget";
import { ParseError, tooDeep } from "./errors";
import type { Json, JsonEntry } from "./json";

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])|(?:true|false|null)\b/y;
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y; // eslint-disable-line no-control-regex
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

type Hint = readonly [start: RegExp, message: string];

/** Better messages for habits from other languages. These apply anywhere. */
const HINTS: readonly Hint[] = [
  [/^'/, "JSON strings need double quotes"],
  [/^[“”‘’]/, "JSON strings need straight double quotes"],
  [/^(\/[/*]|#)/, "JSON has no comments"],
];
/** These apply where a value should start. */
const VALUE_HINTS: readonly Hint[] = [
  ...HINTS,
  [/^(nothing|None|nil|NULL)\b/, "JSON writes this as `null`"],
  [/^-?(NaN|Inf)/, "JSON has no such number"],
  [/^[-+.\d]/, "this is not a JSON number"],
];

class Reader {
  at = 0;

  constructor(private readonly text: string) {}

  #skip(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  next(): string {
    this.#skip(SPACE);
    return this.text.charAt(this.at);
  }

  error(message: string, at = this.at): ParseError {
    return new ParseError(message, { start: at, end: Math.min(at + 1, this.text.length) }, "literal");
  }

  expected(what: string, hints = HINTS): ParseError {
    const rest = this.text.slice(this.at, this.at + 12);
    const hint = hints.find(([pattern]) => pattern.test(rest))?.[1];
    return this.error(hint ?? `expected ${what}${rest === "" ? ", but the JSON ends here" : " in this JSON"}`);
  }

  value(depth: number): Json {
    const opener = this.next();
    const start = this.at;
    if (opener === '"') return this.#string();
    if (opener !== "[" && opener !== "{") {
      const text = this.#skip(SCALAR);
      if (text === "") throw this.expected("a value", VALUE_HINTS);
      return { kind: /^[tfn]/.test(text) ? "word" : "number", text, span: { start, end: this.at } };
    }
    if (depth >= MAX_DEPTH) throw tooDeep({ start, end: start + 1 });
    const closer = opener === "[" ? "]" : "}";
    const items: Json[] = [];
    const entries: JsonEntry[] = [];
    this.at++;
    while (this.next() !== closer) {
      if (items.length + entries.length > 0) {
        if (this.next() !== ",") throw this.expected(`\`,\` or \`${closer}\``);
        const comma = this.at++;
        if (this.next() === closer) throw this.error("JSON allows no comma after the last item", comma);
      }
      if (opener === "[") items.push(this.value(depth + 1));
      else entries.push({ ...this.#key(), value: this.value(depth + 1) });
    }
    const span = { start, end: ++this.at };
    return opener === "[" ? { kind: "array", items, span } : { kind: "object", entries, span };
  }

  #key(): Pick<JsonEntry, "key" | "colon"> {
    if (this.next() !== '"') throw this.expected("a key in double quotes");
    const key = this.#string();
    if (this.next() !== ":") throw this.expected("`:`");
    return { key, colon: this.at++ };
  }

  #string(): Json {
    const start = this.at++;
    do this.#skip(PLAIN_TEXT);
    while (this.#skip(ESCAPE) !== "");
    const stop = this.text.charAt(this.at);
    if (stop === "\\") throw this.error("this is not a JSON escape");
    if (stop === "" || stop === "\n") throw this.error("this JSON string is not closed on its line", start);
    if (stop !== '"') throw this.error("a control character in a JSON string must be escaped");
    return {
      kind: "string",
      value: JSON.parse(this.text.slice(start, ++this.at)) as string,
      span: { start, end: this.at },
    };
  }
}

/** Strict JSON, with its numbers as written and the place of each part. */
export function parseJson(text: string): Json | { readonly error: ParseError } {
  const reader = new Reader(text);
  try {
    const json = reader.value(0);
    if (reader.next() !== "") throw reader.expected("nothing more");
    return json;
  } catch (thrown) {
    if (thrown instanceof ParseError) return { error: thrown };
    throw thrown;
  }
}
