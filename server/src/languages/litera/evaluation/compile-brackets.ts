// Compiles brackets, their entries and comprehensions. Every entry with a key becomes a Pair.
import type { Clause as CoreClause, Operand, Operation } from "../../../core/expression";
import type { Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Bracket, Chunk, Clause, Entries, Entry, Guarded, Loop } from "../lower/lowered";
import { operandsAround } from "../lower/lowered";
import { loopIn } from "../lower/queries";
import { ENTRY, isKeyedForm } from "../syntax/forms";
import { truthOf } from "../values/operators";
import { quoted } from "../values/print";
import type { CollectionKind } from "../values/types";
import { bool, collection, holeIn, type Value } from "../values/value";
import { watchingKeys } from "./colliding-keys";
import type { Compiled, Compiler } from "./compile";
import { compilePattern } from "./compile-patterns";
import { decorated } from "./decorated";
import { apply, isFolded, literal } from "./folding";
import { checkingEntry, GATHER, KEPT, keptItems, spreadingInto } from "./operations";

const NOT_INDEXES = ENTRY.equals | ENTRY.semicolon | ENTRY.arrow | ENTRY.comprehension | ENTRY.guarded;
const NOTHING_KEPT = collection("Tuple", []);

/** The kind of collection that takes only Pairs, if the entries go into such. */
type Keys = "Dict" | "NamedTuple" | undefined;

const keysIn = ({ form: { form } }: Entries): Keys => (isKeyedForm(form) ? form : undefined);

export class BracketCompiler {
  constructor(private readonly compiler: Compiler) {}

  /** This, `entries` and `entry` are on the stack once for each level of nesting, so they keep their frames small. */
  bracket(bracket: Bracket, lenient: boolean): Compiled {
    const leading = operandsAround(bracket).map((operand) => this.compiler.expression(operand, lenient));
    const loop = loopIn(bracket.entries);
    if (loop)
      return this.#loop(bracket.node, loop, keysIn(bracket.entries), operationFor(bracket, lenient, false), leading);
    // Until its target is evaluated, `(1 => 2)[1]` may yet be a lookup, whose index need not be a Pair.
    const mayBeLookup = bracket.hasDictPrefix && bracket.group.opener === "[";
    const operands = this.entries(bracket.entries, mayBeLookup ? undefined : keysIn(bracket.entries));
    if (leading.length === 0) return apply(bracket.node, operationFor(bracket, lenient, true), operands);
    const isFree = !bracket.entries.scope.hasLocals && operands.every(isFolded);
    return apply(bracket.node, operationFor(bracket, lenient, isFree), [...leading, ...operands]);
  }

  /** The arguments of a call. A comprehension is one argument, a Vector. */
  arguments(entries: Entries): Operand<Value>[] {
    const loop = loopIn(entries);
    return loop ? [this.entry(loop, undefined)] : this.entries(entries, undefined);
  }

  entries(entries: Entries, keys: Keys): Operand<Value>[] {
    const operands: Operand<Value>[] = [];
    const pending = entries.parts().toReversed();
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.kind === "chunk") this.#open(part, pending, operands);
      else operands.push(this.entry(part, keys));
    }
    return operands;
  }

  #open({ node, entries }: Chunk, pending: (Entry | Chunk)[], operands: Operand<Value>[]): void {
    const values = this.compiler.context.dataOf(node);
    if (values) operands.push({ kind: "literals", span: spanOf(node), values });
    else for (const entry of entries.parts().toReversed()) pending.push(entry);
  }

  entry(entry: Entry, keys: Keys): Operand<Value> {
    const { compiler } = this;
    switch (entry.kind) {
      case "keyed":
        return apply(entry.node, GATHER.Pair, [compiler.expression(entry.key), compiler.expression(entry.value)]);
      case "item": {
        const value = compiler.expression(entry.value);
        return keys && entry.value.kind !== "pair" ? apply(entry.node, checkingEntry(keys), [value]) : value;
      }
      case "spread": {
        const source = compiler.expression(entry.value);
        return { kind: "spread", span: spanOf(entry.node), source, expand: keys && spreadingInto(keys) };
      }
      case "loop":
        return this.#loop(entry.node, entry, undefined, GATHER.Vector, []);
      case "guarded":
        return this.#guarded(entry, keys);
    }
  }

  /** A spread of the entry or of nothing, so that an unknown condition makes the whole bracket unknown. */
  #guarded({ node, condition, entry }: Guarded, keys: Keys): Operand<Value> {
    const span = spanOf(node);
    const test = this.compiler.expression(condition);
    const arms = [apply(node, KEPT, [this.entry(entry, keys)]), literal(node, NOTHING_KEPT)];
    return {
      kind: "spread",
      span,
      source: { kind: "branch", span, test, choose: chooseKept, arms },
      expand: keptItems,
    };
  }

  #loop(span: Span, loop: Loop, keys: Keys, gather: Operation<Value>, leading: Compiled[]): Compiled {
    const clauses = loop.clauses.flatMap((clause) => this.#clause(clause));
    const place = keys === "Dict" ? this.compiler.context.placeOf?.(span) : undefined;
    const collect = watchingKeys(gather, place, (operands) => operands.slice(leading.length));
    return { kind: "loop", span: spanOf(span), clauses, body: [this.entry(loop.entry, keys)], leading, collect };
  }

  #clause(clause: Clause): CoreClause<Value>[] {
    const { compiler } = this;
    if (clause.kind === "if") return [{ kind: "if", test: compiler.expression(clause.condition) }];
    const source = compiler.expression(clause.source);
    const { node } = clause.pattern;
    const [span, subject] = [
      spanOf(node),
      clause.pattern.kind === "name" ? `\`${clause.pattern.declared.name}\`` : "the item",
    ];
    const loop: CoreClause<Value> = {
      kind: "for",
      pattern: compilePattern(clause.pattern),
      source,
      traceStep: (item) => ({ span, message: `where ${subject} is ${quoted(item)}` }),
    };
    const watched = compiler.watchedIn(clause.pattern);
    if (!watched) return [loop];
    // It is read in a condition that always holds.
    const last = literal(node, bool(true));
    return [loop, { kind: "if", test: { kind: "block", span, locals: [], steps: [watched], last } }];
  }
}

const chooseKept = (test: Value): number | Hole => holeIn(test) ?? (truthOf(test, "`if`") ? 0 : 1);

function operationFor(bracket: Bracket, lenient: boolean, isFree: boolean): Operation<Value> {
  const { group, target, suffix, hasDictPrefix } = bracket;
  const { form, kinds } = bracket.entries.form;
  const kind = form as CollectionKind;
  if (!target && !suffix) return GATHER[kind];
  return decorated({
    opener: group.opener,
    kind,
    hasTarget: target !== undefined,
    hasSuffix: suffix !== undefined,
    hasDictPrefix,
    mayIndex: !(kinds & NOT_INDEXES),
    lenient,
    isFree,
  });
}
