// Writes a hover's blocks as Markdown or plain text. The user's text stays text.
import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import { type Block, code, type Prose } from "../features/prose";
import { markControls } from "../text/controls";

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&|~#$@]|(?<=:)\/|(?<=www)\./gi, "\\$&");

/** A fence of several backticks is set off from its content by spaces. */
const contentOf = (fence: string, inner: string): string => (fence.length > 1 && inner.trim()) || inner;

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

const ADDRESS = String.raw`https?://[\w.~:/?#@!$&+,;=%-]*[\w/=#%-]`;
/** What keeps its meaning in a line of a stranger's text: code spans and web addresses. */
const IN_TEXT = new RegExp(`${CODE_SPAN.source}|(?<address>${ADDRESS})`, "g");
/** In Markdown also escapes, emphasis and links to the web. An image becomes a link. */
const IN_MARKDOWN = new RegExp(
  String.raw`${CODE_SPAN.source}|<?(?<address>${ADDRESS})>?|\\(?<sign>[!-/:-@[-\x60{-~])|(?<emphasis>[*_]+)|` +
    String.raw`!?\[(?<label>[^[\]]+)\]\((?<target>[^\s()]*)\)`,
  "g",
);
const FENCE = /^\s*(?:`{3,}|~{3,}(?!~))([^`]*)$/;

/** What follows a fence on its line. Undefined if the line is no fence. */
const infoOf = (line: string): string | undefined => FENCE.exec(line)?.[1]?.trim();

function lineMarkdown(line: string, syntax: RegExp): string {
  // A bracket of ours after an exclamation mark would begin an image.
  const inert = (text: string): string => escaped(text).replaceAll("!", "\\!");
  let markdown = "";
  let at = 0;
  for (const { 0: whole, 1: fence, 2: inner = "", groups = {}, index } of line.matchAll(syntax)) {
    const { address, sign, emphasis, label, target = "" } = groups;
    markdown += inert(line.slice(at, index));
    if (fence) markdown += code(contentOf(fence, inner));
    else if (address) markdown += `<${address}>`;
    else if (!label) markdown += emphasis ?? inert(sign ?? "");
    else if (new RegExp(`^${ADDRESS}$`).test(target)) markdown += `[${proseMarkdown(label)}](<${target}>)`;
    else markdown += inert(label);
    at = index + whole.length;
  }
  return markdown + inert(line.slice(at));
}

/** A stranger's text, written anew piece by piece, so that no HTML, image or other kind of link can be left in it. */
function strangersMarkdown({ prose, source }: Prose): string {
  const isMarkdown = source === "markdown";
  const written: string[] = [];
  const lines = prose.split(/\r\n|[\n\r\u2028\u2029]/);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    const info = infoOf(line);
    if (info !== undefined) {
      const start = ++index;
      while (index < lines.length && infoOf(lines[index] as string) !== "") index++;
      written.push(fenced(lines.slice(start, index).join("\n"), /^\w*/.exec(info)?.[0] ?? ""));
    } else if (/^[\s:=|-]*$/.test(line)) {
      // Such a line could make a table of its neighbours, whose cells would cut code spans in two.
      written.push("");
    } else {
      const [, indent = "", heading, rest = ""] = /^(\s*)(#{1,6} +)?(.*)$/.exec(line) ?? [];
      const text = lineMarkdown(isMarkdown ? rest : line.trim(), isMarkdown ? IN_MARKDOWN : IN_TEXT).trimEnd();
      if (isMarkdown && heading) written.push("", `**${text}**`, "");
      else written.push(isMarkdown ? " ".repeat(Math.min(indent.length, 3)) + text : `${text}  `);
    }
  }
  return written.join("\n").trim();
}

/** Blocks in the first of a client's formats. A client that names none gets plain text. */
export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
  const write = (block: Block): string => {
    const text = markControls("prose" in block ? block.prose : block.code);
    if ("code" in block) return kind === "markdown" ? fenced(text, block.language) : text;
    if (kind === "plaintext") return block.source ? text : plainProse(text);
    if (block.source) return strangersMarkdown({ ...block, prose: text });
    return block.isTitle ? `**${proseMarkdown(text.trim())}**` : proseMarkdown(text);
  };
  return { kind, value: blocks.map(write).join("\n\n") };
}
