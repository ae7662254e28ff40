import { OverBudget } from "../../../core/budget";
import type { Clause, Context, Operand, Operation } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import { type BracketForm, entriesOfKind, ENTRY, formOf, isDictPrefix } from "../syntax/forms";
import type { ChunkNode, ComprehensionNode, EntryNode, GroupNode, Node } from "../syntax/nodes";
import { isPair } from "../syntax/nodes";
import { namesInPattern } from "../syntax/patterns";
import { scalarOf } from "../values/scalars";
import type { CollectionKind } from "../values/types";
import { bool, string, symbol, type Value } from "../values/value";
import type { Lowered, Lowering } from "./lower";
import { checkingEntry, decorated, GATHER, spreadingInto, unlimited } from "./operations";

export const literal = (span: Span, value: Value): Lowered => ({ kind: "literal", span: spanOf(span), value });

const FOLDING: Context<Value> = { budget: unlimited(), call: () => new Hole("is a call") };

const isWritten = (operand: Operand<Value>): boolean => operand.kind === "literal" || operand.kind === "literals";

/** Written-out data becomes one literal here, so that it costs nothing however often it is met. */
export function apply(span: Span, operation: Operation<Value>, operands: readonly Operand<Value>[]): Lowered {
  if (operation.isFree && operands.every(isWritten)) {
    const values: Value[] = [];
    for (const operand of operands) {
      if (operand.kind === "literal") values.push(operand.value);
      else if (operand.kind === "literals") for (const value of operand.values) values.push(value);
    }
    try {
      return literal(span, operation.run(values, FOLDING) as Value);
    } catch (thrown) {
      // The evaluator will meet the same failure, and only if it gets here.
      if (!(thrown instanceof Failure || thrown instanceof OverBudget)) throw thrown;
    }
  }
  return { kind: "apply", span: spanOf(span), operation, operands };
}

const PLAIN_ITEMS: BracketForm = { form: "Vector", kinds: 0, count: 0 };
const NOT_INDEXES = ENTRY.equals | ENTRY.semicolon | ENTRY.arrow | ENTRY.comprehension;

interface Bracket {
  readonly whole: Span;
  readonly group: GroupNode;
  readonly target: Node | undefined;
  readonly form: BracketForm;
  readonly lenient: boolean;
}

/** Lowers brackets and their entries. Every keyed entry becomes a Pair. */
export class BracketLowering {
  constructor(private readonly lowering: Lowering) {}

  /**
   * `whole` is the bracket with its `target`, if it has one. This, `entries` and `#entry` are on the stack once for
   * each level of nesting, so they keep their frames small and leave the rest to others.
   */
  bracket(whole: Span, group: GroupNode, target: Node | undefined, lenient: boolean): Lowered {
    const form = formOf(group, target);
    if (form.form === "grouping") return this.#grouping(whole, group, lenient);
    const leading = this.#leading(group, target, lenient);
    // Before the prefix is evaluated, `(1 => 2)[1]` may yet be a lookup, whose index is no Pair.
    const listed = group.opener === "[" && isDictPrefix(target) ? PLAIN_ITEMS : form;
    const operands = form.kinds & ENTRY.comprehension ? [] : this.entries(group.items, listed);
    return this.#built({ whole, group, target, form, lenient }, leading, operands);
  }

  #grouping(whole: Span, group: GroupNode, lenient: boolean): Lowered {
    const inner = this.lowering.expression(entriesOfKind(group, ~0)[0] as Node, lenient);
    if (inner.kind === "literal") return literal(whole, inner.value);
    return { kind: "block", span: spanOf(whole), locals: [], steps: [], last: inner };
  }

  #leading(group: GroupNode, target: Node | undefined, lenient: boolean): Lowered[] {
    const leading = target ? [this.lowering.expression(target, lenient)] : [];
    if (group.suffix) leading.push(this.lowering.expression(group.suffix, lenient));
    return leading;
  }

  #built({ whole, group, target, form, lenient }: Bracket, leading: Lowered[], operands: Operand<Value>[]): Lowered {
    const { lowering } = this;
    const [comprehension] = form.kinds & ENTRY.comprehension ? entriesOfKind(group, ENTRY.comprehension) : [];
    const dictPrefix = isDictPrefix(target);
    lowering.surroundings.onLiteral?.(group, form, target, lowering);

    const operation =
      leading.length === 0
        ? GATHER[form.form as CollectionKind]
        : decorated({
            opener: group.opener,
            literal: form,
            hasTarget: target !== undefined,
            hasSuffix: group.suffix !== undefined,
            dictPrefix,
            indexes: !(form.kinds & NOT_INDEXES),
            lenient,
            free: !comprehension && lowering.variables.length === 0 && operands.every(isWritten),
          });
    if (comprehension?.kind === "comprehension") return this.#loop(whole, comprehension, form, operation, leading);
    return apply(whole, operation, leading.length > 0 ? [...leading, ...operands] : operands);
  }

  /** Some of a call's entries. A comprehension is one argument, a Vector. */
  arguments(group: GroupNode, items: readonly Node[]): Operand<Value>[] {
    const [comprehension] = entriesOfKind(group, ENTRY.comprehension);
    if (comprehension?.kind !== "comprehension") return this.entries(items, PLAIN_ITEMS);
    return [this.#loop(comprehension, comprehension, PLAIN_ITEMS, GATHER.Vector, [])];
  }

  entries(items: readonly Node[], form: BracketForm = PLAIN_ITEMS): Operand<Value>[] {
    const operands: Operand<Value>[] = [];
    const pending = items.toReversed();
    for (let item = pending.pop(); item; item = pending.pop()) {
      if (item.kind === "chunk") this.#open(item, pending, operands);
      else if (item.kind !== "marker") operands.push(this.#entry(item, form));
    }
    return operands;
  }

  #open(run: ChunkNode, pending: Node[], operands: Operand<Value>[]): void {
    const values = this.lowering.surroundings.dataOf(run);
    if (values) operands.push({ kind: "literals", span: spanOf(run), values });
    else for (const node of run.parse(run).nodes.toReversed()) pending.push(node);
  }

  #entry(node: Node, form: BracketForm): Operand<Value> {
    if (node.kind === "entry") return apply(node, GATHER.Pair, [this.key(node), this.lowering.expression(node.value)]);
    return this.#item(node, this.lowering.expression(node.kind === "spread" ? node.source : node), form);
  }

  key({ key, separator }: EntryNode): Lowered {
    return key.kind === "property" ? literal(key, scalarOf(key, separator) as Value) : this.lowering.expression(key);
  }

  #item(node: Node, value: Lowered, { form, shorthand }: BracketForm): Operand<Value> {
    const keyed = form === "Dict" || form === "NamedTuple" ? form : undefined;
    if (node.kind === "spread") {
      return { kind: "spread", span: spanOf(node), source: value, expand: keyed && spreadingInto(keyed) };
    }
    if (node.kind === "name" && shorthand) {
      return apply(node, GATHER.Pair, [literal(node, (shorthand === "=" ? symbol : string)(node.name)), value]);
    }
    return keyed && !isPair(node) ? apply(node, checkingEntry(keyed), [value]) : value;
  }

  #loop(
    whole: Span,
    node: ComprehensionNode,
    form: BracketForm,
    collect: Operation<Value>,
    leading: Lowered[],
  ): Lowered {
    const { lowering } = this;
    const outerCount = lowering.variables.length;
    const clauses = node.clauses.flatMap((clause): Clause<Value>[] => {
      if (clause.kind === "if") return [{ kind: "if", test: lowering.expression(clause.condition) }];
      const source = lowering.expression(clause.source);
      const names = namesInPattern(clause.pattern);
      for (const name of names) lowering.variables.push(name);
      const probes = names
        .filter((name) => name === lowering.surroundings.watch)
        .map((name) => this.#speculation(name));
      return [{ kind: "for", pattern: lowering.pattern(clause.pattern), source }, ...probes];
    });

    const { entry } = node;
    const loopKey =
      entry.kind === "entry" && entry.key.kind === "property" && lowering.loopVariable(entry.key.name, entry.key);
    if (loopKey && entry.key === lowering.surroundings.watch) lowering.watched = loopKey;
    const body = loopKey
      ? [apply(entry, GATHER.Pair, [loopKey, lowering.expression(entry.value)])]
      : this.entries([entry], form);
    lowering.variables.length = outerCount;
    return { kind: "loop", span: spanOf(whole), clauses, body, leading, collect };
  }

  /** A condition that always holds, and reads a loop's name so that it can be watched. */
  #speculation(name: Node): Clause<Value> {
    const steps = [this.lowering.expression(name)];
    return {
      kind: "if",
      test: { kind: "block", span: spanOf(name), locals: [], steps, last: literal(name, bool(true)) },
    };
  }
}
