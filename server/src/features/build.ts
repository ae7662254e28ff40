// The files that a value describes: a dictionary from relative paths to what each file holds.
import type { SourceValue } from "../contract/source-value";
import type { TermOrigin } from "../contract/term";
import type { ConversionDiagnostic } from "../contract/writer";
import { Unwritable } from "../convert/formats/data";
import { jsonLinesText, jsonText } from "../convert/formats/json";
import { rawText } from "../convert/formats/raw";
import { tomlText } from "../convert/formats/toml";
import { yamlText } from "../convert/formats/yaml";
import { type Budget, OverBudget } from "../core/budget";
import type { Datum } from "../core/datum";
import { brief } from "../core/layout";
import { escapeControls } from "../text/controls";
import { outputBudget, writingError } from "./convert/formats";

export interface BuiltFile {
  /** As the value has it. Nothing has checked where it leads. */
  readonly path: string;
  readonly text: string;
  /** Where the path is written. */
  readonly origin: TermOrigin;
}

type Write = (value: Datum, budget: Budget, origin: TermOrigin) => string;

const BY_EXTENSION: ReadonlyMap<string, Write> = new Map<string, Write>([
  [".json", (value, budget, origin) => `${escapeControls(jsonText(value, budget, "  ", origin))}\n`],
  [".jsonl", (value, budget, origin) => escapeControls(jsonLinesText(value, budget, origin))],
  [".yaml", yamlText],
  [".yml", yamlText],
  [".toml", tomlText],
]);

const quoted = (value: Datum): string => `\`${brief(value.layout(), 40)}\``;

/** The files that can be written, and an error for each that cannot. `value` is a constant, and so has no holes. */
export function filesOf(value: Datum, source: SourceValue): { files: BuiltFile[]; errors: ConversionDiagnostic[] } {
  const shape = value.shape();
  if (shape.kind !== "mapping" || shape.form === "pair") {
    const message = `the value must be a dictionary from paths to the contents of files, not ${quoted(value)}`;
    return { files: [], errors: [{ severity: "error", message, origin: source }] };
  }
  const budget = outputBudget();
  const files: BuiltFile[] = [];
  const errors: ConversionDiagnostic[] = [];
  for (let index = 0; index < shape.count; index++) {
    const [key, content] = shape.entry(index) as readonly [Datum, Datum];
    const origin = { within: source, step: key };
    const keyOrigin = { ...origin, inKey: true };
    try {
      const path = pathOf(key, keyOrigin);
      files.push({ path, text: writerFor(path, content, keyOrigin)(content, budget, origin), origin: keyOrigin });
    } catch (thrown) {
      errors.push(writingError(thrown, origin));
      if (thrown instanceof OverBudget) break;
    }
  }
  return { files, errors };
}

function pathOf(key: Datum, origin: TermOrigin): string {
  const shape = key.shape();
  if (shape.kind === "string" || shape.kind === "symbol") return shape.value;
  throw new Unwritable(`a path must be a string, not ${quoted(key)}`, origin);
}

function writerFor(path: string, content: Datum, origin: TermOrigin): Write {
  if (content.shape().kind === "string") return rawText;
  const write = BY_EXTENSION.get(path.slice(path.lastIndexOf(".")).toLowerCase());
  if (write) return write;
  const extensions = [...BY_EXTENSION.keys()].join(", ");
  throw new Unwritable(`this file must hold a string, as its extension is none of ${extensions}`, origin);
}
