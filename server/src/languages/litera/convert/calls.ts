import { callOf, collection, type Form, type Term, type TermOrigin } from "../../../contract/term";
import { typeOf } from "../../../convert/types";
import { flat } from "../../../core/layout";
import { spanOf } from "../../../core/span";
import { BUILTINS } from "../builtins";
import { signatureOf, takes } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import type { Path } from "../semantics/inspector";
import { ungrouped } from "../syntax/forms";
import { type ApplicationNode, entriesOf, type Node } from "../syntax/nodes";
import { layoutOf } from "../values/print";
import { comprehension, declared, listTerm } from "./brackets";
import { type ExpressionReader, untranslatable } from "./expressions";

/** A template of these parts, with the constant ones written into its text as the dialect writes them. */
export function templateTerm(reader: ExpressionReader, path: Path, nodes: readonly Node[], origin: TermOrigin): Term {
  const parts: (string | Term)[] = [];
  for (const node of nodes) {
    const value = reader.constantAt(path, node);
    const isPlain = value?.kind === "String" || value?.kind === "Symbol";
    const read = value ? (isPlain ? value.value : flat(layoutOf(value))) : reader.term(path, node);
    for (const part of typeof read === "object" && read.kind === "template" ? read.parts : [read]) {
      const last = parts.at(-1);
      if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
      else if (part !== "") parts.push(part);
    }
  }
  return { kind: "template", parts, origin };
}

export function callTerm(reader: ExpressionReader, path: Path, node: ApplicationNode): Term {
  const { target, group } = node;
  const [origin, inner, nodes] = [spanOf(node), [...path, group], entriesOf(group)];
  const builtin = target.kind === "name" && reader.isBuiltIn(target.name) ? BUILTINS.get(target.name) : undefined;
  const constant = builtin ? undefined : reader.constantAt(path, target);
  const type = constant?.kind === "Type" ? constant.type : undefined;
  const called = builtin ?? (type && constructorOf(type));
  if (!called) return untranslatable("only a built-in function or a constant type can be called", spanOf(target));

  const { name } = called;
  const [first, second] = type?.parts ?? [];
  const hasSpread = nodes.some(({ kind }) => kind === "spread");
  if (name === "Dict") return declared(dictionary(reader, inner, nodes), first, second);
  if (hasSpread)
    return untranslatable(`a spread in a call cannot be converted: give \`${name}\` its arguments one by one`, origin);
  if (!takes(called, nodes.length)) return untranslatable(`this does not fit \`${signatureOf(called)}\``, origin);
  if (name === "string" && nodes[0]?.kind !== "comprehension") return templateTerm(reader, inner, nodes, origin);

  const operands = nodes.map((operand) => operandOf(reader, inner, operand, name));
  const [one, two] = operands as [Term, Term];
  switch (name) {
    case "Vector":
    case "Set":
      return declared(regathered(one, name === "Set" ? "set" : "vector", origin), undefined, first);
    case "Pair":
      return type?.parts
        ? untranslatable("drop the types of this Pair", origin)
        : { kind: "pair", first: one, second: two, origin };
    case "merge": {
      const entries = operands.map((value) => ({ value, spread: true }));
      return collection(typeOf(one) === "named-tuple" ? "named-tuple" : "dictionary", entries, origin);
    }
    default:
      return callOf(name, operands, origin);
  }
}

function operandOf(reader: ExpressionReader, path: Path, node: Node, caller: string): Term {
  if (node.kind === "comprehension") return listTerm(reader, path, "vector");
  const inner = ungrouped(node);
  const isCall = inner.kind === "application" && inner.group.opener === "(";
  // By itself `count` never ends, so it is not evaluated.
  const isCount =
    isCall && inner.target.kind === "name" && inner.target.name === "count" && /^(take|zip)$/.test(caller);
  return isCount ? callTerm(reader, [...path, inner], inner) : reader.term(path, node);
}

/** `Set(x for x in xs)` is a comprehension of that form, and `Set(xs)` a spread. */
function regathered(items: Term, form: Form, origin: TermOrigin): Term {
  if (items.kind === "collection" && items.clauses && items.form === "vector") return { ...items, form, origin };
  return collection(form, [{ value: items, spread: true }], origin);
}

function dictionary(reader: ExpressionReader, path: Path, nodes: readonly Node[]): Term {
  const [only] = nodes;
  const isListed = !only || nodes.length > 1 || only.kind === "spread" || only.kind === "comprehension";
  const items = isListed ? undefined : reader.term(path, only);
  if (!items) return listTerm(reader, path, "dictionary");
  const origin = spanOf(path.at(-1) as Node);
  const value = typeOf(items) === "pair" ? collection("vector", [{ value: items }], origin) : items;
  if (items.kind === "pair") return collection("dictionary", [{ key: items.first, value: items.second }], origin);
  return comprehension("dictionary", { value, spread: true }, [], origin);
}
