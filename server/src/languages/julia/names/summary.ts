// What a file declares, includes and may change, and when. A summary outlives the file's syntax tree.
// It keeps offsets only in spans and timings, which is where facts.ts and same-summary.ts look for them.
import { append } from "../../../core/lists";
import type { Span } from "../../../core/span";

/** A statement of a file or module. All the code from its end up to `until` runs only after it has. */
export interface Statement extends Span {
  readonly until: number;
}

/** When something that is written in a file happens. Julia runs a file from the top, so offsets stand for times. */
export interface Timing {
  /** Code from here on may see it. That is before `at` if it is in a loop, or in the middle of an expression. It is
   * infinite for what can happen only once the whole program is loaded. */
  readonly from: number;
  /** By here it has happened, if it does at all. */
  readonly at: number;
  /** Code from `at` up to here runs only after it has happened. */
  readonly until: number;
  /** It is in a function, and so may happen at any time after `from`, and again. */
  readonly isDeferred: boolean;
  readonly statement: Statement;
}

/** Something that a file does, with the code to point to. */
export interface Effect {
  readonly span: Span;
  readonly timing: Timing;
}

/** A module as an import names it: `..A.B` has two dots. */
export interface ModulePath {
  readonly dots: number;
  readonly names: readonly string[];
}

/** What is known of a method's parameters without evaluating anything. */
export interface Signature {
  /** The outermost name of each positional parameter's type. */
  readonly heads: readonly string[];
  /** The fewest and the most positional arguments. */
  readonly arity: readonly [least: number, most: number];
  /** The names in it that are not Base's. `ANY_NAME` stands for one that is computed. */
  readonly mentions: readonly string[];
  /** It can be called with nothing but Base's own types. */
  readonly takesBaseTypes: boolean;
}

/** No name or path is spelt with this character. */
export const ANY_NAME = "\uFFFD";

export interface Method extends Effect {
  readonly name: string;
  /** Where it is written. Undefined if it is evaluated in another module. */
  readonly module: ModuleSummary | undefined;
  /** The `A.B` of `A.B.f(x) = …`. */
  readonly qualifier: readonly string[];
  /** Undefined for `function f end`. */
  readonly signature: Signature | undefined;
  /** It means what it says: it is neither quoted, nor given to a macro that may change it. */
  readonly isPlain: boolean;
}

/** One place that gives a global its meaning. `span` is that of the name. */
export type Declaration = Effect &
  (
    | { readonly kind: "const" | "global"; readonly isTyped: boolean }
    | { readonly kind: "import"; readonly path: ModulePath; readonly extends: boolean }
    | { readonly kind: "module"; readonly module: ModuleSummary }
    /** `uncertain` is for code that may define the name: a macro call, or a statement with a syntax error. */
    | { readonly kind: "method" | "type" | "uncertain" }
  );

export interface Using extends Effect {
  readonly path: ModulePath;
}

export interface Include extends Effect {
  /** Relative to the including file. One that ends in `ANY_NAME` stands for all the Julia files of its folder. */
  readonly path: string;
  /** The name of the module that it is included in, if the call gives one. */
  readonly target: string | undefined;
  readonly isValueUsed: boolean;
}

/** A use of a global that may change it. `depth` and `reader` are as in `Exposure`. */
export interface GlobalUse extends Effect {
  readonly depth: number;
  readonly reader: string | undefined;
  /** It may also give the name another value, unless that is `const`. */
  readonly mayAssign: boolean;
  readonly isRepeated: boolean;
}

/** Code that Litera cannot follow. Each `reach` includes those before it. */
export interface BlindSpot extends Effect {
  /** It may change what globals hold, add methods, define the program's own names, or also shadow those of Base. */
  readonly reach: "contents" | "methods" | "own" | "all";
  /** The names that it may touch, if that much is known. */
  readonly names: RegExp | undefined;
  /** It only gives a name a value, and so adds no methods and changes no contents. */
  readonly onlyAssigns?: boolean;
  /** Undefined if it acts on another module. */
  readonly module: ModuleSummary | undefined;
  /** The function that it is in. */
  readonly holder: string | undefined;
}

/** What a file does with one global name. */
export class Usage {
  readonly uses: GlobalUse[] = [];
  readonly deferredUses: GlobalUse[] = [];
  /** Its first mention outside any named function. */
  first: Effect | undefined;
  /** The functions that mention it. */
  holders: Set<string> | undefined;

  /** `holder` is the function that the mention is in. */
  noteMention(use: GlobalUse, holder: string | undefined): void {
    if (holder !== undefined) (this.holders ??= new Set()).add(holder);
    else if (!this.first || use.timing.from < this.first.timing.from) this.first = use;
    if (use.depth !== Infinity || use.reader !== undefined) this.note(use);
  }

  note(use: GlobalUse): void {
    if (!use.timing.isDeferred) return void this.uses.push(use);
    const covers = ({ depth, reader, mayAssign, timing }: GlobalUse): boolean =>
      depth <= use.depth &&
      (reader === use.reader || depth === 0) &&
      mayAssign >= use.mayAssign &&
      timing.from <= use.timing.from;
    if (!this.deferredUses.some(covers)) this.deferredUses.push(use);
  }
}

/** What a `module` block, or a file outside any, declares. It holds no syntax, so it is cheap to keep. */
export class ModuleSummary {
  readonly declarations = new Map<string, Declaration[]>();
  readonly usings: Using[] = [];
  readonly exports = new Set<string>();
  readonly includes: Include[] = [];

  constructor(
    readonly span: Span,
    readonly name = "",
    readonly parent?: ModuleSummary,
    readonly isBare = false,
  ) {}

  declare(name: string, declaration: Declaration): void {
    append(this.declarations, name, declaration);
  }
}

/**
 * All that other files need to know about a file in order to resolve their own names. Its tables go by name alone,
 * since any module can reach another's globals.
 */
export class FileSummary {
  /** In source order. The first is the file itself. */
  readonly modules: ModuleSummary[];
  readonly usages = new Map<string, Usage>();
  readonly methods = new Map<string, Method[]>();
  /** What it declares in some other module, as `@eval Other …` does. */
  readonly elsewhere = new Map<string, Declaration[]>();
  /** For a name, the constants and imports that may stand for it, or for a type that is made of it. */
  readonly aliases = new Map<string, string[]>();
  /** The names of Base's functions to which it may add methods. */
  readonly extended = new Set<string>();
  readonly blindSpots: BlindSpot[] = [];
  /** The names in its last statement, whose value is that of `include`. */
  readonly lastNames = new Set<string>();

  constructor(length: number) {
    this.modules = [new ModuleSummary({ start: 0, end: length })];
  }

  get root(): ModuleSummary {
    return this.modules[0] as ModuleSummary;
  }

  usage(name: string): Usage {
    let usage = this.usages.get(name);
    if (!usage) this.usages.set(name, (usage = new Usage()));
    return usage;
  }
}
