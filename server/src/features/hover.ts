import type { Evaluated } from "../contract/analysis";
import { grouped } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief, flat, pretty, shortened } from "../core/layout";
import { encloses, type Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";

/** Prose marks its code with backticks. All else in it may be the user's text, and must stay text. */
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
  const finding = yield* document.analysis.valueAt(offset);
  if (!finding) return undefined;

  const { result, entry, turns } = finding;
  const language = finding.valueLanguage ?? document.language.id;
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
  const doubt = doubtOf(document, finding);
  if (doubt) say(doubt);
  finding.notes?.forEach(say);
  return { span: finding.span, blocks, cut };
}

function doubtOf({ text }: OpenDocument, { result, span }: Evaluated): string | undefined {
  switch (result.status) {
    case "constant":
      return undefined;
    case "partial":
      return `Partly known: ${result.reason}`;
    case "unknown":
      return `Unknown: ${result.reason}`;
    case "error": {
      if (encloses(result.span, span)) return `${result.type}: ${result.reason}`;
      const { line, character } = text.positionAt(result.span.start);
      return `${result.type} at line ${line + 1}, column ${character + 1}: ${result.reason}`;
    }
  }
}

/** A code span that no backtick in `text` can end early. */
export function code(text: string): string {
  const longest = text.match(/`+/g)?.reduce((length, run) => Math.max(length, run.length), 0) ?? 0;
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${text} ${fence}` : fence + text + fence;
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
