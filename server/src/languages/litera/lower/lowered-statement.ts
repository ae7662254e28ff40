// One statement in its lowered form, with the source map that leads from its syntax to that form.
import { encloses, lastStartingBy, type Span } from "../../../core/span";
import type { Scope } from "../names/scope";
import { isPastLimit, nodeOf, type Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import type { Node } from "../syntax/nodes";
import { lastOf, ownerAlong, type Path } from "../syntax/paths";
import { lower, type LoweringContext, lowerParameters, lowerPattern } from "./lower";
import type { Chunk, Element, Entries, Entry, Lowered, Parameter, Pattern, Sides } from "./lowered";
import { elementsIn, operandsAround } from "./lowered";
import { sidesOf } from "./queries";

/** Keeping all of a statement with more nodes of code than this costs more time and memory than lowering it again. */
const MAX_KEPT_NODES = 20_000;
const NO_PARAMETERS: readonly Parameter[] = [];

/** It holds syntax nodes, so it is good only until the next edit. */
export class LoweredStatement {
  readonly node: Node;
  /** The right side of a binding, the body of a function, or else the whole statement. */
  readonly value: Lowered;
  /** The left side of a binding. */
  readonly pattern: Pattern | undefined;
  /** Of a function, or of a declaration of inputs. */
  readonly parameters: readonly Parameter[];
  readonly #context: LoweringContext;

  constructor(statement: Statement, scope: Scope, summarizer: Summarizer) {
    const context = { scope, summarizer, keepsChunks: statement.retainedNodes <= MAX_KEPT_NODES };
    this.#context = context;
    const node = (this.node = nodeOf(statement));
    // A statement past a limit may be too deep to walk, so nothing inside it is lowered.
    const isLowered = !isPastLimit(statement);
    const head = isLowered && (node.kind === "function" || node.kind === "input") && lowerParameters(node, context);
    this.parameters = head ? head.parameters : NO_PARAMETERS;
    const value = node.kind === "binding" ? node.value : node.kind === "function" ? node.body : node;
    this.value = isLowered ? lower(value, head ? head.context : context) : { kind: "invalid", node: value, parts: [] };
    this.pattern =
      node.kind === "binding" && (isLowered || node.pattern.kind === "name") ? lowerPattern(node.pattern) : undefined;
  }

  /** Its outermost expressions, in source order: the defaults, and then `value`. */
  get expressions(): Lowered[] {
    return [...this.parameters.flatMap(({ fallback }) => fallback ?? []), this.value];
  }

  scopeAt(path: Path): Scope {
    return this.#context.scope.along(path);
  }

  /** The expression that a path ends in. A node that is part of none, as in a pattern, is lowered by itself. */
  expressionAt(path: Path): Lowered {
    const node = lastOf(path);
    let element: Element | undefined = this.expressions.find((outer) => encloses(outer.node, node));
    for (; element; element = elementAround(element, node)) {
      if (isExpression(element) && isSame(element.node, node)) return element;
    }
    return lower(node, { ...this.#context, scope: this.scopeAt(path) });
  }

  /** The key and the value of the entry that a path ends in, if it has a key and stands directly in a bracket. */
  sidesAt(path: Path): Sides | undefined {
    const depth = path.length - (path.at(-2)?.kind === "guarded" ? 3 : 2);
    if (path[depth]?.kind !== "group") return undefined;
    const list = this.expressionAt(ownerAlong(path, depth));
    if (list.kind !== "bracket" && list.kind !== "call") return undefined;
    const node = lastOf(path);
    let entry = entryAround(list.entries, node);
    if (entry?.kind === "chunk") entry = entryAround(entry.entries, node);
    if (entry?.kind === "guarded") entry = isSame(entry.entry.node, node) ? entry.entry : undefined;
    return entry && entry.kind !== "chunk" ? sidesOf(entry, list.entries.form.form) : undefined;
  }
}

const isExpression = (element: Element): element is Lowered =>
  element.kind !== "item" &&
  element.kind !== "keyed" &&
  element.kind !== "spread" &&
  element.kind !== "loop" &&
  element.kind !== "guarded" &&
  element.kind !== "chunk";

/** Literal data is parsed again whenever it is needed, so one node may be two objects. */
const isSame = (a: Node, b: Node): boolean => a.kind === b.kind && a.start === b.start && a.end === b.end;

function elementAround(outer: Element, span: Span): Element | undefined {
  const holds = ({ node }: Element): boolean => encloses(node, span);
  if (outer.kind === "chunk") return entryAround(outer.entries, span);
  // The last is taken, because the key of a shorthand entry has the same node as its value.
  if (outer.kind !== "bracket" && outer.kind !== "call") return elementsIn(outer).findLast(holds);
  return operandsAround(outer).find(holds) ?? entryAround(outer.entries, span);
}

function entryAround(entries: Entries, span: Span): Entry | Chunk | undefined {
  const parts = entries.parts();
  const part = parts[lastStartingBy(parts.length, (index) => (parts[index] as Element).node.start, span.start)];
  return part && encloses(part.node, span) ? part : undefined;
}
