// Writes a hover's blocks as Markdown or plain text. The user's text stays text.
import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import type { Block } from "../features/hover";
import { code } from "../features/prose";
import { markControls } from "../text/controls";

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&|~#$@]|(?<=:)\/|(?<=www)\./gi, "\\$&");

/** A fence of several backticks is set off from its content by spaces. */
const contentOf = (fence: string, inner: string): string => (fence.length > 1 ? inner.trim() : inner);

const plainProse = (prose: string): string =>
  prose.replace(CODE_SPAN, (_, fence: string, inner: string) => contentOf(fence, inner));

/** Prose as Markdown in which nothing but its code spans has any meaning. */
function proseMarkdown(prose: string): string {
  const line = prose.replace(/[\n\r\u2028\u2029]+\s*/g, " ");
  let markdown = "";
  let at = 0;
  for (const { 0: whole, 1: fence = "", 2: inner = "", index } of line.matchAll(CODE_SPAN)) {
    markdown += escaped(line.slice(at, index)) + code(contentOf(fence, inner));
    at = index + whole.length;
  }
  return markdown + escaped(line.slice(at));
}

function fenced(text: string, language: string): string {
  const longest = text.match(/`{3,}/g)?.reduce((length, run) => Math.max(length, run.length), 0) ?? 2;
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Blocks in the first of a client's formats. A client that names none gets plain text. */
export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
  const write = (block: Block): string => {
    const text = markControls("prose" in block ? block.prose : block.code);
    if ("prose" in block) return kind === "markdown" ? proseMarkdown(text) : plainProse(text);
    return kind === "markdown" ? fenced(text, block.language) : text;
  };
  return { kind, value: blocks.map(write).join("\n\n") };
}
