// Helpers for the tests of Smalltalk.
import { finish } from "../../../server/src/core/work";
import { recordOf } from "../../../server/src/features/values";
import { diagnosticsOf, type Fixture, open } from "../../support/documents";
import { type Ask, fileValue } from "../../support/examples";

export const inDialect = (dialect: string, more: object = {}): Fixture => ({
  settings: { "smalltalk.dialect": dialect, ...more },
});

/** The last statement's value; or `? reason`, `! Exception` or `~ partial value`. */
export async function valueOf(source: string, fixture?: Fixture): Promise<string> {
  const document = await open("smalltalk", source, fixture);
  const [evaluated] = finish(document.analysis.fileValue());
  return summary(recordOf(document.text, evaluated));
}

export function summary({ status, value, type, reason }: ReturnType<typeof recordOf>): string {
  return { constant: `${value}`, partial: `~ ${value}`, error: `! ${type}`, unknown: `? ${reason}` }[status];
}

/** For a table of examples: asks for the last statement's value under each fixture. */
export const valuesIn = (fixtures: Fixture[]): Ask[] => fixtures.map((fixture) => fileValue("smalltalk", fixture));

export const DOLPHIN = [inDialect("dolphin")];
export const PHARO = [inDialect("pharo")];
export const BOTH = [...DOLPHIN, ...PHARO];

/** Each diagnostic as `code: marked source`. */
export async function diagnosticsIn(source: string, fixture?: Fixture): Promise<string[]> {
  return diagnosticsOf(await open("smalltalk", source, fixture)).map(({ code, source }) => `${code}: ${source}`);
}

/** A Dolphin class file that holds these methods. */
export const methodsOf = (name: string, ...methods: string[]): string =>
  `!${name} methodsFor!\n${methods.join("!\n\n")}! !\n`;
export const CLASS_FILE: Fixture = { name: "Tile.cls" };
