// The built-in methods of strings, symbols and write streams, and how `printString` and `displayString` write values.
import { flat } from "../../../core/layout";
import { Hole } from "../../../core/result";
import { includes, indexOf, split } from "../../../core/search";
import type { Machine } from "./machine";
import { chargeWords, wordsOf } from "../values/exact";
import { floatText, layoutOf } from "../values/print";
import {
  array,
  boolean,
  Instance,
  integer,
  isText,
  type Item,
  known,
  spansLines,
  string,
  symbol,
  type Text,
  unsupported,
  type Value,
} from "../values/value";
import { ascii, LOCALE } from "./characters";
import { asCode, asIndex, asText, constant, isAscii, linear, metered, type Method, type Methods, only } from "./method";

/** Dolphin cuts a longer `printString` short. */
const MAX_PRINT_STRING = 2900;

function charged(machine: Machine, text: string): string {
  machine.budget.spend(text.length >> 5);
  machine.budget.allocate(text.length * 2);
  return text;
}

/** Concatenates strings and symbols. If any of them spans lines of the file, the result is marked so too. */
export function joined(machine: Machine, parts: readonly Item[]): Instance {
  const texts = parts.map(known).map((part) => (isText(part) ? part : unsupported()));
  machine.budget.spend(texts.length >> 2);
  for (const { text } of texts) charged(machine, text);
  return string(texts.map(({ text }) => text).join(""), texts.some(spansLines));
}

/** `printString`, for the values that both dialects print alike. */
export function printString(machine: Machine, item: Item): string {
  const value = known(item);
  const text = printed(machine, value);
  return value.kind === "integer" || text.length <= MAX_PRINT_STRING ? charged(machine, text) : unsupported();
}

function printed(machine: Machine, value: Value): string {
  switch (value.kind) {
    case "integer":
    case "fraction":
      chargeWords(machine.budget, wordsOf(value));
      return flat(layoutOf(value));
    case "nil":
    case "boolean":
      return flat(layoutOf(value));
    case "float": {
      const text = floatText(value.value);
      return /^-?\d+\.\d+$/.test(text) && text.length <= 15 && !text.includes("0.000") ? text : unsupported();
    }
    case "character":
      return /[A-Za-z\d]/.test(String.fromCodePoint(value.code)) ? flat(layoutOf(value)) : unsupported();
    case "symbol":
      return /^[A-Za-z][A-Za-z\d]*$/.test(value.text) ? `#${value.text}` : unsupported();
    case "string":
      return /^[ -~]*$/.test(value.text) ? flat(layoutOf(value)) : unsupported();
    case "set":
    case "dictionary":
      throw new Hole("prints a Set or Dictionary, whose order follows its elements' hashes");
    default: {
      if (!(value instanceof Instance) || value.className !== "Array") unsupported();
      machine.budget.spend(value.items.length);
      const texts = value.items.map((item) => {
        const element = known(item);
        return element.kind === "integer" ? printed(machine, element) : unsupported();
      });
      return `#(${texts.join(" ")})`;
    }
  }
}

/** The text of a value as a person would read it: a string without its quotes. */
export function displayed(machine: Machine, item: Item): Instance {
  const value = known(item);
  if (isText(value)) return joined(machine, [value]);
  return value.kind === "character" ? string(String.fromCodePoint(value.code)) : string(printString(machine, value));
}

/** `displayString`. Dolphin shows floats and characters by the locale, and Pharo cuts the text at 1,000. */
export function displayString(machine: Machine, value: Value): Instance {
  if (value.kind === "nil") return string(machine.requireDialect() === "dolphin" ? "" : "nil");
  const mayUseLocale = machine.dialect !== "pharo" && (value.kind === "float" || value.kind === "fraction");
  if (value.kind === "character" || mayUseLocale) throw LOCALE;
  const text = value.kind === "sequence" ? unsupported() : displayed(machine, value);
  return machine.dialect === "dolphin" || text.text.length < 500 ? text : unsupported();
}

function comparing(test: (order: number) => boolean): Method<Text> {
  return (machine, self, other) => {
    if (machine.dialect !== "pharo") throw new Hole("orders strings, which Dolphin does by the user's locale");
    const [a, b] = [ascii(asText(self)), ascii(asText(other))];
    return boolean(test(a < b ? -1 : a > b ? 1 : 0));
  };
}

/** A method that makes a new string from a string. It is not evaluated for a symbol, where the dialects differ. */
const mapping =
  (map: (text: string, ...args: Item[]) => string): Method<Text> =>
  (machine, self, ...args) =>
    self.kind === "symbol" ? unsupported() : string(map(charged(machine, asText(self)), ...args));

/** Dolphin changes a string's case by the user's locale, and in Turkish `i` and `I` are no pair. */
const recasing =
  (doubtful: string, map: (text: string) => string): Method<Text> =>
  (machine, self) => {
    if (machine.dialect !== "pharo" && self.text.includes(doubtful)) throw LOCALE;
    return mapping((text) => map(ascii(text)))(machine, self);
  };

/** Throws a hole unless both dialects agree on which of the text's characters are white space. */
const plain = (text: string): string => (/[^ -~\t\n\f\r]/.test(text) ? unsupported() : text);
const trimmed = mapping((text) => plain(text).trim());
const words: Method<Text> = (machine, self) => {
  machine.budget.spend(self.text.length);
  return self.kind === "symbol"
    ? unsupported()
    : array((plain(asText(self)).match(/\S+/g) ?? []).map((word) => string(word)));
};
const decimal: Method<Text> = (_machine, self) =>
  /^-?\d{1,100}$/.test(self.text) ? integer(BigInt(self.text)) : unsupported();

export const TEXT_METHODS: Methods<Text> = {
  ",": metered((machine, self, other) => {
    const text = joined(machine, [self, other]);
    return self.kind === "symbol" && machine.requireDialect() === "pharo" ? symbol(asText(text)) : text;
  }),
  copy: metered((machine, self) => (self.kind === "symbol" ? self : joined(machine, [self]))),
  asString: metered((machine, self) => (self.kind === "symbol" ? joined(machine, [self]) : self)),
  asSymbol: linear((_machine, self) => symbol(asText(self))),
  asUppercase: metered(recasing("i", (text) => text.toUpperCase())),
  asLowercase: metered(recasing("I", (text) => text.toLowerCase())),
  asNumber: constant(decimal),
  asByteArray: metered((machine, self) => {
    machine.budget.spend(self.text.length);
    const bytes = isAscii(asText(self)) ? Array.from(self.text, (each) => integer(each.charCodeAt(0))) : unsupported();
    return new Instance("sequence", "ByteArray", bytes);
  }),
  "indexOfSubCollection:startingAt:": linear((_machine, self, part, start) => {
    const [text, sought] = [ascii(asText(self)), ascii(asText(part))];
    return sought === "" ? unsupported() : integer(indexOf(text, sought, asIndex(start, 1, text.length) - 1) + 1);
  }),
  "copyReplaceAll:with:": metered((machine, self, old, replacement) => {
    const [text, from, to] = [asText(self), asText(old), asText(replacement)];
    machine.budget.spend((text.length + from.length + to.length) >> 5);
    if (self.kind === "symbol" || from === "" || !isAscii(text + from + to)) unsupported();
    // Pharo answers a copy of the replacement, which may be a symbol.
    if (text === from && known(replacement).kind === "symbol") unsupported();
    const fragments = split(text, from, () => machine.budget.spend(1));
    machine.budget.allocate((text.length + fragments.length * to.length) * 2);
    return string(fragments.join(to));
  }),
  numArgs: constant((_machine, { kind, text }) => {
    if (kind !== "symbol" || text.length > 1000) unsupported();
    if (/^[-+*/\\~<>=@,%&?]{1,2}$/.test(text)) return integer(1);
    return /^([a-z]\w*|([a-z]\w*:)+)$/i.test(text) ? integer(text.split(":").length - 1) : unsupported();
  }),
  "<": linear(comparing((order) => order < 0)),
  ">": linear(comparing((order) => order > 0)),
  "<=": linear(comparing((order) => order <= 0)),
  ">=": linear(comparing((order) => order >= 0)),
  writeStream: constant((_machine, self) => streamOn(self)),

  ...only<Text>("dolphin", { subStrings: metered(words), trimBlanks: metered(trimmed) }),
  ...only<Text>("pharo", {
    substrings: metered(words),
    trimBoth: metered(trimmed),
    trimmed: metered(trimmed),
    asInteger: constant(decimal),
    "includesSubstring:": linear((_machine, self, part) => boolean(includes(asText(self), asText(part)))),
  }),
};

/** A stream on an empty string. One on a longer string would overwrite its characters, and is not evaluated. */
export function streamOn(collection: Item): Instance {
  const value = known(collection);
  return value.kind === "string" && value.text === "" ? new Instance("stream", "WriteStream") : unsupported();
}

function write(machine: Machine, stream: Instance, item: Item): Instance {
  const text = joined(machine, [item]);
  if (stream.readOnly) unsupported();
  stream.text += text.text;
  stream.spansLines ||= text.spansLines;
  return stream;
}

const writing =
  (text: string): Method<Instance> =>
  (machine, self) =>
    write(machine, self, string(text));
/** A method that writes its argument and answers it, as `nextPutAll:` does. */
const putting =
  (textOf: (item: Item) => Item): Method<Instance> =>
  (machine, self, item) => {
    write(machine, self, textOf(item));
    return item;
  };

export const STREAM_METHODS: Methods<Instance> = {
  "nextPutAll:": metered(putting((text) => text)),
  "nextPut:": metered(putting((item) => string(String.fromCodePoint(asCode(item))))),
  "print:": metered((machine, self, item) => write(machine, self, string(printString(machine, item)))),
  "<<": metered((machine, self, item) =>
    write(machine, self, isText(known(item)) ? item : string(String.fromCodePoint(asCode(item)))),
  ),
  space: metered(writing(" ")),
  tab: metered(writing("\t")),
  contents: metered((machine, self) => string(charged(machine, self.text), self.spansLines)),
  ...only<Instance>("dolphin", {
    "display:": metered((machine, self, item) => write(machine, self, displayString(machine, known(item)))),
  }),
};
