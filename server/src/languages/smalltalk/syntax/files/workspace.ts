// Splits a workspace, which is a file of plain statements, into code units.
import { type FileParts, type CodeUnit, codeUnitOf } from "./code-unit";
import { statementSpans } from "../scanner";

/** The least length of a unit that is split off. After an edit, only the unit that holds it is evaluated again. */
const UNIT_LENGTH = 4000;
const MAY_BIND = /:=|\||\b_\b/;

/** Statements share variables, so only those before the first that may declare or assign one are split off. */
export function splitWorkspace(source: string): FileParts {
  const units: CodeUnit[] = [];
  let start = 0;
  const firstBinding = MAY_BIND.exec(source)?.index ?? source.length;
  for (const { end } of firstBinding > UNIT_LENGTH ? statementSpans(source) : []) {
    if (end > firstBinding) break;
    if (end - start < UNIT_LENGTH) continue;
    units.push(codeUnitOf("script", source, { start, end }));
    start = end;
  }
  units.push(codeUnitOf("script", source, { start, end: source.length }));
  return { units, sections: [] };
}
