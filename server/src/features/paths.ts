// The path to an entry: as the code that looks it up, and as a JSON Pointer.
import type { SourceEntry, SourceValue, Step } from "../contract/source-value";
import { collectionsAround } from "./enclosing";

/** An entry that an offset is in, and the key or position that leads to it, if the text alone decides that. */
export interface Passed {
  readonly entry: SourceEntry;
  readonly step: Step | undefined;
}

/** The written entries around an offset, the outermost first. */
export const entriesAround = (root: SourceValue | undefined, offset: number): Passed[] =>
  collectionsAround(root, offset).flatMap(({ collection: { form }, entry, position }, index, all): Passed[] => {
    if (!entry) return [];
    // An entry with a condition spreads just itself, so where that holds, its own key is the step.
    const isKept = entry.spread && form === "dictionary" && all[index + 1]?.entry?.span.start === entry.span.start;
    if (isKept && all[index + 1]?.source.span.end === entry.span.end) return [];
    if (form === "vector" || form === "tuple") return [{ entry, step: position }];
    const key = form === "set" ? undefined : entry.key?.result();
    return [{ entry, step: key?.status === "constant" ? key.value : undefined }];
  });

/** As RFC 6901 has it. Undefined if a key is not text. */
export function pointerOf(path: readonly Step[]): string | undefined {
  let pointer = "";
  for (const step of path) {
    const token = typeof step === "number" ? String(step - 1) : textOf(step);
    if (token === undefined) return undefined;
    pointer += `/${token.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }
  return pointer;
}

function textOf(key: Exclude<Step, number>): string | undefined {
  const shape = key.shape();
  return shape.kind === "string" || shape.kind === "symbol" ? shape.value : undefined;
}
