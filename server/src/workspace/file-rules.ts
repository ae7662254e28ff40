// What the settings `files.exclude` and `files.associations` say of one file.
import ignore from "ignore";
import type { Settings } from "../contract/settings";
import { canonicalUri, nameOf, notebookOf } from "../text/uri";
import { patternsOf } from "./ignore-rules";

export interface FileRules {
  readonly isExcluded: boolean;
  /** The name of the language to read it as, which has not been checked. */
  readonly association: string | undefined;
}

/** The patterns are read as in a `.gitignore` in `folder`. Of a file elsewhere, they see only the name. */
export function matchesFile(patterns: readonly string[], uri: string, folder: string | undefined): boolean {
  if (patterns.length === 0) return false;
  const file = notebookOf(uri) ?? canonicalUri(uri);
  const path =
    folder && file.startsWith(folder) ? file.slice(folder.length).split("/").map(nameOf).join("/") : nameOf(file);
  // Git has no `./`, which people write all the same.
  return ignore.isPathValid(path) && patternsOf(patterns.join("\n").replace(/^(!?)\.\//gm, "$1/")).ignores(path);
}

export function fileRulesOf(uri: string, { files }: Settings, folder: string | undefined): FileRules {
  // A cell is not in the language of the file that stores it.
  const associations = notebookOf(uri) ? [] : Object.entries(files.associations);
  return {
    isExcluded: matchesFile(files.exclude, uri, folder),
    association: associations.findLast(([pattern]) => matchesFile([pattern], uri, folder))?.[1],
  };
}

export const unknownAssociation = (name: string): string =>
  `\`files.associations\` names the language "${name}", which Litera does not have`;
