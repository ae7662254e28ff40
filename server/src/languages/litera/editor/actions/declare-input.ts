// `user.name` → `input user` above it
import type { Action } from "../../../../contract/analysis";
import { insert, insertAbove, type Site } from "./site";

export function declareInput(site: Site, name: string): Action[] {
  const { listing, statement } = site;
  const inputs = listing.statements.find(({ kind, error }) => kind === "input" && !error);
  const edit =
    inputs && inputs.index < statement.index
      ? insert(inputs.start + inputs.length, `, ${name}`)
      : insertAbove(site, listing.statements.find(({ kind }) => kind !== "import") ?? statement, `input ${name}`);
  return [{ title: `Declare \`${name}\` as an input`, kind: "quickfix", edits: [edit] }];
}
