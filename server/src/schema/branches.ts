// Decides `anyOf` and `oneOf` from their branches, and where all fail, which one was meant.
import { type Fault, type Finding, isInside, MAX_PROBLEMS, Outcome } from "./outcome";
import type { Schema } from "./schema";
import { atMost, INVALID, or, UNKNOWN, VALID, type Verdict } from "./verdict";

/** `branches` has the outcomes of the keyword's schemas, in order. For `anyOf`, it may stop at one that is valid. */
export function combined(
  schema: Schema,
  keyword: "anyOf" | "oneOf",
  branches: readonly Outcome[],
  isCollection: boolean,
): Outcome {
  const outcome = new Outcome();
  const [verdict, strict] = branches.reduce<[Verdict, Verdict]>(
    ([a, b], branch) => [or(a, branch.verdict), or(b, branch.strict)],
    [INVALID, INVALID],
  );
  const matching = branches.find((branch) => branch.strict === VALID) ?? branches.find((b) => b.verdict === VALID);
  const possible = branches.filter((branch) => branch.verdict !== INVALID);
  // A note is certain only if no branch that is still open could take the place of this one.
  if (possible.length === 1) outcome.include(possible[0] as Outcome);
  else if (matching && matching.strict === strict) outcome.include(matching);
  else if (verdict === INVALID) outcome.include(meant(schema, keyword, branches, isCollection));
  [outcome.verdict, outcome.strict] = [verdict, strict];
  for (const branch of branches) {
    outcome.flaw ??= branch.flaw;
    outcome.inherit(branch, branch.verdict);
  }
  if (keyword === "anyOf") return outcome;
  const others = (schema.oneOf ?? []).filter((_, index) => branches[index]?.strict === VALID);
  const open = branches.filter((branch) => branch.strict === UNKNOWN).length;
  outcome.require(atMost(others.length, others.length + open, 1), schema, keyword, { others });
  return outcome;
}

/** Negative if `a` is the nearer: by its `const` and `enum` keys, then by how much of it matches, and how deeply. */
const byNearness = (a: Outcome, b: Outcome): number =>
  b.tags - a.tags || b.matched - a.matched || b.depth - a.depth || a.errors.length - b.errors.length;

function meant(schema: Schema, keyword: string, branches: readonly Outcome[], isCollection: boolean): Outcome {
  const typed = branches.filter((branch) => !branch.isWrongType);
  if (typed.length === 1) return typed[0] as Outcome;
  const outcome = new Outcome();
  const either = (faults: readonly Fault[]): Fault => {
    const alternatives = [...new Set(faults.flatMap((fault) => fault.alternatives ?? fault))];
    return { schema, keyword, alternatives: alternatives.slice(0, MAX_PROBLEMS * 10) };
  };
  if (typed.length === 0 || !isCollection) {
    const listed = typed.length === 0 ? branches : typed;
    outcome.fail(either(listed.flatMap(({ errors }) => chiefFault(errors) ?? [])));
    outcome.isWrongType = typed.length === 0;
    outcome.isWrongChoice = listed.every((branch) => branch.isWrongChoice);
    return outcome;
  }
  const nearest = typed.reduce((best, branch) => (byNearness(branch, best) < 0 ? branch : best));
  const rivals = typed.filter((branch) => branch.tags === nearest.tags);
  const tied = rivals.filter((branch) => byNearness(branch, nearest) === 0);
  outcome.include(nearest);

  // A key that no branch takes is the mistake, whichever was meant.
  for (const { index } of nearest.errors.filter(isInside)) {
    const faults = rivals.flatMap(({ errors }) => choiceFaultAt(errors, index) ?? []);
    if (faults.length < 2 || !choiceFaultAt(nearest.errors, index)) continue;
    outcome.errors = [{ index, isKey: false, findings: [either(faults)] }];
    return outcome;
  }
  const missing = tied.flatMap(({ errors }) => (errors.length === 1 ? errors.filter(isAboutMissingKeys) : []));
  if (missing.length > 1 && missing.length === tied.length) outcome.errors = [either(missing)];
  return outcome;
}

const isFault = (finding: Finding): finding is Fault => !isInside(finding);

const isAboutMissingKeys = (finding: Finding): finding is Fault =>
  isFault(finding) && (finding.alternatives ?? [finding]).every(({ keyword }) => keyword === "required");

const isAboutChoice = (finding: Finding): finding is Fault =>
  isFault(finding) && (finding.alternatives ?? [finding]).every(({ keyword }) => /^(?:enum|const)$/.test(keyword));

/** The fault that says the most about what a branch wants. */
const chiefFault = (errors: readonly Finding[]): Fault | undefined =>
  errors.find(isAboutChoice) ?? errors.find(isFault);

/** The fault of an item or entry whose value is none of those of an `enum` or `const`. */
export function choiceFaultAt(errors: readonly Finding[], index: number): Fault | undefined {
  for (const finding of errors) {
    const fault =
      isInside(finding) && finding.index === index && !finding.isKey && finding.findings.find(isAboutChoice);
    if (fault) return fault;
  }
  return undefined;
}
