import type { SourceValue, Step } from "../../contract/source-value";
import { TooLarge, ValueReader } from "../../convert/from-value";
import { type Place, type Unit, unitOf } from "../../contract/term";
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
  readonly problems: readonly LocatedDiagnostic[];
}

export const failure = (message: string, span?: Span): Converted => ({
  text: undefined,
  problems: [{ severity: "error", message, span }],
});

function spanOfPlace(place: Place | undefined): Span | undefined {
  const steps: Step[] = [];
  let root = place;
  let inKey = false;
  for (; root && "step" in root; root = root.within) {
    // Nothing inside a key is located more closely than the key.
    if (root.inKey) [steps.length, inKey] = [0, true];
    steps.unshift(root.step);
  }
  return root && ("result" in root ? locate(root, steps, inKey) : spanOf(root));
}

export function converted(text: string | undefined, problems: readonly ConversionDiagnostic[]): Converted {
  const errors = problems.filter(({ severity }) => severity === "error");
  // Warnings about code that is not written would only distract.
  const told = errors.length > 0 ? errors : problems;
  return {
    text: errors.length > 0 ? undefined : text,
    problems: told.map(({ severity, message, place }) => ({ severity, message, span: spanOfPlace(place) })),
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

export async function unitText(
  unit: Unit,
  target: Language,
  options: WriteOptions,
  earlier: readonly ConversionDiagnostic[] = [],
): Promise<Converted> {
  if (!target.writer) return failure(`${target.id} cannot be written`);
  const { text, problems } = (await target.writer())(unit, options);
  return converted(text, [...earlier, ...problems]);
}

/** A value as source text of any language. Given where it is `written`, each problem points at its own part. */
export function valueText(
  value: Datum,
  target: Language,
  options: WriteOptions = {},
  written?: SourceValue | Span,
): Promise<Converted> {
  return withinLimits(() => unitText(unitOf(new ValueReader().term(value, written)), target, options));
}
