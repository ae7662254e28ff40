// Lowers the definition of a struct or abstract type, with the constructors that Julia makes for it.
import { Hole } from "../../../core/result";
import type { Closure } from "../../../core/scope";
import type { Task } from "../../../core/task";
import { unexpected } from "../builtins/arguments";
import { call } from "../builtins/call";
import { applyType } from "../builtins/types";
import { parameterValue, substituted } from "../builtins/where";
import type { TypeSite } from "../names/bindings";
import type { Local } from "../names/locals";
import { constantFieldsIn, type Field, fieldsIn, isMethod, structParts, withoutDocs } from "../syntax/definitions";
import { descendants, isName, type Node, withoutParameters } from "../syntax/node";
import { convert } from "../values/containers";
import { type Meter, UNMETERED } from "../values/meter";
import { setField } from "../values/mutation";
import { orHole, unknown, unmodelled } from "../values/stop";
import {
  ANY,
  FREE,
  Free,
  generic,
  isAbstract,
  isSingleton,
  JuliaType,
  OPAQUE,
  type OwnType,
  type Parameter,
} from "../values/type";
import { isBits } from "../values/union-order";
import { instance, type JuliaValue, lazy } from "../values/value";
import type { Call, Variant } from "./dispatch";
import type { Code, Lowering } from "./lowering";
import { CALLEE, calling, closureOf, keywordSteps, keywordValues, named, typeValues } from "./methods";
import { read, resolutionOf } from "./names";
import type { Values } from "./operations";
import { ownType } from "./own-types";
import { sequence } from "./statements";
import { localsOf, typeList, typesIn, withTypeVariables } from "./type-variables";

/** A supertype may double in size with each generation. */
const MAX_PARENT_SIZE = 10_000;

/** For each struct, the function from its parameters to the types of its fields. */
const fieldTypes = new WeakMap<OwnType, Closure<JuliaValue>>();

function* fieldTypesOf(meter: Meter, own: OwnType, parameters: readonly Parameter[]): Task<JuliaValue, JuliaType[]> {
  const closure = fieldTypes.get(own) ?? unmodelled(`the fields of \`${own.label}\``);
  const types = typesIn(yield* calling(meter, closure, parameters.map(parameterValue)));
  return types.includes(OPAQUE)
    ? unknown(`depends on the type of a field of \`${own.label}\`, which Litera does not know`)
    : types;
}

/** Julia's `new`. */
function* construct(meter: Meter, type: JuliaType, values: Values): Task<JuliaValue> {
  const own = type.own as OwnType;
  const isPlain = !type.isOpen && !type.isFragment;
  if (!isPlain || values.length !== own.fieldNames.length) unmodelled(`\`${type.text}\` with these arguments`);
  const types = yield* fieldTypesOf(meter, own, type.parameters);
  // Such a type is itself a singleton, which shows in how its arrays are printed.
  if (own.form === "struct" && types.length > 0 && types.every(isSingleton))
    unmodelled("a struct whose fields hold no data");
  return instance(
    type,
    values.map((value, index) => convert(meter, types[index] as JuliaType, value)),
  );
}

/** `target.name = value`. */
export function* assignField(meter: Meter, target: JuliaValue, name: string, value: JuliaValue): Task<JuliaValue> {
  if (target.kind !== "instance" || target.type.own?.form !== "mutable") return unexpected(target);
  const { own, parameters } = target.type;
  const overload = own.overloadOf("setproperty!");
  if (overload) unknown(overload);
  const index = own.constantFields?.includes(name) ? -1 : own.fieldNames.indexOf(name);
  const type =
    (yield* fieldTypesOf(meter, own, parameters))[index] ??
    unknown(`assigns \`${name}\`, which is not a field that can be assigned`);
  setField(meter, target, index, convert(meter, type, value));
  return value;
}

/** The callee `new` or `new{T}`, in an inner constructor that is run. Undefined for any other. */
export function lowerNew(lowering: Lowering, node: Node): Code | undefined {
  const name = withoutParameters(node);
  if (!lowering.frame || !isName(name, "new") || resolutionOf(lowering, name)?.kind !== "unknown") return undefined;
  const parameters = node.kind === "curly" ? node.children.slice(1).map((parameter) => lowering.lower(parameter)) : [];
  return lowering.apply(node, [read(node, CALLEE), ...parameters], (meter, [callee, ...values]) => {
    const own = (callee?.kind === "type" && callee.own) || unexpected(callee);
    const family = (callee as JuliaType).with(own.variables.map(() => FREE));
    const type = values.length > 0 ? applyType(meter, family, values) : family;
    return { kind: "lambda", closure: (meter, fields) => construct(meter, type, fields) };
  });
}

/** The supertype for some parameters. One that is open stays open there. */
function parentOf(parent: JuliaType, variables: readonly JuliaType[], parameters: readonly Parameter[]): JuliaType {
  if (parent.variables.length === 0) return parent;
  const given = variables.flatMap((variable, at) =>
    parameters[at] instanceof Free ? [] : [[variable, parameterValue(parameters[at] as Parameter)] as const],
  );
  const applied = orHole(() => substituted(UNMETERED, parent, new Map(given)));
  if (applied instanceof Hole || applied.size > MAX_PARENT_SIZE) return OPAQUE;
  const isOpen = (variable: JuliaType): boolean => parameters[variables.indexOf(variable)] instanceof Free;
  const opened = applied.with(
    applied.parameters.map((each) => {
      if (!(each instanceof JuliaType) || !isOpen(each)) return each;
      const bound = (parameters[variables.indexOf(each)] as Free).bound ?? each.at(0);
      return bound === ANY || bound.isFragment ? FREE : new Free(bound);
    }),
  );
  return opened.variables.some(isOpen) ? OPAQUE : opened;
}

/** What the spelling of the fields' types tells. Evaluating them could go in a circle, through a union. */
function holdsOnlyBits(lowering: Lowering, fields: readonly Field[]): boolean | undefined {
  const answers = fields.map(({ type }) => {
    const head = type && resolutionOf(lowering, withoutParameters(type));
    if (head?.kind !== "builtin" || head.value.kind !== "type") return type ? undefined : false;
    if (type?.kind !== "curly") return isSingleton(head.value) ? undefined : isBits(head.value);
    return isAbstract(head.value) || /^(Array|Dict|IdDict|Set)$/.test(head.value.name) ? false : undefined;
  });
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

class Struct {
  readonly fields: readonly Field[];
  readonly #hasInnerConstructors: boolean;
  #defaults: Closure<JuliaValue> | undefined;

  constructor(
    private readonly lowering: Lowering,
    private readonly site: TypeSite,
    private readonly locals: readonly Local[],
  ) {
    this.fields = fieldsIn(site.struct);
    this.#hasInnerConstructors = site.struct.at(1).children.map(withoutDocs).some(isMethod);
  }

  /** The constructors that Julia makes, as far as they could take this call. */
  *variants(meter: Meter, { values, keywords }: Call, family: JuliaType): Task<JuliaValue, Variant[]> {
    const own = family.own as OwnType;
    const { variables } = own;
    const applied = family.with(variables);
    const signature = (type: JuliaType, parameters: readonly JuliaType[]): JuliaType =>
      generic("Tuple", generic("Type", type), ...parameters);
    const callees = variables.length > 0 ? [family, applied] : [family];
    if (own.form === "abstract") return [];
    if (this.site.takesKeywords && values.length === 0 && this.fields.length > 0) {
      const run: Variant["run"] = (meter, bindings, call) =>
        this.#fromKeywords(meter, typeValues(variables, bindings), call);
      return callees.map((callee) => ({ variables, signature: signature(callee, []), run }));
    }
    if (this.#hasInnerConstructors || keywords.size > 0 || values.length !== this.fields.length) return [];
    const run: Variant["run"] = (meter, bindings, call) => {
      const parameters = typeValues(variables, bindings).map((value) =>
        value instanceof Hole ? unknown(value.reason) : value,
      );
      return construct(meter, parameters.length > 0 ? applyType(meter, family, parameters) : family, call.values);
    };
    const types = yield* fieldTypesOf(meter, own, variables);
    const converting = {
      variables,
      signature: signature(
        applied,
        types.map(() => ANY),
      ),
      run,
    };
    const isInferable = variables.every((variable) =>
      [...types, ...variables.map((each) => each.at(0))].some((type) => type.variables.includes(variable)),
    );
    const isSame = variables.length === 0 && types.every((type) => type === ANY);
    return isInferable && !isSame
      ? [converting, { variables, signature: signature(family, types), run }]
      : [converting];
  }

  /** What `@kwdef` adds. */
  *#fromKeywords(meter: Meter, types: ReturnType<typeof typeValues>, given: Call): Task<JuliaValue> {
    const { lowering, fields, site } = this;
    const locals = fields.map(({ name }) => lowering.model.locals.get(name) as Local);
    const steps = (): Code[] =>
      keywordSteps(
        lowering,
        fields.map(({ name, fallback }) => ({ target: name, fallback, type: undefined, isSplat: false })),
      );
    const all = (): Code =>
      lowering.apply(
        site.struct,
        locals.map((local) => read(site.struct, local)),
        (_meter, values) => lazy(values, undefined),
      );
    this.#defaults ??= closureOf([...this.locals, ...locals].map(named), sequence(site.struct, [...steps(), all()]));
    const filled = yield* calling(meter, this.#defaults, [
      ...types,
      ...keywordValues(
        locals.map(({ name }) => name),
        given,
      ),
    ]);
    return yield call(meter, given.callee, "items" in filled ? (filled.items as Values) : []);
  }
}

export function lowerStruct(lowering: Lowering, site: TypeSite): Code {
  const { struct: node, takesKeywords } = site;
  const { name, variables: written, parent } = structParts(node);
  const locals = localsOf(lowering, written);
  const parts = node.at(1).children.map(withoutDocs);
  const struct = locals && new Struct(lowering, site, locals);
  const isPlain = (part: Node): boolean =>
    isMethod(part) ||
    part.kind === "string" ||
    !!struct?.fields.some((field) => field.node === part && (takesKeywords || !field.fallback));
  if (!locals || !struct || !/^(struct|mutable|abstract)$/.test(node.text))
    return lowering.opaque(node, `depends on \`${name.text}\`, whose definition Litera cannot read`);
  // The type itself is known even if a macro among its fields hides what they are.
  const isReadable = parts.every(isPlain);
  // `struct A <: B{A}` would be defined in terms of itself.
  const isCircular = parent && [...descendants(parent)].some((part) => isName(part, name.text));
  const above = parent && !isCircular ? lowering.lower(parent) : lowering.value(node, parent ? OPAQUE : ANY);
  const { fields } = struct;
  const list = withTypeVariables(lowering, node, locals, (variables) => typeList(node, [above, ...variables]));
  return lowering.apply(
    node,
    [list],
    (_meter, [value]) => {
      const [given = OPAQUE, ...variables] = typesIn(value as JuliaValue);
      const parentType = isAbstract(given) && !given.isOpen ? given : OPAQUE;
      const form = node.text as OwnType["form"];
      const facts = {
        form,
        variables,
        fieldNames: isReadable ? fields.map((field) => field.name.text) : [""],
        constantFields: constantFieldsIn(node),
        isBits: form !== "struct" ? false : isReadable ? holdsOnlyBits(lowering, fields) : undefined,
        parentOf: (parameters: readonly Parameter[]) => parentOf(parentType, variables, parameters),
      };
      const type = ownType(lowering, name, facts, (meter, call, family) =>
        isReadable
          ? struct.variants(meter, call, family)
          : unknown(`calls \`${name.text}\`, whose fields Litera cannot read`),
      );
      const types = typeList(
        node,
        fields.map((field) => (field.type ? lowering.lower(field.type) : lowering.value(node, ANY))),
      );
      fieldTypes.set(type.own as OwnType, closureOf(locals.map(named), types));
      return type;
    },
    true,
  );
}
