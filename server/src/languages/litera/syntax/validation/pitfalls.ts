// Warns of text that is valid, but most likely does not mean what its writer meant.
import type { Edit, Fix } from "../../../../contract/diagnostic";
import { shortened } from "../../../../core/layout";
import type { SourceText } from "../../../../text/source-text";
import { diagnostic, replacing } from "../diagnostics";
import { ENTRY, summarizeEntries } from "../forms";
import { headOf } from "../habits";
import type { Mode } from "../mode";
import { entriesOf, isPair, type Node, type RankedDiagnostic, type StringNode } from "../nodes";
import type { Opener } from "../outline";

const edit = (start: number, end: number, text: string): Edit => ({ span: { start, end }, text });

/** `{labels: {app}}` holds a Set, where JavaScript would have `{app: app}`. `item` stands in a bracket. */
export function ambiguousSet(item: Node, opener: Opener | undefined, text: SourceText): RankedDiagnostic | undefined {
  let entry = item;
  while (entry.kind === "comprehension" || entry.kind === "guarded") entry = entry.entry;
  let set: Node | undefined;
  if (entry.kind === "entry" && opener !== "(") set = entry.value;
  if (isPair(entry) && opener === "{") set = entry.right;
  if (set?.kind !== "group" || set.opener !== "{" || set.suffix || set.error) return undefined;
  // The first entry settles it for nearly every bracket of data.
  const first = set.items[0];
  if (first?.kind !== "name" && first?.kind !== "chunk") return undefined;
  if (summarizeEntries(set.items).kinds !== (ENTRY.name | ENTRY.computedItem)) return undefined;

  const names = entriesOf(set);
  const name = shortened(text.of(names[0] as Node), 24);
  const more = names.length > 1 ? ", …" : "";
  const asDict = {
    title: `Write \`{${name}: ${name}${more}}\``,
    edits: names.map((each) => edit(each.end, each.end, `: ${text.of(each)}`)),
  };
  const asSet = {
    title: `Write \`Set([${name}${more}])\``,
    edits: [edit(set.start, set.start + 1, "Set(["), edit(set.end - 1, set.end, "])")],
  };
  const message = `this is a Set, as none of its entries has a key; a Dict is \`{${name}: ${name}${more}}\``;
  return diagnostic("ambiguous-set", set, message, asDict, asSet);
}

/** Any escape. The group is set if its backslash does nothing. */
const ESCAPE = /\\(?:[bfnrtvxu\d"'`\\$/\n\r\u2028\u2029]|([^]))/gu;

/** One warning speaks for a whole string, as a regular expression has many such, and one fix should mend them all. */
export function needlessEscape(node: StringNode, mode: Mode, text: SourceText): RankedDiagnostic | undefined {
  const { raw, start } = node;
  if (!raw?.includes("\\")) return undefined;
  // In a template's text, `$\{` keeps an interpolation from opening.
  const isTemplateText = /^[`}]/.test(text.slice(Math.max(0, start - 1), start));
  const isNeedless = (character: string | undefined, index: number): character is string =>
    character !== undefined && !(isTemplateText && character === "{" && raw[index - 1] === "$");
  const rewritten = (title: string, backslashes: string): Fix => {
    const respell = (whole: string, character: string | undefined, index: number): string =>
      isNeedless(character, index) ? backslashes + character : whole;
    return replacing(title, node, raw.replace(ESCAPE, respell));
  };
  for (const { 0: whole, 1: character, index } of raw.matchAll(ESCAPE)) {
    if (!isNeedless(character, index)) continue;
    const span = { start: start + index, end: start + index + whole.length };
    const message = `\`${whole}\` is just \`${character}\`; for a backslash, write \`\\\\\``;
    const fixes = [rewritten("Keep the backslash", "\\\\"), rewritten("Remove the backslash", "")];
    return { ...diagnostic("needless-escape", span, message, ...fixes), ...(mode === "json5" && { severity: "hint" }) };
  }
  return undefined;
}

/** A deeper indentation than this is not looked at. */
const MAX_INDENT = 200;

/** Where a statement stands. */
interface Extent {
  readonly start: number;
  readonly length: number;
}

/** `t = 60⏎  + 30` is two statements. */
export function splitExpression(above: Extent, { start }: Extent, text: SourceText): RankedDiagnostic | undefined {
  const sign = text.slice(start, start + 1);
  if (sign !== "+" && sign !== "-") return undefined;
  const indent = text.positionAt(start).character;
  if (indent > MAX_INDENT || indent <= text.positionAt(above.start).character) return undefined;
  if (text.slice(start - indent, start).trim() !== "") return undefined;

  const end = above.start + above.length;
  const gap = text.slice(end, start);
  const operand = start + 1 + text.slice(start + 1, start + MAX_INDENT).search(/[^ \t]|$/);
  // A comment between the two stays where it is, so then the operator moves up alone.
  const edits = /^[\s;]*$/.test(gap)
    ? [edit(end, operand, ` ${sign} `)]
    : [edit(end, end, ` ${sign}`), edit(start, operand, "")];
  const isDeclaration = /^(import\s[^]*|input\s[^=]*)$/.test(headOf({ start: above.start, end }, text));
  const fixes =
    !isDeclaration && (edits.length === 1 || !/^\s*;/.test(gap)) ? [{ title: "Join it to the line above", edits }] : [];
  const message = `this \`${sign}\` starts a new statement; to continue the one above, end that line with it`;
  return diagnostic("split-expression", { start, end: start + 1 }, message, ...fixes);
}
