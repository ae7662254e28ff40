// Writes terms or a value in a target language, and finds the place of each diagnostic.
import type { SourceValue, Step } from "../../contract/source-value";
import { TooLarge, ValueReader } from "../../convert/from-value";
import { type TermOrigin, type TermProgram, programOf } from "../../contract/term";
import type { ConversionDiagnostic, WriteOptions } from "../../contract/writer";
import type { Language } from "../../contract/language";
import type { Datum } from "../../core/datum";
import { encloses, type Span, spanOf } from "../../core/span";
import { finish } from "../../core/work";
import { makerOf, originOf } from "../../contract/origin";

export interface LocatedDiagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Where in the source, if that is known. */
  readonly span: Span | undefined;
  /** The file that `span` is in, which by default is the document. */
  readonly file?: SourceValue["file"];
}

export interface Converted {
  /** Undefined if a diagnostic is an error. Code does not end with a line break. */
  readonly text: string | undefined;
  /** The errors first. */
  readonly diagnostics: readonly LocatedDiagnostic[];
}

export const refusal = (message: string, span?: Span): Converted => ({
  text: undefined,
  diagnostics: [{ severity: "error", message, span }],
});

function locate(origin: TermOrigin | undefined): Pick<LocatedDiagnostic, "span" | "file"> {
  const steps: Step[] = [];
  let root = origin;
  let inKey = false;
  for (; root && "step" in root; root = root.within) {
    // Nothing inside a key is located more closely than the key.
    if (root.inKey) [steps.length, inKey] = [0, true];
    steps.unshift(root.step);
  }
  if (!root || "start" in root) return { span: root && spanOf(root) };
  if ("uri" in root) return { span: root.span, file: root };
  // The part is one that the value shows, so no entry with an unknown key has replaced it there.
  const { key, value } = finish(originOf(root, steps, { guesses: true }));
  const part = (inKey && key) || value;
  // What a target cannot hold is mended where it is made, and not at a name that passes it on.
  const maker = finish(makerOf(part));
  const { span, file } = maker.file?.uri === part.file?.uri && encloses(part.span, maker.span) ? part : maker;
  return { span, file };
}

export function converted(text: string | undefined, diagnostics: readonly ConversionDiagnostic[]): Converted {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  // Warnings about code that is not written would only distract.
  const reported = errors.length > 0 ? errors : diagnostics;
  return {
    text: errors.length > 0 ? undefined : text,
    diagnostics: reported.map(({ severity, message, origin }) => ({ severity, message, ...locate(origin) })),
  };
}

/** Reading and writing recurse, and the JavaScript engine's limits are not Litera's own. */
export async function withinLimits(convert: () => Promise<Converted>): Promise<Converted> {
  try {
    return await convert();
  } catch (thrown) {
    if (thrown instanceof TooLarge) return refusal(thrown.message);
    if (thrown instanceof RangeError) return refusal("this is too large or too deeply nested to convert");
    throw thrown;
  }
}

export async function programText(
  program: TermProgram,
  target: Language,
  options: WriteOptions,
  earlier: readonly ConversionDiagnostic[] = [],
): Promise<Converted> {
  if (!target.writer) return refusal(`${target.id} cannot be written`);
  const { text, diagnostics } = (await target.writer())(program, options);
  return converted(text, [...earlier, ...diagnostics]);
}

/** A value as source text of any language. Given its `source`, each diagnostic points at its own part. */
export function valueText(
  value: Datum,
  target: Language,
  options: WriteOptions = {},
  source?: SourceValue | Span,
): Promise<Converted> {
  return withinLimits(() => programText(programOf(new ValueReader().term(value, source)), target, options));
}
