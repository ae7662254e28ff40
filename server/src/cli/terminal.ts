// Writing to the terminal: colour, progress, and text that cannot act as a control sequence.
import { once } from "node:events";
import type { Language } from "../contract/language";
import { escapeControls, markControls } from "../text/controls";

const COLOURS = { red: 31, yellow: 33, cyan: 36, dim: 2, bold: 1 } as const;
export type Colour = keyof typeof COLOURS;

export function paint(colour: Colour, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = !NO_COLOR && ((stream.isTTY && TERM !== "dumb") || (FORCE_COLOR && FORCE_COLOR !== "0"));
  return wanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** A file's text or name must not drive the terminal. Each control character becomes one visible one. */
export const printable = (text: string): string =>
  text.replace(/\t/g, " ").replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");

/** Code as a command's result. Without escapes it cannot be both exact and safe, so only a terminal gets marks. */
export function printableCode(
  code: string,
  { hasJsonEscapes }: Pick<Language, "hasJsonEscapes">,
  isTerminal = process.stdout.isTTY,
): string {
  if (hasJsonEscapes) return escapeControls(code);
  return isTerminal ? markControls(code).replace(/\r\n?/g, "\n") : code;
}

export const printableJson = (value: unknown, indent?: number): string =>
  escapeControls(JSON.stringify(value, null, indent));

const QUIET_MS = 1000;
const REDRAW_MS = 100;
let progressShown = false;
let lastDrawn = 0;

/** Shows how far a long run has come, on a terminal only. */
export function showProgress(done: number, total: number): void {
  const now = performance.now();
  if (!process.stderr.isTTY || now < QUIET_MS || now - lastDrawn < REDRAW_MS) return;
  process.stderr.write(`\r\x1b[K${done} of ${total} files`);
  progressShown = true;
  lastDrawn = now;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/** Writes results, and waits while the reader is behind. */
export async function print(text: string): Promise<void> {
  if (text === "") return;
  clearProgress();
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export const printPieces = (pieces: Iterable<string>): Promise<void> => printLines(pieces, (piece) => piece, "");

const BATCH = 65_536;

export async function printLines<T>(items: Iterable<T>, lineOf: (item: T) => string, end = "\n"): Promise<void> {
  let batch = "";
  for (const item of items) {
    batch += `${lineOf(item)}${end}`;
    if (batch.length < BATCH) continue;
    await print(batch);
    batch = "";
  }
  await print(batch);
}

export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

export const complain = (message: string): void => tell(`litera: ${printable(message)}`);
