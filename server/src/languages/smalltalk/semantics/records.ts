import type { Evaluated } from "../../../contract/analysis";
import type { Datum } from "../../../core/datum";
import { flat } from "../../../core/layout";
import { mapResult, type Result } from "../../../core/result";
import { overlaps, shifted, type Span } from "../../../core/span";
import { alwaysFails } from "../checks/failures";
import { standsAlone } from "../checks/proposed";
import { redoubled } from "../syntax/dialect";
import type { Stop } from "../evaluation/evaluation";
import type { Study } from "./study";
import { childrenOf, isBody, type Node, ungrouped, walk } from "../syntax/nodes";
import { SmalltalkDatum } from "../values/datum";
import { showsAsJson } from "../values/json";
import { isLiteral, layoutOf, Printer, standsBare } from "../values/print";
import { eachInstance, Instance, type Value } from "../values/value";

const FRESH = new Printer(true);
/** Messages that only put their operands together, as a literal would. */
const PAIRING = new Set(["->", "@", "to:", "to:by:"]);

/** Whether a node has a value of its own: it is not a statement, a block, a variable being set or a cascade's message. */
export function isExpression(node: Node): boolean {
  if (node.kind === "send") return !node.cascaded;
  if (node.kind === "name") return node.parent?.kind !== "assignment" || node.parent.target !== node;
  return isBody(node) ? node.kind === "static" : !/^(group|return|assignment)$/.test(node.kind);
}

/** What a statement stands for: the right side of an assignment, or what is returned. */
function valueNodeOf(statement: Node): Node {
  let node = statement;
  while (node.kind === "assignment" || node.kind === "return") node = node.value;
  return node;
}

/** Whether writing the value out gives an object that behaves as this one does. */
function readsBack(value: Value): boolean {
  let does = value.kind !== "class";
  eachInstance(value, ({ className, readOnly, spansLines, text, items }) => {
    const wouldFreeze = !readOnly && (className === "ByteArray" || (className === "String" && text === ""));
    if (wouldFreeze || spansLines || className === "Json" || /[^\P{Cc}\t]/u.test(text)) does = false;
    if (items.some((item) => "kind" in item && item.kind === "class")) does = false;
  });
  return does;
}

/** The findings of one piece, at their places in the document. */
export class Findings {
  #failing: Set<Node> | undefined;

  constructor(
    readonly study: Study,
    readonly offset: number,
  ) {}

  datum(value: Value, byIdentity = false): Datum {
    return new SmalltalkDatum(value, this.study.evaluation.setting.reading.dialect, byIdentity);
  }

  resultAt(node: Node, byIdentity = false): Result<Datum> {
    const result = this.study.evaluation.result(node);
    return result.status === "error"
      ? { ...result, span: shifted(result.span, this.offset) }
      : mapResult(result, (value) => this.datum(value, byIdentity));
  }

  at(node: Node): Evaluated {
    const result = this.study.evaluation.result(node);
    return {
      span: shifted(node, this.offset),
      result: this.resultAt(node),
      closed: this.study.facts.isClosed(node),
      valueLanguage: "value" in result && showsAsJson(result.value) ? "json" : undefined,
      replacement: result.status === "constant" ? () => this.#replacement(node, result.value) : undefined,
    };
  }

  /** The last statement's value. */
  last(): Evaluated | undefined {
    const statement = this.study.evaluation.root.statements.at(-1);
    return statement && this.at(valueNodeOf(statement));
  }

  /** A script's statements, each outermost expression with a value or a certain failure, and each `##( )`. */
  records(): Evaluated[] {
    const { evaluation } = this.study;
    const nodes: Node[] = [];
    for (const statement of evaluation.root.statements) {
      const top = evaluation.root.kind === "script" ? valueNodeOf(statement) : undefined;
      if (top) nodes.push(top);
      const listed = top && ungrouped(top);
      let coveredTo = -1;
      walk(statement, (node) => {
        if (!isExpression(node)) return true;
        const result = node.start < coveredTo ? undefined : evaluation.result(node);
        const isShown = result && ("value" in result || this.#fails(node));
        if ((isShown || node.kind === "static") && node !== listed) nodes.push(node);
        if (isShown || (result?.status === "unknown" && result.overBudget)) coveredTo = node.end;
        return true;
      });
    }
    return nodes.map((node) => this.at(node));
  }

  /** The outermost constant expressions in `span` that work something out. */
  computed(span: Span): Evaluated[] {
    const { evaluation, facts, written } = this.study;
    const found: Evaluated[] = [];
    walk(evaluation.root, (node) => {
      if (!overlaps(node, span) || node.kind === "literal") return false;
      const inner =
        node.kind === "static" && node.statements.length === 1 ? ungrouped(node.statements[0] as Node) : node;
      const isWritten =
        inner.kind === "literal" || inner.kind === "array" || (inner.kind === "send" && PAIRING.has(inner.selector));
      if (!isExpression(node) || node.kind === "name" || isWritten || written.at(inner)) return true;
      const result = evaluation.result(node);
      if (result.status !== "constant") return !(result.status === "unknown" && result.overBudget);
      if (!facts.isPure(node) || !this.#tellsSomething(inner, result.value)) return true;
      found.push(this.at(node));
      return false;
    });
    return found;
  }

  #tellsSomething(node: Node, value: Value): boolean {
    const { evaluation } = this.study;
    const isCreation =
      node.kind === "send" &&
      /^(new|value:$|codePoint:$|writeStream)/.test(node.selector) &&
      node.receiver?.kind === "name" &&
      !node.receiver.local;
    if (value.kind === "class" || isCreation) return false;
    const source = evaluation.text.slice(node.start, node.end);
    const bare = (text: string): string => text.replace(/[\s()]/g, "");
    return bare(flat(layoutOf(value), source.length + 2)) !== bare(source);
  }

  /** Whether this is the outermost expression that fails with nothing unknown around the failure. */
  #fails(node: Node): boolean {
    const { evaluation, facts } = this.study;
    this.#failing ??= new Set(
      evaluation.stops.filter((stop) => alwaysFails(stop, facts)).map((stop) => this.#extentOf(stop)),
    );
    return this.#failing.has(node);
  }

  #extentOf({ at, statement }: Stop): Node {
    const { evaluation } = this.study;
    let extent = at;
    for (let node = at; node !== statement && node.parent && node.parent.kind !== "block"; node = node.parent) {
      const isKnown = (sibling: Node): boolean =>
        sibling === node || !isExpression(ungrouped(sibling)) || evaluation.result(sibling).status !== "unknown";
      if (isExpression(extent) && (node.parent.kind === "assignment" || !childrenOf(node.parent).every(isKnown))) break;
      if (isExpression(node.parent)) extent = node.parent;
    }
    return extent;
  }

  #replacement(node: Node, value: Value): string | undefined {
    const { evaluation, facts } = this.study;
    const { reading } = evaluation.setting;
    if (!facts.isPure(node) || !readsBack(value) || (value instanceof Instance && facts.sharesObjects(node)))
      return undefined;
    const isInLiteral = node.parent?.kind === "array" && node.parent.form !== "brace";
    if ((node.kind === "static" || isInLiteral) && !isLiteral(value)) return undefined;
    const text = flat(FRESH.layout(value));
    const touchesOperator = text.startsWith("-") && /[^\s([{]/.test(evaluation.text[node.start - 1] ?? " ");
    const isBare = isInLiteral || standsAlone(node) || (standsBare(value) && !touchesOperator);
    return redoubled(isBare ? text : `(${text})`, reading);
  }
}
