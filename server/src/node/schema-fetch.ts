// Fills the user's cache with schemas and their catalogue.
import { grouped } from "../core/budget";
import { CATALOGUE, type Fetch, type Fetched } from "../workspace/file-system";
import { catalogueIn } from "../workspace/schemas/catalogue";
import { download } from "./download";
import { cachedPathOf } from "./schema-cache";
import { changesTo, writeFiles } from "./write-files";

export const DEFAULT_CATALOGUE = "https://www.schemastore.org/api/json/catalog.json";

/** Of one download, and of a whole run. A run starts no download once it has reached one of its own. */
const LIMITS = { bytes: 20_000_000, ms: 30_000, totalCount: 1000, totalBytes: 200_000_000, totalMs: 600_000 };

export interface FetchOptions {
  /** The catalogue's URL. */
  readonly catalogue: string;
  readonly allowed?: readonly string[];
  readonly limits?: Partial<typeof LIMITS>;
}

/** Starts a run, in which each URL is tried once. */
export function startFetch(options: FetchOptions, report: (fetched: Fetched) => void): Fetch {
  const { catalogue, allowed = [] } = options;
  const limits = { ...LIMITS, ...options.limits };
  const deadline = performance.now() + limits.totalMs;
  const tried = new Set<string>();
  let bytes = 0;
  let isStopped = false;

  const limitReached = (): string | undefined => {
    if (tried.size > limits.totalCount) return `${grouped(limits.totalCount)} downloads`;
    if (bytes >= limits.totalBytes) return `${grouped(limits.totalBytes)} bytes`;
    return performance.now() >= deadline ? `${limits.totalMs / 1000} s` : undefined;
  };

  const update = async (key: string, url: string): Promise<boolean> => {
    const limit = limitReached();
    isStopped = limit !== undefined;
    if (isStopped) throw new Error(`the run has reached its limit of ${limit}, and fetches no more`);
    const text = await download(url, { allowed, maxBytes: limits.bytes, maxMs: limits.ms });
    bytes += Buffer.byteLength(text);
    const flaw = flawOf(key, text);
    if (flaw) throw new Error(flaw);
    const path = cachedPathOf(key);
    const changes = changesTo(path, path, text);
    await writeFiles(changes);
    return changes.length > 0;
  };

  return async (key) => {
    if (isStopped || tried.has(key)) return false;
    tried.add(key);
    const url = key === CATALOGUE ? catalogue : key;
    const outcome = await update(key, url).then(
      (isChanged) => ({ isChanged }),
      (error: Error) => ({ isChanged: false, failure: `cannot fetch ${url}: ${error.message}` }),
    );
    report({ url, ...outcome });
    return outcome.isChanged;
  };
}

/** A page that asks for a login, or tells of an error, must not take the place of a good copy. */
function flawOf(key: string, text: string): string | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return "it is not JSON";
  }
  if (key === CATALOGUE) return catalogueIn(text) ? undefined : "it is no catalogue, as it has no list `schemas`";
  const isSchema = typeof value === "boolean" || (typeof value === "object" && value && !Array.isArray(value));
  return isSchema ? undefined : "it is no schema, as it is neither an object nor a Boolean";
}
