// Where fetched schemas are kept: one file for each URL, in the user's cache.
import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA ?? join(homedir(), "AppData", "Local");
  return process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
}

/** The name is a hash, so that no URL can choose a path, or take another's. */
export const cachedPathOf = (url: string): string =>
  join(cacheFolder(), "litera", "schemas", `${createHash("sha256").update(url).digest("hex")}.json`);
