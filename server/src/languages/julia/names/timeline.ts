// The order in which Julia runs the files of an include chain, as far as it is certain.
import { append } from "../../../core/lists";
import { lastStartingBy, type Span } from "../../../core/span";
import type { Chain, Link } from "./chain";
import type { SourceFile } from "./model";
import type { Effect, Timing } from "./summary";

/** While some code runs. If it `isDeferred`, that is at any time after its statement has begun. */
export interface Moment extends Span {
  readonly file: SourceFile;
  readonly isDeferred: boolean;
  /** For deferred code, the first place in its file that is seen to run it. */
  readonly firstRun?: number;
}

export interface Event<E extends Effect = Effect> {
  readonly file: SourceFile;
  readonly effect: E;
}

/** The includes that lead from one file down to another. */
type Route = readonly Link[];

/** One time that an event may happen, as the offsets of another file tell it. They are infinite if it is outside. */
export interface Occurrence<E extends Effect = Effect>
  extends Event<E>, Pick<Timing, "from" | "at" | "until" | "isDeferred"> {
  /** It puts occurrences with equal `at` in order. */
  readonly rank: readonly number[];
  /** Though `at` is before the file, it may also happen after it. */
  readonly mayFollow: boolean;
  /** No condition stands in its way, whenever it is. */
  readonly isInevitable: boolean;
  /** Undefined if it is not known how it is ordered with that file at all. */
  readonly route: Route | undefined;
}

const MAX_ROUTES = 8;
const MAX_ROUTE_LENGTH = 200;
const LATER = { from: Infinity, at: Infinity, until: Infinity, rank: [], mayFollow: true };
const EARLIER = { from: -Infinity, at: -Infinity, until: -Infinity, rank: [-1], mayFollow: true };

/** How a file comes to run: by `route`, from the outermost file that leads to it in just one way. */
interface Entry {
  readonly root: SourceFile;
  readonly route: Route;
  /** The file may run more than once. */
  readonly isRepeated: boolean;
}

export class Timeline {
  readonly #includers = new Map<SourceFile, Link[]>();
  readonly #entries = new Map<SourceFile, Entry>();
  /** By the file that they start from, and then that at which they end. Undefined where there are too many. */
  readonly #routes = new Map<SourceFile, Map<SourceFile, readonly Route[] | undefined>>();

  constructor(
    links: readonly Link[],
    private readonly chain: Chain,
  ) {
    for (const link of links) if (link.to) append(this.#includers, link.to, link);
  }

  /** The occurrences of an event, as `viewer` sees them. */
  occurrences<E extends Effect>(event: Event<E>, viewer: SourceFile): Occurrence<E>[] {
    const entry = this.#entryOf(viewer);
    const { timing } = event.effect;
    const routes = this.#routesFrom(entry.root, event.file, 0);
    const isAfterLoading =
      timing.from === Infinity || (routes?.length === 0 && this.#isExtension(event.file) && !this.#isExtension(viewer));
    if (routes && routes.length > 0 && !isAfterLoading) {
      // In a file that several modules include, it is not known to happen in the one that is asked about.
      const isShared = routes.length > 1 && new Set(routes.map((route) => this.#landingOf(route))).size > 1;
      const found = routes
        .map((route) => occurrence(event, timing, route, entry))
        .map((each) => (isShared ? { ...each, until: each.at, isInevitable: false, route: undefined } : each));
      const inEarlierRun = { ...event, ...EARLIER, isDeferred: false, isInevitable: false, route: undefined };
      return entry.isRepeated && !timing.isDeferred ? [inEarlierRun, ...found] : found;
    }
    const isInevitable = timing.until === Infinity && routes !== undefined;
    const isDeferred = timing.isDeferred || !routes;
    return [{ ...event, ...(isAfterLoading ? LATER : EARLIER), isDeferred, isInevitable, route: undefined }];
  }

  /** Whether the whole statement of an occurrence has certainly run by a moment. */
  hasRunStatement({ file, effect, route }: Occurrence, moment: Moment): boolean {
    const { statement } = effect.timing;
    const timing = { from: statement.end, at: statement.end, until: statement.until, isDeferred: false, statement };
    return (
      route !== undefined &&
      hasHappened(occurrence({ file, effect }, timing, route, this.#entryOf(moment.file)), moment)
    );
  }

  /** Whether the file may be included only if some condition holds. */
  isConditional(file: SourceFile): boolean {
    const { root, route } = this.#entryOf(file);
    return [...route, ...(this.#includers.get(root) ?? [])].some(
      ({ inclusion }) => inclusion.timing.until !== Infinity,
    );
  }

  /** What tells the module that a route ends in. Undefined for that of the file where it starts. */
  #landingOf(route: Route): unknown {
    const { inclusion } = route.findLast(({ inclusion: { module, target } }) => module.parent ?? target) ?? {};
    return inclusion?.target ?? inclusion?.module;
  }

  #isExtension(file: SourceFile): boolean {
    return this.chain.extensions.includes(this.#entryOf(file).root.uri);
  }

  #entryOf(file: SourceFile): Entry {
    const known = this.#entries.get(file);
    if (known) return known;
    let [root, route]: [SourceFile, Link[]] = [file, []];
    for (let links = this.#includers.get(root); links?.length === 1; links = this.#includers.get(root)) {
      const [link] = links as [Link];
      if (link.inclusion.timing.isDeferred) break;
      [root, route] = [link.from, [link, ...route]];
      // Only files that include each other go on so long.
      if (route.length < MAX_ROUTE_LENGTH) continue;
      [root, route] = [file, []];
      break;
    }
    const isInLoop = route.some(({ inclusion: { timing } }) => timing.from < timing.at);
    const entry = { root, route, isRepeated: isInLoop || this.#includers.has(root) || this.chain.cells.length > 0 };
    this.#entries.set(file, entry);
    return entry;
  }

  #routesFrom(root: SourceFile, file: SourceFile, length: number): readonly Route[] | undefined {
    if (file === root) return [[]];
    const known = this.#routes.get(root) ?? new Map<SourceFile, readonly Route[] | undefined>();
    this.#routes.set(root, known);
    if (known.has(file) || length > MAX_ROUTE_LENGTH) return known.get(file);
    // This is the answer if the search comes back here.
    known.set(file, undefined);
    const routes: Route[] = [];
    for (const link of this.#includers.get(file) ?? []) {
      const above = this.#routesFrom(root, link.from, length + 1);
      if (!above || routes.length + above.length > MAX_ROUTES) return undefined;
      for (const route of above) routes.push([...route, link]);
    }
    known.set(file, routes);
    return routes;
  }
}

/** Two routes are compared in the file where they part. */
function occurrence<E extends Effect>(event: Event<E>, own: Timing, route: Route, viewer: Entry): Occurrence<E> {
  let shared = 0;
  while (shared < route.length && route[shared] === viewer.route[shared]) shared++;
  const timings = [...route.slice(shared).map(({ inclusion }) => inclusion.timing), own];
  const { from, at, until } = timings[0] as Timing;
  const isSure = timings.slice(1).every((inner) => inner.until === Infinity);
  const isDeferred = timings.some((timing) => timing.isDeferred);
  const rank = [shared, ...timings.map((timing) => timing.at)];
  const common = { ...event, isDeferred, route, rank, isInevitable: isSure && until === Infinity };
  // An earlier run of the file may have left a function behind.
  if (isDeferred && viewer.isRepeated) return { ...common, ...EARLIER };
  const entering = viewer.route[shared]?.inclusion.timing;
  if (!entering) return { ...common, from, at, until: isSure ? until : at, mayFollow: false };
  if (from > entering.at) return { ...common, ...LATER };
  const mayFollow = at > entering.from;
  const isCertain = isSure && !mayFollow && entering.at < until;
  return { ...common, from: -Infinity, at: -Infinity, until: isCertain ? Infinity : -Infinity, mayFollow };
}

export const hasHappened = ({ at, until, isDeferred }: Occurrence, { start }: Moment): boolean =>
  !isDeferred && at <= start && start < until;

/**
 * Whether code can count on an occurrence that it is not certain to follow. That is so if without it the code could only
 * throw, and nothing is seen to run the code that early.
 */
export const canCountOn = (
  { isInevitable, route, at }: Occurrence,
  { isDeferred, start, firstRun = Infinity }: Moment,
): boolean => isInevitable && (!route || (isDeferred && at <= Math.max(start, firstRun)));

/** Whether code at that moment could see what the occurrence does. */
export const mayHaveHappened = ({ from }: Occurrence, { end, isDeferred }: Moment): boolean => isDeferred || from < end;

export function compareOccurrences(a: Occurrence, b: Occurrence): number {
  if (a.at !== b.at) return a.at < b.at ? -1 : 1;
  const index = a.rank.findIndex((time, index) => time !== b.rank[index]);
  return index < 0 ? 0 : (a.rank[index] as number) < (b.rank[index] ?? -Infinity) ? -1 : 1;
}

/** What some occurrences mean for a moment. */
export interface Outlook<E extends Effect> {
  /** The last that may have happened before it. */
  readonly last: Occurrence<E> | undefined;
  /** One that may happen during it, or at any time up to it. */
  readonly doubt: Occurrence<E> | undefined;
  /** One that may happen after it. */
  readonly later: Occurrence<E> | undefined;
}

/** Occurrences as one file sees them, sorted so that a question about a moment takes no pass over them. */
export class History<E extends Effect> {
  readonly #ordered: Occurrence<E>[];
  /** For each index, the one that may begin first among those from there on. */
  readonly #earliest: Occurrence<E>[] = [];
  readonly #firstDeferred: Occurrence<E> | undefined;
  readonly #following: Occurrence<E> | undefined;

  constructor(occurrences: readonly Occurrence<E>[]) {
    const earlier = (a: Occurrence<E> | undefined, b: Occurrence<E>): Occurrence<E> => (a && a.from < b.from ? a : b);
    this.#ordered = occurrences.filter(({ isDeferred }) => !isDeferred).sort(compareOccurrences);
    this.#firstDeferred = occurrences
      .filter(({ isDeferred }) => isDeferred)
      .reduce<Occurrence<E> | undefined>(earlier, undefined);
    this.#following = this.#ordered.find(({ mayFollow }) => mayFollow);
    this.#ordered.reduceRight<Occurrence<E> | undefined>(
      (rest, each, index) => (this.#earliest[index] = earlier(rest, each)),
      undefined,
    );
  }

  /** If the next occurrence `isExcused`, it raises no doubt. */
  outlook({ start, end }: Moment, isExcused?: (next: Occurrence<E>) => boolean): Outlook<E> {
    const ordered = this.#ordered;
    const found = lastStartingBy(ordered.length, (index) => (ordered[index] as Occurrence<E>).at, start);
    const index = ordered[found] && ordered[found].at <= start ? found : -1;
    const next = ordered[index + 1];
    const pending = this.#earliest[index + (next && isExcused?.(next) ? 2 : 1)];
    const doubt = [this.#firstDeferred, pending].find((each) => each && each.from < end);
    return { last: ordered[index], doubt, later: next ?? this.#following ?? this.#firstDeferred };
  }
}

const MAX_PLACES_LISTED = 3;

/** Where some events are written, for a message: "a.jl:2 or b.jl:4". */
export function placesOf(events: readonly Event[]): string {
  const places = [
    ...new Set(events.slice(0, 2 * MAX_PLACES_LISTED).map(({ file, effect }) => file.placeOf(effect.span))),
  ];
  const listed = places.length > MAX_PLACES_LISTED ? [...places.slice(0, MAX_PLACES_LISTED), "elsewhere"] : places;
  return [listed.slice(0, -1).join(", "), listed.at(-1)].filter(Boolean).join(" or ");
}
