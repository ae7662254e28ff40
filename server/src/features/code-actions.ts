// Gathers the code actions at a selection.
import type { Action } from "../contract/analysis";
import { overlaps, type Span } from "../core/span";
import type { Work } from "../core/work";
import { removeDuplicate } from "./actions/remove-duplicate";
import { replaceWithValue } from "./actions/replace-with-value";
import { sortEntries } from "./actions/sort-entries";
import { diagnostics, type Reported } from "./diagnostics";
import type { OpenDocument } from "../workspace/open-document";

export type Offered = Action & { readonly resolves?: Reported; readonly preferred?: boolean };

/** A selection may cover thousands of diagnostics, and a menu of their fixes would help nobody. */
const MAX_DIAGNOSTICS = 10;

const ACTIONS: readonly ((document: OpenDocument, selection: Span) => Work<Action[]>)[] = [
  replaceWithValue,
  sortEntries,
];

/** The fixes of the diagnostics at a selection, then the other actions there. */
export function* codeActions(document: OpenDocument, selection: Span): Work<Offered[]> {
  const offered: Offered[] = [];
  const here = (yield* diagnostics(document)).filter(({ span }) => overlaps(span, selection));
  for (const resolves of here.slice(0, MAX_DIAGNOSTICS)) {
    const removals =
      resolves.code === "duplicate-key" || resolves.code === "duplicate-element"
        ? yield* removeDuplicate(document, resolves.span)
        : [];
    [...(resolves.fixes ?? []), ...removals].forEach((fix, index) => {
      offered.push({ ...fix, kind: "quickfix", resolves, preferred: index === 0 });
    });
  }
  offered.push(...(yield* document.analysis.actionsAt(selection)));
  for (const action of ACTIONS) offered.push(...(yield* action(document, selection)));
  return offered;
}
