// What resolving a statement's names has shown, in a form that outlasts its syntax nodes. The checks report it.
import { shifted } from "../../../core/span";
import type { NameSpan } from "../names/statements";
import { ENTRY } from "../syntax/forms";
import type { Element } from "./lowered";
import { entriesWith, loopIn } from "./queries";

export interface NameUses {
  readonly undefinedNames: readonly NameSpan[];
  /** The keys like `a` in `{a = 1}` that are spelt as a name in scope, although they are Symbols. */
  readonly boundKeys: readonly NameSpan[];
}

export const NO_NAME_USES: NameUses = { undefinedNames: [], boundKeys: [] };

/** `elements` are those of a statement that starts at `start`. */
export function nameUsesIn(elements: readonly Element[], start: number): NameUses {
  const undefinedNames: NameSpan[] = [];
  const boundKeys: NameSpan[] = [];
  for (const element of elements) {
    if (element.kind === "name" && element.meaning.kind === "undefined") {
      undefinedNames.push({ name: element.name, ...shifted(element.node, -start) });
    }
    if (element.kind !== "bracket" || element.entries.form.form !== "Dict" || loopIn(element.entries)) continue;
    for (const entry of entriesWith(element.entries, ENTRY.equals)) {
      const key = entry.kind === "keyed" ? entry.key.node : undefined;
      if (key?.kind !== "property" || !element.entries.scope.binds(key.name)) continue;
      boundKeys.push({ name: key.name, ...shifted(key, -start) });
    }
  }
  return undefinedNames.length + boundKeys.length > 0 ? { undefinedNames, boundKeys } : NO_NAME_USES;
}
