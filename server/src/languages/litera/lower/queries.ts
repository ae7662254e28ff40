// Questions about the lowered form that several of its readers ask.
import { encloses } from "../../../core/span";
import type { Builtin } from "../builtins/builtin";
import { LAZY_COUNT } from "../builtins/collections";
import { ENTRY, type Form, isKeyedForm, kindsOf } from "../syntax/forms";
import type { Bracket, Call, Chunk, Element, Entries, Entry, Loop, Lowered, Name, Sides } from "./lowered";
import { elementsIn, operandsAround } from "./lowered";

/** All of a bracket's entries. This parses and lowers the whole of a long bracket. */
export const allEntries = (entries: Entries): Entry[] =>
  entries.parts().flatMap((part) => (part.kind === "chunk" ? allEntries(part.entries) : part));

/** The entries that are of one of `kinds`, which are bits of `ENTRY`. It opens only the chunks that have such. */
export function entriesWith(entries: Entries, kinds: number): Entry[] {
  if (!(entries.form.kinds & kinds)) return [];
  return entries
    .parts()
    .filter(({ node }) => kindsOf(node) & kinds)
    .flatMap((part) => (part.kind === "chunk" ? entriesWith(part.entries, kinds) : part));
}

/** The comprehension that fills a bracket. Any entry beside it is a syntax error, and is not evaluated. */
export const loopIn = (entries: Entries): Loop | undefined =>
  entriesWith(entries, ENTRY.comprehension)[0] as Loop | undefined;

/** The key and the value of an entry. A pair has them only in a Dict or NamedTuple; elsewhere it is one item. */
export function sidesOf(entry: Entry, form: Form): Sides | undefined {
  if (entry.kind === "keyed") return entry;
  const pair = entry.kind === "item" && entry.value.kind === "pair" ? entry.value : undefined;
  return pair && isKeyedForm(form) ? { key: pair.left, value: pair.right } : undefined;
}

/** An entry without its condition, if it has one. */
export const unguarded = (entry: Entry): Entry => (entry.kind === "guarded" ? entry.entry : entry);

/** An entry in a place that takes only an expression, such as an index. */
export const asExpression = (entry: Entry): Lowered =>
  entry.kind === "item" ? entry.value : { kind: "invalid", node: entry.node, parts: [] };

export function withoutGrouping(expression: Lowered): Lowered {
  let inner = expression;
  while (inner.kind === "grouping") inner = inner.inner;
  return inner;
}

/** The built-in function that a call names, unless the document gives that name another meaning. */
export const builtinCalledBy = ({ callee }: Call): Builtin | undefined =>
  callee.kind === "name" && callee.resolution.kind === "builtin" ? callee.resolution.builtin : undefined;

/** The call of `count` that an argument is. By itself that never ends, but some built-ins take only a part of it. */
export function endlessCountIn(argument: Entry): Call | undefined {
  const value = withoutGrouping(asExpression(argument));
  return value.kind === "call" && builtinCalledBy(value)?.name === LAZY_COUNT.name ? value : undefined;
}

/**
 * Visits the names, brackets and calls that evaluating an expression could reach, whichever branches are taken. A
 * bracket or call comes after all that it holds. Of the chunks of code, it goes into those that it `enters`.
 */
export function visitReachable(
  root: Lowered,
  visit: (found: Name | Bracket | Call) => void,
  enters: (chunk: Chunk) => boolean = () => true,
): void {
  const pending: (Element | { kind: "end"; list: Bracket | Call })[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "name") visit(next);
    else if (next.kind === "end") visit(next.list);
    else if (next.kind !== "chunk" || enters(next)) {
      if (next.kind === "bracket" || next.kind === "call") pending.push({ kind: "end", list: next });
      const inner = reachableIn(next);
      for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index] as Element);
    }
  }
}

function reachableIn(element: Element): readonly Element[] {
  if (element.kind === "invalid" || (element.kind === "chunk" && element.entries.isLiteralData)) return [];
  if (element.kind !== "bracket" && element.kind !== "call") return elementsIn(element);
  const loop = loopIn(element.entries);
  return loop ? [...operandsAround(element), loop] : elementsIn(element);
}

/** Whether an expression names a local that is declared outside it, even in a branch that is not taken. */
export function usesOuterLocal(expression: Lowered): boolean {
  let found = false;
  visitReachable(expression, (element) => {
    const resolution = element.kind === "name" ? element.resolution : undefined;
    found ||= resolution?.kind === "local" && !encloses(expression.node, resolution.local.owner);
  });
  return found;
}
