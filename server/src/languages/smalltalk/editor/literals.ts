import type { Action } from "../../../contract/analysis";
import type { SourceCollection, SourceValue } from "../../../contract/source-value";
import { MAX_DEPTH } from "../../../core/budget";
import { shifted, type Span } from "../../../core/span";
import { comparesByIdentity, isDictionaryClass, isSetClass } from "../builtins/hashed";
import { isBody, type Node, regrouped, some, staticAround, ungrouped } from "../syntax/nodes";
import { type Findings, isExpression } from "../semantics/records";
import { nodeAt } from "./hover";

/** The expressions around an offset, from the outermost in, as far as they are in the same block. */
function expressionsAt({ study }: Findings, offset: number): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = nodeAt(study.evaluation.root, offset); node; node = node.parent) {
    if (isExpression(node)) nodes.push(node);
    else if (isBody(node) && nodes.length > 0) break;
  }
  return nodes.reverse();
}

function collectionOf(findings: Findings, outer: Node): SourceCollection | undefined {
  const node = ungrouped(outer);
  if (node.kind === "static" && node.statements.length === 1) return collectionOf(findings, node.statements[0] as Node);
  const written = findings.study.written.at(node);
  if (!written?.isWhole) return undefined;
  const { evaluation, facts } = findings.study;
  const { className, separator, runs } = written;
  const items = runs.flat();
  const impure = items
    .flatMap(({ key, value }) => (key ? [key, value] : [value]))
    .filter((part) => !facts.isPure(part));
  // Features move and drop constant entries freely, but here one can be constant and still assign or change something.
  if (impure.some((part) => evaluation.result(part).status === "constant")) return undefined;
  const byIdentity = comparesByIdentity(className);
  const entries = items.map((item) => ({
    span: shifted(item, findings.offset),
    key: item.key && writtenValue(findings, item.key, byIdentity),
    value: writtenValue(findings, item.value, byIdentity && !item.key),
  }));
  const form = isDictionaryClass(className) ? "dictionary" : isSetClass(className) ? "set" : "vector";
  return { form, separator, entries, effectless: impure.length === 0, forgetsReplaced: true };
}

function writtenValue(findings: Findings, node: Node, byIdentity = false): SourceValue {
  return {
    span: shifted(node, findings.offset),
    result: () => findings.resultAt(node, byIdentity),
    collection: () => collectionOf(findings, node),
  };
}

export function literalAt(findings: Findings, offset: number, maxLength: number): SourceValue | undefined {
  const { evaluation, written } = findings.study;
  const nodes = expressionsAt(findings, offset).filter(({ start, end }) => end - start <= maxLength);
  const isConstant = (node: Node): boolean => evaluation.result(node).status === "constant";
  const node = nodes.find((each) => written.at(each)?.isWhole) ?? nodes.slice(-MAX_DEPTH).find(isConstant);
  return node && writtenValue(findings, node);
}

/** In a Dolphin method, offers to build a constant dictionary once, at compile time. */
export function staticActions(findings: Findings, span: Span): Action[] {
  const { evaluation, facts, written } = findings.study;
  if (evaluation.setting.reading.dialect !== "dolphin" || evaluation.root.kind !== "method") return [];
  const nodes = expressionsAt(findings, span.start);
  const node = nodes.find((each) => {
    const collection = written.at(each);
    return (
      each.kind !== "dictionary" &&
      collection?.isWhole &&
      isDictionaryClass(collection.className) &&
      evaluation.result(each).status === "constant"
    );
  });
  if (!node || !facts.isPure(node) || staticAround(node)) return [];

  if (some(node, (inner) => inner.kind === "name" && inner.local !== undefined && inner.local.home.start <= node.start))
    return [];
  const whole = regrouped(node);
  const insertion = (at: number, text: string): Action["edits"][number] => ({
    span: shifted({ start: at, end: at }, findings.offset),
    text,
  });
  const edits =
    whole === node ? [insertion(node.start, "##("), insertion(node.end, ")")] : [insertion(whole.start, "##")];
  return [
    {
      kind: "quickfix",
      title: "Wrap in ##( ) to build it at compile time (the dictionary is then shared by every call)",
      edits,
    },
  ];
}
