// What the definitions of structs and enums share: the identity of the type, and the methods that bear on it.
import type { Task } from "../../../core/task";
import { BUILT_INS } from "../builtins/names";
import { ANY_NAME } from "../names/summary";
import { placesOf } from "../names/timeline";
import type { Node } from "../syntax/node";
import { CONSTRUCTORS } from "../values/overloads";
import { unknown } from "../values/stop";
import { ancestor, ANY, FLOAT64, FREE, INT64, JuliaType, OPAQUE, type OwnType, supertype } from "../values/type";
import type { Meter } from "../values/meter";
import type { JuliaValue } from "../values/value";
import { type Call, Dispatcher, type Variant } from "./dispatch";
import { ownVariants } from "./functions";
import type { Lowering } from "./lowering";

/** Each question about subtypes goes up this chain. */
const MAX_ANCESTORS = 50;
/** Base has no methods of its own for what is below these. */
const PLAIN_PARENTS = /^(Any|Exception|Enum)$/;
/** Base has these only for all types alike. */
const UNIVERSAL =
  /^(getproperty|setproperty!|getfield|vect|Pair|typeof|isa|tuple|identity|isnothing|ismissing|ifelse|something|<:|>:|typeassert|===|!==)$/;
const COMPARERS = /^(==|isequal|hash|isless|<)$/;
const PRINTERS = /^(show|print|string|repr)$/;

/** Base has constructors of one argument for all numbers, characters and ranges, but none that takes this one. */
const isPlainSource = (type: JuliaType, value: JuliaValue): boolean =>
  ancestor(type, "Number")
    ? "type" in value && (value.type === INT64 || value.type === FLOAT64)
    : !["AbstractChar", "AbstractString", "AbstractRange"].some((name) => ancestor(type, name));

export type TypeFacts = Pick<
  OwnType,
  "form" | "variables" | "fieldNames" | "constantFields" | "isBits" | "instances" | "parentOf"
>;

/** `made` gives the constructors that Julia makes for it. */
export function ownType(
  { file, context }: Lowering,
  name: Node,
  facts: TypeFacts,
  made: (meter: Meter, call: Call, type: JuliaType) => Task<JuliaValue, Variant[]>,
): JuliaType {
  const { globals, methods, namespaces } = context.program;
  const module = file.moduleAt(name.start);
  const label =
    globals.typeLabel(module, name.text) ??
    unknown(`depends on \`${name.text}\`, and more than one type has that name`);
  const ancestors: JuliaType[] = [];
  for (let above = facts.parentOf(facts.variables.map(() => FREE)); above !== ANY; above = supertype(above)) {
    if (ancestors.push(above) > MAX_ANCESTORS) unknown("has too many supertypes");
  }
  const names = [name.text, ...ancestors.flatMap(({ own }) => own?.spelling[1] ?? [])];
  const inherited = ancestors.find((above) => !above.own && !PLAIN_PARENTS.test(above.name));
  const block = namespaces.of(module).block;

  const overloads = (): ReturnType<typeof methods.mentioning> =>
    context.memo.get(name, "overloads", () => methods.mentioning(names));
  const overloadOf = (called: string): string | undefined => {
    const added = overloads();
    const key =
      called === CONSTRUCTORS ? [...added.keys()].find((each) => BUILT_INS.get(each)?.kind === "type") : called;
    const method = added.get(key ?? ANY_NAME) ?? added.get(ANY_NAME);
    if (method) return `may use the method for \`${label}\` at ${placesOf([method])}`;
    if (inherited && !UNIVERSAL.test(called) && called !== CONSTRUCTORS)
      return `may use a method that \`${label}\` inherits`;
    const isPrintedPlainly = !PRINTERS.test(called) || (!block && methods.aliasesOf([name.text]).size === 1);
    return isPrintedPlainly ? undefined : `prints \`${label}\`, which Julia may write with its module or by an alias`;
  };
  const dispatcher = new Dispatcher(context, name.text, function* (meter, call): Task<JuliaValue, Variant[]> {
    if (ancestor(type, OPAQUE.name)) unknown(`calls \`${label}\`, whose supertype Litera does not know`);
    const [only, another] = call.values;
    if (inherited && only && !another && !isPlainSource(type, only))
      unknown(`may call a constructor that \`${label}\` inherits`);
    const candidates = context.memo.get(name, "constructors", () => methods.ofType(names));
    return [...(yield* made(meter, call, type)), ...(yield* ownVariants(meter, context, name.text, candidates, call))];
  });
  const own: OwnType = {
    ...facts,
    label,
    spelling: [block?.name ?? "Main", name.text],
    overloadOf,
    isVolatile: () => [...overloads().keys()].some((each) => !PRINTERS.test(each) && !COMPARERS.test(each)),
    hasOwnShow: () => overloads().has("show") || ancestors.some((above) => /^Abstract[ADSC]/.test(above.name)),
    call: (callee) => (meter, values, keywords) => dispatcher.run(meter, { callee, values, keywords }),
  };
  const type: JuliaType = new JuliaType(
    `#${label}`,
    facts.variables.map(() => FREE),
    own,
  );
  return type;
}
