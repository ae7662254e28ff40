// A value's canonical text, which reads back as an equal value of the same type.
import { decimal, floatText } from "../../../core/digits";
import { brief, flat, type Layout, list } from "../../../core/layout";
import { quotedLazily, together } from "../../../core/long-text";
import { Hole } from "../../../core/result";
import { isName } from "../syntax/vocabulary";
import { sameType, type Type, typeText } from "./types";
import type { Collection, Float, Int, Item, Text } from "./value";
import { excessDigits, inferredParts, keyOf, typeOf, valueOf } from "./value";

const decimals = new WeakMap<Int, Layout>();

function numberLayout(number: Int | Float): Layout {
  if (number.spelling !== undefined) return number.spelling;
  if (number.kind === "Float") return floatText(number.value);
  if (excessDigits(number) === 0) return String(number.value);
  // Writing a huge Int in decimal is slow, and a value may hold the same one many times.
  const text = decimals.get(number) ?? decimal(number.value);
  decimals.set(number, text);
  return text;
}

export const numberText = (number: Int | Float): string => flat(numberLayout(number));

/** A value's canonical text. */
export function layoutOf(item: Item): Layout {
  if (item instanceof Hole) return item.source;
  switch (item.kind) {
    case "Int":
    case "Float":
      return numberLayout(item);
    case "String":
      return quotedLazily(item.value, JSON.stringify);
    case "Symbol":
      return isName(item.value) ? `:${item.value}` : together("Symbol(", quotedLazily(item.value, JSON.stringify), ")");
    case "Bool":
      return String(item.value);
    case "Null":
      return "null";
    case "Type":
      return typeText(item.type);
    case "Range":
      return together(
        decimal(item.first),
        item.step === 1n ? "" : together(":", decimal(item.step)),
        ":",
        decimal(item.end),
      );
    case "Template":
      return `\`${item.parts.map((part) => (part instanceof Hole ? `\${${part.source}}` : templateText(part))).join("")}\``;
    default:
      return collectionLayout(item);
  }
}

/** For a message. */
export const quoted = (item: Item): string => `\`${brief(layoutOf(item), 40)}\``;

export const templateText = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, (found) => (found === '\\"' ? '"' : found.length > 1 ? found : `\\${found}`));

const inParentheses = (item: Item, ...kinds: string[]): Layout =>
  !(item instanceof Hole) && kinds.includes(item.kind) ? ["(", layoutOf(item), ")"] : layoutOf(item);

const member = (item: Item): Layout => inParentheses(item, "Pair", "Range");

function dictEntry(entry: Item): Layout {
  const key = keyOf(entry);
  return [member(key), key.kind === "String" ? ": " : " => ", layoutOf(valueOf(entry))];
}

const field = (entry: Item): Layout => [`${(keyOf(entry) as Text).value} = `, layoutOf(valueOf(entry))];

function collectionLayout(value: Collection): Layout {
  const { items } = value;
  switch (value.kind) {
    case "Pair":
      return [inParentheses(keyOf(value), "Pair"), " => ", layoutOf(valueOf(value))];
    case "Tuple":
      return list("(", ", ", ")", items, items.length === 1 ? (item) => [layoutOf(item), ","] : layoutOf);
    case "NamedTuple":
      return items.length === 0 ? "(;)" : list("(", ", ", ")", items, field);
    case "Vector":
      return list(`${prefixOf(value)}[`, ", ", "]", items, layoutOf);
    case "Dict":
      return list(`${prefixOf(value)}{`, ", ", "}", items, dictEntry);
    case "Set": {
      const prefix = prefixOf(value);
      return items.length === 0 && prefix === "" ? "Set()" : list(`${prefix}{`, ", ", "}", items, member);
    }
  }
}

/** A declared type is written only where it differs from the inferred one. */
function prefixOf(value: Collection): string {
  if (!value.declared) return "";
  const parts = typeOf(value).parts ?? [];
  if (inferredParts(value).every((part, index) => sameType(part, parts[index] as Type))) return "";
  const text = parts.map(typeText).join(" => ");
  return value.kind === "Dict" ? `(${text})` : text;
}
