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

function language(id: Mode, extensions: string[], aliases: string[]): Language {
  return {
    id,
    extensions,
    aliases,
    start: async (host) => (await import("./service")).start(id, host),
    writer: async () =>
      id === "litera"
        ? (await import("./convert/writer")).writeDialect
        : (await import("./convert/json-writer")).jsonWriter(id),
  };
}

export const DIALECT_LANGUAGES: readonly Language[] = [
  language("litera", [".lit"], ["lit"]),
  language("json", [".json"], []),
  {
    ...language("jsonc", [".jsonc"], ["json-with-comments", "jsonwithcomments"]),
    claims: (uri) => WITH_COMMENTS.test(uri),
  },
  language("json5", [".json5"], []),
  language("jsonl", [".jsonl", ".ndjson"], ["jsonlines", "json-lines", "ndjson"]),
];
