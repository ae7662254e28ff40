// Follows a value into a `let`, a call of the file's own function, or a comprehension, by giving the locals there the
// values that they have.
import type { Derivation, SourceEntry } from "../../../contract/source-value";
import { Budget, OverBudget } from "../../../core/budget";
import { Failure, Hole, type Part } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Bracket, Call, Let, Loop, Lowered, Pattern } from "../lower/lowered";
import { allEntries, asExpression, loopIn } from "../lower/queries";
import { ENTRY, SPREAD } from "../syntax/forms";
import { iterate } from "../values/sequence";
import type { Item, Value } from "../values/value";
import { listing, partOf } from "./derived-values";
import type { Inspector } from "./inspector";
import { FORMS, sourceEntry, sourceValue } from "./source-values";

/** A longer comprehension is the origin of all that it makes. */
const MAX_TURNS_FOLLOWED = 2000;

/** `inner` with a pattern matched against an expression of `outer`. Undefined if that fails. */
function bound(inner: Inspector, pattern: Pattern, expression: Lowered, outer: Inspector): Inspector | undefined {
  const result = outer.resultOf(expression);
  if (result.status === "error") return undefined;
  const value: Part<Value> = "value" in result ? result.value : new Hole(result.reason);
  // In a call, the key says where the argument stands. The frames of one statement already have each other's keys.
  const key = inner === outer ? "" : `(${outer.program.options.uri} ${expression.node.start} ${outer.setting})`;
  return inner.withLocals(pattern, value, sourceValue(expression, outer), key);
}

const sameAs = (expression: Lowered, inspector: Inspector | undefined): Derivation | undefined =>
  inspector && { kind: "same", source: sourceValue(expression, inspector) };

export function letDerivation({ bindings, body }: Let, outer: Inspector): Derivation | undefined {
  let inspector: Inspector | undefined = outer;
  for (const { pattern, value } of bindings) inspector &&= bound(inspector, pattern, value, inspector);
  return sameAs(body, inspector);
}

/** A spread or a comprehension among the arguments hides which they are. */
export function callDerivation({ callee, entries }: Call, caller: Inspector): Derivation | undefined {
  if (callee.kind !== "name" || entries.form.kinds & (SPREAD | ENTRY.comprehension)) return undefined;
  const declared = caller.evaluationOf(callee)?.callee?.takes(entries.form.count) && caller.declarationOf(callee);
  if (!declared || declared.statement.error) return undefined;
  const given = allEntries(entries).map(asExpression);
  const { parameters, value: body } = declared.inspector.lowered;
  let inspector: Inspector | undefined = declared.inspector;
  for (const [index, { pattern, fallback }] of parameters.entries()) {
    const argument = given[index];
    inspector &&= argument
      ? bound(inspector, pattern, argument, caller)
      : fallback && bound(inspector, pattern, fallback, inspector);
  }
  return sameAs(body, inspector);
}

/** A comprehension is taken as a collection that has its entry written once for each turn. */
export function* loopDerivation(bracket: Bracket, inspector: Inspector): Work<Derivation | undefined> {
  const loop = bracket.target || bracket.suffix ? undefined : loopIn(bracket.entries);
  const { form } = bracket.entries.form;
  const turns = loop && (yield* turnsOf(loop, inspector));
  if (!turns) return undefined;
  const entries = turns.map((turn): SourceEntry => sourceEntry(loop.entry, form, turn));
  return listing(sourceValue(bracket, inspector), { form: FORMS[form] ?? "vector", separator: ",", entries });
}

/** An inspector for each turn. Undefined unless all of them are known, and they are few. */
function* turnsOf({ clauses }: Loop, outer: Inspector): Work<Inspector[] | undefined> {
  let turns = [outer];
  for (const clause of clauses) {
    const next: Inspector[] = [];
    for (const turn of turns) {
      const subject = clause.kind === "if" ? clause.condition : clause.source;
      const result = yield* turn.evaluate(subject);
      if (result.status !== "constant") return undefined;
      const { value } = result;
      if (clause.kind === "if") {
        if (value.kind !== "Bool") return undefined;
        if (value.value) next.push(turn);
        continue;
      }
      const items = firstItemsOf(value, MAX_TURNS_FOLLOWED - next.length, turn);
      if (!items) return undefined;
      // The items of anything else are made by the loop, or stand at no position.
      const source = value.kind === "Vector" || value.kind === "Tuple" ? sourceValue(subject, turn) : undefined;
      for (const [index, item] of items.entries()) {
        const inner = turn.withLocals(clause.pattern, item, source && partOf(source, index + 1), String(index));
        if (!inner) return undefined;
        next.push(inner);
      }
      yield;
    }
    turns = next;
  }
  return turns;
}

/** Undefined if there are more than `most`, or a loop over the value fails. */
function firstItemsOf(value: Value, most: number, { program }: Inspector): Item[] | undefined {
  const items: Item[] = [];
  try {
    const all = iterate(value, new Budget(program.context.limits), "a loop");
    if (all instanceof Hole) return undefined;
    for (const item of all) if (items.push(item) > most) return undefined;
  } catch (thrown) {
    if (thrown instanceof Failure || thrown instanceof OverBudget) return undefined;
    throw thrown;
  }
  return items;
}
