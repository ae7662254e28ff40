// Reads the paths of included files from the calls of `include`, without evaluating anything.
import { notebookOf, resolvePath } from "../../../text/uri";
import { toText } from "../syntax/bytes";
import { descendants, dottedPath, isName, type Node, plainBytes, unwrapped } from "../syntax/node";

/** The path that an argument of `include` spells out. */
export function includedPath(argument: Node): string | undefined {
  const node = unwrapped(argument);
  if (node.kind === "macro-call" && isName(node.at(0), "__DIR__")) return ".";
  if (node.kind === "string") {
    const pieces = node.children.map((part) => (part.kind === "text" ? toText(part.text) : includedPath(part)));
    return pieces.includes(undefined) ? undefined : pieces.join("");
  }
  if (node.kind !== "call" || dottedPath(node.at(0))?.at(-1) !== "joinpath") return undefined;
  const parts = node.children.slice(1).map(includedPath);
  return parts.includes(undefined) ? undefined : parts.join("/");
}

/** The file that a path means in the file at `uri`. In a notebook's cell, a path starts from the notebook's folder. */
export const includedUri = (uri: string, path: string): string | undefined => resolvePath(notebookOf(uri) ?? uri, path);

/** The Julia files that a statement names, for when it includes them in a loop. */
export const namedFiles = (statement: Node): string[] =>
  [...descendants(statement)].flatMap((node) => toText(plainBytes(node) ?? "")?.match(/^[^\n]+\.jl$/) ?? []);
