// The nodes of the syntax tree, and the ways to walk them.
import type { Diagnostic } from "../../../contract/diagnostic";
import { lastStartingBy, type Span } from "../../../core/span";
import type { BracketError, ChunkOutline, Opener } from "./outline";
import { type BinaryOperator, isPairOperator, type PairOperator, type UnaryOperator } from "./vocabulary";

/** Offsets are absolute. They are moved in place when a chunk is reused, so hold no node across an edit. */
type Shaped<Kind extends string, Fields = unknown> = { readonly kind: Kind; start: number; end: number } & Fields;

export type NumberNode = Shaped<"number", { readonly text: string }>;
/** `raw` is absent where the string is already known to be valid JSON. */
export type StringNode = Shaped<"string", { readonly value: string; readonly raw?: string }>;
export type NameNode = Shaped<"name", { readonly name: string }>;
/** A bare key, or a field after a dot. */
export type PropertyNode = Shaped<"property", { readonly name: string }>;
/** Its parts are text and interpolated expressions in turn, so those at even indexes are text. */
export type TemplateNode = Shaped<"template", { readonly parts: readonly Node[] }>;

export type GroupNode = Shaped<
  "group",
  {
    readonly opener: Opener;
    /**
     * Its entries and markers. A long bracket has chunks here instead; `entriesOf` gives the entries in either case.
     */
    items: readonly Node[];
    /** How far before the group's end its trailing comma stands. In a long bracket, its last chunk knows. */
    readonly trailingComma?: number;
    /** The type in `{}Int`. */
    readonly suffix?: NameNode;
    error?: BracketError;
  }
>;

/** Stands for the entries of a chunk, which are parsed when asked for. */
export type ChunkNode = Shaped<
  "chunk",
  { readonly outline: ChunkOutline; readonly opener: Opener | undefined; readonly parse: (chunk: ChunkNode) => Parsed }
>;

export type EntryNode = Shaped<"entry", { readonly key: Node; readonly separator: ":" | "="; readonly value: Node }>;
export type SpreadNode = Shaped<"spread", { readonly source: Node; readonly prefix: boolean }>;
export type ForNode = Shaped<"for", { readonly pattern: Node; readonly source: Node; readonly afterComma: boolean }>;
export type IfNode = Shaped<"if", { readonly condition: Node }>;
export type ComprehensionNode = Shaped<
  "comprehension",
  { readonly entry: Node; readonly clauses: readonly (ForNode | IfNode)[] }
>;
export type ApplicationNode = Shaped<"application", { readonly target: Node; readonly group: GroupNode }>;
/** Also a pair (`=>`, `->`), a range (`:`), and a coefficient, whose operator is empty. */
export type BinaryNode = Shaped<
  "binary",
  { readonly operator: BinaryOperator | PairOperator | ":" | ""; readonly left: Node; readonly right: Node }
>;
export type BindingNode = Shaped<"binding", { readonly pattern: Node; readonly value: Node }>;
/** An entry that ends in `if condition`. */
export type GuardedNode = Shaped<"guarded", { readonly entry: Node; readonly condition: Node }>;
export type LetNode = Shaped<"let", { readonly bindings: readonly BindingNode[]; readonly body: Node }>;
/** A function's parameter, or one input of a declaration, whose pattern is always a name. */
export type ParameterNode = Shaped<"parameter", { readonly pattern: Node; readonly fallback: Node | undefined }>;
export type InputNode = Shaped<"input", { readonly parameters: readonly ParameterNode[] }>;
export type FunctionNode = Shaped<
  "function",
  { readonly name: NameNode; readonly parameters: readonly ParameterNode[]; readonly body: Node }
>;
/** `a`, or `f as g`, in which `original` is `f`. */
export type SpecifierNode = Shaped<
  "specifier",
  { readonly original: PropertyNode | undefined; readonly name: NameNode }
>;
export type ImportNode = Shaped<
  "import",
  {
    /** The name for the file's value. Without one, the statement has braces, and `specifiers` are what they hold. */
    readonly name: NameNode | undefined;
    readonly specifiers: readonly SpecifierNode[];
    readonly path: StringNode;
    /** It ends in `as text`. */
    readonly isText: boolean;
  }
>;

/** A diagnostic, with what `causesAmong` needs to report one mistake only once. */
export interface RankedDiagnostic extends Diagnostic {
  /** Other syntax errors in this span are consequences of this one. */
  readonly covers?: Span;
  /** One of `RANK`. */
  readonly rank?: number;
  /** It marks an entry only because there is no comma beside it. The entry itself may be sound. */
  readonly isMissingComma?: boolean;
}

/** Text that does not parse, with the parts of it that do. The diagnostic's offsets count from the node's start. */
export type InvalidNode = Shaped<
  "invalid",
  { readonly diagnostic?: RankedDiagnostic; readonly parts: readonly Node[] }
>;

export type Node =
  | NumberNode
  | StringNode
  | Shaped<"constant", { readonly value: boolean | null }>
  | Shaped<"symbol", { readonly name: string }>
  | NameNode
  | PropertyNode
  | TemplateNode
  | GroupNode
  | ChunkNode
  /** The `;` that opens `(; a)`, or the `=>` of `{=>}`. */
  | Shaped<"marker", { readonly text: ";" | "=>" }>
  | EntryNode
  | SpreadNode
  | ComprehensionNode
  | ForNode
  | IfNode
  | Shaped<"static", { readonly body: GroupNode }>
  | ApplicationNode
  | Shaped<"field", { readonly target: Node; readonly field: PropertyNode }>
  | Shaped<"unary", { readonly operator: UnaryOperator; readonly operand: Node }>
  | BinaryNode
  | Shaped<"conditional", { readonly condition: Node; readonly consequence: Node; readonly alternative: Node }>
  | BindingNode
  | GuardedNode
  | LetNode
  | ParameterNode
  | InputNode
  | FunctionNode
  | SpecifierNode
  | ImportNode
  | InvalidNode;

/** The entries or statements of a chunk. */
export interface Parsed {
  readonly nodes: readonly Node[];
  /** How far before the chunk's end stands the comma after its last entry. */
  readonly trailingComma?: number;
  /** It is strict JSON, so no rule of spelling needs checking. */
  readonly json?: boolean;
  /**
   * The chunks of the parameters, `let` bindings and specifiers in it. Their entries are among its own nodes, so no
   * node stands for them.
   */
  readonly absorbed?: readonly ChunkNode[];
}

const NONE: readonly Node[] = [];

/** In source order. A chunk has none here, so that a walk does not parse it; `openChildrenOf` does. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "group":
      return node.suffix ? [...node.items, node.suffix] : node.items;
    case "entry":
      return [node.key, node.value];
    case "binary":
      return [node.left, node.right];
    case "unary":
      return [node.operand];
    case "template":
    case "invalid":
      return node.parts;
    case "spread":
      return [node.source];
    case "comprehension":
      return [node.entry, ...node.clauses];
    case "for":
      return [node.pattern, node.source];
    case "if":
      return [node.condition];
    case "static":
      return [node.body];
    case "application":
      return [node.target, node.group];
    case "field":
      return [node.target, node.field];
    case "conditional":
      return [node.condition, node.consequence, node.alternative];
    case "binding":
      return [node.pattern, node.value];
    case "input":
      return node.parameters;
    case "guarded":
      return [node.entry, node.condition];
    case "let":
      return [...node.bindings, node.body];
    case "parameter":
      return node.fallback ? [node.pattern, node.fallback] : [node.pattern];
    case "function":
      return [node.name, ...node.parameters, node.body];
    case "specifier":
      return node.original ? [node.original, node.name] : [node.name];
    case "import":
      return node.name ? [node.name, node.path] : [...node.specifiers, node.path];
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "name":
    case "property":
    case "marker":
    case "chunk":
      return NONE;
  }
}

/** As `childrenOf`, but it parses a chunk. */
export const openChildrenOf = (node: Node): readonly Node[] =>
  node.kind === "chunk" ? node.parse(node).nodes : childrenOf(node);

/** All of a bracket's entries, without markers. This parses the whole of a long bracket. */
export function entriesOf(group: GroupNode): readonly Node[] {
  if (!group.items.some((item) => item.kind === "chunk" || item.kind === "marker")) return group.items;
  return group.items
    .flatMap((item) => (item.kind === "chunk" ? item.parse(item).nodes : item))
    .filter((item) => item.kind !== "marker");
}

/** Visits nodes in source order without recursion. It enters the children that `visit` answers. */
export function walk(roots: readonly Node[], visit: (node: Node) => readonly Node[]): void {
  const stack = roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    const children = visit(node);
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as Node);
  }
}

/** Adds to the offsets of some nodes and of all inside them, in place. */
export function move(nodes: readonly Node[], by: number): void {
  walk(nodes, (node) => {
    node.start += by;
    node.end += by;
    return childrenOf(node);
  });
}

/** The nodes that overlap a span, out of some that are in source order. */
export function within<T extends Span>(nodes: readonly T[], { start, end }: Span): T[] {
  const endOf = (index: number): number => (nodes[index] as T).end;
  const startOf = (index: number): number => (nodes[index] as T).start;
  return nodes.slice(
    lastStartingBy(nodes.length, endOf, start - 1) + 1,
    lastStartingBy(nodes.length, startOf, end) + 1,
  );
}

export const isPair = (node: Node): node is BinaryNode & { operator: PairOperator } =>
  node.kind === "binary" && isPairOperator(node.operator);

export const isRange = (node: Node): node is BinaryNode & { operator: ":" } =>
  node.kind === "binary" && node.operator === ":";

/** The text of a number literal. A sign that touches the number is a part of it, so `-1.50` keeps its spelling. */
export function signedNumber(node: Node): string | undefined {
  if (node.kind === "number") return node.text;
  const signs = node.kind === "unary" && node.operator !== "!" && node.operand.start === node.start + 1;
  return signs && node.operand.kind === "number" ? node.operator + node.operand.text : undefined;
}
