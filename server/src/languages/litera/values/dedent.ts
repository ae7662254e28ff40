// Removes the indentation that the lines of a text share.
import type { Budget } from "../../../core/budget";
import { chargeString } from "./text";

function sharedStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** A blank line is emptied and has no say in what is shared, and a first one is dropped. Line ends stay as they are. */
export function dedent(text: string, budget: Budget): string {
  chargeString(budget, text.length);
  budget.spend(text.length >> 5);
  const lines: { content: string; end: string }[] = [];
  let margin: string | undefined;
  for (const [line, indent = "", rest = "", end = ""] of text.matchAll(/([ \t]*)([^\r\n]*)(\r\n?|\n|$)/g)) {
    budget.spend(1);
    if (rest !== "") margin = sharedStart(margin ?? indent, indent);
    lines.push({ content: rest && line.slice(0, line.length - end.length), end });
  }
  if (lines[0]?.content === "") lines.shift();
  return lines.map(({ content, end }) => content.slice(margin?.length) + end).join("");
}
