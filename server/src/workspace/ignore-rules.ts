// What `.gitignore` files leave out of a search for files.
import ignore, { type Ignore } from "ignore";

export const IGNORE_FILE = ".gitignore";

/** One file's patterns. */
export interface IgnoreRules {
  /** The folder that holds the file. Like every path here, it is written with slashes, and a folder's ends with one. */
  readonly folder: string;
  readonly patterns: Ignore;
}

export const patternsOf = (text: string): Ignore => ignore({ ignorecase: false }).add(text);

/** `rules` are those of the folders above `path`, the outermost first. The nearest that has a match decides. */
export function isIgnored(path: string, rules: readonly IgnoreRules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const name = path.slice(folder.length);
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}
