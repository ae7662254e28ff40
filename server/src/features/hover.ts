// What a hover says, as blocks of prose and code.
import type { Analysis, Evaluated } from "../contract/analysis";
import { traceOf } from "../contract/diagnostic";
import { grouped } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief, flat, overview, shortened } from "../core/layout";
import { approximationOf } from "../core/result";
import { encloses, type Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { causeOf, describeLocation } from "./errors";
import { pointerOf } from "./paths";
import { type Block, code } from "./prose";
import { descriptionAt } from "./schema/descriptions";

export interface Hover {
  readonly span: Span;
  readonly blocks: readonly Block[];
  /** Part of the value was left out. */
  readonly cut: boolean;
}

const WIDTH = 72;
const MAX_TYPE_LENGTH = 160;
const MAX_PATH_LENGTH = 240;
const MAX_REASON_LENGTH = 600;
const MAX_RADIX_NOTE = 10n ** 40n;

/** With `describes`, what a schema says of the value comes last. */
export function* hover(document: OpenDocument, offset: number, { describes = true } = {}): Work<Hover | undefined> {
  const { analysis } = document;
  const evaluated = yield* analysis.valueAt(offset);
  if (!evaluated) return undefined;

  const { result, entry, turns, signature } = evaluated;
  const shown = "value" in result ? result.value : approximationOf(result)?.shown;
  const language = evaluated.valueLanguage ?? document.language.id;
  const blocks: Block[] = [];
  const say = (prose: string): void => void blocks.push({ prose: shortened(prose, MAX_REASON_LENGTH) });
  let cut = false;

  const typeOf = (value: Datum): string =>
    code(shortened(analysis.notation?.typeName(value) ?? value.type(), MAX_TYPE_LENGTH));
  const place = placeOf(analysis, evaluated);
  if (entry) say(`Key ${code(brief(entry.key.layout(), WIDTH))}${place && ` at ${place}`}`);
  else if (place) say(`At ${place}`);
  if (signature !== undefined) {
    blocks.push({ code: shortened(signature, MAX_REASON_LENGTH), language });
  } else if (turns && turns.values.length > 0) {
    const types = [...new Set(turns.values.map(typeOf))].join(" or ");
    const count = turns.values.length;
    say(
      `${types} · ${turns.more ? `its first ${count === 1 ? "value" : `${count} values`}` : `takes ${counted(count, "value")}`}`,
    );
    const lines = turns.values.map((value) => brief(value.layout(), WIDTH));
    blocks.push({ code: [...lines, ...(turns.more ? ["…"] : [])].join("\n"), language });
  } else if (shown) {
    say([typeOf(shown), ...facts(shown)].join(" · "));
    const page = overview(shown.layout(), { width: WIDTH, lines: document.settings.hover.maxLines });
    cut = page.cut;
    blocks.push({ code: page.text, language });
    const rounding = document.language.acceptsJson ? roundingNote(shown) : undefined;
    if (rounding) say(rounding);
  }
  const note = signature === undefined ? statusNote(document, evaluated) : undefined;
  if (note) say(note);
  for (const step of result.status === "error" ? traceOf(result, document.uri) : []) {
    say(`↳ ${step.message} (${describeLocation(document, step)})`);
  }
  evaluated.notes?.forEach(say);
  if (describes) blocks.push(...(yield* descriptionAt(document, offset)));
  return { span: evaluated.span, blocks, cut };
}

function statusNote(document: OpenDocument, { result, span }: Evaluated): string | undefined {
  switch (result.status) {
    case "constant":
      return undefined;
    case "partial":
      return `Partly known: ${result.reason}`;
    case "unknown":
      return `${result.approximation ? "Approximate" : "Unknown"}: ${result.reason}`;
    case "error": {
      const cause = causeOf(document, result);
      const isWhole = cause.uri === document.uri && encloses(cause.span, span);
      return `${result.type}${isWhole ? "" : ` ${describeLocation(document, cause)}`}: ${result.reason}`;
    }
  }
}

/** The path to the value, and in a file of data its JSON Pointer too. Empty if it has none. */
function placeOf(analysis: Analysis, { entry, path = [] }: Evaluated): string {
  const pointer = pointerOf(path);
  const text = entry?.path ?? analysis.pathText(path);
  const shown = text && code(shortened(text, MAX_PATH_LENGTH));
  return pointer ? `${shown} · pointer ${code(shortened(pointer, MAX_PATH_LENGTH))}` : shown;
}

/** Most programs that read JSON take every number as a double. */
function roundingNote(value: Datum): string | undefined {
  const shape = value.shape();
  if (shape.kind !== "integer") return undefined;
  const double = Number(shape.value);
  if (!Number.isFinite(double)) return `JavaScript would read this as ${code(String(double))}`;
  if (BigInt(double) === shape.value) return undefined;
  const exact = String(BigInt(double));
  return `JavaScript would round this${exact.length <= WIDTH ? ` to ${code(exact)}` : ""}`;
}

function counted(count: number, one: string, many = `${one}s`): string {
  const number = Number.isSafeInteger(count) ? grouped(count) : "more than 9 quadrillion";
  return `${number} ${count === 1 ? one : many}`;
}

/** The size of a value, and an integer's other spellings. */
function facts(value: Datum): string[] {
  if (value.fact !== undefined) return [value.fact];
  const shape = value.shape();
  switch (shape.kind) {
    case "integer": {
      const size = shape.value < 0n ? -shape.value : shape.value;
      const sign = shape.value < 0n ? "-" : "";
      const shown = flat(value.layout());
      if (size >= MAX_RADIX_NOTE) return [counted(shown.replace(/\D/g, "").length, "digit")];
      const digits = String(size);
      const decimal = sign + (digits.length > 4 ? digits.replace(/\B(?=(\d{3})+$)/g, "_") : digits);
      return [decimal, `${sign}0x${size.toString(16).toUpperCase()}`]
        .filter((spelling) => spelling.toLowerCase() !== shown.toLowerCase())
        .map(code);
    }
    case "string":
      return [counted(shape.value.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length, "character")];
    case "sequence":
      return shape.isCountUncertain ? [] : [counted(shape.count, "item")];
    case "mapping":
      return shape.form === "pair" || shape.isCountUncertain ? [] : [counted(shape.count, "entry", "entries")];
    default:
      return [];
  }
}
