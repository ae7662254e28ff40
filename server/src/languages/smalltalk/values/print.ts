// Prints values as the Smalltalk source that rebuilds them.
import { decimal } from "../../../core/digits";
import { abs } from "../../../core/exact";
import { type Layout, list } from "../../../core/layout";
import { quotedLazily, together } from "../../../core/long-text";
import { Hole } from "../../../core/result";
import { OPERATOR_PATTERN } from "../syntax/lexicon";
import { isPrimary } from "../syntax/scanner";
import { Instance, type Item, keyOf, type Ratio, type Scaled, type Value, valueOf } from "./value";

const SELECTOR = new RegExp(String.raw`^(?:[A-Za-z_]\w*|(?:[A-Za-z_]\w*:)+|${OPERATOR_PATTERN})$`);
const LONGEST_BARE_SYMBOL = 1000;

export const stringText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
export const symbolText = (text: string): string =>
  `#${text.length < LONGEST_BARE_SYMBOL && SELECTOR.test(text) ? text : stringText(text)}`;

const isPrintable = (code: number): boolean => (code >= 33 && code <= 126) || /\p{L}/u.test(String.fromCodePoint(code));

export function floatText(value: number): string {
  if (Number.isNaN(value)) return "Float nan";
  if (!Number.isFinite(value)) return value > 0 ? "Float infinity" : "Float negativeInfinity";
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e6);
  const [digits = "", exponent] = (isPlain ? String(size) : size.toExponential()).split("e");
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return `${sign}${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `e${Number(exponent)}` : ""}`;
}

const isExactAtScale = ({ denominator, scale }: Scaled): boolean => 10n ** BigInt(scale) % denominator === 0n;

const ratioLayout = ({ numerator, denominator }: Ratio): Layout =>
  together("(", decimal(numerator), "/", decimal(denominator), ")");

function scaledLayout(value: Scaled): Layout {
  const { numerator, denominator, scale } = value;
  if (!isExactAtScale(value)) return together(ratioLayout(value), ` asScaledDecimal: ${scale}`);
  const [whole, rest] = [abs(numerator) / denominator, abs(numerator) % denominator];
  const places = scale === 0 ? "" : `.${String((rest * 10n ** BigInt(scale)) / denominator).padStart(scale, "0")}`;
  return together(numerator < 0n ? "-" : "", decimal(whole), `${places}s${scale}`);
}

/** Whether it is a class whose literals are written in `#[ ]`. */
export const isPacked = (className: string): boolean => className === "ByteArray" || className === "Float64Array";

/** Whether a snapshot's text is a literal. */
export function isLiteral(value: Value): boolean {
  if (value instanceof Instance) return value.metrics?.isLiteral ?? false;
  if (value.kind === "float") return Number.isFinite(value.value);
  if (value.kind === "scaled") return isExactAtScale(value);
  if (value.kind === "character") return isPrintable(value.code);
  return value.kind !== "fraction" && value.kind !== "class" && value.kind !== "block";
}

/** Whether its text can stand as an operand or argument without parentheses. */
export function standsBare(item: Item): boolean {
  if (item instanceof Hole) return isPrimary(item.source);
  if (item instanceof Instance && (item.className === "Array" || item.kind === "template")) return true;
  return isLiteral(item) || item.kind === "fraction" || item.kind === "class";
}

/** Prints snapshots. A live object may hold itself, and has no `metrics`. */
export class Printer {
  /** A literal is read-only. So with `keepsWritable`, what can be written to is printed in braces, or as a copy. */
  constructor(private readonly keepsWritable = false) {}

  readonly layout = (item: Item): Layout => {
    if (item instanceof Hole) return item.source;
    if (item instanceof Instance) return this.#instance(item);
    switch (item.kind) {
      case "integer":
        return decimal(item.value);
      case "boolean":
        return String(item.value);
      case "fraction":
        return ratioLayout(item);
      case "float":
        return floatText(item.value);
      case "scaled":
        return scaledLayout(item);
      case "nil":
        return "nil";
      case "character":
        return isPrintable(item.code) ? `$${String.fromCodePoint(item.code)}` : `Character value: ${item.code}`;
      case "symbol":
        return item.text.length < LONGEST_BARE_SYMBOL
          ? symbolText(item.text)
          : ["#", quotedLazily(item.text, stringText)];
      case "class":
        return item.name;
      case "binding":
        return item.text;
      case "block":
        return item.source();
    }
  };

  readonly operand = (item: Item): Layout => (standsBare(item) ? this.layout(item) : ["(", this.layout(item), ")"]);

  #writable({ readOnly }: Instance, literal: Layout): Layout {
    return this.keepsWritable && !readOnly ? [literal, " copy"] : literal;
  }

  #array({ items, readOnly }: Instance, isLiteral: boolean): Layout {
    const asLiteral = isLiteral && (!this.keepsWritable || readOnly || items.length === 0);
    return asLiteral ? list("#(", " ", ")", items, this.layout) : list("{", ". ", "}", items, this.layout);
  }

  #instance(instance: Instance): Layout {
    const { kind, className, items } = instance;
    const [first, second, third] = items as [Item, Item, Item];
    switch (kind) {
      case "string":
        return this.#writable(instance, quotedLazily(instance.text, stringText));
      case "association":
        return [this.operand(first), " -> ", this.operand(second)];
      case "point":
        return [this.operand(first), " @ ", this.operand(second)];
      case "interval": {
        const step = this.operand(third);
        return [this.operand(first), " to: ", this.operand(second), step === "1" ? "" : [" by: ", step]];
      }
      case "template":
        return ["`", items.map(templatePart), "`"];
      case "dictionary": {
        const entry = (item: Item): Layout => [
          "at: ",
          this.operand(keyOf(item)),
          " put: ",
          this.operand(valueOf(item)),
        ];
        const name = className === "Json" ? "Dictionary" : className;
        return items.length === 0 ? `${name} new` : list(`${name} new `, "; ", "; yourself", items, entry);
      }
      default: {
        if (isPacked(className)) return this.#writable(instance, list("#[", " ", "]", items, this.layout));
        if (className === "Array") return this.#array(instance, isLiteral(instance));
        if (items.length === 0) return `${className} new`;
        const holdsOnlyLiterals = items.every((item) => !(item instanceof Hole) && isLiteral(item));
        return [`${className} withAll: `, this.#array(instance, holdsOnlyLiterals)];
      }
    }
  }
}

const templatePart = (part: Item): string =>
  part instanceof Hole
    ? `\${${part.source}}`
    : (part as Instance).text.replaceAll("`", "``").replaceAll("${", () => "${'${'}");

export const { layout: layoutOf, operand: operandOf } = new Printer();
