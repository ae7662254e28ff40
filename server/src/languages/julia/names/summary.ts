// What a file declares, includes and may change. A summary outlives the file's syntax tree.
import type { Span } from "../../../core/span";
import { Exposure } from "./exposure";

/** A module as an import names it: `..A.B` has two dots. */
export interface ModulePath {
  readonly dots: number;
  readonly names: readonly string[];
}

/** The outermost name of each argument's type, for a method that mentions only Base's types. */
export type Signature = readonly string[];

/** One place that gives a global its meaning. `span` is that of the name. */
export type Declaration = { readonly span: Span } &
  /** `region` is set if the definition runs only on some paths. It is the code that runs only after it. */
  (
    | { readonly kind: "const"; readonly region?: Span }
    | { readonly kind: "method"; readonly signature: Signature | undefined }
    | { readonly kind: "import"; readonly path: ModulePath; readonly extends: boolean }
    | { readonly kind: "module"; readonly module: ModuleSummary }
    /** `uncertain` is for code that may define the name: a macro call, or a statement with a syntax error. */
    | { readonly kind: "global" | "type" | "uncertain" }
  );

/** What a `module` block, or a file outside any, declares. It holds no syntax, so it is cheap to keep. */
export class ModuleSummary {
  readonly declarations = new Map<string, Declaration[]>();
  readonly usings: ModulePath[] = [];
  readonly exports = new Set<string>();
  /** The paths that it includes, relative to its file. */
  readonly includes: string[] = [];

  constructor(
    readonly span: Span,
    readonly name = "",
    readonly parent?: ModuleSummary,
    readonly isBare = false,
  ) {}

  declare(name: string, declaration: Declaration): void {
    const known = this.declarations.get(name);
    if (known) known.push(declaration);
    else this.declarations.set(name, [declaration]);
  }
}

/** All that other files need to know about a file in order to resolve their own names. */
export class FileSummary {
  /** In source order. The first is the file itself. */
  readonly modules: ModuleSummary[];
  /** By name alone, since any module can reach another's globals. */
  readonly exposures = new Map<string, Exposure>();
  /** The methods that it adds to `Base.name` for Base's own types. */
  readonly overrides = new Map<string, Signature[]>();

  constructor(length: number) {
    this.modules = [new ModuleSummary({ start: 0, end: length })];
  }

  get root(): ModuleSummary {
    return this.modules[0] as ModuleSummary;
  }

  expose(name: string, depth: number, reader?: string): void {
    let exposure = this.exposures.get(name);
    if (!exposure) this.exposures.set(name, (exposure = new Exposure()));
    exposure.note(depth, reader);
  }
}
