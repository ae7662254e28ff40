// Binds code that runs other code: `eval` and `include`. What cannot be followed becomes a blind spot.
import { type Span, spanOf } from "../../../core/span";
import { isMethod } from "../syntax/definitions";
import { isOneOf } from "../syntax/kinds";
import { descendants, dottedPath, macroName, type Node, unwrapped } from "../syntax/node";
import { isBaseModule } from "../syntax/words";
import { type Binder, UNUSED } from "./binder";
import { LISTED_FILE, Speller, UNKNOWN_TEXT } from "./spellings";
import { ANY_NAME, type BlindSpot, type Timing } from "./summary";

const isOwnModule = (node: Node): boolean =>
  unwrapped(node).kind === "macro-call" && macroName(unwrapped(node)) === "__MODULE__";

/** Where a call puts its code, given the module that it names, if any. */
const targetOf = (module: Node | undefined): "here" | "elsewhere" =>
  !module || isOwnModule(module) ? "here" : "elsewhere";

function spellerFor(binder: Binder, spellsNames: boolean): Speller {
  binder.entangle();
  return new Speller(binder.bindings, binder.module, spellsNames);
}

/** The names that an expression may stand for. Some may hold `UNKNOWN_TEXT`. The whole file must be bound. */
export const computedNames = (binder: Binder, node: Node): readonly string[] =>
  spellerFor(binder, true)
    .spell(node)
    .map((name) => name.replaceAll(LISTED_FILE, UNKNOWN_TEXT));

/** A function that notes a blind spot here, whenever it is called. */
function blindSpotAt(
  binder: Binder,
  node: Node,
  target = binder.context.evaluatedIn,
): (reach: BlindSpot["reach"], names?: RegExp, onlyAssigns?: boolean) => void {
  const { timing, holder } = binder.context;
  const module = target === "elsewhere" ? undefined : binder.module;
  return (reach, names, onlyAssigns) =>
    binder.note({
      kind: "blind spot",
      spot: { span: spanOf(node), timing, reach, names, onlyAssigns, module, holder },
    });
}

export const noteBlindSpot = (binder: Binder, node: Node, reach: BlindSpot["reach"], module?: Node): void =>
  blindSpotAt(binder, node, module && targetOf(module))(reach);

/** Gives `each` the names that `node` may stand for. If one is known only in part, there is a blind spot. */
export function forComputedNames(
  binder: Binder,
  node: Node,
  reach: BlindSpot["reach"] | undefined,
  each: (name: string) => void,
): void {
  const noteSpot = blindSpotAt(binder, node);
  // Quoted code that no `eval` is seen to run is mostly a macro's, which is given the names that it defines.
  const isRun = binder.context.evaluatedIn !== undefined || node.kind !== "$";
  binder.shared.postponed.push(() => {
    const names = new Set(computedNames(binder, node));
    const vague = [...names].filter((name) => name.includes(UNKNOWN_TEXT));
    for (const name of names) if (!vague.includes(name)) each(name);
    if (reach && isRun && vague.length > 0) noteSpot(reach, patternOf(vague), reach === "own");
  });
}

/** It tests only how a name starts and ends, which takes no backtracking. */
function patternOf(spellings: readonly string[]): RegExp | undefined {
  const literal = (text = ""): string => text.replace(/[^\p{L}\d_]/gu, ".");
  const ends = spellings
    .map((spelling) => spelling.split(UNKNOWN_TEXT))
    .map((parts) => `${literal(parts[0])}.*${literal(parts.at(-1))}`);
  return ends.includes(".*") ? undefined : new RegExp(`^(${ends.join("|")})$`, "u");
}

/** Declares what the `$x` in a definition may stand for. `addMethod` is given each name of a method. */
export function declareComputed(
  binder: Binder,
  node: Node,
  reach: "own" | "methods",
  addMethod?: (name: string) => void,
  isQualified = false,
): void {
  const { timing, evaluatedIn } = binder.context;
  const declaration = { kind: addMethod ? "method" : "uncertain", span: spanOf(node), timing } as const;
  forComputedNames(binder, node, isQualified ? undefined : reach, (name) => {
    if (!isQualified) binder.declare(name, declaration, evaluatedIn === "elsewhere");
    addMethod?.(name);
  });
  if (addMethod)
    binder.shared.postponed.push(() => {
      if (computedNames(binder, node).some((name) => name.includes(UNKNOWN_TEXT))) addMethod(ANY_NAME);
    });
}

/** Binds the code that is given to `eval`, which runs at the top level whatever scope it is written in. */
export function bindEvaluated(binder: Binder, code: Node, module: Node | undefined): void {
  binder.within({ isOpaque: true, macro: undefined, evaluatedIn: targetOf(module) }, () => {
    const steps = code.kind === "block" ? code.children : [code];
    // A whole statement that is interpolated may be any code.
    for (const step of steps) if (unwrapped(step).kind === "$") noteBlindSpot(binder, step, "own");
    binder.walk(code, undefined, 0);
    noteInterpolatedUses(binder, code);
  });
}

/** A symbol that is interpolated becomes a name, and so `push!($x, 1)` may change any global that `x` spells. */
function noteInterpolatedUses(binder: Binder, code: Node): void {
  const uses: Node[] = [];
  const pending = [code];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "$") uses.push(node);
    // What is called, defined or taken for a type is not changed.
    else if (isMethod(node)) pending.push(node.at(1));
    else if (node.kind === "::") pending.push(...node.children.slice(0, -1));
    else if (node.kind === "=" && node.at(0).kind === "$") pending.push(node.at(1));
    else if (!isOneOf(node.kind, "curly", "where", "struct", "import", "export", "quote", "string"))
      for (const part of node.children.slice(isOneOf(node.kind, "call", "dot-call", "doc") ? 1 : 0)) pending.push(part);
  }
  const { timing } = binder.context;
  binder.within({ timing: { ...timing, isDeferred: true } }, () => {
    const { context } = binder;
    for (const use of uses)
      forComputedNames(binder, use, "contents", (text) =>
        binder.expose({ ...spanOf(use), text }, 0, undefined, false, context),
      );
  });
}

/** `eval(code)`, `Module.eval(code)` and `Core.eval(module, code)`. */
export function bindEval(binder: Binder, call: Node): void {
  const [callee, code] = [call.at(0), unwrapped(call.at(-1))];
  const module = call.children.length > 2 ? call.at(1) : callee.kind === "." ? callee.at(0) : undefined;
  if (code.kind === "quote") return bindEvaluated(binder, code.at(0), module);
  const parses = [...descendants(code)].some(({ kind, text }) => kind === "name" && text.startsWith("parse"));
  noteBlindSpot(binder, call, parses ? "all" : "own", module);
}

/** `include(path)`, `Module.include(path)`, `Base.include(module, path)`, and `include` of each of some `items`. */
export function bindInclude(
  binder: Binder,
  call: Node,
  depth: number,
  after: Span | undefined,
  source: Node | { items: Node },
): void {
  const { context } = binder;
  const callee = call.at(0);
  const values = dottedPath(callee)?.at(-1) === "include" ? call.children.slice(1) : [];
  const owner = callee.kind === "." ? callee.at(0) : undefined;
  const isBases = isBaseModule(owner?.text ?? "");
  // A further argument is a function that may rewrite the file's code.
  const isMapped = values.length > (isBases ? 2 : 1) && !isOwnModule(call.at(-2));
  const given = isBases && values.length > 1 ? call.at(-2) : isBases ? undefined : owner;
  const isElsewhere = targetOf(given) === "elsewhere" || context.evaluatedIn === "elsewhere";
  const target = isElsewhere ? ((given && dottedPath(given)?.at(-1)) ?? ANY_NAME) : undefined;
  const hasChoice = [...descendants(call)].some(({ kind }) => kind === "if");
  const noteSpot = blindSpotAt(binder, call, isElsewhere ? "elsewhere" : "here");
  const timing = isElsewhere ? context.timing : (context.wholeLoop ?? binder.timing(after));
  binder.shared.postponed.push(() => {
    const speller = spellerFor(binder, false);
    const paths = "items" in source ? speller.spellItems(source.items) : speller.spell(source);
    if (isMapped) noteSpot("own");
    paths.forEach((spelling, index) => {
      const path = spelling.replace(new RegExp(`(?<=^|/)${LISTED_FILE}$`), ANY_NAME);
      if (spelling.includes(UNKNOWN_TEXT) || path.includes(LISTED_FILE)) return noteSpot("all");
      const isCertain = path === spelling && (paths.length === 1 || (context.wholeLoop !== undefined && !hasChoice));
      const turn = inTurn(isCertain ? timing : context.timing, index / paths.length);
      const include = { span: spanOf(call), timing: turn, path, target, isValueUsed: depth !== UNUSED };
      binder.note({ kind: "include", include });
    });
  });
}

/** The files that one call includes get times of their own, a fraction of an offset apart. */
function inTurn(timing: Timing, share: number): Timing {
  const at = timing.at - (1 - share) / 2;
  return { ...timing, at, from: Math.min(timing.from, at), until: timing.until > timing.at ? timing.until : at };
}
