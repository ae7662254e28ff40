// One statement in its lowered form, with the source map that leads from its syntax to that form.
import { encloses, lastStartingBy, type Span } from "../../../core/span";
import type { Scope } from "../names/scope";
import { isPastLimit, nodeOf, type Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import type { Node } from "../syntax/nodes";
import { lastOf, ownerAlong, type Path } from "../syntax/paths";
import { lower, type LoweringContext, lowerPattern } from "./lower";
import type { Chunk, Element, Entries, Entry, Lowered, Pattern, Sides } from "./lowered";
import { elementsIn, operandsAround } from "./lowered";
import { sidesOf } from "./queries";

/** Keeping all of a statement with more nodes of code than this costs more time and memory than lowering it again. */
const MAX_KEPT_NODES = 20_000;

/** It holds syntax nodes, so it is good only until the next edit. */
export class LoweredStatement {
  readonly node: Node;
  /** The right side of a binding, or else the whole statement. */
  readonly value: Lowered;
  /** The left side of a binding. */
  readonly pattern: Pattern | undefined;
  readonly #context: LoweringContext;

  constructor(statement: Statement, scope: Scope, summarizer: Summarizer) {
    const context = { scope, summarizer, keepsChunks: statement.retainedNodes <= MAX_KEPT_NODES };
    this.#context = context;
    const node = (this.node = nodeOf(statement));
    // A statement past a limit may be too deep to walk, so nothing inside it is lowered.
    const isLowered = !isPastLimit(statement);
    const value = node.kind === "binding" ? node.value : node;
    this.value = isLowered ? lower(value, context) : { kind: "invalid", node: value, parts: [] };
    this.pattern =
      node.kind === "binding" && (isLowered || node.pattern.kind === "name") ? lowerPattern(node.pattern) : undefined;
  }

  scopeAt(path: Path): Scope {
    return this.#context.scope.along(path);
  }

  /** The expression that a path ends in. A node that is no part of `value`, as in a pattern, is lowered by itself. */
  expressionAt(path: Path): Lowered {
    const node = lastOf(path);
    let element: Element | undefined = this.value;
    for (; element; element = elementAround(element, node)) {
      if (isExpression(element) && isSame(element.node, node)) return element;
    }
    return lower(node, { ...this.#context, scope: this.scopeAt(path) });
  }

  /** The key and the value of the entry that a path ends in, if it has a key and stands directly in a bracket. */
  sidesAt(path: Path): Sides | undefined {
    if (path.at(-2)?.kind !== "group") return undefined;
    const list = this.expressionAt(ownerAlong(path, path.length - 2));
    if (list.kind !== "bracket" && list.kind !== "call") return undefined;
    const node = lastOf(path);
    let entry = entryAround(list.entries, node);
    if (entry?.kind === "chunk") entry = entryAround(entry.entries, node);
    return entry && entry.kind !== "chunk" ? sidesOf(entry, list.entries.form.form) : undefined;
  }
}

const isExpression = (element: Element): element is Lowered =>
  element.kind !== "item" &&
  element.kind !== "keyed" &&
  element.kind !== "spread" &&
  element.kind !== "loop" &&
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
