import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { bottomUp } from "../syntax/bottom-up";
import { censusOfRun, ENTRY, KEYED, type Literal, literalOf, SPREAD, trailingCommaOf } from "../syntax/forms";
import { childrenOf, type GroupNode, isPair, type Node, type Problem, type RunNode } from "../syntax/nodes";
import { type EntryNode, signedNumber, type StringNode } from "../syntax/nodes";
import type { Piece } from "../syntax/outline";
import { breaksStatement, moved } from "../syntax/problems";
import type { SyntaxTree } from "../syntax/tree";
import { triviaOf } from "../syntax/trivia";
import { bracketProblem } from "./brackets";
import { type Findings, findingsOf, flattened, NO_FINDINGS } from "./findings";
import { literalProblems, ruleProblem } from "./rules";
import { commentInNumber, escapeProblem, nameProblem, numberProblem } from "./spelling";
import { type Role, strictProblem, trailingCommaProblem, triviaProblem } from "./strict";
import type { Tally } from "./tally";
import { hasWrittenKeys, type Keys, keysOf, KeyTable, repeatsAmong } from "./written-keys";

/** All that can be told of some nodes without knowing what any name means. Offsets count from their start. */
export interface Survey {
  readonly findings: Findings;
  /** It is written-out data, whose evaluation needs nothing and cannot fail. */
  readonly isData: boolean;
  /** Every name that it may depend on. */
  readonly mentions: readonly string[];
  /** How deeply its brackets and operators nest. */
  readonly height: number;
  /** How many of its nodes stay in memory, as they are not data: with and without those of the runs inside it. */
  readonly kept: number;
  readonly keptHere: number;
}

interface RunSurvey extends Survey {
  readonly keys: Keys;
}

const NOTHING: readonly never[] = [];
const NO_KEYS: Keys = { identities: [], bounds: [] };

/** Checks syntax and written keys. Each piece is checked once, and a bracket from what its pieces found. */
export class Surveyor {
  readonly #ofPieces = new WeakMap<Piece, RunSurvey>();

  constructor(readonly tree: SyntaxTree) {}

  /**
   * Surveys the runs inside some nodes, so that surveying the nodes themselves is quick.
   * It adds what it meets to `tally`, and gives up once that is past a limit.
   */
  *prepare(nodes: readonly Node[], tally: Tally): Work<void> {
    const counted = new Set<RunNode>();
    const pending = (run: RunNode): boolean => {
      const known = this.#ofPieces.get(run.piece);
      if (known && known.findings.errors + known.kept > 0 && counted.size < counted.add(run).size) {
        tally.add(known.findings.errors, known.kept, () => flattened(known.findings).find(breaksStatement));
      }
      return !known && !tally.isPastLimit;
    };
    yield* bottomUp(nodes, pending, (run) => {
      const { findings, keptHere } = this.ofRun(run);
      const errors = findings.own.filter(breaksStatement);
      tally.add(errors.length, keptHere, () => errors[0]);
    });
  }

  ofStatement(node: Node, json: boolean): Survey {
    return new Inspection(this, json).survey([node], node.start, "value");
  }

  ofRun(run: RunNode): RunSurvey {
    const known = this.#ofPieces.get(run.piece);
    if (known) return known;
    const { nodes, json = false } = run.parse(run);
    const { kinds } = censusOfRun(run);
    const inspection = new Inspection(this, json);
    for (const found of this.triviaProblems(run)) inspection.report(found);
    const survey = inspection.survey(nodes, run.start, run.opener === "{" ? "member" : "value");
    const keys = kinds & KEYED || run.opener === "{" ? keysOf(nodes, run.start, !(kinds & KEYED)) : NO_KEYS;
    if (!survey.isData) this.tree.keep(run);
    const whole = { ...survey, keys };
    this.#ofPieces.set(run.piece, whole);
    return whole;
  }

  /** Comments and white space that the mode does not allow. */
  triviaProblems(run: RunNode): Problem[] {
    const { mode } = this.tree;
    if (mode === "litera" || run.parse(run).json || run.piece.dense || run.piece.flaw?.kind === "too-deep") return [];
    return triviaOf(run, this.tree).flatMap((trivia) => triviaProblem(trivia, mode) ?? []);
  }
}

/** Up to this many keys, comparing each with each is quicker than a table. */
const FEW_KEYS = 16;

/** Whether a bracket of strict JSON needs no further look: most of a large file is such. */
function isPlainlySound({ items, opener, flaw }: GroupNode): boolean {
  if (flaw || items[0]?.kind === "run") return false;
  if (opener !== "{") return true;
  const keyAt = (index: number): string => ((items[index] as EntryNode).key as StringNode).value;
  for (let later = 1; later < items.length; later++) {
    if (later === FEW_KEYS) return false;
    for (let earlier = 0; earlier < later; earlier++) if (keyAt(earlier) === keyAt(later)) return false;
  }
  return true;
}

class Inspection {
  readonly #problems: Problem[] = [];
  readonly #nested: { offset: number; findings: Findings }[] = [];
  readonly #tree: SyntaxTree;
  #mentions: Set<string> | undefined;
  #isData = true;
  #nodes = 0;
  #keptInside = 0;

  constructor(
    private readonly surveyor: Surveyor,
    /** The nodes were read as strict JSON, so their spelling is right in every mode. */
    private readonly json: boolean,
  ) {
    this.#tree = surveyor.tree;
  }

  report(found: Problem | undefined): void {
    if (found) this.#problems.push(found);
  }

  survey(nodes: readonly Node[], base: number, role: Role): Survey {
    let height = 0;
    for (const node of nodes) height = Math.max(height, this.#node(node, role));
    const isData = this.#isData || this.#tree.mode !== "litera";
    const keptHere = isData ? 0 : this.#nodes;
    return {
      findings: findingsOf(
        this.#problems.map((found) => moved(found, -base)),
        this.#nested.map(({ offset, findings }) => ({ offset: offset - base, findings })),
      ),
      isData,
      kept: keptHere + this.#keptInside,
      keptHere,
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
      const found = strictProblem(node, role, mode, text);
      const isForeign = found && node.kind !== "group";
      this.report(isForeign && childrenOf(node).length > 0 ? { ...found, covers: spanOf(node) } : found);
      if (isForeign) return 0;
    }
    switch (node.kind) {
      case "string":
        this.report(escapeProblem(node));
        return 0;
      case "number":
        this.report(numberProblem(node));
        if (mode === "litera" && !this.json) this.report(commentInNumber(node, text));
        return 0;
      case "constant":
        return 0;
      case "name":
      case "symbol":
      case "property":
        this.report(nameProblem(node));
        if (node.kind === "name") this.#mention(node.name);
        return 0;
      case "entry":
        // The hint `bare-key` depends on whether the name is bound.
        if (node.separator === "=" && node.key.kind === "property") this.#mention(node.key.name);
        return Math.max(this.#node(node.key, "key"), this.#node(node.value, "value"));
      case "run":
        return this.#run(node);
      case "group":
        return this.#group(node, target);
      case "invalid":
        this.report(node.problem && moved(node.problem, node.start));
        return node.parts.reduce((height, part) => Math.max(height, this.#node(part, "value")), 0);
      default:
        return this.#compound(node);
    }
  }

  #compound(node: Node): number {
    this.report(ruleProblem(node, this.#tree.text));
    const isSigned = signedNumber(node) !== undefined;
    const isPlainText = node.kind === "template" && node.parts.length === 1;
    if (!isSigned && !isPlainText && !isPair(node) && node.kind !== "binding") this.#isData = false;
    let height = 0;
    for (const child of childrenOf(node)) {
      if (node.kind === "binding" && child === node.pattern && child.kind === "name") {
        this.report(nameProblem(child));
        continue;
      }
      const target = node.kind === "application" && child === node.group ? node.target : undefined;
      height = Math.max(height, this.#node(child, "value", target));
    }
    // Each clause of a comprehension is a loop inside the one before.
    if (node.kind === "comprehension") return height + node.clauses.length;
    return isSigned || node.kind === "binding" ? height : height + 1;
  }

  #run(run: RunNode): number {
    const { findings, isData, mentions, height, kept } = this.surveyor.ofRun(run);
    this.#keptInside += kept;
    if (findings !== NO_FINDINGS) this.#nested.push({ offset: run.start, findings });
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
    this.report(bracketProblem(group, this.#tree));

    const literal = literalOf(group, target);
    if (mode === "litera") for (const found of literalProblems(group, literal, target, text)) this.report(found);
    else this.report(trailingCommaProblem(trailingCommaOf(group), mode));

    const hasKeys = literal.form === "Dict" || literal.form === "NamedTuple" || literal.form === "Set";
    if (literal.form === "NamedTuple" || literal.kinds & SPREAD || (hasKeys && !hasWrittenKeys(literal)))
      this.#isData = false;
    if (!target && literal.count > 1 && hasWrittenKeys(literal) && (mode === "litera" || literal.form === "Dict")) {
      for (const found of this.#repeats(group, literal)) this.report(found);
    }
    return height + 1;
  }

  #repeats(group: GroupNode, { form, kinds }: Literal): Problem[] {
    const { text } = this.#tree;
    const isSet = form === "Set";
    const code = isSet ? "duplicate-element" : "duplicate-key";
    if (group.items[0]?.kind !== "run") return repeatsAmong([[keysOf(group.items, 0, isSet), 0]], code, text);

    const runs = group.items as readonly RunNode[];
    // A run with no key at all lists its plain items instead, which are not keys of a Dict.
    const mayBeMixed = !isSet && kinds & ENTRY.plain;
    const lists = runs.map((run) =>
      mayBeMixed && !(censusOfRun(run).kinds & KEYED) ? NO_KEYS : this.surveyor.ofRun(run).keys,
    );
    const { repeated } = KeyTable.of(runs, lists);
    if (repeated.size === 0) return [];
    return repeatsAmong(
      lists.map((keys, index) => [keys, (runs[index] as RunNode).start]),
      code,
      text,
      repeated,
    );
  }
}
