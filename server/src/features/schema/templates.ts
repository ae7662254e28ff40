// The text that a completion inserts, with the places that the cursor then visits. With each of those left as it is,
// the text is a whole value.
import type { Spelling } from "../../contract/editing";
import { flat } from "../../core/layout";
import { isArray, isObject, isScalar, type Json, type JsonObject, layoutOf } from "../../schema/json";

export interface TabStop {
  readonly number: number;
  readonly text: string;
  /** What it may be in place of `text`, which is the first of them. */
  readonly choices?: readonly string[];
}

export type Template = readonly (string | TabStop)[];

/** A longer value is not offered. That also bounds how deep one is. */
const MAX_LENGTH = 4000;
const MAX_CHOICES = 30;
/** An escape, `$1`, `${1}`, `${1:text}` or `${1|a,b|}`. Variables stay text: a schema may not paste the clipboard. */
const SNIPPET_SYNTAX = /\\([$}\\])|\$(\d+)|\$\{(\d+)(?::((?:\\.|\$(?!\{)|[^\\}$])*)|\|((?:\\.|[^\\|])*)\|)?\}/g;

const AS_JSON: Spelling = {
  quote: '"',
  key: (name) => JSON.stringify(name),
  escaped: (text) => JSON.stringify(text).slice(1, -1),
};

export const plainText = (template: Template): string =>
  template.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("");

/** Undefined if it is too long to offer. */
export function jsonText(json: Json): string | undefined {
  const text = flat(layoutOf(json), MAX_LENGTH);
  return text.length <= MAX_LENGTH ? text : undefined;
}

const codeOf = (json: Json, spelling: Spelling): string => plainText(written(json, spelling, (text) => [text]));

/** An empty string or collection has the cursor inside it. */
export function valueTemplate(json: Json, spelling: Spelling): Template {
  const text = codeOf(json, spelling);
  const isEmpty = json === "" || text === "{}" || text === "[]";
  return isEmpty ? [text.slice(0, 1), { number: 1, text: "" }, text.slice(1)] : [text];
}

/** A value that typing replaces. If only a few strings are `listed` for its place, the editor offers them. */
export function startTemplate(json: Json, listed: readonly Json[], spelling: Spelling): Template {
  if (!isScalar(json)) return valueTemplate(json, spelling);
  if (typeof json !== "string") return [{ number: 1, text: codeOf(json, spelling) }];
  // An editor may leave a choice empty until it is made, and only between quotes is that still a value.
  const others = listed.length <= MAX_CHOICES ? listed.filter((each) => typeof each === "string") : [];
  const choices = [...new Set([json, ...others])].filter((each) => each !== "" && each.length <= MAX_LENGTH);
  const stop = { number: 1, text: json, choices: choices.length > 1 && json !== "" ? choices : undefined };
  return [spelling.quote, ...mapped([stop], (text) => spelling.escaped(text)), spelling.quote];
}

/** An entry of `defaultSnippets`. Undefined unless it gives JSON. */
export function snippetTemplate(snippet: JsonObject, spelling: Spelling): Template | undefined {
  const [body, bodyText] = [snippet.get("body"), snippet.get("bodyText")];
  const whole = body !== undefined ? body : typeof bodyText === "string" ? `^${bodyText}` : undefined;
  if (whole === undefined || jsonText(whole) === undefined) return undefined;
  try {
    JSON.parse(plainText(written(whole, AS_JSON, parsed, true)));
  } catch {
    return undefined;
  }
  return written(whole, spelling, parsed, true);
}

function parsed(snippet: string): Template {
  const unescaped = (text: string): string => text.replace(/\\([$}\\,|])/g, "$1");
  const pieces: (string | TabStop)[] = [];
  let at = 0;
  for (const { 0: whole, 1: escaped, 2: bare, 3: braced, 4: text, 5: list, index } of snippet.matchAll(
    SNIPPET_SYNTAX,
  )) {
    const choices = list?.match(/(?:\\.|[^\\,])+/g)?.map(unescaped);
    const stop = { number: Number(bare ?? braced), text: choices?.[0] ?? unescaped(text ?? ""), choices };
    pieces.push(snippet.slice(at, index), escaped ?? stop);
    at = index + whole.length;
  }
  return [...pieces, snippet.slice(at)].filter((piece) => piece !== "");
}

const mapped = (template: Template, change: (text: string) => string): Template =>
  template.map((piece) =>
    typeof piece === "string"
      ? change(piece)
      : { ...piece, text: change(piece.text), choices: piece.choices?.map(change) },
  );

/** On one line. In a snippet, a string that starts with `^` stands for the code after that. */
function written(json: Json, spelling: Spelling, read: (text: string) => Template, isSnippet = false): Template {
  const { quote } = spelling;
  const quoted = (text: string): Template => [quote, ...mapped(read(text), (each) => spelling.escaped(each)), quote];
  const write = (part: Json): Template => {
    if (isSnippet && typeof part === "string" && part.startsWith("^")) {
      const code = mapped(read(part.slice(1)), (text) => text.replace(/[\n\r][\n\r\t ]*/g, " "));
      const [only] = code;
      return code.length === 1 && typeof only === "object" && only.text === "" ? [{ ...only, text: "null" }] : code;
    }
    if (typeof part === "string") return quoted(part);
    if (isScalar(part)) return [flat(layoutOf(part))];
    const keyOf = (name: string): Template => (plainText(read(name)) === name ? [spelling.key(name)] : quoted(name));
    const entries = isObject(part)
      ? [...part].map(([name, value]) => [...keyOf(name), ": ", ...write(value)])
      : part.map(write);
    const inner = entries.flatMap((entry, index) => (index > 0 ? [", ", ...entry] : entry));
    return isArray(part) ? ["[", ...inner, "]"] : ["{", ...inner, "}"];
  };
  return write(json);
}
