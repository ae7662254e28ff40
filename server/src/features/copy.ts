import type { Datum } from "../core/datum";
import { pretty } from "../core/layout";
import type { Work } from "../core/work";
import { jsonLayout, NotJson } from "./json";
import { collectionsAround, type Enclosing, stepTo } from "./locate";
import type { OpenDocument } from "./open-document";
import { reasonOf, subjectAt } from "./preview/subject";

export type CopyKind = "value" | "json" | "path";
/** The text for the clipboard, or a sentence that says why there is none. */
export type Copied = { readonly text: string } | { readonly problem: string };

/** The value that a hover at `offset` would show, whole, or the path to the entry there. */
export function* copy(document: OpenDocument, offset: number, kind: CopyKind): Work<Copied> {
  if (kind === "path") return yield* pathAt(document, offset);
  const subject = yield* subjectAt(document, offset, "expression");
  if (!subject) return { problem: "There is no value at the cursor" };
  const { result } = subject;
  if (!("value" in result)) return { problem: reasonOf(document, result) };
  return written(document, result.value, kind);
}

function written({ settings }: OpenDocument, value: Datum, kind: CopyKind): Copied {
  try {
    const layout = kind === "json" ? jsonLayout(value) : value.layout();
    return { text: pretty(layout, { width: settings.format.lineWidth, lines: Infinity }).text };
  } catch (thrown) {
    if (thrown instanceof NotJson) return { problem: thrown.message };
    throw thrown;
  }
}

function* pathAt({ analysis }: OpenDocument, offset: number): Work<Copied> {
  const root = yield* analysis.literalAt(offset);
  const entered = (at: number): Enclosing[] => collectionsAround(root, at).filter(({ entry }) => entry);
  // A cursor just after an entry is on it too.
  const [here, before] = [entered(offset), entered(offset - 1)];
  const around = before.length > here.length && before.at(-1)?.entry?.span.end === offset ? before : here;
  if (around.length === 0) return { problem: "There is no entry at the cursor" };
  const steps = around.map(stepTo);
  if (steps.every((step) => step !== undefined)) return { text: analysis.pathText(steps) };
  return { problem: "This entry has no fixed path: it is in a set, after a spread, or under a key that is not known" };
}
