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
  /** As it is written. */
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
  /** Unknown code has it. */
  hasEscaped?: boolean;
}

export type InstanceKind =
  "string" | "sequence" | "set" | "dictionary" | "association" | "point" | "interval" | "stream" | "template";

/** `removed` gave way to `added` items at `index`. */
export interface Change {
  readonly time: number;
  readonly index: number;
  readonly removed: readonly Item[];
  readonly added: number;
  /** What a string's characters were before. */
  readonly text: string;
}

/** An object that has an identity, and that code could change. */
export class Instance {
  /** The characters of a string or stream. */
  text = "";
  /** The text spans lines of the file, whose line ends Git may rewrite. */
  spansLines = false;
  readOnly = false;
  /** It is part of a key, so a change to it would corrupt its holders. */
  isKey = false;
  /** From this time on its contents are not known. */
  escaped: { readonly time: number; readonly hole: Hole } | undefined;
  /** It is shown as it was made, but other code shares it, so nothing is computed from it. */
  untrusted: Hole | undefined;
  /** The dictionaries and sets that are lost along with it. */
  holders: Instance[] | undefined;
  /** What is needed to tell what it held at an earlier time. */
  changes: Change[] | undefined;
  /** A set's elements or a dictionary's associations, by key. */
  index: Map<string, Value> | undefined;
  /** Only on a snapshot. */
  metrics: Metrics | undefined;

  constructor(
    readonly kind: InstanceKind,
    readonly className: string,
    /** Elements; a dictionary's associations; key and value; x and y; start, stop and step. */
    readonly items: Item[] = [],
  ) {}
}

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
export const integer = (value: bigint | number): Integer => ({ kind: "integer", value: BigInt(value) });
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

/** Thrown where a method's result is not known for these operands. The sender puts the selector in the reason. */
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
