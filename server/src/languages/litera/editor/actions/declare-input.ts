// `user.name` → `input user` above it
import type { Action } from "../../../../contract/analysis";
import { overlaps, shifted } from "../../../../core/span";
import type { Evaluation } from "../../evaluation/evaluation";
import { FOREIGN_CONSTANTS } from "../../syntax/validation/json";
import { insert, insertAbove, type Site } from "./site";

export function declareInput(site: Site, { undefinedNames }: Evaluation): Action[] {
  const { listing, statement, selection } = site;
  const { name } = undefinedNames.find((found) => overlaps(shifted(found, statement.start), selection)) ?? {};
  if (name === undefined || listing.definers.has(name) || FOREIGN_CONSTANTS.has(name)) return [];

  const inputs = listing.statements.find(({ kind, error }) => kind === "input" && !error);
  const edit =
    inputs && inputs.index < statement.index
      ? insert(inputs.start + inputs.length, `, ${name}`)
      : insertAbove(site, listing.statements[0] ?? statement, `input ${name}`);
  return [{ title: `Declare \`${name}\` as an input`, kind: "quickfix", edits: [edit] }];
}
