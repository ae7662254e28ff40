// What the later stages ask about a syntax node: its result, and what it depends on.
import type { Settings } from "../../../contract/settings";
import type { Part } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { GLOBAL_SCOPE, isClosed, noScopeUse, usesOuterVariables } from "../lower/scope-use";
import type { Code, Lowered, Lowering } from "../lower/lowering";
import type { GlobalVariable } from "../names/globals";
import { isPlainSite, type Site } from "../names/locals";
import type { SourceFile } from "../names/model";
import type { Chain } from "../names/chain";
import type { Program } from "../names/program";
import { isOneOf } from "../syntax/kinds";
import type { Node } from "../syntax/node";
import { type JuliaValue, UNFILLED } from "../values/value";
import type { Run } from "./run";
import { type JuliaResult, Runner, TOO_DEEP } from "./runner";

/** The values of the expressions in one file: the document, unless it came from `inFile`. */
export class Evaluation {
  readonly program: Program;
  readonly lowering: Lowering;

  constructor(
    readonly file: SourceFile,
    readonly chain: Chain,
    readonly settings: Settings,
    private readonly runner = new Runner(file, chain, settings),
  ) {
    this.program = runner.program;
    this.lowering = runner.loweringOf(file);
  }

  get isDocument(): boolean {
    return this.file === this.runner.document;
  }

  /** All that have had a whole budget so far, in any file. */
  get runs(): Iterable<Run> {
    return this.runner.runs;
  }

  /** The values in another file of the chain. The two share their caches and budgets. */
  inFile(file: SourceFile): Evaluation {
    return file === this.file ? this : new Evaluation(file, this.chain, this.settings, this.runner);
  }

  lowered(node: Node): Lowered {
    try {
      return this.lowering.lowered(node);
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      return { ...noScopeUse(), nameReach: GLOBAL_SCOPE, code: { kind: "unknown", span: node, reason: TOO_DEEP } };
    }
  }

  /** Whether an expression names nothing but built-ins and its own locals. */
  isClosed(node: Node): boolean {
    return isClosed(this.lowered(node), node);
  }

  /** Whether an expression can only be run as part of the loop, function or block around it. */
  usesOuterVariables(node: Node): boolean {
    return usesOuterVariables(this.lowered(node), node);
  }

  /** The value that an expression wrapped around to, if it has been evaluated and its arithmetic overflowed. */
  overflowAt(node: Node): JuliaValue | undefined {
    return this.runner.overflows.get(node);
  }

  /** The result of an expression where it stands. A value that cannot be shown, such as a lambda, counts as unknown. */
  result(node: Node): JuliaResult {
    const lowered = this.lowered(node);
    const { code } = lowered;
    if (code.kind !== "unknown" && usesOuterVariables(lowered, node) && isOneOf(node.kind, "block", "let", "if")) {
      return { status: "unknown", reason: "uses or assigns a variable of the code around it" };
    }
    return showable(this.runner.result(code, this.file));
  }

  /** What a generator yields, if that is known. */
  itemsOf(generator: Node): readonly JuliaValue[] | undefined {
    const result = this.runner.result(this.lowered(generator).code, this.file);
    return result.status === "constant" && result.value.kind === "lazy" ? result.value.items : undefined;
  }

  /** The value that an assignment gives a name. */
  assigned(site: Site): JuliaResult {
    return isPlainSite(site) ? this.result(site.value) : showable(this.runner.assigned(site, this.file));
  }

  /** The value that a global has once the code at `span` has run. */
  after(variable: GlobalVariable, { end }: Span): JuliaResult {
    const { runner, file } = this;
    const span = { start: end, end };
    const code = runner.memo.get<Code>(variable, `after ${file.uri} ${end}`, () => ({
      kind: "reference",
      span,
      definition: runner.global(variable, file, span),
    }));
    return showable(runner.result(code, file));
  }

  /** Evaluates `whole` afresh, and tells `observe` each value that `part` takes. */
  watch(whole: Node, part: Node, observe: (value: Part<JuliaValue>) => void): Work<JuliaResult> {
    const own = [this.lowered(part).code, this.runner.imperative(this.file).lowered(part).code];
    return this.runner.watch(this.lowered(whole).code, this.file, (code, value) => {
      // A name is lowered anew for each use, to several expressions, of which only the read of the variable counts.
      if (part.kind === "name" ? code.kind === "variable" && code.span === part : own.includes(code)) observe(value);
    });
  }
}

function showable(result: JuliaResult): JuliaResult {
  if (result.status !== "constant") return result;
  const { value } = result;
  if (value.kind === "lambda" || (value.kind === "builtin" && value.name.includes(".")))
    return { status: "unknown", reason: "is a function" };
  if (value.kind === "type" && value.isFragment) return { status: "unknown", reason: "is not a complete type" };
  if (value.kind === "unfilled") return { status: "unknown", reason: UNFILLED };
  return value.kind === "lazy"
    ? { status: "unknown", reason: "is a lazy iterator: `collect` it to see its items" }
    : result;
}
