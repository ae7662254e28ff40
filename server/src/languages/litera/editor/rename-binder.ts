// Renames one binder within its file, unless that would change what any name there means.
import type { Edit } from "../../../contract/diagnostic";
import { spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import type { Program } from "../evaluation/program";
import { type Local, scopeAt } from "../names/scope";
import { type Binder, occurrencesOf, placesOf } from "../semantics/occurrences";
import { Lexer } from "../syntax/lexer";
import { lastOf, type Path } from "../syntax/paths";
import { shorthandAt } from "./cursor";

/** What stands in the way, at an offset of the file. `line` names that place for the user. */
export interface Objection {
  readonly at: number;
  reason(line: string): string;
}

/** Why a binder can have no other name at all. */
export function* obstacleTo(program: Program, { name, span, owner }: Binder): Work<Objection | undefined> {
  const { tree } = program;
  const pattern = (yield* tree.pathTo(span)).at(-2);
  if (pattern?.kind === "group" && pattern.opener === "{") {
    return { at: span.start, reason: (line) => `\`${name}\` is also the key that the pattern on ${line} looks up` };
  }
  for (const { error, start, length } of (yield* program.listing()).statements) {
    const isInScope = owner ? start === owner[0]?.start : start + length > span.start;
    if (error && isInScope && tree.text.slice(start, start + length).includes(name)) {
      return { at: start + error.span.start, reason: (line) => `the error on ${line} may hide a use of this name` };
    }
  }
  return undefined;
}

export function* renameBinder(program: Program, binder: Binder, name: string): Work<Edit[] | Objection> {
  const occurrences = yield* occurrencesOf(program, binder);
  const clash = yield* clashOf(program, binder, occurrences, name);
  return clash ?? occurrences.map((path) => ({ span: spanOf(lastOf(path)), text: renamed(path, binder, name) }));
}

/** A shorthand entry keeps its key. */
function renamed(path: Path, binder: Binder, name: string): string {
  const shorthand = lastOf(path).start === binder.span.start ? undefined : shorthandAt(path);
  return shorthand ? `${binder.name}${shorthand === ":" ? ":" : " ="} ${name}` : name;
}

const describe = ({ owner: { kind }, node }: Local): string =>
  `${kind === "function" ? "the parameter" : kind === "let" ? "a `let`'s" : "a loop's"} \`${node.name}\``;

/** Why the new name would change what something means. */
function* clashOf(
  program: Program,
  binder: Binder,
  occurrences: readonly Path[],
  name: string,
): Work<Objection | undefined> {
  const listing = yield* program.listing();
  const other = binder.owner ? undefined : listing.definers.get(name);
  if (other) return { at: other.start, reason: (line) => `\`${name}\` is already defined, on ${line}` };

  // Of the binder and the locals that have the new name, the one that is innermost at a place, if that is a local.
  const innermostAt = (path: Path): Local | undefined =>
    scopeAt(listing, path)
      .locals()
      .find(({ node }) => node.name === name || node.start === binder.span.start);
  for (const path of occurrences) {
    const at = lastOf(path).start;
    const rival = innermostAt(path);
    if (rival?.node.name === name) return { at, reason: (line) => `on ${line}, ${describe(rival)} would capture it` };
    const misread = misreadingOf(program, path, name);
    if (misread) return { at, reason: (line) => `on ${line}, \`${name}\` would be read as ${misread}` };
  }
  const owner = binder.owner?.at(-1);
  // A `let` that hides a loop's name keeps a bare key from meaning that name.
  for (const path of owner?.kind === "let" ? yield* placesOf(program, binder.name, binder.owner) : []) {
    const { kind, start: at } = lastOf(path);
    const locals = kind === "property" ? scopeAt(listing, path).locals() : [];
    const [hiding, hidden] = locals.filter(({ node }) => node.name === binder.name);
    if (hiding?.node.start === binder.span.start && hidden?.owner.kind === "comprehension") {
      return { at, reason: (line) => `on ${line}, ${describe(hidden)} would capture the key` };
    }
  }
  for (const path of yield* placesOf(program, name, binder.owner)) {
    const { kind, start: at } = lastOf(path);
    const local = innermostAt(path);
    // Unlike a loop, a function or a `let` cannot have one name twice.
    if (
      local?.node.start === at &&
      local.owner.start === owner?.start &&
      local.owner.kind === owner.kind &&
      owner.kind !== "comprehension"
    ) {
      return { at, reason: (line) => `\`${name}\` is already defined, on ${line}` };
    }
    const isCaptured = owner
      ? local?.node.start === binder.span.start
      : !local && kind === "name" && scopeAt(listing, path).definerOf(binder.name) !== undefined;
    if (isCaptured) return { at, reason: (line) => `it would capture the \`${name}\` on ${line}` };
  }
  return undefined;
}

/** `2x` cannot become `2e3`, nor `f (1)` become `let (1)`. */
function misreadingOf({ tree: { text, mode } }: Program, path: Path, name: string): string | undefined {
  const node = lastOf(path);
  const after = text.slice(node.end, node.end + 80);
  if (name === "let" && /^[ \t]+[(/]|^\/\*/.test(after)) return "a keyword";
  if (name === "import" && node.start === path[0]?.start && /^[ \t]+[^ \t=]|^\/\*/.test(after)) return "a keyword";
  const product = path.find(
    (outer) => outer.kind === "binary" && outer.operator === "" && outer.left.end === node.start,
  );
  if (!product) return undefined;
  const number = text.slice(product.start, node.start);
  const lexer = new Lexer(new SourceText(number + name + after.slice(0, 2)), mode);
  lexer.next();
  return lexer.end > number.length ? "a part of the number before it" : undefined;
}
