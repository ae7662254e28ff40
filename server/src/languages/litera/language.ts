// The entries for Litera and the kinds of JSON in the list of languages. The rest is loaded on first use.
import type { Language } from "../../contract/language";
import type { Mode } from "./syntax/mode";

/** The `.json` files whose own readers allow comments. */
const WITH_COMMENTS = new RegExp(
  `/(${[
    "[tj]sconfig([.-][^/]*)?",
    "[^/]*\\.tsconfig",
    "\\.(vscode|devcontainer|zed)/[^/]*",
    "\\.?devcontainer",
    "\\.(eslintrc|babelrc|jshintrc|swcrc|mocharc|oxlintrc|litera)",
    "babel\\.config",
    "([^/]*-)?language-configuration",
    "[^/]*-(color|icon)-theme",
    "api-extractor|tsdoc|typedoc|tslint|deno|rush|turbo|nx|cspell|keybindings",
    "appsettings(\\.[^/]*)?",
  ].join("|")})\\.json$`,
  "i",
);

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
  { ...language("litera", [".lit"], ["lit"]), isSearched: true, readsPasted: needsMoreThanJson5 },
  language("json", [".json"], []),
  {
    ...language("jsonc", [".jsonc"], ["json-with-comments", "jsonwithcomments"]),
    claims: (uri) => WITH_COMMENTS.test(uri),
  },
  { ...language("json5", [".json5"], []), readsPasted: () => true },
  {
    ...language("jsonl", [".jsonl", ".ndjson"], ["jsonlines", "json-lines", "ndjson"]),
    hasRecords: true,
    readsPasted: () => true,
  },
];
