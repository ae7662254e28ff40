// Turns an evaluated value of any language into terms.
import { grouped } from "../core/budget";
import type { Datum, Shape } from "../core/datum";
import { brief } from "../core/layout";
import { type ErrorResult, Hole, type Part, type UnknownResult } from "../core/result";
import { collection, type Entry, integer, nameOf, type TermOrigin, type Term, type Variable } from "../contract/term";
import type { ConversionDiagnostic } from "../contract/writer";
import { MAX_RANGE_ITEMS } from "./ranges";

/** The most keys and values in one conversion, which holds them all in memory: about 25 MB of ordinary JSON. */
const MAX_TERMS = 3_000_000;

/** Thrown to stop a conversion whose value has too many parts. */
export class TooLarge extends Error {}

/** Why values with so many keys and values are not converted, if they are not. */
export const excessOf = (count: number): string | undefined =>
  count > MAX_TERMS
    ? `this has more than ${grouped(MAX_TERMS)} keys and values, which is too many to convert`
    : undefined;

/** The text of a hole that can become an input. Smalltalk's pseudo-variables look like names, but cannot. */
const PLAIN_NAME = /^(?!(?:self|super|thisContext)$)[\p{L}_][\p{L}\p{Nd}_]*$/u;

const quoted = (value: Datum): string => `\`${brief(value.layout(), 40)}\``;

/** The error to report for a result that has no value to convert. */
export function diagnosticOf(result: ErrorResult | UnknownResult, origin: TermOrigin): ConversionDiagnostic {
  return result.status === "error"
    ? { severity: "error", message: `${result.type}: ${result.reason}`, origin: result.cause?.() ?? result.span }
    : { severity: "error", message: `the value is unknown: it ${result.reason}`, origin };
}

/** Reads the values of one conversion. Its limits hold for all of them together. */
export class ValueReader {
  /** The holes that are plain names, which become inputs. */
  readonly inputs = new Map<string, Variable>();
  #rangeItemsLeft = MAX_RANGE_ITEMS;
  #termCount = 0;

  constructor(private readonly takesInputs = false) {}

  term(part: Part<Datum>, origin: TermOrigin | undefined): Term {
    // Data that is not built yet knows its size, and so is refused before any of it is read.
    const excess = excessOf(this.#termCount + ((!(part instanceof Hole) && part.writtenParts) || 1));
    if (excess) throw new TooLarge(excess);
    this.#termCount++;
    if (part instanceof Hole) return this.#hole(part, origin);
    const shape = part.shape();
    switch (shape.kind) {
      case "null":
        return { kind: "null", origin };
      case "boolean":
        return { kind: "boolean", value: shape.value, origin };
      case "integer":
        return { kind: "integer", value: shape.value, spelling: shape.spelling, origin };
      case "float":
        return { kind: "float", value: shape.value, spelling: shape.spelling, origin };
      case "template": {
        const parts = shape.parts.map((each) => (each instanceof Hole ? this.#hole(each, origin) : each));
        return { kind: "template", parts, origin };
      }
      case "sequence":
        return shape.form === "range" ? this.#range(part, shape, origin) : this.#sequence(shape, origin);
      case "mapping":
        return this.#mapping(shape, origin);
      case "other":
        return {
          kind: "untranslatable",
          reason: (target) => `${target} cannot hold ${quoted(part)}, of type ${part.type()}`,
          origin,
        };
      case "string":
      case "symbol":
      case "character":
        return { kind: shape.kind, value: shape.value, origin };
    }
  }

  #hole({ source, reason }: Hole, origin: TermOrigin | undefined): Term {
    if (!this.takesInputs || !PLAIN_NAME.test(source)) {
      return { kind: "untranslatable", reason: () => `\`${brief(source, 40)}\` ${reason}`, origin };
    }
    if (!this.inputs.has(source)) this.inputs.set(source, { name: source });
    return nameOf(this.inputs.get(source) as Variable, origin);
  }

  #sequence({ form, count, item }: Shape & { kind: "sequence" }, within: TermOrigin | undefined): Term {
    const entries: Entry[] = [];
    for (let index = 0; index < count; index++) {
      entries.push({ value: this.term(item(index), { within, step: index + 1 }) });
    }
    return collection(form === "range" ? "vector" : form, entries, within);
  }

  /** A range of integers stays a range. Any other is written out as a vector. */
  #range(range: Datum, shape: Shape & { kind: "sequence" }, origin: TermOrigin | undefined): Term {
    const { count, item } = shape;
    if (count === 0) return { kind: "range", first: integer(1), last: integer(0), origin };
    const [first, second] = [0, Math.min(1, count - 1)].map((index) => this.term(item(index), origin));
    if (first?.kind === "integer" && second?.kind === "integer" && Number.isSafeInteger(count)) {
      const step = second.value - first.value;
      const last = integer(first.value + step * BigInt(count - 1));
      const stepsByOne = step === 1n || count === 1;
      if (stepsByOne) return { kind: "range", first, step: undefined, last, origin };
      if (step !== 0n) return { kind: "range", first, step: integer(step), last, origin };
    }
    this.#rangeItemsLeft -= count;
    if (this.#rangeItemsLeft >= 0) return this.#sequence(shape, origin);
    return { kind: "untranslatable", reason: () => `the range ${quoted(range)} is too long to write out`, origin };
  }

  #mapping({ form, count, entry }: Shape & { kind: "mapping" }, within: TermOrigin | undefined): Term {
    const entries: (Entry & { key: Term })[] = [];
    for (let index = 0; index < count; index++) {
      const [key, value] = entry(index);
      const step = key instanceof Hole ? index + 1 : key;
      entries.push({ key: this.term(key, { within, step, inKey: true }), value: this.term(value, { within, step }) });
    }
    if (form !== "pair") return collection(form, entries, within);
    const [{ key, value }] = entries as [Entry & { key: Term }];
    return { kind: "pair", first: key, second: value, origin: within };
  }
}
