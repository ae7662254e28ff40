// Helpers for the tests of conversion.
import assert from "node:assert/strict";
import fc from "fast-check";
import type { ConvertOptions } from "../../server/src/contract/writer";
import type { Datum } from "../../server/src/core/datum";
import { finish } from "../../server/src/core/work";
import { convertDocument } from "../../server/src/features/convert/document";
import { checkedFileValue } from "../../server/src/features/file-value";
import { LANGUAGES } from "../../server/src/languages";
import { type Fixture, open } from "../support/documents";

export const language = (id: string) => LANGUAGES.find((each) => each.id === id) ?? assert.fail(id);

/** Each diagnostic comes with the source that it points at. */
export async function convert(from: string, source: string, to: string, options?: ConvertOptions, fixture?: Fixture) {
  const document = await open(from, source, fixture);
  const { text, diagnostics } = await convertDocument(document, language(to), options);
  return {
    text,
    diagnostics: diagnostics.map(({ span, ...rest }) => ({
      ...rest,
      source: span && (rest.file?.text?.slice(span.start, span.end) ?? document.text.of(span)),
    })),
  };
}

export async function textOf(from: string, source: string, to: string, options?: ConvertOptions, fixture?: Fixture) {
  const { text, diagnostics } = await convert(from, source, to, options, fixture);
  assert(text !== undefined, `${source}: ${diagnostics[0]?.message}`);
  return text;
}

export async function valueOf(languageId: string, source: string, fixture?: Fixture): Promise<Datum> {
  const [{ result }] = finish(checkedFileValue(await open(languageId, source, fixture)));
  assert(result.status === "constant", `${result.status}: ${"reason" in result && result.reason}:\n${source}`);
  return result.value;
}

/**
 * A value as data, in a form that tells 1 from 1.0 and 0.0 from -0.0. It leaves out what only some languages keep: the
 * order of dictionaries and sets, and the kind of a sequence. test/ci/convert-fingerprint.jl writes the same form.
 */
export function fingerprint(value: Datum): string {
  const shape = value.shape();
  const hex = (text: string) => [...text].map((character) => character.codePointAt(0)?.toString(16)).join(".");
  const all = <T>(count: number, part: (index: number) => T) =>
    Array.from({ length: count }, (_, index) => part(index));
  switch (shape.kind) {
    case "null":
      return "null";
    case "boolean":
    case "integer":
      return String(shape.value);
    case "float": {
      const bits = new BigUint64Array(Float64Array.of(shape.value).buffer)[0];
      return Number.isNaN(shape.value) ? "NaN" : `f${bits.toString(16)}`;
    }
    case "string":
    case "symbol":
      return `${shape.kind === "symbol" ? ":" : ""}"${hex(shape.value)}"`;
    case "sequence": {
      const items = all(shape.count, (index) => fingerprint(shape.item(index) as Datum));
      return shape.form === "set" ? `set[${items.sort()}]` : `[${items}]`;
    }
    case "mapping": {
      const entries = all(shape.count, (index) => (shape.entry(index) as Datum[]).map(fingerprint).join("="));
      return shape.form === "pair" ? `(${entries})` : `{${entries.sort()}}`;
    }
    default:
      return assert.fail(`a ${value.type()} is not data`);
  }
}

const AWKWARD = [
  ..."\"'`\\$!#%{}[]()|^.;:=\n\r\t\0\x01\x1b\x7f\x85\xa0\u2028\u202e\ufeff\uffff\u0301µé日😀 a1",
  ..."$( ${ $x \\u \\n !! ''' \"\"\" #= =# /* */ // ##( \r\n nil true end __proto__".split(" "),
];
const NUMBERS = `0 -0 0.0 -0.0 1.10 1E5 1e22 1e23 5e-324 2.2250738585072014e-308 1.7976931348623157e308 0.1 1e-7 1e21
  9007199254740993 9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 1073741824
  170141183460469231731687303715884105728`.split(/\s+/);

const text = fc.oneof(
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((fragments) => fragments.join("")),
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.string({ maxLength: 12 }),
);
const number = fc.oneof(
  fc.constantFrom(...NUMBERS),
  fc.integer({ min: -3, max: 3 }).map(String),
  fc.bigInt().map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
);

/** JSON texts with awkward strings and numbers. */
export const jsonText = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.oneof(
      fc.constantFrom("null", "true", "false"),
      number,
      text.map((each) => JSON.stringify(each)),
    ),
    fc.array(tie("value"), { maxLength: 5 }).map((items) => `[${items}]`),
    fc
      .uniqueArray(fc.tuple(text, tie("value")), { maxLength: 5, selector: ([key]) => key })
      .map((entries) => `{${entries.map(([key, value]) => `${JSON.stringify(key)}: ${value}`)}}`),
  ),
})).value;

/** What a compiled method answers for these arguments, by Litera's own evaluator, which runs it as a block. */
export async function smalltalkCall(method: string, args: string[], dialect = "auto"): Promise<Datum> {
  const [pattern, ...body] = method.split("\n");
  const parameters = [...pattern.matchAll(/: (\w+)/g)].map(([, name]) => `:${name}`);
  const block = `[${parameters.join(" ")} |\n${body.join("\n").replace(/^\t\^/m, "\t")}\n]`;
  const call = `${block} ${args.map((arg) => `value: (${arg})`).join(" ")}`;
  return valueOf("smalltalk", call, { name: "call.ws", settings: { "smalltalk.dialect": dialect } });
}
