// Finds the methods that an include chain gives its own functions and types, and those that it adds to Base's.
import { append } from "../../../core/lists";
import { BUILT_INS } from "../builtins/names";
import { isBaseModule } from "../syntax/words";
import { definitionsOf, type Globals, type OwnFunction, type Resolution } from "./globals";
import { mayTakeCollection } from "./readers";
import type { Summaries } from "./summaries";
import { ANY_NAME, type Method, type ModuleSummary } from "./summary";
import type { Event } from "./timeline";

/** A method that may belong to a function. Unless it `isSure` to, a call that it could take is unknown. */
export interface Candidate extends Event<Method> {
  readonly isSure: boolean;
}

/** The first name of one of Base's functions: `isapprox` for `≈`. */
function firstName(name: string): string {
  const value = BUILT_INS.get(name);
  return value?.kind === "builtin" ? value.name : name;
}

export class Methods {
  readonly #ofFunctions = new Map<OwnFunction, Candidate[]>();
  #added: Map<string, Event<Method>[]> | undefined;
  #piracies: [string, Event<Method>][] | undefined;

  constructor(
    private readonly summaries: Summaries,
    private readonly globals: Globals,
    /** The chain is Base itself, whose methods for its own types are the built-ins. */
    private readonly isBase: boolean,
  ) {}

  ofFunction(own: OwnFunction): readonly Candidate[] {
    const isOwn = (resolution: Resolution): boolean =>
      definitionsOf(resolution).some(({ effect }) => effect === own.definitions[0]?.effect);
    const candidates =
      this.#ofFunctions.get(own) ??
      this.#named(this.aliasesOf([own.name]).add("typeof")).flatMap((event) => {
        // The `f` of `(::typeof(f))(x) = …` may be any function.
        if (event.effect.name === "typeof") return [{ ...event, isSure: false }];
        const callee = this.#calleeOf(event.effect);
        if (callee && callee.kind !== "variable" && !isOwn(callee)) return [];
        return [{ ...event, isSure: callee?.kind === "function" && isOwn(callee) }];
      });
    this.#ofFunctions.set(own, candidates);
    return candidates;
  }

  /** All that may be constructors of a type, given its name and those of the types above it. */
  ofType(names: readonly string[]): readonly Candidate[] {
    // A method such as `(::Type{T})(x) where {T<:Shape}` is listed under each name in it.
    const events = new Map(this.#named(this.aliasesOf([...names, "Type"])).map((event) => [event.effect.span, event]));
    return [...events.values()].map((event) => ({ ...event, isSure: event.effect.module !== undefined }));
  }

  /** Those that may be added to one of Base's functions or types. */
  ofBase(name: string): readonly Candidate[] {
    const added = this.#addedToBase();
    const sure = (added.get(name) ?? []).map((event) => ({ ...event, isSure: event.effect.module !== undefined }));
    return [...sure, ...(added.get(ANY_NAME) ?? []).map((event) => ({ ...event, isSure: false }))];
  }

  /** Those of Base's functions that have one of these among their types. They are by `firstName`. */
  mentioning(names: readonly string[]): Map<string, Event<Method>> {
    const wanted = this.aliasesOf(names).add(ANY_NAME);
    const found = new Map<string, Event<Method>>();
    for (const [name, events] of this.#addedToBase()) {
      const event = events.find(({ effect }) => effect.signature?.mentions.some((each) => wanted.has(each)));
      if (event) found.set(name, event);
    }
    return found;
  }

  /** The methods for nothing but Base's own types, with the names of their functions. */
  piracies(): readonly [name: string, method: Event<Method>][] {
    return (this.#piracies ??= this.isBase ? [] : this.#findPiracies());
  }

  #findPiracies(): [string, Event<Method>][] {
    const baseAliases = this.#baseAliases();
    const isPiracy = ({ effect: { signature } }: Event<Method>): boolean =>
      signature !== undefined &&
      (signature.takesBaseTypes ||
        (signature.mentions.length > 0 && signature.mentions.every((name) => baseAliases.has(name))));
    return [...this.#addedToBase()].flatMap(([name, events]) =>
      events.filter(isPiracy).map((event): [string, Event<Method>] => [name, event]),
    );
  }

  /** Whether one of Base's readers, as a module names it, is still certain only to read a collection. */
  onlyReads(module: ModuleSummary, reader: string): boolean {
    const mayChange = ({ effect: { signature } }: Event<Method>): boolean =>
      signature !== undefined && mayTakeCollection(reader, signature);
    return (
      this.isBase ||
      (this.globals.isFromBase(module, reader) && !this.#addedToBase().get(firstName(reader))?.some(mayChange))
    );
  }

  /** These names, and all that may stand for one of them. */
  aliasesOf(names: readonly string[]): Set<string> {
    const found = new Set(names);
    for (const name of found)
      for (const { summary } of this.summaries.naming(name))
        summary.aliases.get(name)?.forEach((alias) => found.add(alias));
    return found;
  }

  /** The constants that are made of nothing but Base's own types, as `const Row = Vector{Int}` is. */
  #baseAliases(): Set<string> {
    const { files } = this.summaries;
    const names = files.flatMap(({ summary }) => [...summary.aliases.keys()]);
    const aliases = new Set(files.flatMap(({ summary }) => [...summary.aliases.values()].flat()));
    // A single letter is taken for a type variable.
    const foreign = this.aliasesOf(
      names.filter((name) => !BUILT_INS.has(name) && !aliases.has(name) && !/^(.|Base|Core)$/u.test(name)),
    );
    return new Set([...aliases].filter((name) => !foreign.has(name)));
  }

  #named(names: Iterable<string>): Event<Method>[] {
    return [...names].flatMap((name) =>
      this.summaries
        .naming(name)
        .flatMap((file) => file.summary.methods.get(name)?.map((effect) => ({ file, effect })) ?? []),
    );
  }

  /** Undefined if the method's module cannot be told. */
  #calleeOf({ module, qualifier, name }: Method): Resolution | undefined {
    const [first = name, ...rest] = [...qualifier, name];
    if (!module || first === ANY_NAME || first === "Main") return undefined;
    const start = this.globals.resolve(module, first);
    return rest.reduce(
      (owner, field) => (owner.kind === "variable" ? owner : this.globals.member(owner, field)),
      start,
    );
  }

  #addedToBase(): ReadonlyMap<string, readonly Event<Method>[]> {
    if (this.#added) return this.#added;
    const added = new Map<string, Event<Method>[]>();
    const { files } = this.summaries;
    const extended = new Set(files.flatMap(({ summary }) => [...summary.extended]));
    for (const file of files) {
      for (const [name, methods] of file.summary.methods) {
        if (!this.isBase && !extended.has(name) && name !== ANY_NAME && BUILT_INS.get(name)?.kind !== "type") continue;
        for (const effect of methods) {
          const original = this.#nameInBase(effect);
          if (original !== undefined) append(added, firstName(original), { file, effect });
        }
      }
    }
    return (this.#added = added);
  }

  #nameInBase({ name, module, qualifier, signature }: Method): string | undefined {
    const [owner] = qualifier;
    if (!module || this.isBase) return name;
    if (owner !== undefined) return isBaseModule(owner) || owner === ANY_NAME ? name : undefined;
    // A name that is computed is taken to be one of Base's only where the method is for the program's own types.
    if (name === ANY_NAME) return signature?.takesBaseTypes ? undefined : name;
    const imported = this.globals.importsOf(module, name).find(({ names }) => isBaseModule(names[0] ?? ""));
    return imported?.names.at(-1) ?? (this.globals.resolve(module, name).kind === "builtin" ? name : undefined);
  }
}
