// Layouts for text that may be long, which do only the work for the part that is shown. Short text stays a string.
import type { Layout } from "./layout";

const LONG = 1000;
/** A character takes at most this many units of a text, even of one that holds UTF-8 bytes. */
const WIDEST = 4;

/** `quote(text)`. The way that `quote` writes a character may depend on the next, but on none after that. */
export function quotedLazily(text: string, quote: (text: string) => string): Layout {
  if (text.length <= LONG) return quote(text);
  return (room) => {
    const shown = Math.max(room, 0) + 1;
    const needed = WIDEST * (shown + 2);
    return needed >= text.length ? quote(text) : quote(text.slice(0, needed)).slice(0, shown);
  };
}

/** The parts one after another. */
export const together = (...parts: Layout[]): Layout =>
  parts.every((part) => typeof part === "string") ? parts.join("") : parts;
