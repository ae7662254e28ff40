// Turns syntax into the lowered form. It resolves names, and neither evaluates nor checks anything.
import { loopKeyOf, namesInPattern } from "../names/declarations";
import { Scope } from "../names/scope";
import type { Summarizer } from "../names/summary/summarizer";
import { type BracketForm, entriesOfKind, formOf, isDictPrefix, ungrouped } from "../syntax/forms";
import type {
  BinaryNode,
  ChunkNode,
  ComprehensionNode,
  FunctionNode,
  GroupNode,
  InputNode,
  LetNode,
  NameNode,
  Node,
  PropertyNode,
} from "../syntax/nodes";
import { entriesOf, isRange } from "../syntax/nodes";
import { isPairOperator, isShortCircuit } from "../syntax/vocabulary";
import { bareKeyValue, scalarOf } from "../values/scalars";
import type { Chunk, Clause, Entries, Entry, Loop, Lowered, Name, Parameter, Pattern } from "./lowered";

export interface LoweringContext {
  readonly scope: Scope;
  /** Tells which chunks are literal data. */
  readonly summarizer: Summarizer;
  /** Whether a chunk of code keeps its lowered entries. Otherwise they are lowered again each time they are needed. */
  readonly keepsChunks: boolean;
}

/** A node that is not an expression becomes an invalid one. */
export function lower(node: Node, context: LoweringContext): Lowered {
  const value = scalarOf(node);
  if (value) return { kind: "scalar", node, value };
  switch (node.kind) {
    case "name":
      return { kind: "name", node, name: node.name, resolution: context.scope.resolve(node.name) };
    case "group":
      return lowerBracket(node, node, undefined, context);
    case "application": {
      const { target, group } = node;
      if (group.opener !== "(") return lowerBracket(node, group, target, context);
      const entries = new LazyEntries(group, formOf(group, target), context);
      return { kind: "call", node, callee: lower(target, context), entries };
    }
    case "field":
      return { kind: "field", node, target: lower(node.target, context), field: node.field };
    case "static":
      return { kind: "static", node, inner: lower(node.body, context) };
    case "template":
      return { kind: "template", node, parts: node.parts.map((part) => lower(part, context)) };
    case "unary":
      return { kind: "unary", node, operator: node.operator, operand: lower(node.operand, context) };
    case "binary":
      return lowerBinary(node, context);
    case "conditional":
      return {
        kind: "conditional",
        node,
        condition: lower(node.condition, context),
        consequence: lower(node.consequence, context),
        alternative: lower(node.alternative, context),
      };
    case "let":
      return lowerLet(node, context);
    case "invalid":
      return { kind: "invalid", node, parts: node.parts.map((part) => lower(part, context)) };
    // `scalarOf` has taken the first five, and the others are not expressions.
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "property":
    case "chunk":
    case "marker":
    case "entry":
    case "spread":
    case "comprehension":
    case "for":
    case "if":
    case "binding":
    case "guarded":
    case "parameter":
    case "input":
    case "function":
    case "specifier":
    case "import":
      return { kind: "invalid", node, parts: [] };
  }
}

function lowerLet(node: LetNode, outer: LoweringContext): Lowered {
  let context = outer;
  const bindings = node.bindings.map((binding) => {
    const value = lower(binding.value, context);
    context = { ...context, scope: context.scope.after(binding, node) };
    return { pattern: lowerPattern(binding.pattern), value };
  });
  return { kind: "let", node, bindings, body: lower(node.body, context) };
}

/** The parameters of a function or the inputs of a declaration, and the context that follows them. */
export function lowerParameters(
  owner: FunctionNode | InputNode,
  outer: LoweringContext,
): { parameters: Parameter[]; context: LoweringContext } {
  let context = outer;
  const parameters = owner.parameters.map((node) => {
    if (owner.kind === "input") context = { ...context, scope: context.scope.ofInput(node) };
    const fallback = node.fallback && lower(node.fallback, context);
    if (owner.kind === "function") context = { ...context, scope: context.scope.after(node, owner) };
    return { node, pattern: lowerPattern(node.pattern), fallback };
  });
  return { parameters, context };
}

function lowerBinary(node: BinaryNode, context: LoweringContext): Lowered {
  const { operator } = node;
  if (operator === ":") {
    // The grammar reads `first:step:last` as a range whose left side is a range.
    const [first, step] = isRange(node.left) ? [node.left.left, node.left.right] : [node.left];
    const last = lower(node.right, context);
    return { kind: "range", node, first: lower(first, context), step: step && lower(step, context), last };
  }
  const left = lower(node.left, context);
  const right = lower(node.right, context);
  if (isPairOperator(operator)) return { kind: "pair", node, left, right };
  if (isShortCircuit(operator)) return { kind: "short-circuit", node, operator, left, right };
  return { kind: "binary", node, operator: operator || "*", left, right };
}

function lowerBracket(node: Node, group: GroupNode, target: Node | undefined, context: LoweringContext): Lowered {
  const form = formOf(group, target);
  if (form.form === "grouping") {
    return { kind: "grouping", node, inner: lower(entriesOfKind(group, ~0)[0] as Node, context) };
  }
  return {
    kind: "bracket",
    node,
    group,
    target: target && lower(target, context),
    hasDictPrefix: isDictPrefix(target),
    suffix: group.suffix && lower(group.suffix, context),
    entries: new LazyEntries(group, form, context),
  };
}

/** The entries of a chunk of literal data, whatever bracket it stands in. */
export const lowerLiteralData = (chunk: ChunkNode, summarizer: Summarizer): Entries =>
  new LazyEntries(
    chunk,
    { form: "Vector", kinds: 0, count: 0 },
    { scope: Scope.EMPTY, summarizer, keepsChunks: false },
  );

/** Being lazy, a hover in a long statement lowers only the brackets around the cursor. */
class LazyEntries implements Entries {
  #parts: readonly (Entry | Chunk)[] | undefined;

  constructor(
    private readonly list: GroupNode | ChunkNode,
    readonly form: BracketForm,
    private readonly context: LoweringContext,
  ) {}

  get scope(): Scope {
    return this.context.scope;
  }

  get isLiteralData(): boolean {
    return this.list.kind === "chunk" && this.context.summarizer.isLiteralData(this.list);
  }

  parts(): readonly (Entry | Chunk)[] {
    if (this.#parts) return this.#parts;
    const { list, form, context } = this;
    const nodes = list.kind === "chunk" ? list.parse(list).nodes : list.items;
    const parts = (nodes.some(isMarker) ? nodes.filter((node) => !isMarker(node)) : nodes).map((node): Entry | Chunk =>
      node.kind === "chunk"
        ? { kind: "chunk", node, entries: new LazyEntries(node, form, context) }
        : lowerEntry(node, form, context),
    );
    // The entries of literal data would keep syntax nodes alive that the tree drops to save memory.
    const isDropped = list.kind === "chunk" && !list.outline.containers && (!context.keepsChunks || this.isLiteralData);
    if (!isDropped) this.#parts = parts;
    return parts;
  }
}

const isMarker = ({ kind }: Node): boolean => kind === "marker";

function lowerEntry(node: Node, form: BracketForm, context: LoweringContext): Entry {
  if (node.kind === "comprehension") return lowerLoop(node, form, context);
  if (node.kind === "guarded") {
    const condition = lower(node.condition, context);
    return { kind: "guarded", node, condition, entry: lowerEntry(node.entry, form, context) };
  }
  if (node.kind === "spread") return { kind: "spread", node, value: lower(node.source, context) };
  if (node.kind === "entry") {
    const { key, separator } = node;
    const isBare = key.kind === "property";
    const value = lower(node.value, context);
    return { kind: "keyed", node, key: isBare ? bareKey(key, separator) : lower(key, context), value, isBare };
  }
  const value = lower(node, context);
  if (node.kind !== "name" || !form.shorthand) return { kind: "item", node, value };
  return { kind: "keyed", node, key: bareKey(node, form.shorthand), value, isBare: true };
}

const bareKey = (node: NameNode | PropertyNode, separator: ":" | "="): Lowered => ({
  kind: "scalar",
  node,
  value: bareKeyValue(node.name, separator),
});

function lowerLoop(node: ComprehensionNode, form: BracketForm, outer: LoweringContext): Loop {
  let context = outer;
  const clauses: Clause[] = [];
  for (const clause of node.clauses) {
    if (clause.kind === "if") clauses.push({ kind: "if", condition: lower(clause.condition, context) });
    else clauses.push({ kind: "for", pattern: lowerPattern(clause.pattern), source: lower(clause.source, context) });
    context = { ...context, scope: context.scope.after(clause, node) };
  }

  const entry = lowerEntry(node.entry, form, context);
  const word = loopKeyOf(node);
  const local = word && context.scope.loopLocalNamed(word.name);
  if (!local || entry.kind !== "keyed") return { kind: "loop", node, clauses, entry };
  const key: Name = { kind: "name", node: word, name: word.name, resolution: { kind: "local", local } };
  return { kind: "loop", node, clauses, entry: { ...entry, key } };
}

/** A part that cannot be bound lowers to an empty pattern. It is a syntax error, so it is never matched. */
export function lowerPattern(node: Node): Pattern {
  const inner = ungrouped(node);
  if (inner.kind === "name") return { kind: "name", node, declared: inner };
  if (inner.kind !== "group") return { kind: "positions", node, span: inner, parts: [] };
  if (inner.opener === "{") return { kind: "fields", node, span: inner, names: namesInPattern(inner) };
  return { kind: "positions", node, span: inner, parts: entriesOf(inner).map(lowerPattern) };
}
