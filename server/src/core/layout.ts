// Prints a value of any language: on one line, shortened, or broken to fit a page.

/** A value's text, and the places where it may break. Lists are lazy, so the start of a huge value is cheap to get. */
export type Layout = string | LazyText | readonly Layout[] | List;

/** Text that is costly to make. It gives all of itself, or else a start that is longer than `room`. */
export type LazyText = (room: number) => string;

export interface List {
  readonly open: string;
  /** What stands between two items on one line, such as ", ". At a line break its trailing space is dropped. */
  readonly separator: string;
  readonly close: string;
  readonly count: number;
  readonly item: (index: number) => Layout;
}

export function list<T>(
  open: string,
  separator: string,
  close: string,
  items: readonly T[],
  layoutOf: (item: T, index: number) => Layout,
): List {
  return { open, separator, close, count: items.length, item: (index) => layoutOf(items[index] as T, index) };
}

const isList = (layout: Layout): layout is List => typeof layout === "object" && !Array.isArray(layout);

const hasList = (layout: Layout): boolean => typeof layout === "object" && (isList(layout) || layout.some(hasList));

/** The text on one line. Printing stops early once the text is longer than `room`. */
export function flat(layout: Layout, room = Infinity): string {
  const text = new TextBuilder();
  // A stack of its own, so that a deeply nested value cannot overflow the engine's.
  const stack: { parts: readonly Layout[] | List; next: number }[] = [{ parts: [layout], next: 0 }];
  for (let top = stack.at(-1); top && text.length <= room; top = stack.at(-1)) {
    const { parts } = top;
    const index = top.next++;
    let part: Layout | undefined;
    if (isList(parts)) {
      text.add(index === 0 ? parts.open : index < parts.count ? parts.separator : "");
      if (index < parts.count) part = parts.item(index);
      else text.add(parts.close);
    } else {
      part = parts[index];
    }
    if (part === undefined) stack.pop();
    else if (typeof part === "string") text.add(part);
    else if (typeof part === "function") text.add(part(room - text.length));
    else stack.push({ parts: part, next: 0 });
  }
  return text.toString();
}

const PIECES_PER_BLOCK = 4096;

/** Adding to a string keeps each piece as an object of its own, which takes many times the memory of the text. */
export class TextBuilder {
  length = 0;
  #blocks = "";
  #pieces: string[] = [];

  add(piece: string): void {
    this.length += piece.length;
    this.#pieces.push(piece);
    if (this.#pieces.length < PIECES_PER_BLOCK) return;
    this.#blocks += this.#pieces.join("");
    this.#pieces = [];
  }

  toString(): string {
    return this.#blocks + this.#pieces.join("");
  }
}

/** At most `length` units, ending in an ellipsis if any were dropped. */
export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export const brief = (layout: Layout, length: number): string => shortened(flat(layout, length), length);

export interface Page {
  readonly width: number;
  /** About how many lines to write before the rest is left out. */
  readonly lines: number;
  /** The items of a list share its lines evenly, and those that get too few are abridged. */
  readonly isOuterFirst?: boolean;
}

const INDENT = "  ";
/** Items of at most this length share a line in a broken list. Any other item has a line to itself. */
const MAX_PACKED_ITEM = 16;

/** A broken list needs lines for its two brackets, for an item, and to say how many more there are. */
const MIN_BROKEN_LINES = 4;
/** Less of an item than this would tell nothing. */
const MIN_ABRIDGED = 24;
/** What a value keeps when its key has taken all the room. */
const MIN_PART = 8;

/** As `pretty`. But if the page cannot hold all, the outer levels get its lines before the inner ones do. */
export function overview(layout: Layout, page: Page): { text: string; cut: boolean } {
  const whole = pretty(layout, page);
  return whole.cut ? pretty(layout, { ...page, isOuterFirst: true }) : whole;
}

/** About `room` units of the text on one line. What is left out is marked inside its brackets. */
function abridged(layout: Layout, room: number): string {
  const whole = flat(layout, room);
  if (whole.length <= room) return whole;
  if (typeof layout !== "object") return shortened(whole, room);
  if (!isList(layout)) {
    return layout.reduce<string>((text, part) => text + abridged(part, Math.max(room - text.length, MIN_PART)), "");
  }
  const { open, separator, close, count } = layout;
  let text = shortened(open, Math.max(room, MIN_ABRIDGED));
  for (let index = 0; index < count; index++) {
    const space = room - text.length - close.length - (index < count - 1 ? separator.length + 1 : 0);
    const item = layout.item(index);
    if (space < MIN_ABRIDGED && flat(item, space).length > space) return `${text}…${close}`;
    // An item that is too long leaves half of the room to those after it.
    const isLong = index < count - 1 && flat(item, space).length > space;
    text += abridged(item, isLong ? Math.max(MIN_ABRIDGED, space >> 1) : space) + (index < count - 1 ? separator : "");
  }
  return text + close;
}

/**
 * Tells how many of the lines that are left an item may take. Each item from it on gets one, and those that are longer
 * than `width` share the rest.
 */
function sharing({ count, item }: List, width: number): (index: number, linesLeft: number) => number {
  const isLong: boolean[] = [];
  return (index, linesLeft) => {
    const spare = linesLeft - (count - index);
    if (spare <= 0) return 1;
    let sharers = 1;
    for (let later = index + 1; later < count; later++) {
      isLong[later] ??= flat(item(later), width).length > width;
      if (isLong[later]) sharers++;
    }
    return 1 + Math.floor(spare / sharers);
  };
}

/** The text broken to fit a page. `cut` tells whether anything was left out. */
export function pretty(layout: Layout, page: Page): { text: string; cut: boolean } {
  const lines: string[] = [];
  let line = "";
  let cut = false;
  let room = page.width * page.lines;

  const newLine = (indent: string): void => {
    lines.push(line.trimEnd());
    line = indent;
  };
  const put = (text: string): void => {
    const shown = shortened(text, Math.max(room, page.width));
    cut ||= shown !== text;
    room -= shown.length;
    line += shown;
  };
  const isPackable = (item: Layout): item is string => typeof item === "string" && item.length <= MAX_PACKED_ITEM;

  /** No item of `part` starts on line `end` or later. */
  const write = (part: Layout, indent: string, end: number): void => {
    if (typeof part === "string") return put(part);
    if (typeof part === "function") return put(part(Math.max(room, page.width)));
    if (!isList(part)) return part.forEach((inner) => write(inner, indent, end));
    const space = page.width - line.length;
    const oneLine = flat(part, space);
    if (oneLine.length <= space) return put(oneLine);
    put(part.open);
    if (part.count === 0) return put(part.close);

    const inner = indent + INDENT;
    const shareOf = sharing(part, page.width - inner.length);
    let packing = false;
    for (let index = 0; index < part.count; index++) {
      const item = part.item(index);
      if (index > 0) line += part.separator;
      if (!(packing && isPackable(item) && line.length + item.length < page.width)) {
        newLine(inner);
        if (lines.length >= end || room <= 0) {
          cut = true;
          line += `… ${part.count - index} more`;
          break;
        }
      }
      packing = isPackable(item);
      if (page.isOuterFirst) writeShare(item, inner, shareOf(index, end - lines.length));
      else write(item, inner, end);
    }
    // A closer that is not a bracket, such as Smalltalk's "; yourself", stays with the last item.
    if (/^[)\]}]/.test(part.close)) newLine(indent);
    put(part.close);
  };

  /** Writes an item in `share` lines, of which a list takes the last two to end. */
  const writeShare = (item: Layout, indent: string, share: number): void => {
    if (share >= MIN_BROKEN_LINES && hasList(item)) return write(item, indent, lines.length + share - 2);
    const space = Math.max(MIN_ABRIDGED, page.width - line.length - 1);
    cut ||= flat(item, space).length > space;
    put(abridged(item, space));
  };

  write(layout, "", page.lines);
  return { text: [...lines, line].join("\n"), cut };
}
