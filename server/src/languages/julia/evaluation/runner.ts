// Runs lowered code within a request's budget, keeps the runs, and follows definitions from file to file.
import type { Settings } from "../../../contract/settings";
import { Budget, difference, type Limits, NOTHING_SPENT, type PassBudget, requestBudget } from "../../../core/budget";
import type { Definition } from "../../../core/expression";
import { type Location, type Span, spanOf } from "../../../core/span";
import { PerRequest, type Work } from "../../../core/work";
import { type Code, Lowering } from "../lower/lowering";
import { Memo } from "../../../core/memo";
import { lowerSite } from "../lower/names";
import type { GlobalVariable } from "../names/globals";
import type { Site } from "../names/locals";
import type { SourceFile } from "../names/model";
import type { Chain } from "../names/chain";
import { type Program, programOf } from "../names/program";
import type { Event, Moment } from "../names/timeline";
import { type Node, pathTo } from "../syntax/node";
import { exactOrUnknown } from "../values/datum";
import { type JuliaValue, mutabilityOf } from "../values/value";
import { Lookup, type LookupContext } from "./lookup";
import { piraciesOf, PiracyWatch } from "./piracy";
import { type JuliaResult, type Observer, plainResult, Run } from "./run";

export type { JuliaResult };

export const TOO_DEEP = "is too deeply nested to evaluate";
const STOPPED: JuliaResult = { status: "unknown", reason: TOO_DEEP, overBudget: true };
const CIRCULAR: JuliaResult = { status: "unknown", reason: "is defined in terms of itself" };

/** What one request has paid for. It pays for a run that it reuses too, so its answer does not depend on others. */
interface Account {
  readonly pass: PassBudget;
  readonly results: Map<Code, JuliaResult>;
  readonly unknownParts: Map<Code, JuliaResult>;
  readonly overflows: Map<Node, JuliaValue>;
}

/** How far a request has followed a run. */
interface Progress {
  readonly run: Run;
  /** How many of its uses have their results. */
  answered: number;
  paid: Limits;
}

/** Runs the code of one version of a document and of the files around it. Each result is worked out once, on demand. */
export class Runner implements LookupContext {
  readonly program: Program;
  readonly memo = new Memo();
  readonly locatedReasons = new Set<string>();
  readonly isLegacy: boolean;
  readonly #lowerings = new Map<SourceFile, Lowering>();
  /** The runs that had a whole budget, ended or not. */
  readonly #runs = new Map<Code, Run>();
  readonly #accounts = new PerRequest<Account>(() => ({
    pass: requestBudget(this.settings.budget),
    results: new Map(),
    unknownParts: new Map(),
    overflows: new Map(),
  }));
  /** The run that was advanced last, which is the one that asks whenever a definition is wanted. */
  #advancing!: Run;

  constructor(
    readonly document: SourceFile,
    chain: Chain,
    private readonly settings: Settings,
  ) {
    this.program = programOf(document, chain);
    this.isLegacy = settings.julia.version === "0.3";
  }

  /** The expressions that this request has evaluated whose integer arithmetic wrapped around, with their values. */
  get overflows(): ReadonlyMap<Node, JuliaValue> {
    return this.#accounts.get().overflows;
  }

  get runs(): Iterable<Run> {
    return this.#runs.values();
  }

  loweringOf(file: SourceFile): Lowering {
    const lowering = this.#lowerings.get(file) ?? new Lowering(file, this);
    this.#lowerings.set(file, lowering);
    return lowering;
  }

  imperative(file: SourceFile): Lowering {
    // `#locate` looks through the files that have a lowering.
    this.loweringOf(file);
    return this.memo.get(file, "imperative", () => new Lowering(file, this, new Set()));
  }

  result(code: Code, file: SourceFile): JuliaResult {
    const plain = plainResult(code);
    if (plain) return plain;
    const account = this.#accounts.get();
    return exactOrUnknown(
      account.results.get(code) ??
        account.unknownParts.get(code) ??
        this.#accounts.readNow(this.#settle(code, file, account)),
    );
  }

  /** The result of what an assignment gives its name. */
  assigned(site: Site, file: SourceFile): JuliaResult {
    try {
      return this.result(this.codeOf(site, file), file);
    } catch (thrown) {
      if (thrown instanceof RangeError) return STOPPED;
      throw thrown;
    }
  }

  /** Runs code afresh, and tells `observe` every value that each of its parts takes. */
  *watch(code: Code, file: SourceFile, observe: Observer): Work<JuliaResult> {
    const run = new Run(code, file, new Budget(this.settings.budget), undefined, observe);
    const account = this.#accounts.get();
    while (!run.result) {
      const use = run.uses.at(-1);
      if (use && !use.result)
        use.result = account.results.get(use.code) ?? (yield* this.#settle(use.code, use.file, account));
      yield* this.#advance(run);
    }
    return run.result;
  }

  get moment(): Moment {
    return this.#advancing.moment;
  }

  get runMemo(): Memo {
    return this.#advancing.memo;
  }

  borrow(): void {
    this.#advancing.isBorrowing = true;
  }

  noteSource(method: Event): void {
    this.#advancing.noteSource(method);
  }

  global(variable: GlobalVariable, file: SourceFile, use: Span): Definition<JuliaValue> {
    const own = file.isDeferred(use.start) ? undefined : file.momentOf(use);
    const result = (): JuliaResult | Work<JuliaResult> => {
      const run = this.#advancing;
      // In a function, all uses of a global share the moment of the call.
      const key = own ?? variable;
      return (
        run.memo.find<JuliaResult>(key, "value") ??
        remembered(run, key, new Lookup(this, run, variable, own ?? run.moment).result(use))
      );
    };
    const home = variable.definitions[0]?.file ?? file;
    return { name: variable.name, result, locate: (error) => this.#locate(error, home) };
  }

  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue> {
    const result = (): JuliaResult | Work<JuliaResult> => {
      const known = this.#advancing.known(code);
      return known ? unshared(name, known) : awaited(name, this.#advancing.waitFor(code, file));
    };
    return { name, result, locate: (error) => this.#locate(error, file) };
  }

  codeOf(site: Site, file: SourceFile): Code {
    return this.memo.get(site, "code", () => lowerSite(this.loweringOf(file), site));
  }

  /** Where a definition in `home` failed. That is in another file if it called a lambda that is written there. */
  #locate(span: Span, home: SourceFile): Location {
    const holdsSpan = ({ model }: SourceFile): boolean =>
      pathTo(model.tree.root, span.start).some((node) => node === span);
    const file = [home, ...this.#lowerings.keys()].find(holdsSpan) ?? home;
    return { uri: file.uri, span: spanOf(span), ...(file !== this.document && { text: file.text }) };
  }

  /**
   * Brings some code, and each definition that it uses, to its result, and pays for them. It follows a run that has
   * already ended just as it does a new one, so the budget runs out at the same place.
   */
  *#settle(code: Code, file: SourceFile, account: Account): Work<JuliaResult> {
    const { pass, results } = account;
    const hadBudget = !pass.exhausted;
    const stack: Progress[] = [];
    const open = new Set<Code>();
    const begin = (code: Code, file: SourceFile): void => {
      const run = hadBudget ? this.#runOf(code, file) : this.#newRun(code, file, pass.next());
      stack.push({ run, answered: 0, paid: NOTHING_SPENT });
      open.add(code);
    };

    begin(code, file);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { run } = top;
      const use = run.uses[top.answered];
      if (!use && !run.result) {
        yield* this.#advance(run);
      } else if (!use) {
        pay(pass, top, run.spent);
        enter(run, account);
        open.delete(run.code);
        stack.pop();
      } else if (results.has(use.code)) {
        use.result ??= results.get(use.code);
        top.answered++;
      } else if (open.has(use.code)) {
        // All of a cycle gets one result, whichever of its members was asked for first.
        const first = stack.findLastIndex((outer) => outer.run.code === use.code);
        for (const member of stack.slice(first)) member.run.end(CIRCULAR);
        top.answered++;
      } else {
        pay(pass, top, use.spent);
        // The runs so far are left for a request that can pay. This one keeps only what costs no more steps.
        if (hadBudget && pass.exhausted) return yield* this.#settle(code, file, account);
        begin(use.code, use.file);
      }
    }
    return results.get(code) as JuliaResult;
  }

  #newRun(code: Code, file: SourceFile, budget: Budget): Run {
    const piracies = this.memo.get(this, "piracies", () => piraciesOf(this.program.methods));
    return new Run(code, file, budget, piracies.length > 0 ? new PiracyWatch(piracies) : undefined);
  }

  #runOf(code: Code, file: SourceFile): Run {
    const run = this.#runs.get(code) ?? this.#newRun(code, file, new Budget(this.settings.budget));
    this.#runs.set(code, run);
    return run;
  }

  *#advance(run: Run): Work<void> {
    const uses = run.uses.length;
    this.#advancing = run;
    run.advance();
    if (!run.result && run.uses.length === uses) yield;
  }
}

const unshared = (name: string, result: JuliaResult): JuliaResult =>
  result.isBorrowing && "value" in result && mutabilityOf(result.value) > 0
    ? { status: "unknown", reason: `depends on \`${name}\`, which may share its contents with another name` }
    : result;

function* awaited(name: string, work: Work<JuliaResult>): Work<JuliaResult> {
  return unshared(name, yield* work);
}

function* remembered(run: Run, key: object, work: Work<JuliaResult>): Work<JuliaResult> {
  return run.memo.keep(key, "value", yield* work);
}

/** Charges for what a run has spent since it was last paid for. */
function pay(pass: PassBudget, progress: Progress, spent: Limits): void {
  pass.charge(difference(spent, progress.paid));
  progress.paid = spent;
}

/** Gives a request all that an ended run has found. */
function enter({ code, result, unknownParts, overflows }: Run, account: Account): void {
  account.results.set(code, result as JuliaResult);
  unknownParts?.forEach((unknown, part) => account.unknownParts.set(part, unknown));
  overflows?.forEach((value, node) => account.overflows.set(node, value));
}
