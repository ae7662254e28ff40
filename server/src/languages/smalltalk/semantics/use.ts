// Tells the most that a method or script may do to the objects that an expression gives.
import type { Evaluation } from "../evaluation/evaluation";
import type { Local, Node, Send } from "../syntax/nodes";
import { isAssignmentTarget, regrouped, walk } from "../syntax/tree";
import { Instance, valueOf } from "../values/value";

type Use = "read" | "return" | "change";

const selectors = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Messages that neither change nor keep their receiver, and answer no part of it. */
const INSPECTING = selectors(`size isEmpty notEmpty = ~= hash includes: includesKey: indexOf: occurrencesOf: printString
  asSymbol asUppercase asLowercase beginsWith: endsWith: includesSubstring:`);
/** Those that may answer its elements, or give them to a block. */
const ENUMERATING = selectors(`at: at:ifAbsent: lookup: first last , copy values do: keysAndValuesDo: collect: select:
  reject: detect: detect:ifNone: inject:into:`);
/** Those that, by every library's custom, only read the elements of their argument. */
const READING_ARGUMENT = selectors("= ~= , nextPutAll: show: addAll: beginsWith: endsWith: includesSubstring:");
/** Those of the above that answer the object that they have read. */
const PASSING_ON = selectors("do: keysAndValuesDo: nextPutAll: addAll:");

/** Following more variables than this, each assigned from the last, is not worth the time. */
const MAX_VARIABLES = 16;

export function useOf(evaluation: Evaluation, expression: Node): Use {
  const result = evaluation.result(expression);
  const whole = result.status === "constant" && result.value instanceof Instance ? result.value : undefined;
  const elements = whole?.kind === "dictionary" ? whole.items.map(valueOf) : (whole?.items ?? []);
  const isFlat = elements.every((element) => !(element instanceof Instance));
  // A dictionary may hand its own associations to whatever takes its elements.
  const isPlain = isFlat && whole?.kind !== "dictionary";
  const isReadBy = ({ selector, receiver }: Send, node: Node): boolean =>
    receiver === node
      ? INSPECTING.has(selector) || (isFlat && ENUMERATING.has(selector))
      : isPlain && READING_ARGUMENT.has(selector);

  // A workspace's variables outlive the script. `thisContext` and code that does not parse may do anything.
  const isInSight = ({ declaration, assignments }: Local): boolean =>
    !!declaration && !evaluation.root.exposesContext && assignments.every(({ kind }) => kind !== "unparsed");

  let isReturned = false;
  const variables = new Set<Local>();
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = regrouped(next);
    const { parent } = node;
    if (parent?.kind === "assignment") {
      const { local } = parent.target;
      if (!local || !isInSight(local) || variables.size > MAX_VARIABLES) return "change";
      pending.push(parent);
      if (!variables.has(local)) for (const read of readsOf(local)) pending.push(read);
      variables.add(local);
    } else if (parent?.kind === "return") {
      isReturned = true;
    } else if (parent?.kind === "send") {
      if (!isReadBy(parent, node)) return "change";
      if (PASSING_ON.has(parent.selector)) pending.push(parent);
    } else if (parent?.kind === "cascade" && parent.receiver !== node) {
      if (parent.messages.at(-1) === node) pending.push(parent);
    } else if (!isDiscarded(node)) {
      return "change";
    }
  }
  return isReturned ? "return" : "read";
}

/** Whether it is a statement whose value goes nowhere. That of a block's last statement goes to its caller. */
function isDiscarded(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === "method" || parent?.kind === "script") return true;
  return (parent?.kind === "block" || parent?.kind === "static") && parent.statements.at(-1) !== node;
}

function readsOf(local: Local): Node[] {
  const reads: Node[] = [];
  walk(local.home, (node) => {
    if (node.kind === "name" && node.local === local && !isAssignmentTarget(node)) reads.push(node);
    return true;
  });
  return reads;
}
