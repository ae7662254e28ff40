// Renames a binding, an input or a local, and refuses if that would change what any name means.
import type { Edit } from "../../../contract/diagnostic";
import type { Refusal } from "../../../contract/editing";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import type { Program } from "../evaluation/program";
import { scopeAt } from "../names/scope";
import { type Binder, binderOf, occurrencesOf, placesOf } from "../semantics/occurrences";
import { Lexer } from "../syntax/lexer";
import { formAlong, lastOf, type Path } from "../syntax/paths";
import { isName, RESERVED } from "../syntax/vocabulary";
import { pathAtName } from "./cursor";

const lineOf = ({ tree }: Program, { start }: Span): string => `line ${tree.text.positionAt(start).line + 1}`;

/** The name at an offset and what binds it, if it can be renamed. */
export function* renameableAt(program: Program, offset: number): Work<{ span: Span; binder: Binder } | Refusal> {
  const { tree } = program;
  const listing = yield* program.listing();
  const path = yield* pathAtName(program, offset);
  const binder = tree.mode === "litera" ? binderOf(path, listing) : undefined;
  if (!binder) return { refusal: "only a binding, an input or a loop's name can be renamed" };

  const pattern = (yield* tree.pathTo(binder.span)).at(-2);
  if (pattern?.kind === "group" && pattern.opener === "{") {
    return { refusal: `\`${binder.name}\` is also the key that its pattern looks up, so it cannot have another name` };
  }
  for (const { error, start, length } of listing.statements) {
    const isInScope = binder.owner ? start === binder.owner[0]?.start : start + length > binder.span.start;
    if (error && isInScope && tree.text.slice(start, start + length).includes(binder.name)) {
      const at = start + error.span.start;
      return { refusal: `the error on ${lineOf(program, { start: at, end: at })} may hide a use of this name` };
    }
  }
  return { span: spanOf(lastOf(path)), binder };
}

export function* rename(program: Program, offset: number, name: string): Work<{ edits: Edit[] } | Refusal> {
  const found = yield* renameableAt(program, offset);
  if ("refusal" in found) return found;
  const { binder } = found;
  if (name === binder.name) return { edits: [] };
  if (!isName(name)) return { refusal: `${JSON.stringify(name)} is not a name` };
  if (RESERVED.has(name)) return { refusal: `\`${name}\` is a reserved word` };

  const occurrences = yield* occurrencesOf(program, binder);
  const refusal = yield* clashOf(program, binder, occurrences, name);
  if (refusal) return { refusal };
  return { edits: occurrences.map((path) => ({ span: spanOf(lastOf(path)), text: renamed(path, binder, name) })) };
}

/** A shorthand entry keeps its key. */
function renamed(path: Path, binder: Binder, name: string): string {
  const holder = path.at(-2);
  const index = path.length - (holder?.kind === "guarded" && holder.entry === lastOf(path) ? 3 : 2);
  const [node, outer] = [lastOf(path), path[index]];
  const isEntry = outer?.kind === "group" && outer.suffix !== node && node.start !== binder.span.start;
  const shorthand = isEntry ? formAlong(path, index)?.shorthand : undefined;
  return shorthand ? `${binder.name}${shorthand === ":" ? ":" : " ="} ${name}` : name;
}

/** Why the new name would change what something means. */
function* clashOf(
  program: Program,
  binder: Binder,
  occurrences: readonly Path[],
  name: string,
): Work<string | undefined> {
  const listing = yield* program.listing();
  const other = binder.owner ? undefined : listing.definers.get(name);
  if (other) return `\`${name}\` is already defined, on ${lineOf(program, { start: other.start, end: other.start })}`;

  // How deep the binder is among the locals in scope, and the innermost local that has the new name. -1 for none.
  const depthsAt = (path: Path): [own: number, rival: number] => {
    const names = scopeAt(listing, path)
      .locals()
      .map(({ node }) => node)
      .reverse();
    return [names.findIndex(({ start }) => start === binder.span.start), names.findLastIndex((n) => n.name === name)];
  };
  for (const path of occurrences) {
    const [own, rival] = depthsAt(path);
    if (rival > own) return `on ${lineOf(program, lastOf(path))}, a loop's \`${name}\` would capture it`;
    if (joinsNumber(program, path, name)) {
      return `on ${lineOf(program, lastOf(path))}, \`${name}\` would be read as a part of the number before it`;
    }
  }
  for (const path of yield* placesOf(program, name, binder.owner)) {
    const [own, rival] = depthsAt(path);
    const isBelow = lastOf(path).kind === "name" && (path[0]?.start ?? 0) > binder.span.start;
    if (binder.owner ? own > rival : rival < 0 && isBelow) {
      return `it would capture the \`${name}\` on ${lineOf(program, lastOf(path))}`;
    }
  }
  return undefined;
}

/** `2x` cannot become `2e3`. */
function joinsNumber({ tree }: Program, path: Path, name: string): boolean {
  const node = lastOf(path);
  const product = path.find(
    (outer) => outer.kind === "binary" && outer.operator === "" && outer.left.end === node.start,
  );
  if (!product) return false;
  const number = tree.text.slice(product.start, node.start);
  const lexer = new Lexer(new SourceText(number + name + tree.text.slice(node.end, node.end + 2)), tree.mode);
  lexer.next();
  return lexer.end > number.length;
}
