// What the completions of names and of keys share.
import type { Completion } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import type { Datum } from "../../../core/datum";
import { brief, shortened } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";

/** With more, only those that match what has been typed are listed, and the editor asks again. */
export const MAX_COMPLETIONS = 1000;
const MAX_DETAIL = 60;
export const NO_COMPLETIONS: Capped<Completion> = { items: [], capped: false };

export const matches = (label: string, typed: string): boolean => label.toLowerCase().includes(typed.toLowerCase());

export function details(value: Part<Datum> | undefined): Pick<Completion, "detail" | "documentation"> {
  if (!value || value instanceof Hole) return { documentation: value && `Unknown: ${value.reason}` };
  return { detail: brief(value.layout(), MAX_DETAIL), documentation: `\`${shortened(value.type(), 2 * MAX_DETAIL)}\`` };
}
