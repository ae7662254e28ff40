import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../server/src/syntax/decode";
import type { ReadAsset } from "../../server/src/syntax/grammar";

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
