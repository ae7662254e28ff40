import { spanOf } from "../../../../core/span";
import type { Work } from "../../../../core/work";
import { bottomUp } from "../../syntax/bottom-up";
import { breaksStatement, moved } from "../../syntax/diagnostics";
import { type BracketForm, ENTRY, formOf, KEYED, SPREAD, summarizeChunk, trailingCommaOf } from "../../syntax/forms";
import type { ChunkNode, EntryNode, GroupNode, Node, RankedDiagnostic, StringNode } from "../../syntax/nodes";
import { childrenOf, isPair, signedNumber } from "../../syntax/nodes";
import type { ChunkOutline } from "../../syntax/outline";
import type { SyntaxTree } from "../../syntax/tree";
import { triviaOf } from "../../syntax/trivia";
import { checkBracket } from "../../syntax/validation/brackets";
import { checkJsonNode, checkTrailingComma, checkTrivia, type Role } from "../../syntax/validation/json";
import { checkEntries, checkNode } from "../../syntax/validation/rules";
import { checkEscapes, checkName, checkNumber, commentInNumber } from "../../syntax/validation/spelling";
import { type DiagnosticTree, diagnosticTreeOf, flattened, NO_DIAGNOSTICS } from "./diagnostic-tree";
import type { FileTotals } from "./file-totals";
import { hasScalarKeys, type Keys, keysOf, KeyTable, repeatsAmong } from "./scalar-keys";

/** All that can be told of some nodes without knowing what any name means. Offsets count from their start. */
export interface Summary {
  readonly diagnosticTree: DiagnosticTree;
  /** It is written-out data, whose evaluation needs nothing and cannot fail. */
  readonly isData: boolean;
  /** Every name that it may depend on. */
  readonly mentions: readonly string[];
  /** How deeply its brackets and operators nest. */
  readonly height: number;
  /** How many of its nodes stay in memory, as they are not data: with and without those of the runs inside it. */
  readonly retainedNodes: number;
  readonly ownRetainedNodes: number;
}

interface ChunkSummary extends Summary {
  readonly keys: Keys;
}

const NOTHING: readonly never[] = [];
const NO_KEYS: Keys = { identities: [], bounds: [] };

/** Checks syntax and written keys. Each piece is checked once, and a bracket from what its pieces found. */
export class Summarizer {
  readonly #byChunk = new WeakMap<ChunkOutline, ChunkSummary>();

  constructor(readonly tree: SyntaxTree) {}

  /**
   * Surveys the runs inside some nodes, so that surveying the nodes themselves is quick.
   * It adds what it meets to `tally`, and gives up once that is past a limit.
   */
  *prepare(nodes: readonly Node[], totals: FileTotals): Work<void> {
    const counted = new Set<ChunkNode>();
    const pending = (chunk: ChunkNode): boolean => {
      const known = this.#byChunk.get(chunk.outline);
      if (known && known.diagnosticTree.errors + known.retainedNodes > 0 && counted.size < counted.add(chunk).size) {
        totals.add(known.diagnosticTree.errors, known.retainedNodes, () =>
          flattened(known.diagnosticTree).find(breaksStatement),
        );
      }
      return !known && !totals.isPastLimit;
    };
    yield* bottomUp(nodes, pending, (chunk) => {
      const { diagnosticTree, ownRetainedNodes } = this.ofChunk(chunk);
      const errors = diagnosticTree.own.filter(breaksStatement);
      totals.add(errors.length, ownRetainedNodes, () => errors[0]);
    });
  }

  ofStatement(node: Node, json: boolean): Summary {
    return new SummaryBuilder(this, json).summary([node], node.start, "value");
  }

  ofChunk(chunk: ChunkNode): ChunkSummary {
    const known = this.#byChunk.get(chunk.outline);
    if (known) return known;
    const { nodes, json = false } = chunk.parse(chunk);
    const { kinds } = summarizeChunk(chunk);
    const builder = new SummaryBuilder(this, json);
    for (const found of this.triviaErrors(chunk)) builder.report(found);
    const summary = builder.summary(nodes, chunk.start, chunk.opener === "{" ? "member" : "value");
    const keys = kinds & KEYED || chunk.opener === "{" ? keysOf(nodes, chunk.start, !(kinds & KEYED)) : NO_KEYS;
    if (!summary.isData) this.tree.keep(chunk);
    const whole = { ...summary, keys };
    this.#byChunk.set(chunk.outline, whole);
    return whole;
  }

  /** In the JSON modes every chunk counts as data, whatever it holds, so only one without errors is known to be. */
  isLiteralData(chunk: ChunkNode): boolean {
    const { isData, diagnosticTree } = this.ofChunk(chunk);
    return isData && diagnosticTree.errors === 0;
  }

  /** Comments and white space that the mode does not allow. */
  triviaErrors(chunk: ChunkNode): RankedDiagnostic[] {
    const { mode } = this.tree;
    if (mode === "litera" || chunk.parse(chunk).json || chunk.outline.dense || chunk.outline.error?.kind === "too-deep")
      return [];
    return triviaOf(chunk, this.tree).flatMap((trivia) => checkTrivia(trivia, mode) ?? []);
  }
}

/** Up to this many keys, comparing each with each is quicker than a table. */
const FEW_KEYS = 16;

/** Whether a bracket of strict JSON needs no further look: most of a large file is such. */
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

class SummaryBuilder {
  readonly #diagnostics: RankedDiagnostic[] = [];
  readonly #nested: { offset: number; diagnosticTree: DiagnosticTree }[] = [];
  readonly #tree: SyntaxTree;
  #mentions: Set<string> | undefined;
  #isData = true;
  #nodes = 0;
  #nestedRetainedNodes = 0;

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

  summary(nodes: readonly Node[], base: number, role: Role): Summary {
    let height = 0;
    for (const node of nodes) height = Math.max(height, this.#node(node, role));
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
      height,
    };
  }

  #mention(name: string): void {
    this.#isData = false;
    (this.#mentions ??= new Set()).add(name);
  }

  /** Answers the node's height. */
  #node(node: Node, role: Role, target?: Node): number {
    const { mode, text } = this.#tree;
    this.#nodes++;
    if (mode !== "litera" && !this.json) {
      const found = checkJsonNode(node, role, mode, text);
      const isForeign = found && node.kind !== "group";
      this.report(isForeign && childrenOf(node).length > 0 ? { ...found, covers: spanOf(node) } : found);
      if (isForeign) return 0;
    }
    switch (node.kind) {
      case "string":
        this.report(checkEscapes(node));
        return 0;
      case "number":
        this.report(checkNumber(node));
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
        if (node.separator === "=" && node.key.kind === "property") this.#mention(node.key.name);
        return Math.max(this.#node(node.key, "key"), this.#node(node.value, "value"));
      case "chunk":
        return this.#chunk(node);
      case "group":
        return this.#group(node, target);
      case "invalid":
        this.report(node.diagnostic && moved(node.diagnostic, node.start));
        return node.parts.reduce((height, part) => Math.max(height, this.#node(part, "value")), 0);
      default:
        return this.#compound(node);
    }
  }

  #compound(node: Node): number {
    this.report(checkNode(node, this.#tree.text));
    const isSigned = signedNumber(node) !== undefined;
    const isPlainText = node.kind === "template" && node.parts.length === 1;
    if (!isSigned && !isPlainText && !isPair(node) && node.kind !== "binding") this.#isData = false;
    let height = 0;
    for (const child of childrenOf(node)) {
      if (node.kind === "binding" && child === node.pattern && child.kind === "name") {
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
    const { diagnosticTree, isData, mentions, height, retainedNodes } = this.summarizer.ofChunk(chunk);
    this.#nestedRetainedNodes += retainedNodes;
    if (diagnosticTree !== NO_DIAGNOSTICS) this.#nested.push({ offset: chunk.start, diagnosticTree });
    if (!isData) this.#isData = false;
    for (const name of mentions) this.#mention(name);
    return height;
  }

  #group(group: GroupNode, target: Node | undefined): number {
    const { mode, text } = this.#tree;
    const role = group.opener === "{" ? "member" : "value";
    let height = 0;
    for (const item of group.items) height = Math.max(height, this.#node(item, role));
    if (this.json && isPlainlySound(group)) return height + 1;
    if (group.suffix) this.#mention(group.suffix.name);
    this.report(checkBracket(group, this.#tree));

    const literal = formOf(group, target);
    if (mode === "litera") for (const found of checkEntries(group, literal, target, text)) this.report(found);
    else this.report(checkTrailingComma(trailingCommaOf(group), mode));

    const hasKeys = literal.form === "Dict" || literal.form === "NamedTuple" || literal.form === "Set";
    if (literal.form === "NamedTuple" || literal.kinds & SPREAD || (hasKeys && !hasScalarKeys(literal)))
      this.#isData = false;
    if (!target && literal.count > 1 && hasScalarKeys(literal) && (mode === "litera" || literal.form === "Dict")) {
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
    // A run with no key at all lists its plain items instead, which are not keys of a Dict.
    const mayBeMixed = !isSet && kinds & ENTRY.plain;
    const lists = chunks.map((chunk) =>
      mayBeMixed && !(summarizeChunk(chunk).kinds & KEYED) ? NO_KEYS : this.summarizer.ofChunk(chunk).keys,
    );
    const { repeated } = KeyTable.of(chunks, lists);
    if (repeated.size === 0) return [];
    return repeatsAmong(
      lists.map((keys, index) => [keys, (chunks[index] as ChunkNode).start]),
      code,
      text,
      repeated,
    );
  }
}
