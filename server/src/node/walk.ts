// Finds the files under a folder that a command names.
import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { IGNORE_FILE, type IgnoreRules, isIgnored, patternsOf } from "../workspace/ignore-rules";

/** A path as the rules take it. */
const rulePath = (path: string, isFolder: boolean): string =>
  resolve(path)
    .replaceAll(sep, "/")
    .replace(/\/?$/, isFolder ? "/" : "");

/** The top of the git repository that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function rulesIn(folder: string): IgnoreRules[] {
  try {
    return [{ folder: rulePath(folder, true), patterns: patternsOf(readFileSync(join(folder, IGNORE_FILE), "utf8")) }];
  } catch {
    return [];
  }
}

/** The rules of the folders above, up to the repository's top. A folder that they ignore was asked for by name. */
function inheritedRules(folder: string): IgnoreRules[] {
  const top = repositoryOf(folder);
  const rules: IgnoreRules[] = [];
  for (let above = folder; top !== undefined && above !== top; above = dirname(above)) {
    rules.unshift(...rulesIn(dirname(above)));
  }
  return isIgnored(rulePath(folder, true), rules) ? [] : rules;
}

/** A link that leads nowhere counts, so that whoever wants to read it says what is wrong. */
function mayBeFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return true;
  }
}

/** The files under `root`, in order, but for what `.gitignore` leaves out. */
export function* walk(root: string, unreadable: (path: string, error: unknown) => void): Generator<string> {
  function* visit(folder: string, outer: readonly IgnoreRules[]): Generator<string> {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      return unreadable(folder, error);
    }
    const rules = entries.some(({ name }) => name === IGNORE_FILE) ? [...outer, ...rulesIn(resolve(folder))] : outer;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      // As in git, a link to a folder is not followed: it may lead anywhere, or round in a circle.
      if (entry.isDirectory()) {
        if (entry.name !== ".git" && !isIgnored(rulePath(path, true), rules)) yield* visit(path, rules);
      } else if (!isIgnored(rulePath(path, false), rules) && (entry.isFile() || mayBeFile(path))) {
        yield path;
      }
    }
  }
  yield* visit(root, inheritedRules(resolve(root)));
}
