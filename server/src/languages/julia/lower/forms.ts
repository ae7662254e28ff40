// Chooses how each kind of node is lowered, and lowers the smaller forms: strings, conditionals and types.
import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { unexpected } from "../builtins/arguments";
import { callNamed } from "../builtins/call";
import { printedTogether } from "../builtins/strings";
import { applyType, bounded, isPlainType, typeArgument } from "../builtins/types";
import { macroName, type Node, operatorOf } from "../syntax/node";
import { printed } from "../values/show";
import { orHole, unmodelled } from "../values/stop";
import { ANY, tupleType } from "../values/type";
import { type JuliaValue, namedTupleType, NOTHING, string } from "../values/value";
import { lowerBlock } from "./blocks";
import { lowerCall, lowerComparison } from "./calls";
import { lowerBrackets, lowerIndex, lowerStaticArray, lowerTuple } from "./collections";
import { lowerLegacy } from "./legacy";
import { literalValue } from "./literals";
import { lowerGenerator, lowerLambda } from "./loops";
import type { Code, Lowering } from "./lowering";
import { isRedefined, lowerName } from "./names";
import { isInert } from "./statements";
import { lowerWhere } from "./type-variables";
import { armFor, gathering, holeIn } from "./operations";
import { stringMacroName, stringMacroValue } from "./string-macros";

const NOT_RUN = "is code that Litera does not run";

export function lowerForm(lowering: Lowering, node: Node): Code {
  const legacy = lowerLegacy(lowering, node);
  if (legacy) return legacy;
  switch (node.kind) {
    case "name":
    case ".":
      return lowerName(lowering, node);
    case "parens":
      return lowering.lower(node.at(0));
    case "string":
      return lowerTemplate(lowering, node);
    case "string-macro": {
      const name = stringMacroName(node);
      if (name && !isRedefined(lowering, node, `@${name}_str`)) {
        const gap = lowering.context.program.globals.gapReason(`@${name}_str`);
        if (gap !== undefined) return lowering.opaque(node, gap);
        // Text that Litera does not understand may make the macro throw as it expands, before any code around it runs.
        const value = orHole(() => stringMacroValue(node, name));
        return value instanceof Hole ? lowering.opaque(node, value.reason) : lowering.value(node, value);
      }
      return lowering.opaque(node, "is made by a string macro that Litera does not know");
    }
    case "call":
    case "dot-call":
      return lowerCall(lowering, node);
    case "do":
      return node.at(0).kind === "call" ? lowerCall(lowering, node.at(0), node) : lowering.opaque(node, NOT_RUN);
    case "comparison":
      return lowerComparison(lowering, node);
    case "&&":
    case "||":
    case "if":
      return lowerBranch(lowering, node);
    case "tuple":
      return lowerTuple(lowering, node);
    case "vector":
    case "cat":
    case "comprehension":
      return lowerBrackets(lowering, node, node);
    case "index":
      return lowerIndex(lowering, node);
    case "generator":
      return lowerGenerator(lowering, node, false);
    case "->":
      return lowerLambda(lowering, node, node.at(0), node.at(1));
    case "curly":
      return lowerCurly(lowering, node);
    case "::":
      if (node.children.length < 2) return lowering.opaque(node, NOT_RUN);
      return lowering.apply(
        node,
        node.children.map((part) => lowering.lower(part)),
        (meter, values) => callNamed(meter, "typeassert", values),
      );
    case "block":
    case "let":
      return lowerBlock(lowering, node);
    case "where":
      return lowerWhere(lowering, node, [node.at(1)], node.at(0));
    case "quote": {
      const value = literalValue(node);
      return value ? lowering.value(node, value) : lowering.opaque(node, "is quoted code");
    }
    case "macro-call":
      if (macroName(node) === "NamedTuple" && !isRedefined(lowering, node, "@NamedTuple"))
        return lowerNamedTupleType(lowering, node);
      if (lowering.frame && isInert(lowering, node)) return lowerBlock(lowering, node);
      return lowerStaticArray(lowering, node) ?? lowering.opaque(node, `is made by the macro \`@${macroName(node)}\``);
    case "error":
      return lowering.opaque(node, "has a syntax error");
    case "number":
    case "bool":
    case "char":
    case "text":
    case "command":
    case "dotted":
    case "=":
    case "update":
    case "...":
    case "$":
    case "&":
    case "parameters":
    case "braces":
    case "iteration":
    case "in":
    case "filter":
    case "for":
    case "while":
    case "try":
    case "catch":
    case "function":
    case "macro":
    case "struct":
    case "module":
    case "const":
    case "global":
    case "local":
    case "jump":
    case "import":
    case "path":
    case "as":
    case "export":
    case "doc":
      return lowering.opaque(node, NOT_RUN);
  }
}

function lowerTemplate(lowering: Lowering, node: Node): Code {
  const operation = gathering(
    node.end - node.start,
    (meter, values) => string(printedTogether(meter, values)),
    (meter, parts) => {
      if (parts.some((part) => !(part instanceof Hole) && holeIn(part))) return undefined;
      const items = parts.map((part) => (part instanceof Hole ? part : string(printed(meter, part))));
      return { form: "template", typeText: "String", prefix: "", items };
    },
  );
  const operands = node.children.map((part) => lowering.operand(part.kind === "parens" ? part.at(0) : part));
  return { kind: "apply", span: node, operands, operation: { ...operation, isFree: false } };
}

/** If it `isStatement`, so are its arms. */
export function lowerBranch(lowering: Lowering, node: Node, isStatement = false): Code {
  if (node.text === ".") return lowering.opaque(node, "uses a broadcast `&&` or `||`, which Litera does not evaluate");
  const test = lowering.lower(node.at(0));
  if (test.kind === "unknown") return lowering.opaque(node, test.reason);
  const arms = node.children.slice(1).map((arm) => lowering.adopt(lowering.lowered(arm, isStatement)));
  if (node.kind === "if")
    return { kind: "branch", span: node, test, choose: armFor, arms: [...arms, lowering.value(node, NOTHING)] };
  const goesOn = node.kind === "&&" ? 0 : 1;
  const choose = (value: JuliaValue): number | undefined | Hole => {
    const arm = armFor(value);
    return arm instanceof Hole ? arm : arm === goesOn ? 0 : undefined;
  };
  return { kind: "branch", span: node, test, choose, arms };
}

function lowerCurly(lowering: Lowering, node: Node): Code {
  const parameter = (part: Node): Operand<JuliaValue> =>
    operatorOf(part) === "<:" && part.text === "prefix"
      ? lowering.apply(part, [lowering.lower(part.at(1))], (_meter, [bound]) => bounded(typeArgument(bound)))
      : lowering.operand(part);
  const family = lowering.lower(node.at(0));
  if (family.kind === "unknown") return lowering.opaque(node, family.reason);
  return lowering.apply(
    node,
    [family, ...node.children.slice(1).map(parameter)],
    (meter, [type, ...values]) => (type?.kind === "type" ? applyType(meter, type, values) : unexpected(type)),
    true,
  );
}

function lowerNamedTupleType(lowering: Lowering, node: Node): Code {
  const list = node.children.length === 2 && node.at(1).kind === "braces" ? node.at(1).at(0) : undefined;
  const fields =
    list?.kind === "vector"
      ? list.children.map((field) => (field.kind === "::" ? field.children : [field]))
      : undefined;
  const names = fields?.map(([name]) => (name?.kind === "name" ? name.text : ""));
  if (!fields || !names || names.includes("") || new Set(names).size < names.length)
    return lowering.opaque(node, "is not a plain list of fields");
  const types = fields.map(([, type]) => (type ? lowering.lower(type) : lowering.value(node, ANY)));
  return lowering.apply(node, types, (_meter, values) =>
    namedTupleType(names, tupleType(values.map((type) => (isPlainType(type) ? type : unmodelled("this type"))))),
  );
}
