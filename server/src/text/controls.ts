// Characters that act on a display instead of showing in it: a terminal's escapes, and those that reorder text.

/** Unicode's `Cc` and `Bidi_Control`. Tabs and line breaks only lay text out, so they are not among them. */
// eslint-disable-next-line no-control-regex -- finding them is the point
const CONTROL = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

const hexOf = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, "0");

/** For people to read. The mark is no language's escape, so it cannot be taken for another value. */
export const markControls = (text: string): string =>
  text.search(CONTROL) < 0 ? text : text.replace(CONTROL, (control) => `<U+${hexOf(control).toUpperCase()}>`);

/** For JSON and its like, where they stand only in strings and comments, so that the value stays the same. */
export const escapeControls = (code: string): string => code.replace(CONTROL, (control) => `\\u${hexOf(control)}`);
