// `litera check --format sarif`.
import { isAbsolute, sep } from "node:path";
import { contributes, version } from "../../../package.json";
import { type Code, CODES, notesOf, type Severity } from "../contract/diagnostic";
import type { Location, Span } from "../core/span";
import type { Reported } from "../features/diagnostics";
import { fileTextOf } from "../node/locations";
import type { Source } from "./sources";
import { printableJson } from "./terminal";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note", hint: "note" };

/** A viewer reads `{0}` as a placeholder (§3.11.5) and `[text](target)` as a link (§3.11.6). */
function messageOf(message: string): { text: string } {
  const text = message.replace(/[{}]/g, "$&$&");
  // Some viewers show the backslashes, so brackets that could make no link are left alone.
  return { text: text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text };
}

/** A code is described in one place: its setting, which goes on to name the default severity. */
function ruleOf(id: Code): object {
  const { description } = contributes.configuration.properties["litera.diagnostics"].properties[id];
  return {
    id,
    shortDescription: messageOf(description.replace(/ Default: .*/, "")),
    fullDescription: messageOf(description),
    defaultConfiguration: { level: LEVELS[CODES[id]] },
  };
}

function location({ path: own, document }: Source, span: Span, file?: Location): object {
  const { path = own, text = document.text } =
    fileTextOf(file, { path: own, uri: document.uri, text: document.text }) ?? {};
  const { start, end } = text.rangeOf(span);
  const uri = isAbsolute(path) ? (file ?? document).uri : path.split(sep).map(encodeURIComponent).join("/");
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

/** Gathers diagnostics into one SARIF 2.1.0 log. */
export class SarifLog {
  readonly #codes = new Set<Code>();
  readonly #results: object[] = [];

  add(source: Source, found: Reported): void {
    const { code, severity, message, span } = found;
    const notes = notesOf(found, source.document.uri);
    this.#codes.add(code);
    this.#results.push({
      ruleId: code,
      level: LEVELS[severity],
      message: messageOf(message),
      locations: [location(source, span)],
      relatedLocations:
        notes.length > 0
          ? notes.map((note) => ({ ...location(source, note.span, note), message: messageOf(note.message) }))
          : undefined,
    });
  }

  toString(): string {
    const driver = { name: "Litera", version, rules: [...this.#codes].map(ruleOf) };
    const run = { tool: { driver }, columnKind: "utf16CodeUnits", results: this.#results };
    const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
    return printableJson({ $schema, version: "2.1.0", runs: [run] }, 2);
  }
}
