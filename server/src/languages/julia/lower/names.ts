import { Hole } from "../../../core/result";
import { contains } from "../../../core/span";
import { getField } from "../builtins/indexing";
import { BUILT_INS } from "../builtins/names";
import { isPlainType } from "../builtins/types";
import type { Meaning } from "../names/globals";
import type { Local, Site } from "../names/locals";
import type { Exposure } from "../names/summary";
import { dottedPath, fieldName, type Node, signatureCall } from "../syntax/node";
import { convert } from "../values/containers";
import { unknown, unmodelled } from "../values/meter";
import { type JuliaValue, mutabilityOf } from "../values/value";
import type { Code, Lowering } from "./lowering";
import { destructured } from "./operations";

/** What a global name, or a path of modules that ends in one, means. Undefined for any other expression. */
export function meaningOf(l: Lowering, node: Node): Meaning | undefined {
  const { globals } = l.surroundings;
  if (node.kind === "name")
    return l.file.model.locals.has(node) ? undefined : globals.meaning(l.file.moduleAt(node.start), node.text);
  const owner = node.kind === "." && node.height < 20 ? meaningOf(l, node.at(0)) : undefined;
  const name = owner?.kind === "module" ? fieldName(node) : undefined;
  return owner && name !== undefined ? globals.member(owner, name) : undefined;
}

/** Whether the file or its module gives one of Base's macros another meaning. */
export const isRedefined = (l: Lowering, node: Node, name: string): boolean =>
  l.surroundings.globals.isDeclared(l.file.moduleAt(node.start), name);

export function lowerName(l: Lowering, node: Node): Code {
  const end = l.ends.get(node);
  if (end) return l.adopt(end);
  const local = l.file.model.locals.get(node);
  if (local) return lowerLocal(l, node, local);
  const meaning = meaningOf(l, node);
  if (meaning) return lowerGlobal(l, node, meaning);
  const name = fieldName(node);
  if (name === undefined) return l.opaque(node, "reads a field that is only known at run time");
  return l.apply(node, [l.lower(node.at(0))], ([owner]) => getField(owner as JuliaValue, name));
}

export function lowerBuiltin(l: Lowering, node: Node, value: JuliaValue): Code {
  // A name that an import gave it would mean nothing alone.
  const isOwnName =
    node.kind === "name"
      ? BUILT_INS.get(node.text) === value
      : /^(Base|Core|Iterators)$/.test(dottedPath(node)?.[0] ?? "");
  if (!isOwnName) l.need(Infinity);
  return l.value(node, value);
}

function lowerGlobal(l: Lowering, node: Node, meaning: Meaning): Code {
  const name = node.kind === "name" ? node.text : (fieldName(node) as string);
  if (meaning.kind === "builtin") {
    const isOverridden = meaning.overrides.length > 0 && meaning.value.kind === "builtin";
    return isOverridden ? l.opaque(node, overridden(name)) : lowerBuiltin(l, node, meaning.value);
  }
  if (meaning.kind !== "const")
    return l.opaque(node, meaning.kind === "unknown" ? meaning.reason : `is the module \`${name}\``);
  const { place, region } = meaning;
  if (region && !(place.file === l.file && contains(region, node.start))) {
    return l.opaque(node, `depends on \`${name}\`, which is defined only if a condition holds`);
  }
  if (place.file === l.file && node.start < place.span.start && !isDeferred(l.file.model.tree.root, node)) {
    return l.opaque(node, `uses \`${name}\` before it is defined`);
  }
  l.need(Infinity);
  const code: Code = { kind: "reference", span: node, definition: l.surroundings.constant(name, place) };
  return unlessChanged(l, node, name, code, () => l.surroundings.globals.exposure(name));
}

export const overridden = (name: string): string =>
  `uses \`${name}\`, to which this code adds a method for Base's own types`;

/** Whether a node is in the body of a function, which runs later. */
function isDeferred(root: Node, target: Node): boolean {
  return pathTo(root, target.start).some(
    (node) => /^(function|macro|->)$/.test(node.kind) || (node.kind === "=" && signatureCall(node.at(0))),
  );
}

/** The nodes that hold an offset, the outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node; node = childAt(node.children, offset)) path.push(node);
  return path;
}

export function childAt(children: readonly Node[], offset: number): Node | undefined {
  if (children.length < 16) return children.find((child) => contains(child, offset));
  // All are in source order, but for the operator of an infix call, which comes first.
  let [low, high] = [1, children.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((children[middle] as Node).start <= offset) low = middle;
    else high = middle;
  }
  return [children[0], children[low]].find((child) => child && contains(child, offset));
}

/** `const` fixes a binding but not its contents, so a collection counts only while every use just reads it. */
function unlessChanged(l: Lowering, node: Node, name: string, code: Code, exposureOf: () => Exposure): Code {
  const changed = new Hole(`depends on \`${name}\`, whose contents other code may change`);
  let safeDepth: number | undefined;
  const run = ([value]: JuliaValue[]): JuliaValue | Hole => {
    const found = value as JuliaValue;
    if (found.kind === "partial") return found.hole;
    if (mutabilityOf(found) === 0) return found;
    if (safeDepth === undefined) {
      const { depth, readers = [] } = exposureOf();
      const isTrusted = (reader: string): boolean =>
        l.surroundings.globals.isBases(l.file.moduleAt(node.start), reader);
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

/** The value that an assignment gives one of its names. */
export function lowerSite(l: Lowering, { value, path, type }: Site): Code {
  let node = value;
  let rest = path;
  // In `a, b = 1, f()`, `a` is still known.
  for (
    ;
    rest.length > 0 &&
    node.kind === "tuple" &&
    node.children.every(({ kind }) => !/^(\.\.\.|=|parameters)$/.test(kind));
    rest = rest.slice(1)
  ) {
    const part = node.children[rest[0] as number];
    if (!part) break;
    node = part;
  }
  const whole = l.lower(node);
  const picked =
    rest.length === 0
      ? whole
      : l.apply(node, [whole], ([source]) =>
          unshared(
            rest.reduce((from, index) => destructured(from, index + 1)[index] as JuliaValue, source as JuliaValue),
          ),
        );
  if (!type) return picked;
  return l.apply(node, [picked, l.lower(type)], ([given, wanted]) =>
    wanted && isPlainType(wanted) ? convert(wanted, given as JuliaValue) : unmodelled("this type"),
  );
}

/** Whether a local's value is the same on every turn of any loop around it. */
export const isFixed = (l: Lowering, { value, type }: Site): boolean =>
  [value, type].every((node) => !node || l.lowered(node).variables <= node.height);

function lowerLocal(l: Lowering, node: Node, local: Local): Code {
  const { name, site, role, owner, writes } = local;
  l.need(owner.height);
  if (writes > 1) return l.unknown(node, `depends on \`${name}\`, which may be assigned again`);
  if (role === "bound") {
    l.need(owner.height, owner.height);
    return { kind: "variable", span: node, variable: local };
  }
  if (!site?.region || !contains(site.region, node.start)) {
    return l.unknown(node, `depends on the ${role} \`${name}\``);
  }
  const assigned = lowerSite(l, site);
  if (assigned.kind === "unknown") return l.unknown(node, assigned.reason);
  if (!isFixed(l, site)) l.need(owner.height, owner.height);
  const code: Code = isFixed(l, site)
    ? { kind: "reference", span: node, definition: l.surroundings.definition(name, assigned, l.file) }
    : { kind: "variable", span: node, variable: local };
  return unlessChanged(l, node, name, code, () => local.exposure);
}
