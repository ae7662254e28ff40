// A value as the rows of a tree, a page at a time.
import type { Notation } from "../../contract/analysis";
import type { Datum, Shape } from "../../core/datum";
import { brief, shortened } from "../../core/layout";
import { Hole, type Part } from "../../core/result";

/** One value of the tree. Only what is on show is made, so a row costs the same in a value of any size. */
export interface Row {
  /** Made of the keys that lead to it, so that it outlasts edits around it. */
  readonly id: string;
  /** Its key or position. */
  readonly label: string;
  /** The start of its text. */
  readonly text: string;
  readonly kind: Shape["kind"] | "hole";
  readonly type?: string;
  /** Why it, or a part of its text, is not known. */
  readonly reason?: string;
  /** How many entries it has, if it can be opened. */
  readonly count?: number;
  /** Some of those may turn out to be one, so `count` is not to be shown as its size. */
  readonly isCountUncertain?: boolean;
  /** The entries on show, if it is open. */
  readonly page?: Page;
}

export interface Page {
  /** The index of its first row, counted from 0. */
  readonly from: number;
  /** What index 0 is shown as. */
  readonly first: number;
  /** How many rows each page but the last has. */
  readonly size: number;
  readonly rows: readonly Row[];
}

/** What the user has done to a row. */
export interface Branch {
  readonly open?: boolean;
  /** An index on the page to show. */
  readonly at?: number;
}
export type Branches = Readonly<Record<string, Branch>>;

export const PAGE_SIZE = 100;
/** About how many rows are on show before the user opens any. */
const FIRST_ROWS = 300;
const MAX_TEXT_LENGTH = 200;
const MAX_LABEL_LENGTH = 80;

export type Collection = Extract<Shape, { count: number }>;

/** Undefined for what has no entries, and for a range too long to be counted exactly. */
export function collectionOf(part: Part<Datum>): Collection | undefined {
  const shape = part instanceof Hole ? undefined : part.shape();
  return shape && "count" in shape && shape.count > 0 && Number.isSafeInteger(shape.count) ? shape : undefined;
}

/** An item has no key. */
export const entryOf = (collection: Collection, index: number): readonly [Part<Datum> | undefined, Part<Datum>] =>
  collection.kind === "mapping" ? collection.entry(index) : [undefined, collection.item(index)];

const textOf = (part: Part<Datum>, length: number): string =>
  part instanceof Hole ? shortened(part.source, length) : brief(part.layout(), length);

export function treeOf(value: Datum, branches: Branches, notation: Notation | undefined): Row {
  const first = notation?.firstPosition ?? 1;
  /** `room` is this row's share of the first rows. It ignores `branches`, so opening one row moves no other. */
  const rowOf = (part: Part<Datum>, id: string, label: string, room: number): Row => {
    const row = { id, label, text: textOf(part, MAX_TEXT_LENGTH), ...describe(part, notation) };
    const collection = collectionOf(part);
    if (!collection) return row;
    const { count, form } = collection;
    const branch = branches[id];
    const opensItself = id === "" || (form !== "range" && count <= Math.min(room, PAGE_SIZE));
    if (!(branch?.open ?? opensItself)) return { ...row, count };

    const at = Math.max(0, Math.min(branch?.at ?? 0, count - 1));
    const from = Math.floor(at / PAGE_SIZE) * PAGE_SIZE;
    const entries = Array.from({ length: Math.min(PAGE_SIZE, count - from) }, (_, index) =>
      entryOf(collection, from + index),
    );
    const share = (room - entries.length) / entries.filter(([, inner]) => collectionOf(inner)).length;
    const rows = entries.map(([key, inner], index) => {
      const name = key ? textOf(key, MAX_LABEL_LENGTH) : String(first + from + index);
      return rowOf(inner, `${id}/${name}`, form === "set" ? "" : name, share);
    });
    return { ...row, count, page: { from, first, size: PAGE_SIZE, rows } };
  };
  return rowOf(value, "", "", FIRST_ROWS);
}

type Description = Pick<Row, "kind" | "type" | "reason" | "isCountUncertain">;

function describe(part: Part<Datum>, notation: Notation | undefined): Description {
  if (part instanceof Hole) return { kind: "hole", reason: shortened(part.reason, MAX_TEXT_LENGTH) };
  const shape = part.shape();
  const hole = shape.kind === "template" ? shape.parts.find((each) => each instanceof Hole) : undefined;
  const type = shortened(notation?.typeName(part) ?? part.type(), MAX_TEXT_LENGTH);
  return {
    kind: shape.kind,
    type,
    ...(hole && { reason: shortened(hole.reason, MAX_TEXT_LENGTH) }),
    ...("count" in shape && shape.isCountUncertain && { isCountUncertain: true }),
  };
}
