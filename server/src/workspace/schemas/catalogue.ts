// Finds a file's schema in a catalogue such as SchemaStore's, by the file's path.
import type { Reader } from "../../contract/files";
import { foldersAbove, nameOf } from "../../text/uri";
import { matchesFile } from "../file-rules";

interface Listed {
  readonly url: string;
  readonly fileMatch: readonly string[];
}

export type Catalogue = readonly Listed[];

/** Matching backtracks, so a pattern may have only so many wildcards. */
const MAX_WILDCARDS = 6;

const isPattern = (pattern: unknown): pattern is string =>
  typeof pattern === "string" && !/[\n\r]/.test(pattern) && pattern.split(/\*+/).length <= MAX_WILDCARDS + 1;

/** Undefined if the text is no catalogue. */
export function catalogueIn(text: string): Catalogue | undefined {
  let schemas: unknown;
  try {
    ({ schemas } = JSON.parse(text) as { schemas?: unknown });
  } catch {
    return undefined;
  }
  if (!Array.isArray(schemas)) return undefined;
  return (schemas as (Partial<Record<keyof Listed, unknown>> | null)[]).flatMap((entry) => {
    const { url, fileMatch } = entry ?? {};
    const isListed = typeof url === "string" && /^https?:/.test(url) && URL.canParse(url) && Array.isArray(fileMatch);
    return isListed ? { url, fileMatch: fileMatch.filter(isPattern) } : [];
  });
}

export const CATALOGUE_READER: Reader<Catalogue | undefined> = {
  ignoresEdits: true,
  *read(_uri, text) {
    return catalogueIn(text);
  },
};

/** Whether the patterns match the end of the file's path. */
export function matcherFor(uri: string): (patterns: readonly string[]) => boolean {
  const name = nameOf(uri);
  const top = foldersAbove(uri).at(-1);
  // This spares nearly all patterns from being compiled.
  const mayMatch = (pattern: string): boolean => name.endsWith(pattern.split(/[*?/\]]/).at(-1) as string);
  const anywhere = (pattern: string): string => pattern.replace(/^(!?)\/?/, "$1**/");
  return (patterns) => patterns.some(mayMatch) && matchesFile(patterns.filter(isPattern).map(anywhere), uri, top);
}

/** The URL of the first schema that matches the file. */
export function listedFor(catalogue: Catalogue, uri: string): string | undefined {
  const matches = matcherFor(uri);
  return catalogue.find(({ fileMatch }) => matches(fileMatch))?.url;
}
