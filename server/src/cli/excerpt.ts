// A message for the terminal, with the line that it is about.
import { type Diagnostic, notesOf, type Severity } from "../contract/diagnostic";
import type { Location, Span } from "../core/span";
import { type FileText, fileTextOf } from "../node/locations";
import type { SourceText } from "../text/source-text";
import { type Source, STANDARD_INPUT } from "./sources";
import { type Colour, paint, printable } from "./terminal";

export interface Message extends Pick<Diagnostic, "related" | "trace"> {
  readonly span: Span;
  /** The file that `span` is in, which by default is the source itself. */
  readonly file?: Omit<Location, "span">;
  readonly severity: Severity;
  readonly message: string;
  readonly code?: string;
}

const COLOUR: Record<Severity, Colour> = { error: "red", warning: "yellow", info: "cyan", hint: "cyan" };
const BEFORE = 60;
const WIDTH = 120;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

const columnsOf = (text: string): number => [...text.replace(WIDE, "  ").replace(/\p{M}/gu, "")].length;

function placeOf({ path = STANDARD_INPUT, text }: FileText, { start }: Span): string {
  const { line, character } = text.positionAt(start);
  return `${path === STANDARD_INPUT ? "<input>" : printable(path)}:${line + 1}:${character + 1}`;
}

/** The span's first line, cut to fit, and the marks under the span. */
function underlined(text: SourceText, span: Span): { number: string; shown: string; gap: string; marks: string } {
  const { line } = text.positionAt(span.start);
  const whole = text.lineSpan(line);
  const start = Math.max(whole.start, span.start - BEFORE);
  const end = Math.min(whole.end, start + WIDTH);
  const lead = start > whole.start ? "…" : "";
  return {
    number: String(line + 1),
    shown: printable(lead + text.slice(start, end)) + (end < whole.end ? "…" : ""),
    gap: " ".repeat(columnsOf(lead + text.slice(start, span.start))),
    marks: "^".repeat(Math.max(1, columnsOf(text.slice(span.start, Math.min(span.end, end))))),
  };
}

/** A message with its place and the source that it is about. */
export function excerpt(
  { path, document }: Source,
  item: Message,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const { span, severity, message, code } = item;
  const own = { path, uri: document.uri, text: document.text };
  const source = fileTextOf(item.file, own);
  if (!source) return `${printable(path)}: ${severity}: ${printable(message)}`;
  const { number, shown, gap, marks } = underlined(source.text, span);
  const margin = " ".repeat(number.length);
  const dim = (text: string): string => paint("dim", text, stream);
  const loud = (text: string): string => paint(COLOUR[severity], text, stream);
  return [
    `${paint("bold", placeOf(source, span), stream)}: ${loud(severity)}: ${printable(message)}` +
      (code ? dim(` [${code}]`) : ""),
    `${dim(` ${number} |`)} ${shown}`,
    `${dim(` ${margin} |`)} ${gap}${loud(marks)}`,
    ...notesOf(item, item.file?.uri ?? document.uri).map((note) => {
      const file = fileTextOf(note, own);
      return `${dim(` ${margin} =`)} ${printable(note.message)}${file ? `: ${placeOf(file, note.span)}` : ""}`;
    }),
  ].join("\n");
}
