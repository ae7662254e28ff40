import type { Evaluated } from "../../../contract/analysis";
import { mapResult } from "../../../core/result";
import { contains, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import { signatureOf } from "../builtins/builtin";
import { movedResult, resultOfName } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { Inspector, type Path } from "../semantics/inspector";
import { isScalar } from "../syntax/forms";
import { childrenOf, type Node, signedNumber } from "../syntax/nodes";
import { loopNamesAlong, namesDefinedBy } from "../syntax/patterns";
import { commentsIn } from "../syntax/trivia";
import { datumOf } from "../values/datum";
import { accessPath, formAlong, keyAlong, sidesOf } from "./paths";

/** The nodes around the character that a cursor is on, or just after. Empty in white space and comments. */
export function* pathAtCursor({ tree }: Program, cursor: number): Work<Node[]> {
  for (const offset of [cursor, cursor - 1]) {
    const span = { start: offset, end: offset + 1 };
    const path = offset < 0 ? [] : yield* tree.pathTo(span);
    const node = path.at(-1);
    if (node && childrenOf(node).length === 0 && node.kind !== "group" && node.kind !== "invalid") return path;
    if (commentsIn(yield* tree.chunks(), span, tree).some((comment) => contains(comment.span, offset))) return [];
    if (node && /\S/.test(tree.text.of(span))) return path;
  }
  return [];
}

/** What hovering at an offset is about, and its value. */
export function* valueAt(program: Program, offset: number): Work<Evaluated | undefined> {
  const found = yield* pathAtCursor(program, offset);
  const inspector = found[0] && (yield* Inspector.at(program, found[0].start));
  if (!inspector) return undefined;

  const defined = namesDefinedBy(found[0] as Node).find((name) => name === found.at(-1));
  if (defined) {
    const { statement } = inspector.scope;
    const result = movedResult(resultOfName(yield* program.alone(statement), defined.name), statement.start);
    return { span: spanOf(defined), result: mapResult(result, datumOf), closed: false };
  }

  const path = subjectOf(found, inspector);
  if (path.length === 0) return undefined;
  const entry = yield* entryFinding(path, inspector);
  if (entry) return entry;
  const node = path.at(-1) as Node;
  const subject = node.kind === "entry" ? [...path, node.value] : path;
  yield* inspector.prepare(subject.at(-1) as Node);
  const name = found.at(-1);
  const called = name?.kind === "name" && name !== node ? BUILTINS.get(name.name) : undefined;
  return { ...inspector.valueAt(subject), notes: called && [`\`${signatureOf(called)}\`: ${called.summary}`] };
}

/** Moves from a part that has no value of its own, such as an operator or a bracket, to the expression it belongs to. */
function subjectOf(path: Path, inspector: Inspector): Path {
  const [node, outer] = [path.at(-1) as Node, path.at(-2)];
  const up = (): Path => subjectOf(path.slice(0, -1), inspector);
  const patternAt = path.findIndex((part, index) => {
    const holder = path[index - 1];
    return (holder?.kind === "binding" || holder?.kind === "for") && holder.pattern === part;
  });
  if (patternAt > 0 && node.kind !== "name") return subjectOf(path.slice(0, patternAt), inspector);

  switch (node.kind) {
    case "input":
      return [];
    case "binding":
      return [...path, node.value];
    case "spread":
    case "for":
      return [...path, node.source];
    case "if":
      return [...path, node.condition];
    case "marker":
    case "comprehension":
      return up();
    case "name": {
      const isCalled = outer?.kind === "application" && outer.target === node && outer.group.opener === "(";
      const isShadowed =
        inspector.scope.isBound(node.name) || loopNamesAlong(path).some(({ name }) => name === node.name);
      return isCalled && !isShadowed ? path.slice(0, -1) : path;
    }
  }
  const belongs =
    (outer?.kind === "application" && outer.group === node) ||
    (outer?.kind === "field" && outer.field === node) ||
    (outer?.kind === "template" && outer.parts.indexOf(node) % 2 === 0) ||
    // The first two parts of `first:step:last` are no range.
    (outer?.kind === "binary" &&
      outer.operator === ":" &&
      outer.left === node &&
      node.kind === "binary" &&
      node.operator === ":") ||
    // `2x` has no operator to hover, so its number stands for the product.
    (outer?.kind === "binary" && outer.operator === "" && outer.left === node) ||
    outer?.kind === "static" ||
    (outer !== undefined && signedNumber(outer) !== undefined);
  return belongs ? up() : path;
}

/** On a written key, or what parts it from its value: the entry's value and path. */
function* entryFinding(path: Path, inspector: Inspector): Work<Evaluated | undefined> {
  const node = path.at(-1) as Node;
  const entryPath = node.kind === "entry" || node.kind === "name" || !isScalar(node) ? path : path.slice(0, -1);
  const entry = entryPath.at(-1);
  const literal = formAlong(entryPath, entryPath.length - 2);
  const sides = entry && literal && sidesOf(entry, literal);
  if (!sides || (node !== entry && node !== sides.key)) return undefined;
  const key = keyAlong(entryPath, literal, inspector);
  if (!key) return undefined;
  yield* inspector.prepare(sides.value);
  const evaluated = inspector.valueAt(sides.value === entry ? entryPath : [...entryPath, sides.value]);
  return { ...evaluated, span: spanOf(entry), entry: { key: datumOf(key), path: accessPath(entryPath, inspector) } };
}
