// Tells whether a key or a value is being typed at a cursor, how it must be written there, and where it will go.
import type { Opening, Spelling } from "../../../contract/editing";
import { type Span, spanOf, touches } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import type { Entry } from "../lower/lowered";
import { sidesOf, unguarded } from "../lower/queries";
import { Inspector } from "../semantics/inspector";
import { type BracketForm, ENTRY, isKeyedForm } from "../syntax/forms";
import type { GroupNode, Node } from "../syntax/nodes";
import { lastOf, ownerAlong, type Path } from "../syntax/paths";
import { isName } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";
import { type Item, string, symbol } from "../values/value";
import { pathAtName, wordOf } from "./cursor";
import { builtBy, destinationsOf, keyAt } from "./destinations";
import { escapedFor } from "./import-paths";
import { around, entriesBeside, type Members, membersOf, nameOf } from "./sketch";
import { isOperand, isSeparator, isWritten, type Token, type TypedEntry, typedEntryAt } from "./typed-entry";

/** How much white space before the cursor is passed to find the bracket that is still open there. */
const LOOKBEHIND = 2000;

/** A cursor in a bracket. */
interface Site extends TypedEntry {
  readonly inspector: Inspector;
  /** To the bracket. */
  readonly path: Path;
  readonly form: BracketForm;
  /** What a completion replaces. */
  readonly span: Span;
  readonly others: readonly Entry[];
}

export function* openingAt(program: Program, offset: number): Work<Opening | undefined> {
  const path = yield* bracketAround(program, offset);
  const inspector = path[0] && (yield* Inspector.at(program, path[0].start));
  const form = inspector && builtBy(path, inspector);
  if (!inspector || !form) return yield* looseOpening(program, offset);
  const typed = yield* typedEntryAt(program.tree, lastOf(path) as GroupNode, offset);
  if (!typed) return undefined;

  const { before, current } = typed;
  const span = current ? spanOf(current) : { start: offset, end: offset };
  const site: Site = { ...typed, inspector, path, form, span, others: entriesBeside(path, span, inspector) };
  const isKeyed = takesKeys(site);
  if (before.length === 0) return yield* isKeyed ? keyOpening(site) : valueOpening(site);
  const [key, separator] = before;
  const isValue = isKeyed && before.length === 2 && isSeparator(separator);
  return yield* isValue ? valueOpening(site, key) : looseOpening(program, offset);
}

/** The path to the innermost bracket that is open at an offset. One that is never closed ends at its last token. */
function* bracketAround({ tree }: Program, offset: number): Work<Path> {
  const lead = tree.text.slice(offset - LOOKBEHIND, offset);
  const end = offset - (lead.length - lead.trimEnd().length);
  const path = end > 0 ? yield* tree.pathTo({ start: end - 1, end }) : [];
  const isOnSameLine = tree.mode !== "jsonl" || !/[\n\r]/.test(tree.text.slice(end, offset));
  const isOpen = (node: Node): boolean =>
    node.kind === "group" && (offset < node.end || (isOnSameLine && !!node.error && node.error !== "mismatched"));
  return path.slice(0, path.findLastIndex(isOpen) + 1);
}

/** Braces with no sound entry yet, or with only names, are a Set to the parser, but will most likely be a Dict. */
function takesKeys({ path, form, others, inspector }: Site): boolean {
  const { opener } = lastOf(path) as GroupNode;
  if (inspector.program.tree.mode !== "litera") return opener === "{";
  const isUndecided = others.every(({ node }) => node.kind === "name" || node.kind === "invalid");
  return isKeyedForm(form.form) || (opener === "{" && isUndecided);
}

function* keyOpening(site: Site): Work<Opening | undefined> {
  const { inspector, path, form, span, current, after, missingComma } = site;
  const { program } = inspector;
  const hasValue = isSeparator(after[0]);
  if (!hasValue && !endsEntry(after[0])) return undefined;
  const style = styleOf(site);
  const separator = hasValue ? after[0]?.sign : style.separator;
  const isTuple = form.form === "NamedTuple";
  const typed = current && program.tree.text.slice(span.start, span.start + 1);
  const quote = current?.kind === "string" ? quoteFor(program, typed) : undefined;
  const spelling = spellingOf(style.isBare, quote ?? style.quote);
  const has = keysIn(site);
  const spell = (name: string): string | undefined => {
    if (has(name) || (isTuple && (!isName(name) || quote))) return undefined;
    if (isTuple) return separator === "=" ? name : `:${name}`;
    // Before an arrow, a bare word would be a name.
    const isQuoted = quote !== undefined || (separator !== ":" && separator !== "=");
    return spellingOf(style.isBare && !isQuoted, spelling.quote).key(name);
  };
  const sketch = { members: membersAt(site) };
  return {
    span,
    destinations: yield* destinationsOf(program, ownerAlong(path, path.length - 1), sketch),
    spelling,
    isQuoted: quote !== undefined,
    missingComma,
    needsComma: !hasValue && startsEntry(after[0]),
    key: { spell, separator: hasValue ? undefined : separator === ":" ? ": " : ` ${separator} ` },
  };
}

/** An entry's value or, without a `key`, an item or argument. */
function* valueOpening(site: Site, key?: Token): Work<Opening | undefined> {
  const { inspector, path, missingComma } = site;
  const { program } = inspector;
  let { current, span } = site;
  let [next] = site.after;
  if (key && !current && isOperand(next) && !isSeparator(site.after[1])) {
    // The value is there already.
    if (!next || !isWritten(next) || next.start !== span.end) return undefined;
    [current, span, next] = [next, spanOf(next), site.after[1]];
  }
  if (!endsEntry(next)) return yield* looseOpening(program, span.end);

  const name = key && (yield* nameIn(key, inspector));
  if (key && name === undefined) return undefined;
  const item: Node = { kind: "name", name: "", ...span };
  const destinations = yield* name === undefined
    ? destinationsOf(program, [...path, item], {})
    : destinationsOf(program, ownerAlong(path, path.length - 1), around(name, {}, membersAt(site)));
  const style = styleOf(site);
  const isQuoted = current?.kind === "string";
  const quote = isQuoted ? quoteFor(program, program.tree.text.slice(span.start, span.start + 1)) : style.quote;
  const spelling = spellingOf(style.isBare, quote);
  return { span, destinations, spelling, isQuoted, missingComma, needsComma: startsEntry(next) };
}

/** A value that is no entry by itself, such as a binding's or an arm of a conditional, or that of an empty file. */
function* looseOpening(program: Program, offset: number): Work<Opening | undefined> {
  const { text, mode } = program.tree;
  const isBare = mode === "litera" || mode === "json5";
  const path = yield* pathAtName(program, offset);
  const node = path.at(-1);
  if (node && touches(node, offset) && ["string", "name", "constant"].includes(node.kind)) {
    const isQuoted = node.kind === "string";
    const first = text.slice(node.start, node.start + 1);
    if (isQuoted && (offset === node.start || offset === node.end || !`"'`.includes(first))) return undefined;
    const spelling = spellingOf(isBare, quoteFor(program, first));
    return { span: spanOf(node), destinations: yield* destinationsOf(program, path, {}), spelling, isQuoted };
  }
  const line = text.lineSpan(text.positionAt(offset).line);
  const isBlank = line.end - line.start <= LOOKBEHIND && text.of(line).trim() === "";
  const isFirst = mode === "jsonl" || (mode !== "litera" && (yield* program.listing()).statements.length === 0);
  const span = { start: offset, end: offset };
  if (!isBlank || !isFirst) return undefined;
  const destinations = yield* destinationsOf(program, [{ kind: "name", name: "", ...span }], {});
  return { span, destinations, spelling: spellingOf(isBare, '"'), isQuoted: false };
}

const startsEntry = (token: Token | undefined): boolean =>
  isOperand(token) || (token?.sign === "..." && token.firstOnLine) || (token?.sign === "-" && token.firstOnLine);

const endsEntry = (token: Token | undefined): boolean => token?.kind !== "operator" || startsEntry(token);

/** The key that a token spells. The tree may have no node for it, as its entry has no value yet. */
function* nameIn(key: Token, inspector: Inspector): Work<string | undefined> {
  const { tree } = inspector.program;
  const path = yield* tree.pathTo(key);
  const node = path.at(-1);
  const isParsed = node?.start === key.start && node.end === key.end;
  if (isParsed && path.at(-2)?.kind !== "invalid") return keyAt(path, inspector);
  return (isParsed ? wordOf(node) : undefined) ?? textOf(key, inspector);
}

/** What a token spells, if that takes no parsing. In the dialect, a word before an arrow is a name, and spells nothing. */
function textOf(token: Token, { program: { tree } }: Inspector): string | undefined {
  const source = isWritten(token) ? tree.text.of(token) : "\\";
  const isVariable = token.kind === "word" && /^\s*[=-]>/.test(tree.text.slice(token.end, token.end + 10));
  if (source.includes("\\") || isVariable) return undefined;
  return token.kind === "string" ? source.slice(1, -1) : source.replace(/^:/, "");
}

/** The bracket's other entries. The tree has the last word on those that it knows. */
function membersAt({ inspector, others, nearby }: Site): Members {
  const strings = nearby.flatMap(([key, value]) => {
    const [name, text] = [textOf(key, inspector), value?.kind === "string" ? textOf(value, inspector) : undefined];
    return name === undefined || text === undefined ? [] : [[name, string(text)] as const];
  });
  return new Map<string, Item>([...strings, ...membersOf(others, inspector)]);
}

/** Whether the bracket lists a key, other than at the cursor. A long one's summaries say, so it is not parsed. */
function keysIn(site: Site): (name: string) => boolean {
  const { inspector, path, others, span } = site;
  const names = new Set(site.nearby.map(([key]) => textOf(key, inspector)));
  for (const entry of others) {
    const sides = sidesOf(unguarded(entry), "Dict");
    names.add(sides ? nameOf(inspector.keyOf(sides)) : entry.node.kind === "name" ? entry.node.name : undefined);
  }
  const identities = new Set<string | undefined>();
  for (const item of (lastOf(path) as GroupNode).items) {
    if (item.kind !== "chunk" || touches(item, span.start)) continue;
    for (const identity of inspector.program.summarizer.ofChunk(item).keys.identities) identities.add(identity);
  }
  return (name) =>
    names.has(name) || [string(name), symbol(name)].some((key) => identities.has(datumOf(key).identity()));
}

const quoteFor = ({ tree: { mode } }: Program, typed: string | undefined): string =>
  typed === "'" && (mode === "litera" || mode === "json5") ? typed : '"';

/** As the bracket's other entries are written, or else those around it. */
function styleOf({ inspector, path, form, others }: Site): { isBare: boolean; quote: string; separator: string } {
  const { program } = inspector;
  const { text, mode } = program.tree;
  const entries = [...others.map((entry) => unguarded(entry).node), ...path.toReversed()].filter(
    (node) => node.kind === "entry",
  );
  const telling = entries.find(({ key }) => isName(wordOf(key) ?? ""))?.key;
  const quoted = entries.flatMap(({ key, value }) => [key, value]).find(({ kind }) => kind === "string");
  const hasPairs = form.kinds & ENTRY.pair || (form.takesPairs && (lastOf(path) as GroupNode).opener === "(");
  const isEquals = form.form === "NamedTuple" || (form.kinds & ENTRY.equals && !(form.kinds & ENTRY.colon));
  return {
    isBare: (mode === "litera" || mode === "json5") && telling?.kind !== "string",
    quote: quoteFor(program, quoted && text.slice(quoted.start, quoted.start + 1)),
    separator: mode !== "litera" ? ":" : isEquals ? "=" : hasPairs && !(form.kinds & ENTRY.colon) ? "=>" : ":",
  };
}

function spellingOf(isBare: boolean, quote: string): Spelling {
  const escaped = (text: string): string => escapedFor(quote, text);
  return { quote, escaped, key: (name) => (isBare && isName(name) ? name : quote + escaped(name) + quote) };
}
