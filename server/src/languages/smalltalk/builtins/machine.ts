import type { Budget } from "../../../core/budget";
import type { Context } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import type { Scope } from "../../../core/scope";
import type { Dialect, SourceMode } from "../syntax/dialect";
import { runsOnce } from "../syntax/blocks";
import type { Body, Local } from "../syntax/nodes";
import { identityKey } from "../values/identity";
import { type Block, Instance, type Item, known, unsupported, type Value } from "../values/value";

const DIALECTS_DIFFER =
  "differs between Dolphin and Pharo, and the file does not show which it is for (set the dialect)";
const HOLE_IN_LOOP = "is built in a block from parts that are only known at run time";
const BYTES_PER_CHANGE = 24;

export type Send = (machine: Machine, receiver: Item, selector: string, args: readonly Item[]) => Item;

/**
 * The state of one evaluation: which objects and variables are still known. Whatever code outside the table can
 * reach is lost, so an unknown value never hides a reference to a known object.
 */
export class Machine {
  /** Set for each operation. */
  context!: Context<Value>;
  /** Counts changes, so that a value can later be shown as it was. */
  clock = 0;
  /** How many blocks that could run any number of times are running. */
  repeats = 0;
  /** The blocks that were run where they stand. */
  readonly inlined = new Set<Body>();
  /** Unknown code can read these, so what is assigned to them is lost. */
  readonly captured = new Set<Local>();
  /** Unknown code can assign to these at any time. */
  readonly volatile = new Map<Local, Hole>();
  readonly dialect: Dialect | undefined;
  /** The blocks that unknown code has. */
  readonly escapedBlocks = new Set<Body>();
  /** How many messages have been given up. */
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

  send(receiver: Item, selector: string, ...args: Item[]): Value {
    this.budget.spend(1);
    return known(this.dispatch(this, receiver, selector, args));
  }

  /** The dialect, where the answer depends on it. */
  requireDialect(): Dialect {
    if (!this.dialect) throw new Hole(DIALECTS_DIFFER);
    return this.dialect;
  }

  /** The dialect's own answer, or else the one that both give. */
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

  /** Pays for new elements. */
  allocate(count: number): void {
    this.budget.allocate(count * 8);
    this.budget.spend(Math.floor(count / 8));
  }

  /** An item that is about to go into an object. A hole prints as its source, which means nothing outside its turn. */
  stored(item: Item): Item {
    if (item instanceof Hole && this.repeats > 0) throw new Hole(`${HOLE_IN_LOOP}: it ${item.reason}`);
    return item;
  }

  /** Replaces `count` items at `index`, and keeps what is needed to take that back. */
  change(instance: Instance, index: number, count: number, ...added: Item[]): void {
    if (instance.readOnly) throw new Hole("writes to a literal or constant, which is read-only");
    if (instance.isKey) throw new Hole("changes an object that is in use as a key");
    this.budget.allocate(BYTES_PER_CHANGE);
    if (count !== added.length) this.budget.spend((instance.items.length - index) >> 8);
    const removed = instance.items.splice(index, count, ...added.map((item) => this.stored(item)));
    (instance.changes ??= []).push({ time: ++this.clock, index, removed, added: added.length, text: instance.text });
  }

  /** Gives up on a message: its operands pass into unknown code. */
  callUnknown(hole: Hole, receiver: Item, selector: string, args: readonly Item[]): Hole {
    this.unknownCalls++;
    this.#lastUnknownCall = hole;
    if (isMutable(receiver)) this.escape(receiver, hole);
    for (const arg of args) {
      if (isMutable(arg)) this.escape(arg, new Hole(`depends on what \`${selector}\` may have changed`));
    }
    return hole;
  }

  /** Forgets a value's contents, and all that can be reached from it. */
  escape(root: Item, hole: Hole): void {
    this.#escapeAll([root], hole);
  }

  /** Forgets the variables that unknown or abandoned code mentions, each with whether it assigns to it. */
  escapeVariables(free: ReadonlyMap<Local, boolean>, scope: Scope<Value>, hole: Hole): void {
    const pending: Item[] = [];
    this.#release(free, scope, pending);
    this.#escapeAll(pending, hole);
  }

  #escapeAll(pending: Item[], hole: Hole): void {
    const escaped = { time: ++this.clock, hole };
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

  /** Runs a block, or sends a symbol. */
  call(callable: Item, ...args: Item[]): Item {
    const value = known(callable);
    if (value.kind === "symbol" && args.length === 1 && /^\w+$/.test(value.text))
      return this.send(args[0] as Item, value.text);
    if (value.kind !== "block" || value.node.parameters.length !== args.length) unsupported();
    return this.#run(value, args);
  }

  /** One turn of a loop. Unknown code may end the loop, so the first turn that meets any gives it up. */
  turn(callable: Item, ...args: Item[]): Item {
    const before = this.unknownCalls;
    const result = this.call(callable, ...args);
    if (this.unknownCalls === before) return result;
    const hole = this.#lastUnknownCall as Hole;
    this.escape(result, hole);
    throw hole;
  }

  #run({ node, closure }: Block, args: readonly Item[]): Item {
    const step = runsOnce(node) ? 0 : 1;
    if (step + this.repeats === 0) this.inlined.add(node);
    this.repeats += step;
    try {
      return this.context.call(closure, args);
    } finally {
      this.repeats -= step;
    }
  }
}

const isMutable = (item: Item): boolean =>
  item instanceof Instance || (!(item instanceof Hole) && item.kind === "block");
