import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { layers } from "./scripts/layers.mjs";

const NODE = {
  regex: "^node:",
  message: "Only the Node adapters may use Node's APIs: the server also runs in a worker.",
};
const PROTOCOL = { regex: "^vscode(?!-uri$)", message: "Protocol types belong in server/src/lsp." };
const PARSER = { regex: "tree-sitter", message: "This layer must not know which parser ran." };
const SERVER = { regex: "server/src/(core|text|languages|features)/", message: "The client only talks to the server." };

const forbid = (folders, ...patterns) => ({
  files: [`${folders}/**/*.ts`],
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
  { files: ["server/src/**/*.ts"], plugins: { litera: { rules: { layers } } }, rules: { "litera/layers": "error" } },
  forbid("server/src/{core,contract,workspace,convert,schema,features}", NODE, PROTOCOL, PARSER),
  forbid("server/src/{text,languages}", NODE, PROTOCOL),
  forbid("server/src/lsp", NODE, PARSER, { regex: "/languages/", message: "The server knows no one language." }),
  forbid("client/src", PARSER, SERVER),
);
