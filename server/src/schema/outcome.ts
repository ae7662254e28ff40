// What a schema makes of a value. It holds no part of the value and no message, so it is cheap, and outlives edits.
import type { Flaw, Schema } from "./schema";
import { and, INVALID, or, UNKNOWN, VALID, type Verdict } from "./verdict";

export const MAX_PROBLEMS = 100;

/** A keyword that a value does not satisfy. The schema `false` has the keyword "false". */
export interface Fault {
  readonly schema: Schema;
  readonly keyword: string;
  /** The keys that are missing, or for a dependency first the key that needs them. */
  readonly names?: readonly string[];
  /** How many items match `contains`, or the index of the item that this one repeats. */
  readonly count?: number;
  /** The branches of `oneOf` that match, or the schemas whose keys would have been allowed. */
  readonly others?: readonly Schema[];
  /** For branches that are equally near: the value had to mend just one of these. */
  readonly alternatives?: readonly Fault[];
}

/** What was found in an item or entry. */
export interface Inside {
  readonly index: number;
  readonly isKey: boolean;
  readonly findings: readonly Finding[];
}

export type Finding = Fault | Inside;

export const isInside = (finding: Finding): finding is Inside => "findings" in finding;

const NONE: readonly Finding[] = [];

/** One more than is reported is kept, to show that there are more. */
const added = (list: readonly Finding[], finding: Finding): readonly Finding[] =>
  list.length > MAX_PROBLEMS || list.includes(finding) ? list : [...list, finding];

function joined(list: readonly Finding[], more: readonly Finding[], offset: number): readonly Finding[] {
  if (more.length === 0 || list.length > MAX_PROBLEMS) return list;
  if (offset === 0 && list.length === 0) return more;
  const known = new Set(list);
  const moved = more.map((each) => (offset > 0 && isInside(each) ? { ...each, index: each.index + offset } : each));
  return list.concat(moved.filter((each) => !known.has(each))).slice(0, MAX_PROBLEMS + 1);
}

export class Outcome {
  verdict: Verdict = VALID;
  /** The verdict if formats counted too. It decides `if`, `not`, and whether `oneOf` has too many matches. */
  strict: Verdict = VALID;
  /** Why it is invalid. There is one exactly if it is. */
  errors = NONE;
  /** Formats and deprecations, which leave it valid. */
  notes = NONE;
  flaw: Flaw | undefined;
  /** The schemas that have looked at its parts, if `unevaluated…` will ask, and whether each is sure to count. */
  evaluators: Map<Schema, Verdict> | undefined;
  /** A schema that could not be applied might have looked at any part. */
  mayEvaluateAll = false;

  // The rest tells how near the value comes, for choosing the branch that was meant.
  isWrongType = false;
  /** It is none of the values of an `enum` or `const`. */
  isWrongChoice = false;
  /** It is one of them: the fewer they are, the more weight that has. */
  choice = 0;
  /** The sum of `choice` over its own items or entries. */
  tags = 0;
  /** How many keys, at any depth, the schema has names for. */
  matched = 0;
  /** How far inside the value its deepest error is. */
  depth = 0;

  limit(verdict: Verdict, strict = verdict): void {
    this.verdict = and(this.verdict, verdict);
    this.strict = and(this.strict, strict);
  }

  require(verdict: Verdict, schema: Schema, keyword: string, details?: Partial<Fault>): void {
    this.limit(verdict);
    if (verdict === INVALID) this.fail({ schema, keyword, ...details });
  }

  fail(finding: Finding): void {
    this.limit(INVALID);
    this.errors = added(this.errors, finding);
  }

  note(finding: Finding): void {
    this.notes = added(this.notes, finding);
  }

  /** Takes in another outcome for the same value, or for a run of it that starts at `offset`. */
  include(other: Outcome, offset = 0): void {
    this.limit(other.verdict, other.strict);
    this.errors = joined(this.errors, other.errors, offset);
    this.notes = joined(this.notes, other.notes, offset);
    this.flaw ??= other.flaw;
    this.isWrongType ||= other.isWrongType;
    this.isWrongChoice ||= other.isWrongChoice;
    this.choice = Math.max(this.choice, other.choice);
    this.tags += other.tags;
    this.matched += other.matched;
    this.depth = Math.max(this.depth, other.depth);
    this.inherit(other, VALID);
  }

  includePart(part: Outcome, index: number, isKey = false): void {
    this.limit(part.verdict, part.strict);
    this.flaw ??= part.flaw;
    this.tags += part.choice;
    this.matched += part.matched;
    if (part.notes.length > 0) this.note({ index, isKey, findings: part.notes });
    if (part.verdict !== INVALID) return;
    this.fail({ index, isKey, findings: part.errors });
    this.depth = Math.max(this.depth, part.depth + 1);
  }

  /** Takes in an outcome that may turn out not to apply. */
  includePossible(other: Outcome): void {
    this.limit(or(other.verdict, UNKNOWN), or(other.strict, UNKNOWN));
    this.flaw ??= other.flaw;
  }

  inherit({ evaluators, mayEvaluateAll }: Outcome, applies: Verdict): void {
    if (applies === INVALID) return;
    this.mayEvaluateAll ||= mayEvaluateAll;
    for (const [schema, counts] of evaluators ?? []) this.addEvaluator(schema, and(counts, applies));
  }

  addEvaluator(schema: Schema, counts: Verdict): void {
    this.evaluators ??= new Map();
    this.evaluators.set(schema, or(counts, this.evaluators.get(schema) ?? INVALID));
  }
}
