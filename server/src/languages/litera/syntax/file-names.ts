// The files that hold a kind of JSON although their extension does not say so.

/** The `.json` files whose own readers allow comments. */
const WITH_COMMENTS = new RegExp(
  `/(${[
    "[tj]sconfig([.-][^/]*)?",
    "[^/]*\\.tsconfig",
    "\\.(vscode|cursor|windsurf|devcontainer|zed)/[^/]*",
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

/** `.eslintrc` and `.prettierrc` are not among these or the next, since they may be YAML. */
const OTHER_JSONC = /\.(code-workspace|code-snippets|babelrc|jshintrc|swcrc|hintrc)$/i;
const OTHER_JSON =
  /\.(geojson|topojson|jsonld|ipynb|webmanifest|har|avsc|gltf|sarif)$|\/(composer|Pipfile|flake|deno)\.lock$/i;

/** Two objects on a line each, or the start of a long one. */
const RECORDS = /^\s*\{\s*"[^"\n]*"\s*:(.*\}\s*[\n\r]\s*\{|.{2000})/;

export const isJsonByName = (uri: string): boolean => OTHER_JSON.test(uri);

export const isJsoncByName = (uri: string): boolean => WITH_COMMENTS.test(uri) || OTHER_JSONC.test(uri);

/** Scrapy gives JSON Lines the extension of Julia. */
export const isScrapyOutput = (uri: string, head: string): boolean => /\.jl$/i.test(uri) && RECORDS.test(head);
