// The notation in which the topics of generated Julia programs are written, and its expansion.
import type { Random } from "../../../support/random";

/**
 * Templates, one on each line:
 *
 * - `‹a¦b›` is one of its choices, and `‹name›` is a line of that rule. A rule's first line must lead to an end.
 * - `⟦x⟧` is a probe of `x`, and `⟪x⟫` a probe that catches what `x` throws. Nothing else may throw.
 * - `«name.jl code»` leaves nothing in its place, and puts the code in that file.
 *
 * Topics are mixed in one program, so no two may give a global the same name.
 */
export interface Topic {
  /** Each line is run once, in order. */
  setup: string;
  /** Some of these follow, in any order. */
  step: string;
  /** These come between the steps. */
  read: string;
  rules?: Record<string, string>;
  /** It adds methods for Base's own types, which would change every later program in its process. */
  needsOwnProcess?: boolean;
}

const COMMON_RULES = {
  n: "‹1¦2¦3¦4¦5¦7¦9›",
  number: "‹‹n›¦‹n›¦-‹n›¦‹n›.5¦0x0‹n›¦‹n›//2¦‹n›f0¦true›",
  condition: `‹true¦false¦‹n› > 3¦opaque(true)¦opaque(false)¦Sys.WORD_SIZE == ‹32¦64›¦isempty(ARGS)¦VERSION < v"1.0"›`,
};

const MAX_FREE_CHOICES = 60;

export const linesOf = (rule: string) => rule.trim().split(/\s*\n\s*/);

export function expand(template: string, topic: Topic, { pick }: Random) {
  const rules: Record<string, string> = { ...COMMON_RULES, ...topic.rules };
  let text = template;
  for (let choices = 0; text.includes("‹"); choices++) {
    text = text.replace(/‹([^‹›]*)›/, (_, inner) => {
      if (inner.includes("¦")) return pick(inner.split("¦"));
      const lines = linesOf(rules[inner]);
      return choices < MAX_FREE_CHOICES ? pick(lines) : lines[0];
    });
  }
  return text;
}
