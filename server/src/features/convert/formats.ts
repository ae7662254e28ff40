// Writes a value in a format of data, within bounds, and finds the place of what that format cannot hold.
import type { TermOrigin } from "../../contract/term";
import type { ConversionDiagnostic } from "../../contract/writer";
import { Unwritable } from "../../convert/formats/data";
import { jsonText } from "../../convert/formats/json";
import { rawText } from "../../convert/formats/raw";
import { tomlText } from "../../convert/formats/toml";
import { yamlText } from "../../convert/formats/yaml";
import { Budget, OverBudget } from "../../core/budget";
import type { Datum } from "../../core/datum";
import { escapeControls } from "../../text/controls";
import { type Converted, converted } from "./value";

export type Format = "json" | "yaml" | "toml" | "raw";

/** For all that one command or request writes. A range as short as `1:10^9` would fill the memory. */
export const outputBudget = (): Budget => new Budget({ steps: 3_000_000, bytes: 250_000_000 });

/** The error for what the writing of a format threw. `origin` is that of the whole value. */
export function writingError(thrown: unknown, origin: TermOrigin | undefined): ConversionDiagnostic {
  if (thrown instanceof Unwritable) return { severity: "error", message: thrown.reason, origin: thrown.origin };
  if (!(thrown instanceof OverBudget)) throw thrown;
  return { severity: "error", message: "this is too large or too deeply nested to write", origin };
}

export function written(write: () => string, origin: TermOrigin | undefined): Converted {
  try {
    return converted(write(), []);
  } catch (thrown) {
    return converted(undefined, [writingError(thrown, origin)]);
  }
}

/**
 * Writes a file's value, or one after another the records of JSON Lines. Each text has its last line break, but for a
 * lone string that is written raw. `indent` is for JSON.
 */
export function recordWriter(
  format: Format,
  hasRecords: boolean,
  indent = "",
): (value: Datum, origin?: TermOrigin) => Converted {
  const budget = outputBudget();
  let count = 0;
  const write = (value: Datum, origin: TermOrigin | undefined): string => {
    count++;
    switch (format) {
      case "json":
        return `${escapeControls(jsonText(value, budget, indent, origin))}\n`;
      case "yaml":
        return `${hasRecords ? "---\n" : ""}${yamlText(value, budget, origin)}`;
      case "toml":
        if (count > 1) throw new Unwritable("a TOML file holds only one record", origin);
        return tomlText(value, budget, origin);
      case "raw":
        return `${rawText(value, budget, origin)}${hasRecords ? "\n" : ""}`;
    }
  };
  return (value, origin) => written(() => write(value, origin), origin);
}
