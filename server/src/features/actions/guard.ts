// The guard that every action and fix passes. It tries the edits on a copy of the document, and finds what they lose:
// a comment, a value, a type, an object's identity, or the right to change it.
import type { Comment } from "../../contract/analysis";
import type { Edit, Fix } from "../../contract/diagnostic";
import type { EnclosingExpression, HeldObject, Intent } from "../../contract/edit-facts";
import { refusalOf } from "../../contract/limits";
import { identityOf, type SourceCollection } from "../../contract/source-value";
import type { Datum } from "../../core/datum";
import { shortened } from "../../core/layout";
import type { Result } from "../../core/result";
import { encloses, lastStartingBy, type Span } from "../../core/span";
import { asRequest, type Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { areSame } from "./compare-values";
import { extentOf } from "./edits";
import {
  commentsWithin,
  ENTRIES_BETWEEN_PAUSES,
  MAX_EDITED_LENGTH,
  type Slot,
  slotsOf,
  withoutComments,
} from "./slots";
import { type Trial, tryOut } from "./trial";

/** What would be lost, as a sentence without a full stop. Undefined if nothing would. */
type Loss = string | undefined;

/** How much longer than the edited expression one around it may be, and still be compared. */
const CONTEXT = 2000;
/** How many nested expressions are compared. Each may be evaluated twice, and an edit's meaning reaches no further. */
const MAX_LEVELS = 3;
/** An editor asks for actions whenever the cursor moves, and opening a copy of a longer file would take seconds. */
const MAX_COPIED = 5_000_000;
const MAX_QUOTED = 40;

const CHANGES_MEANING = "This would change how the code around it is read";

const lengthOf = ({ start, end }: Span): number => end - start;
const wholeOf = ({ text }: OpenDocument): Span => ({ start: 0, end: text.length });
const quoted = (text: string): string => `\`${shortened(text.trim().replace(/\s+/g, " "), MAX_QUOTED)}\``;

export function* lossOf(document: OpenDocument, action: Fix & Intent): Work<Loss> {
  const { edits, changes, withheld } = action;
  if (withheld !== undefined || edits.length === 0) return withheld;
  if (changes === "value") return overwrittenComment(document, edits);
  // Data that is still data afterwards can be judged without a copy of the rest of its file.
  const innermost = (yield* comparedAround(document, extentOf(edits))).at(-1);
  if (innermost?.standsAlone) {
    const verdict = yield* tryOut(document, edits, innermost.source.span, function* (trial) {
      const now = yield* counterpartOf(trial, innermost);
      return now?.standsAlone ? { loss: yield* lossIn(trial, action) } : undefined;
    });
    if (verdict) return verdict.loss;
  }
  if (document.text.length > MAX_COPIED) return "The file is too large for Litera to check this edit";
  return yield* tryOut(document, edits, wholeOf(document), (trial) => lossIn(trial, action));
}

/** The loss of each fix, if all are applied together. Each must keep to a stretch of text of its own. */
export function lossesOf(document: OpenDocument, fixes: readonly Fix[]): Work<Loss[]> {
  const edits = fixes.flatMap((fix) => fix.edits);
  return tryOut(document, edits, wholeOf(document), function* (trial) {
    const losses: Loss[] = [];
    // Each has a budget of its own, or a long file would leave none for its last fixes.
    for (const fix of fixes) losses.push(yield* asRequest(() => lossIn(trial, fix)));
    return losses;
  });
}

/** A correction may turn what was read as a comment into code, as in `6//2`. So only its text has to stay. */
function overwrittenComment(document: OpenDocument, edits: readonly Edit[]): Loss {
  const lost = edits
    .flatMap(({ span }) => commentsWithin(document, span).filter((comment) => encloses(span, comment.span)))
    .find((comment) => !edits.some(({ text }) => text.includes(comment.text.trim())));
  return lost && `This would drop the comment ${quoted(lost.text)}`;
}

function* lossIn(trial: Trial, action: Fix & Intent): Work<Loss> {
  const { before, after, part, move } = trial;
  const refusal = refusalOf(after.text);
  if (refusal) return `Litera could not read the result: ${refusal}`;
  // Edits that no one expression holds, such as those of a new binding and its use, are judged one by one.
  const extent = extentOf(action.edits);
  const isInOne = (yield* comparedAround(before, extent)).length > 0;
  // This parses the copy in slices, which listing its comments would do all at once.
  yield* comparedAround(after, move(extent.start));

  const kept = commentsWithin(after, { start: move(extent.start).start, end: move(extent.end).end });
  yield;
  const lost = firstMissing(commentsWithin(before, extent), kept, ({ text }) => text);
  if (lost) return `This would drop the comment ${quoted(lost.text)}`;
  for (const span of isInOne ? [extent] : action.edits.map((edit) => edit.span)) {
    const expressions = (yield* comparedAround(before, span)).filter(({ source }) => encloses(part, source.span));
    const loss = (yield* strayComment(trial, expressions, span)) ?? (yield* changeIn(trial, expressions, action));
    if (loss) return loss;
  }
  return undefined;
}

/** The innermost expression around a span and those close around that, the outermost first. */
function* comparedAround({ analysis }: OpenDocument, span: Span): Work<EnclosingExpression[]> {
  const all = analysis.editFacts ? yield* analysis.editFacts.expressionsAround(span, MAX_EDITED_LENGTH) : [];
  const longest = lengthOf(all.at(-1)?.source.span ?? span) + CONTEXT;
  return all.slice(-MAX_LEVELS).filter(({ source }) => lengthOf(source.span) <= longest);
}

/** The expression that stands where another stood. Text inserted at one of its ends may be a part of it, or not. */
function* counterpartOf(
  { after, move }: Trial,
  { source }: EnclosingExpression,
): Work<EnclosingExpression | undefined> {
  const [start, end] = [move(source.span.start), move(source.span.end)];
  for (const outer of [
    { start: start.start, end: end.end },
    { start: start.end, end: end.start },
  ]) {
    const code = withoutComments(after, outer);
    const span = { start: outer.end - code.trimStart().length, end: outer.start + code.trimEnd().length };
    const [found] = after.analysis.editFacts
      ? yield* after.analysis.editFacts.expressionsAround(span, lengthOf(span))
      : [];
    if (found) return found;
  }
  return undefined;
}

/** Compares from the outside in, as far as the first constant, which speaks for all that is inside it. */
function* changeIn(trial: Trial, expressions: readonly EnclosingExpression[], { changes }: Intent): Work<Loss> {
  for (const old of expressions) {
    yield;
    const was = old.source.result();
    if (was.status === "error") continue;
    if (was.status === "unknown" && was.skipped) return `Litera cannot be sure of the result, which ${was.reason}`;
    yield;
    const now = yield* counterpartOf(trial, old);
    if (!now) return CHANGES_MEANING;
    const loss = yield* changeOfResult(was, now.source.result(), changes === "order");
    if (loss || was.status === "constant") return loss ?? changeOfObjects(old, now, changes === "sharing");
    // The parts of a value that was cut short would each take the whole budget again.
    if (was.status === "unknown" && was.overBudget) break;
  }
  return undefined;
}

function* changeOfResult(was: Result<Datum>, now: Result<Datum>, inAnyOrder: boolean): Work<Loss> {
  if (now.status === "error") return `The result would fail: ${now.reason}`;
  if (was.status === "constant" && now.status !== "constant")
    return `Litera cannot be sure of the result, which ${now.reason}`;
  if (was.status !== now.status || !("value" in was) || !("value" in now)) return undefined;
  if (yield* areSame(was.value, now.value, inAnyOrder)) return undefined;
  const [from, to] = [was.value.type(), now.value.type()];
  return from === to
    ? "This would change the value"
    : `This would change the type from ${quoted(from)} to ${quoted(to)}`;
}

/** Which objects a value is made of matters only to code that may change one. */
function changeOfObjects(old: EnclosingExpression, now: EnclosingExpression, isMeantToShare: boolean): Loss {
  const [were, are] = [old.objects?.() ?? [], now.objects?.() ?? []];
  const nameOf = ({ kind, places }: HeldObject): string => `${kind} ${places}`;
  const lost = firstMissing(were, are, nameOf) ?? firstMissing(are, were, nameOf);
  const use = lost && (old.use?.() ?? "change");
  if (!lost || use === "read" || (use === "return" && isMeantToShare)) return undefined;
  if (were.some(({ kind }) => kind === "named"))
    return "This would put a copy in the place of an object that has a name";
  if (were.some(({ places }) => places > 1))
    return "This would make separate objects of one that the value holds more than once";
  return lost.kind === "fresh"
    ? "This would put one shared object in the place of a new one, which other code may change"
    : "This would change which objects are shared, or which may be changed";
}

/** Finds a comment that would come to stand at another entry of the collection whose entries the edits rearrange. */
function* strayComment(trial: Trial, expressions: readonly EnclosingExpression[], edited: Span): Work<Loss> {
  for (const old of expressions) {
    if (commentsWithin(trial.before, old.source.span).length === 0) break;
    const collection = old.source.collection();
    if (!collection || collection.entries.some(({ span }) => encloses(span, edited))) continue;
    yield;
    const now = (yield* counterpartOf(trial, old))?.source;
    const changed = now?.collection();
    if (!now || changed?.form !== collection.form) break;
    const were = yield* ownersOf(trial.before, old.source.span, collection);
    const are = yield* ownersOf(trial.after, now.span, changed);
    const stray = firstMissing(are, were, ({ comment, owner }) => `${owner}\n${comment.text}`);
    return stray && `This would part the comment ${quoted(stray.comment.text)} from its entry`;
  }
  return undefined;
}

/** Each comment of a collection, with a name for its entry that is the same wherever the entry may move. */
function* ownersOf(
  document: OpenDocument,
  whole: Span,
  collection: SourceCollection,
): Work<{ comment: Comment; owner: string }[]> {
  const { form, entries } = collection;
  const slots = yield* slotsOf(document, whole, collection);
  // Of two entries with one key, only the later is the one that wins.
  const repeats = new Map<string, number>();
  const names = entries.map((_, index) => `${index}`);
  for (let index = entries.length - 1; index >= 0 && form !== "vector" && form !== "tuple"; index--) {
    const { key, value, span } = entries[index] as SourceCollection["entries"][number];
    const identity = identityOf(key ?? value) ?? document.text.of(span);
    repeats.set(identity, key ? (repeats.get(identity) ?? 0) + 1 : 0);
    names[index] = `${repeats.get(identity)} ${identity}`;
    if (index % ENTRIES_BETWEEN_PAUSES === 0) yield;
  }
  return commentsWithin(document, whole).map((comment) => {
    const index = lastStartingBy(slots.length, (at) => (slots[at] as Slot).tail.end, comment.span.start) + 1;
    const isHeading = comment.span.start < (slots[0]?.body.start ?? 0);
    return { comment, owner: (isHeading ? undefined : names[index]) ?? "" };
  });
}

/** The first of `wanted` that `given` lacks, where each of those given makes up for one only. */
function firstMissing<T>(wanted: readonly T[], given: readonly T[], nameOf: (item: T) => string): T | undefined {
  const counts = new Map<string, number>();
  for (const item of given) counts.set(nameOf(item), (counts.get(nameOf(item)) ?? 0) + 1);
  for (const item of wanted) {
    const count = counts.get(nameOf(item)) ?? 0;
    if (count === 0) return item;
    counts.set(nameOf(item), count - 1);
  }
  return undefined;
}
