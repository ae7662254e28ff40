// The syntax trees of the constants and class-side methods that a document uses.
import type { Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { bindNames } from "../names/bind-names";
import type { ConstantSource } from "../names/declaration";
import type { ClassMethod } from "../names/read-methods";
import type { SourceMode } from "../syntax/dialect";
import type { Body } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import { some } from "../syntax/tree";

/** Only Dolphin has constants, and it defines them in chunk files. */
export const CONSTANT_MODE: SourceMode = { dialect: "dolphin", doubled: true, proposals: false };

/** A method whose file shows its dialect reads the same for every document, and so is parsed once. */
const SHARED_BODIES = new WeakMap<ClassMethod, Body | undefined>();

/** All the units of one version of a document share it. */
export class ParsedCode {
  readonly #constants = new Map<ConstantSource, Body>();
  readonly #methods = new WeakMap<ClassMethod, Body | undefined>();

  constructor(
    private readonly grammar: Grammar,
    private readonly documentMode: SourceMode,
  ) {}

  modeOf({ dialect = this.documentMode.dialect, doubled }: ClassMethod): SourceMode {
    return { dialect, doubled, proposals: false };
  }

  *constant(source: ConstantSource): Work<Body> {
    const body =
      this.#constants.get(source) ?? bindNames(yield* parse(this.grammar, "script", source.code, CONSTANT_MODE));
    this.#constants.set(source, body);
    return body;
  }

  /** Undefined unless all of the method can be read. */
  *method(method: ClassMethod): Work<Body | undefined> {
    const bodies = method.dialect ? SHARED_BODIES : this.#methods;
    if (method.code !== undefined && !bodies.has(method)) {
      const body = bindNames(yield* parse(this.grammar, "method", method.code, this.modeOf(method)));
      // Another request may have parsed it meanwhile, and holds nodes of its own tree.
      if (!bodies.has(method)) bodies.set(method, some(body, ({ kind }) => kind === "unparsed") ? undefined : body);
    }
    return bodies.get(method);
  }
}
