// The languages that this folder reads: Litera, and the subsets of it that other programs read.

export type Mode = "litera" | "json" | "jsonc" | "json5" | "jsonl";

export const MODE_NAMES: Readonly<Record<Mode, string>> = {
  litera: "Litera",
  json: "JSON",
  jsonc: "JSONC",
  json5: "JSON5",
  jsonl: "JSON Lines",
};

/** The whole file is one value, so a line break ends nothing. */
export const holdsOneValue = (mode: Mode): boolean => mode !== "litera" && mode !== "jsonl";

/** Whether U+2028 and U+2029 end a line, and so a `//` comment, as they do in JavaScript. */
export const hasUnicodeLineBreaks = (mode: Mode): boolean => mode === "litera" || mode === "json5";
