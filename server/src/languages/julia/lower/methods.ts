// Lowers a method's signature and body, and runs it on the arguments of a call.
import type { Pattern } from "../../../core/expression";
import { Failure, Hole, type Part } from "../../../core/result";
import { type Closure, Scope, type Variable } from "../../../core/scope";
import type { Task } from "../../../core/task";
import { VARARG } from "../builtins/types";
import { parameterValue } from "../builtins/where";
import type { Local } from "../names/locals";
import type { Candidate } from "../names/methods";
import type { Signature } from "../names/summary";
import { compareOccurrences, hasHappened, mayHaveHappened } from "../names/timeline";
import { type Parameter, parametersOf, whereClausesOf } from "../syntax/definitions";
import { type Node, signatureCall, unwrapped } from "../syntax/node";
import type { TypeBindings } from "../values/matching";
import type { Meter } from "../values/meter";
import { unknown, unmodelled } from "../values/stop";
import { ANY, generic, type JuliaType, OPAQUE } from "../values/type";
import { isa, type JuliaValue, tuple, UNASSIGNED } from "../values/value";
import { lowerBody } from "./blocks";
import type { Call, Dispatcher, Origin, Variant } from "./dispatch";
import { patternOf } from "./loops";
import type { Code, Lowering, LoweringContext } from "./lowering";
import { read } from "./names";
import type { Values } from "./operations";
import { sequence } from "./statements";
import { assign, converted, storable } from "./targets";
import { localsOf, typeList, typesIn, withTypeVariables } from "./type-variables";

/** Placing a method in time, and comparing its signature, takes about as long as this many steps. */
const STEPS_PER_CANDIDATE = 40;

/** In every method it holds the callee, from which an inner constructor's `new` takes its type. */
export const CALLEE: Variable = { name: "new" };

export const named = (variable: Variable): Pattern<JuliaValue> => ({ kind: "name", variable });
export const closureOf = (parameters: readonly Pattern<JuliaValue>[], body: Code): Closure<JuliaValue> => ({
  parameters,
  body,
  scope: new Scope(),
});

/** Runs code that is written elsewhere. A failure in it is then located at the call. */
export function* calling(
  meter: Meter,
  closure: Closure<JuliaValue>,
  values: readonly Part<JuliaValue>[],
): Task<JuliaValue> {
  try {
    return yield meter.callClosure(closure, values);
  } catch (thrown) {
    if (thrown instanceof Failure) thrown.span = thrown.operand = undefined;
    throw thrown;
  }
}

/** Gives each keyword parameter that the call leaves out its default, and checks the type of each. */
export function keywordSteps(lowering: Lowering, keywords: readonly Parameter[]): Code[] {
  return keywords.flatMap(({ target, type, fallback }) => {
    const [name, local] = [target as Node, lowering.model.locals.get(target as Node) as Local];
    const value = fallback
      ? lowering.lower(fallback)
      : lowering.unknown(name, `leaves out the keyword \`${name.text}\``);
    const choose = (given: JuliaValue): number | undefined => (given === UNASSIGNED ? 0 : undefined);
    const stored = lowering.apply(name, [value], (_meter, [given]) => storable(given as JuliaValue), true);
    const filled: Code = {
      kind: "branch",
      span: name,
      test: read(name, local),
      choose,
      arms: [assign(name, local, stored)],
    };
    const check = (meter: Meter, [given, wanted]: Values): JuliaValue =>
      wanted?.kind === "type" && isa(meter, given as JuliaValue, wanted)
        ? wanted
        : unmodelled("a keyword of another type");
    return type ? [filled, lowering.apply(name, [read(name, local), lowering.lower(type)], check)] : filled;
  });
}

/** The values of some keyword parameters. Julia throws on a keyword that is not among them. */
export function keywordValues(names: readonly string[], { keywords }: Call): JuliaValue[] {
  for (const name of keywords.keys()) if (!names.includes(name)) unmodelled(`the keyword \`${name}\` here`);
  return names.map((name) => storable(keywords.get(name) ?? UNASSIGNED));
}

/** A variable that the call gives no type, or only that of some function, has no value. */
export const typeValues = (variables: readonly JuliaType[], bindings: TypeBindings): Part<JuliaValue>[] =>
  variables.map((variable) => {
    const value = bindings.has(variable) ? parameterValue(bindings.get(variable) as JuliaType) : undefined;
    return value && !(value.kind === "type" && value.text.includes("…"))
      ? value
      : new Hole(`depends on the type variable \`${variable.label}\``);
  });

class LoweredMethod {
  readonly positional: readonly Parameter[];
  readonly keywords: readonly Parameter[];
  /** Its value lists the type variables, the callee or its type, and the type of each positional parameter. */
  readonly types: Code;
  readonly #callee: Node;
  readonly #locals: readonly Local[];
  #parameters: Pattern<JuliaValue>[] | undefined;
  #body: Closure<JuliaValue> | undefined;

  constructor(
    private readonly lowering: Lowering,
    private readonly node: Node,
    name: string,
  ) {
    const call = signatureCall(node.at(0)) as Node;
    ({ positional: this.positional, keywords: this.keywords } = parametersOf(call));
    this.#callee = unwrapped(call.at(0));
    this.#locals = localsOf(lowering, whereClausesOf(node.at(0)).lists) ?? [];
    const written = [
      this.#callee.kind === "::" ? this.#callee.at(-1) : this.#callee,
      ...this.positional.map(({ type }) => type),
    ];
    const types = written.map((type) => (type ? lowering.lower(type) : lowering.value(node, ANY)));
    const code = withTypeVariables(lowering, node.at(0), this.#locals, (variables) =>
      typeList(node, [...variables, ...types]),
    );
    this.types = { kind: "reference", span: node, definition: lowering.context.definition(name, code, lowering.file) };
  }

  /** `list` is the value of `types`. A function's own name says nothing of the callee's type. */
  variant(origin: Origin, list: JuliaValue, { callee, values }: Call): Variant {
    const types = typesIn(list);
    const variables = types.splice(0, this.#locals.length);
    const [written = OPAQUE, ...given] = types;
    const isFunction = callee.kind === "lambda" || callee.kind === "builtin";
    const calleeType = this.#callee.kind === "::" || written === OPAQUE ? written : generic("Type", written);
    const parameters = given.map((type, index) =>
      type === VARARG || this.positional[index]?.isSplat ? generic("Vararg", type === VARARG ? ANY : type) : type,
    );
    const isVariadic = parameters.at(-1)?.name === "Vararg";
    const hasDefaults = this.positional[values.length]?.fallback !== undefined;
    const count = parameters.at(-1)?.parameters[1];
    if (isVariadic && typeof count === "number")
      return { origin, variables, signature: generic("Tuple", generic("Vararg", ANY)) };
    const signature = generic(
      "Tuple",
      isFunction && this.#callee.kind !== "::" ? ANY : calleeType,
      ...(hasDefaults ? parameters.slice(0, values.length) : parameters),
    );
    return {
      origin,
      variables,
      signature,
      run: (meter, bindings, call, again) => {
        const leading = [call.callee, call.callee, ...typeValues(variables, bindings)];
        return hasDefaults
          ? this.#withDefaults(meter, origin, leading, call, again)
          : this.#run(meter, leading, call, isVariadic);
      },
    };
  }

  /** Those of the callee under both its names, of the type variables and of the positional parameters. */
  #patterns(): Pattern<JuliaValue>[] {
    const pattern = (target: Node | undefined): Pattern<JuliaValue> =>
      target ? (patternOf(this.lowering, target) ?? unmodelled("a parameter of this form")) : named({ name: "" });
    const self = this.#callee.kind === "::" && this.#callee.children.length > 1 ? this.#callee.at(0) : undefined;
    return (this.#parameters ??= [
      named(CALLEE),
      pattern(self),
      ...this.#locals.map(named),
      ...this.positional.map(({ target }) => pattern(target)),
    ]);
  }

  /** Julia works the defaults out, and then calls the function anew, which may lead to another method. */
  *#withDefaults(
    meter: Meter,
    origin: Origin,
    leading: readonly Part<JuliaValue>[],
    call: Call,
    again: Dispatcher,
  ): Task<JuliaValue> {
    const values = [...call.values];
    for (let next = this.positional[values.length]; next?.fallback; next = this.positional[values.length]) {
      // Whether it does so after each default or after all depends on what they mention.
      const between = values.length > call.values.length ? yield* again.choose(meter, { ...call, values }) : undefined;
      if (
        next.isSplat ||
        this.positional.some(({ target }) => target?.kind === "tuple") ||
        (between && between.variant.origin?.event.effect !== origin.event.effect)
      )
        unmodelled("these default arguments");
      const closure = closureOf(
        this.#patterns().slice(0, leading.length + values.length),
        this.lowering.lower(next.fallback),
      );
      values.push(yield* calling(meter, closure, [...leading, ...values]));
    }
    return yield* again.run(meter, { ...call, values });
  }

  #run(meter: Meter, leading: readonly Part<JuliaValue>[], call: Call, isVariadic: boolean): Task<JuliaValue> {
    const fixed = this.positional.length - 1;
    const values = isVariadic ? [...call.values.slice(0, fixed), tuple(call.values.slice(fixed))] : call.values;
    const keywords = keywordValues(
      this.keywords.map(({ target }) => target?.text ?? ""),
      call,
    );
    return calling(meter, (this.#body ??= this.#lowerBody()), [...leading, ...values, ...keywords]);
  }

  #lowerBody(): Closure<JuliaValue> {
    const { lowering, node } = this;
    const locals = this.keywords.map(({ target, isSplat }) =>
      target && !isSplat ? lowering.model.locals.get(target) : undefined,
    );
    const parameters = [
      ...this.#patterns(),
      ...locals.map((local) =>
        named(local ?? unknown("calls a method that gathers its keywords, which Litera does not run")),
      ),
    ];
    const body = lowerBody(lowering, node, node.at(1), parameters);
    const { returned } = whereClausesOf(node.at(0));
    const result = returned ? lowering.apply(returned, [body, lowering.lower(returned)], converted) : body;
    return closureOf(parameters, sequence(node, [...keywordSteps(lowering, this.keywords), result]));
  }
}

/** Undefined if the method cannot exist yet. */
function originOf({ program, moment }: LoweringContext, event: Candidate): Origin | undefined {
  const possible = program.timeline.occurrences(event, moment.file).filter((each) => mayHaveHappened(each, moment));
  const occurrence = possible.sort(compareOccurrences).at(-1);
  return occurrence && { event, occurrence, isCertain: hasHappened(occurrence, moment) };
}

/** All that the spelling of its parameters says of a method that cannot be run. */
function outline(
  { program }: LoweringContext,
  origin: Origin,
  { effect: { module } }: Candidate,
  { heads, arity }: Signature,
  count: number,
): Variant {
  const types = Array.from({ length: count }, (_, index) => {
    const isFixed = index < heads.length - Number(arity[1] === Infinity);
    const head = isFixed && module ? program.globals.resolve(module, heads[index] as string) : undefined;
    return head?.kind === "builtin" && head.value.kind === "type" && !head.value.isFragment ? head.value : ANY;
  });
  return { origin, variables: [], signature: generic("Tuple", ANY, ...types) };
}

/** Those of the candidates that may take so many arguments, at the moment of the call. */
export function* variantsOf(
  meter: Meter,
  context: LoweringContext,
  candidates: readonly Candidate[],
  call: Call,
): Task<JuliaValue, Variant[]> {
  const count = call.values.length;
  const variants: Variant[] = [];
  meter.spend(STEPS_PER_CANDIDATE * candidates.length);
  for (const candidate of candidates) {
    const { file, effect, isSure } = candidate;
    const { signature } = effect;
    const origin =
      signature && count >= signature.arity[0] && count <= signature.arity[1]
        ? originOf(context, candidate)
        : undefined;
    if (!signature || !origin) continue;
    context.noteSource(candidate);
    const node = isSure && effect.isPlain ? file.model.definitions.get(effect.span.start) : undefined;
    const method =
      node && context.memo.get(node, "method", () => new LoweredMethod(context.imperative(file), node, effect.name));
    if (!method) variants.push(outline(context, origin, candidate, signature, count));
    // A call with keywords sees only the methods that take some.
    else if (call.keywords.size === 0 || method.keywords.length > 0)
      variants.push(method.variant(origin, yield meter.evaluate(method.types), call));
  }
  return variants;
}
