// Subtyping with type variables: whether a type fits a method's signature or a type with `where`, and what the
// variables then stand for. It gives up on what needs more of Julia's algorithm than this.
import { append } from "../../../core/lists";
import { Hole } from "../../../core/result";
import { ancestorLike, isSubtype, sameParameter, tupleFields } from "./lattice";
import type { Meter } from "./meter";
import { orHole, unmodelled } from "./stop";
import {
  ANY,
  declaredBound,
  Free,
  isConcrete,
  JuliaType,
  type Parameter,
  typeNamed,
  typeVariable,
  UNION_KIND,
} from "./type";

export type TypeBindings = ReadonlyMap<JuliaType, Parameter>;

const tooIntricate = (): never => unmodelled("type variables in this way");

export const matches = (meter: Meter, given: JuliaType, pattern: JuliaType): boolean =>
  bindingsOf(meter, given, pattern, []) !== undefined;

/** Undefined if `given` is not a subtype of `pattern`. A variable of `given` stands for one type that is not known. */
export function bindingsOf(
  meter: Meter,
  given: JuliaType,
  pattern: JuliaType,
  variables: readonly JuliaType[],
): TypeBindings | undefined {
  const all = [...variables];
  let [type, body] = [given, pattern];
  for (; body.name === "where"; body = body.at(1)) all.push(body.at(0));
  while (type.name === "where") type = type.at(1);
  if (type.variables.some((variable) => all.includes(variable))) return given.is(pattern) ? new Map() : tooIntricate();
  const matcher = new Matcher(meter, all);
  return matcher.fits(type, body) ? matcher.solve() : undefined;
}

/** Whether the test gives `wanted` for any item. That decides it, even if the test gives up on another. */
function anyIs<Item>(wanted: boolean, items: readonly Item[], test: (item: Item, index: number) => boolean): boolean {
  let doubt: Hole | undefined;
  for (const [index, item] of items.entries()) {
    const answer = orHole(() => test(item, index));
    if (answer === wanted) return true;
    if (answer instanceof Hole) doubt ??= answer;
  }
  if (doubt) throw doubt;
  return false;
}

/** What `typeof` gives for a value of type `Type{X}`. Undefined if `X` is not known. */
function kindOf(singleton: JuliaType): JuliaType | undefined {
  const [type] = singleton.parameters;
  if (!(type instanceof JuliaType) || type.name === "TypeVar" || type.members.length === 0) return undefined;
  return type.name === "Union" ? UNION_KIND : typeNamed(type.isOpen ? "UnionAll" : "DataType");
}

class Matcher {
  /** What a variable must equal, as it is a parameter of some type. */
  readonly #equal = new Map<JuliaType, Parameter>();
  /** The types of the arguments that are annotated with it. */
  readonly #below = new Map<JuliaType, JuliaType[]>();

  constructor(
    private readonly meter: Meter,
    private readonly variables: readonly JuliaType[],
  ) {}

  #isPattern(type: JuliaType): boolean {
    return type.variables.some((variable) => this.variables.includes(variable));
  }

  fits(given: JuliaType, pattern: JuliaType): boolean {
    this.meter.spend(1);
    if (pattern === ANY) return true;
    if (this.variables.includes(pattern)) {
      append(
        this.#below,
        pattern,
        given.name === "Type" && !given.isFragment && !given.isOpen ? (kindOf(given) ?? tooIntricate()) : given,
      );
      return true;
    }
    if (given.name === "TypeVar") return this.fits(given.at(0), pattern);
    if (given.name === "Union")
      return this.#isPattern(pattern)
        ? tooIntricate()
        : !anyIs(false, given.members, (member) => this.fits(member, pattern));
    if (given.name === "where") return this.fits(given.at(1), pattern);
    if (pattern.name === "where")
      return this.#isPattern(pattern) ? tooIntricate() : matches(this.meter, given, pattern);
    if (pattern.name === "Union") return this.#fitsUnion(given, pattern);
    if (given.name === "Type" && (pattern === UNION_KIND || /^(DataType|UnionAll)$/.test(pattern.name)))
      return (kindOf(given) ?? tooIntricate()) === pattern;
    const parent = ancestorLike(given, pattern);
    if (!parent) return false;
    if (pattern.name === "Tuple") return this.#fitsTuple(given, pattern);
    return !anyIs(false, pattern.parameters, (wanted, index) => {
      const actual = parent.parameters[index] as Parameter;
      const open = actual instanceof Free ? typeVariable("", actual.bound ?? declaredBound(parent, index)) : actual;
      if (!(wanted instanceof Free)) return this.#equals(open, wanted);
      if (wanted.bound && this.#isPattern(wanted.bound)) return tooIntricate();
      return !wanted.bound || (open instanceof JuliaType && this.fits(open, wanted.bound));
    });
  }

  #fitsUnion(given: JuliaType, { members }: JuliaType): boolean {
    const [open, another] = members.filter((member) => this.#isPattern(member));
    const closed = members.filter((member) => !this.#isPattern(member));
    if (anyIs(true, closed, (member) => this.fits(given, member))) return true;
    // Each choice for a field that is a union may fit another member.
    if (another || (given.name === "Tuple" && given.text.includes("Union"))) return tooIntricate();
    return open !== undefined && this.fits(given, open);
  }

  #fitsTuple(given: JuliaType, pattern: JuliaType): boolean {
    const [[fields, more], [wanted, rest]] = [tupleFields(given), tupleFields(pattern)];
    if (fields.length < wanted.length || (!rest && (more || fields.length > wanted.length))) return false;
    const count = rest && pattern.at(pattern.parameters.length - 1).parameters[1];
    if (count !== undefined && !this.#equals(more ? typeVariable("") : fields.length - wanted.length, count))
      return false;
    // Any number of items are like two, which a variable then ties to one type.
    const items = more ? [...fields, more, more] : fields;
    return !anyIs(false, items, (item, index) => this.fits(item, wanted[index] ?? (rest as JuliaType)));
  }

  #equals(given: Parameter, wanted: Parameter): boolean {
    if (given instanceof Free) return wanted instanceof Free && (!given.bound && !wanted.bound ? true : tooIntricate());
    if (wanted instanceof JuliaType && this.variables.includes(wanted)) {
      const known = this.#equal.get(wanted);
      if (known === undefined) this.#equal.set(wanted, given);
      return known === undefined || this.#equals(given, known);
    }
    if (given === wanted) return true;
    if (
      !(given instanceof JuliaType) ||
      !(wanted instanceof JuliaType) ||
      given.variables.length + wanted.variables.length === 0
    )
      return !(wanted instanceof Free) && sameParameter(given, wanted);
    if ([given, wanted].some(({ name, text }) => /^(Union|where)$/.test(name) || /Vararg|NTuple/.test(text)))
      return tooIntricate();
    const isAlike =
      given.name === wanted.name && given.name !== "TypeVar" && given.parameters.length === wanted.parameters.length;
    return (
      isAlike &&
      !anyIs(false, wanted.parameters, (each, index) => this.#equals(given.parameters[index] as Parameter, each))
    );
  }

  /** Checks the bounds, from the last variable to the first, as a bound may name an earlier variable. */
  solve(): TypeBindings | undefined {
    const bindings = new Map<JuliaType, Parameter>();
    for (const variable of this.variables.toReversed()) {
      const value = this.#valueOf(variable);
      if (value === false) return undefined;
      if (value === undefined) continue;
      const upper = variable.at(0);
      if (this.variables.includes(upper) && !this.#equal.has(upper)) return tooIntricate();
      if (value instanceof JuliaType ? !this.fits(value, upper) : upper !== ANY) return undefined;
      bindings.set(variable, value);
    }
    return bindings;
  }

  /** Undefined if nothing gives it a value, and false if no value would do. */
  #valueOf(variable: JuliaType): Parameter | undefined | false {
    const [equal, below = []] = [this.#equal.get(variable), this.#below.get(variable)];
    if (equal !== undefined) {
      const isBelow = (type: JuliaType): boolean =>
        type === equal ||
        (equal instanceof JuliaType && equal.name !== "TypeVar" && isSubtype(this.meter, type, equal));
      return below.every(isBelow) && equal;
    }
    const [first] = below;
    if (!first || below.length === 1) return first;
    // Julia's diagonal rule: a variable that several arguments share stands for one concrete type.
    if (below.some(({ text }) => text.includes("…"))) return tooIntricate();
    return (
      (first.name === "TypeVar" || isConcrete(first)) && below.every((other) => this.#equals(other, first)) && first
    );
  }
}
