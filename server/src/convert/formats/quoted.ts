// Strings in double quotes, for YAML and TOML, whose escapes include JSON's.

/** What a reader may refuse, take for a line break or drop, and what acts on a display. Not tabs and line feeds. */
export const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff\ufffe\uffff]/gu;

export const quoted = (text: string): string =>
  JSON.stringify(text).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
