// Smalltalk's values, as the evaluator holds them. Numbers, characters and symbols are immutable records. Anything with
// an identity and changeable contents is an `Instance`.
import { Hole, type Part } from "../../../core/result";
import type { Closure } from "../../../core/scope";
import type { Body } from "../syntax/nodes";

export type Value =
  | NumberValue
  | { readonly kind: "nil" }
  | BooleanValue
  | Character
  | SymbolValue
  | ClassValue
  | { readonly kind: "binding"; readonly text: string }
  | Block
  | Instance;

/** A value, or a hole in its place. */
export type Item = Part<Value>;

export type NumberValue = Exact | Float;
export type Exact = Integer | Fraction | Scaled;

export interface Integer {
  readonly kind: "integer";
  readonly value: bigint;
}

/** In lowest terms, with a positive denominator. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface Fraction extends Ratio {
  readonly kind: "fraction";
}

/** A ScaledDecimal: an exact ratio that prints with `scale` decimal places. */
export interface Scaled extends Ratio {
  readonly kind: "scaled";
  readonly scale: number;
}

export interface Float {
  readonly kind: "float";
  readonly value: number;
}

export interface BooleanValue {
  readonly kind: "boolean";
  readonly value: boolean;
}

export interface Character {
  readonly kind: "character";
  readonly code: number;
}

export interface SymbolValue {
  readonly kind: "symbol";
  readonly text: string;
}

export interface ClassValue {
  readonly kind: "class";
  /** The name as the code spells it. */
  readonly name: string;
  /** The same for every name of one class. For a core class, its plain name. */
  readonly id: string;
  readonly isCore: boolean;
}

export interface Block {
  readonly kind: "block";
  readonly closure: Closure<Value>;
  readonly node: Body;
  readonly source: () => string;
  /** It was passed to code that Litera does not evaluate, which may run it at any time. */
  hasEscaped?: boolean;
}

export type InstanceKind =
  "string" | "sequence" | "set" | "dictionary" | "association" | "point" | "interval" | "stream" | "template";

/** One change to an instance: at `index`, the `removed` items were replaced by as many new ones as `added` says. */
export interface Change {
  /** The machine's clock just after the change. */
  readonly time: number;
  readonly index: number;
  readonly removed: readonly Item[];
  readonly added: number;
  /** A string's text before the change. */
  readonly text: string;
}

/** An object that has an identity, and that code could change. */
export class Instance {
  /** The characters of a string or stream. */
  text = "";
  /** The text comes from a literal that spans lines. Git may rewrite their ends, so its length is not certain. */
  spansLines = false;
  readOnly = false;
  /** It is a key of a dictionary or set, or part of one. Changing it would corrupt that collection. */
  isKey = false;
  /** Set when unknown code can first reach it. From that time on its contents are not known, and `hole` says why. */
  escaped: { readonly time: number; readonly hole: Hole } | undefined;
  /** Set if other code shares it and may have changed it. It is shown as it was made, but not computed with. */
  untrusted: Hole | undefined;
  /** The dictionaries and sets that have it in a key or as an association. If it escapes, so do they. */
  holders: Instance[] | undefined;
  /** Its changes, oldest first. Undoing them gives its contents at an earlier time. */
  changes: Change[] | undefined;
  /** A set's elements or a dictionary's associations, by the text that identity.ts gives their keys. */
  index: Map<string, Value> | undefined;
  /** Set only on the copies that snapshot.ts makes. */
  metrics: Metrics | undefined;

  constructor(
    readonly kind: InstanceKind,
    readonly className: string,
    /**
     * A sequence's or set's elements, a dictionary's associations, an association's key and value, a point's x and y,
     * an interval's start, stop and step, or a template's parts.
     */
    readonly items: Item[] = [],
  ) {}
}

/** Facts about a snapshot and all that it holds, worked out once while it is copied. */
export interface Metrics {
  /** The first hole at any depth. */
  readonly hole: Hole | undefined;
  /** It prints as a literal. */
  readonly isLiteral: boolean;
  /** About how long its text is. */
  readonly weight: number;
  readonly depth: number;
}

export const NIL: Value = { kind: "nil" };
const TRUE: BooleanValue = { kind: "boolean", value: true };
const FALSE: BooleanValue = { kind: "boolean", value: false };

export const boolean = (value: boolean): BooleanValue => (value ? TRUE : FALSE);
export const integer = (value: bigint | number): Integer => ({
  kind: "integer",
  value: typeof value === "bigint" ? value : BigInt(value),
});
export const float = (value: number): Float => ({ kind: "float", value });
export const character = (code: number): Character => ({ kind: "character", code });
export const symbol = (text: string): SymbolValue => ({ kind: "symbol", text });
export const coreClass = (name: string): ClassValue => ({ kind: "class", name, id: name, isCore: true });
export const array = (items: Item[]): Instance => new Instance("sequence", "Array", items);
export const association = (key: Item, value: Item): Instance =>
  new Instance("association", "Association", [key, value]);
export const point = (x: Item, y: Item): Instance => new Instance("point", "Point", [x, y]);

export function string(text: string, spansLines = false): Instance {
  const instance = new Instance("string", "String");
  instance.text = text;
  instance.spansLines = spansLines;
  return instance;
}

export const keyOf = (entry: Item): Item => (entry as Instance).items[0] as Item;
export const valueOf = (entry: Item): Item => (entry as Instance).items[1] as Item;

export const isNumber = (item: Item): item is NumberValue =>
  !(item instanceof Hole) &&
  (item.kind === "integer" || item.kind === "float" || item.kind === "fraction" || item.kind === "scaled");

export type Text = SymbolValue | (Instance & { readonly kind: "string" });

export const isText = (value: Value): value is Text => value.kind === "string" || value.kind === "symbol";

export const spansLines = (value: Value): boolean => value instanceof Instance && value.spansLines;

/**
 * Thrown where a method's result is not known for these operands. `send` replaces it by one that names the selector.
 */
export const UNSUPPORTED = new Hole("is not evaluated for these values");

export function unsupported(): never {
  throw UNSUPPORTED;
}

/** The value, if its contents can be relied on. Otherwise throws the hole that says why not. */
export function known(item: Item): Value {
  if (item instanceof Hole) throw item;
  const distrust = item instanceof Instance && (item.escaped?.hole ?? item.untrusted);
  if (distrust) throw distrust;
  return item;
}

/** Visits each object that can be reached from a value, once. */
export function eachInstance(root: Item, visit: (instance: Instance) => void): void {
  if (!(root instanceof Instance)) return;
  const found = new Set([root]);
  for (const instance of found) {
    visit(instance);
    for (const item of instance.items) if (item instanceof Instance) found.add(item);
  }
}
