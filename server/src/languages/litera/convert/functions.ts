// Reads a function that a file defines. The code for `+`, a field or a loop depends on types, so the body is read once
// for each kind of arguments that it is called with. The writer then merges those that come to the same code.
import { nameOf, type Term, type TermFunction, type TermOrigin, type Variable } from "../../../contract/term";
import type { UserFunction } from "../evaluation/functions";
import type { Lowered } from "../lower/lowered";
import type { Inspector } from "../semantics/inspector";
import { ExpressionReader, untranslatable } from "./expressions";
import type { FileReader } from "./reader";

/** After this many versions of one function, an argument that JSON can hold is taken as an input is. */
const MAX_EXACT_VERSIONS = 8;
/** Functions that each call the last twice can double the kinds of arguments at each step. */
const MAX_VERSIONS = 64;

export class FunctionReader {
  /** By the profiles of their arguments. */
  readonly #versions = new Map<string, TermFunction>();

  constructor(
    readonly callee: UserFunction,
    private readonly file: FileReader,
    private readonly inspector: Inspector,
  ) {}

  /** The call with these arguments, whose count the function takes. */
  invocation(given: readonly Term[], origin: TermOrigin): Term {
    const { profileOf } = this.file.run;
    const operands = given.concat(this.#constantDefaults(given.length));
    const keyOf = (likes: readonly (Term | undefined)[]): string =>
      likes.map((like) => (like ? profileOf(like).id : "json")).join();
    const isExact = this.#versions.size < MAX_EXACT_VERSIONS || this.#versions.has(keyOf(operands));
    const likes = operands.map((operand) => (isExact || !profileOf(operand).isJson ? operand : undefined));
    const key = keyOf(likes);
    if (!this.#versions.has(key) && this.#versions.size < MAX_VERSIONS) this.#versions.set(key, this.#read(likes));
    const callee = this.#versions.get(key);
    if (callee) return { kind: "invocation", callee, operands, origin };
    return untranslatable(
      `\`${this.callee.name}\` is called with more than ${MAX_VERSIONS} kinds of arguments`,
      origin,
    );
  }

  /** The defaults from `from` on, as long as they are constant. A call passes these, and so needs no version of its own. */
  #constantDefaults(from: number): Term[] {
    const reader = new ExpressionReader(this.file, this.inspector);
    const terms: Term[] = [];
    for (const { fallback } of this.inspector.lowered.parameters.slice(from)) {
      if (!fallback || !reader.constantOf(fallback)) break;
      terms.push(reader.term(fallback));
    }
    return terms;
  }

  /** The other defaults, and the names in patterns, become a `let` around the body. */
  #read(likes: readonly (Term | undefined)[]): TermFunction {
    const { file, inspector } = this;
    const { parameters: declared, value: expression, node } = inspector.lowered;
    const reader = new ExpressionReader(file, inspector);
    const parameters: Variable[] = [];
    const parts = declared.slice(0, likes.length).flatMap(({ pattern }, index) => {
      const parameter = { name: pattern.kind === "name" ? pattern.declared.name : "parts", like: likes[index] };
      parameters.push(parameter);
      if (pattern.kind !== "name") return reader.bind(pattern, nameOf(parameter, file.originOf(pattern.node)));
      reader.locals.set(pattern.declared, nameOf(parameter));
      return [];
    });
    const bindings = declared
      .slice(likes.length)
      .map(({ pattern, fallback }) => ({ pattern, value: fallback as Lowered }));
    const origin = file.originOf(node);
    const body = reader.letTerm({ bindings, body: expression }, origin, parts);
    const callee = { name: this.callee.name, parameters, body, origin };
    file.add(inspector.statement, { callee });
    return callee;
  }
}
