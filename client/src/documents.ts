// Which documents Litera serves, and how fully.
import { languages, type TextDocument, workspace } from "vscode";

type Filter = { language: string } | { pattern: string };

const named = (...ids: string[]): Filter[] => ids.map((language) => ({ language }));

/** Other extensions' names for Smalltalk are served too. */
export const SMALLTALK_IDS = ["smalltalk", "pharo", "tonel", "dolphin-smalltalk"];

export const servesJson = (): boolean => workspace.getConfiguration("litera").get("json.enabled") === true;

/** Where Litera is the only language server, and so offers all that it has. */
export const ownDocuments = (): Filter[] => [
  ...named("litera"),
  // VS Code has no language for JSON5, so such a file may be plain text.
  ...(servesJson() ? [...named("json5", "jsonl"), { pattern: "**/*.json5" }] : []),
];

/** Where Litera also gives the colours and the outline. */
export const outlinedDocuments = (): Filter[] => [...ownDocuments(), ...named(...SMALLTALK_IDS)];

/** Where Litera shows values and diagnostics, if need be as a guest beside the language's own tools. */
export const servedDocuments = (): Filter[] => [
  ...outlinedDocuments(),
  ...named("julia", ...(servesJson() ? ["json", "jsonc"] : [])),
];

export const isServed = (document: TextDocument): boolean => languages.match(servedDocuments(), document) > 0;
