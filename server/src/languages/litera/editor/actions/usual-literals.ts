// `[a = 1]` → `{:a => 1}`, `{1, 2}Real` → `Real{1, 2}`, `(; a)` → `(a = a)`
import { loopKeyOf } from "../../names/declarations";
import { type BracketForm, entriesOfKind, ENTRY, isDictPrefix, ungrouped } from "../../syntax/forms";
import { entriesOf, type GroupNode, isPair, type Node } from "../../syntax/nodes";
import { formAlong, lastOf, type Path } from "../../syntax/paths";
import { denotesType } from "../../values/collections";
import { isPair as isPairValue, typeOf } from "../../values/value";
import { insert, isShadowed, replace, type Site } from "./site";
import { constantAt, type Edits, oneLine, prefixAt, respell, startsWithRange } from "./spelling-parts";

/** A bracket, with the type before it if it has one. */
interface Bracket {
  readonly whole: Path;
  readonly group: GroupNode;
  readonly target: Node | undefined;
  /** To the group. */
  readonly path: Path;
  readonly literal: BracketForm;
}

const MARKERS = ENTRY.semicolon | ENTRY.arrow;

export function usualLiteral(site: Site, whole: Path): Edits {
  const node = lastOf(whole);
  const [group, target] = node.kind === "application" ? [node.group, node.target] : [node, undefined];
  const path = target ? [...whole, group] : whole;
  const literal = formAlong(path, path.length - 1);
  if (group.kind !== "group" || !literal) return [];
  const bracket = { whole, group, target, path, literal };
  if (literal.form === "Dict") return usualDict(site, bracket);
  if (literal.form === "Set") return usualSet(site, bracket);
  return literal.form === "NamedTuple" && literal.kinds & ENTRY.semicolon ? usualNamedTuple(site, bracket) : [];
}

/** Takes out the `;` or `=>` that opens a bracket, with the spaces after it. */
function withoutMarker({ text }: Site, group: GroupNode): Edits {
  return entriesOfKind(group, MARKERS).map(({ start, end }) => {
    const spaces = /^[ \t]*/.exec(text.slice(end, Math.min(end + 80, group.end)))?.[0].length ?? 0;
    return replace({ start, end: end + spaces }, "");
  });
}

function usualSet(site: Site, { whole, group, target, path }: Bracket): Edits {
  if (group.suffix) {
    const prefix = prefixAt(site, [...path, group.suffix]);
    return [prefix === undefined ? undefined : insert(group.start, prefix), replace(group.suffix, "")];
  }
  const isTuple = target?.kind === "group" && formAlong([target], 0)?.form === "Tuple";
  if (!isTuple || isShadowed(site, whole, "Tuple") || prefixAt(site, [...whole, target]) === undefined) return [];
  const parts = entriesOf(target);
  const [first, last] = [parts[0], parts.at(-1)];
  if (!first || !last || parts.some(({ kind }) => kind === "spread")) return [];
  return [respell(site, target.start, first.start, "Tuple{"), respell(site, last.end, target.end, "}")];
}

function usualNamedTuple(site: Site, { group }: Bracket): Edits {
  const entries = entriesOf(group);
  if (entries.every(({ kind }) => kind === "spread")) return [];
  const rewritten = entries.flatMap((entry): Edits => {
    if (entry.kind === "entry" || entry.kind === "spread") return [];
    if (entry.kind === "name") return [replace(entry, `${entry.name} = ${entry.name}`)];
    if (!isPair(entry) || entry.left.kind !== "symbol") return [undefined];
    return [respell(site, entry.start, entry.right.start, `${entry.left.name} = `)];
  });
  return [...withoutMarker(site, group), ...rewritten];
}

function usualDict(site: Site, bracket: Bracket): Edits {
  const { whole, group, target, literal } = bracket;
  const hasPrefix = isDictPrefix(target);
  const isHalfTyped = !hasPrefix && (target ?? group.suffix) !== undefined;
  if (group.opener === "{" && !isHalfTyped && !(literal.kinds & (MARKERS | ENTRY.equals))) return [];
  if (hasPrefix) {
    const types = constantAt(site, [...whole, target as Node]);
    if (!types || !isPairValue(types) || !types.items.every(denotesType)) return [];
  }

  const closer = (group.suffix?.start ?? group.end) - 1;
  const entries = entriesOf(group).flatMap((entry) => usualEntry(site, bracket, entry, hasPrefix || isHalfTyped));
  return [
    ...(isHalfTyped ? fullPrefix(site, bracket) : []),
    replace({ start: group.start, end: group.start + 1 }, "{"),
    ...withoutMarker(site, group),
    ...entries,
    replace({ start: closer, end: group.end }, "}"),
  ];
}

/** `V{…}K` as `(K => V){…}`. A type that was left out is written as it is inferred. */
function fullPrefix(site: Site, { whole, group, target, path }: Bracket): Edits {
  const value = target && group.suffix ? undefined : constantAt(site, whole);
  const inferred = (index: number): string | undefined => {
    const part = value?.kind === "Dict" ? typeOf(value).parts?.[index] : undefined;
    // Declaring a collection type would convert the collections inside.
    return part && !part.parts && !isShadowed(site, whole, part.name) ? part.name : undefined;
  };
  const keys = group.suffix ? oneLine(site, group.suffix) : inferred(0);
  const values = target ? prefixAt(site, [...path.slice(0, -1), target]) : inferred(1);
  if (keys === undefined || values === undefined) return [undefined];
  return [replace(target ?? { start: group.start, end: group.start }, `(${keys} => ${values})`)];
}

function usualEntry(site: Site, { group, path, literal }: Bracket, node: Node, isTyped: boolean): Edits {
  const entry = node.kind === "comprehension" || node.kind === "guarded" ? node.entry : node;
  if (group.opener === "[" && startsWithRange(entry)) return [undefined];
  if (isPair(entry)) return [];
  if (entry.kind === "spread") {
    // Without a type or a key beside it, `{xs...}` is a Set.
    if (entry.prefix || isTyped) return [];
    return [insert(entry.start, "..."), respell(site, entry.source.end, entry.end, "")];
  }
  if (entry.kind === "name" && literal.shorthand) {
    const key = literal.shorthand === "=" ? `:${entry.name} =>` : `${entry.name}:`;
    return [replace(entry, `${key} ${entry.name}`)];
  }
  // Any other plain item is a Pair only by its value, which needs the `;` or a type.
  if (entry.kind !== "entry") return isTyped && literal.takesPairs ? [] : [undefined];
  if (entry.separator === ":") return [];

  const { key, value } = entry;
  const isLocal = (name: string): boolean =>
    site.inspector.lowered.scopeAt([...path, node, entry]).loopLocalNamed(name) !== undefined;
  const isSymbol = key.kind === "property" && !(key === loopKeyOf(node) && isLocal(key.name));
  const separator = ungrouped(key).kind === "string" ? ": " : " => ";
  return [...(isSymbol ? [insert(key.start, ":")] : []), respell(site, key.end, value.start, separator)];
}
