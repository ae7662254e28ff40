// Reads a value of any language as plain data: scalars, arrays, and objects whose keys are strings.
import type { Scalar, TermOrigin } from "../../contract/term";
import type { Budget } from "../../core/budget";
import type { Datum, Shape } from "../../core/datum";
import { floatText } from "../../core/digits";
import { bitLength } from "../../core/exact";
import { brief, shortened } from "../../core/layout";
import { Hole, type Part } from "../../core/result";
import { described } from "../term-writer";
import { type Nested, runNested } from "./nested";

export type Data = Scalar | DataArray | DataObject;

export interface DataArray {
  readonly kind: "array";
  readonly items: Data[];
  readonly origin?: TermOrigin;
}

export interface DataObject {
  readonly kind: "object";
  readonly members: Member[];
  readonly origin?: TermOrigin;
}

export interface Member {
  readonly name: string;
  readonly key: Scalar;
  readonly value: Data;
}

/** Thrown for a part of a value that a format cannot hold. Not an Error: it is an answer, and needs no stack trace. */
export class Unwritable {
  constructor(
    /** Starts in lower case, has no full stop, and puts code in backticks. */
    readonly reason: string,
    /** The path to the part, from the origin that was given for the whole value. */
    readonly origin: TermOrigin | undefined,
  ) {}
}

/** A scalar as Litera writes it, except that a symbol becomes a string. Only `NaN` and the infinities are not JSON. */
export function scalarText(scalar: Scalar): string {
  switch (scalar.kind) {
    case "null":
      return "null";
    case "boolean":
      return String(scalar.value);
    case "integer":
      return scalar.spelling ?? String(scalar.value);
    case "float":
      return scalar.spelling ?? floatText(scalar.value);
    case "string":
    case "symbol":
    case "character":
      return JSON.stringify(scalar.value);
  }
}

/**
 * Sets, tuples and ranges become arrays, and a key that is a number or a Boolean becomes its text. `format` is
 * for messages. Throws an `Unwritable`, or an `OverBudget`.
 */
export function readData(value: Datum, format: string, budget: Budget, origin?: TermOrigin): Data {
  const reader = new DataReader(format, budget);
  const root = reader.start(value, origin);
  if (root.rest) runNested(root.rest, budget);
  return root.data;
}

/** About how many steps one pass over a scalar's text takes. Decimal digits take more than linear time to work out. */
function stepsToWrite(scalar: Scalar): number {
  if (scalar.kind === "integer") return Math.floor((bitLength(scalar.value) * Math.log10(2)) ** 1.3 / 160);
  return "value" in scalar && typeof scalar.value === "string" ? scalar.value.length >> 5 : 0;
}

class DataReader {
  constructor(
    private readonly format: string,
    private readonly budget: Budget,
  ) {}

  /** A collection starts empty, and `rest` fills it. */
  start(part: Part<Datum>, origin: TermOrigin | undefined): { data: Data; rest?: Nested } {
    if (part instanceof Hole) throw new Unwritable(`\`${brief(part.source, 40)}\` ${part.reason}`, origin);
    const shape = part.shape();
    switch (shape.kind) {
      case "sequence": {
        const data: DataArray = { kind: "array", items: [], origin };
        return { data, rest: this.#items(shape, data) };
      }
      case "mapping": {
        const data: DataObject = { kind: "object", members: [], origin };
        return { data, rest: this.#members(shape, data) };
      }
      case "template":
        return this.start(shape.parts.find((each) => each instanceof Hole) as Hole, origin);
      case "other": {
        const reason = `${this.format} cannot hold \`${brief(part.layout(), 40)}\`, of type ${part.type()}`;
        throw new Unwritable(reason, origin);
      }
      default: {
        // A copy made by a spread would take several times the memory.
        const { kind, value, spelling } = shape as Shape & { value?: unknown; spelling?: string };
        const data = { kind, value, spelling, origin } as Scalar;
        this.budget.spend(stepsToWrite(data));
        return { data };
      }
    }
  }

  *#items({ count, item }: Shape & { kind: "sequence" }, { items, origin: within }: DataArray): Nested {
    this.budget.spend(count);
    for (let index = 0; index < count; index++) {
      const { data, rest } = this.start(item(index), { within, step: index + 1 });
      items.push(data);
      if (rest) yield rest;
    }
  }

  *#members({ count, entry }: Shape & { kind: "mapping" }, { members, origin: within }: DataObject): Nested {
    this.budget.spend(2 * count);
    const taken = new Set<string>();
    for (let index = 0; index < count; index++) {
      const [keyPart, value] = entry(index);
      const step = keyPart instanceof Hole ? index + 1 : keyPart;
      const key = this.start(keyPart, { within, step, inKey: true }).data;
      if (key.kind === "null" || key.kind === "array" || key.kind === "object") {
        const text = brief((keyPart as Datum).layout(), 40);
        throw new Unwritable(`${this.format} cannot hold \`${text}\` as a key: its keys are strings`, key.origin);
      }
      const name = "value" in key && typeof key.value === "string" ? key.value : scalarText(key);
      if (taken.has(name)) {
        const both = `the key ${described(key)} and an earlier one would both be`;
        throw new Unwritable(`${both} ${JSON.stringify(shortened(name, 40))} in ${this.format}`, key.origin);
      }
      taken.add(name);
      const { data, rest } = this.start(value, { within, step });
      members.push({ name, key, value: data });
      if (rest) yield rest;
    }
  }
}
