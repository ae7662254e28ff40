// Reads calls and templates as terms. A call that only builds a collection, a pair or a text becomes that.
import { callOf, collection, type Form, nameOf, type Term, type TermOrigin } from "../../../contract/term";
import { typeOf } from "../../../convert/types";
import { grouped } from "../../../core/budget";
import { flat } from "../../../core/layout";
import { signatureOf, takes } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import type { Call, Entry, Lowered } from "../lower/lowered";
import { allEntries, asExpression, builtinCalledBy, endlessCountIn, loopIn } from "../lower/queries";
import { layoutOf } from "../values/print";
import { listTerm } from "./brackets";
import { comprehension, declared } from "./collections";
import { type ExpressionReader, untranslatable } from "./expressions";
import type { FunctionReader } from "./functions";

/** A writer may nest a call's arguments one inside the next, which takes quadratic time to print. */
const MAX_ARGUMENTS = 5000;
const TOO_MANY_ARGUMENTS = `a call with more than ${grouped(MAX_ARGUMENTS)} arguments cannot be converted`;

/** A template of these parts, with the constant ones written into its text as Litera writes them. */
export function templateTerm(reader: ExpressionReader, expressions: readonly Lowered[], origin: TermOrigin): Term {
  const parts: (string | Term)[] = [];
  for (const expression of expressions) {
    const value = reader.constantOf(expression);
    const isPlain = value?.kind === "String" || value?.kind === "Symbol";
    const read = value ? (isPlain ? value.value : flat(layoutOf(value))) : reader.term(expression);
    for (const part of typeof read === "object" && read.kind === "template" ? read.parts : [read]) {
      const last = parts.at(-1);
      if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
      else if (part !== "") parts.push(part);
    }
  }
  return { kind: "template", parts, origin };
}

export function callTerm(reader: ExpressionReader, call: Call): Term {
  const origin = reader.file.originOf(call.node);
  const own = reader.functionNamedBy(call.callee);
  if (own) return invocationTerm(reader, call, own);
  const builtin = builtinCalledBy(call);
  const constant = builtin ? undefined : reader.constantOf(call.callee);
  const type = constant?.kind === "Type" ? constant.type : undefined;
  const called = builtin ?? (type && constructorOf(type));
  if (!called)
    return untranslatable("only a function or a constant type can be called", reader.file.originOf(call.callee.node));

  const { name } = called;
  const [first, second] = type?.parts ?? [];
  if (name === "Dict") return declared(dictionary(reader, call), first, second);
  const entries = allEntries(call.entries);
  const misfit = misfitOf(entries, name, takes(called, entries.length) ? undefined : signatureOf(called));
  if (misfit) return untranslatable(misfit, origin);
  if (name === "string" && !loopIn(call.entries)) return templateTerm(reader, entries.map(asExpression), origin);
  if (entries.length > MAX_ARGUMENTS) return untranslatable(TOO_MANY_ARGUMENTS, origin);

  if (name === "parse") return parseTerm(reader, entries.map(asExpression), origin);

  const operands = entries.map((entry) => {
    if (entry.kind === "loop") return listTerm(reader, call.node.group, call.entries, "vector");
    const count = called.takesEndless && endlessCountIn(entry);
    return count ? callTerm(reader, count) : reader.term(asExpression(entry));
  });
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
      const spreads = operands.map((value) => ({ value, spread: true }));
      return collection(typeOf(one) === "named-tuple" ? "named-tuple" : "dictionary", spreads, origin);
    }
    case "flatten": {
      const items = { name: "items", over: one };
      return comprehension(
        "vector",
        { value: nameOf(items, origin), spread: true },
        [{ pattern: items, source: one }],
        origin,
      );
    }
    default:
      return callOf(name, operands, origin);
  }
}

/** Why a call's arguments cannot be converted, if they cannot. `unmet` is the signature, if their count is wrong. */
function misfitOf(entries: readonly Entry[], name: string, unmet: string | undefined): string | undefined {
  if (!entries.some(({ kind }) => kind === "spread")) return unmet && `this does not fit \`${unmet}\``;
  return `a spread in a call cannot be converted: give \`${name}\` its arguments one by one`;
}

function invocationTerm(reader: ExpressionReader, call: Call, own: FunctionReader): Term {
  const origin = reader.file.originOf(call.node);
  const entries = allEntries(call.entries);
  const { callee } = own;
  const misfit = misfitOf(entries, callee.name, callee.takes(entries.length) ? undefined : callee.signature);
  if (misfit) return untranslatable(misfit, origin);
  if (callee.parameters.length > MAX_ARGUMENTS) return untranslatable(TOO_MANY_ARGUMENTS, origin);
  const operands = entries.map((entry) =>
    entry.kind === "loop"
      ? listTerm(reader, call.node.group, call.entries, "vector")
      : reader.term(asExpression(entry)),
  );
  return own.invocation(operands, origin);
}

function parseTerm(reader: ExpressionReader, [wanted, text]: readonly Lowered[], origin: TermOrigin): Term {
  const constant = reader.constantOf(wanted as Lowered);
  const name = constant?.kind === "Type" && constant.type.name;
  if (name !== "Int" && name !== "Float")
    return untranslatable("give `parse` the constant type `Int` or `Float`", origin);
  return callOf("parse", [{ kind: "symbol", value: name }, reader.term(text as Lowered)], origin);
}

/** `Set(x for x in xs)` is a comprehension of that form, and `Set(xs)` a spread. */
function regathered(items: Term, form: Form, origin: TermOrigin): Term {
  if (items.kind === "collection" && items.clauses && items.form === "vector") return { ...items, form, origin };
  return collection(form, [{ value: items, spread: true }], origin);
}

function dictionary(reader: ExpressionReader, { node, entries }: Call): Term {
  const [only] = entries.form.count === 1 ? allEntries(entries) : [];
  if (only?.kind !== "item") return listTerm(reader, node.group, entries, "dictionary");
  const items = reader.term(only.value);
  const origin = reader.file.originOf(node.group);
  const value = typeOf(items) === "pair" ? collection("vector", [{ value: items }], origin) : items;
  if (items.kind === "pair") return collection("dictionary", [{ key: items.first, value: items.second }], origin);
  return comprehension("dictionary", { value, spread: true }, [], origin);
}
