// Between values and plain JavaScript data.
import type { Datum } from "../core/datum";
import { brief } from "../core/layout";
import { Hole, type Part } from "../core/result";
import { LiteraError } from "./error";
import type { Data } from "./types";

/** Only a range can be longer than the memory that it takes. */
const MAX_RANGE_ITEMS = 10_000_000;

export function toData(root: Datum): Data {
  let room = MAX_RANGE_ITEMS;
  const read = (part: Part<Datum>): Data => {
    if (part instanceof Hole) throw new LiteraError(`\`${part.source}\` ${part.reason}`);
    const refuse = (why: string): never => {
      throw new LiteraError(`\`${brief(part.layout(), 40)}\` ${why}`);
    };
    const whole = <T extends { size: number }>(made: T, count: number): T =>
      made.size === count ? made : refuse("has keys or elements that JavaScript would take as one");
    const shape = part.shape();
    switch (shape.kind) {
      case "null":
        return null;
      case "integer":
        // An Int has one zero, but `JSON.parse` keeps the sign that was written.
        if (shape.spelling === "-0") return -0;
        return Number.isSafeInteger(Number(shape.value)) ? Number(shape.value) : shape.value;
      case "sequence": {
        if (shape.form === "range" && (room -= shape.count) < 0) return refuse("is too long to list");
        const items = Array.from({ length: shape.count }, (_, index) => read(shape.item(index)));
        return shape.form === "set" ? whole(new Set(items), shape.count) : items;
      }
      case "mapping": {
        const entries = Array.from({ length: shape.count }, (_, index) => shape.entry(index).map(read) as [Data, Data]);
        const map = whole(new Map(entries), shape.count);
        return entries.every(([key]) => typeof key === "string") ? Object.fromEntries(entries) : map;
      }
      case "template":
      case "other":
        return refuse(`is a ${part.type()}, which JavaScript lacks`);
      default:
        return shape.value;
    }
  };
  return read(root);
}

/** A JavaScript value as Litera source. */
export function sourceOf(data: Data): string {
  if (data === null || typeof data === "boolean" || typeof data === "bigint") return String(data);
  if (typeof data === "number") return Object.is(data, -0) ? "-0.0" : String(data);
  if (typeof data === "string") return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(sourceOf).join(", ")}]`;
  if (data instanceof Set) return `Set(${sourceOf([...data])})`;
  if (data instanceof Map) return `{${[...data].map((entry) => entry.map(sourceOf).join(" => ")).join(", ")}}`;
  const isPlain = typeof data === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(data));
  if (!isPlain) throw new LiteraError(`an input must be plain data, not ${String(data)}`);
  return sourceOf(new Map(Object.entries(data)));
}
