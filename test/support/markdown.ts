import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "./cli";

/** The fenced blocks of a page, each with the heading and the paragraph above it. */
export function blocksOf(page: string) {
  const text = readFileSync(join(PROJECT, page), "utf8");
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => {
    const above = text.slice(0, index).replace(/^```[^]*?^```$/gm, "");
    const heading = [...above.matchAll(/^#+ (.*)$/gm)].at(-1)?.[1];
    return { language, code, heading, lead: above.trimEnd().split("\n\n").at(-1) ?? "" };
  });
}
