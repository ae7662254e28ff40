// Nodes as the contract's `SourceValue`, through which features reach entries and find where values were written.
import type { Derivation, SourceCollection, SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import type { Result } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Constant } from "../names/resolution";
import { comparesByIdentity, isDictionaryClass, isSetClass } from "../syntax/lexicon";
import type { Node } from "../syntax/nodes";
import { ungrouped, unwrapped } from "../syntax/tree";
import { Instance, NIL } from "../values/value";
import { Derivations } from "./derivations";
import { EvaluatedUnit, PlacedUnit } from "./evaluated-unit";

export const sourceValueOf = (placed: PlacedUnit, node: Node): SourceValue => new NodeSource(placed, node, 0, false);

class NodeSource implements SourceValue {
  readonly span: Span;
  readonly file: SourceValue["file"];

  constructor(
    private readonly placed: PlacedUnit,
    private readonly node: Node,
    /** The time of the value that this one is a part or a source of. Changes up to then show in that value. */
    private readonly askedAt: number,
    /** It is a key of an identity collection. */
    private readonly byIdentity: boolean,
  ) {
    this.span = placed.place(node);
    this.file = placed.file;
  }

  result(): Result<Datum> {
    return this.placed.resultAt(this.node, this.byIdentity);
  }

  collection(): SourceCollection | undefined {
    const { evaluation, collections } = this.placed.evaluated;
    let node = ungrouped(this.node);
    while (node.kind === "static" && node.statements.length === 1) node = ungrouped(node.statements[0] as Node);
    const syntax = collections.at(node);
    if (!syntax?.isWhole) return undefined;
    const { reach } = this.placed.evaluated;
    const { className, separator, groups } = syntax;
    const items = groups.flat();
    const impure = items
      .flatMap(({ key, value }) => (key ? [key, value] : [value]))
      .filter((part) => !reach.isPure(part));
    // Features move and drop constant entries freely, but in Smalltalk a constant entry can still have an effect.
    if (impure.some((part) => evaluation.result(part).status === "constant")) return undefined;
    const [byIdentity, time] = [comparesByIdentity(className), this.#time()];
    const entries = items.map((item) => ({
      span: this.placed.place(item),
      key: item.key && new NodeSource(this.placed, item.key, time, byIdentity),
      value: new NodeSource(this.placed, item.value, time, byIdentity && !item.key),
      mayBeDropped: isSetClass(className) && this.#mayDrop(node, item.value),
    }));
    const form = isDictionaryClass(className) ? "dictionary" : isSetClass(className) ? "set" : "vector";
    return { form, separator, entries, effectless: impure.length === 0, forgetsReplaced: true };
  }

  *derivation(): Work<Derivation | undefined> {
    const time = this.#time();
    const sourceOf = (node: Node): SourceValue => new NodeSource(this.placed, node, time, false);
    const derivation = new Derivations(this.placed.evaluated.evaluation, time).of(this.node);
    switch (derivation?.kind) {
      case undefined:
        return undefined;
      case "same":
        return { kind: "same", source: sourceOf(derivation.source) };
      case "constant": {
        const source = this.#expressionOf(derivation.constant);
        return source && { kind: "same", source };
      }
      case "lookup": {
        const key = this.placed.resultAt(derivation.key, derivation.byIdentity);
        return "value" in key ? { kind: "part", source: sourceOf(derivation.receiver), step: key.value } : undefined;
      }
      case "concatenation":
        return { kind: "same", source: this.#asSpreads(derivation.operands.map(sourceOf)) };
    }
  }

  /** Dolphin's sets leave out `nil`. In a set that is not known, any element may be `nil` or a repeat. */
  #mayDrop(set: Node, element: Node): boolean {
    const { observations, context } = this.placed.evaluated.evaluation;
    if (!(observations.of(set)?.value instanceof Instance)) return true;
    return context.mode.dialect !== "pharo" && observations.of(ungrouped(element))?.value === NIL;
  }

  #time(): number {
    const observation = this.placed.evaluated.evaluation.observations.of(unwrapped(this.node));
    return Math.max(this.askedAt, observation?.time ?? 0);
  }

  /** A constant's expression, where it stands now. */
  #expressionOf(constant: Constant): SourceValue | undefined {
    const { shared } = this.placed.evaluated.evaluation.context;
    const expression = shared.expressionOf(constant);
    const start = shared.resolver.locate(constant, { start: 0, end: 0 });
    if (!expression || !start) return undefined;
    const file = shared.resolver.isInDocument(constant) ? undefined : { uri: start.uri };
    const placed = new PlacedUnit(new EvaluatedUnit(expression.evaluation), start.span.start, file);
    return sourceValueOf(placed, expression.node);
  }

  /** `a , b` as a sequence of two spreads. It is not the node's own `collection`, which features would reorder. */
  #asSpreads(operands: readonly SourceValue[]): SourceValue {
    const entries = operands.map((value) => ({ span: value.span, value, spread: true }));
    return {
      span: this.span,
      file: this.file,
      result: () => this.result(),
      collection: () => ({ form: "vector", separator: ",", entries }),
    };
  }
}
