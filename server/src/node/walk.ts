import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The top of the git repository that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function rulesIn(folder: string): Rules[] {
  try {
    return [{ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(join(folder, ".gitignore"), "utf8")) }];
  } catch {
    return [];
  }
}

/** The rules of the folders above, up to the repository's top. A folder that they ignore was asked for by name. */
function inheritedRules(folder: string): Rules[] {
  const top = repositoryOf(folder);
  const rules: Rules[] = [];
  for (let above = folder; top !== undefined && above !== top; above = dirname(above)) {
    rules.unshift(...rulesIn(dirname(above)));
  }
  return isIgnored(folder, true, rules) ? [] : rules;
}

function isIgnored(path: string, isFolder: boolean, rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const name = relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The files under `root` with one of the extensions, in order, but for what `.gitignore` leaves out.
 * It also yields `undefined` after each folder, so that a caller can pause.
 */
export function* walk(
  root: string,
  extensions: readonly string[],
  unreadable: (path: string, error: unknown) => void,
): Generator<string | undefined> {
  function* visit(folder: string, outer: readonly Rules[]): Generator<string | undefined> {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      return unreadable(folder, error);
    }
    const rules = entries.some(({ name }) => name === ".gitignore") ? [...outer, ...rulesIn(resolve(folder))] : outer;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const wanted = extensions.includes(extname(entry.name).toLowerCase());
      try {
        // As in git, a link to a folder is not followed: it may lead anywhere, or round in a circle.
        if (entry.isDirectory()) {
          if (entry.name !== ".git" && !isIgnored(resolve(path), true, rules)) yield* visit(path, rules);
        } else if (wanted && !isIgnored(resolve(path), false, rules) && (entry.isFile() || statSync(path).isFile())) {
          yield path;
        }
      } catch (error) {
        unreadable(path, error);
      }
    }
    yield undefined;
  }
  yield* visit(root, inheritedRules(resolve(root)));
}
