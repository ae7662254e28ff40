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

/**
 * `rules` are those of the folders above `path`, the outermost first. The nearest that has a match decides.
 * The folders above count as not ignored: a search would not have entered them.
 */
export function isIgnored(path: string, rules: readonly IgnoreRules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const name = path.slice(folder.length);
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = ownMatch(patterns, name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The library ignores all that is in an ignored folder, though a nearer file may have brought that folder back. */
function ownMatch(patterns: Ignore, name: string): ReturnType<Ignore["test"]> {
  const match = patterns.test(name);
  const above = name.replace(/[^/]*\/?$/, "");
  if (!match.ignored || above === "" || !patterns.ignores(above)) return match;
  const depth = above.split("/").length - 1;
  const foldersBack = Array.from({ length: depth }, (_, index) => `!/${"*/".repeat(index + 1)}`);
  return patternsOf("").add(patterns).add(foldersBack).test(name);
}
