// Follows what is written at a cursor to its places in the file's value: the reverse of the search for an origin. It
// goes by what the source says, with either arm of a conditional, since a text that is being typed has no value.
import type { Destination, WrittenPart } from "../../../contract/editing";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { builtinCalledBy } from "../lower/queries";
import { type Statement, nodeOf, valueStatementOf } from "../names/statements";
import { declarationOf } from "../semantics/definers";
import { Inspector } from "../semantics/inspector";
import { binderOf, occurrencesOf } from "../semantics/occurrences";
import { type BracketForm, isKeyedForm, isScalar, SPREAD, summarizeEntries } from "../syntax/forms";
import { type ApplicationNode, childrenOf, entriesOf, type GroupNode, isPair, type Node } from "../syntax/nodes";
import { openChildrenOf } from "../syntax/nodes";
import { applicationAlong, formAlong, lastOf, ownerAlong, type Path } from "../syntax/paths";
import { isDictType, typesDeclaredBy } from "../values/collections";
import { LiteraDatum } from "../values/datum";
import { pathAtCursor } from "./cursor";
import { around, cheapValueOf, destinationOf, entriesBeside, membersOf, mergedWith, nameOf } from "./sketch";
import type { Sketch } from "./sketch";

/** The expression at the end of `path` has the value that `sketch` shows. */
interface Flow {
  readonly program: Program;
  readonly path: Path;
  readonly sketch: Sketch;
  /** The call whose argument has led into this function. Without one, a function's value goes to all its calls. */
  readonly call?: Omit<Flow, "sketch">;
}

/** Names may be used without end, and in ever more ways. */
const MAX_STEPS = 500;
const MAX_USES = 16;
const MAX_SEARCHES = 32;
const MAX_DESTINATIONS = 8;

/** The built-ins whose value has the entries or items of all their arguments, and those for which the first counts. */
const OF_ALL = new Set(["merge", "deepmerge", "union"]);
const OF_FIRST = new Set(["without", "collect", "reverse", "sort", "unique", "take", "setdiff"]);

export function* partAt(program: Program, offset: number): Work<WrittenPart | undefined> {
  const found = yield* pathAtCursor(program, offset);
  const inspector = found[0] && (yield* Inspector.at(program, found[0].start));
  if (!inspector) return undefined;
  const [node, outer] = [lastOf(found), found.at(-2)];
  const entryPath = isScalar(node) && outer && childrenOf(outer)[0] === node ? found.slice(0, -1) : found;
  const sides = inspector.lowered.sidesAt(entryPath);
  // A sign is a part of its number, and a template's text of the template.
  const isPiece = outer?.kind === "unary" || (outer?.kind === "template" && node.kind === "string");
  const path = sides
    ? [...entryPath, ...childrenOf(lastOf(entryPath)).slice(-1)]
    : isPiece
      ? found.slice(0, -1)
      : found;
  const value = cheapValueOf(inspector.lowered.expressionAt(path), inspector);
  return { isKey: sides !== undefined, destinations: yield* destinationsOf(program, path, { value }) };
}

/** Where the expression at the end of a path goes. The nearest come first. */
export function* destinationsOf(program: Program, path: Path, sketch: Sketch): Work<Destination[]> {
  const search = new Search(program);
  const pending: Flow[] = [{ program, path, sketch }];
  for (let index = 0; index < Math.min(pending.length, MAX_STEPS) && search.found.length < MAX_DESTINATIONS; index++) {
    for (const next of yield* search.outOf(pending[index] as Flow)) pending.push(next);
    yield;
  }
  return search.found;
}

class Search {
  readonly found: Destination[] = [];
  #searches = 0;

  constructor(private readonly document: Program) {}

  /** One step: to the expression around this one, or to the uses of the name that it is given. */
  *outOf(flow: Flow): Work<Flow[]> {
    const { program, path, sketch, call } = flow;
    const [node, outer, up] = [lastOf(path), path.at(-2), path.slice(0, -1)];
    const passes = (isPassed: boolean): Flow[] => (isPassed ? [{ ...flow, path: up }] : []);
    if (!outer || (path.length === 2 && outer.kind === "binding")) yield* this.#endIn(flow);
    switch (outer?.kind) {
      case "binding":
      case "parameter":
        return node === outer.pattern ? [] : yield* this.#bound({ ...flow, path: [...up, outer.pattern] });
      case "for": {
        const item = typeof sketch.part?.step === "number" && node === outer.source ? sketch.part.sketch : undefined;
        return item ? yield* this.#bound({ ...flow, path: [...up, outer.pattern], sketch: item }) : [];
      }
      case "function":
        if (node !== outer.body) return [];
        if (call) return [{ ...call, sketch }];
        return (yield* this.#usesOf(program, [outer, outer.name])).flatMap((use) => {
          const application = use.at(-2);
          const isCalled = application?.kind === "application" && application.target === lastOf(use);
          return isCalled ? { program, path: use.slice(0, -1), sketch } : [];
        });
      case "let":
        return passes(node === outer.body);
      case "conditional":
        return passes(node !== outer.condition);
      case "static":
        return passes(true);
      case "field":
        return sketch.part?.step === outer.field.name ? [{ ...flow, path: up, sketch: sketch.part.sketch }] : [];
      case "application":
        return node === outer.target ? yield* lookedUp(flow, outer) : [];
      case "binary":
        return isPair(outer) ? yield* this.#outOfEntry(flow) : passes(outer.operator === "??");
      case "entry":
      case "spread":
      case "guarded":
      case "comprehension":
      case "group":
        return yield* this.#outOfEntry(flow);
      default:
        return [];
    }
  }

  *#endIn({ program, path, sketch }: Flow): Work<void> {
    if (program !== this.document) return;
    const isValue =
      program.tree.mode !== "litera" || valueStatementOf(yield* program.listing())?.start === path[0]?.start;
    if (isValue) this.found.push(destinationOf(sketch));
  }

  /** From an entry's value to the bracket that lists the entry. */
  *#outOfEntry(flow: Flow): Work<Flow[]> {
    const { program, path, sketch } = flow;
    const [node, outer] = [lastOf(path), path.at(-2) as Node];
    const keyNode = outer.kind === "entry" ? outer.key : isPair(outer) ? outer.left : undefined;
    const isSpread = outer.kind === "spread";
    let depth = path.length - (keyNode || isSpread ? 3 : 2);
    const holder = path[depth];
    const isLoop = holder?.kind === "comprehension";
    if ((isLoop || holder?.kind === "guarded") && holder.entry === path[depth + 1]) depth--;
    const groupPath = path.slice(0, depth + 1);
    const inspector = yield* Inspector.at(program, (path[0] as Node).start);
    const form = inspector && node !== keyNode ? builtBy(groupPath, inspector) : undefined;
    if (!inspector || !form) return [];

    const entry = path[depth + 1] as Node;
    const owner = ownerAlong(path, depth);
    const others = (): ReturnType<typeof membersOf> => membersOf(entriesBeside(groupPath, entry, inspector), inspector);
    if (isKeyedForm(form.form)) {
      if (isSpread) return [{ ...flow, path: owner, sketch: mergedWith(sketch, others()) }];
      const shorthand = !keyNode && form.shorthand && node.kind === "name" ? node.name : undefined;
      const name = keyNode ? keyAt([...path.slice(0, -1), keyNode], inspector) : shorthand;
      return name === undefined ? [] : [{ ...flow, path: owner, sketch: around(name, sketch, others()) }];
    }
    if (keyNode) return [];
    if (form.form === "grouping") return [{ ...flow, path: owner }];
    const group = lastOf(groupPath) as GroupNode;
    const position = positionIn(group, entry);
    if (form.form !== "arguments") {
      const { part } = isSpread ? sketch : around(1, sketch);
      if (typeof part?.step !== "number") return [];
      return [{ ...flow, path: owner, sketch: around(position - 1 + part.step, part.sketch) }];
    }

    const called = inspector.lowered.expressionAt(owner);
    if (called.kind !== "call") return [];
    const name = builtinCalledBy(called)?.name ?? "";
    // In `merge(each...)`, the items are the arguments.
    const given = isSpread ? (typeof sketch.part?.step === "number" ? sketch.part.sketch : undefined) : sketch;
    if (isLoop && name === "collect") return [{ ...flow, path: owner, sketch: around(1, sketch) }];
    if (given && !isLoop && OF_ALL.has(name)) return [{ ...flow, path: owner, sketch: mergedWith(given, others()) }];
    if (isLoop || form.kinds & SPREAD) return [];
    if (position === 1 && OF_FIRST.has(name)) return [{ ...flow, path: owner }];
    if (name === "get") return position === 3 ? [{ ...flow, path: owner }] : [];
    const { callee } = called;
    if (callee.kind !== "name" || callee.resolution.kind !== "defined") return [];
    return yield* this.#given({ ...flow, path: owner }, callee.resolution.definer, callee.name, position);
  }

  /** From an argument of the call that `flow` ends in, to the uses of its parameter. */
  *#given({ sketch, ...call }: Flow, definer: Statement, name: string, position: number): Work<Flow[]> {
    const declared = declarationOf(call.program, definer, name);
    const node = declared && !declared.statement.error ? nodeOf(declared.statement) : undefined;
    const parameter = node?.kind === "function" ? node.parameters[position - 1] : undefined;
    if (!declared || !node || !parameter) return [];
    return yield* this.#bound({ program: declared.program, path: [node, parameter, parameter.pattern], sketch, call });
  }

  /** From the pattern that `flow` ends in to the uses of the name that takes the cursor's part. */
  *#bound(flow: Flow): Work<Flow[]> {
    let { path, sketch } = flow;
    for (let pattern = lastOf(path); pattern.kind === "group"; pattern = lastOf(path)) {
      const { part } = sketch;
      const isByName = pattern.opener === "{";
      const inner = entriesOf(pattern).find((each, index) =>
        isByName ? each.kind === "name" && each.name === part?.step : index + 1 === part?.step,
      );
      if (!inner || !part) return [];
      [path, sketch] = [[...path, inner], part.sketch];
    }
    return (yield* this.#usesOf(flow.program, path)).map((use) => ({ ...flow, path: use, sketch }));
  }

  *#usesOf(program: Program, declared: Path): Work<Path[]> {
    const binder = this.#searches++ < MAX_SEARCHES ? binderOf(declared, yield* program.listing()) : undefined;
    const all = binder ? yield* occurrencesOf(program, binder) : [];
    return all.filter((use) => lastOf(use).start !== binder?.span.start).slice(0, MAX_USES);
  }
}

/** What the bracket that a path ends in builds. Undefined if it is a lookup, or gives a type its parts. */
export function builtBy(path: Path, inspector: Inspector): BracketForm | undefined {
  const form = formAlong(path, path.length - 1);
  const application = applicationAlong(path, path.length - 1);
  if (!form || !application) return form;
  const target = cheapValueOf(inspector.lowered.expressionAt([...path.slice(0, -1), application.target]), inspector);
  const type = "kind" in target ? target : undefined;
  if (form.form === "arguments") return isDictType(type) ? { ...form, form: "Dict", takesPairs: true } : form;
  return type && typesDeclaredBy(type) ? form : undefined;
}

/** The name of the key that a path ends in. In a loop or a function, the first that it takes. */
export function keyAt(path: Path, inspector: Inspector): string | undefined {
  const sides = inspector.lowered.sidesAt(path.slice(0, -1));
  const key = sides && inspector.keyOf(sides);
  if (key) return nameOf(key);
  const { result, turns } = inspector.valueAt(path);
  const first = turns?.values[0] ?? (result.status === "constant" ? result.value : undefined);
  return first instanceof LiteraDatum ? nameOf(first.value) : undefined;
}

/** From the target of `d["a"]` or `xs[1]` to the lookup, if that finds the cursor's part. */
function* lookedUp(flow: Flow, { group }: ApplicationNode): Work<Flow[]> {
  const { program, path, sketch } = flow;
  const [index] = group.opener === "[" && group.items.length === 1 ? group.items : [];
  const inspector = yield* Inspector.at(program, (path[0] as Node).start);
  if (!index || index.kind === "chunk" || !inspector || !sketch.part) return [];
  const lookup = path.slice(0, -1);
  const isFound = keyAt([...lookup, group, index], inspector) === String(sketch.part.step);
  return isFound ? [{ ...flow, path: lookup, sketch: sketch.part.sketch }] : [];
}

/** An entry's position from 1, with each spread before it counted as one item. */
function positionIn({ items }: GroupNode, { start }: Node): number {
  const before = items.filter((item) => item.start <= start);
  const last = before.pop();
  const near = (last?.kind === "chunk" ? openChildrenOf(last) : last ? [last] : []).filter(({ end }) => end <= start);
  return summarizeEntries([...before, ...near]).count + 1;
}
