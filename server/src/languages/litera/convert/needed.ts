// Decides which bindings a converted program declares, and which it writes where they are used.
import { isConstant, type Term, type Variable } from "../../../contract/term";
import { isShortCircuit } from "../syntax/vocabulary";

/** The parts of a term that are always evaluated with it, and those that may be skipped. */
function partsOf(term: Term): [always: readonly (Term | string | undefined)[], maybe?: readonly (Term | undefined)[]] {
  switch (term.kind) {
    case "collection": {
      const entries = term.constant ? [] : term.entries.flatMap(({ key, value }) => [key, value]);
      const [first, ...rest] = (term.clauses ?? []).map((clause) => ("test" in clause ? clause.test : clause.source));
      return first ? [[first], [...rest, ...entries]] : [entries];
    }
    case "pair":
      return [[term.first, term.second]];
    case "range":
      return [[term.first, term.step, term.last]];
    case "template":
      return [term.parts];
    case "lookup":
      return [[term.target, term.key]];
    case "conditional":
      return [[term.test], [term.consequence, term.alternative]];
    case "call":
      return isShortCircuit(term.name) ? [term.operands.slice(0, 1), term.operands.slice(1)] : [term.operands];
    case "null":
    case "boolean":
    case "integer":
    case "float":
    case "string":
    case "symbol":
    case "character":
    case "name":
    case "untranslatable":
      return [[]];
  }
}

function reached(result: Term, bindings: ReadonlySet<Variable>, surely: boolean): Set<Variable> {
  const found = new Set<Variable>();
  const pending = [result];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "name" && bindings.has(term.variable) && !found.has(term.variable)) {
      found.add(term.variable);
      pending.push(term.variable.value as Term);
    }
    const [always, maybe = []] = partsOf(term);
    for (const part of surely ? always : [...always, ...maybe]) if (typeof part === "object") pending.push(part);
  }
  return found;
}

/**
 * The bindings to write as statements. In Litera a binding that fails spoils only what uses it, but in other languages
 * it stops the program. So one that a condition may skip is marked to be written in place instead.
 */
export function neededBindings(result: Term, bindings: ReadonlySet<Variable>): Set<Variable> {
  const needed = reached(result, bindings, true);
  for (const variable of reached(result, bindings, false)) {
    if (isConstant(variable.value as Term)) needed.add(variable);
    variable.inline = !needed.has(variable);
  }
  return needed;
}
