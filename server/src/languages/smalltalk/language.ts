import type { Language } from "../../contract/language";

export const EXTENSIONS = [".st", ".cls", ".pax", ".pac", ".ws"];

/** How other languages' files open: LaTeX, VBA, Apex and ObjectScript classes, and proxy scripts. */
const OTHER_LANGUAGE =
  /^\s*(%|\\[a-zA-Z]|\/[/*]|VERSION \d|Attribute VB_|Option Explicit|@\w|(public|private|global) .*\bclass\b|Include |Class [\w.%]+ (Extends|\[)|function |var )/;
/** Dolphin 2 saved packages as binary objects. */
const BINARY_PACKAGE = /^!STB /;

export const smalltalk: Language = {
  id: "smalltalk",
  aliases: ["st", "pharo", "squeak", "dolphin", "tonel", "dolphin-smalltalk"],
  extensions: EXTENSIONS,
  isForeign: (uri, head) => /\.(cls|pac)$/i.test(uri) && (OTHER_LANGUAGE.test(head) || BINARY_PACKAGE.test(head)),
  isEnabled: (settings) => settings.smalltalk.enabled,
  collectionEnd: /[)\]}]|\byourself\b/g,
  defaultOptions: ({ smalltalk: { dialect } }, chosen) => ({
    smalltalk: chosen.smalltalk ?? (dialect === "auto" ? undefined : dialect),
  }),
  holdsObjectsIn: (objects, options) => objects === "lookup-table" && options.smalltalk === "dolphin",
  start: async (host) => (await import("./service")).startService(host),
  writer: async () => (await import("./convert/writer")).writeSmalltalk,
};
