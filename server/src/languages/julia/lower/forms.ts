import type { Operand } from "../../../core/expression";
import { Hole } from "../../../core/result";
import { asType, unexpected } from "../builtins/arguments";
import { callNamed } from "../builtins/call";
import { concatenated } from "../builtins/strings";
import { applyType, bounded, isPlainType } from "../builtins/types";
import { isName, macroName, type Node, operatorOf, signatureCall } from "../syntax/node";
import { metered, unmodelled } from "../values/meter";
import { printed } from "../values/show";
import { ANY, tupleType } from "../values/type";
import { type JuliaValue, namedTupleType, NOTHING, string } from "../values/value";
import { lowerCall, lowerComparison } from "./calls";
import { lowerBrackets, lowerIndex, lowerTuple } from "./collections";
import { lowerLegacy } from "./legacy";
import { literalValue, stringMacroName, stringMacroValue } from "./literals";
import { lowerGenerator, lowerLambda } from "./loops";
import type { Code, Lowering } from "./lowering";
import { isFixed, isRedefined, lowerName, lowerSite } from "./names";
import { armFor, gathering, holeIn } from "./operations";

export function lowerForm(l: Lowering, node: Node): Code {
  const legacy = lowerLegacy(l, node);
  if (legacy) return legacy;
  switch (node.kind) {
    case "name":
    case ".":
      return lowerName(l, node);
    case "parens":
      return l.lower(node.at(0));
    case "string":
      return lowerTemplate(l, node);
    case "string-macro": {
      const name = stringMacroName(node);
      if (name && !isRedefined(l, node, `@${name}_str`)) {
        // What is not understood may fail as the macro expands, before any code around it has run.
        const value = metered(undefined, () => stringMacroValue(node, name));
        return value instanceof Hole ? l.opaque(node, value.reason) : l.value(node, value);
      }
      return l.opaque(node, "is made by a string macro that Litera does not know");
    }
    case "call":
    case "dot-call":
      return lowerCall(l, node);
    case "do":
      return node.at(0).kind === "call"
        ? lowerCall(l, node.at(0), node)
        : l.opaque(node, "is code that Litera does not run");
    case "comparison":
      return lowerComparison(l, node);
    case "&&":
    case "||":
    case "if":
      return lowerBranch(l, node);
    case "tuple":
      return lowerTuple(l, node);
    case "vector":
    case "cat":
    case "comprehension":
      return lowerBrackets(l, node, node);
    case "index":
      return lowerIndex(l, node);
    case "generator":
      return lowerGenerator(l, node, false);
    case "->":
      return lowerLambda(l, node, node.at(0), node.at(1));
    case "curly":
      return lowerCurly(l, node);
    case "::":
      if (node.children.length < 2) break;
      return l.apply(
        node,
        node.children.map((part) => l.lower(part)),
        (values) => callNamed("typeassert", values),
      );
    case "block":
      return lowerSteps(l, node, node.children);
    case "let":
      return lowerSteps(l, node, node.at(0).children, node.at(1));
    case "quote": {
      const value = literalValue(node);
      return value ? l.value(node, value) : l.opaque(node, "is quoted code");
    }
    case "macro-call":
      if (macroName(node) === "NamedTuple" && !isRedefined(l, node, "@NamedTuple")) return lowerNamedTupleType(l, node);
      return l.opaque(node, `is made by the macro \`@${macroName(node)}\``);
    case "error":
      l.need(Infinity);
      return l.unknown(node, "has a syntax error");
  }
  return l.opaque(node, "is code that Litera does not run");
}

function lowerTemplate(l: Lowering, node: Node): Code {
  const operation = gathering(
    node.end - node.start,
    (values) => string(concatenated(values.map(printed))),
    (parts) => {
      if (parts.some((part) => !(part instanceof Hole) && holeIn(part))) return undefined;
      const items = parts.map((part) => (part instanceof Hole ? part : string(printed(part))));
      return { form: "template", typeText: "String", prefix: "", items };
    },
  );
  const operands = node.children.map((part) => l.operand(part.kind === "parens" ? part.at(0) : part));
  return { kind: "apply", span: node, operands, operation: { ...operation, isFree: false } };
}

function lowerBranch(l: Lowering, node: Node): Code {
  if (node.text === ".") return l.opaque(node, "uses a broadcast `&&` or `||`, which Litera does not evaluate");
  const test = l.lower(node.at(0));
  if (test.kind === "unknown") return l.opaque(node, test.reason);
  const arms = node.children.slice(1).map((arm) => l.lower(arm));
  if (node.kind === "if")
    return { kind: "branch", span: node, test, choose: armFor, arms: [...arms, l.value(node, NOTHING)] };
  const goesOn = node.kind === "&&" ? 0 : 1;
  const choose = (value: JuliaValue): number | undefined | Hole => {
    const arm = armFor(value);
    return arm instanceof Hole ? arm : arm === goesOn ? 0 : undefined;
  };
  return { kind: "branch", span: node, test, choose, arms };
}

function lowerCurly(l: Lowering, node: Node): Code {
  const parameter = (part: Node): Operand<JuliaValue> =>
    operatorOf(part) === "<:" && part.text === "prefix"
      ? l.apply(part, [l.lower(part.at(1))], ([bound]) => bounded(asType(bound)))
      : l.operand(part);
  const family = l.lower(node.at(0));
  if (family.kind === "unknown") return l.opaque(node, family.reason);
  return l.apply(
    node,
    [family, ...node.children.slice(1).map(parameter)],
    ([type, ...values]) => (type?.kind === "type" ? applyType(type, values) : unexpected(type)),
    true,
  );
}

function lowerNamedTupleType(l: Lowering, node: Node): Code {
  const list = node.children.length === 2 && node.at(1).kind === "braces" ? node.at(1).at(0) : undefined;
  const fields =
    list?.kind === "vector"
      ? list.children.map((field) => (field.kind === "::" ? field.children : [field]))
      : undefined;
  const names = fields?.map(([name]) => (name?.kind === "name" ? name.text : ""));
  if (!fields || !names || names.includes("") || new Set(names).size < names.length)
    return l.opaque(node, "is not a plain list of fields");
  const types = fields.map(([, type]) => (type ? l.lower(type) : l.value(node, ANY)));
  return l.apply(node, types, (values) =>
    namedTupleType(names, tupleType(values.map((type) => (isPlainType(type) ? type : unmodelled("this type"))))),
  );
}

/** A block, or the bindings of a `let` and then its body. Every step must be known, since any other might not return. */
function lowerSteps(l: Lowering, node: Node, steps: readonly Node[], body?: Node): Code {
  const { locals } = l.file.model;
  const assigned: { name: string }[] = [];
  const codes: Code[] = [];
  for (const step of body ? [...steps, body] : steps) {
    const assignment = step.kind === "local" ? step.at(0) : step;
    if (assignment.kind !== "=" || signatureCall(assignment.at(0))) codes.push(l.lower(step));
    else {
      for (const name of targetsOf(assignment.at(0))) {
        const local = locals.get(name);
        const isIgnored = isName(name, "_");
        if (!local?.site || (local.writes > 1 && !isIgnored))
          return l.opaque(node, "assigns a variable that Litera does not follow");
        l.need(local.owner.height, local.owner.height);
        const value = lowerSite(l, local.site);
        if (!isFixed(l, local.site) && value.kind !== "unknown") assigned.push(local);
        codes.push(
          assigned.at(-1) === local
            ? { kind: "assign", span: step, pattern: { kind: "name", variable: local }, value }
            : value,
        );
      }
      if (!body && step === steps.at(-1)) codes.push(l.lower(assignment.at(1)));
    }
    const last = codes.at(-1);
    if (last?.kind === "unknown") return l.opaque(node, last.reason);
  }
  if (codes.length <= 1) return codes[0] ?? l.value(node, NOTHING);
  const last = l.apply(node, codes, (values) => values.at(-1) ?? NOTHING, true);
  return l.repeatable(node, { kind: "block", span: node, locals: assigned, steps: [], last });
}

function targetsOf(target: Node): Node[] {
  if (target.kind === "tuple" || target.kind === "parens") return target.children.flatMap(targetsOf);
  return [target.kind === "::" ? target.at(0) : target];
}
