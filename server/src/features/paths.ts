// The path to an entry: as the code that looks it up, and as a JSON Pointer.
import type { SourceCollection, SourceEntry, SourceValue, Step } from "../contract/source-value";
import { contains } from "../core/span";

/** An entry that an offset is in, and the key or position that leads to it, if the text alone decides that. */
export interface Passed {
  readonly entry: SourceEntry;
  readonly step: Step | undefined;
}

/** The written entries around an offset, the outermost first. Of a long collection, it reads only what is near. */
export function entriesAround(root: SourceValue | undefined, offset: number): Passed[] {
  const around: Passed[] = [];
  for (let source = root; source && contains(source.span, offset);) {
    const collection = source.collection();
    const passed = collection && entryAt(collection, offset);
    if (passed) around.push(passed);
    source = passed?.entry.value;
  }
  return around;
}

function entryAt(collection: SourceCollection, offset: number): Passed | undefined {
  const { form } = collection;
  const { skipped, entries } = collection.entriesAt?.(offset) ?? { skipped: 0, entries: collection.entries };
  const index = entries.findIndex(({ span }) => contains(span, offset));
  const entry = entries[index];
  if (!entry) return undefined;
  if (form === "vector" || form === "tuple") {
    const isMoved = skipped === undefined || entries.slice(0, index + 1).some(({ spread }) => spread);
    return { entry, step: isMoved ? undefined : skipped + index + 1 };
  }
  const key = form === "set" ? undefined : entry.key?.result();
  return { entry, step: key?.status === "constant" ? key.value : undefined };
}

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
