import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { Inspector } from "../semantics/inspector";
import { binderOf } from "../semantics/occurrences";
import { type BracketForm, ENTRY, SPREAD, summarizeChunk } from "../syntax/forms";
import { type ApplicationNode, type ChunkNode, entriesOf, type GroupNode, isPair, type Node } from "../syntax/nodes";
import { formAlong, lastOf, type Path } from "../syntax/paths";
import { denotesType } from "../values/collections";
import { identityOf } from "../values/identity";
import { scalarOf } from "../values/scalars";
import { int, isKeyed, keyOf, string, symbol, type Value } from "../values/value";

/** An entry as it is written. A spread or comprehension that cannot be seen into has no `value`. */
export interface Origin {
  /** Its key, or else all of it. */
  readonly marker: Node;
  readonly value?: Path;
}

/** Bindings may build on each other without end, and in ever more ways. */
const MAX_STEPS = 500;

/** Follows values back to where they are written, through names, lookups, spreads and `merge`. */
export class Tracer {
  #steps = 0;
  readonly #inspectors = new Map<number, Inspector | undefined>();

  constructor(private readonly program: Program) {}

  /** The entry that supplies the `a.b` or `a[b]` at the end of a path. */
  *ofLookup(path: Path): Work<Origin | undefined> {
    const node = lastOf(path);
    if (node.kind === "field") return yield* this.ofField([...path, node.target], node.field.name);
    if (node.kind !== "application" || node.group.opener !== "[") return undefined;
    const [index] = node.group.items;
    const written = index?.kind === "chunk" ? entriesOf(node.group)[0] : index;
    const key = written && (yield* this.#valueOf([...path, node.group, written]));
    return key && (yield* this.ofKey([...path, node.target], key));
  }

  *ofField(target: Path, name: string): Work<Origin | undefined> {
    return (yield* this.ofKey(target, string(name))) ?? (yield* this.ofKey(target, symbol(name)));
  }

  *ofKey(target: Path, key: Value): Work<Origin | undefined> {
    const path = yield* this.#source(target);
    const node = path && lastOf(path);
    if (!path || !node) return undefined;
    const inner = node.kind === "application" ? [...path, node.group] : path;
    const literal = formAlong(inner, inner.length - 1);
    if (!literal) return undefined;
    if (literal.form === "Vector" || literal.form === "Tuple") return itemOf(inner, key);
    if (literal.form === "Set") return undefined;
    const callee = node.kind === "application" ? calleeOf(node) : undefined;
    if (literal.form !== "arguments") return yield* this.#entryOf(inner, literal, key);
    if (callee !== "merge" && callee !== "Dict") return undefined;
    return yield* this.#entryOf(inner, { ...literal, form: "Dict" }, key);
  }

  /** The last entry of a bracket that gives a key. In a call, each argument counts as a spread. */
  *#entryOf(bracket: Path, literal: BracketForm, key: Value): Work<Origin | undefined> {
    const identity = identityOf(key);
    const pending = [...(lastOf(bracket) as GroupNode).items];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      if (entry.kind === "chunk") {
        if (this.#mayHold(entry, identity)) for (const node of entry.parse(entry).nodes) pending.push(node);
        continue;
      }
      const path = [...bracket, entry];
      const sides = sidesOf(entry, literal);
      if (sides) {
        const own = yield* this.#keyOf(path, literal);
        const value = sides.value === entry ? path : [...path, sides.value];
        if (own && identityOf(own) === identity) return { marker: sides.key, value };
      } else if (entry.kind !== "marker" && entry.kind !== "invalid") {
        const found = yield* this.#spreadFrom(path, key);
        if (found) return found;
      }
    }
    return undefined;
  }

  #mayHold(chunk: ChunkNode, identity: string): boolean {
    const isWritten = !(summarizeChunk(chunk).kinds & ~(ENTRY.colon | ENTRY.equals | ENTRY.pair));
    return !isWritten || this.program.summarizer.ofChunk(chunk).keys.identities.includes(identity);
  }

  *#keyOf(path: Path, literal: BracketForm): Work<Value | undefined> {
    const entry = lastOf(path);
    const written =
      entry.kind === "entry" ? scalarOf(entry.key, entry.separator) : isPair(entry) && scalarOf(entry.left);
    if (written) return written;
    const inspector = yield* this.#inspectorOf(path);
    return inspector && keyAlong(path, literal, inspector);
  }

  *#spreadFrom(path: Path, key: Value): Work<Origin | undefined> {
    const entry = lastOf(path);
    const isLoop = entry.kind === "comprehension";
    const isApplied = path.at(-3)?.kind === "application" && path.at(-3)?.end === path.at(-2)?.end;
    const source = isLoop
      ? path.slice(0, isApplied ? -2 : -1)
      : entry.kind === "spread"
        ? [...path, entry.source]
        : path;
    const value = yield* this.#valueOf(source);
    const identity = identityOf(key);
    const isKnown = value !== undefined && isKeyed(value);
    if (isKnown && !value.items.some((item) => identityOf(keyOf(item)) === identity)) return undefined;
    const written = isLoop ? undefined : yield* this.ofKey(source, key);
    return written ?? (isKnown ? { marker: isLoop ? entry.entry : entry } : undefined);
  }

  /** The bracket or call whose value a path's last node has. */
  *#source(start: Path): Work<Path | undefined> {
    for (let path: Path | undefined = start; path && this.#steps++ < MAX_STEPS;) {
      const node = lastOf(path);
      if (node.kind === "group" && formAlong(path, path.length - 1)?.form !== "grouping") return path;
      if (node.kind === "application" && !(yield* this.#isLookup(path, node))) return path;
      path = yield* this.#step(path, node);
    }
    return undefined;
  }

  *#isLookup(path: Path, { target, group }: ApplicationNode): Work<boolean> {
    if (group.opener !== "[" || formAlong([...path, group], path.length)?.form === "Dict") return false;
    const value = yield* this.#valueOf([...path, target]);
    return !value || !denotesType(value);
  }

  *#step(path: Path, node: Node): Work<Path | undefined> {
    switch (node.kind) {
      case "name":
        return yield* this.#bound(path);
      case "group":
        return [...path, ...entriesOf(node)];
      case "static":
        return [...path, node.body];
      case "field":
      case "application":
        return (yield* this.ofLookup(path))?.value;
      case "conditional": {
        const test = yield* this.#valueOf([...path, node.condition]);
        return test?.kind === "Bool" ? [...path, test.value ? node.consequence : node.alternative] : undefined;
      }
      case "binary": {
        const left = node.operator === "??" ? yield* this.#inspectorOf(path) : undefined;
        const result = left?.resultAt([...path, node.left]);
        if (!result || result.status === "unknown") return undefined;
        return [...path, "value" in result && result.value.kind !== "Null" ? node.left : node.right];
      }
      default:
        return undefined;
    }
  }

  /** What a binding gives to the name at the end of a path. */
  *#bound(use: Path): Work<Path | undefined> {
    const binder = binderOf(use, yield* this.program.listing());
    const [statement, ...pattern] = binder && !binder.owner ? yield* this.program.tree.pathTo(binder.span) : [];
    if (!binder || statement?.kind !== "binding") return undefined;
    let path: Path | undefined = [statement, statement.value];
    for (const [index, group] of pattern.entries()) {
      if (!path || group.kind !== "group" || formAlong([group], 0)?.form === "grouping") continue;
      const position = entriesOf(group).findIndex(({ start }) => start === pattern[index + 1]?.start) + 1;
      const part: Work<Origin | undefined> =
        group.opener === "{" ? this.ofField(path, binder.name) : this.ofKey(path, int(position));
      path = (yield* part)?.value;
    }
    return path;
  }

  *#valueOf(path: Path): Work<Value | undefined> {
    const scalar = scalarOf(lastOf(path));
    if (scalar) return scalar;
    const inspector = yield* this.#inspectorOf(path);
    if (inspector) yield* inspector.prepare(inspector.lowered.expressionAt(path));
    const result = inspector?.resultAt(path);
    return result && "value" in result ? result.value : undefined;
  }

  *#inspectorOf(path: Path): Work<Inspector | undefined> {
    const { start } = path[0] as Node;
    if (!this.#inspectors.has(start)) this.#inspectors.set(start, yield* Inspector.at(this.program, start));
    yield;
    return this.#inspectors.get(start);
  }
}

function calleeOf({ target }: ApplicationNode): string | undefined {
  const head = target.kind === "application" ? target.target : target;
  return head.kind === "name" ? head.name : undefined;
}

/** The item at a position, unless a spread or comprehension may have moved it. */
function itemOf(bracket: Path, position: Value): Origin | undefined {
  if (position.kind !== "Int" || position.value < 1n) return undefined;
  let left = Number(position.value);
  const pending = (lastOf(bracket) as GroupNode).items.toReversed();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item.kind === "chunk") {
      const { count, kinds } = summarizeChunk(item);
      if (count < left && !(kinds & SPREAD)) left -= count;
      else for (const node of item.parse(item).nodes.toReversed()) pending.push(node);
    } else if (item.kind === "spread" || item.kind === "comprehension") {
      return undefined;
    } else if (--left === 0) {
      return { marker: item, value: [...bracket, item] };
    }
  }
  return undefined;
}
/** The key and value of an entry of a Dict or NamedTuple. In a shorthand entry they are one node. */
function sidesOf(entry: Node, { form, shorthand }: BracketForm): { key: Node; value: Node } | undefined {
  if (entry.kind === "entry") return entry;
  if (form !== "Dict" && form !== "NamedTuple") return undefined;
  if (isPair(entry)) return { key: entry.left, value: entry.right };
  return entry.kind === "name" && shorthand ? { key: entry, value: entry } : undefined;
}

/** The key of the entry that a path ends in, if it is a constant. */
function keyAlong(path: Path, literal: BracketForm, inspector: Inspector): Value | undefined {
  const entry = path.at(-1) as Node;
  const key = sidesOf(entry, literal)?.key;
  if (!key) return undefined;
  if (key === entry && entry.kind === "name") return (literal.shorthand === "=" ? symbol : string)(entry.name);
  if (key.kind === "property" && entry.kind === "entry") return scalarOf(key, entry.separator);
  const result = inspector.resultAt([...path, key]);
  return result.status === "constant" ? result.value : undefined;
}
