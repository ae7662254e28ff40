// Lowers names: to a built-in, a reference to a definition, a variable, or the reason why there is no value.
import { Hole } from "../../../core/result";
import { contains } from "../../../core/span";
import { getField } from "../builtins/indexing";
import { BUILT_INS } from "../builtins/names";
import { isPlainType } from "../builtins/types";
import type { Exposure } from "../names/exposure";
import type { Resolution } from "../names/globals";
import type { Local, Site } from "../names/locals";
import { isOneOf } from "../syntax/kinds";
import { dottedPath, fieldName, isPlainTuple, type Node, pathTo, signatureCall } from "../syntax/node";
import { convert } from "../values/containers";
import { unknown, unmodelled } from "../values/stop";
import { type JuliaValue, mutabilityOf } from "../values/value";
import { usesOuterVariables } from "./scope-use";
import type { Code, Lowering } from "./lowering";
import { destructured } from "./operations";

/** What a global name, or a path of modules that ends in one, means. Undefined for any other expression. */
export function resolutionOf(lowering: Lowering, node: Node): Resolution | undefined {
  const { globals } = lowering.context;
  if (node.kind === "name")
    return lowering.file.model.locals.has(node)
      ? undefined
      : globals.resolve(lowering.file.moduleAt(node.start), node.text);
  const owner = node.kind === "." && node.height < 20 ? resolutionOf(lowering, node.at(0)) : undefined;
  const name = owner?.kind === "module" ? fieldName(node) : undefined;
  return owner && name !== undefined ? globals.member(owner, name) : undefined;
}

/** Whether the file or its module gives one of Base's macros another meaning. */
export const isRedefined = (lowering: Lowering, node: Node, name: string): boolean =>
  lowering.context.globals.isDeclared(lowering.file.moduleAt(node.start), name);

export function lowerName(lowering: Lowering, node: Node): Code {
  const end = lowering.ends.get(node);
  if (end) return lowering.adopt(end);
  const local = lowering.file.model.locals.get(node);
  if (local) return lowerLocal(lowering, node, local);
  const resolution = resolutionOf(lowering, node);
  if (resolution) return lowerGlobal(lowering, node, resolution);
  const name = fieldName(node);
  if (name === undefined) return lowering.opaque(node, "reads a field that is only known at run time");
  return lowering.apply(node, [lowering.lower(node.at(0))], (meter, [owner]) =>
    getField(meter, owner as JuliaValue, name),
  );
}

export function lowerBuiltin(lowering: Lowering, node: Node, value: JuliaValue): Code {
  // Under a name that an import gave it, the built-in cannot be evaluated outside this file.
  const isOwnName =
    node.kind === "name"
      ? BUILT_INS.get(node.text) === value
      : /^(Base|Core|Iterators)$/.test(dottedPath(node)?.[0] ?? "");
  if (!isOwnName) lowering.dependOnFile();
  return lowering.value(node, value);
}

function lowerGlobal(lowering: Lowering, node: Node, resolution: Resolution): Code {
  const name = node.kind === "name" ? node.text : (fieldName(node) as string);
  if (resolution.kind === "builtin") {
    const isOverridden = resolution.overrides.length > 0 && resolution.value.kind === "builtin";
    return isOverridden ? lowering.opaque(node, overridden(name)) : lowerBuiltin(lowering, node, resolution.value);
  }
  if (resolution.kind === "unknown" && resolution.isUndefined && dottedPath(node)?.join(".") === `Core.${name}`)
    return { kind: "failure", span: node, type: "UndefVarError", reason: `\`Core\` has no \`${name}\`` };
  if (resolution.kind !== "const")
    return lowering.opaque(node, resolution.kind === "unknown" ? resolution.reason : `is the module \`${name}\``);
  const { place, region } = resolution;
  if (region && !(place.file === lowering.file && contains(region, node.start))) {
    return lowering.opaque(node, `depends on \`${name}\`, which is defined only if a condition holds`);
  }
  if (
    place.file === lowering.file &&
    node.start < place.span.start &&
    !isDeferred(lowering.file.model.tree.root, node)
  ) {
    return lowering.opaque(node, `uses \`${name}\` before it is defined`);
  }
  lowering.dependOnFile();
  const code: Code = { kind: "reference", span: node, definition: lowering.context.constant(name, place) };
  return unlessChanged(lowering, node, name, code, () => lowering.context.globals.exposure(name));
}

export const overridden = (name: string): string =>
  `uses \`${name}\`, to which this code adds a method for Base's own types`;

/** Whether a node is in the body of a function, which runs later. */
function isDeferred(root: Node, target: Node): boolean {
  return pathTo(root, target.start).some(
    (node) => isOneOf(node.kind, "function", "macro", "->") || (node.kind === "=" && signatureCall(node.at(0))),
  );
}

/** `const` fixes a binding but not its contents, so a collection counts only while every use just reads it. */
function unlessChanged(lowering: Lowering, node: Node, name: string, code: Code, exposureOf: () => Exposure): Code {
  const changed = new Hole(`depends on \`${name}\`, whose contents other code may change`);
  let safeDepth: number | undefined;
  const run = ([value]: JuliaValue[]): JuliaValue | Hole => {
    const found = value as JuliaValue;
    if (found.kind === "partial") return found.hole;
    if (mutabilityOf(found) === 0) return found;
    if (safeDepth === undefined) {
      const { depth, readers = [] } = exposureOf();
      const isTrusted = (reader: string): boolean =>
        lowering.context.globals.isFromBase(lowering.file.moduleAt(node.start), reader);
      safeDepth = [...readers].every(isTrusted) ? depth : 0;
    }
    // A `Ref` is only there to be changed.
    return mutabilityOf(found) > safeDepth ||
      (found.kind !== "lazy" && "type" in found && found.type.text.includes("RefValue"))
      ? changed
      : found;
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
  const { type } = site;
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
  return lowering.apply(node, [picked, lowering.lower(type)], (meter, [given, wanted]) =>
    wanted && isPlainType(wanted) ? convert(meter, wanted, given as JuliaValue) : unmodelled("this type"),
  );
}

/** Whether a local's value is the same on every turn of any loop around it. */
export const isFixed = (lowering: Lowering, { value, type }: Site): boolean =>
  [value, type].every((node) => !node || !usesOuterVariables(lowering.lowered(node), node));

function lowerLocal(lowering: Lowering, node: Node, local: Local): Code {
  const { name, site, role, writes } = local;
  lowering.dependOnName(local);
  if (writes > 1) return lowering.unknown(node, `depends on \`${name}\`, which may be assigned again`);
  if (role === "bound") {
    lowering.dependOnVariable(local);
    return { kind: "variable", span: node, variable: local };
  }
  if (!site?.region || !contains(site.region, node.start)) {
    return lowering.unknown(node, `depends on the ${role} \`${name}\``);
  }
  const assigned = lowerSite(lowering, site);
  if (assigned.kind === "unknown") return lowering.unknown(node, assigned.reason);
  if (!isFixed(lowering, site)) lowering.dependOnVariable(local);
  const code: Code = isFixed(lowering, site)
    ? { kind: "reference", span: node, definition: lowering.context.definition(name, assigned, lowering.file) }
    : { kind: "variable", span: node, variable: local };
  return unlessChanged(lowering, node, name, code, () => local.exposure);
}
