// Decides which bindings and functions a converted program declares, and which it writes where they are used.
import { isConstant, type Term, type TermFunction, type Variable } from "../../../contract/term";
import { isShortCircuit } from "../syntax/vocabulary";

/** The parts of a term that are always evaluated with it, and those that may be skipped. */
function partsOf(term: Term): [always: readonly (Term | string | undefined)[], maybe?: readonly (Term | undefined)[]] {
  switch (term.kind) {
    case "collection": {
      const all = term.constant ? [] : term.entries;
      const entries = all.flatMap(({ key, value, condition }) => (condition ? [condition] : [key, value]));
      const guarded = all.flatMap(({ key, value, condition }) => (condition ? [key, value] : []));
      const [first, ...rest] = (term.clauses ?? []).map((clause) => ("test" in clause ? clause.test : clause.source));
      return first ? [[first], [...rest, ...entries]] : [entries, guarded];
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
    case "let":
      return [[...term.variables.map(({ value }) => value), term.body]];
    case "invocation":
      return [term.operands];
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

function reached(roots: readonly Term[], bindings: ReadonlySet<Variable>, surely: boolean): Set<Variable> {
  const found = new Set<Variable>();
  const pending = [...roots];
  const reach = (defined: Variable | TermFunction, term: Term): void => {
    if (!found.has(defined)) pending.push(term);
    found.add(defined);
  };
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "name" && bindings.has(term.variable)) reach(term.variable, term.variable.value as Term);
    if (term.kind === "invocation") reach(term.callee, term.callee.body);
    const [always, maybe = []] = partsOf(term);
    for (const part of surely ? always : [...always, ...maybe]) if (typeof part === "object") pending.push(part);
  }
  return found;
}

/**
 * The bindings and functions to write as statements. In Litera a binding that fails spoils only what uses it, but in
 * other languages it stops the program. So one that a condition may skip is marked to be written in place instead.
 */
export function neededBy(roots: readonly Term[], bindings: ReadonlySet<Variable>): Set<Variable | TermFunction> {
  const needed = reached(roots, bindings, true);
  for (const defined of reached(roots, bindings, false)) {
    if (!defined.value || isConstant(defined.value)) needed.add(defined);
    else defined.inline = !needed.has(defined);
  }
  return needed;
}
