// What the completions of names, of keys and of imports share.
import type { Completion } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import type { Datum } from "../../../core/datum";
import { brief, shortened } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { evaluationOfName } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import type { Statement } from "../names/statements";
import { commentAbove, declarationOf } from "../semantics/definers";
import { datumOf } from "../values/datum";

/** With more, only those that match what has been typed are listed, and the editor asks again. */
export const MAX_COMPLETIONS = 1000;
const MAX_DETAIL = 60;
/** A longer binding is not evaluated just to be listed. */
const MAX_SHOWN_LENGTH = 100_000;
export const NO_COMPLETIONS: Capped<Completion> = { items: [], capped: false };

export const matches = (label: string, typed: string): boolean => label.toLowerCase().includes(typed.toLowerCase());

export function details(value: Part<Datum> | undefined): Pick<Completion, "detail" | "documentation"> {
  if (!value || value instanceof Hole) return { documentation: value && `Unknown: ${value.reason}` };
  return { detail: brief(value.layout(), MAX_DETAIL), documentation: `\`${shortened(value.type(), 2 * MAX_DETAIL)}\`` };
}

export const keywords = (words: Iterable<string>, span: Span): Completion[] =>
  [...words].map((label) => ({ label, kind: "keyword", span, text: label }));

/** The comment above the declaration of a defined name, in whichever file that is. */
export function commentOn(program: Program, definer: Statement, name: string): string {
  const declaration = declarationOf(program, definer, name);
  return declaration ? commentAbove(declaration) : "";
}

/** Names that a program's statements define, each with its value, or with its signature and comment. */
export function* definedCompletions(
  program: Program,
  defined: readonly (readonly [name: string, definer: Statement])[],
  span: Span,
  typed: string,
): Work<Capped<Completion>> {
  const capped = defined.length > MAX_COMPLETIONS;
  const items: Completion[] = [];
  for (const [name, definer] of defined.filter(([each]) => !capped || matches(each, typed)).slice(0, MAX_COMPLETIONS)) {
    const evaluation = definer.length <= MAX_SHOWN_LENGTH ? yield* program.inWhole(definer) : undefined;
    const { result, callee } = (evaluation && evaluationOfName(evaluation, name)) ?? {};
    const named = { label: name, span, text: name };
    if (callee) {
      const detail = shortened(name + callee.signature.slice(callee.name.length), 2 * MAX_DETAIL);
      items.push({ ...named, kind: "function", detail, documentation: commentOn(program, definer, name) || undefined });
      continue;
    }
    const shown = details(result && "value" in result ? datumOf(result.value) : undefined);
    if (definer.kind === "input") items.push({ ...named, kind: "variable", ...shown, detail: shown.detail ?? "input" });
    else items.push({ ...named, kind: "constant", ...shown });
  }
  return { items, capped };
}
