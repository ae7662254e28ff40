// The entries for Litera and the kinds of JSON in the list of languages. The rest is loaded on first use.
import type { Language } from "../../contract/language";
import { isJsonByName, isJsoncByName, isScrapyOutput } from "./syntax/file-names";
import type { Mode } from "./syntax/mode";

/** JavaScript without its comments, and with its strings emptied. */
const withoutText = (source: string): string =>
  source.replace(/(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\//g, "$1");

/** Litera has JavaScript's backticks and numbers, which JSON5 lacks, but its operators mean other things. */
function needsMoreThanJson5(source: string): boolean {
  const code = withoutText(source);
  return /`|\d_\d|\b0[bo]\d/.test(code) && !/[=;(]/.test(code);
}

function language(id: Mode, extensions: string[], aliases: string[]): Language {
  return {
    id,
    extensions,
    aliases,
    isData: id !== "litera",
    acceptsJson: true,
    hasJsonEscapes: true,
    start: async (host) => (await import("./analysis")).start(id, host),
    writer: async () =>
      id === "litera"
        ? (await import("./convert/writer")).writeLitera
        : (await import("./convert/json-writer")).jsonWriter(id),
  };
}

export const LITERA_LANGUAGES: readonly Language[] = [
  { ...language("litera", [".lit"], ["lit"]), isSearched: true, followsMoves: true, readsPasted: needsMoreThanJson5 },
  { ...language("json", [".json"], []), claims: isJsonByName },
  {
    ...language("jsonc", [".jsonc"], ["json-with-comments", "jsonwithcomments"]),
    claims: isJsoncByName,
    variantOf: "json",
  },
  { ...language("json5", [".json5"], []), readsPasted: () => true },
  {
    ...language("jsonl", [".jsonl", ".ndjson"], ["jsonlines", "json-lines", "ndjson"]),
    claims: isScrapyOutput,
    hasRecords: true,
    readsPasted: () => true,
  },
];
