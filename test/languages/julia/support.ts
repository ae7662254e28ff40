import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { recordOf } from "../../../server/src/features/values";
import { diagnosticsOf, type Fixture, open, recordsOf } from "../../support/documents";

/** The last statement's value as `value :: type`, `throws Type`, `partial value` or `unknown`. */
export async function valueOf(source: string, fixture?: Fixture) {
  const document = await open("julia", source, fixture);
  return summary(recordOf(document.text, finish(document.analysis.fileValue())[0]));
}

function summary({ status, type, value }: { status: string; type?: string; value?: string }) {
  if (status === "constant") return `${value} :: ${type}`;
  return status === "error" ? `throws ${type}` : status === "partial" ? `partial ${value}` : "unknown";
}

/** The record of the last expression that is written as `target`. Without one, it is unknown. */
export async function valueAt(source: string, target: string, fixture?: Fixture) {
  assert(source.includes(target), `no ${target} in ${source}`);
  const document = await open("julia", source, fixture);
  const start = source.lastIndexOf(target);
  const record = recordsOf(document).find(
    (found) => found.source === target && document.text.offsetAt(found.start) === start,
  );
  return record ? summary(record) : "unknown";
}

/** A test for each line of the form `source ⇒ expected`. In a source, `⏎` is a line break. */
export function table(lines: string) {
  for (const line of lines.trim().split(/\s*\n\s*/)) {
    const [source, expected] = line.split(/\s+⇒\s+/);
    it(line, async () => assert.equal(await valueOf(source.replaceAll("⏎", "\n")), expected));
  }
}

/** Each diagnostic as its code and the source that it marks. */
export const marksOf = async (source: string, fixture?: Fixture) =>
  diagnosticsOf(await open("julia", source, fixture)).map(({ code, source }) => `${code} ${source}`);
