// Smalltalk's entry in the list of languages. The code behind it is loaded when the first document is opened.
import type { Language } from "../../contract/language";
import { EXTENSIONS } from "./syntax/files/extensions";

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
  start: async (host) => (await import("./analysis")).start(host),
  writer: async () => (await import("./convert/writer")).writeSmalltalk,
};
