// What the measuring scripts share: a folder's Smalltalk files, opened with that folder as their workspace.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { type SmalltalkAnalysis, start } from "../../server/src/languages/smalltalk/analysis";
import { smalltalk } from "../../server/src/languages/smalltalk/language";

import { SourceText } from "../../server/src/text/source-text";
import { decode } from "../../server/src/text/decode";
import type { ReadAsset } from "../../server/src/text/grammar";

const ROOT = join(__dirname, "../..");

export const readAsset: ReadAsset = async (path) => readFileSync(join(ROOT, path));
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

/** Opens the files wanted, or each of the folder's, with all of them as its workspace. */
export async function* corpusDocuments(wanted?: readonly string[]): AsyncGenerator<{
  file: string;
  text: SourceText;
  analysis: SmalltalkAnalysis;
}> {
  const files = corpusFiles();
  const service = await start({
    readAsset,
    listFiles: async () => files,
    readFile: async (file) => readText(file),
    pause: async () => undefined,
    contextChanged: () => undefined,
  });
  for (const file of wanted ?? files) {
    const text = new SourceText(readText(file));
    if (smalltalk.isForeign?.(file, text.slice(0, 100))) continue;
    const analysis = service.open({ uri: file, text, settings: DEFAULT_SETTINGS }) as SmalltalkAnalysis;
    await analysis.contextLoaded();
    yield { file, text, analysis };
  }
}
