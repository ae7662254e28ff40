// `Dict(1 => 2)` → `{1 => 2}`, `Set{Int}()` → `Int{}`, `Pair(1, 2)` → `1 => 2`
import { ENTRY, formOf, kindsOf, SPREAD } from "../../syntax/forms";
import { type ApplicationNode, entriesOf, type GroupNode, isPair, type Node } from "../../syntax/nodes";
import { formAlong, isBeforeBracket, lastOf, type Path } from "../../syntax/paths";
import { isCollection, isPair as isPairValue } from "../../values/value";
import { insert, isShadowed, replace, type Site } from "./site";
import { constantAt, type Edits, endsInLet, oneLine, prefixAt, respell, startsWithRange } from "./spelling-parts";

const PART_COUNTS: ReadonlyMap<string, number> = new Map(Object.entries({ Vector: 1, Set: 1, Dict: 2, Pair: 0 }));

export function usualCall(site: Site, path: Path): Edits {
  const { target, group, start } = lastOf(path) as ApplicationNode;
  const typed = target.kind === "application" && target.group.opener === "{" ? target : undefined;
  const head = typed?.target ?? target;
  if (head.kind !== "name" || !PART_COUNTS.has(head.name) || isShadowed(site, path, head.name)) return [];

  const types = typed ? entriesOf(typed.group).map((part) => prefixAt(site, [...path, typed, typed.group, part])) : [];
  if (types.includes(undefined) || (typed && types.length !== PART_COUNTS.get(head.name))) return [];
  const entries = entriesOf(group);
  const enclosed = (open: string, close: string, inner: Node = group): Edits => [
    respell(site, start, inner.start + 1, open),
    respell(site, inner.end - 1, group.end, close),
  ];

  const [only] = entries.length === 1 ? entries : [];
  if (head.name === "Pair") return typed ? [] : usualPair(site, path, entries);
  if (head.name === "Dict") {
    const open = typed ? `(${types.join(" => ")}){` : "{";
    if (entries.every((entry) => kindsOf(entry) & ENTRY.pair && !startsWithRange(entry))) return enclosed(open, "}");
    // Tuples of two may stand among the items of a call, but not of a spread.
    const value = only && isExpression(only) ? constantAt(site, [...path, group, only]) : undefined;
    const holdsPairs =
      value && isCollection(value) && ["Dict", "Vector", "Set"].includes(value.kind) && value.items.every(isPairValue);
    return only && holdsPairs ? [...enclosed(open, "}"), insert(only.start, "...")] : [];
  }

  const isSet = head.name === "Set";
  const [open, close] = [types.join("") + (isSet ? "{" : "["), isSet ? "}" : "]"];
  const keepsForm = (items: readonly Node[]): boolean =>
    !isSet || !items.some((item) => kindsOf(item) & (ENTRY.pair | ENTRY.prefixSpread) || startsWithRange(item));
  if (entries.length === 0) return isSet && !typed ? [] : enclosed(open, close);
  if (!only || kindsOf(only) === ENTRY.prefixSpread || kindsOf(only) === ENTRY.postfixSpread) return [];
  if (only.kind === "comprehension") return keepsForm([only]) ? enclosed(open, close) : [];
  if (isListed(only) && keepsForm(entriesOf(only))) return enclosed(open, close, only);
  const isLoose = only.kind === "binary" || only.kind === "conditional" || endsInLet(only);
  const [before, after] = isLoose ? ["(", ")"] : ["", ""];
  return [...enclosed(open, close), insert(only.start, before), insert(only.end, `${after}...`)];
}

const isExpression = (entry: Node): boolean => !(kindsOf(entry) & (SPREAD | ENTRY.comprehension));

const isListed = (node: Node): node is GroupNode =>
  node.kind === "group" && node.opener === "[" && formOf(node).form === "Vector" && formOf(node).count > 0;

function usualPair(site: Site, path: Path, entries: readonly Node[]): Edits {
  const [node, outer] = [lastOf(path), path.at(-2)];
  const [first, second] = entries;
  if (!first || !second || entries.length > 2 || !entries.every(isExpression)) return [];
  if (isBeforeBracket(path)) return [];

  const [left, right] = [oneLine(site, first), oneLine(site, second)];
  const gaps = [
    respell(site, node.start, first.start, ""),
    respell(site, first.end, second.start, ""),
    respell(site, second.end, node.end, ""),
  ];
  if (left === undefined || right === undefined || gaps.includes(undefined)) return [];
  const pair = `${isPair(first) || endsInLet(first) ? `(${left})` : left} => ${right}`;
  const form = formAlong(path, path.length - 2)?.form;
  const isItem = form !== undefined && outer?.kind === "group" && outer.opener !== "{" && form !== "Dict";
  const standsFree = !outer || outer.kind === "binding" || outer.kind === "entry" || isItem;
  return [replace(node, standsFree ? pair : `(${pair})`)];
}
