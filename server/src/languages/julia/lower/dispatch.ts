// Chooses the method that a call runs. The choice must be certain: of the methods that exist by then, one has to be
// more specific than all others that fit.
import { Hole } from "../../../core/result";
import type { Pending, Task } from "../../../core/task";
import type { Keywords } from "../builtins/arguments";
import { canCountOn, compareOccurrences, type Event, type Occurrence, placesOf } from "../names/timeline";
import { bindingsOf, type TypeBindings } from "../values/matching";
import type { Meter } from "../values/meter";
import { orHole, unknown } from "../values/stop";
import { generic, type JuliaType } from "../values/type";
import { type JuliaValue, typeOf } from "../values/value";
import type { LoweringContext } from "./lowering";
import type { Values } from "./operations";

export interface Call {
  readonly callee: JuliaValue;
  readonly values: Values;
  readonly keywords: Keywords;
}

/** A method, as it is for one number of arguments. */
export interface Variant {
  /** Undefined for a constructor that Julia makes, which exists from its type's definition on. */
  readonly origin?: Origin;
  readonly variables: readonly JuliaType[];
  /** A tuple of the callee's type and then the arguments'. */
  readonly signature: JuliaType;
  /** Undefined if it cannot be run, and its signature may be narrower than it is given here. */
  readonly run?: (meter: Meter, bindings: TypeBindings, call: Call, again: Dispatcher) => Pending<JuliaValue>;
}

export interface Origin {
  readonly event: Event;
  /** The last time that it may have been defined. */
  readonly occurrence: Occurrence;
  readonly isCertain: boolean;
}

export interface Choice {
  readonly variant: Variant;
  readonly bindings: TypeBindings;
}

const SOME_FUNCTION = generic("typeof(…)");

const argumentType = (value: JuliaValue): JuliaType =>
  value.kind === "lambda"
    ? SOME_FUNCTION
    : value.kind === "type" && !value.isFragment
      ? generic("Type", value)
      : typeOf(value);

/** The methods of one function or type. */
export class Dispatcher {
  constructor(
    private readonly context: LoweringContext,
    readonly name: string,
    private readonly variantsFor: (meter: Meter, call: Call) => Task<JuliaValue, Variant[]>,
  ) {}

  /** Undefined if no method fits. */
  *choose(meter: Meter, call: Call): Task<JuliaValue, Choice | undefined> {
    const types = [call.callee, ...call.values].map(argumentType);
    meter.spend(2 + types.length);
    for (const type of types) meter.scan(type.size);
    const key = types.map(({ text }) => text).join(";") + (call.keywords.size > 0 ? ";" : "");
    const { runMemo } = this.context;
    const known = runMemo.find<[Choice?]>(this, key);
    if (known) return known[0];
    const variants = yield* this.variantsFor(meter, call);
    return runMemo.keep<[Choice?]>(this, key, [this.#mostSpecific(meter, generic("Tuple", ...types), variants)])[0];
  }

  *run(meter: Meter, call: Call): Task<JuliaValue> {
    const choice =
      (yield* this.choose(meter, call)) ??
      unknown(`calls \`${this.name}\` with arguments that fit none of the methods that Litera knows`);
    return yield this.runChoice(meter, choice, call);
  }

  runChoice(meter: Meter, { variant, bindings }: Choice, call: Call): Pending<JuliaValue> {
    return variant.run?.(meter, bindings, call, this) ?? this.#unsure([variant]);
  }

  #unsure(variants: readonly Variant[]): never {
    const events = variants.flatMap(({ origin }) => origin?.event ?? []);
    const where = events.length > 0 ? `: see ${placesOf(events)}` : "";
    return unknown(`calls \`${this.name}\`, and Litera cannot tell which method applies${where}`);
  }

  #mostSpecific(meter: Meter, given: JuliaType, variants: readonly Variant[]): Choice | undefined {
    const fitting = variants.flatMap((variant) => {
      const bindings = orHole(() => bindingsOf(meter, given, variant.signature, variant.variables));
      if (bindings instanceof Hole || (bindings && !variant.run)) return this.#unsure([variant]);
      return bindings ? [{ variant, bindings }] : [];
    });
    if (fitting.length === 0) return undefined;
    const isWithin = (a: Variant, b: Variant): boolean | Hole =>
      orHole(() => bindingsOf(meter, a.signature, b.signature, b.variables) !== undefined);
    const beats = (a: Variant, b: Variant): boolean =>
      a === b || (isWithin(a, b) === true && (replaces(a, b) || isWithin(b, a) === false));
    const best = fitting.find(({ variant }) => fitting.every((other) => beats(variant, other.variant)));
    const origin = best?.variant.origin;
    // Before the only method that fits is defined, the call throws.
    const isSole = fitting.length === 1 && origin !== undefined && canCountOn(origin.occurrence, this.context.moment);
    return best && (!origin || origin.isCertain || isSole) ? best : this.#unsure(fitting.map(({ variant }) => variant));
  }
}

/** Whether `a` is defined after `b`, so that it takes its place if they have the same signature. */
function replaces({ origin: a }: Variant, { origin: b }: Variant): boolean {
  return (
    a !== undefined &&
    (!b || (!b.occurrence.isDeferred && !b.occurrence.mayFollow && compareOccurrences(a.occurrence, b.occurrence) > 0))
  );
}
