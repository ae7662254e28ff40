// The preview's text view.
import type { View } from "../preview/messages";
import { element, send, span } from "./dom";

const NUMBER = /(?<integer>(?<![\w.])-?\d[\w.]*(?:[+-]\d+)?)/;
const CONSTANT = /(?<boolean>\b(?:true|false|null|nothing|nil)\b)/;
const tokens = (...patterns: RegExp[]): RegExp =>
  new RegExp([...patterns, NUMBER, CONSTANT].map(({ source }) => source).join("|"), "g");

/** Enough to colour printed values. A group's name is its class in the style sheet. */
const BACKSLASHED = tokens(
  /(?<key>"(?:[^"\\]|\\.)*"(?=:))|(?<string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)+')|(?<symbol>:\w+)/,
);
const SMALLTALK = tokens(/(?<string>'[^']*'|\$.)|(?<symbol>#[\w:]+)/);
/** A scalar fills the rest of its line. A block scalar goes on while lines are indented as much as its first. */
const YAML = new RegExp(
  [
    /(?<key>(?:"(?:[^"\\\n]|\\.)*"|(?![-?:]\s)[^\s"](?:[^:\n]|:\S)*)(?=:\s))/,
    /(?<integer>(?:-?\d+(?:\.\d+(?:e[+-]\d+)?)?|-?\.inf|\.nan)$)|(?<boolean>(?:true|false|null)$)/,
    /(?<string>\|-?\n+(?<margin> +).*(?:\n+\k<margin>.*)*|(?![-?:]\s|\[\]$|\{\}$|[\]}]$)\S.*)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);
const TOKENS: Partial<Record<View, RegExp>> = { smalltalk: SMALLTALK, yaml: YAML };
/** Past this, the elements would take longer to lay out than colour is worth. */
const MAX_COLOURED_LENGTH = 200_000;

export function renderText(text: string, view: View, cut: boolean): HTMLElement {
  const code = element("pre", { tabIndex: 0, id: "text" });
  let at = 0;
  const matches = text.length > MAX_COLOURED_LENGTH ? [] : text.matchAll(TOKENS[view] ?? BACKSLASHED);
  for (const { 0: token, index, groups = {} } of matches) {
    code.append(text.slice(at, index), span(Object.keys(groups).find((name) => groups[name]) ?? "", token));
    at = index + token.length;
  }
  code.append(text.slice(at));
  const more = element(
    "button",
    { id: "more", onclick: () => send({ type: "moreLines" }) },
    "This is the start of the value. Show more",
  );
  return element("div", {}, code, cut ? more : "");
}
