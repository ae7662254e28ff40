// Whether an edit has left alone all that a file's statements know of each other without running any code.
import type { Change } from "../../../text/source-text";
import { isOperator } from "../values/text";
import type { SourceFile } from "./model";
import { type FileSummary, ModuleSummary } from "./summary";

const OFFSET_FIELDS = new Set(["start", "end", "from", "at", "until"]);
/** The offset of an include may have a fraction, which a move rounds anew. */
const ROUNDING = 1e-6;

/** What one version of a file tells. It holds no syntax. */
export interface Told {
  readonly summary: FileSummary;
  /** All that counts whichever names are asked about. */
  readonly always: unknown;
}

export function toldBy({ summary, model, isPlutoNotebook }: SourceFile): Told {
  const { modules, methods, elsewhere, aliases, extended, blindSpots, usages, lastNames } = summary;
  const always = [
    modules.map((module) => ({ ...module })),
    [methods, elsewhere, aliases, extended, blindSpots, isPlutoNotebook, lastNames.has("include")],
    Array.from(model.sites.keys(), (start) => ({ start })),
    // A local that is named like an operator keeps every update in its file from being run.
    [...model.localNames].filter(isOperator),
    // When each function is first seen to run.
    model.deferred.flatMap(({ holder }) =>
      holder === undefined ? [] : { from: usages.get(holder)?.first?.timing.from },
    ),
  ];
  return { summary, always };
}

/** Whether the two differ only in that the change has moved things, and in the usages of other names than these. */
export function tellsTheSame(before: Told, after: Told, change: Change, names: Iterable<string>): boolean {
  const isMoved = (old: number, now: number): boolean => {
    const { start, removed, inserted } = change;
    const moved = old + inserted - removed;
    return (
      (old <= start && now === old) || (old >= start + removed && (now === moved || Math.abs(now - moved) < ROUNDING))
    );
  };
  const isSame = (old: unknown, now: unknown): boolean => {
    // The two share what they have of a statement that was not bound again.
    if (old === now) return true;
    if (typeof old !== "object" || typeof now !== "object" || !old || !now) return false;
    if (Array.isArray(old))
      return Array.isArray(now) && old.length === now.length && old.every((item, index) => isSame(item, now[index]));
    if (old.constructor !== now.constructor) return false;
    if (old instanceof Map || old instanceof Set) return isSame([...old], [...(now as typeof old)]);
    if (old instanceof RegExp) return old.source === (now as RegExp).source;
    // Here a module is only referred to. Its contents are compared once, in the list of modules.
    if (old instanceof ModuleSummary) return isSame(old.span, (now as ModuleSummary).span);
    let fields = 0;
    for (const key in old) {
      const [was, is] = [old[key as keyof object] as unknown, now[key as keyof object] as unknown];
      const areOffsets = typeof was === "number" && typeof is === "number" && OFFSET_FIELDS.has(key);
      if (!(areOffsets ? isMoved(was, is) : isSame(was, is))) return false;
      fields++;
    }
    return fields === Object.keys(now).length;
  };
  const usageIn = ({ summary }: Told, name: string): unknown => [summary.usages.get(name), summary.lastNames.has(name)];
  return (
    isSame(before.always, after.always) &&
    [...names].every((name) => isSame(usageIn(before, name), usageIn(after, name)))
  );
}
