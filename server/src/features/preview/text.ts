// A value as text in any language or as YAML, for the preview and the clipboard.
import type { Language } from "../../contract/language";
import type { Datum } from "../../core/datum";
import { pretty, shortened } from "../../core/layout";
import { optionsFor } from "../convert/document";
import { recordWriter } from "../convert/formats";
import { valueText } from "../convert/value";
import type { OpenDocument } from "../../workspace/open-document";
import { firstPart } from "./first-part";

export type TextTarget = Language | "yaml";

export interface ValueText {
  /** Missing if the language cannot hold the value. */
  readonly text?: string;
  /** It is only the start of the value. */
  readonly cut: boolean;
  /** What the language cannot hold, or holds differently. */
  readonly notes: readonly string[];
}

const MAX_NOTES = 5;

/** A value as source text, by default all of it. `lines` is about how much to write, and so bounds the work. */
export async function textIn(
  target: TextTarget,
  document: OpenDocument,
  value: Datum,
  lines = Infinity,
): Promise<ValueText> {
  const width = document.settings.format.lineWidth;
  const isData = target === "yaml" || target.isData === true;
  // A value's own text keeps its exact types, and shows its holes.
  if (target === document.language && !isData) return { ...pretty(value.layout(), { width, lines }), notes: [] };

  const characters = lines * width * 2;
  const start = lines === Infinity ? value : firstPart(value, { parts: lines, characters }, isData);
  const { text, diagnostics } =
    target === "yaml"
      ? recordWriter(target, false)(start)
      : await valueText(start, target, optionsFor(document, target, {}));
  const notes = [...new Set(diagnostics.map(({ message }) => message))].slice(0, MAX_NOTES);
  if (text === undefined) return { cut: false, notes };
  const shown = shortened(text, characters);
  return { text: shown, cut: start !== value || shown !== text, notes };
}
