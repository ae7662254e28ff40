import { type FileParts, type CodeUnit, codeUnitOf } from "./code-unit";
import { statementSpans } from "../scanner";

/** Past this length, statements that share no variables go to a unit of their own. */
const UNIT_LENGTH = 4000;
const MAY_BIND = /:=|\||\b_\b/;

/** Statements share variables, so all from the first that may bind one stay together. */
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
