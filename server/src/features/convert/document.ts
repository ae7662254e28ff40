// Converts a whole document, and works out the options for writing it.
import type { Evaluated } from "../../contract/analysis";
import type { SourceValue } from "../../contract/source-value";
import { CommentPool } from "../../convert/comments";
import { diagnosticOf, excessOf, ValueReader } from "../../convert/from-value";
import { collection, type Entry } from "../../contract/term";
import type { ConvertOptions, ConversionDiagnostic, ReadResult, WriteOptions } from "../../contract/writer";
import type { Language } from "../../contract/language";
import type { Span } from "../../core/span";
import { finish } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { flawOf } from "../file-value";
import { writtenPartsOf } from "./size";
import { type Converted, converted, programText, withinLimits } from "./value";

const MAX_REPEATS_NAMED = 20;

/** The expression behind a value. It is looked up only if something asks for its entries. */
export function sourceOf({ span, result, source }: Evaluated): SourceValue {
  let found: { source: SourceValue | undefined } | undefined;
  const lookUp = (): SourceValue | undefined => (found ??= { source: source && finish(source()) }).source;
  return {
    span,
    result: () => result,
    collection: () => lookUp()?.collection(),
    *derivation() {
      const source = lookUp();
      return source && { kind: "same", source };
    },
  };
}

/** Reads values with their comments, from any language. A hole that is a plain name becomes an input. */
export function readValues(
  document: OpenDocument,
  values: readonly SourceValue[],
  around: Span,
  asVector = false,
): ReadResult {
  const reader = new ValueReader(true);
  const pool = new CommentPool(document.analysis.commentsIn(around), document.text);
  const diagnostics: ConversionDiagnostic[] = [];
  const list = values.map((source) => {
    const { span } = source;
    const result = source.result();
    if (!("value" in result)) diagnostics.push(diagnosticOf(result, span));
    const holder: Entry = { value: "value" in result ? reader.term(result.value, source) : { kind: "null" } };
    pool.annotate(holder.value, source);
    return { span, holder };
  });
  const closing = pool.distribute(around, list);
  const entries = list.map(({ holder }) => holder);
  const result = asVector ? { value: collection("vector", entries, around) } : entries[0];
  if (!result) diagnostics.push({ severity: "error", message: "the source holds no value", origin: undefined });
  if (!result || diagnostics.length > 0) return { diagnostics };
  return { program: { inputs: [...reader.inputs.values()], statements: [], result, closing }, diagnostics };
}

function readFileValue(document: OpenDocument): ReadResult {
  const { analysis, language, text } = document;
  const records = finish(analysis.fileValue());
  const excess = excessOf(writtenPartsOf(records));
  if (excess) return { diagnostics: [{ severity: "error", message: excess, origin: undefined }] };
  const values = records.map(sourceOf);
  if (language.isData) return readValues(document, values, { start: 0, end: text.length }, language.hasRecords);
  // The comments of a host file's other statements are not about the value.
  const start = records[0]?.span.start ?? 0;
  const earlier = finish(analysis.records()).findLast(({ span }) => span.end <= start)?.span.end;
  const from = earlier === undefined ? 0 : Math.min(start, text.lineSpan(text.positionAt(earlier).line).end);
  return readValues(document, values, { start: from, end: text.length });
}

/** A syntax error anywhere stops a conversion, and an entry that a repeat replaces is not dropped silently. */
function sourceDiagnostics({ analysis }: OpenDocument): ConversionDiagnostic[] {
  const found = finish(analysis.diagnostics());
  const broken = found.find(({ code }) => code === "syntax");
  if (broken) return [{ severity: "error", message: broken.message, origin: broken.span }];
  return found
    .filter(({ code }) => code === "duplicate-key" || code === "colliding-keys")
    .slice(0, MAX_REPEATS_NAMED)
    .map(({ message, span }) => ({ severity: "warning", message, origin: span }));
}

export async function readDocument(document: OpenDocument): Promise<ReadResult> {
  const flaw = finish(flawOf(document, true));
  if (flaw && !("value" in flaw.result)) return { diagnostics: [diagnosticOf(flaw.result, flaw.span)] };
  const reading = (await document.analysis.wholeFile?.forConversion()) ?? readFileValue(document);
  return reading.program
    ? { ...reading, diagnostics: [...sourceDiagnostics(document), ...reading.diagnostics] }
    : reading;
}

/** What the user chose, over what the document's settings and name suggest. */
export function optionsFor({ settings, uri }: OpenDocument, target: Language, chosen: WriteOptions): WriteOptions {
  return {
    ...chosen,
    ...target.defaultOptions?.(settings, chosen),
    lineWidth: chosen.lineWidth ?? settings.format.lineWidth,
    defaultName: /\/(\w[\w-]*)\.[^/]*$/.exec(uri)?.[1],
  };
}

/** What the settings choose for the editor's commands, which have no flags. */
export function editorOptions(document: OpenDocument, target: Language, chosen: ConvertOptions): WriteOptions {
  const { keys, objects } = document.settings.convert;
  const options = optionsFor(document, target, chosen);
  return {
    ...options,
    keys: keys === "unchanged" ? undefined : keys,
    objects: target.holdsObjectsIn?.(objects, options) ? objects : undefined,
  };
}

/** Translates a document, keeping its order, comments and inputs. */
export function convertDocument(
  document: OpenDocument,
  target: Language,
  options: ConvertOptions = {},
): Promise<Converted> {
  return withinLimits(async () => {
    const { program, diagnostics } = await readDocument(document);
    if (!program) return converted(undefined, diagnostics);
    const { analysis } = document;
    const foldsInputs = analysis.wholeFile && finish(analysis.wholeFile.inputs()).length > program.inputs.length;
    const isReshaped = options.keys || options.objects || options.name || options.chunk || foldsInputs;
    // Terms hold only what all the languages share, so a file that stays in its language would only lose types.
    if (target === document.language && !target.isData && !isReshaped) {
      return converted(
        document.text.toString().replace(/\r?\n$/, ""),
        diagnostics.filter(({ severity }) => severity === "error"),
      );
    }
    return programText(program, target, optionsFor(document, target, { ...options, isFile: true }), diagnostics);
  });
}
