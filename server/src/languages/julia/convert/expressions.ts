// Writes ranges, templates, conditionals, `let` and the sources of loops in Julia.
import type { Conditional, Range, Template } from "../../../contract/term";
import { group, ifBreak, indent, join, line, onOneLine } from "../../../convert/layout";
import type { LoopSource } from "../../../convert/program-writer";
import { typeOf } from "../../../convert/types";
import { toBytes } from "../syntax/bytes";
import { stringContent } from "../values/text";
import { atom, call, type Code, type JuliaWriter, LEVEL, operand, STYLE } from "./code";
import { checkPrinting } from "./warnings";

export function rangeCode({ first, step, last }: Range, writer: JuliaWriter): Code {
  const parts = [first, step, last].flatMap((part) => (part ? writer.code(part) : []));
  const docs = parts.map((part) => operand(part, LEVEL.unary));
  return { doc: join(":", docs), level: LEVEL.range };
}

export function templateCode({ parts }: Template, writer: JuliaWriter): Code {
  const texts = parts.map((part, index) => {
    if (typeof part === "string") return stringContent(toBytes(part));
    checkPrinting(typeOf(part), part, writer);
    const text = onOneLine(writer.code(part).doc, STYLE);
    const next = parts[index + 1];
    const nextWouldExtendName = typeof next === "string" && /^[\w!?\P{ASCII}]/u.test(next);
    return /^[a-z]\w*$/i.test(text) && !nextWouldExtendName ? `$${text}` : `$(${text})`;
  });
  return atom(`"${texts.join("")}"`, "String");
}

export function conditionalCode(term: Conditional, writer: JuliaWriter): Code {
  const test = writer.code(term.test);
  const consequence = writer.code(term.consequence);
  const alternative = writer.code(term.alternative);
  // A chain of conditionals needs no parentheses.
  const otherwise = alternative.level === LEVEL.conditional ? alternative.doc : operand(alternative, LEVEL.or);
  const arms = indent([line, operand(consequence, LEVEL.or), " :", line, otherwise]);
  return {
    doc: group([operand(test, LEVEL.or), " ?", arms]),
    level: LEVEL.conditional,
    type: consequence.type === alternative.type ? consequence.type : undefined,
  };
}

export function letCode(bindings: readonly (readonly [string, Code])[], body: Code): Code {
  // Only a name in the heading is sure to be a new variable, and not one of the function around it.
  const assignments = bindings.map(([name, value]) => [`${name} = `, value.doc]);
  const heading = group(["let ", indent(join([",", line], assignments))]);
  const doc = group([heading, ifBreak("", ";"), indent([line, body.doc]), line, "end"]);
  return { doc, level: LEVEL.pair, type: body.type };
}

export function itemsCode({ code, type, isDestructured }: LoopSource<Code>, writer: JuliaWriter): Code {
  // A Julia string yields `Char`s, and not strings.
  if (type === "string") return atom(["string.(", call("collect", code).doc, ")"]);
  // A dictionary that is written as a named tuple would yield its values, and not its pairs.
  const mayBeDictionary = type === "dictionary" || (type === undefined && isDestructured);
  return mayBeDictionary && writer.options.objects === "named-tuple" ? call(writer.helper("eachentry"), code) : code;
}
