// Lowers tuples, named tuples, arrays and indexing.
import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { unexpected } from "../builtins/arguments";
import { collect } from "../builtins/arrays";
import { concatenate } from "../builtins/concatenation";
import { fieldsOf } from "../builtins/constructors";
import { getIndex, lastIndex } from "../builtins/indexing";
import { staticOf } from "../builtins/packages";
import { isPlainType } from "../builtins/types";
import { fieldName, macroName, type Node } from "../syntax/node";
import { isIndexWord } from "../syntax/words";
import { vector } from "../values/containers";
import { type Meter, metered } from "../values/meter";
import type { JuliaType } from "../values/type";
import { int, type JuliaValue, type NamedTuple, pair, symbol, tuple } from "../values/value";
import { pairOf } from "./calls";
import { lowerGenerator } from "./loops";
import type { Code, Lowering } from "./lowering";
import { gathering, type Values } from "./operations";
import { assign } from "./targets";

/** The name that an entry of a named tuple writes out: `a = 1`, or after a semicolon `a` and `x.a`. */
export function namedField(entry: Node): { name: string; key: Node; value: Node } | undefined {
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
export function lowerFields(lowering: Lowering, node: Node, entries: readonly Node[]): Code {
  const seen = new Set<string>();
  const operands: Operand<JuliaValue>[] = [];
  for (const entry of entries) {
    const field = namedField(entry);
    if (field && seen.has(field.name)) {
      if (node.kind !== "tuple") return lowering.opaque(node, `repeats the keyword \`${field.name}\``);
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
          lowering.value(entry, symbol(field.name)),
          node.kind === "tuple" ? lowering.item(field.value) : lowering.lower(field.value),
        ]),
      );
    else if (entry.kind !== "...")
      operands.push(
        entry.kind === "call" && entry.at(0).text === "=>"
          ? lowering.lower(entry)
          : lowering.opaque(entry, "is not a field"),
      );
    else
      operands.push({
        kind: "spread",
        span: entry,
        source: lowering.lower(entry.at(0)),
        expand: (source, context) => metered(context, (meter) => asPairs(meter, source)),
      });
  }
  const operation = gathering(
    node.end - node.start,
    (meter, values) => fieldsOf(meter, tuple(values)),
    (_meter, items) => {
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

function asPairs(meter: Meter, source: JuliaValue): Values {
  const { names, items } = fieldsOf(meter, source) as NamedTuple;
  return items.map((item, index) => pair(symbol(names[index] as string), item));
}

export function lowerTuple(lowering: Lowering, node: Node): Code {
  const entries = fieldEntries(node);
  const isMixed =
    entries === node.children
      ? entries.some(({ kind }) => kind !== "=" && kind !== "...")
      : !entries && node.children.some(({ kind }) => kind === "parameters");
  if (isMixed) return lowering.opaque(node, "mixes named and unnamed items");
  if (entries) return lowerFields(lowering, node, entries);
  const operation = gathering(
    node.end - node.start,
    (_meter, items) => tuple(items),
    (_meter, items) => ({
      form: "tuple",
      typeText: "Tuple",
      prefix: "",
      items,
    }),
  );
  return { kind: "apply", span: node, operands: node.children.map((item) => lowering.item(item)), operation };
}

const elementOf = (type: JuliaValue | undefined): JuliaType => (type && isPlainType(type) ? type : unexpected(type));

/** A vector, concatenation or comprehension. `owner` is what stands before the bracket: a type, or what is indexed. */
export function lowerBrackets(lowering: Lowering, node: Node, brackets: Node, owner?: Code): Code {
  const leading = owner ? [owner] : [];
  if (brackets.kind === "comprehension") {
    const items = lowerGenerator(lowering, brackets.at(0), true);
    return lowering.apply(node, [...leading, items], (meter, values) =>
      collect(meter, values.at(-1) as JuliaValue, owner && elementOf(values[0])),
    );
  }
  const operands: Operand<JuliaValue>[] = leading;
  for (const item of brackets.children) operands.push(lowering.item(item));
  if (brackets.kind === "cat") {
    const hasSplats = brackets.children.some(({ kind }) => kind === "...");
    if (hasSplats && !/^1+0?$/.test(brackets.text))
      return lowering.opaque(node, "splats into a matrix, which Litera does not evaluate");
    return lowering.apply(
      node,
      operands,
      (meter, values) => {
        const items = values.slice(owner ? 1 : 0);
        return concatenate(
          meter,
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
    (meter, values) => (owner ? getIndex(meter, values[0] as JuliaValue, values.slice(1)) : vector(meter, values)),
    (_meter, parts) => {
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
    if (node.kind === "name" && isIndexWord(node.text)) found.push(node);
    if (node.kind === "index" || node.kind === ".") stack.push(node.at(0));
    else if (node.kind !== "quote") for (const child of node.children) stack.push(child);
  }
  return found;
}

/** Gives the `begin` and `end` in an index their meaning, given the code that reads its owner. Answers if it has any. */
export function lowerEnds(lowering: Lowering, node: Node, owner: Code): boolean {
  const indices = node.at(1).kind === "vector" ? node.at(1).children : [];
  if (indices.some(({ kind }) => kind === "...")) return false;
  const ends = indices.flatMap((index, axis) => endsIn(index).map((name) => ({ name, axis })));
  for (const { name, axis } of ends) {
    const code = lowering.apply(name, [owner], (meter, [value]) => {
      const last = lastIndex(meter, value as JuliaValue, indices.length > 1 ? axis : undefined);
      return name.text === "end" ? last : int(1);
    });
    lowering.ends.set(name, { code, nameReach: node.height, variableReach: node.height, unknownReason: undefined });
  }
  return ends.length > 0;
}

export function lowerIndex(lowering: Lowering, node: Node): Code {
  const owner = lowering.lower(node.at(0));
  if (owner.kind === "unknown") return lowering.opaque(node, owner.reason);
  const variable = { name: "end" };
  const source: Code = { kind: "variable", span: node.at(0), variable };
  if (!lowerEnds(lowering, node, source)) return lowerBrackets(lowering, node, node.at(1), owner);
  const steps = [assign(node, variable, owner)];
  return {
    kind: "block",
    span: node,
    locals: [variable],
    steps,
    last: lowerBrackets(lowering, node, node.at(1), source),
  };
}

/** `@SVector [1, 2]` and `@SMatrix [1 2; 3 4]`. Undefined for any other macro, or any other form of these. */
export function lowerStaticArray(lowering: Lowering, node: Node): Code | undefined {
  const { file, context } = lowering;
  const [, literal, more] = node.children;
  const brackets = literal?.kind === "index" ? literal.at(1) : literal;
  const rank = brackets?.kind === "vector" ? 1 : brackets?.kind === "cat" ? 2 : 0;
  const name = ["", "@SVector", "@SMatrix"][rank];
  if (!literal || !brackets || more || `@${macroName(node)}` !== name) return undefined;
  if (context.program.globals.resolve(file.moduleAt(node.start), name).kind !== "builtin") return undefined;
  lowering.dependOnFile();
  return lowering.apply(
    node,
    [lowering.lower(literal)],
    (_meter, [data]) =>
      data?.kind === "array" && data.dimensions.length === rank && data.items.length === brackets.children.length
        ? staticOf(data)
        : unexpected(data),
    true,
  );
}
