// Compiles schemas and validates values that are given as text.
import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "../../server/src/core/budget";
import type { Datum } from "../../server/src/core/datum";
import { finish } from "../../server/src/core/work";
import { type CompiledSchema, SchemaCompiler } from "../../server/src/schema/compiler";
import { nameOf } from "../../server/src/schema/instance";
import { readDocument } from "../../server/src/schema/json";
import type { Problem } from "../../server/src/schema/problems";
import { schemaBudget, validate, type ValidationOptions } from "../../server/src/schema/validate";
import type { OpenDocument } from "../../server/src/workspace/open-document";
import { literaOpener, type Opener } from "../support/litera";

export const DRAFTS = {
  4: "http://json-schema.org/draft-04/schema#",
  6: "http://json-schema.org/draft-06/schema#",
  7: "http://json-schema.org/draft-07/schema#",
  2019: "https://json-schema.org/draft/2019-09/schema",
  2020: "https://json-schema.org/draft/2020-12/schema",
};
export const FOLDER = "file:///schemas/";

/** Source text of the dialect, or else plain data. */
export type Source = string | object | boolean;

export let openCut: Opener;
export const loadParser = async () => void (openCut ??= await literaOpener());

export function valueIn(document: OpenDocument): Datum {
  const result = finish(document.analysis.records()).at(-1)?.result;
  assert(result && "value" in result, `no value: ${document.text.toString().slice(0, 200)}`);
  return result.value;
}

export const datum = (source: Source): Datum =>
  valueIn(typeof source === "string" ? openCut("litera", source) : openCut("json", JSON.stringify(source)));

export const budgetFor = (value?: Datum) => schemaBudget(DEFAULT_LIMITS, value?.size);

/** `others` are by their names in FOLDER, or by URI. */
export function compile(schema: Source, others: Record<string, Source> = {}): CompiledSchema {
  const compiler = new SchemaCompiler(`${FOLDER}main.json`, budgetFor());
  const sources: Record<string, Source> = { ...others, "main.json": schema };
  for (let needed = finish(compiler.needs()); needed.length > 0; needed = finish(compiler.needs())) {
    for (const uri of needed) {
      const source = sources[uri.replace(FOLDER, "")];
      if (source !== undefined) compiler.add(uri, finish(readDocument(datum(source), budgetFor())));
    }
  }
  return compiler.result();
}

export const validated = (compiled: CompiledSchema, value: Datum, options?: ValidationOptions) =>
  finish(validate(compiled, value, budgetFor(value), options));

export const verdictOf = (schema: Source, value: Source, others?: Record<string, Source>) =>
  validated(compile(schema, others), datum(value)).verdict;

export const pathOf = ({ path }: Problem) =>
  path.map((step) => (typeof step === "number" ? `[${step}]` : `.${nameOf(step)}`)).join("");

export const described = (problem: Problem) => `${pathOf(problem)}${problem.isKey ? " (key)" : ""}: ${problem.message}`;

export const problemsOf = (schema: Source, value: Source) => validated(compile(schema), datum(value)).problems;
