import type { SourceValue, Step } from "../../contract/source-value";
import { TooLarge, ValueReader } from "../../convert/from-value";
import { type TermOrigin, type TermProgram, programOf } from "../../contract/term";
import type { ConversionDiagnostic, WriteOptions } from "../../contract/writer";
import type { Language } from "../../contract/language";
import type { Datum } from "../../core/datum";
import { type Span, spanOf } from "../../core/span";
import { locate } from "../locate";

export interface LocatedDiagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Where in the source, if that is known. */
  readonly span: Span | undefined;
}

export interface Converted {
  /** Undefined if a problem is an error. It does not end with a line break. */
  readonly text: string | undefined;
  /** The errors first. */
  readonly diagnostics: readonly LocatedDiagnostic[];
}

export const failure = (message: string, span?: Span): Converted => ({
  text: undefined,
  diagnostics: [{ severity: "error", message, span }],
});

function spanOfOrigin(origin: TermOrigin | undefined): Span | undefined {
  const steps: Step[] = [];
  let root = origin;
  let inKey = false;
  for (; root && "step" in root; root = root.within) {
    // Nothing inside a key is located more closely than the key.
    if (root.inKey) [steps.length, inKey] = [0, true];
    steps.unshift(root.step);
  }
  return root && ("result" in root ? locate(root, steps, inKey) : spanOf(root));
}

export function converted(text: string | undefined, diagnostics: readonly ConversionDiagnostic[]): Converted {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  // Warnings about code that is not written would only distract.
  const told = errors.length > 0 ? errors : diagnostics;
  return {
    text: errors.length > 0 ? undefined : text,
    diagnostics: told.map(({ severity, message, origin }) => ({ severity, message, span: spanOfOrigin(origin) })),
  };
}

/** Reading and writing recurse, and the JavaScript engine's limits are not Litera's own. */
export async function withinLimits(convert: () => Promise<Converted>): Promise<Converted> {
  try {
    return await convert();
  } catch (thrown) {
    if (thrown instanceof TooLarge) return failure(thrown.message);
    if (thrown instanceof RangeError) return failure("this is too large or too deeply nested to convert");
    throw thrown;
  }
}

export async function programText(
  program: TermProgram,
  target: Language,
  options: WriteOptions,
  earlier: readonly ConversionDiagnostic[] = [],
): Promise<Converted> {
  if (!target.writer) return failure(`${target.id} cannot be written`);
  const { text, diagnostics } = (await target.writer())(program, options);
  return converted(text, [...earlier, ...diagnostics]);
}

/** A value as source text of any language. Given where it is `written`, each problem points at its own part. */
export function valueText(
  value: Datum,
  target: Language,
  options: WriteOptions = {},
  written?: SourceValue | Span,
): Promise<Converted> {
  return withinLimits(() => programText(programOf(new ValueReader().term(value, written)), target, options));
}
