// Keeps a document's diagnostics from one version to the next. After an edit, it checks only the statements that have
// changed and those that ran their code, as long as the edit has left the file's summary alone.
import { type Diagnostic, mapSpans } from "../../../contract/diagnostic";
import { type Limits, PassBudget, requestBudget } from "../../../core/budget";
import { lastStartingBy, shifted } from "../../../core/span";
import { asRequest, type Work } from "../../../core/work";
import { leastChange } from "../../../text/source-text";
import type { Evaluation } from "../evaluation/evaluation";
import type { Chain } from "../names/chain";
import type { SourceFile } from "../names/model";
import { tellsTheSame, type Told, toldBy } from "../names/same-summary";
import type { Node } from "../syntax/node";
import { type Checked, type CheckedFile, checkFile } from "./diagnostics";

/** A statement of the document, or the whole of another file. */
type Owner = Node | SourceFile;

/** What a finished pass leaves for the next. */
interface Pass {
  readonly text: string;
  readonly chain: Chain;
  readonly told: Told;
  /** Each statement, with where it stood and what the pass that checked it spent in all. */
  readonly statements: ReadonlyMap<Node, { start: number; checked: Checked; spent: Limits }>;
  /** For some code, the owners of the runs that used it. */
  readonly dependants: ReadonlyMap<Owner, ReadonlySet<Owner>>;
  readonly askedUsages: ReadonlySet<string>;
}

/** For a text that will not be edited. */
export function* checkOnce(evaluation: Evaluation): Work<Diagnostic[]> {
  return (yield* asRequest(() => checkFile(evaluation))).diagnostics;
}

export class Checker {
  #last: Pass | undefined;

  /** A pass has its own budget, so a request that needs it keeps all of its own. */
  *diagnostics(evaluation: Evaluation): Work<Diagnostic[]> {
    const told = toldBy(evaluation.file);
    let earlier = this.#last;
    for (;;) {
      const valid = earlier && validChecks(earlier, evaluation, told);
      const { found, spent } = yield* asRequest(function* () {
        const found = yield* checkFile(evaluation, valid);
        return { found, spent: requestBudget(evaluation.settings.budget).spent };
      });
      const pass = passOf(evaluation, told, found, spent, valid && earlier, valid);
      const isWithinBudget = fits(pass, evaluation.settings.budget);
      if (isWithinBudget || !valid) {
        this.#last = isWithinBudget && !evaluation.file.model.tooDeep ? pass : undefined;
        return found.diagnostics;
      }
      // Only a whole pass can tell where the budget runs out.
      earlier = undefined;
    }
  }
}

/** What the earlier pass found that still holds, moved to where it now is. Undefined if nothing may hold. */
function validChecks(earlier: Pass, { file, chain }: Evaluation, told: Told): Map<Node, Checked> | undefined {
  const change = leastChange(earlier.text, file.text);
  if (chain !== earlier.chain || !tellsTheSame(earlier.told, told, change, earlier.askedUsages)) return undefined;

  const present = new Set(file.model.tree.intact.map(({ node }) => node));
  const stale = new Set<Owner>();
  for (const [node, { start }] of earlier.statements) {
    const expected = start < change.start ? start : start + change.inserted - change.removed;
    if (!present.has(node) || node.start !== expected) stale.add(node);
  }
  for (const owner of stale) earlier.dependants.get(owner)?.forEach((dependant) => stale.add(dependant));

  const valid = new Map<Node, Checked>();
  for (const [node, { start, checked }] of earlier.statements) {
    if (stale.has(node) || checked.hasFailure) continue;
    const moved = (diagnostic: Diagnostic): Diagnostic =>
      mapSpans(diagnostic, (span) => shifted(span, node.start - start));
    valid.set(
      node,
      checked.diagnostics.length > 0 ? { ...checked, diagnostics: checked.diagnostics.map(moved) } : checked,
    );
  }
  return valid;
}

function passOf(
  evaluation: Evaluation,
  told: Told,
  found: CheckedFile,
  spent: Limits,
  earlier?: Pass,
  valid?: ReadonlyMap<Node, Checked>,
): Pass {
  const { file, chain, program } = evaluation;
  const statements = new Map<Node, { start: number; checked: Checked; spent: Limits }>();
  for (const [node, checked] of found.statements) {
    const kept = valid?.has(node) ? earlier?.statements.get(node)?.spent : undefined;
    statements.set(node, { start: node.start, checked, spent: kept ?? spent });
  }

  const dependants = new Map<Owner, Set<Owner>>();
  const link = (used: Owner, user: Owner): void => {
    if (used !== user) dependants.set(used, (dependants.get(used) ?? new Set<Owner>()).add(user));
  };
  const remains = (owner: Owner): boolean => "uri" in owner || statements.has(owner);
  for (const [used, users] of earlier?.dependants ?? [])
    for (const user of users) if (remains(used) && remains(user)) link(used, user);
  const nodes = [...statements.keys()];
  const ownerOf = (home: SourceFile, offset: number): Owner =>
    (home === file && nodes[lastStartingBy(nodes.length, (index) => (nodes[index] as Node).start, offset)]) || home;
  for (const run of evaluation.runs) {
    run.sources?.forEach((home, { timing }) =>
      link(ownerOf(home, timing.statement.start), ownerOf(run.file, run.code.span.start)),
    );
  }

  const askedUsages = new Set([...(earlier?.askedUsages ?? []), ...program.summaries.askedUsages]);
  return { text: file.text, chain, told, statements, dependants, askedUsages };
}

/** Whether a whole pass would be sure to keep within its budget. It would spend no more than these passes together. */
function fits({ statements }: Pass, limits: Limits): boolean {
  const budget = new PassBudget(limits);
  for (const spent of new Set(Array.from(statements.values(), ({ spent }) => spent))) budget.recharge(spent);
  return !budget.exhausted;
}
