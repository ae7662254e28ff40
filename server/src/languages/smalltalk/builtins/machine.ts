// The state of one evaluation, through which every built-in method runs blocks, changes objects and sends messages. It
// tracks escapes. "Unknown code" is any method that Litera does not evaluate. An object that such code can reach has
// escaped, and its contents are unknown from then on.
import type { Budget } from "../../../core/budget";
import type { Context } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import type { Scope } from "../../../core/scope";
import { isTask, type Pending, type Task, then } from "../../../core/task";
import type { Dialect, SourceMode } from "../syntax/dialect";
import { runsOnce } from "../syntax/blocks";
import type { Body, Local } from "../syntax/nodes";
import { Approximate } from "../values/approximate";
import { identityKey } from "../values/identity";
import { type Block, Instance, type Item, known, unsupported, type Value } from "../values/value";

const DIALECTS_DIFFER =
  "differs between Dolphin and Pharo, and the file does not show which it is for (set the dialect)";
const HOLE_IN_LOOP = "is built in a block from parts that are only known at run time";
const BYTES_PER_CHANGE = 24;

export type Send = (machine: Machine, receiver: Item, selector: string, args: readonly Item[]) => Pending<Item>;

/** Thrown where a method that other code has sent turns out not to be pure. It ends every such method that is running. */
export class Impurity {
  constructor(
    readonly hole: Hole,
    /** The hole's reason already says which method it was. */
    readonly namesMethod = false,
  ) {}
}

/**
 * Everything that is passed to unknown code escapes. So an unknown value can never be a reference to an object that is
 * still taken as known.
 */
export class Machine {
  /** The evaluator's context, which each lowered operation sets before it runs. */
  context!: Context<Value>;
  /** Ticks at each change and each escape, so that a value can later be shown as it was. */
  clock = 0;
  /** How many of the blocks that are now running could run more than once. Above 0, the code counts as in a loop. */
  repeats = 0;
  /** How many of the workspace's methods are running. Each counts among `repeats` too. */
  calls = 0;
  /** The blocks that ran just once and in place, such as the arm that a conditional took. */
  readonly inlined = new Set<Body>();
  /** The variables that unknown code can read. Whatever is assigned to one escapes. */
  readonly captured = new Set<Local>();
  /** The variables that unknown code can assign to at any time, each with the hole that reading it gives. */
  readonly volatile = new Map<Local, Hole>();
  readonly dialect: Dialect | undefined;
  /** The blocks that were passed to unknown code. */
  readonly escapedBlocks = new Set<Body>();
  /** How many messages were not evaluated, and so ran unknown code. */
  unknownCalls = 0;
  #lastUnknownCall: Hole | undefined;

  constructor(
    readonly mode: SourceMode,
    private readonly dispatch: Send,
    /** The code asks for the word size, so it is meant for 32-bit and 64-bit images alike. */
    readonly fitsAnyWordSize: boolean,
  ) {
    this.dialect = mode.dialect;
  }

  get budget(): Budget {
    return this.context.budget;
  }

  /** Sends a message from within a built-in method. Throws a hole if the result is not known. */
  perform(receiver: Item, selector: string, args: readonly Item[]): Pending<Item> {
    this.budget.spend(1);
    return then(this.dispatch(this, receiver, selector, args), known);
  }

  /** As `perform`, for a message whose method answers at once, as it neither runs a block nor loops. */
  send(receiver: Item, selector: string, ...args: Item[]): Value {
    const answer = this.perform(receiver, selector, args);
    return isTask(answer) ? unsupported() : (answer as Value);
  }

  /** For a result that depends on the dialect. Throws a hole if that is not known. */
  requireDialect(): Dialect {
    if (!this.dialect) throw new Hole(DIALECTS_DIFFER);
    return this.dialect;
  }

  /** The result in the file's dialect. If that is not known, both are computed, and a hole is thrown if they differ. */
  either<T extends Value>(dolphin: () => T, pharo: () => T): T {
    if (this.dialect) return this.dialect === "dolphin" ? dolphin() : pharo();
    const [first, second] = [dolphin(), pharo()];
    const key = (value: Value): string => `${identityKey(value)} ${"scale" in value ? value.scale : ""}`;
    if (first !== second && key(first) !== key(second)) throw new Hole(DIALECTS_DIFFER);
    return first;
  }

  /** Raises an exception that the dialects name differently. */
  fail(dolphin: string, pharo: string, reason: string): never {
    throw new Failure(this.dialect ? { dolphin, pharo }[this.dialect] : "Error", reason);
  }

  /** Charges for `count` new elements. */
  allocate(count: number): void {
    this.budget.allocate(count * 8);
    this.budget.spend(Math.floor(count / 8));
  }

  /**
   * Checks an item that is about to be stored in an object. In a loop a hole is refused: it would print as its source,
   * which means something else on each turn.
   */
  stored(item: Item): Item {
    if (item instanceof Hole && this.repeats > 0) throw new Hole(`${HOLE_IN_LOOP}: it ${item.reason}`);
    return item;
  }

  /** Replaces `count` items at `index`, and records the change so that a snapshot can undo it. */
  change(instance: Instance, index: number, count: number, ...added: Item[]): void {
    if (instance.readOnly) throw new Hole("writes to a literal or constant, which is read-only");
    if (instance.isKey) throw new Hole("changes an object that is in use as a key");
    this.budget.allocate(BYTES_PER_CHANGE);
    if (count !== added.length) this.budget.spend((instance.items.length - index) >> 8);
    const removed = instance.items.splice(index, count, ...added.map((item) => this.stored(item)));
    this.clock++;
    (instance.changes ??= []).push({ time: this.clock, index, removed, added: added.length, text: instance.text });
  }

  /** Records that a message is not evaluated. Its receiver and arguments escape, and its result is a hole. */
  callUnknown(cause: Hole, receiver: Item, selector: string, args: readonly Item[]): Hole {
    // An operand's bounds must not pass for the result's.
    const hole =
      cause instanceof Approximate ? new Hole(`needs the exact value of a number that ${cause.reason}`) : cause;
    if (this.calls > 0) throw new Impurity(hole);
    this.unknownCalls++;
    this.#lastUnknownCall = hole;
    if (isMutable(receiver)) this.escape(receiver, hole);
    for (const arg of args) {
      if (isMutable(arg)) this.escape(arg, new Hole(`depends on what \`${selector}\` may have changed`));
    }
    return hole;
  }

  /** Lets a value escape, with all that can be reached from it. */
  escape(root: Item, hole: Hole): void {
    this.#escapeAll([root], hole);
  }

  /**
   * For code that is not evaluated to its end: the values of the variables that it mentions escape, and those that it
   * assigns to become unknown. `free` says of each variable whether the code assigns to it.
   */
  escapeVariables(free: ReadonlyMap<Local, boolean>, scope: Scope<Value>, hole: Hole): void {
    const pending: Item[] = [];
    this.#release(free, scope, pending);
    this.#escapeAll(pending, hole);
  }

  #escapeAll(pending: Item[], hole: Hole): void {
    this.clock++;
    const escaped = { time: this.clock, hole };
    for (let item = pending.pop(); item; item = pending.pop()) {
      if (item instanceof Hole) continue;
      if (item.kind === "block" && !item.hasEscaped) {
        item.hasEscaped = true;
        this.escapedBlocks.add(item.node);
        if (item.node.free) this.#release(item.node.free, item.closure.scope, pending);
      }
      if (!(item instanceof Instance) || item.escaped) continue;
      item.escaped = escaped;
      for (const inner of item.items) if (isMutable(inner)) pending.push(inner);
      for (const holder of item.holders ?? []) pending.push(holder);
    }
  }

  /** Marks variables as reached by unknown code, and adds their values to the `pending` escapes. */
  #release(free: ReadonlyMap<Local, boolean>, scope: Scope<Value>, pending: Item[]): void {
    for (const [local, assigns] of free) {
      const value = scope.read(local);
      if (value) pending.push(value);
      if (local.closedOver) this.captured.add(local);
      if (!assigns) continue;
      const changed = new Hole(`depends on \`${local.name}\`, which code that Litera does not evaluate may assign to`);
      if (local.closedOver) this.volatile.set(local, changed);
      else scope.assign(local, changed);
    }
  }

  /** Runs a block. A unary symbol can stand for one, as in `collect: #squared`. */
  call(callable: Item, ...args: Item[]): Pending<Item> {
    return this.#call(callable, args);
  }

  #call(callable: Item, args: readonly Item[]): Pending<Item> {
    const value = known(callable);
    if (value.kind === "symbol" && args.length === 1 && /^\w+$/.test(value.text))
      return this.perform(args[0] as Item, value.text, []);
    if (value.kind !== "block" || value.node.parameters.length !== args.length) unsupported();
    return this.#run(value, args);
  }

  /** Runs one turn of a loop. Unknown code may end the loop, so a turn that runs any makes the whole loop unknown. */
  turn(callable: Item, ...args: Item[]): Pending<Item> {
    const before = this.unknownCalls;
    const result = this.#call(callable, args);
    return isTask(result) ? this.#turnLater(result, before) : this.#endTurn(result, before);
  }

  *#turnLater(task: Task<Item>, unknownCalls: number): Task<Item> {
    return this.#endTurn(yield task, unknownCalls);
  }

  #endTurn(result: Item, unknownCalls: number): Item {
    if (this.unknownCalls === unknownCalls) return result;
    const hole = this.#lastUnknownCall as Hole;
    this.escape(result, hole);
    throw hole;
  }

  #run({ node, closure }: Block, args: readonly Item[]): Pending<Item> {
    const step = runsOnce(node) ? 0 : 1;
    if (step + this.repeats === 0) this.inlined.add(node);
    let result: Pending<Item>;
    this.repeats += step;
    try {
      result = this.context.call(closure, args);
    } finally {
      this.repeats -= step;
    }
    return isTask(result) ? this.#runLater(result, step) : result;
  }

  *#runLater(task: Task<Item>, step: number): Task<Item> {
    this.repeats += step;
    try {
      return yield task;
    } finally {
      this.repeats -= step;
    }
  }
}

const isMutable = (item: Item): boolean =>
  item instanceof Instance || (!(item instanceof Hole) && item.kind === "block");
