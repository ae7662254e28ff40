// Presents lowered expressions as the contract's source values and collections.
import type { Derivation, SourceCollection, SourceEntry, SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { Hole, mapResult, type Result } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Entries, Entry, Guarded, Lowered, Sides } from "../lower/lowered";
import { allEntries, asExpression, sidesOf } from "../lower/queries";
import type { Summarizer } from "../names/summary/summarizer";
import {
  ENTRY,
  type Form,
  isKeyedForm,
  KEYED,
  kindsOf,
  SPREAD,
  summarizeChunk,
  summarizeEntries,
} from "../syntax/forms";
import { isDictType, takesParts, typesDeclaredBy } from "../values/collections";
import { datumOf } from "../values/datum";
import { collection, pair, type Value } from "../values/value";
import { derivationOf } from "./derivations";
import type { Inspector } from "./inspector";
import { longDataOf } from "./long-data";

export const FORMS: Readonly<Partial<Record<Form, SourceCollection["form"]>>> = {
  Vector: "vector",
  Set: "set",
  Dict: "dictionary",
  Tuple: "tuple",
  NamedTuple: "named-tuple",
};

/** The kinds of entry that do not stand for just one. */
const ANY_NUMBER = SPREAD | ENTRY.guarded;

export class LiteraSourceValue implements SourceValue {
  readonly span: Span;
  #collection: SourceCollection | undefined;

  constructor(
    readonly expression: Lowered,
    readonly inspector: Inspector,
  ) {
    this.span = spanOf(expression.node);
  }

  get file(): SourceValue["file"] {
    return this.inspector.file;
  }

  result(): Result<Datum> {
    const { expression, inspector } = this;
    return longDataOf(expression, inspector) ?? mapResult(inspector.resultOf(expression), datumOf);
  }

  collection(): SourceCollection | undefined {
    return (this.#collection ??= collectionOf(this.expression, this.inspector));
  }

  derivation(): Work<Derivation | undefined> {
    return derivationOf(this.expression, this.inspector);
  }

  assumption(): string | undefined {
    return this.inspector.assumptionNote(this.expression);
  }
}

export const sourceValue = (expression: Lowered, inspector: Inspector): SourceValue =>
  new LiteraSourceValue(expression, inspector);

/** The entries of the collection that an expression lists one by one, and what kind of collection they build. */
export function listedEntries(expression: Lowered, inspector: Inspector): { entries: Entries; form: Form } | undefined {
  let list = expression;
  while (list.kind === "grouping" || list.kind === "static") list = list.inner;
  if (list.kind !== "bracket" && list.kind !== "call") return undefined;
  const { entries } = list;
  const { form, kinds } = entries.form;
  if (kinds & ENTRY.comprehension) return undefined;
  if (list.kind === "call") {
    return kinds & ENTRY.pair && isDictType(inspector.constantOf(list.callee)) ? { entries, form: "Dict" } : undefined;
  }
  if (!list.target) return { entries, form };
  const target = inspector.constantOf(list.target);
  const isTyped = target && typesDeclaredBy(target) && !(list.group.opener === "{" && takesParts(target));
  return isTyped ? { entries, form } : undefined;
}

function collectionOf(expression: Lowered, inspector: Inspector): SourceCollection | undefined {
  const listed = listedEntries(expression, inspector);
  const form = listed && FORMS[listed.form];
  if (!listed || !form) return undefined;
  const present = (entries: readonly Entry[]): SourceEntry[] =>
    entries.map((entry) => sourceEntry(entry, listed.form, inspector));
  let all: SourceEntry[] | undefined;
  return {
    form,
    separator: ",",
    get entries() {
      return (all ??= present(allEntries(listed.entries)));
    },
    entriesWithKey: (identity) => present(entriesThatMayHave(identity, listed.entries, inspector.program.summarizer)),
    entriesNear: (position) => {
      const { skipped, entries } = entriesAround(position, listed.entries);
      return { skipped, entries: present(entries) };
    },
    entriesAt: (offset) => {
      const { skipped, entries } = entriesAtOffset(offset, listed.entries);
      return { skipped, entries: present(entries) };
    },
    effectless: true,
    forgetsReplaced: true,
  };
}

export function sourceEntry(entry: Entry, form: Form, inspector: Inspector): SourceEntry {
  const span = spanOf(entry.node);
  if (entry.kind === "guarded") return { span, spread: true, value: guardedValue(entry, form, inspector) };
  if (entry.kind === "spread") return { span, spread: true, value: sourceValue(entry.value, inspector) };
  const sides = sidesOf(entry, form);
  if (!sides) return { span, value: sourceValue(asExpression(entry), inspector) };
  const key = sides.isBare ? bareKey(sides, inspector) : sourceValue(sides.key, inspector);
  return { span, key, value: sourceValue(sides.value, inspector) };
}

/** An entry with a condition stands for a collection of itself or of nothing, as a spread would. */
function guardedValue({ node, condition, entry }: Guarded, form: Form, inspector: Inspector): SourceValue {
  const shown = isKeyedForm(form) ? "dictionary" : "vector";
  const kept = (): SourceEntry[] | undefined => {
    const test = inspector.constantOf(condition);
    return test?.kind === "Bool" ? (test.value ? [sourceEntry(entry, form, inspector)] : []) : undefined;
  };
  return {
    span: spanOf(node),
    file: inspector.file,
    result: () => {
      const entries = kept();
      if (entries?.[0]?.spread) return entries[0].value.result();
      // Only its keys and its count are asked for.
      const hole = new Hole(UNSETTLED.reason);
      const sides = sidesOf(entry, form);
      const key = sides && inspector.keyOf(sides);
      if (!entries || (entries.length > 0 && isKeyedForm(form) && !key)) return UNSETTLED;
      const items = entries.map(() => (key ? pair(key, hole) : hole));
      return { ...UNSETTLED, status: "partial", value: datumOf(collection(key ? "Dict" : "Vector", items)) };
    },
    collection: () => {
      const entries = kept();
      return entries && { form: shown, separator: ",", entries };
    },
  };
}

const UNSETTLED = { status: "unknown", reason: "is an entry with a condition" } as const;

const bareKey = (sides: Sides, inspector: Inspector): SourceValue => ({
  span: spanOf(sides.key.node),
  file: inspector.file,
  result: () => ({ status: "constant", value: datumOf(inspector.keyOf(sides) as Value) }),
  collection: () => undefined,
});

/** Leaves out the chunks whose summaries list all their keys, and not this one. Those are not even parsed. */
function entriesThatMayHave(identity: string, entries: Entries, summarizer: Summarizer): Entry[] {
  return entries.parts().flatMap((part) => {
    if (part.kind !== "chunk") return part;
    const isListed = !(kindsOf(part.node) & ~KEYED);
    const lacksKey = isListed && !summarizer.ofChunk(part.node).keys.identities.includes(identity);
    return lacksKey ? [] : allEntries(part.entries);
  });
}

/** The entries of the chunk that holds an offset, or all the entries of a short bracket. */
function entriesAtOffset(offset: number, entries: Entries): { skipped: number | undefined; entries: Entry[] } {
  const parts = entries.parts();
  const index = parts.findLastIndex(({ node }) => node.start <= offset);
  const part = parts[Math.max(0, index)];
  if (part?.kind !== "chunk") return { skipped: 0, entries: allEntries(entries) };
  const { kinds, count } = summarizeEntries(parts.slice(0, Math.max(0, index)).map(({ node }) => node));
  return { skipped: kinds & ANY_NUMBER ? undefined : count, entries: allEntries(part.entries) };
}

/** Steps over the chunks that end before a position, and stops at the one that holds it, if no spread is in the way. */
function entriesAround(position: number, entries: Entries): { skipped: number; entries: Entry[] } {
  let skipped = 0;
  const parts = entries.parts();
  for (const [index, part] of parts.entries()) {
    const summary = part.kind === "chunk" ? summarizeChunk(part.node) : undefined;
    if (part.kind !== "chunk" || !summary || summary.kinds & ANY_NUMBER) {
      return {
        skipped,
        entries: parts.slice(index).flatMap((rest) => (rest.kind === "chunk" ? allEntries(rest.entries) : rest)),
      };
    }
    if (skipped + summary.count >= position) return { skipped, entries: allEntries(part.entries) };
    skipped += summary.count;
  }
  return { skipped, entries: [] };
}
