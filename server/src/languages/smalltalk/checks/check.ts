import type { Diagnostic } from "../../../contract/diagnostic";
import { findDuplicates, type SourceKey } from "../../../contract/duplicates";
import { brief } from "../../../core/layout";
import { type Span, spanOf } from "../../../core/span";
import type { Study } from "../semantics/study";
import { comparesByIdentity, isDictionaryClass, isSetClass } from "../builtins/hashed";
import { asAssociation, type Literal, type Node, type Send, ungrouped, walk } from "../syntax/nodes";
import { certainKey } from "../values/identity";
import { floatText, layoutOf } from "../values/print";
import { failures } from "./failures";
import { proposedSyntax } from "./proposed";

const DECIMAL_FLOAT = /^-?(\d+)\.(\d+)(?:[edq]([-+]?\d+))?$/;

function duplicates({ evaluation, written }: Study, node: Node): Diagnostic[] {
  const collection = node.kind === "array" ? undefined : written.at(node);
  if (!collection) return [];
  const { className, runs } = collection;
  if (!isSetClass(className) && !isDictionaryClass(className)) return [];
  const keyAt = (keyNode: Node): SourceKey[] => {
    const result = evaluation.result(keyNode);
    if (result.status !== "constant") return [];
    const identity = certainKey(result.value, comparesByIdentity(className), evaluation.setting.reading.dialect);
    // The key "//" is JSON's customary comment.
    if (identity === undefined || identity === "'//") return [];
    return [{ span: spanOf(keyNode), identity, text: () => brief(layoutOf(result.value), 60) }];
  };
  const code = isSetClass(className) ? "duplicate-element" : "duplicate-key";
  return runs.flatMap((run) =>
    findDuplicates(
      code,
      run.flatMap(({ key, value }) => keyAt(key ?? value)),
    ),
  );
}

function positionalKeys(
  { evaluation, written }: Study,
  { selector, receiver, args, parts, start, end }: Send,
): Diagnostic[] {
  if (selector !== "withAll:" || evaluation.setting.reading.dialect !== "pharo") return [];
  const source = ungrouped(args[0] as Node);
  const isOfAssociations = source.kind === "array" && source.items.length > 0 && source.items.every(asAssociation);
  if (!isOfAssociations || !isDictionaryClass(written.classAt(receiver) ?? "")) return [];
  const message = "in Pharo, `withAll:` takes each association as a value, under the keys 1, 2, …";
  const fix = {
    title: "Use `newFrom:`, which takes the associations as entries",
    edits: [{ span: spanOf(parts[0] as Span), text: "newFrom:" }],
  };
  return [{ code: "positional-keys", span: { start, end }, message, fixes: [fix] }];
}

function precisionLoss(node: Literal): Diagnostic[] {
  const [, whole, fraction, exponent = "0"] = DECIMAL_FLOAT.exec(node.text) ?? [];
  const digits = `${whole}${fraction}`.replace(/^0+/, "").replace(/(?<=[1-9])0+$/, "");
  if (whole === undefined || digits === "") return [];
  const value = Number(`${whole}.${fraction}e${exponent}`);
  const spellings = Number.isFinite(value)
    ? [value.toExponential(), value.toExponential(Math.min(100, digits.length - 1))]
    : [];
  if (spellings.some((spelling) => spelling.replace(/\.|e.*/g, "") === digits)) return [];
  const kept = floatText(node.text.startsWith("-") ? -value : value);
  return [
    {
      code: "precision-loss",
      span: spanOf(node),
      message: `a Float cannot hold this number: the nearest is \`${kept}\``,
    },
  ];
}

/** The diagnostics of one method or script. */
export function check(study: Study): Diagnostic[] {
  const { evaluation } = study;
  const isForeign = evaluation.setting.reading.foreign !== undefined;
  const found: Diagnostic[][] = [];
  const proposals: Node[] = [];
  walk(evaluation.root, (node) => {
    if (node.kind === "broken" && node.problem?.code === "limit") found.push([node.problem]);
    if (node.kind === "literal" && node.form === "number" && node.text.includes(".")) found.push(precisionLoss(node));
    if (isForeign || node.kind === "literal" || node.kind === "name") return true;
    if (node.kind === "dictionary" || node.kind === "template") proposals.push(node);
    if (node.kind === "send") found.push(positionalKeys(study, node));
    found.push(duplicates(study, node));
    return true;
  });
  return [...found, proposedSyntax(evaluation, proposals), failures(evaluation, () => study.facts)].flat();
}
