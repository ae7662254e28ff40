// What the measuring scripts share: a folder's Smalltalk files, opened with that folder as their workspace.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import type { SmalltalkAnalysis } from "../../server/src/languages/smalltalk/analysis";
import { smalltalk } from "../../server/src/languages/smalltalk/language";
import { nodePlatform } from "../../server/src/node/disk";
import { SourceText } from "../../server/src/text/source-text";
import { decode } from "../../server/src/text/decode";
import { Workspace } from "../../server/src/workspace/workspace";

export const readText = (path: string): string => decode(readFileSync(path)).text;

/** The Smalltalk files under the folder named on the command line. */
export function corpusFiles(): string[] {
  const folder = process.argv[2];
  if (!folder) {
    console.error(`usage: npx tsx ${process.argv[1]} FOLDER`);
    process.exit(2);
  }
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(st|cls|pax|pac|ws)$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export const percent = (part: number, whole: number): string => `${((100 * part) / Math.max(1, whole)).toFixed(2)}%`;

/** Counts how often each reason is given. */
export class Tally {
  readonly #counts = new Map<string, number>();

  add(reason: string): void {
    this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + 1);
  }

  /** The most frequent comes last. */
  print(): void {
    for (const [reason, count] of [...this.#counts].sort((a, b) => a[1] - b[1])) console.log(`${count}\t${reason}`);
  }
}

/** Opens the files wanted, or each of the folder's, with all of them as its workspace. */
export async function* corpusDocuments(wanted?: readonly string[]): AsyncGenerator<{
  file: string;
  text: SourceText;
  analysis: SmalltalkAnalysis;
}> {
  const files = corpusFiles();
  const workspace = new Workspace([smalltalk], nodePlatform());
  workspace.folders = [pathToFileURL(process.argv[2]).href];
  for (const file of wanted ?? files) {
    const text = new SourceText(readText(file));
    if (smalltalk.isForeign?.(file, text.slice(0, 100))) continue;
    const uri = pathToFileURL(file).href;
    const document = await workspace.open(smalltalk, { uri, text, settings: DEFAULT_SETTINGS });
    await document.loadDependencies();
    yield { file, text, analysis: document.analysis as SmalltalkAnalysis };
    document.close();
  }
}
