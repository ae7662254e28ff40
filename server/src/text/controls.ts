// Characters that act on a display instead of showing in it: a terminal's escapes, and those that reorder text.

/** Tabs and line breaks only lay text out, so they are not among them. */
const CONTROL = /(?![\t\n\r])[\p{Cc}\p{Bidi_Control}]/gu;

const hexOf = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, "0");

/** For people to read. The mark is no language's escape, so it cannot be taken for another value. */
export const markControls = (text: string): string =>
  text.replace(CONTROL, (control) => `<U+${hexOf(control).toUpperCase()}>`);

/** For JSON and its like, where they stand only in strings and comments, so that the value stays the same. */
export const escapeControls = (code: string): string => code.replace(CONTROL, (control) => `\\u${hexOf(control)}`);
