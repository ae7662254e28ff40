import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const LANGUAGES = ["litera", "julia", "smalltalk"];

const above = (...folders) => ({
  regex: `^(\\.\\./)+(${folders.join("|")})(/|$)`,
  message: "This layer must not know that one: see docs/architecture.md.",
});
const NODE = {
  regex: "^node:",
  message: "Only the Node adapters may use Node's APIs: the server also runs in a worker.",
};
const PROTOCOL = { regex: "^vscode", message: "Protocol types belong in server/src/lsp." };
const PARSER = { regex: "tree-sitter", message: "This layer must not know which parser ran." };
const ADAPTERS = above("lsp", "cli", "api", "node");

const layer = (folder, ...patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  { ignores: ["dist", "**/build", "grammar/*/src", "test/**/fixtures"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [typescript.configs.strict] },
  {
    files: ["server/src/**/*.ts", "client/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
      // Opening a file runs nothing.
      "no-eval": "error",
      "no-new-func": "error",
      // Work<T> is a generator even where an implementation is too quick to need a pause.
      "require-yield": "off",
    },
  },
  {
    files: ["grammar/*/grammar.js"],
    languageOptions: {
      globals: Object.fromEntries(
        "alias choice field grammar optional prec repeat repeat1 reserved seq token"
          .split(" ")
          .map((name) => [name, "readonly"]),
      ),
    },
  },
  layer("server/src/core", NODE, PROTOCOL, PARSER, ADAPTERS, above("syntax", "analysis", "languages", "features")),
  layer("server/src/syntax", NODE, PROTOCOL, ADAPTERS, above("core/evaluator", "analysis", "languages", "features")),
  layer("server/src/analysis", NODE, PROTOCOL, PARSER, ADAPTERS, above("languages", "features")),
  ...LANGUAGES.map((name) =>
    layer(
      `server/src/languages/${name}`,
      NODE,
      PROTOCOL,
      ADAPTERS,
      above("features", ...LANGUAGES.filter((other) => other !== name)),
    ),
  ),
  layer("server/src/features", NODE, PROTOCOL, PARSER, ADAPTERS, above("languages")),
  layer("server/src/lsp", NODE, PARSER, above("cli", "node", ...LANGUAGES.map((name) => `languages/${name}`))),
  layer("client/src", PARSER, above("server/src/(core|syntax|languages|features)")),
);
