// What a hover says, as blocks of prose and code.
import type { Evaluated } from "../contract/analysis";
import { grouped } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief, flat, pretty, shortened } from "../core/layout";
import { encloses, type Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { causeOf, describeLocation } from "./errors";
import { code } from "./prose";

/** Prose marks its code with backticks. */
export type Block = { readonly prose: string } | { readonly code: string; readonly language: string };

export interface Hover {
  readonly span: Span;
  readonly blocks: readonly Block[];
  /** Part of the value was left out. */
  readonly cut: boolean;
}

const WIDTH = 72;
const MAX_TYPE_LENGTH = 160;
const MAX_REASON_LENGTH = 600;
const MAX_RADIX_NOTE = 10n ** 40n;

export function* hover(document: OpenDocument, offset: number): Work<Hover | undefined> {
  const evaluated = yield* document.analysis.valueAt(offset);
  if (!evaluated) return undefined;

  const { result, entry, turns } = evaluated;
  const language = evaluated.valueLanguage ?? document.language.id;
  const blocks: Block[] = [];
  const say = (prose: string): void => void blocks.push({ prose: shortened(prose, MAX_REASON_LENGTH) });
  let cut = false;

  if (entry) say(`Key ${code(brief(entry.key.layout(), WIDTH))}${entry.path && ` at ${code(entry.path)}`}`);
  if (turns && turns.values.length > 0) {
    const types = [...new Set(turns.values.map(typeOf))].join(" or ");
    const count = turns.values.length;
    say(`${types} · ${turns.more ? `its first ${count} values` : `takes ${counted(count, "value")}`}`);
    const lines = turns.values.map((value) => brief(value.layout(), WIDTH));
    blocks.push({ code: [...lines, ...(turns.more ? ["…"] : [])].join("\n"), language });
  } else if ("value" in result) {
    say([typeOf(result.value), ...facts(result.value)].join(" · "));
    const page = pretty(result.value.layout(), { width: WIDTH, lines: document.settings.hover.maxLines });
    cut = page.cut;
    blocks.push({ code: page.text, language });
  }
  const note = statusNote(document, evaluated);
  if (note) say(note);
  evaluated.notes?.forEach(say);
  return { span: evaluated.span, blocks, cut };
}

function statusNote(document: OpenDocument, { result, span }: Evaluated): string | undefined {
  switch (result.status) {
    case "constant":
      return undefined;
    case "partial":
      return `Partly known: ${result.reason}`;
    case "unknown":
      return `Unknown: ${result.reason}`;
    case "error": {
      const cause = causeOf(document, result);
      const isWhole = cause.uri === document.uri && encloses(cause.span, span);
      return `${result.type}${isWhole ? "" : ` ${describeLocation(document, cause)}`}: ${result.reason}`;
    }
  }
}

const typeOf = (value: Datum): string => code(shortened(value.type(), MAX_TYPE_LENGTH));

function counted(count: number, one: string, many = `${one}s`): string {
  const number = Number.isSafeInteger(count) ? grouped(count) : "more than 9 quadrillion";
  return `${number} ${count === 1 ? one : many}`;
}

/** The size of a value, and an integer's other spellings. */
function facts(value: Datum): string[] {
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
      return [counted(shape.count, "item")];
    case "mapping":
      return shape.form === "pair" ? [] : [counted(shape.count, "entry", "entries")];
    default:
      return [];
  }
}
