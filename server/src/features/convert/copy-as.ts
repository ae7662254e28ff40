// "Copy As": the literal at a selection, in another language.
import type { SourceValue } from "../../contract/source-value";
import type { ConvertOptions } from "../../contract/writer";
import type { Language } from "../../contract/language";
import { encloses, type Span } from "../../core/span";
import { finish } from "../../core/work";
import { entriesAround } from "../paths";
import type { OpenDocument } from "../../workspace/open-document";
import { convertDocument, editorOptions, readValues } from "./document";
import { excessForCopy } from "./size";
import { type Converted, converted, refusal, programText, withinLimits } from "./value";

/** The outermost literal at a cursor, or the innermost value that holds all of a selection. */
function literalFor({ analysis, text }: OpenDocument, selection: Span): SourceValue | undefined {
  const selected = text.of(selection);
  const start = selection.end - selected.trimStart().length;
  const span = { start, end: start + selected.trim().length };
  const root = finish(analysis.literalAt(start));
  if (!root || span.start === span.end) return root;
  const inner = entriesAround(root, start).map(({ entry }) => entry.value);
  return [root, ...inner].findLast((source) => encloses(source.span, span));
}

/** The literal at a selection in another language, with its comments. A wider selection means the whole file. */
export function literalAs(
  document: OpenDocument,
  selection: Span,
  target: Language,
  chosen: ConvertOptions = {},
): Promise<Converted> {
  const { analysis } = document;
  const options = editorOptions(document, target, chosen);
  return withinLimits(async () => {
    const source = literalFor(document, selection);
    const result = source?.result();
    const excess = result && excessForCopy([{ result }]);
    if (excess) return refusal(excess);
    const assumption = source?.assumption?.();
    // Code can take the input as a parameter. Data can hold only the value that it has for now.
    if (!source || result?.status !== "constant" || (assumption && !target.isData)) {
      // What is not constant may need the file's inputs and bindings.
      const records = finish(analysis.fileValue());
      if (records[0] && encloses(source?.span ?? selection, records[0].span)) {
        const excess = excessForCopy(records);
        return excess ? refusal(excess) : convertDocument(document, target, options);
      }
    }
    if (!source) return refusal("there is no literal here");
    const { program, diagnostics } = readValues(document, [source], source.span);
    if (!program) return converted(undefined, diagnostics);
    const message = assumption && `the copy ${assumption.charAt(0).toLowerCase()}${assumption.slice(1)}`;
    return programText(
      program,
      target,
      options,
      message ? [{ severity: "warning", message, origin: source.span }] : [],
    );
  });
}
