// `import {deploymnet} from "./kube.lit"` → `import {deployment} from "./kube.lit"`
import type { Action } from "../../../../contract/analysis";
import { overlaps } from "../../../../core/span";
import type { Work } from "../../../../core/work";
import { occurrencesOf } from "../../semantics/occurrences";
import { nearest } from "../../../../core/suggest";
import { renameBinder } from "../rename-binder";
import { specifiersOf } from "../shared-names";
import { replace, type Site } from "./site";

export function* misspeltImport({ inspector: { program }, listing, statement, selection }: Site): Work<Action[]> {
  const specifier = specifiersOf(statement).find(({ original }) => overlaps(original, selection));
  const other = specifier && program.imports.programOf(statement);
  if (!other) return [];
  const { original, binder, isAliased } = specifier;
  const { definers } = yield* other.listing();
  const declared = [...definers].flatMap(([name, { kind }]) => (kind === "import" ? [] : name));
  const meant = definers.has(original.name) ? undefined : nearest(original.name, declared);
  if (meant === undefined) return [];

  // The uses that have the same mistake are mended with it. Where they cannot be, they keep their spelling.
  const isUsed = (yield* occurrencesOf(program, binder)).length > 1;
  const isAlone = isAliased || (!isUsed && !listing.definers.has(meant));
  const renamed = isAlone ? [replace(original, meant)] : yield* renameBinder(program, binder, meant);
  const edits = "reason" in renamed ? [replace(original, `${meant} as ${binder.name}`)] : renamed;
  return [{ title: `Use \`${meant}\``, kind: "quickfix", changes: "value", edits }];
}
