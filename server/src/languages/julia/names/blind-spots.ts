// The code in an include chain that Litera cannot follow, and the times at which it may run.
import { BUILT_INS } from "../builtins/names";
import type { Link } from "./chain";
import type { SourceFile } from "./model";
import type { Namespaces } from "./namespaces";
import type { Summaries } from "./summaries";
import type { BlindSpot, Effect, ModuleSummary, Timing } from "./summary";
import { type Event, History, type Moment, type Outlook, placesOf, type Timeline } from "./timeline";

/** A blind spot, or a call that may lead to one. `spot` is what a message points to. */
export interface Unseen extends Effect {
  readonly spot: Event<BlindSpot>;
}

const REACHES: readonly BlindSpot["reach"][] = ["contents", "methods", "own", "all"];
/** Past this many, a function's callers are not sought: it counts as called as soon as it is defined. */
const MAX_CALLERS = 2000;
/** Past this many, the names that a blind spot may touch are not told apart. */
const MAX_PATTERNS = 100;

export class BlindSpots {
  readonly #spots: Event<BlindSpot>[];
  readonly #patterned: Event<BlindSpot>[];
  readonly #calls = new Map<string, Event[] | undefined>();
  readonly #histories = new Map<SourceFile, Map<string, History<Unseen>>>();

  constructor(
    private readonly summaries: Summaries,
    links: readonly Link[],
    private readonly timeline: Timeline,
    private readonly namespaces: Namespaces,
  ) {
    const missing = links
      .filter(({ to }) => !to)
      .map(({ from, inclusion: { span, timing, module } }): Event<BlindSpot> => ({
        file: from,
        effect: { span, timing, module, reach: "own", names: undefined, holder: undefined },
      }));
    // A module's own `include` and `eval` only pass on what they are given, and that is noted where they are called.
    const written = summaries.files.flatMap((file) =>
      file.summary.blindSpots
        .filter(({ holder }) => holder !== "include" && holder !== "eval")
        .map((effect) => ({ file, effect })),
    );
    this.#spots = [...written, ...missing];
    this.#patterned = this.#spots.filter(({ effect }) => effect.names).slice(0, MAX_PATTERNS);
  }

  /** What the blind spots that reach at least so far mean for a name at a moment. */
  outlook(
    reach: BlindSpot["reach"],
    name: string,
    moment: Moment,
    module?: ModuleSummary,
  ): Outlook<Unseen> | undefined {
    if (this.#spots.length === 0) return undefined;
    const spared = this.#patterned.map(({ effect }) => !effect.names?.test(name));
    const key = `${reach} ${module?.span.start} ${spared.map(Number).join("")}`;
    const histories = this.#histories.get(moment.file) ?? new Map<string, History<Unseen>>();
    this.#histories.set(moment.file, histories);
    let history = histories.get(key);
    if (!history) {
      const applies = (spot: Event<BlindSpot>): boolean =>
        REACHES.indexOf(spot.effect.reach) >= REACHES.indexOf(reach) &&
        (!spot.effect.onlyAssigns || reach === "own") &&
        !spared[this.#patterned.indexOf(spot)] &&
        (!module || this.#mayRunIn(spot.effect, module));
      const events = this.#spots.filter(applies).flatMap((spot) => this.#eventsOf(spot));
      history = new History(events.flatMap((event) => this.timeline.occurrences(event, moment.file)));
      histories.set(key, history);
    }
    return history.outlook(moment);
  }

  /** One that may have run by a moment. With `module`, only those count that may run in that module. */
  anyBy(reach: BlindSpot["reach"], name: string, moment: Moment, module?: ModuleSummary): Event | undefined {
    const { last, doubt, later } = this.outlook(reach, name, moment, module) ?? {};
    return (doubt ?? last ?? (moment.isDeferred ? later : undefined))?.effect.spot;
  }

  #mayRunIn({ module: home }: BlindSpot, module: ModuleSummary): boolean {
    const [own, other] = [this.namespaces.of(module), home && this.namespaces.of(home)];
    return !other || own === other || own.homes.includes(other) || other.homes.includes(own);
  }

  /**
   * A spot in a named function runs only after something has called that. Other programs may do so once this one is
   * loaded. But if the function is told which module to act on, they are no more seen than their own `eval`s are.
   */
  #eventsOf(spot: Event<BlindSpot>): Event<Unseen>[] {
    const { span, timing, holder, module } = spot.effect;
    const calls = holder === undefined ? undefined : this.#callsOf(holder);
    const at = (file: SourceFile, when: Timing): Event<Unseen> => ({ file, effect: { span, timing: when, spot } });
    if (!calls) return [at(spot.file, timing)];
    const byOthers = module ? [at(spot.file, { ...timing, from: Infinity })] : [];
    return [...byOthers, ...calls.map(({ file, effect }) => at(file, { ...effect.timing, isDeferred: true }))];
  }

  /** The first mention in each file of a function, and of any that may call it. Undefined if Base may call one. */
  #callsOf(holder: string): Event[] | undefined {
    if (this.#calls.has(holder)) return this.#calls.get(holder);
    const names = new Set([holder]);
    let calls: Event[] | undefined = [];
    for (const name of names) {
      if (
        names.size > MAX_CALLERS ||
        BUILT_INS.has(name) ||
        this.summaries.naming(name).some(({ summary }) => summary.extended.has(name))
      ) {
        calls = undefined;
        break;
      }
      for (const { file, usage } of this.summaries.usagesOf(name)) {
        const { first, holders = [] } = usage;
        if (first) calls.push({ file, effect: first });
        for (const caller of holders) names.add(caller);
      }
    }
    this.#calls.set(holder, calls);
    return calls;
  }
}

export const unseenReason = (name: string, what: string, spot: Event): string =>
  `depends on \`${name}\`, which ${what} at ${placesOf([spot])}, by code that Litera cannot follow`;
