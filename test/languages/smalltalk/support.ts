import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { recordOf } from "../../../server/src/features/values";
import { diagnosticsOf, type Fixture, open } from "../../support/documents";

export const inDialect = (dialect: string, more: object = {}): Fixture => ({
  settings: { "smalltalk.dialect": dialect, ...more },
});

/** The last statement's value; or `? reason`, `! Exception` or `~ partial value`. */
export async function valueOf(source: string, fixture?: Fixture): Promise<string> {
  const document = await open("smalltalk", source, fixture);
  const [finding] = finish(document.analysis.fileValue());
  return summary(recordOf(document.text, finding));
}

export function summary({ status, value, type, reason }: ReturnType<typeof recordOf>): string {
  return { constant: `${value}`, partial: `~ ${value}`, error: `! ${type}`, unknown: `? ${reason}` }[status];
}

/** Each line is `source ⇒ expected`. An expected `?` is any unknown, and `? words` one whose reason has them. */
export function table(title: string, fixtures: Fixture[], lines: string): void {
  it(title, async () => {
    for (const fixture of fixtures) {
      const [actual, wanted]: string[][] = [[], []];
      for (const line of lines.trim().split(/\n\s*/)) {
        const [source, expected] = line.split(" ⇒ ");
        const value = await valueOf(source, fixture);
        const isAsExpected = expected.startsWith("?") && value.startsWith("?") && value.includes(expected.slice(2));
        actual.push(`${source} ⇒ ${isAsExpected ? expected : value}`);
        wanted.push(line);
      }
      assert.deepEqual(actual, wanted);
    }
  });
}

export const DOLPHIN = [inDialect("dolphin")];
export const PHARO = [inDialect("pharo")];
export const BOTH = [...DOLPHIN, ...PHARO];

/** Each diagnostic as `code: marked source`. */
export async function problemsIn(source: string, fixture?: Fixture): Promise<string[]> {
  return diagnosticsOf(await open("smalltalk", source, fixture)).map(({ code, source }) => `${code}: ${source}`);
}

/** A Dolphin class file that holds these methods. */
export const methodsOf = (name: string, ...methods: string[]): string =>
  `!${name} methodsFor!\n${methods.join("!\n\n")}! !\n`;
export const CLASS_FILE: Fixture = { name: "Tile.cls" };
