import type { Datum, Shape } from "../core/datum";
import { brief, type Layout, list } from "../core/layout";
import { Hole, type Part } from "../core/result";
import type { Step } from "./locate";

/** Thrown for what JSON cannot hold. `path` leads to it from the whole value. */
export class NotJson extends Error {
  readonly path: Step[] = [];
  inKey = false;
}

const MAX_ITEMS = 10_000_000;
const quoted = (value: Datum): string => `\`${brief(value.layout(), 40)}\``;

/** A value as JSON text. Throws NotJson rather than change anything but the kinds that JSON lacks. */
export function jsonLayout(value: Part<Datum>): Layout {
  let room = MAX_ITEMS;

  const write = (part: Part<Datum>): Layout => {
    if (part instanceof Hole) throw new NotJson(`\`${part.source}\` ${part.reason}`);
    const shape = part.shape();
    if (shape.kind !== "sequence" && shape.kind !== "mapping") return scalarText(part, shape);
    // Only a range can be longer than the memory that it takes.
    if (shape.kind === "sequence" && shape.form === "range" && (room -= shape.count) < 0) {
      throw new NotJson(`the range ${quoted(part)} is too long to write out`);
    }

    const items: Layout[] = [];
    const names = new Set<string>();
    let step: Step = 1;
    try {
      for (let index = 0; index < shape.count; index++) {
        step = index + 1;
        if (shape.kind === "sequence") {
          items.push(write(shape.item(index)));
          continue;
        }
        const [key, entry] = shape.entry(index);
        if (!(key instanceof Hole)) step = key;
        items.push([nameOf(key, names), ": ", write(entry)]);
      }
    } catch (thrown) {
      if (thrown instanceof NotJson) thrown.path.unshift(step);
      throw thrown;
    }
    const [open, close] = shape.kind === "sequence" ? ["[", "]"] : ["{", "}"];
    return list(open, ", ", close, items, (item) => item);
  };
  return write(value);
}

function nameOf(key: Part<Datum>, taken: Set<string>): string {
  const refuse = (reason: string): NotJson => Object.assign(new NotJson(reason), { inKey: true });
  if (key instanceof Hole) throw refuse(`the key \`${key.source}\` ${key.reason}`);
  const shape = key.shape();
  if (["null", "sequence", "mapping", "template", "other"].includes(shape.kind)) {
    throw refuse(`JSON cannot hold the key ${quoted(key)}: its keys are strings`);
  }
  const text = scalarText(key, shape);
  const name = text.startsWith('"') ? text : `"${text}"`;
  if (taken.has(name)) throw refuse(`the key ${quoted(key)} and an earlier one would both be ${name} in JSON`);
  taken.add(name);
  return name;
}

function scalarText(value: Datum, shape: Shape): string {
  switch (shape.kind) {
    case "null":
      return "null";
    case "boolean":
      return String(shape.value);
    case "integer":
      return shape.spelling ?? String(shape.value);
    case "float":
      if (shape.spelling !== undefined) return shape.spelling;
      if (!Number.isFinite(shape.value)) break;
      return Object.is(shape.value, -0) ? "-0.0" : String(shape.value).replace(/^-?\d+$/, "$&.0");
    case "string":
    case "symbol":
    case "character":
      return JSON.stringify(shape.value);
  }
  throw new NotJson(`JSON cannot hold ${quoted(value)}, of type ${value.type()}`);
}
