// What resolving a statement's names has shown, in a form that outlasts its syntax nodes. The checks report it.
import { shifted } from "../../../core/span";
import type { NameSpan } from "../names/statements";
import { ENTRY } from "../syntax/forms";
import type { Bracket, Call, Name } from "./lowered";
import { entriesWith, loopIn, unguarded } from "./queries";

export interface NameUses {
  readonly undefinedNames: readonly NameSpan[];
  /** The keys like `a` in `{a = 1}` that are spelt as a name in scope, although they are Symbols. */
  readonly boundKeys: readonly NameSpan[];
}

/** Collects them from the parts of a statement that starts at `start`. */
export class NameUseCollector implements NameUses {
  readonly undefinedNames: NameSpan[] = [];
  readonly boundKeys: NameSpan[] = [];

  constructor(private readonly start: number) {}

  add(element: Name | Bracket | Call): void {
    if (element.kind === "name" && element.resolution.kind === "undefined") {
      this.undefinedNames.push({ name: element.name, ...shifted(element.node, -this.start) });
    }
    if (element.kind !== "bracket" || element.entries.form.form !== "Dict" || loopIn(element.entries)) return;
    for (const entry of entriesWith(element.entries, ENTRY.equals).map(unguarded)) {
      const key = entry.kind === "keyed" ? entry.key.node : undefined;
      if (key?.kind !== "property" || !element.entries.scope.binds(key.name)) continue;
      this.boundKeys.push({ name: key.name, ...shifted(key, -this.start) });
    }
  }
}
