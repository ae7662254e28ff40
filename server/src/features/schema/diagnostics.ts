// Holds a document's values to their schemas, and reports each breach where the part was written.
import type { Evaluated } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import { type Budget, OverBudget } from "../../core/budget";
import { shortened } from "../../core/layout";
import type { Span } from "../../core/span";
import { restarting, type Work } from "../../core/work";
import type { CompiledSchema } from "../../schema/compiler";
import type { Problem } from "../../schema/problems";
import type { Flaw } from "../../schema/schema";
import { schemaBudget, validate } from "../../schema/validate";
import { foldersAbove, relativePath, schemeOf } from "../../text/uri";
import type { OpenDocument } from "../../workspace/open-document";
import type { AppliedSchema } from "../../workspace/schemas/document-schemas";
import { code } from "../prose";
import { fixesFor } from "./fixes";
import { placeOf } from "./places";
import { subjectsOf } from "./subjects";

const MAX_PATH_LENGTH = 120;
/** Of JSON Lines, no more records are validated after so many. */
const MAX_REPORTED = 2000;

/** By the language's own diagnostics, which are the same list until the text or a file that it reads changes. */
const KNOWN = new WeakMap<object, { readonly applied: readonly AppliedSchema[]; readonly found: Diagnostic[] }>();

export function* schemaDiagnostics(document: OpenDocument): Work<Diagnostic[]> {
  const applied = document.schemas?.applied ?? [];
  if (applied.length === 0) return [];
  const version = yield* document.analysis.diagnostics();
  const known = KNOWN.get(version);
  const isSame =
    known?.applied.length === applied.length && applied.every(({ schema }, at) => schema === known.applied[at]?.schema);
  if (known && isSame) return known.found;

  const found: Diagnostic[] = [];
  const budget = schemaBudget(document.settings.budget, document.text.length);
  for (const each of applied) for (const diagnostic of yield* check(document, each, budget)) found.push(diagnostic);
  KNOWN.set(version, { applied, found });
  return found;
}

function* check(document: OpenDocument, applied: AppliedSchema, budget: Budget): Work<Diagnostic[]> {
  const { schema, reference, by } = applied;
  const span = applied.span ?? { start: 0, end: Math.min(1, document.text.length) };
  const severity = by === "flag" ? "error" : undefined;
  const unavailable = (message: string): Diagnostic => ({ code: "schema-unavailable", span, message, severity });
  const compiled = schema?.compiled ?? `the schema ${code(reference)} cannot be found, as this text is in no folder`;
  if (typeof compiled === "string") return [unavailable(compiled)];

  const found = new Map<string, Diagnostic>();
  let flaw = compiled.root.flaw;
  const subjects = yield* subjectsOf(document, applied);
  if (applied.isForLiteral && subjects.length === 0)
    return [unavailable("no literal starts on the line below this comment")];
  try {
    for (const subject of subjects) {
      const own = yield* checkValue(document, compiled, subject, budget);
      flaw ??= own.flaw;
      for (const [key, diagnostic] of own.found) if (!found.has(key)) found.set(key, diagnostic);
      if (own.isTruncated || found.size > MAX_REPORTED) {
        const message = "the schema finds more than is reported; mend these to see the rest";
        found.set("", { code: "limit", severity: "info", span: startOf(subject.span), message });
        if (found.size > MAX_REPORTED) break;
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof OverBudget)) throw thrown;
    found.set("", { code: "over-budget", span, severity, message: `validation was stopped: it ${thrown.reason}` });
  }
  return [...found.values(), ...(flaw ? [unavailable(describeFlaw(flaw, document.uri))] : [])];
}

const startOf = ({ start, end }: Span): Span => ({ start, end: Math.min(end, start + 1) });

/** A loop or a function may make many parts at one place. Those that are wrong in one way have one key. */
function* checkValue(
  document: OpenDocument,
  compiled: CompiledSchema,
  subject: Evaluated,
  budget: Budget,
): Work<{ found: [key: string, Diagnostic][]; flaw?: Flaw; isTruncated?: boolean }> {
  const { result } = subject;
  if (!("value" in result)) return { found: [] };
  const { problems, flaw, isTruncated } = yield* validate(compiled, result.value, budget, { exemptsSchemaKey: true });
  const found: [string, Diagnostic][] = [];
  for (const problem of problems) {
    const diagnostic = yield* restarting(() => diagnosticOf(document, subject, problem));
    const use = diagnostic.trace?.at(-1);
    found.push([[diagnostic.span.start, use?.uri, use?.span.start, problem.message].join(" "), diagnostic]);
  }
  return { found, flaw, isTruncated };
}

function* diagnosticOf(document: OpenDocument, subject: Evaluated, problem: Problem): Work<Diagnostic> {
  const root = subject.source && (yield* subject.source());
  const { span, notes, written } = root
    ? yield* placeOf(document, root, problem)
    : { span: subject.span, notes: [], written: undefined };
  // The message of a key names it, so its path is that of the object.
  const steps = problem.isKey ? problem.path.slice(0, -1) : problem.path;
  const path = steps.length > 0 ? `${code(shortened(document.analysis.pathText(steps), MAX_PATH_LENGTH))}: ` : "";
  const fixes = written ? fixesFor(document, written, problem) : [];
  return {
    code: problem.kind,
    span,
    message: path + problem.message,
    ...(notes.length > 0 && { trace: notes }),
    ...(fixes.length > 0 && { fixes }),
  };
}

/** A file is named by its path from the document. */
export const schemaNameOf = (uri: string, from: string): string =>
  schemeOf(uri) === schemeOf(from) && foldersAbove(from).length > 0 ? relativePath(from, uri) : uri;

function describeFlaw({ reason, missing, schema }: Flaw, from: string): string {
  if (missing !== undefined) return reason.replace(missing, () => schemaNameOf(missing, from));
  if (!schema.pointer && schema.uri === "about:blank") return reason;
  return `the schema cannot be applied at ${code(`${schemaNameOf(schema.uri, from)}#${schema.pointer}`)}: ${reason}`;
}
