// Finds the schemas that apply at a cursor, for completion, hover and go-to-definition.
import type { Destination, WrittenPart } from "../../contract/editing";
import { type Budget, OverBudget } from "../../core/budget";
import { contains } from "../../core/span";
import type { Work } from "../../core/work";
import { schemasAt } from "../../schema/applicable";
import type { CompiledSchema } from "../../schema/compiler";
import { nameOf } from "../../schema/instance";
import type { Schema } from "../../schema/schema";
import { schemaBudget } from "../../schema/validate";
import type { OpenDocument } from "../../workspace/open-document";
import type { AppliedSchema } from "../../workspace/schemas/document-schemas";
import { entriesAround } from "../paths";
import { subjectsOf } from "./subjects";

export interface Described extends WrittenPart {
  readonly applied: AppliedSchema;
  /** Those of the first destination that has any. */
  readonly schemas: readonly Schema[];
}

export function compiledOf(applied: AppliedSchema | undefined): CompiledSchema | undefined {
  const compiled = applied?.schema?.compiled;
  return typeof compiled === "object" ? compiled : undefined;
}

/** Work on a schema is an extra, so where it goes over its budget, the request is answered without it. */
export function* withinBudget<T>(document: OpenDocument, work: (budget: Budget) => Work<T>): Work<T | undefined> {
  try {
    return yield* work(schemaBudget(document.settings.budget));
  } catch (thrown) {
    if (thrown instanceof OverBudget) return undefined;
    throw thrown;
  }
}

/** The key or value at an offset, with its schemas. */
export function* describedAt(document: OpenDocument, offset: number): Work<Described | undefined> {
  const applied = document.schemas?.applied.findLast(
    ({ isForLiteral, span }) => !isForLiteral || !span || span.end <= offset,
  );
  const compiled = compiledOf(applied);
  if (!applied || !compiled) return undefined;
  const { editing } = document.analysis;
  const part = yield* editing ? editing.partAt(offset) : partOfLiteral(document, applied, offset);
  return yield* withinBudget(document, function* (budget) {
    for (const destination of part?.destinations ?? []) {
      const schemas = yield* schemasAt(compiled, destination, budget);
      if (schemas.length > 0) return { isKey: part?.isKey === true, destinations: [destination], applied, schemas };
    }
    return undefined;
  });
}

/** In a language that does not say where its parts go: a part that is written inside the literal itself. */
function* partOfLiteral(document: OpenDocument, applied: AppliedSchema, offset: number): Work<WrittenPart | undefined> {
  const subject = (yield* subjectsOf(document, applied)).find(({ span }) => contains(span, offset));
  if (!subject?.source || !("value" in subject.result)) return undefined;
  const passed = entriesAround(yield* subject.source(), offset);
  const path: Destination["path"][number][] = [];
  for (const { step } of passed) {
    const name = typeof step === "object" ? nameOf(step) : step;
    if (name === undefined) return undefined;
    path.push(name);
  }
  const last = passed.at(-1)?.entry;
  const isKey = last?.key !== undefined && !contains(last.value.span, offset);
  // The inside of what computes a part is not that part.
  const shown = isKey ? undefined : yield* document.analysis.valueAt(offset);
  const { span } = last?.value ?? subject;
  if (shown && !shown.entry && (shown.span.start > span.start || shown.span.end < span.end)) return undefined;
  return { isKey, destinations: [{ value: subject.result.value, path }] };
}

/** Of the schemas that may apply at a place, those that do whichever of the alternatives is meant. */
export function certainAmong(schemas: readonly Schema[]): Schema[] {
  const listed = new Set(schemas);
  const doubtful = new Set<Schema | undefined>();
  // Each schema is listed before those that it leads to.
  for (const schema of schemas) {
    const { ref, dynamicRef, allOf = [], anyOf = [], oneOf = [] } = schema;
    const isDoubtful = doubtful.has(schema);
    for (const inner of isDoubtful ? [ref, dynamicRef?.target, ...allOf] : []) doubtful.add(inner);
    for (const options of [anyOf, oneOf, [schema.then, schema.else]]) {
      // A side that is left out may be the one that is meant.
      const left = options.filter((option) => !option || listed.has(option));
      if (isDoubtful || left.length > 1) for (const option of left) doubtful.add(option);
    }
  }
  return schemas.filter((schema) => !doubtful.has(schema));
}
