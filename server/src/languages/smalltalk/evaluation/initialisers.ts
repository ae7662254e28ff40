// Finds the assignment that gives a class variable its only value. Loading a class sends it `initialize`, so that must
// be in the class-side `initialize`, or in a method that this always sends.
import type { Work } from "../../../core/work";
import { freeIn } from "../names/bind-names";
import { plainName } from "../names/declaration";
import { ANY_VARIABLE, type ClassMethod, type MethodName, titleOf, type Write } from "../names/read-methods";
import type { ClassVariable, NameScope } from "../names/resolution";
import type { Resolver } from "../names/resolver";
import type { Assignment, Body, Local, Send } from "../syntax/nodes";
import { receiverOf, some, walk } from "../syntax/tree";
import type { ParsedCode } from "./parsed-code";

/** When something happens while a class is initialised: the offset of each send on the way, and then its own. */
type Moment = readonly number[];

interface Step {
  readonly method: ClassMethod;
  readonly body: Body;
  /** The class that `self` is. */
  readonly receiver: string;
  readonly moment: Moment;
  /** The assignments to shared variables that it always reaches, by the name as it is spelt. */
  readonly assignments: ReadonlyMap<string, Assignment>;
}

/** All that a class's `initialize` always runs. */
class Run {
  /** The methods by their titles. Each is there for the first time it runs. */
  readonly steps = new Map<string, Step>();
  /** How often they name each shared variable. */
  readonly #mentions = new Map<string, number>();
  /** Where each of their own variables is last named. */
  readonly #lastUses = new Map<Local, number>();

  add(step: Step): void {
    this.steps.set(titleOf(step.method), step);
    walk(step.body, (node) => {
      if (node.kind !== "name") return true;
      const { local, name, start } = node;
      if (local) this.#lastUses.set(local, Math.max(start, this.#lastUses.get(local) ?? 0));
      else this.#mentions.set(plainName(name), (this.#mentions.get(plainName(name)) ?? 0) + 1);
      return true;
    });
  }

  usesAgain(assignment: Assignment, body: Body): boolean {
    return (
      assignment.parent !== body ||
      this.#mentions.get(plainName(assignment.target.name)) !== 1 ||
      Array.from(freeIn(assignment).keys()).some((local) => (this.#lastUses.get(local) ?? 0) > assignment.end)
    );
  }
}

export interface Initialiser extends Step {
  readonly assignment: Assignment;
  readonly run: Run;
  /** The initialisation goes on to use the object that it has just assigned, and so may change it. */
  readonly isUsedAgain: boolean;
}

const MAX_STEPS = 200;

const isVariable = (names: NameScope, name: string, { holder }: ClassVariable): boolean => {
  const resolution = names.resolve(name);
  return resolution.kind === "class variable" && resolution.holder === holder;
};

/** The sends and assignments that are reached whenever a method runs, in the order in which they end. */
function alwaysRun(body: Body): (Send | Assignment)[] {
  const nodes: (Send | Assignment)[] = [];
  for (const statement of body.isPrimitive ? [] : body.statements) {
    if (some(statement, (node) => node.kind === "return" && node !== statement)) break;
    walk(statement, (node) => {
      if (node.kind === "send" || node.kind === "assignment") nodes.push(node);
      return node.kind !== "block" && node.kind !== "static";
    });
    if (statement.kind === "return") break;
  }
  return nodes.sort((a, b) => a.end - b.end);
}

/** Whether code at an offset of a method runs, as part of the initialisation, before the variable is set. */
export function runsBefore(method: MethodName, offset: number, { run, moment, assignment }: Initialiser): boolean {
  const start = run.steps.get(titleOf(method))?.moment;
  if (!start) return false;
  // An assignment happens just after the send that ends where it does.
  const [read, set] = [
    [...start, offset],
    [...moment, assignment.end + 0.5],
  ];
  const fork = read.findIndex((each, index) => each !== set[index]);
  return fork < 0 || (read[fork] as number) < (set[fork] ?? Infinity);
}

/** It caches what it finds, so it is valid for as long as its resolver is. */
export class Initialisers {
  readonly #runs = new Map<string, Run>();
  readonly #found = new Map<string, Initialiser | string>();

  constructor(
    private readonly resolver: Resolver,
    private readonly parsed: ParsedCode,
  ) {}

  /** If the variable has none, this answers why, in words that follow "which". */
  *of(variable: ClassVariable): Work<Initialiser | string> {
    const key = `${variable.holder} ${variable.name}`;
    const found = this.#found.get(key) ?? (yield* this.#find(variable));
    this.#found.set(key, found);
    return found;
  }

  namesIn({ method, body }: Pick<Step, "method" | "body">): NameScope {
    return this.resolver.namesFor({ owner: method.owner, namespace: body.namespace, dialect: method.dialect });
  }

  *#find(variable: ClassVariable): Work<Initialiser | string> {
    const placeOf = ({ method }: Write): string => (method ? `\`${titleOf(method)}\`` : "a script");
    const writes = this.#writesTo(variable);
    const reflective = writes.find(({ isReflective }) => isReflective);
    if (reflective) return `may be set by reflection in ${placeOf(reflective)}`;
    const [write, another] = writes;
    if (!write) return "is not assigned anywhere in the workspace";
    const place = placeOf(write);
    if (another)
      return place === placeOf(another)
        ? `is assigned more than once in ${place}`
        : `is assigned in ${place} and in ${placeOf(another)}`;
    if (!write.method?.owner.classSide) return `is assigned in ${place}, at a time that is not known`;

    for (const root of new Set([this.resolver.library.lookup.fullName(write.method.owner.name), variable.holder])) {
      const run = yield* this.#runOf(root);
      const step = run.steps.get(titleOf(write.method));
      if (!step) continue;
      const names = this.namesIn(step);
      const assignment = step.assignments.get(write.name);
      if (!assignment || !isVariable(names, write.name, variable))
        return `is assigned in ${place}, but perhaps not every time`;
      return { ...step, assignment, run, isUsedAgain: run.usesAgain(assignment, step.body) };
    }
    return `is assigned in ${place}, which Litera cannot show to run when its class is initialised`;
  }

  /** All the code that may assign to it. A name is taken to be this variable unless it is certainly another. */
  #writesTo(variable: ClassVariable): Write[] {
    const { library } = this.resolver;
    const mayBeMeant = ({ name, method, namespace, isReflective }: Write): boolean => {
      if (isReflective) return true;
      const resolution = this.resolver.namesFor({ owner: method?.owner, namespace }).resolve(name);
      if (resolution.kind === "class variable") return resolution.holder === variable.holder;
      return resolution.kind === "unknown" || !resolution.location;
    };
    // A subclass inherits the code that writes to the variables of `self`.
    const holders = library.lookup.lineage(variable.holder).lineage.map(plainName);
    const computed = library
      .writesTo(ANY_VARIABLE)
      .flat()
      .filter(({ holder = "" }) => holders.includes(plainName(holder)));
    // Two files may hold one method. If the copies differ, the method is not run, and so the variable has no value.
    const seen = new Set<string | undefined>();
    const named = library.writesTo(variable.name).flatMap((inFile) => {
      const titles = inFile.map(({ method }) => method && titleOf(method));
      const fresh = inFile.filter((write, index) => !(titles[index] && seen.has(titles[index])) && mayBeMeant(write));
      for (const title of titles) seen.add(title);
      return fresh;
    });
    return [...named, ...computed];
  }

  *#runOf(root: string): Work<Run> {
    const kept = this.#runs.get(root);
    if (kept) return kept;
    const run = new Run();
    // A class that only inherits `initialize` is not sent it.
    const found = this.resolver.library.ownMethod(root, "initialize");
    if (found?.kind === "method") yield* this.#follow(found.method, root, [], run);
    this.#runs.set(root, run);
    return run;
  }

  *#follow(method: ClassMethod, receiver: string, moment: Moment, run: Run): Work<void> {
    if (run.steps.has(titleOf(method)) || run.steps.size >= MAX_STEPS) return;
    const body = yield* this.parsed.method(method);
    if (!body) return;
    const reached = alwaysRun(body);
    const assignments = new Map<string, Assignment>();
    for (const node of reached) {
      if (node.kind === "assignment" && !node.target.local) assignments.set(node.target.name, node);
    }
    run.add({ method, body, receiver, moment, assignments });
    yield;
    for (const send of reached) {
      const node = send.kind === "send" ? receiverOf(send) : undefined;
      if (send.kind !== "send" || node?.kind !== "name" || node.local) continue;
      const isSuper = node.name === "super";
      const named = isSuper || node.name === "self" ? undefined : this.namesIn({ method, body }).resolve(node.name);
      if (named && named.kind !== "class") continue;
      const target = named?.value.id ?? receiver;
      const found = this.resolver.library.findMethod(isSuper ? method.owner.name : target, send.selector, isSuper);
      if (found?.kind === "method") yield* this.#follow(found.method, target, [...moment, send.end], run);
    }
  }
}
