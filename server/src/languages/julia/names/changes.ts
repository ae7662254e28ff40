// Finds what last gave a global its value, or changed its contents, before a moment. It must account for all that
// could: whatever else may have happened makes the answer unknown, with the place to look at.
import { encloses, type Span } from "../../../core/span";
import { VOLATILE } from "../values/value";
import { type BlindSpots, unseenReason } from "./blind-spots";
import type { Link } from "./chain";
import type { GlobalVariable } from "./globals";
import type { Methods } from "./methods";
import type { SourceFile } from "./model";
import type { Declared } from "./namespaces";
import type { Summaries } from "./summaries";
import type { Declaration, Effect, GlobalUse } from "./summary";
import {
  canCountOn,
  compareOccurrences,
  type Event,
  hasHappened,
  History,
  type Moment,
  type Occurrence,
  placesOf,
  type Timeline,
} from "./timeline";

/** What gives a global its value. `reason` is why that is unknown, if it is, or if the statement cannot be run. */
export type Source =
  | { readonly kind: "definition"; readonly occurrence: Occurrence }
  | { readonly kind: "statement"; readonly occurrence: Occurrence; readonly reason: string }
  | { readonly kind: "unknown"; readonly reason: string };

const unknown = (reason: string): Source => ({ kind: "unknown", reason });
const isDeclaration = (effect: Effect): effect is Declaration => "kind" in effect;

export class Changes {
  /** By the variable, the file that looks at it, and the mutability of its value. That is 0 for the binding itself. */
  readonly #histories = new Map<GlobalVariable, Map<SourceFile, History<Effect>[]>>();
  /** The includes that hand on the last value of their file. */
  readonly #handedOn: readonly Link[];

  constructor(
    private readonly summaries: Summaries,
    links: readonly Link[],
    private readonly timeline: Timeline,
    private readonly blindSpots: BlindSpots,
    private readonly methods: Methods,
  ) {
    const handedOn = new Set(links.filter(({ inclusion }) => inclusion.isValueUsed));
    // That value may itself come from an `include`.
    for (const { to } of handedOn)
      if (to?.summary.lastNames.has("include")) for (const link of links) if (link.from === to) handedOn.add(link);
    this.#handedOn = [...handedOn];
  }

  /** What last assigned the variable. */
  assignment(variable: GlobalVariable, moment: Moment): Source {
    const { name, definitions, typed, isConst, shadows } = variable;
    const which = (what: string, events: readonly Event[]): string =>
      `depends on \`${name}\`, which ${what} at ${placesOf(events)}`;
    if (!isConst && moment.isDeferred)
      return unknown(`depends on \`${name}\`, which is a global that is not \`const\``);
    const [{ file: home, effect: only }] = definitions as [Declared];
    // A struct can be named in its own fields and constructors.
    const struct =
      definitions.length === 1 && only.kind === "type" && home === moment.file
        ? home.model.sites.get(only.span.start)
        : undefined;
    const isInside = struct && "struct" in struct && !moment.isDeferred && encloses(struct.struct, moment);
    const [own] = isInside ? this.timeline.occurrences({ file: home, effect: only }, home) : [];
    if (own) return { kind: "definition", occurrence: own };
    const { last, doubt, later } = this.#history(variable, moment.file, 0).outlook(moment);
    // With no other meaning, a constant that is defined once has that value wherever its name does not throw.
    const sole =
      isConst && definitions.length === 1 && !shadows
        ? [last, moment.isDeferred ? later : undefined].find((each) => each && canCountOn(each, moment))
        : undefined;
    const isSole = sole !== undefined;
    const found = sole ?? last;

    const unseen = this.#unseenSince(found, "own", name, moment);
    if (unseen) return unknown(unseenReason(name, "may be defined", unseen));
    const doubtful = (event: Event): string =>
      isConst
        ? which(definitions.length > 1 ? "is defined" : "may not have been defined", definitions)
        : which("may be assigned", [event]);
    const other = isSole ? undefined : (doubt ?? (moment.isDeferred ? later : undefined));
    if (other) return unknown(doubtful(other));
    if (!found) return unknown(`uses \`${name}\` before it is defined at ${placesOf(definitions)}`);
    const { file, effect } = found;
    if (!isConst && file.isPlutoNotebook && effect.timing.statement.end <= moment.start)
      return unknown(`${which("is assigned", [found])}, but Pluto's cells run in no fixed order`);
    if (typed.some((each) => each.effect !== effect)) return unknown(which("is given a type", typed));
    if (isDeclaration(effect) && (isSole || hasHappened(found, moment)) && file.model.sites.has(effect.span.start))
      return { kind: "definition", occurrence: found };
    return this.statement(found, moment, doubtful(found));
  }

  /**
   * What last changed the contents of the variable since `assigned`, given the mutability of its value. That is
   * `assigned` itself if nothing did. The `use` that asks may be about to hand the value on, and then it is `borrowed`.
   */
  change(
    variable: GlobalVariable,
    assigned: Source & { occurrence: Occurrence },
    mutability: number,
    moment: Moment,
    use: Span,
  ): { source: Source; isBorrowed: boolean } {
    const { name } = variable;
    const changedAt = (event: Event): string => `depends on \`${name}\`, which may be changed at ${placesOf([event])}`;
    let isBorrowed = false;
    const { last, doubt, later } = this.#history(variable, moment.file, mutability).outlook(
      moment,
      ({ file, effect }) => {
        const isThisUse = file === moment.file && effect.span.start === use.start && effect.span.end === use.end;
        isBorrowed = isThisUse && !(effect as GlobalUse).isRepeated;
        return isBorrowed;
      },
    );
    const { occurrence } = assigned;
    const other =
      this.#unseenSince(occurrence, "contents", name, moment) ?? doubt ?? (moment.isDeferred ? later : undefined);
    if (other) return { source: unknown(changedAt(other)), isBorrowed };
    // What the assigning statement itself hands on is the value from before.
    const isUnchanged = !last || (occurrence.route !== undefined && compareOccurrences(last, occurrence) <= 0);
    return { source: isUnchanged ? assigned : this.statement(last, moment, changedAt(last)), isBorrowed };
  }

  /** The statement of an occurrence, if that has certainly run to its end. */
  statement(occurrence: Occurrence, moment: Moment, reason: string): Source {
    const canRun = !occurrence.file.isPlutoNotebook && this.timeline.hasRunStatement(occurrence, moment);
    return canRun ? { kind: "statement", occurrence, reason } : unknown(reason);
  }

  /** A blind spot that may run between an occurrence and a moment. */
  #unseenSince(
    since: Occurrence | undefined,
    reach: "contents" | "own",
    name: string,
    moment: Moment,
  ): Event | undefined {
    const { last, doubt, later } = this.blindSpots.outlook(reach, name, moment) ?? {};
    const isSince = last && (!since?.route || compareOccurrences(last, since) >= 0);
    return (doubt ?? (isSince ? last : undefined) ?? (moment.isDeferred ? later : undefined))?.effect.spot;
  }

  #history(variable: GlobalVariable, viewer: SourceFile, mutability: number): History<Effect> {
    const byViewer = this.#histories.get(variable) ?? new Map<SourceFile, History<Effect>[]>();
    const histories = byViewer.get(viewer) ?? [];
    this.#histories.set(variable, byViewer.set(viewer, histories));
    return (histories[mutability] ??= new History(
      this.#events(variable, mutability).flatMap((event) => this.timeline.occurrences(event, viewer)),
    ));
  }

  #events({ name, definitions, isConst }: GlobalVariable, mutability: number): Event[] {
    if (mutability === 0 && isConst) return [...definitions];
    const uses = this.summaries
      .usagesOf(name)
      .flatMap(({ file, usage }) => [...usage.uses, ...usage.deferredUses].map((effect) => ({ file, effect })));
    const isDistrusted = ({ file, effect: { reader, span } }: Event<GlobalUse>): boolean =>
      reader !== undefined && !this.methods.onlyReads(file.moduleAt(span.start), reader);
    const mayAssign = (use: Event<GlobalUse>): boolean =>
      use.effect.mayAssign || (use.effect.reader?.startsWith("@") === true && isDistrusted(use));
    if (mutability === 0) return [...definitions, ...uses.filter(mayAssign)];
    const mayChange = (use: Event<GlobalUse>): boolean =>
      use.effect.depth < mutability || mutability === VOLATILE || isDistrusted(use);
    const handedOn = this.#handedOn
      .filter(({ to }) => to?.summary.lastNames.has(name))
      .map(({ from, inclusion: { span, timing } }) => ({
        file: from,
        effect: { span, timing: { ...timing, from: timing.at, isDeferred: true } },
      }));
    return [...uses.filter(mayChange), ...handedOn];
  }
}
