// Writes a value as TOML 1.0. Keys keep their order, but for tables, which TOML needs last.
import type { Scalar, TermOrigin } from "../../contract/term";
import type { Budget } from "../../core/budget";
import type { Datum } from "../../core/datum";
import { brief } from "../../core/layout";
import { described } from "../term-writer";
import { type Data, type DataObject, type Member, readData, scalarText, Unwritable } from "./data";
import { type Nested, nestedText, type Put } from "./nested";
import { quoted } from "./quoted";

/** Ends with a line break, unless it is empty. Throws as `readData` does. */
export function tomlText(value: Datum, budget: Budget, origin?: TermOrigin): string {
  const data = readData(value, "TOML", budget, origin);
  if (data.kind !== "object") {
    throw new Unwritable(`a TOML file holds a dictionary, and \`${brief(value.layout(), 40)}\` is not one`, origin);
  }
  return nestedText(budget, (put) => new TomlWriter(put).table(data, ""));
}

/** The tables that a value is written as, each under a header. With none, it is written after its key. */
function tablesOf(data: Data): readonly DataObject[] {
  if (data.kind === "object") return [data];
  return data.kind === "array" && data.items.every((item) => item.kind === "object") ? data.items : [];
}

class TomlWriter {
  #isEmpty = true;

  constructor(private readonly put: Put) {}

  /** `path` is the table's dotted key, or empty for the root. */
  *table({ members }: DataObject, path: string, isItem = false): Nested {
    const { put } = this;
    const pairs = members.filter(({ value }) => tablesOf(value).length === 0);
    // The headers of the tables inside it make a table that has nothing else.
    if (path && (isItem || pairs.length > 0 || members.length === 0)) {
      put(`${this.#isEmpty ? "" : "\n"}${isItem ? `[[${path}]]` : `[${path}]`}\n`);
      this.#isEmpty = false;
    }
    for (const member of pairs) {
      this.#isEmpty = false;
      put(`${keyText(member)} = `);
      yield this.#inline(member.value);
      put("\n");
    }
    for (const member of members) {
      const tables = tablesOf(member.value);
      const inner = tables.length === 0 ? "" : `${path}${path && "."}${keyText(member)}`;
      for (const table of tables) yield this.table(table, inner, member.value.kind === "array");
    }
  }

  *#inline(data: Data): Nested {
    const { put } = this;
    if (data.kind === "array") {
      for (const [index, item] of data.items.entries()) {
        put(index === 0 ? "[" : ", ");
        yield this.#inline(item);
      }
      put(data.items.length === 0 ? "[]" : "]");
    } else if (data.kind === "object") {
      for (const [index, member] of data.members.entries()) {
        put(`${index === 0 ? "{" : ","} ${keyText(member)} = `);
        yield this.#inline(member.value);
      }
      put(data.members.length === 0 ? "{}" : " }");
    } else {
      put(tomlScalar(data));
    }
  }
}

const keyText = ({ name, key }: Member): string => (name && !/[^\w-]/.test(name) ? name : stringText(name, key));

function stringText(text: string, { origin }: Scalar): string {
  if (/\p{Cs}/u.test(text)) throw new Unwritable("TOML cannot hold a string with a lone surrogate", origin);
  return quoted(text);
}

function tomlScalar(scalar: Scalar): string {
  switch (scalar.kind) {
    case "null":
      throw new Unwritable("TOML cannot hold `null`", scalar.origin);
    case "boolean":
      return scalarText(scalar);
    case "integer":
      if (BigInt.asIntN(64, scalar.value) === scalar.value) return String(scalar.value);
      throw new Unwritable(`TOML cannot hold ${described(scalar)}: its integers have 64 bits`, scalar.origin);
    case "float":
      if (Number.isFinite(scalar.value)) return scalarText(scalar);
      return Number.isNaN(scalar.value) ? "nan" : scalar.value < 0 ? "-inf" : "inf";
    case "string":
    case "symbol":
    case "character":
      return stringText(scalar.value, scalar);
  }
}
