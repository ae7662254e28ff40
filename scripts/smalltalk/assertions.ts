// Holds Litera's values against a folder's own unit tests, and against Pharo's `"3 + 4 >>> 7"` comments.
import { Budget, DEFAULT_LIMITS, PassBudget } from "../../server/src/core/budget";
import type { Context } from "../../server/src/core/expression";
import { brief } from "../../server/src/core/layout";
import { Hole, type Result } from "../../server/src/core/result";
import { finish } from "../../server/src/core/work";
import type { Evaluation } from "../../server/src/languages/smalltalk/evaluation/evaluation";
import { commentSpans } from "../../server/src/languages/smalltalk/syntax/scanner";
import { areEqual } from "../../server/src/languages/smalltalk/builtins/equality";
import { isCode } from "../../server/src/languages/smalltalk/syntax/files/code-unit";
import type { Node, Send } from "../../server/src/languages/smalltalk/syntax/nodes";
import { enclosing, walk } from "../../server/src/languages/smalltalk/syntax/tree";
import { layoutOf } from "../../server/src/languages/smalltalk/values/print";
import { boolean, type Value } from "../../server/src/languages/smalltalk/values/value";
import { corpusDocuments } from "./corpus";

/** Undefined where Litera does not know enough to say. */
type Verdict = boolean | undefined;

const COMPUTED = new Set<Node["kind"]>(["send", "group", "cascade"]);

const constant = (value: Value): Result<Value> => ({ status: "constant", value });

function agree({ machine }: Evaluation, a: Result<Value>, b: Result<Value>): Verdict {
  if (a.status === "error" || b.status === "error") return false;
  if (a.status !== "constant" || b.status !== "constant") return undefined;
  machine.context = { budget: new Budget(DEFAULT_LIMITS) } as Context<Value>;
  try {
    return areEqual(machine, a.value, b.value);
  } catch (thrown) {
    if (thrown instanceof Hole) return undefined;
    throw thrown;
  }
}

function verdictOn(evaluation: Evaluation, { selector, receiver, args }: Send): Verdict {
  const [first, second] = args as [Node, Node];
  const same = (a: Node, b: Node) => agree(evaluation, evaluation.result(a), evaluation.result(b));
  const not = (verdict: Verdict) => (verdict === undefined ? undefined : !verdict);
  if (selector === ">>>" && receiver) return same(receiver, first);
  if (receiver && (receiver.kind !== "name" || receiver.name !== "self")) return undefined;
  if (selector === "assert:equals:") return same(first, second);
  if (selector === "deny:equals:") return not(same(first, second));
  if (selector === "assert:" || selector === "deny:") {
    const result = evaluation.result(first);
    // `self assert: false` marks code that must not be reached.
    return first.kind === "block" || first.kind === "literal"
      ? undefined
      : agree(evaluation, result, constant(boolean(selector === "assert:")));
  }
  const last =
    selector === "should:raise:" && first.kind === "block" && first.statements.length === 1 && first.statements[0];
  const status = last && evaluation.result(last).status;
  return status === "error" ? true : status === "constant" ? false : undefined;
}

/** Tests of the test framework make assertions that are meant to fail. */
const isMeantToFail = (node: Node) =>
  enclosing(node, ({ parent }) => parent?.kind === "send" && /^should:raise:|^on:do:/.test(parent.selector)) !==
  undefined;

async function main(): Promise<void> {
  const counts = new Map<string, { confirmed: number; computed: number; contradicted: number }>();
  const judge = (evaluation: Evaluation, place: (node: Node) => string) =>
    walk(evaluation.root, (node) => {
      const verdict = node.kind === "send" ? verdictOn(evaluation, node) : undefined;
      if (node.kind !== "send" || verdict === undefined || isMeantToFail(node)) return true;
      const count = counts.get(node.selector) ?? { confirmed: 0, computed: 0, contradicted: 0 };
      counts.set(node.selector, count);
      count[verdict ? "confirmed" : "contradicted"]++;
      if (verdict && [node.receiver, ...node.args].some((side) => side && COMPUTED.has(side.kind))) count.computed++;
      if (verdict) return true;
      const result = evaluation.result((node.selector === ">>>" ? node.receiver : node.args[0]) as Node);
      const shown = "value" in result ? brief(layoutOf(result.value), 60) : result.reason;
      console.log(
        `${place(node)}: ${brief(evaluation.text.slice(node.start, node.end).replace(/\s+/g, " "), 110)}  ⇒ ${shown}`,
      );
      return true;
    });

  for await (const { file, text, analysis } of corpusDocuments()) {
    const { state } = analysis;
    for (const unit of state.file.units.filter(isCode)) {
      const place = (offset: number) => `${file}:${text.positionAt(unit.start + offset).line + 1}`;
      const evaluated = (code: typeof unit) => finish(state.evaluate(code, new PassBudget(DEFAULT_LIMITS))).evaluation;
      if (/\b(assert|deny|should):/.test(unit.text)) judge(evaluated(unit), ({ start }) => place(start));
      for (const { start, end } of unit.text.includes(">>>") ? commentSpans(unit.text) : []) {
        const example = unit.text.slice(start + 1, end - 1).replaceAll('""', '"');
        if (example.includes(">>>"))
          judge(evaluated({ kind: "script", start, end, text: example }), () => place(start));
      }
    }
  }
  for (const [selector, { confirmed, computed, contradicted }] of counts) {
    console.log(
      `${selector} ${confirmed} confirmed (${computed} with a message on one side), ${contradicted} contradicted`,
    );
  }
}

void main();
