// "Copy Value", "Copy Path" and "Copy JSON Pointer".
import type { Language } from "../contract/language";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { excessForCopy } from "./convert/size";
import { entriesAround, pointerOf } from "./paths";
import { reasonOf, subjectAt } from "./preview/subject";
import { textIn } from "./preview/text";

/** The text for the clipboard, if there is any, and what the user should know: why there is none, or how it differs. */
export interface Copied {
  readonly text?: string;
  readonly notes: readonly string[];
}

const nothing = (reason: string): Copied => ({ notes: [reason] });

/** All of the value that a hover at `offset` would show. */
export function* copyValue(document: OpenDocument, offset: number, target: Language): Work<Copied | Promise<Copied>> {
  const subject = yield* subjectAt(document, offset, "expression");
  if (!subject) return nothing("There is no value at the cursor");
  const { result } = subject;
  if (!("value" in result)) return nothing(reasonOf(document, result));
  const excess = excessForCopy([subject]);
  if (excess) return nothing(excess);
  const caveats = result.status === "partial" ? [reasonOf(document, result)] : [];
  return textIn(target, document, result.value).then(({ text, notes }) => ({
    text,
    notes: notes.length > 0 ? notes : caveats,
  }));
}

/** The code that looks up the entry at `offset` in the outermost literal around it, or else its JSON Pointer. */
export function* copyPath({ analysis }: OpenDocument, offset: number, kind: "path" | "pointer"): Work<Copied> {
  const root = yield* analysis.literalAt(offset);
  // A cursor just after an entry is on it too.
  const [here, before] = [entriesAround(root, offset), entriesAround(root, offset - 1)];
  const around = before.length > here.length && before.at(-1)?.entry.span.end === offset ? before : here;
  if (around.length === 0) return nothing("There is no entry at the cursor");
  const steps = around.map(({ step }) => step);
  if (!steps.every((step) => step !== undefined)) {
    return nothing(
      "This entry has no fixed path: it is in a set, after a spread or a condition, or under a key that is not known",
    );
  }
  const text = kind === "path" ? analysis.pathText(steps) : pointerOf(steps);
  return text === undefined ? nothing("A JSON Pointer takes only keys that are text") : { text, notes: [] };
}
