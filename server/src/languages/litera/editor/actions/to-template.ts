// `"Hello " + name + "!"` → `` `Hello ${name}!` ``
import type { Action } from "../../../../contract/analysis";
import { ENTRY, formOf, ungrouped } from "../../syntax/forms";
import { type BinaryNode, entriesOf, type Node } from "../../syntax/nodes";
import { lastOf, type Path } from "../../syntax/paths";
import { templateText } from "../../values/print";
import { isShadowed, MAX_REWRITTEN, replace, type Site } from "./site";

const isJoin = (node: Node | undefined): node is BinaryNode => node?.kind === "binary" && node.operator === "+";
const isText = ({ kind }: Node): boolean => kind === "string" || kind === "template";

export function toTemplate(site: Site): Action[] {
  const { text, inspector } = site;
  let depth = site.path.findLastIndex(isJoin);
  if (depth < 0) return [];
  while (isJoin(site.path[depth - 1])) depth--;
  const path = site.path.slice(0, depth + 1);
  const whole = lastOf(path);
  if (whole.end - whole.start > MAX_REWRITTEN) return [];

  const operands: Node[] = [];
  let rest = whole;
  for (; isJoin(rest); rest = rest.left) {
    operands.push(rest.right);
  }
  operands.push(rest);
  // A template would accept what `+` refuses.
  if (!operands.some(isText) || inspector.valueAt(path).result.status === "error") return [];

  let template = "";
  let pending = "";
  const interpolate = (source: string): void => {
    template += templateText(pending) + source;
    pending = "";
  };
  for (const operand of operands.reverse()) {
    const parts = operand.kind === "template" ? operand.parts : [operand];
    parts.forEach((part, index) => {
      if (part.kind === "string" && index % 2 === 0) pending += part.value;
      else if (part === operand) interpolate(`\${${text.of(unwrapped(site, path, part))}}`);
      else interpolate(text.slice(parts[index - 1]?.end ?? 0, parts[index + 1]?.start ?? 0));
    });
  }
  const edits = [replace(whole, `\`${template}${templateText(pending)}\``)];
  return [{ title: "Turn into a template", kind: "refactor.rewrite", edits }];
}

/** `${…}` needs no parentheses, and does what `string(x)` does. */
function unwrapped(site: Site, path: Path, operand: Node): Node {
  let inner = ungrouped(operand);
  if (inner.kind === "application" && inner.group.opener === "(" && inner.target.kind === "name") {
    const { count, kinds } = formOf(inner.group, inner.target);
    const isString = inner.target.name === "string" && !isShadowed(site, path, "string");
    const isSingle = count === 1 && !(kinds & (ENTRY.comprehension | ENTRY.prefixSpread | ENTRY.postfixSpread));
    if (isString && isSingle) inner = entriesOf(inner.group)[0] ?? inner;
  }
  const dropped = site.text.slice(operand.start, inner.start) + site.text.slice(inner.end, operand.end);
  return /[/#]/.test(dropped) ? operand : inner;
}
