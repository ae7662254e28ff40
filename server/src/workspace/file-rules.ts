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
export function fileRulesOf(uri: string, { files }: Settings, folder: string | undefined): FileRules {
  const associations = Object.entries(files.associations);
  if (files.exclude.length + associations.length === 0) return { isExcluded: false, association: undefined };

  const notebook = notebookOf(uri);
  const file = notebook ?? canonicalUri(uri);
  const path =
    folder && file.startsWith(folder) ? file.slice(folder.length).split("/").map(nameOf).join("/") : nameOf(file);
  const matches = (patterns: string): boolean => ignore.isPathValid(path) && patternsOf(patterns).ignores(path);
  return {
    isExcluded: matches(files.exclude.join("\n")),
    // A cell is not in the language of the file that stores it.
    association: notebook ? undefined : associations.findLast(([pattern]) => matches(pattern))?.[1],
  };
}

export const unknownAssociation = (name: string): string =>
  `\`files.associations\` names the language "${name}", which Litera does not have`;
