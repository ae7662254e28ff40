// Prints the proposed `Json` class as JSON text, where its contents allow that.
import { decimal } from "../../../core/digits";
import { type Layout, list } from "../../../core/layout";
import { quotedLazily } from "../../../core/long-text";
import { Hole } from "../../../core/result";
import { Instance, isText, type Item, keyOf, type Value, valueOf } from "./value";

function fitsJson(item: Item): boolean {
  if (item instanceof Hole || isText(item)) return true;
  if (item.kind === "float") return Number.isFinite(item.value);
  if (!(item instanceof Instance)) return item.kind === "integer" || item.kind === "boolean" || item.kind === "nil";
  if (item.kind === "sequence") return item.items.every(fitsJson);
  return (
    item.kind === "dictionary" && item.items.every((entry) => isText(keyOf(entry) as Value) && fitsJson(valueOf(entry)))
  );
}

/** Whether a snapshot is a `Json` that holds only what JSON can. */
export const showsAsJson = (value: Value): boolean =>
  value instanceof Instance && value.className === "Json" && fitsJson(value);

export function jsonLayout(item: Item): Layout {
  if (item instanceof Hole) return item.source;
  if (item.kind === "string" || item.kind === "symbol") return quotedLazily(item.text, JSON.stringify);
  if (item.kind === "integer") return decimal(item.value);
  if (!(item instanceof Instance)) return "value" in item ? String(item.value) : "null";
  if (item.kind === "sequence") return list("[", ", ", "]", item.items, jsonLayout);
  return list("{", ", ", "}", item.items, (entry) => [jsonLayout(keyOf(entry)), ": ", jsonLayout(valueOf(entry))]);
}
