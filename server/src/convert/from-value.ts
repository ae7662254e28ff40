import { grouped } from "../core/budget";
import type { Datum, Shape } from "../core/datum";
import { brief } from "../core/layout";
import { type ErrorResult, Hole, type Part, type UnknownResult } from "../core/result";
import { collection, type Entry, integer, nameOf, type TermOrigin, type Term, type Variable } from "../contract/term";
import type { ConversionDiagnostic } from "../contract/writer";
import { MAX_RANGE_ITEMS } from "./ranges";

/** The most keys and values in one conversion, which holds them all in memory: about 25 MB of ordinary JSON. */
const MAX_TERMS = 3_000_000;

/** Thrown to stop a conversion. */
export class TooLarge extends Error {}

const PLAIN_NAME = /^(?!(?:self|super|thisContext)$)[\p{L}_][\p{L}\p{Nd}_]*$/u;

const quoted = (value: Datum): string => `\`${brief(value.layout(), 40)}\``;

export function diagnosticOf(result: ErrorResult | UnknownResult, origin: TermOrigin): ConversionDiagnostic {
  return result.status === "error"
    ? { severity: "error", message: `${result.type}: ${result.reason}`, origin: result.span }
    : { severity: "error", message: `the value is unknown: it ${result.reason}`, origin };
}

/** Turns the values of any language into terms. */
export class ValueReader {
  /** The holes that are plain names, which become inputs. */
  readonly inputs = new Map<string, Variable>();
  #room = MAX_RANGE_ITEMS;
  #count = 0;

  constructor(private readonly takesInputs = false) {}

  term(part: Part<Datum>, origin: TermOrigin | undefined): Term {
    if (++this.#count > MAX_TERMS) {
      throw new TooLarge(`this has more than ${grouped(MAX_TERMS)} keys and values, which is too many to convert`);
    }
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
        const parts = shape.parts.map((piece) => (piece instanceof Hole ? this.#hole(piece, origin) : piece));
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
      default:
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

  #range(range: Datum, shape: Shape & { kind: "sequence" }, origin: TermOrigin | undefined): Term {
    const { count, item } = shape;
    if (count === 0) return { kind: "range", first: integer(1), last: integer(0), origin };
    const [first, second] = [0, Math.min(1, count - 1)].map((index) => this.term(item(index), origin));
    if (first?.kind === "integer" && second?.kind === "integer" && Number.isSafeInteger(count)) {
      const step = second.value - first.value;
      const last = integer(first.value + step * BigInt(count - 1));
      const isUnit = step === 1n || count === 1;
      if (isUnit || step !== 0n)
        return { kind: "range", first, step: isUnit ? undefined : integer(step), last, origin };
    }
    if ((this.#room -= count) >= 0) return this.#sequence(shape, origin);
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
