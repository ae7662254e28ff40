// Whether a condition may keep code that would throw from being run. Such code is no mistake, and gets no warning.
import type { Evaluation } from "../evaluation/evaluation";
import { GLOBAL_SCOPE } from "../lower/scope-use";
import type { Visit } from "../semantics/walk";
import { isMethod } from "../syntax/definitions";
import { isOneOf } from "../syntax/kinds";
import { descendants, dottedPath, macroName, type Node, signatureCall } from "../syntax/node";

/** Calls that do not return, by Base's names and by custom. */
const EXIT = /^(exit|rethrow|_*(\w+_)?(throw|error)\w*)$/;

const calleeName = (call: Node | undefined): string | undefined =>
  call?.kind === "call" ? dottedPath(call.at(0))?.at(-1) : undefined;

const mayLeave = (node: Node): boolean =>
  node.kind === "jump" ||
  EXIT.test(calleeName(node) ?? "") ||
  (node.kind === "macro-call" && /^(assert|goto|argcheck|check)$/.test(macroName(node)));

/** The function that is called here, if a failure is expected of it. */
export const toleratedAt = ({ node, mayFail }: Visit): string => (mayFail ? (calleeName(node) ?? node.text) : "");

export class Guards {
  /** By block, where its first statement ends that may leave it. */
  readonly #exits = new Map<Node, number>();

  constructor(
    private readonly evaluation: Evaluation,
    /** All that `toleratedAt` finds in the file. */
    private readonly tolerated: ReadonlySet<string>,
  ) {}

  isGuarded(visit: Visit): boolean {
    const { file, program } = this.evaluation;
    // Whoever calls a function may first test the globals that it uses.
    const usesGlobals = this.evaluation.lowered(visit.node).nameReach === GLOBAL_SCOPE;
    if (program.timeline.isConditional(file) || (usesGlobals && file.isDeferred(visit.node.start))) return true;
    for (let { node, parent } = visit; parent; { node, parent } = parent)
      if (this.#guards(parent.node, node)) return true;
    return false;
  }

  #guards(outer: Node, part: Node): boolean {
    if (isMethod(outer))
      return (
        part !== outer.at(1) ||
        this.tolerated.has(calleeName(signatureCall(outer.at(0))) ?? "") ||
        !signatureCall(outer.at(0))
      );
    if (isOneOf(outer.kind, "if", "&&", "||", "for", "while")) return part !== outer.at(0);
    if (outer.kind === "generator") return part !== outer.at(1);
    if (outer.kind === "do") return part === outer.at(2);
    if (outer.kind === "block") return part.start >= this.#exitOf(outer);
    return (
      isOneOf(outer.kind, "->", "filter", "catch", "struct", "macro") ||
      (outer.kind === "macro-call" &&
        part !== outer.at(1) &&
        /^(assert|debug|something|coalesce)$/.test(macroName(outer)))
    );
  }

  #exitOf(block: Node): number {
    const leaves = (statement: Node): boolean =>
      !isMethod(statement) && statement.kind !== "doc" && [...descendants(statement)].some(mayLeave);
    const exit = this.#exits.get(block) ?? block.children.find(leaves)?.end ?? Infinity;
    this.#exits.set(block, exit);
    return exit;
  }
}
