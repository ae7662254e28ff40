// Presents JSON in a Julia file as a `Datum`. It prints as JSON, since a package decides its Julia type.
import type { Datum, Shape } from "../../../core/datum";
import { type Layout, list } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import { isInteger, type Json, type JsonEntry } from "../syntax/json";

export function jsonIdentity(json: Json): string | undefined {
  if (json.kind === "julia") return json.value instanceof Hole ? undefined : json.value.identity();
  return json.kind === "string" ? `"${json.value}` : "text" in json ? json.text : undefined;
}

/** Of entries with one key, the last counts, in the place of the first. */
function winners(entries: readonly JsonEntry[]): JsonEntry[] {
  return [...new Map(entries.map((entry) => [jsonIdentity(entry.key) ?? entry, entry])).values()];
}

export function jsonLayout(json: Json): Layout {
  switch (json.kind) {
    case "object":
      return list("{", ", ", "}", winners(json.entries), ({ key, value }) => [
        jsonLayout(key),
        ": ",
        jsonLayout(value),
      ]);
    case "array":
      return list("[", ", ", "]", json.items, jsonLayout);
    case "string":
      return JSON.stringify(json.value);
    case "julia":
      return json.value instanceof Hole ? json.value.source : json.value.layout();
    default:
      return json.text;
  }
}

const partOf = (json: Json): Part<Datum> => (json.kind === "julia" ? json.value : jsonDatum(json));

function shapeOf(json: Json): Shape {
  switch (json.kind) {
    case "object": {
      const entries = winners(json.entries);
      const entry = (index: number): [Part<Datum>, Part<Datum>] => {
        const { key, value } = entries[index] as JsonEntry;
        return [partOf(key), partOf(value)];
      };
      const isCountUncertain = entries.some(({ key }) => jsonIdentity(key) === undefined);
      return { kind: "mapping", form: "dictionary", count: entries.length, isCountUncertain, entry };
    }
    case "array":
      return {
        kind: "sequence",
        form: "vector",
        count: json.items.length,
        item: (index) => partOf(json.items[index] as Json),
      };
    case "string":
      return { kind: "string", value: json.value };
    case "number":
      return isInteger(json.text)
        ? { kind: "integer", value: BigInt(json.text), spelling: json.text }
        : { kind: "float", value: Number(json.text), spelling: json.text };
    case "word":
      return json.text === "null" ? { kind: "null" } : { kind: "boolean", value: json.text === "true" };
    case "julia":
      return json.value instanceof Hole ? { kind: "other" } : json.value.shape();
  }
}

export const jsonDatum = (json: Json): Datum => ({
  type: () =>
    `JSON ${json.kind === "word" ? (json.text === "null" ? "null" : "boolean") : json.kind === "julia" ? "value" : json.kind}`,
  layout: () => jsonLayout(json),
  shape: () => shapeOf(json),
  identity: () => jsonIdentity(json),
});
