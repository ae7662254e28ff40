import { Hole } from "../../../core/result";
import { lastStartingBy, type Span, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { meaningOf } from "../lower/names";
import { toText } from "../syntax/bytes";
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
import type { Problem } from "../syntax/parser";
import { decode } from "../syntax/strings";
import { datumOf } from "../values/datum";
import type { Json, JsonEntry } from "./json";
import { parseJson } from "./parse";

/** JSON inside Julia: a string that a package parses, or braces that a macro reads. */
export interface Embedded {
  readonly content: Json | { readonly problem: Problem };
  /** From a span in the content to one in the document. */
  readonly locate: (span: Span) => Span;
  /** The JSON's text, if a native literal of the same data could stand in for the whole expression. */
  readonly replaceable?: string;
}

const PARSERS = /^(JSON\.parse|JSON\.Parser\.parse|JSON3\.read)$/;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

export function embeddedJson(e: Evaluation, node: Node): Embedded | undefined {
  if (node.kind === "string-macro") {
    return dottedPath(node.at(0))?.at(-1) === "json" && node.at(1).kind === "string"
      ? fromString(e, node.at(1), true)
      : undefined;
  }
  if (node.kind === "macro-call") {
    const isJson = node.children.length === 2 && /^(json|js|dict)$/.test(macroName(node));
    const body = isJson ? unwrapped(node.at(1)) : undefined;
    const isData = body?.kind === "braces" || (body?.kind === "vector" && macroName(node) === "json");
    return body && isData ? { content: fromSyntax(e, body), locate: spanOf } : undefined;
  }
  const name = node.kind === "call" && node.at(0).kind === "." ? dottedPath(node.at(0))?.join(".") : undefined;
  const [, source, ...options] = node.children;
  if (!name || !PARSERS.test(name) || !source) return undefined;
  const owner = meaningOf(e.lowering, node.at(0).at(0));
  // Options such as `allownan` and `jsonlines` change what is valid.
  const keywords = options.flatMap((option) =>
    option.kind === "parameters" ? option.children : option.kind === "=" ? option : [],
  );
  if (!owner || owner.kind === "const" || keywords.some((keyword) => !isName(keyword.children[0], "dicttype")))
    return undefined;
  const found = fromString(e, source, options.length === 0);
  // `JSON3.read` also takes the name of a file.
  const isPath = name === "JSON3.read" && found && "problem" in found.content && found.content.problem.span.start < 2;
  return isPath ? undefined : found;
}

function fromString(e: Evaluation, written: Node, isReplaceable: boolean): Embedded | undefined {
  const source = unwrapped(written);
  const literal = source.kind === "string-macro" && isName(source.at(0), "raw") ? source.at(1) : source;
  const result = plainBytes(literal) === undefined ? e.result(source) : undefined;
  const bytes =
    result?.status === "constant" && result.value.kind === "string" ? result.value.bytes : plainBytes(literal);
  const text = bytes === undefined ? undefined : toText(bytes);
  if (text === undefined) return undefined;
  let place: ((offset: number) => number) | undefined;
  const locate = ({ start, end }: Span): Span => {
    if (result) return spanOf(source);
    place ??= placer(e.file.text, literal);
    return {
      start: place(start),
      end: Math.max(place(start) + 1, Math.min(place(end), end > start ? place(end - 1) + 2 : Infinity)),
    };
  };
  return { content: parseJson(text), locate, replaceable: isReplaceable ? text : undefined };
}

/** From an offset in a string's value to one in its source, through escapes and dropped indentation. */
function placer(source: string, literal: Node): (offset: number) => number {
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

function fromSyntax(e: Evaluation, written: Node): Json {
  const node = unwrapped(written);
  const span = spanOf(node);
  const list = node.kind === "braces" ? node.at(0) : node;
  const isListed = list.kind === "vector" || (list.kind === "cat" && node !== list && /^1*0?$/.test(list.text));
  if (isListed && node === list)
    return { kind: "array", span, items: node.children.map((item) => fromSyntax(e, item)) };
  const entries = isListed ? list.children.map((entry) => entryOf(e, entry)) : [undefined];
  if (entries.every((entry) => entry !== undefined)) return { kind: "object", span, entries };
  if (node.kind === "bool" || isName(node, "null") || isName(node, "nothing"))
    return { kind: "word", span, text: node.kind === "bool" ? node.text : "null" };
  if (node.kind === "number" && JSON_NUMBER.test(node.text)) return { kind: "number", span, text: node.text };
  const isLiteral = /^(number|char|quote)$/.test(node.kind) || plainBytes(node) !== undefined;
  // What the macro makes of any other code is up to its package.
  const result = isLiteral ? e.result(node) : undefined;
  if (result?.status !== "constant") {
    return {
      kind: "julia",
      span,
      value: new Hole("holds Julia code, which the macro decides how to run", e.file.text.slice(node.start, node.end)),
    };
  }
  const text = result.value.kind === "string" ? toText(result.value.bytes) : undefined;
  return text === undefined
    ? { kind: "julia", span, value: datumOf(result.value) }
    : { kind: "string", span, value: text };
}

/** `key: value`, `key => value`, `key = value`, or a name that stands for both. */
function entryOf(e: Evaluation, entry: Node): JsonEntry | undefined {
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
    key: name === undefined ? fromSyntax(e, key) : { kind: "string", span: spanOf(key), value: name },
    colon: key.end,
    value: fromSyntax(e, value),
  };
}
