import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { unexpected } from "../builtins/arguments";
import { collect } from "../builtins/arrays";
import { concatenate } from "../builtins/concatenation";
import { fieldsOf } from "../builtins/constructors";
import { getIndex, lastIndex } from "../builtins/indexing";
import { isPlainType } from "../builtins/types";
import { fieldName, type Node } from "../syntax/node";
import { vector } from "../values/containers";
import { metered } from "../values/meter";
import type { JuliaType } from "../values/type";
import { int, type JuliaValue, type NamedTuple, pair, symbol, tuple } from "../values/value";
import { pairOf } from "./calls";
import { lowerGenerator } from "./loops";
import type { Code, Lowering } from "./lowering";
import { gathering, type Values } from "./operations";

/** The name that an entry of a named tuple writes out: `a = 1`, or after a semicolon `a` and `x.a`. */
export function writtenField(entry: Node): { name: string; key: Node; value: Node } | undefined {
  const key = entry.kind === "=" ? entry.at(0) : entry;
  const name = key.kind === "name" ? key.text : key.kind === "." && key === entry ? fieldName(key) : undefined;
  return name === undefined ? undefined : { name, key, value: entry.kind === "=" ? entry.at(1) : entry };
}

/** The entries of a named tuple, or undefined if the tuple is a plain one. */
export function fieldEntries({ children }: Node): readonly Node[] | undefined {
  if (children.length === 1 && children[0]?.kind === "parameters") return children[0].children;
  return children.some(({ kind }) => kind === "=") ? children : undefined;
}

/** A named tuple, or the keywords of a call. */
export function lowerFields(l: Lowering, node: Node, entries: readonly Node[]): Code {
  const seen = new Set<string>();
  const operands: Operand<JuliaValue>[] = [];
  for (const entry of entries) {
    const field = writtenField(entry);
    if (field && seen.has(field.name)) {
      if (node.kind !== "tuple") return l.opaque(node, `repeats the keyword \`${field.name}\``);
      return {
        kind: "failure",
        span: node,
        type: "ErrorException",
        reason: `the field \`${field.name}\` is repeated`,
        code: "duplicate-key",
      };
    }
    if (field) seen.add(field.name);
    if (field)
      operands.push(
        pairOf(entry, [
          l.value(entry, symbol(field.name)),
          node.kind === "tuple" ? l.item(field.value) : l.lower(field.value),
        ]),
      );
    else if (entry.kind !== "...")
      operands.push(
        entry.kind === "call" && entry.at(0).text === "=>" ? l.lower(entry) : l.opaque(entry, "is not a field"),
      );
    else
      operands.push({
        kind: "spread",
        span: entry,
        source: l.lower(entry.at(0)),
        expand: (source, context) => metered(context, () => asPairs(source)),
      });
  }
  const operation = gathering(
    node.end - node.start,
    (values) => fieldsOf(tuple(values)),
    (items) => {
      const isNamed = items.every(
        (item) =>
          !(item instanceof Hole) &&
          "items" in item &&
          !(item.items[0] instanceof Hole) &&
          item.items[0]?.kind === "symbol",
      );
      return isNamed ? { form: "named-tuple", typeText: "NamedTuple", prefix: "", items } : undefined;
    },
  );
  return { kind: "apply", span: node, operands, operation };
}

function asPairs(source: JuliaValue): Values {
  const { names, items } = fieldsOf(source) as NamedTuple;
  return items.map((item, index) => pair(symbol(names[index] as string), item));
}

export function lowerTuple(l: Lowering, node: Node): Code {
  const entries = fieldEntries(node);
  const isMixed =
    entries === node.children
      ? entries.some(({ kind }) => kind !== "=" && kind !== "...")
      : !entries && node.children.some(({ kind }) => kind === "parameters");
  if (isMixed) return l.opaque(node, "mixes named and unnamed items");
  if (entries) return lowerFields(l, node, entries);
  const operation = gathering(node.end - node.start, tuple, (items) => ({
    form: "tuple",
    typeText: "Tuple",
    prefix: "",
    items,
  }));
  return { kind: "apply", span: node, operands: node.children.map((item) => l.item(item)), operation };
}

const elementOf = (type: JuliaValue | undefined): JuliaType => (type && isPlainType(type) ? type : unexpected(type));

/** A vector, concatenation or comprehension. `owner` is what stands before the bracket: a type, or what is indexed. */
export function lowerBrackets(l: Lowering, node: Node, brackets: Node, owner?: Code): Code {
  const leading = owner ? [owner] : [];
  if (brackets.kind === "comprehension") {
    const items = lowerGenerator(l, brackets.at(0), true);
    return l.apply(node, [...leading, items], (values) =>
      collect(values.at(-1) as JuliaValue, owner && elementOf(values[0])),
    );
  }
  const operands: Operand<JuliaValue>[] = leading;
  for (const item of brackets.children) operands.push(l.item(item));
  if (brackets.kind === "cat") {
    const hasSplats = brackets.children.some(({ kind }) => kind === "...");
    if (hasSplats && !/^1+0?$/.test(brackets.text))
      return l.opaque(node, "splats into a matrix, which Litera does not evaluate");
    return l.apply(
      node,
      operands,
      (values) => {
        const items = values.slice(owner ? 1 : 0);
        return concatenate(
          items,
          hasSplats ? "1".repeat(items.length || unexpected(undefined)) : brackets.text,
          owner && elementOf(values[0]),
        );
      },
      true,
    );
  }
  const operation = gathering(
    node.end - node.start,
    (values) => (owner ? getIndex(values[0] as JuliaValue, values.slice(1)) : vector(values)),
    (parts) => {
      const [type] = parts;
      if (!owner) return { form: "vector", typeText: "Vector", prefix: "", items: parts };
      if (type instanceof Hole || type?.kind !== "type") return undefined;
      return { form: "vector", typeText: `Vector{${type.text}}`, prefix: type.text, items: parts.slice(1) };
    },
  );
  return { kind: "apply", span: node, operands, operation };
}

/** The `begin` and `end` in an index that are not in an index of their own. */
function endsIn(index: Node): Node[] {
  const found: Node[] = [];
  const stack = [index];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.kind === "name" && (node.text === "end" || node.text === "begin")) found.push(node);
    if (node.kind === "index" || node.kind === ".") stack.push(node.at(0));
    else if (node.kind !== "quote") for (const child of node.children) stack.push(child);
  }
  return found;
}

export function lowerIndex(l: Lowering, node: Node): Code {
  const owner = l.lower(node.at(0));
  if (owner.kind === "unknown") return l.opaque(node, owner.reason);
  const indices = node.at(1).kind === "vector" ? node.at(1).children : [];
  const hasSplats = indices.some(({ kind }) => kind === "...");
  const variable = { name: "end" };
  const source: Code = { kind: "variable", span: node.at(0), variable };
  let hasEnds = false;
  indices.forEach((index, axis) => {
    for (const name of hasSplats ? [] : endsIn(index)) {
      hasEnds = true;
      const code = l.apply(name, [source], ([value]) => {
        const last = lastIndex(value as JuliaValue, indices.length > 1 ? axis : undefined);
        return name.text === "end" ? last : int(1);
      });
      l.ends.set(name, { code, names: node.height, variables: node.height, doubt: undefined });
    }
  });
  if (!hasEnds) return lowerBrackets(l, node, node.at(1), owner);
  const steps: Code[] = [{ kind: "assign", span: node, pattern: { kind: "name", variable }, value: owner }];
  return { kind: "block", span: node, locals: [variable], steps, last: lowerBrackets(l, node, node.at(1), source) };
}
