// A file's value for a program that will use it. A hover shows what it can of a flawed file, but these refuse it.
import type { Evaluated } from "../contract/analysis";
import { encloses } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { diagnostics, type Reported } from "./diagnostics";
import { causeOf } from "./errors";
import { schemaDiagnostics } from "./schema/diagnostics";

/** The failure that makes a file's value doubtful. The records of JSON Lines each stand or fall alone. */
export function* flawOf({ analysis, language }: OpenDocument, inputsAreOpen = false): Work<Evaluated | undefined> {
  return analysis.wholeFile && !language.hasRecords ? yield* analysis.wholeFile.firstFlaw(inputsAreOpen) : undefined;
}

/** As `Analysis.fileValue`, but the file's first flaw stands in the place of a value that may not be the one meant. */
export function* checkedFileValue(document: OpenDocument): Work<Evaluated[]> {
  const flaw = yield* flawOf(document);
  if (flaw) return [flaw];
  const records = yield* document.analysis.fileValue();
  return records.length === 1 ? [yield* withAdvice(document, records[0] as Evaluated)] : records;
}

/** Evaluation only says what fails. A diagnostic may also say what was meant. */
function* withAdvice(document: OpenDocument, evaluated: Evaluated): Work<Evaluated> {
  const { result } = evaluated;
  if (result.status !== "error" || !document.analysis.wholeFile) return evaluated;
  const [innermost] = result.trace ?? [];
  const cause = (innermost?.isCall && innermost.locate?.(innermost.span)) || causeOf(document, result);
  if (cause.uri !== document.uri) return evaluated;
  const found = (yield* document.analysis.diagnostics()).find(({ code, span, related }) => {
    const failure = code === "undefined-name" ? span : code === "syntax" ? related?.span : undefined;
    return failure && encloses(failure, cause.span);
  });
  return found ? { ...evaluated, result: { ...result, reason: found.message } } : evaluated;
}

/**
 * What to warn of in a file that has a value all the same: the errors in what the value does not use, and all that
 * keeps it from being valid by its schema.
 */
export function* outputWarnings(document: OpenDocument): Work<Reported[]> {
  const hasCode = document.analysis.wholeFile && !document.language.isData;
  if (!hasCode && !document.schemas?.applied.length) return [];
  const ofSchema = new Set((yield* schemaDiagnostics(document)).map(({ message }) => message));
  return (yield* diagnostics(document)).filter(({ severity, message }) =>
    ofSchema.has(message) ? severity !== "hint" : hasCode && severity === "error",
  );
}

/** Those of `names` that no file of the document's run declares as an input. */
export function* undeclaredInputs(document: OpenDocument, names: readonly string[]): Work<string[]> {
  const { wholeFile } = document.analysis;
  const declared = new Set(names.length > 0 && wholeFile ? yield* wholeFile.inputs() : []);
  const undeclared = names.filter((name) => !declared.has(name));
  // A file that could not be imported may declare any of them, and is the thing to mend.
  const flaw = undeclared.length > 0 ? (yield* flawOf(document))?.result : undefined;
  return flaw?.status === "error" && flaw.code === "import-error" ? [] : undeclared;
}
