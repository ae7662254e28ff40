// `litera check --format sarif`.
import { isAbsolute, sep } from "node:path";
import { contributes, version } from "../../../package.json";
import { type Code, CODES, type Severity } from "../contract/diagnostic";
import type { Span } from "../core/span";
import type { Reported } from "../features/diagnostics";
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

function location({ path, document }: Source, span: Span): object {
  const { start, end } = document.text.rangeOf(span);
  const uri = isAbsolute(path) ? document.uri : path.split(sep).map(encodeURIComponent).join("/");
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

  add(source: Source, { code, severity, message, span, related }: Reported): void {
    this.#codes.add(code);
    this.#results.push({
      ruleId: code,
      level: LEVELS[severity],
      message: messageOf(message),
      locations: [location(source, span)],
      relatedLocations: related && [{ ...location(source, related.span), message: messageOf(related.message) }],
    });
  }

  toString(): string {
    const driver = { name: "Litera", version, rules: [...this.#codes].map(ruleOf) };
    const run = { tool: { driver }, columnKind: "utf16CodeUnits", results: this.#results };
    const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
    return printableJson({ $schema, version: "2.1.0", runs: [run] }, 2);
  }
}
