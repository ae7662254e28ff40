// Gathers the code actions at a selection, and passes each through the guard.
import type { Action } from "../contract/analysis";
import type { Code } from "../contract/diagnostic";
import type { RequestFiles } from "../contract/files";
import type { Span } from "../core/span";
import type { Work } from "../core/work";
import { lossOf } from "./actions/guard";
import { removeDuplicate } from "./actions/remove-duplicate";
import { replaceWithValue } from "./actions/replace-with-value";
import { sortEntries } from "./actions/sort-entries";
import { diagnostics, type Reported } from "./diagnostics";
import type { OpenDocument } from "../workspace/open-document";

export type Offered = Action & { readonly resolves?: Reported; readonly preferred?: boolean };

export interface ActionOptions {
  /** Which kinds to offer. By default, all. */
  readonly isWanted?: (kind: Action["kind"]) => boolean;
  /** Whether to list the actions that are withheld too, each with its reason. */
  readonly explains?: boolean;
  readonly files?: RequestFiles;
}

/** A selection may cover thousands of diagnostics, and a menu of their fixes would help nobody. */
const MAX_DIAGNOSTICS = 10;

/**
 * These say that the code does not mean what was meant, so their fixes change its value. Any other fix must keep it.
 */
const CORRECTIONS: ReadonlySet<Code> = new Set([
  "syntax",
  "undefined-name",
  "bare-key",
  "comment-in-number",
  "split-expression",
  "ambiguous-set",
  "needless-escape",
  "missing-comma",
  "schema",
  "positional-keys",
]);

const ACTIONS: readonly ((document: OpenDocument, selection: Span) => Work<Action[]>)[] = [
  replaceWithValue,
  sortEntries,
];

/** The fixes of the diagnostics at a selection, then the other actions there. */
export function* codeActions(document: OpenDocument, selection: Span, options: ActionOptions = {}): Work<Offered[]> {
  const offered: Offered[] = [];
  for (const action of yield* candidatesAt(document, selection, options.files)) {
    if (options.isWanted?.(action.kind) === false) continue;
    yield;
    const withheld = yield* lossOf(document, action);
    if (withheld === undefined) offered.push(action);
    else if (options.explains) offered.push({ ...action, edits: [], withheld });
  }
  return offered;
}

/** What would be offered if there were no guard. */
function* candidatesAt(document: OpenDocument, selection: Span, files: RequestFiles | undefined): Work<Offered[]> {
  const candidates: Offered[] = [];
  const here = yield* diagnostics(document, selection);
  for (const resolves of here.slice(0, MAX_DIAGNOSTICS)) {
    const removals =
      resolves.code === "duplicate-key" || resolves.code === "duplicate-element"
        ? yield* removeDuplicate(document, resolves.span)
        : [];
    const changes = CORRECTIONS.has(resolves.code) ? "value" : undefined;
    [...(resolves.fixes ?? []), ...removals].forEach((fix, index) => {
      candidates.push({ ...fix, kind: "quickfix", changes, resolves, preferred: index === 0 });
    });
  }
  candidates.push(...(yield* document.analysis.actionsAt(selection, files)));
  for (const action of ACTIONS) candidates.push(...(yield* action(document, selection)));
  return candidates;
}
