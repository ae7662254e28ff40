// Smalltalk's entry in the list of languages. The code behind it is loaded when the first document is opened.
import type { Language } from "../../contract/language";
import { EXTENSIONS } from "./syntax/files/extensions";
import { isForeign } from "./syntax/files/foreign";

export const smalltalk: Language = {
  id: "smalltalk",
  aliases: ["st", "pharo", "squeak", "dolphin", "tonel", "dolphin-smalltalk"],
  extensions: EXTENSIONS,
  isForeign,
  isEnabled: (settings) => settings.smalltalk.enabled,
  isSearched: true,
  collectionEnd: /[)\]}]|\byourself\b/g,
  defaultOptions: ({ smalltalk: { dialect } }, chosen) => ({
    smalltalk: chosen.smalltalk ?? (dialect === "auto" ? undefined : dialect),
  }),
  holdsObjectsIn: (objects, options) => objects === "lookup-table" && options.smalltalk === "dolphin",
  start: async (host) => (await import("./analysis")).start(host),
  writer: async () => (await import("./convert/writer")).writeSmalltalk,
};
