// The files that are not analysed at all: those too large, and those that are not text.
import type { SourceText } from "../text/source-text";
import type { Analysis, Evaluated } from "./analysis";

/** In UTF-16 units: 50 MiB of ASCII. */
export const MAX_FILE_LENGTH = 50 * 2 ** 20;

const SAMPLE = 4096;
const CONTROLS_IN_BINARY = 32;

/** Why a text is not read at all, if it is not. */
export function refusalOf(text: SourceText): string | undefined {
  if (text.length > MAX_FILE_LENGTH) return "this file is larger than the limit of 50 MB";
  const head = text.slice(0, SAMPLE);
  if (!head.includes("\0")) return undefined;
  const controls = head.length - head.replace(/[^\t-\r\P{Cc}]/gu, "").length;
  return controls >= CONTROLS_IN_BINARY ? "this is a binary file, not text" : undefined;
}

/** Stands in for the analysis of a file that is not read: it has one `limit` diagnostic and no value. */
export function refusedAnalysis(label: string, reason: string): Analysis {
  const span = { start: 0, end: 0 };
  const evaluated: Evaluated = {
    span,
    closed: false,
    result: { status: "unknown", reason: `was not read: ${reason}` },
  };
  return {
    label: () => label,
    edited: () => undefined,
    *diagnostics() {
      return [{ code: "limit", span, message: reason }];
    },
    *records() {
      return [evaluated];
    },
    *fileValue() {
      return [evaluated];
    },
    *valueAt() {
      return undefined;
    },
    *computedIn() {
      return [];
    },
    *literalAt() {
      return undefined;
    },
    *definitionAt() {
      return undefined;
    },
    *actionsAt() {
      return [];
    },
    codeOptions: () => ({}),
    commentsIn: () => [],
    pathText: () => "",
  };
}
