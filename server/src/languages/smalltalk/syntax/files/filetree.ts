// Reads a file in the FileTree format, which holds one method. The file's path gives the class and the side.
import { codeUnitOf, type FileParts, type Owner } from "./code-unit";

/** Pharo's old exports have a folder for each category, and so no category line. */
const METHOD_PATH = /(?:^|\/)([^/]+)\.(?:class|extension|trait)\/(instance|class)\/([^/]+\/)?[^/]+\.st$/;
/** Cypress may put the category in a comment, which the method can keep. */
const CATEGORY_LINE = /^(?!")[^\r\n]*\s*/;

/** Cypress may write a class's definition in STON. */
export const isFileTreeDefinition = (uri: string): boolean => /\.(class|trait)\/properties\.(json|ston)$/.test(uri);
export const isFileTreeMethod = (uri: string): boolean => METHOD_PATH.test(uri);

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function splitFileTree(source: string, uri: string): FileParts {
  const [, folder = "", side, categoryFolder] = METHOD_PATH.exec(uri) ?? [];
  const start = categoryFolder ? 0 : (CATEGORY_LINE.exec(source)?.[0].length ?? 0);
  const owner: Owner = { name: decoded(folder), classSide: side === "class", nameSpan: { start, end: start } };
  const units = start < source.length ? [codeUnitOf("method", source, { start, end: source.length }, owner)] : [];
  return { units, sections: [] };
}
