// The rules for what binds names: patterns, a function's parameters, and the bindings of a `let`.
import { shortened } from "../../../../core/layout";
import { spanOf } from "../../../../core/span";
import { syntaxError } from "../diagnostics";
import { ENTRY, formOf, ungrouped } from "../forms";
import { entriesOf, type FunctionNode, type LetNode, type NameNode, type Node } from "../nodes";
import { type RankedDiagnostic, walk } from "../nodes";

const PATTERNS = "names in a pattern: `(a, b)`, `[a, b]` or `{a, b}`";

export function checkPattern(owner: Node & { readonly pattern: Node }): RankedDiagnostic | undefined {
  const part = invalidPartOf(owner.pattern);
  if (!part || part.kind === "invalid") return undefined;
  const allowed = owner.kind === "parameter" ? "a parameter is a name" : "only a name can be bound";
  const found = syntaxError(part, `${allowed}, or ${PATTERNS}`);
  // As entries, these would be reported a second time.
  return part.kind === "guarded" || part.kind === "entry" ? { ...found, covers: spanOf(part) } : found;
}

/** The part of a pattern that is not allowed there, if any. */
function invalidPartOf(pattern: Node): Node | undefined {
  const node = ungrouped(pattern);
  if (node.kind === "name") return undefined;
  if (node.kind !== "group" || node.suffix || formOf(node).kinds & (ENTRY.semicolon | ENTRY.arrow)) return node;
  for (const part of entriesOf(node)) {
    const invalidPart = node.opener === "{" && part.kind !== "name" ? part : invalidPartOf(part);
    if (invalidPart) return invalidPart;
  }
  return undefined;
}

export function checkParameters({ parameters }: FunctionNode): RankedDiagnostic | undefined {
  const late = parameters.find(
    ({ pattern, fallback }, index) => !fallback && parameters[index - 1]?.fallback && !invalidPartOf(pattern),
  );
  if (late) return syntaxError(late, "this parameter needs a default, or a place before those that have one");
  return checkRepeats(parameters, "is already a parameter of this function");
}

export function checkBindings({ start, bindings }: LetNode): RankedDiagnostic | undefined {
  if (bindings.length > 0) return checkRepeats(bindings, "is already bound by this `let`");
  return syntaxError(
    { start, end: start + "let".length },
    "this `let` has no binding: write `let (name = value) result`",
  );
}

function checkRepeats(owners: readonly { readonly pattern: Node }[], complaint: string): RankedDiagnostic | undefined {
  const firsts = new Map<string, NameNode>();
  let found: RankedDiagnostic | undefined;
  const patterns = owners.map(({ pattern }) => pattern);
  walk(patterns, (node) => {
    if (node.kind !== "name") return node.kind === "group" ? entriesOf(node) : [];
    const first = firsts.get(node.name);
    if (!first) firsts.set(node.name, node);
    else {
      const related = { span: spanOf(first), message: "it first stands here" };
      found ??= { ...syntaxError(node, `\`${shortened(node.name, 24)}\` ${complaint}`), related };
    }
    return [];
  });
  return found;
}
