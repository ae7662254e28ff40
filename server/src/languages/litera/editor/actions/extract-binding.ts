// `{ttl: 60 * 60}` → `ttl = 60 * 60` above, and `{ttl: ttl}`
import type { Action } from "../../../../contract/analysis";
import { isBuiltIn } from "../../builtins";
import { usesOuterLocal, visitReachable } from "../../lower/queries";
import { isInDeclaration } from "../../names/declarations";
import { valueStatementOf } from "../../names/statements";
import { isDictPrefix, isKeyedForm } from "../../syntax/forms";
import { isRange, type Node, signedNumber } from "../../syntax/nodes";
import { formAlong, lastOf, type Path } from "../../syntax/paths";
import { isName, isShortCircuit, RESERVED } from "../../syntax/vocabulary";
import { insertAbove, MAX_REWRITTEN, replace, type Site } from "./site";

const NAME_PART = /[\p{L}\p{N}$_]/u;

/** A selection must be one expression. At a cursor, the innermost that can be extracted is taken. */
export function extractBinding(site: Site): Action[] {
  const { text, selection, statement } = site;
  const isCursor = selection.start === selection.end;
  const depth = site.path.findLastIndex((node, index) => {
    const isChosen = isCursor || (node.start === selection.start && node.end === selection.end);
    return isChosen && isWorthNaming(site, site.path.slice(0, index + 1));
  });
  const path = site.path.slice(0, depth + 1);
  if (depth < 1 || isInDeclaration(path)) return [];
  const node = lastOf(path);
  if (node.end - node.start > MAX_REWRITTEN || !canMove(site, path)) return [];

  const name = freshName(site, path);
  const pad = (at: number): string => (NAME_PART.test(text.slice(at, at + 1)) ? " " : "");
  const use = replace(node, pad(node.start - 1) + name + pad(node.end));
  const edits = [insertAbove(site, statement, `${name} = ${movedText(site, node)}`), use];
  return [{ title: `Extract to the binding \`${name}\``, kind: "refactor.extract", edits }];
}

function isWorthNaming(site: Site, path: Path): boolean {
  const { kind } = lastOf(path);
  if (kind === "name" || kind === "property" || !takesName(site, path)) return false;
  return site.inspector.lowered.expressionAt(path).kind !== "invalid";
}

/** Whether a name would be read, at the end of a path, as the expression there is. */
function takesName({ text }: Site, path: Path): boolean {
  const [node, outer] = [lastOf(path), path.at(-2)];
  if (!outer || signedNumber(outer) !== undefined) return false;
  // Before a `:`, a name may become a key.
  if (text.slice(node.end, node.end + 1) === ":" && path.some((own) => own.kind === "group" && own.opener === "{"))
    return false;
  switch (outer.kind) {
    case "template":
      return outer.parts.indexOf(node) % 2 === 1;
    case "entry":
      return outer.value === node;
    case "application":
      return outer.target === node && !isDictPrefix(node);
    case "binary":
      return outer.operator !== "" && !(isRange(outer) && isRange(node));
    case "group":
    case "comprehension": {
      const form = formAlong(path, path.length - (outer.kind === "group" ? 2 : 3))?.form;
      const applied = path.findLast((own) => own.kind === "application");
      const isPrefix =
        applied?.kind === "application" && applied.target.end >= node.end && isDictPrefix(applied.target);
      return !isKeyedForm(form) && !(form === "grouping" && isPrefix);
    }
    case "guarded":
      return outer.condition === node;
    case "let":
    case "function":
      return outer.body === node;
    case "parameter":
      return outer.fallback === node;
    case "spread":
    case "for":
    case "if":
    case "field":
    case "unary":
    case "conditional":
    case "invalid":
      return true;
    // A binding's value has a name already, the body of `##( )` needs its parentheses, and the rest hold no expression.
    case "binding":
    case "static":
    case "input":
    case "specifier":
    case "import":
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "name":
    case "property":
    case "marker":
    case "chunk":
      return false;
  }
}

/** Whether an expression can become a binding, which is always evaluated and sees no locals. */
function canMove({ inspector, listing, statement }: Site, path: Path): boolean {
  // Below the file's value, the new binding would become that value.
  if (statement.index > (valueStatementOf(listing)?.index ?? Infinity)) return false;
  const expression = inspector.lowered.expressionAt(path);
  // The default of an input may name the inputs before it in its own statement.
  let namesOwnStatement = false;
  visitReachable(expression, (found) => {
    namesOwnStatement ||= found.kind === "name" && listing.definers.get(found.name) === statement;
  });
  if (namesOwnStatement || usesOuterLocal(expression)) return false;
  const result = inspector.resultOf(expression);
  if (result.status === "error" || (result.status === "unknown" && result.overBudget)) return false;
  // What may never be evaluated where it stands can be moved only if no input can make it fail.
  const isGuarded = path.slice(0, -1).some((outer) => {
    const shortCuts = outer.kind === "binary" && isShortCircuit(outer.operator);
    return shortCuts || ["conditional", "comprehension", "guarded", "function", "input"].includes(outer.kind);
  });
  return !isGuarded || inspector.certain().constantOf(expression) !== undefined;
}

/** The entry's key, or else `value`, with a number added if that name is taken. */
function freshName({ listing, inspector }: Site, path: Path): string {
  const outer = path.at(-2);
  const key = outer?.kind === "entry" ? outer.key : undefined;
  const wanted = key?.kind === "property" ? key.name : key?.kind === "string" ? key.value : "";
  const stem = isName(wanted) && !RESERVED.has(wanted) ? wanted : "value";
  const isTaken = (name: string): boolean =>
    isBuiltIn(name) ||
    listing.definers.has(name) ||
    inspector.lowered.scopeAt(path).binds(name) ||
    listing.statements.some(({ mentions }) => mentions.includes(name));
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = stem + count;
  return name;
}

function movedText({ text }: Site, node: Node): string {
  const source = text.of(node);
  if (!/[\n\r\u2028\u2029]/.test(source)) return source;
  const indent = /^[ \t]*/.exec(text.of(text.lineSpan(text.positionAt(node.start).line)))?.[0] ?? "";
  // The lines of a template, a continued string or a block comment must stay as they are.
  const moved = /`|\\[\n\r]|\/\*/.test(source) ? source : source.replace(new RegExp(`(?<=[\\n\\r])${indent}`, "g"), "");
  // Outside brackets, a line break may end the statement.
  const isClosed =
    node.kind === "group" || node.kind === "template" || (node.kind === "application" && node.target.kind === "name");
  return isClosed ? moved : `(${moved})`;
}
