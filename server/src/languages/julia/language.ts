import type { Language } from "../../analysis/language";

export const julia: Language = {
  id: "julia",
  aliases: ["jl"],
  extensions: [".jl"],
  isEnabled: (settings) => settings.julia.enabled,
  start: async (host) => new (await import("./service")).JuliaService(host),
  writer: async () => (await import("./convert/writer")).writeJulia,
};
