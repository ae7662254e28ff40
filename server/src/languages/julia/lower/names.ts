// Lowers names: to a built-in, a reference to a definition, a variable, or the reason why there is no value.
import { Hole } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import { contains, type Span } from "../../../core/span";
import { getField } from "../builtins/indexing";
import { BUILT_INS } from "../builtins/names";
import { unseenReason } from "../names/blind-spots";
import { definitionsOf, type Resolution } from "../names/globals";
import type { Local, Site } from "../names/locals";
import type { Moment } from "../names/timeline";
import { dottedPath, fieldName, isPlainTuple, type Node } from "../syntax/node";
import { unknown } from "../values/stop";
import { isOperator } from "../values/text";
import { hold, type JuliaValue, mutabilityOf, VOLATILE } from "../values/value";
import { usesOuterVariables } from "./scope-use";
import type { Code, Lowering } from "./lowering";
import { extended, ownFunction } from "./functions";
import { converted } from "./targets";
import { lowerWhere } from "./type-variables";
import { destructured } from "./operations";

/** What a global name, or a path of modules that ends in one, means. Undefined for any other expression. */
export function resolutionOf(lowering: Lowering, node: Node): Resolution | undefined {
  const { file, context } = lowering;
  const { globals } = context.program;
  if (node.kind === "name") {
    if (file.model.locals.has(node)) return undefined;
    const module = file.moduleAt(node.start);
    const resolution = globals.resolve(module, node.text);
    const isPlain =
      resolution.kind === "unknown" || (resolution.kind === "builtin" && BUILT_INS.get(node.text) === resolution.value);
    const reason = isPlain ? undefined : context.program.importDoubt(module, node.text, file.momentOf(node));
    return reason === undefined ? resolution : { kind: "unknown", reason, definitions: definitionsOf(resolution) };
  }
  const owner = node.kind === "." && node.height < 20 ? resolutionOf(lowering, node.at(0)) : undefined;
  const name = owner?.kind === "module" ? fieldName(node) : undefined;
  return owner && name !== undefined ? globals.member(owner, name) : undefined;
}

/** Whether the file or its module gives one of Base's macros another meaning. */
export const isRedefined = (lowering: Lowering, node: Node, name: string): boolean =>
  lowering.context.program.globals.isDeclared(lowering.file.moduleAt(node.start), name);

export function lowerName(lowering: Lowering, node: Node): Code {
  const end = lowering.ends.get(node);
  if (end) return lowering.adopt(end);
  const local = lowering.model.locals.get(node);
  if (local) return lowerLocal(lowering, node, local);
  const resolution = resolutionOf(lowering, node);
  if (resolution) return lowerGlobal(lowering, node, resolution);
  const name = fieldName(node);
  if (name === undefined) return lowering.opaque(node, "reads a field that is only known at run time");
  return lowering.apply(node, [lowering.lower(node.at(0))], (meter, [owner]) =>
    getField(meter, owner as JuliaValue, name),
  );
}

function lowerBuiltin(lowering: Lowering, node: Node, name: string, value: JuliaValue): Code {
  const { file, context } = lowering;
  const isQualified = node.kind === "." && /^(Base|Core|Iterators)$/.test(dottedPath(node)?.[0] ?? "");
  // Were Base's types and operators doubted too, one computed `include` would leave no literal with a value.
  const isTrusted = isQualified || context.program.isBase || value.kind === "type" || isOperator(name);
  const doubtAt = (moment: Moment): string | undefined => {
    const unseen = isTrusted
      ? undefined
      : context.program.blindSpots.anyBy("all", name, moment, file.moduleAt(node.start));
    return unseen && unseenReason(name, "may be defined", unseen);
  };
  const doubt = doubtAt(file.momentOf(node));
  const meaning = value.kind === "builtin" ? extended(context, value) : value;
  if (doubt !== undefined) {
    // A function may be called before the blind spot is reached.
    if (!lowering.frame || !file.isDeferred(node.start)) return lowering.opaque(node, doubt);
    return lowering.apply(node, [], () => (doubtAt(context.moment) === undefined ? meaning : unknown(doubt)), true);
  }
  // Under a name that an import gave it, the built-in cannot be evaluated outside this file.
  if (!isQualified && (node.kind !== "name" || BUILT_INS.get(name) !== value)) lowering.dependOnFile();
  return lowering.value(node, meaning);
}

function lowerGlobal(lowering: Lowering, node: Node, resolution: Resolution): Code {
  const { file, context, frame } = lowering;
  const name = node.kind === "name" ? node.text : (fieldName(node) as string);
  if (resolution.kind === "builtin") return lowerBuiltin(lowering, node, name, resolution.value);
  if (resolution.kind === "unknown" && resolution.isUndefined && dottedPath(node)?.join(".") === `Core.${name}`)
    return { kind: "failure", span: node, type: "UndefVarError", reason: `\`Core\` has no \`${name}\`` };
  lowering.dependOnFile();
  switch (resolution.kind) {
    case "unknown":
      return lowering.unknown(node, resolution.reason);
    case "module":
      return lowering.unknown(node, `is the module \`${name}\``);
    case "function":
      return lowering.value(node, ownFunction(context, resolution));
    case "variable":
      return frame?.has(resolution) && !file.isDeferred(node.start)
        ? read(node, resolution)
        : { kind: "reference", span: node, definition: context.global(resolution, file, node) };
  }
}

export const read = (span: Span, variable: Variable): Code => ({ kind: "variable", span, variable });

/** A local's collection counts only while every use just reads it. */
function unlessChanged(lowering: Lowering, node: Node, { name, exposure }: Local, code: Code): Code {
  const { file, context } = lowering;
  let safeDepth: number | undefined;
  const run = ([value]: JuliaValue[]): JuliaValue | Hole => {
    const found = value as JuliaValue;
    if (found.kind === "partial") return found.hole;
    if (mutabilityOf(found) === 0) return found;
    const onlyReads = (reader: string): boolean => context.program.methods.onlyReads(file.moduleAt(node.start), reader);
    safeDepth ??= [...(exposure.readers ?? [])].every(onlyReads) ? exposure.depth : 0;
    return mutabilityOf(found) <= safeDepth && mutabilityOf(found) !== VOLATILE
      ? found
      : new Hole(`depends on \`${name}\`, which may be changed at ${file.placeOf(exposure.span ?? node)}`);
  };
  return { kind: "apply", span: node, operands: [code], operation: { isFree: true, accepts: "partials", run } };
}

/** In `a, b = fill([], 2)`, a change to either is a change to both. */
const unshared = (part: JuliaValue): JuliaValue =>
  mutabilityOf(part) > 0 ? unknown("may share its contents with another name") : part;

/**
 * The smallest expression that holds a name's value, and the positions that still lead from there to that value.
 * In `a, b = 1, f()` this is `1` for `a`, which is therefore known.
 */
export function narrowedSite({ value, path }: Site): { node: Node; rest: readonly number[] } {
  let node = value;
  for (const [depth, position] of path.entries()) {
    const part = isPlainTuple(node) ? node.children[position] : undefined;
    if (!part) return { node, rest: path.slice(depth) };
    node = part;
  }
  return { node, rest: [] };
}

/** The value that an assignment gives one of its names. */
export function lowerSite(lowering: Lowering, site: Site): Code {
  const { type, variables } = site;
  if (variables) return lowerWhere(lowering, site.value, variables, site.value);
  const { node, rest } = narrowedSite(site);
  const whole = lowering.lower(node);
  const picked =
    rest.length === 0
      ? whole
      : lowering.apply(node, [whole], (meter, [source]) =>
          unshared(
            rest.reduce(
              (from, index) => destructured(meter, from, index + 1)[index] as JuliaValue,
              source as JuliaValue,
            ),
          ),
        );
  if (!type) return picked;
  return lowering.apply(node, [picked, lowering.lower(type)], converted);
}

/** Whether a local's value is the same on every turn of any loop around it. */
const isFixed = (lowering: Lowering, { value, type }: Site): boolean =>
  [value, type].every((node) => !node || !usesOuterVariables(lowering.lowered(node), node));

/** Whether a type variable is that of a type's `where` or of an alias, and not that of a method or struct. */
const isBoundInType = ({ role, owner }: Local): boolean =>
  role === "type variable" && (owner.kind === "where" || (owner.kind === "=" && owner.at(0).kind === "curly"));

function lowerLocal(lowering: Lowering, node: Node, local: Local): Code {
  const { name, site, role, writes, types } = local;
  lowering.dependOnName(local);
  if (lowering.frame) {
    // Base may call an inner function at other times than Litera does, so what that sees must not change.
    const isCaptured = lowering.model.captures.has(node);
    return isCaptured
      ? lowering.apply(node, [read(node, local)], (_meter, [value]) => hold(value as JuliaValue), true)
      : read(node, local);
  }
  if (writes > 1 || (types.length > 0 && types[0] !== site?.type))
    return lowering.unknown(node, `depends on \`${name}\`, which may be assigned again`);
  if (role === "bound" || isBoundInType(local)) {
    lowering.dependOnVariable(local);
    return read(node, local);
  }
  if (!site?.region || !contains(site.region, node.start)) {
    return lowering.unknown(node, `depends on the ${role} \`${name}\``);
  }
  const assigned = lowerSite(lowering, site);
  if (assigned.kind === "unknown") return lowering.unknown(node, assigned.reason);
  if (!isFixed(lowering, site)) {
    lowering.dependOnVariable(local);
    return read(node, local);
  }
  const definition = lowering.context.definition(name, assigned, lowering.file);
  return unlessChanged(lowering, node, local, { kind: "reference", span: node, definition });
}
