// Writes a value as YAML in block style, which reads the same under versions 1.1 and 1.2.
import type { Scalar, TermOrigin } from "../../contract/term";
import type { Budget } from "../../core/budget";
import type { Datum } from "../../core/datum";
import { type Data, readData, scalarText } from "./data";
import { type Nested, nestedText, type Put } from "./nested";
import { quoted, UNPRINTABLE } from "./quoted";

export const INDENT = "  ";
/** A key without `?` may have 1,024 characters, which some readers count in bytes. */
const LONGEST_SIMPLE_KEY = 300;
const MAX_KEPT_KEYS = 1000;

/** Ends with a line break. Throws as `readData` does. */
export function yamlText(value: Datum, budget: Budget, origin?: TermOrigin): string {
  const data = readData(value, "YAML", budget, origin);
  return nestedText(budget, (put) => new YamlWriter(budget, put).node(data, ""));
}

export class KeyTexts {
  /** Records repeat their keys, and telling whether a text needs quotes is slow. */
  readonly #known = new Map<string, string>();

  /** With its colon. `margin` is that of its mapping. */
  of(name: string, margin: string): string {
    let key = this.#known.get(name);
    if (key === undefined) {
      key = stringText(name);
      if (this.#known.size < MAX_KEPT_KEYS && name.length < LONGEST_SIMPLE_KEY) this.#known.set(name, key);
    }
    return key.length > LONGEST_SIMPLE_KEY ? `? ${key}\n${margin}:` : `${key}:`;
  }
}

class YamlWriter {
  readonly #keys = new KeyTexts();

  constructor(
    private readonly budget: Budget,
    private readonly put: Put,
  ) {}

  /** Goes on from where the line stands, and ends it. Further lines start with `margin`. */
  *node(data: Data, margin: string): Nested {
    const { put } = this;
    const inner = margin + INDENT;
    if (data.kind === "array") {
      if (data.items.length === 0) put("[]\n");
      for (const [index, item] of data.items.entries()) {
        put(index === 0 ? "- " : `${margin}- `);
        yield this.node(item, inner);
      }
    } else if (data.kind === "object") {
      if (data.members.length === 0) put("{}\n");
      for (const [index, { name, value }] of data.members.entries()) {
        if (index > 0) put(margin);
        put(this.#keys.of(name, margin));
        put(hasEntries(value) ? `\n${inner}` : " ");
        yield this.node(value, inner);
      }
    } else if (data.kind === "string" && fitsBlock(data.value)) {
      for (const line of blockLines(data.value, margin)) {
        this.budget.spend(1);
        put(line);
      }
    } else {
      put(`${yamlScalar(data)}\n`);
    }
  }
}

/** A string as a block, with the line that opens it. */
export function* blockLines(text: string, margin: string): Generator<string> {
  yield text.endsWith("\n") ? "|\n" : "|-\n";
  for (let start = 0; start < text.length;) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield end === start ? "\n" : `${margin || INDENT}${text.slice(start, end)}\n`;
    start = end + 1;
  }
}

const hasEntries = (data: Data): boolean =>
  data.kind === "array" ? data.items.length > 0 : data.kind === "object" && data.members.length > 0;

/**
 * A block takes its indentation from its first line that is not empty, and has no escapes. White space at the end of
 * a line, or of the text, would be lost to the first tool that tidies the file.
 */
export const fitsBlock = (text: string): boolean =>
  text.includes("\n") && /^\n*\S/.test(text) && !/[^\S\n](?:\n|$)|\n\n$/.test(text) && text.search(UNPRINTABLE) < 0;

export function yamlScalar(scalar: Scalar): string {
  switch (scalar.kind) {
    case "null":
    case "boolean":
      return scalarText(scalar);
    case "integer":
      // Some readers take the spelling `-0` for a float.
      return String(scalar.value);
    case "float": {
      if (Number.isNaN(scalar.value)) return ".nan";
      if (!Number.isFinite(scalar.value)) return scalar.value < 0 ? "-.inf" : ".inf";
      // Version 1.1 takes a number for a float only if it has a point, and a sign in its exponent.
      const [digits = "", exponent] = scalarText(scalar).split(/e/i);
      const power = exponent === undefined ? "" : `e${/^\d/.test(exponent) ? "+" : ""}${exponent}`;
      return `${digits}${digits.includes(".") ? "" : ".0"}${power}`;
    }
    case "string":
    case "symbol":
    case "character":
      return stringText(scalar.value);
  }
}

const stringText = (text: string): string => (isPlain(text) ? text : quoted(text));

/** The starts that are never syntax: those of a word, a path, or a command's flag. */
const PLAIN_START = /^(?:[\p{L}\p{N}_/$]|\.{1,2}\/|(?:\.|-{1,2})\p{L})/u;
/** A comment, the end of a key, or white space that a reader would drop or fold. */
const PLAIN_BREAK = / #|: |[:\s]$|[\t\n]/;
/** What some reader takes for null, a Boolean or a float, in some spelling. */
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null|[-.]?(?:inf|infinity|nan))$/i;
/** Readers differ widely on numbers, dates and times, so what starts like one needs a character that none has. */
const NUMBER_START = /^[-._]{0,2}(?:\d|_|e[-+]?\d)/i;
const NOT_IN_NUMBER = /[^-+.,:_\d\sa-fopxtz]/i;

const isPlain = (text: string): boolean =>
  PLAIN_START.test(text) &&
  !PLAIN_BREAK.test(text) &&
  !KEYWORD.test(text) &&
  (!NUMBER_START.test(text) || NOT_IN_NUMBER.test(text)) &&
  text.search(UNPRINTABLE) < 0;
