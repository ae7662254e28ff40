import type { SourceCollection, SourceEntry, SourceValue } from "../../../contract/source-value";
import { mapResult } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { formAlong, keyAlong, sidesOf } from "../editor/paths";
import type { Program } from "../evaluation/program";
import { type BracketForm, ENTRY, type Form } from "../syntax/forms";
import { entriesOf, type Node } from "../syntax/nodes";
import { denotesType } from "../values/collections";
import { datumOf } from "../values/datum";
import { isBare } from "../values/types";
import { isPair, type Value } from "../values/value";
import { Inspector, type Path } from "./inspector";

export const FORMS: Readonly<Partial<Record<Form, SourceCollection["form"]>>> = {
  Vector: "vector",
  Set: "set",
  Dict: "dictionary",
  Tuple: "tuple",
  NamedTuple: "named-tuple",
};

/** The outermost written-out collection at an offset, or else the statement's value. */
export function* literalAt(program: Program, offset: number, maxLength: number): Work<SourceValue | undefined> {
  const inspector = yield* Inspector.at(program, offset);
  const inside = yield* program.tree.pathTo({ start: offset, end: offset + 1 });
  const path = inside.length > 0 ? inside : yield* program.tree.pathTo({ start: offset, end: offset });
  const [statement] = path;
  if (!inspector || !statement || statement.kind === "input") return undefined;

  const isBinding = statement.kind === "binding";
  const root = isBinding ? [statement, statement.value] : [statement];
  const inPattern = isBinding && path[1] !== statement.value;
  const candidates = inPattern ? [] : path.map((_, index) => path.slice(0, index + 1));
  const fits = (candidate: Path): boolean =>
    (candidate.at(-1) as Node).end - (candidate.at(-1) as Node).start <= maxLength;
  const chosen = candidates.find((candidate) => fits(candidate) && bracketOf(candidate, inspector)) ?? root;
  if (!fits(chosen)) return undefined;
  yield* inspector.prepare(chosen.at(-1) as Node);
  return writtenAt(chosen, inspector);
}

/** The path to the bracket that lists a node's entries, and what it builds. */
function bracketOf(path: Path, inspector: Inspector): { path: Path; literal: BracketForm } | undefined {
  const [node, outer] = [path.at(-1) as Node, path.at(-2)];
  if (node.kind === "group" && (outer?.kind === "static" || (outer?.kind === "application" && outer.group === node)))
    return undefined;
  const inner =
    node.kind === "application" ? [...path, node.group] : node.kind === "static" ? [...path, node.body] : path;
  const literal = formAlong(inner, inner.length - 1);
  const group = inner.at(-1);
  if (!literal || group?.kind !== "group" || literal.kinds & ENTRY.comprehension) return undefined;
  if (literal.form === "grouping") return bracketOf([...inner, ...entriesOf(group)], inspector);
  if (node.kind !== "application") return { path: inner, literal };

  const target = inspector.resultAt([...path, node.target]);
  if (target.status !== "constant") return undefined;
  const type = target.value.kind === "Type" ? target.value.type : undefined;
  if (literal.form === "arguments") {
    return type?.name === "Dict" && literal.kinds & ENTRY.pair
      ? { path: inner, literal: { ...literal, form: "Dict" } }
      : undefined;
  }
  const types = isPair(target.value) ? target.value.items : [target.value];
  return types.every(denotesType) && !(type && isBare(type) && group.opener === "{")
    ? { path: inner, literal }
    : undefined;
}

export function writtenAt(path: Path, inspector: Inspector): SourceValue {
  let collection: SourceCollection | undefined;
  return {
    span: spanOf(path.at(-1) as Node),
    result: () => mapResult(inspector.resultAt(path), datumOf),
    collection: () => (collection ??= collectionAt(path, inspector)),
  };
}

function collectionAt(outer: Path, inspector: Inspector): SourceCollection | undefined {
  const bracket = bracketOf(outer, inspector);
  const [form, group] = [bracket && FORMS[bracket.literal.form], bracket?.path.at(-1)];
  if (!bracket || !form || group?.kind !== "group") return undefined;

  const entries = entriesOf(group).map((entry): SourceEntry => {
    const span = spanOf(entry);
    const path = [...bracket.path, entry];
    if (entry.kind === "spread") return { span, spread: true, value: writtenAt([...path, entry.source], inspector) };
    const sides = sidesOf(entry, bracket.literal);
    if (!sides) return { span, value: writtenAt(path, inspector) };
    const value = writtenAt(sides.value === entry ? path : [...path, sides.value], inspector);
    if (sides.key !== entry && sides.key.kind !== "property")
      return { span, key: writtenAt([...path, sides.key], inspector), value };
    const key: SourceValue = {
      span: spanOf(sides.key),
      result: () => ({ status: "constant", value: datumOf(keyAlong(path, bracket.literal, inspector) as Value) }),
      collection: () => undefined,
    };
    return { span, key, value };
  });
  return { form, separator: ",", entries, effectless: true, forgetsReplaced: true };
}
