// The document's outline for the editor. It reads only syntax, so that it is cheap after every key.
import type { Capped, OutlineSymbol, SymbolKind } from "../../../contract/structure";
import { shortened } from "../../../core/layout";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import { namesDefinedBy } from "../names/declarations";
import { ENTRY, KEYED, summarizeEntries, ungrouped } from "../syntax/forms";
import { listSpanOf } from "../syntax/lists";
import { childrenOf, type GroupNode, isPair, type Node, openChildrenOf, signedNumber } from "../syntax/nodes";
import type { Opener } from "../syntax/outline";
import type { SyntaxTree } from "../syntax/tree";
import { ChunkIndex, inner, item, NO_PARTS, type Part } from "./chunk-index";
import { wordOf } from "./cursor";

interface Entry {
  /** An item has none, and is known by its position. */
  readonly name: string | undefined;
  readonly detail: string | undefined;
  readonly kind: SymbolKind;
  /** From the entry's start. */
  readonly nameStart: number;
  readonly nameEnd: number;
  /** The positions of the items after it are not known. */
  readonly spreads: boolean;
}

const MAX_LABEL = 60;
/** Some clients cannot decode a message that nests much deeper. */
const MAX_LEVELS = 100;

/** The keys that commonly name a record, the most telling first. */
const NAMING_KEYS = ["name", "title", "label", "id", "_id", "key", "path", "url", "type"];
const CHUNKS_SEARCHED = 2;

const INDEX = new ChunkIndex<Entry>((chunk, tree) => {
  const reader = new Reader(tree.text, chunk.start);
  const { nodes } = chunk.parse(chunk);
  if (chunk.opener || tree.mode === "jsonl") return reader.entries(nodes, chunk.opener ?? "[");
  return nodes.flatMap((node) => reader.statement(node));
});

/** Bindings, functions, imports, inputs, and the entries of collections. An item is named by its position, counted from `first`. */
export function* symbolsOf(tree: SyntaxTree, limit: number, first: number): Work<Capped<OutlineSymbol>> {
  const items: OutlineSymbol[] = [];
  let count = 0;
  const root = { children: items, level: 0, isCounted: true };
  const isWhole = yield* INDEX.breadthFirst(tree, root, ({ start, end, data }, base, parent) => {
    if (count >= limit || parent.level >= MAX_LEVELS) return undefined;
    count++;
    const at = base + start;
    const children: OutlineSymbol[] = [];
    parent.children.push({
      name: data.name ?? (parent.isCounted ? String(parent.children.length + first) : "…"),
      detail: data.detail,
      kind: data.kind,
      span: { start: at, end: base + end },
      nameSpan: { start: at + data.nameStart, end: at + data.nameEnd },
      children,
    });
    if (data.spreads) parent.isCounted = false;
    return { children, level: parent.level + 1, isCounted: true };
  });
  return { items, capped: !isWhole };
}

/** The bracket that lists a value's entries, as far as syntax shows it. */
function bracketOf(value: Node): GroupNode | undefined {
  const node = ungrouped(value);
  if (node.kind === "static" || node.kind === "let") return bracketOf(node.body);
  if (node.kind === "invalid") return node.parts.find((part) => part.kind === "group");
  if (node.kind !== "application") return node.kind === "group" ? node : undefined;
  const { target, group } = node;
  if (group.opener === "(") return summarizeEntries(group.items).kinds & KEYED ? group : undefined;
  const isTyped = target.kind === "name" ? /^\p{Lu}/u.test(target.name) : target.kind === "group";
  return group.opener === "{" || isTyped ? group : undefined;
}

/** The value of the entry that best tells a record from its neighbours. Of a long record, only the start is read. */
function namingEntry({ items }: GroupNode): Node | undefined {
  const entries = items[0]?.kind === "chunk" ? items.slice(0, CHUNKS_SEARCHED).flatMap(openChildrenOf) : items;
  let best: { rank: number; value: Node } | undefined;
  for (const entry of entries) {
    const [key, value] = entry.kind === "entry" || isPair(entry) ? childrenOf(entry) : [];
    const rank = key ? NAMING_KEYS.indexOf(wordOf(key)?.toLowerCase() ?? "") : -1;
    if (value && rank >= 0 && rank <= (best?.rank ?? rank) && !bracketOf(value)) best = { rank, value };
  }
  return best?.value;
}

function kindOf(value: Node, bracket: GroupNode | undefined): SymbolKind {
  if (bracket) {
    const first = bracket.items[0];
    const isKeyed =
      first && first.kind !== "chunk" && summarizeEntries([first]).kinds & (ENTRY.equals | ENTRY.semicolon);
    return bracket.opener === "{" || isKeyed ? "object" : "array";
  }
  if (value.kind === "constant") return value.value === null ? "null" : "boolean";
  if (value.kind === "string" || value.kind === "template") return "string";
  return signedNumber(value) === undefined ? "key" : "number";
}

class Reader {
  constructor(
    private readonly text: SourceText,
    private readonly base: number,
  ) {}

  statement(node: Node): readonly Part<Entry>[] {
    if (node.kind === "binding" && node.pattern.kind === "name") {
      return [this.#symbol(node, node.pattern, node.pattern.name, node.value, { kind: "constant" })];
    }
    const [whole = node] = node.kind === "invalid" ? node.parts : [];
    if (whole.kind === "function") {
      const { name, body } = whole;
      const detail = this.#label(listSpanOf(whole, this.text) ?? name);
      return [this.#symbol(node, name, name.name, body, { kind: "function", detail })];
    }
    const names = namesDefinedBy(node);
    if (names.length === 0) return this.#inside(bracketOf(node));
    const kind = whole.kind === "input" ? "variable" : "constant";
    const detail = node.kind === "import" ? this.#label(node.path) : undefined;
    return names.map((name) => this.#symbol(name, name, name.name, undefined, { kind, detail }));
  }

  entries(nodes: readonly Node[], opener: Opener): Part<Entry>[] {
    const parts: Part<Entry>[] = [];
    for (const whole of nodes) {
      const node = whole.kind === "guarded" ? whole.entry : whole;
      if (node.kind === "chunk") parts.push(inner(node, this.base));
      else if (node.kind === "entry") parts.push(this.#symbol(whole, node.key, this.#keyText(node.key), node.value));
      else if (isPair(node)) parts.push(this.#symbol(whole, node.left, this.#keyText(node.left), node.right));
      else if (node.kind === "marker" || node.kind === "comprehension" || node.start === node.end) continue;
      else if (node.kind === "spread") parts.push(this.#symbol(whole, node, this.#label(node), undefined));
      else parts.push(this.#symbol(whole, node, opener === "{" ? this.#label(node) : undefined, node));
    }
    return parts;
  }

  #inside(bracket: GroupNode | undefined): readonly Part<Entry>[] {
    return bracket ? this.entries(bracket.items, bracket.opener) : NO_PARTS;
  }

  #symbol(
    node: Node,
    key: Span,
    name: string | undefined,
    value: Node | undefined,
    given?: Partial<Entry>,
  ): Part<Entry> {
    const bracket = value && bracketOf(value);
    // An item has no key to tell it from the others, so one of its own entries does.
    const shown = bracket ? (name === undefined ? namingEntry(bracket) : undefined) : value;
    const detail = shown && this.#label(shown);
    const entry = {
      name,
      detail: detail === name ? undefined : detail,
      kind: kindOf(value ?? node, bracket),
      nameStart: key.start - node.start,
      nameEnd: key.end - node.start,
      spreads: node.kind === "spread" || node.kind === "guarded",
      ...given,
    };
    return item(node, this.base, entry, this.#inside(bracket));
  }

  /** Editors refuse a blank name, so such a key is shown as it is written. */
  #keyText(key: Node): string {
    const text = key.kind === "string" ? key.value : key.kind === "property" ? key.name : "";
    return /^\s*$|\p{Cc}/u.test(text) ? this.#label(key) : shortened(text, MAX_LABEL);
  }

  #label({ start, end }: Span): string {
    const source = this.text.slice(start, Math.min(end, start + MAX_LABEL + 1));
    return (
      shortened(source, MAX_LABEL)
        .replace(/\s*[\n\r]\s*/g, " ")
        .trim() || "…"
    );
  }
}
