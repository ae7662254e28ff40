// The lowered form: what an expression means, with its names resolved and its spellings reduced to one.
// Evaluation, the checks, the editor features and conversion all read it. Each part points back at its syntax node.
import type { Span } from "../../../core/span";
import type { Resolution, Scope } from "../names/scope";
import type { BracketForm } from "../syntax/forms";
import type { ApplicationNode, ChunkNode, GroupNode, NameNode, Node, PropertyNode } from "../syntax/nodes";
import type { ShortCircuitOperator, UnaryOperator } from "../syntax/vocabulary";
import type { StrictOperator } from "../values/operators";
import type { Value } from "../values/value";

type Shaped<Kind extends string, Fields = unknown, Syntax = Node> = Readonly<{ kind: Kind; node: Syntax } & Fields>;

export type Name = Shaped<"name", { name: string; resolution: Resolution }>;
export type Field = Shaped<"field", { target: Lowered; field: PropertyNode }>;
export type Call = Shaped<"call", { callee: Lowered; entries: Entries }, ApplicationNode>;

/**
 * A collection literal, a type with parts or a lookup. With no `target` it is a literal. With one, only the target's
 * value tells which: `Int[1]` is a Vector, `Vector{Int}` a type and `xs[1]` a lookup.
 */
export type Bracket = Shaped<
  "bracket",
  {
    group: GroupNode;
    target: Lowered | undefined;
    /** The target is spelt `(K => V)`. */
    hasDictPrefix: boolean;
    /** The type in `{}Int`. */
    suffix: Lowered | undefined;
    entries: Entries;
  }
>;

export type Lowered =
  | Shaped<"scalar", { value: Value }>
  | Name
  /** Parentheses around one expression. */
  | Shaped<"grouping", { inner: Lowered }>
  /** `##( )`, whose body must be a constant. */
  | Shaped<"static", { inner: Lowered }>
  /** Text and interpolated expressions in turn, beginning and ending with text. */
  | Shaped<"template", { parts: readonly Lowered[] }>
  | Field
  | Call
  | Bracket
  | Shaped<"unary", { operator: UnaryOperator; operand: Lowered }>
  /** Also a coefficient: `2x` is `2 * x`. */
  | Shaped<"binary", { operator: StrictOperator; left: Lowered; right: Lowered }>
  | ShortCircuit
  | Shaped<"pair", { left: Lowered; right: Lowered }>
  | Shaped<"range", { first: Lowered; step: Lowered | undefined; last: Lowered }>
  | Shaped<"conditional", { condition: Lowered; consequence: Lowered; alternative: Lowered }>
  | Let
  /** Not an expression. `parts` are the brackets that error recovery found in it, which are never evaluated with it. */
  | Shaped<"invalid", { parts: readonly Lowered[] }>;

export type Let = Shaped<"let", { bindings: readonly Readonly<{ pattern: Pattern; value: Lowered }>[]; body: Lowered }>;
export type ShortCircuit = Shaped<"short-circuit", { operator: ShortCircuitOperator; left: Lowered; right: Lowered }>;

/** `a: 1`, `a = 1`, or the shorthand `a`. An entry such as `a => 1` is an item whose value is a pair. */
export type Keyed = Shaped<"keyed", Sides>;
export type Loop = Shaped<"loop", { clauses: readonly Clause[]; entry: Entry }>;
/** An entry that is there only if its condition holds. */
export type Guarded = Shaped<"guarded", { condition: Lowered; entry: Entry }>;
export type Entry = Shaped<"item", { value: Lowered }> | Keyed | Shaped<"spread", { value: Lowered }> | Loop | Guarded;

/** A function's parameter, or an input. */
export interface Parameter {
  readonly node: Node;
  readonly pattern: Pattern;
  readonly fallback: Lowered | undefined;
}

export interface Sides {
  readonly key: Lowered;
  readonly value: Lowered;
  /** The key is a word without quotes, which is no expression by itself. */
  readonly isBare?: boolean;
}

/** Stands for the entries of one chunk of a long bracket. */
export type Chunk = Shaped<"chunk", { entries: Entries }, ChunkNode>;

export type Clause =
  | { readonly kind: "for"; readonly pattern: Pattern; readonly source: Lowered }
  | { readonly kind: "if"; readonly condition: Lowered };

/** `node` includes any parentheses around the pattern, which `declared` and `span` leave out. */
export type Pattern =
  | Shaped<"name", { declared: NameNode }>
  /** `(a, b)` or `[a, b]`. */
  | Shaped<"positions", { span: Span; parts: readonly Pattern[] }>
  /** `{a, b}`, which looks up the field of each name. */
  | Shaped<"fields", { span: Span; names: readonly NameNode[] }>;

/** The entries of a bracket or of one of its chunks. They are lowered when they are first asked for. */
export interface Entries {
  /** Of the whole bracket. */
  readonly form: BracketForm;
  readonly scope: Scope;
  /** This is a chunk of literal data.  It holds no names. */
  readonly isLiteralData: boolean;
  /** In a long bracket, its chunks. */
  parts(): readonly (Entry | Chunk)[];
}

/** Any part of the lowered form that has a syntax node and a place in the tree. */
export type Element = Lowered | Entry | Chunk;

const NONE: readonly Element[] = [];

/** In the order of evaluation, in which a loop's clauses come before its entry, and a suffix before the entries. */
export function elementsIn(element: Element): readonly Element[] {
  switch (element.kind) {
    case "scalar":
    case "name":
      return NONE;
    case "grouping":
    case "static":
      return [element.inner];
    case "template":
    case "invalid":
      return element.parts;
    case "field":
      return [element.target];
    case "call":
    case "bracket":
      return [...operandsAround(element), ...element.entries.parts()];
    case "unary":
      return [element.operand];
    case "binary":
    case "short-circuit":
    case "pair":
      return [element.left, element.right];
    case "range":
      return element.step ? [element.first, element.step, element.last] : [element.first, element.last];
    case "conditional":
      return [element.condition, element.consequence, element.alternative];
    case "let":
      return [...element.bindings.map(({ value }) => value), element.body];
    case "guarded":
      return [element.condition, element.entry];
    case "item":
    case "spread":
      return [element.value];
    case "keyed":
      return [element.key, element.value];
    case "loop":
      return [...element.clauses.map((each) => (each.kind === "for" ? each.source : each.condition)), element.entry];
    case "chunk":
      return element.entries.parts();
  }
}

/** What stands right before and after a bracket. */
export const operandsAround = (list: Call | Bracket): Lowered[] =>
  list.kind === "call" ? [list.callee] : [list.target, list.suffix].filter((operand) => operand !== undefined);
