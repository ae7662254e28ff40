// A short cut for writing large values as JSON. It builds no terms and notes no origins, so it takes only ordinary data,
// and leaves whatever needs a message to the writers.
import type { Scalar } from "../../contract/term";
import type { Datum, Shape } from "../../core/datum";
import { TextBuilder } from "../../core/layout";
import { Hole, type Part } from "../../core/result";
import { scalarText } from "./data";
import { isJson } from "./json";

/** Past these, the writers' own limits decide. */
const [MAX_PARTS, MAX_LENGTH, MAX_DEPTH, MAX_INTEGER] = [10_000_000, 50_000_000, 200, 2n ** 256n];
/** Up to this many keys, a list is quicker than a table. */
const FEW_KEYS = 16;
const MAX_KEPT_KEYS = 1000;

/** With no white space. Undefined unless the value is ordinary data whose keys are strings. */
export function compactJson(value: Datum): string | undefined {
  const writer = new Writer();
  return writer.part(value, 0) ? writer.text.toString() : undefined;
}

/** Each method answers whether it could write its part. */
class Writer {
  readonly text = new TextBuilder();
  #parts = 0;
  /** Records repeat their keys. */
  readonly #keys = new Map<string, string>();

  part(part: Part<Datum>, depth: number): boolean {
    if (part instanceof Hole || depth > MAX_DEPTH || this.text.length > MAX_LENGTH) return false;
    const shape = part.shape();
    switch (shape.kind) {
      case "sequence":
        return shape.form !== "range" && this.#hasRoomFor(shape.count) && this.#items(shape, depth + 1);
      case "mapping":
        return this.#hasRoomFor(2 * shape.count) && this.#members(shape, depth + 1);
      case "template":
      case "other":
        return false;
      default:
        if (shape.kind === "integer" && (shape.value > MAX_INTEGER || -shape.value > MAX_INTEGER)) return false;
        this.text.add(scalarText(shape as Scalar));
        return isJson(shape as Scalar);
    }
  }

  #hasRoomFor(count: number): boolean {
    return (this.#parts += count) <= MAX_PARTS;
  }

  #items({ count, item }: Shape & { kind: "sequence" }, depth: number): boolean {
    for (let index = 0; index < count; index++) {
      this.text.add(index === 0 ? "[" : ",");
      if (!this.part(item(index), depth)) return false;
    }
    this.text.add(count === 0 ? "[]" : "]");
    return true;
  }

  #keyText(name: string): string {
    let text = this.#keys.get(name);
    if (text === undefined) {
      text = `${JSON.stringify(name)}:`;
      if (this.#keys.size < MAX_KEPT_KEYS) this.#keys.set(name, text);
    }
    return text;
  }

  #members({ count, entry }: Shape & { kind: "mapping" }, depth: number): boolean {
    const names: string[] = [];
    for (let index = 0; index < count; index++) {
      const [key, value] = entry(index);
      const shape = key instanceof Hole ? undefined : key.shape();
      if (shape?.kind !== "string" && shape?.kind !== "symbol") return false;
      if (count <= FEW_KEYS && names.includes(shape.value)) return false;
      names.push(shape.value);
      this.text.add(index === 0 ? "{" : ",");
      this.text.add(this.#keyText(shape.value));
      if (!this.part(value, depth)) return false;
    }
    this.text.add(count === 0 ? "{}" : "}");
    return count <= FEW_KEYS || new Set(names).size === count;
  }
}
