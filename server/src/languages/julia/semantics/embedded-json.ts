// Finds JSON in strings that a package parses, and in the braces that a macro reads.
import { Hole } from "../../../core/result";
import { lastStartingBy, type Span, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { resolutionOf } from "../lower/names";
import { toText } from "../syntax/bytes";
import type { ParseError } from "../syntax/errors";
import type { Json, JsonEntry } from "../syntax/json";
import { isOneOf } from "../syntax/kinds";
import {
  dottedPath,
  isName,
  macroName,
  type Node,
  operatorOf,
  plainBytes,
  symbolName,
  unwrapped,
} from "../syntax/node";
import { parseJson } from "../syntax/parse-json";
import { decode } from "../syntax/strings";
import { datumOf } from "../values/datum";

/** JSON inside Julia: a string that a package parses, or braces that a macro reads. */
export interface Embedded {
  readonly content: Json | { readonly error: ParseError };
  /** From a span in the content to one in the document. */
  readonly locate: (span: Span) => Span;
  /** The JSON's text, if a Julia literal of the same data could stand in for the whole expression. */
  readonly replaceable?: string;
}

const PARSERS = /^(JSON\.parse|JSON\.Parser\.parse|JSON3\.read)$/;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

export function embeddedJson(evaluation: Evaluation, node: Node): Embedded | undefined {
  if (node.kind === "string-macro") {
    return dottedPath(node.at(0))?.at(-1) === "json" && node.at(1).kind === "string"
      ? fromString(evaluation, node.at(1), true)
      : undefined;
  }
  if (node.kind === "macro-call") {
    const isJson = node.children.length === 2 && /^(json|js|dict)$/.test(macroName(node));
    const body = isJson ? unwrapped(node.at(1)) : undefined;
    const isData = body?.kind === "braces" || (body?.kind === "vector" && macroName(node) === "json");
    return body && isData ? { content: fromSyntax(evaluation, body), locate: spanOf } : undefined;
  }
  const name = node.kind === "call" && node.at(0).kind === "." ? dottedPath(node.at(0))?.join(".") : undefined;
  const [, source, ...options] = node.children;
  if (!name || !PARSERS.test(name) || !source) return undefined;
  const owner = resolutionOf(evaluation.lowering, node.at(0).at(0));
  // Options such as `allownan` and `jsonlines` change what is valid.
  const keywords = options.flatMap((option) =>
    option.kind === "parameters" ? option.children : option.kind === "=" ? option : [],
  );
  if (!owner || owner.kind === "variable" || keywords.some((keyword) => !isName(keyword.children[0], "dicttype")))
    return undefined;
  const found = fromString(evaluation, source, options.length === 0);
  // `JSON3.read` also takes the name of a file.
  const isPath = name === "JSON3.read" && found && "error" in found.content && found.content.error.span.start < 2;
  return isPath ? undefined : found;
}

function fromString(evaluation: Evaluation, expression: Node, isReplaceable: boolean): Embedded | undefined {
  const source = unwrapped(expression);
  const literal = source.kind === "string-macro" && isName(source.at(0), "raw") ? source.at(1) : source;
  const result = plainBytes(literal) === undefined ? evaluation.result(source) : undefined;
  const bytes =
    result?.status === "constant" && result.value.kind === "string" ? result.value.bytes : plainBytes(literal);
  const text = bytes === undefined ? undefined : toText(bytes);
  if (text === undefined) return undefined;
  let toSource: ((offset: number) => number) | undefined;
  const locate = ({ start, end }: Span): Span => {
    if (result) return spanOf(source);
    toSource ??= sourceOffsets(evaluation.file.text, literal);
    return {
      start: toSource(start),
      end: Math.max(toSource(start) + 1, Math.min(toSource(end), end > start ? toSource(end - 1) + 2 : Infinity)),
    };
  };
  return { content: parseJson(text), locate, replaceable: isReplaceable ? text : undefined };
}

/** From an offset in a string's value to one in its source, through escapes and dropped indentation. */
function sourceOffsets(source: string, literal: Node): (offset: number) => number {
  const stretches: { from: number; at: number }[] = [];
  let length = 0;
  for (const { start, end } of literal.children) {
    decode(source.slice(start, end), start, literal.text === "raw", (bytes, at) => {
      stretches.push({ from: length, at });
      length += (toText(bytes) ?? bytes).length;
    });
  }
  return (offset) => {
    const stretch = stretches[lastStartingBy(stretches.length, (index) => stretches[index]?.from ?? 0, offset)];
    return Math.min(literal.end - 1, stretch ? stretch.at + offset - stretch.from : literal.start + 1);
  };
}

function fromSyntax(evaluation: Evaluation, expression: Node): Json {
  const node = unwrapped(expression);
  const span = spanOf(node);
  const list = node.kind === "braces" ? node.at(0) : node;
  const isListed = list.kind === "vector" || (list.kind === "cat" && node !== list && /^1*0?$/.test(list.text));
  if (isListed && node === list)
    return { kind: "array", span, items: node.children.map((item) => fromSyntax(evaluation, item)) };
  const entries = isListed ? list.children.map((entry) => entryOf(evaluation, entry)) : [undefined];
  if (entries.every((entry) => entry !== undefined)) return { kind: "object", span, entries };
  if (node.kind === "bool" || isName(node, "null") || isName(node, "nothing"))
    return { kind: "word", span, text: node.kind === "bool" ? node.text : "null" };
  if (node.kind === "number" && JSON_NUMBER.test(node.text)) return { kind: "number", span, text: node.text };
  const isLiteral = isOneOf(node.kind, "number", "char", "quote") || plainBytes(node) !== undefined;
  // What the macro makes of any other code is up to its package.
  const result = isLiteral ? evaluation.result(node) : undefined;
  if (result?.status !== "constant") {
    return {
      kind: "julia",
      span,
      value: new Hole(
        "holds Julia code, which the macro decides how to run",
        evaluation.file.text.slice(node.start, node.end),
      ),
    };
  }
  const text = result.value.kind === "string" ? toText(result.value.bytes) : undefined;
  return text === undefined
    ? { kind: "julia", span, value: datumOf(result.value) }
    : { kind: "string", span, value: text };
}

/** `key: value`, `key => value`, `key = value`, or a name that stands for both. */
function entryOf(evaluation: Evaluation, entry: Node): JsonEntry | undefined {
  const isInfix = /^(:|=>)$/.test(operatorOf(entry) ?? "") && entry.children.length === 3;
  const [key, value] = isInfix
    ? entry.children.slice(1)
    : entry.kind === "="
      ? entry.children
      : entry.kind === "name"
        ? [entry, entry]
        : [];
  if (!key || !value) return undefined;
  const name = key.kind === "name" ? key.text : symbolName(key);
  return {
    key: name === undefined ? fromSyntax(evaluation, key) : { kind: "string", span: spanOf(key), value: name },
    colon: key.end,
    value: fromSyntax(evaluation, value),
  };
}
