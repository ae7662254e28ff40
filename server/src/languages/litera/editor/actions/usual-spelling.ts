// `1 -> 2` → `1 => 2`, and each other accepted spelling to the usual one
import type { Action } from "../../../../contract/analysis";
import type { Edit } from "../../../../contract/diagnostic";
import { shortened } from "../../../../core/layout";
import type { Span } from "../../../../core/span";
import { isInDeclaration } from "../../names/declarations";
import { lastOf, type Path } from "../../syntax/paths";
import { TYPES_BY_NAME } from "../../values/types";
import { shorthandAt } from "../cursor";
import { isShadowed, MAX_REWRITTEN, replace, type Site } from "./site";
import { type Edits, respell } from "./spelling-parts";
import { usualCall } from "./usual-calls";
import { usualLiteral } from "./usual-literals";

/** How far out from the cursor a spelling is looked for. */
const MAX_LEVELS = 12;
const MAX_SHOWN = 40;

/** Rewrites the innermost expression at the selection that has another spelling. */
export function usualSpelling(site: Site): Action[] {
  if (isInDeclaration(site.path)) return [];
  for (let depth = site.path.length; depth > Math.max(0, site.path.length - MAX_LEVELS); depth--) {
    const path = site.path.slice(0, depth);
    const node = lastOf(path);
    if (node.end - node.start > MAX_REWRITTEN) break;
    const edits = editsFor(site, path);
    if (edits.length === 0 || !edits.every((edit) => edit !== undefined)) continue;
    const text = rewritten(site, node, edits);
    const title = `Use the usual spelling, \`${shortened(text.replace(/\s+/g, " "), MAX_SHOWN)}\``;
    // A bracket's closer may have been all that parted it from a keyword.
    const pad = /^\w\w$/.test(text.slice(-1) + site.text.slice(node.end, node.end + 1)) ? " " : "";
    const lead = /^\w\w$/.test(site.text.slice(node.start - 1, node.start) + text.charAt(0)) && node.kind !== "name";
    return [{ title, kind: "refactor.rewrite", edits: [replace(node, (lead ? " " : "") + text + pad)] }];
  }
  return [];
}

function editsFor(site: Site, path: Path): Edits {
  const [node, outer] = [lastOf(path), path.at(-2)];
  // After a coefficient, only a name may stand.
  const followsNumber = path.some((own) => own.kind === "binary" && own.operator === "" && own.left.end === node.start);
  if (followsNumber) return [];
  switch (node.kind) {
    case "binary":
      return node.operator === "->" ? [respell(site, node.left.end, node.right.start, " => ")] : [];
    case "name": {
      const usual = TYPES_BY_NAME.get(node.name)?.name ?? node.name;
      const isHidden = usual === node.name || [usual, node.name].some((name) => isShadowed(site, path, name));
      return isHidden || shorthandAt(path) ? [] : [replace(node, usual)];
    }
    case "application":
      return node.group.opener === "(" ? usualCall(site, path) : usualLiteral(site, path);
    case "group":
      return outer?.kind === "application" && outer.group === node ? [] : usualLiteral(site, path);
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "property":
    case "template":
    case "chunk":
    case "marker":
    case "entry":
    case "spread":
    case "comprehension":
    case "for":
    case "if":
    case "static":
    case "field":
    case "unary":
    case "conditional":
    case "binding":
    case "guarded":
    case "let":
    case "parameter":
    case "input":
    case "function":
    case "specifier":
    case "import":
    case "invalid":
      return [];
  }
}

function rewritten({ text }: Site, { start, end }: Span, edits: readonly Edit[]): string {
  let result = "";
  let at = start;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return result + text.slice(at, end);
}
