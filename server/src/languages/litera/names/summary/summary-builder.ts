// The walk that makes one summary. It runs the checks of syntax/validation on each node that it passes.
import { spanOf } from "../../../../core/span";
import { moved } from "../../syntax/diagnostics";
import type { BracketForm } from "../../syntax/forms";
import { ENTRY, formOf, isKeyedForm, KEYED, SPREAD, summarizeChunk, trailingCommaOf } from "../../syntax/forms";
import type { ChunkNode, EntryNode, GroupNode, Node, RankedDiagnostic, StringNode } from "../../syntax/nodes";
import { childrenOf, isPair, signedNumber } from "../../syntax/nodes";
import type { Opener } from "../../syntax/outline";
import type { SyntaxTree } from "../../syntax/tree";
import { checkBracket } from "../../syntax/validation/brackets";
import { checkJsonNode, checkTrailingComma, type Role } from "../../syntax/validation/json";
import { ambiguousSet, needlessEscape } from "../../syntax/validation/pitfalls";
import { checkEntries, checkHiddenValue, checkNode } from "../../syntax/validation/rules";
import { checkEscapes, checkName, checkNumber, commentInNumber } from "../../syntax/validation/spelling";
import { type DiagnosticTree, diagnosticTreeOf, NO_DIAGNOSTICS } from "./diagnostic-tree";
import { hasScalarKeys, keysOf, NO_KEYS, repeatsAmong } from "./scalar-keys";
import type { Summarizer, Summary } from "./summarizer";

const NOTHING: readonly never[] = [];

/** The kinds of node that are each one key or value. */
export const PARTS = new Set<Node["kind"]>(["string", "number", "constant", "symbol", "property", "group"]);

/** Up to this many keys, comparing each with each is quicker than a table. */
const FEW_KEYS = 16;

/** Whether a bracket of strict JSON plainly has no error and no repeated key. Most of a large file passes this. */
function isPlainlySound({ items, opener, error }: GroupNode): boolean {
  if (error || items[0]?.kind === "chunk") return false;
  if (opener !== "{") return true;
  const keyAt = (index: number): string => ((items[index] as EntryNode).key as StringNode).value;
  for (let later = 1; later < items.length; later++) {
    if (later === FEW_KEYS) return false;
    for (let earlier = 0; earlier < later; earlier++) if (keyAt(earlier) === keyAt(later)) return false;
  }
  return true;
}

function definedBy(node: Node): Node | undefined {
  if (node.kind === "binding") return node.pattern;
  return node.kind === "function" || node.kind === "import" || node.kind === "specifier" ? node.name : undefined;
}

export class SummaryBuilder {
  readonly #diagnostics: RankedDiagnostic[] = [];
  readonly #nested: { offset: number; diagnosticTree: DiagnosticTree }[] = [];
  readonly #tree: SyntaxTree;
  #mentions: Set<string> | undefined;
  #isData = true;
  #hasLocals = false;
  #hasUncheckedKeys = false;
  #nodes = 0;
  #nestedRetainedNodes = 0;
  #parts = 0;

  constructor(
    private readonly summarizer: Summarizer,
    /** The nodes were read as strict JSON, so their spelling is right in every mode. */
    private readonly json: boolean,
  ) {
    this.#tree = summarizer.tree;
  }

  report(found: RankedDiagnostic | undefined): void {
    if (found) this.#diagnostics.push(found);
  }

  /** The nodes are entries of a bracket with that opener, or without one, statements. */
  summary(nodes: readonly Node[], base: number, opener: Opener | undefined): Summary {
    const height = this.#entries(nodes, opener);
    const isData = this.#isData || this.#tree.mode !== "litera";
    const ownRetainedNodes = isData ? 0 : this.#nodes;
    return {
      diagnosticTree: diagnosticTreeOf(
        this.#diagnostics.map((found) => moved(found, -base)),
        this.#nested.map(({ offset, diagnosticTree }) => ({ offset: offset - base, diagnosticTree })),
      ),
      isData,
      retainedNodes: ownRetainedNodes + this.#nestedRetainedNodes,
      ownRetainedNodes,
      mentions: this.#mentions ? [...this.#mentions] : NOTHING,
      hasLocals: this.#hasLocals,
      hasUncheckedKeys: this.#hasUncheckedKeys,
      height,
      parts: this.#parts,
    };
  }

  #mention(name: string): void {
    this.#isData = false;
    (this.#mentions ??= new Set()).add(name);
  }

  /** Answers the greatest height among them. */
  #entries(nodes: readonly Node[], opener: Opener | undefined): number {
    const { mode, text } = this.#tree;
    let height = 0;
    for (const node of nodes) {
      height = Math.max(height, this.#node(node, opener === "{" ? "member" : "value"));
      if (opener && mode === "litera" && !this.json) this.report(ambiguousSet(node, opener, text));
    }
    return height;
  }

  /** Answers the node's height. */
  #node(node: Node, role: Role, target?: Node): number {
    const { mode, text } = this.#tree;
    this.#nodes++;
    if (mode !== "litera" && !this.json) {
      const found = checkJsonNode(node, role, mode, text);
      // What JSON lacks is one error, so its parts are not looked into.
      const isForeign = found && node.kind !== "group";
      this.report(isForeign && childrenOf(node).length > 0 ? { ...found, covers: spanOf(node) } : found);
      if (isForeign) return 0;
    }
    if (PARTS.has(node.kind)) this.#parts++;
    switch (node.kind) {
      case "string":
        this.report(checkEscapes(node) ?? needlessEscape(node, mode, text));
        return 0;
      case "number":
        this.report(checkNumber(node, text));
        if (mode === "litera" && !this.json) this.report(commentInNumber(node, text));
        return 0;
      case "constant":
        return 0;
      case "name":
      case "symbol":
      case "property":
        this.report(checkName(node));
        if (node.kind === "name") this.#mention(node.name);
        return 0;
      case "entry":
        // The hint `bare-key` depends on whether the name is bound.
        if (node.separator === "=" && node.key.kind === "property") {
          this.#mention(node.key.name);
          this.#hasUncheckedKeys = true;
        }
        if (!this.json) this.report(checkNode(node, text) ?? checkHiddenValue(node, mode, text));
        return Math.max(this.#node(node.key, "key"), this.#node(node.value, "value"));
      case "chunk":
        return this.#chunk(node);
      case "group":
        return this.#group(node, target);
      case "invalid":
        this.report(node.diagnostic && moved(node.diagnostic, node.start));
        return node.parts.reduce((height, part) => Math.max(height, this.#node(part, "value")), 0);
      case "template":
      case "unary":
      case "binary":
      case "conditional":
      case "static":
      case "application":
      case "field":
      case "spread":
      case "comprehension":
      case "for":
      case "if":
      case "marker":
      case "binding":
      case "guarded":
      case "let":
      case "parameter":
      case "input":
      case "function":
      case "specifier":
      case "import":
        return this.#compound(node);
    }
  }

  #compound(node: Node): number {
    this.report(checkNode(node, this.#tree.text));
    const isSigned = signedNumber(node) !== undefined;
    const isPlainText = node.kind === "template" && node.parts.length === 1;
    if (!isSigned && !isPlainText && !isPair(node) && node.kind !== "binding") this.#isData = false;
    this.#hasLocals ||= node.kind === "for" || node.kind === "let" || node.kind === "function";
    let height = 0;
    for (const child of childrenOf(node)) {
      // The name that a node defines is not one that it mentions.
      if (child.kind === "name" && child === definedBy(node)) {
        this.report(checkName(child));
        continue;
      }
      const target = node.kind === "application" && child === node.group ? node.target : undefined;
      height = Math.max(height, this.#node(child, "value", target));
    }
    // Each clause of a comprehension is a loop inside the one before.
    if (node.kind === "comprehension") return height + node.clauses.length;
    return isSigned || node.kind === "binding" ? height : height + 1;
  }

  #chunk(chunk: ChunkNode): number {
    const { diagnosticTree, isData, mentions, hasLocals, hasUncheckedKeys, height, retainedNodes, parts } =
      this.summarizer.ofChunk(chunk);
    this.#nestedRetainedNodes += retainedNodes;
    this.#parts += parts;
    if (diagnosticTree !== NO_DIAGNOSTICS) this.#nested.push({ offset: chunk.start, diagnosticTree });
    if (!isData) this.#isData = false;
    this.#hasLocals ||= hasLocals;
    this.#hasUncheckedKeys ||= hasUncheckedKeys;
    for (const name of mentions) this.#mention(name);
    return height;
  }

  #group(group: GroupNode, target: Node | undefined): number {
    const { mode, text } = this.#tree;
    const height = this.#entries(group.items, group.opener);
    if (this.json && isPlainlySound(group)) return height + 1;
    if (group.suffix) this.#mention(group.suffix.name);
    this.report(checkBracket(group, this.#tree));

    const literal = formOf(group, target);
    if (mode === "litera") for (const found of checkEntries(group, literal, target, text)) this.report(found);
    else this.report(checkTrailingComma(trailingCommaOf(group), mode));

    // Building these may fail or take steps, so they are evaluated as code is.
    const hasKeys = isKeyedForm(literal.form) || literal.form === "Set";
    const mayLackPair = literal.takesPairs && literal.kinds & ENTRY.plain;
    if (literal.form === "NamedTuple" || literal.kinds & SPREAD || mayLackPair || (hasKeys && !hasScalarKeys(literal)))
      this.#isData = false;
    if (literal.count < 2) return height + 1;
    if (target || !hasScalarKeys(literal)) {
      this.#hasUncheckedKeys ||= hasKeys || (literal.kinds & KEYED) !== 0;
    } else if (mode === "litera" || literal.form === "Dict") {
      for (const found of this.#repeats(group, literal)) this.report(found);
    }
    return height + 1;
  }

  #repeats(group: GroupNode, { form, kinds }: BracketForm): RankedDiagnostic[] {
    const { text } = this.#tree;
    const isSet = form === "Set";
    const code = isSet ? "duplicate-element" : "duplicate-key";
    if (group.items[0]?.kind !== "chunk") return repeatsAmong([[keysOf(group.items, 0, isSet), 0]], code, text);

    const chunks = group.items as readonly ChunkNode[];
    // A chunk with no keys lists its items in their place, and those are not keys of a Dict.
    const mayBeMixed = !isSet && kinds & ENTRY.plain;
    const lists = chunks.map((chunk) =>
      mayBeMixed && !(summarizeChunk(chunk).kinds & KEYED) ? NO_KEYS : this.summarizer.ofChunk(chunk).keys,
    );
    const repeated = this.summarizer.keyTables.repeatedIn(chunks, lists);
    if (repeated.size === 0) return [];
    return repeatsAmong(
      lists.map((keys, index) => [keys, (chunks[index] as ChunkNode).start]),
      code,
      text,
      repeated,
    );
  }
}
