// Julia's entry in the list of languages. The rest of its code is loaded when the first Julia file is opened.
import type { Language } from "../../contract/language";

export const julia: Language = {
  id: "julia",
  aliases: ["jl"],
  extensions: [".jl"],
  isEnabled: (settings) => settings.julia.enabled,
  holdsObjectsIn: (objects) => objects === "named-tuple",
  start: async () => (await import("./analysis")).start(),
  writer: async () => (await import("./convert/writer")).writeJulia,
};
