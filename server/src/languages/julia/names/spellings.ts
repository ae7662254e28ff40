// Works out what text an expression may stand for, from the syntax of one file alone. The paths of included files, and
// the names in code that is given to `eval`, are needed before anything can be evaluated.
import { toText } from "../syntax/bytes";
import { isOneOf } from "../syntax/kinds";
import { dottedPath, isName, macroName, type Node, operatorOf, symbolName, unwrapped } from "../syntax/node";
import type { Bindings } from "./bindings";
import type { Site } from "./locals";
import { ANY_NAME, type ModuleSummary } from "./summary";

/** In a spelling, these stand for any text, and for the name of any file that `readdir` lists. */
export const UNKNOWN_TEXT = ANY_NAME;
export const LISTED_FILE = "\uFFFC";
/** What `@__FILE__` is spelt as. Only its folder matters. */
const OWN_FILE = "./file";

const UNKNOWN = [UNKNOWN_TEXT];
const MAX_SPELLINGS = 2000;
const MAX_VISITS = 20_000;
const MAX_DEPTH = 30;
/** These give the items of their last argument, or some of them. */
const SELECTORS = /^(sort|filter|collect|reverse|unique)$/;

export class Speller {
  #visits = 0;

  constructor(
    private readonly bindings: Bindings,
    private readonly module: ModuleSummary,
    /** A name that is not a variable is spelt as itself, as the `Int` of `for T in (Int, Float64)` is. */
    private readonly spellsNames: boolean,
  ) {}

  /** In the order in which a loop gives them. */
  spell(written: Node, depth = 0): readonly string[] {
    const node = unwrapped(written);
    if (depth > MAX_DEPTH || ++this.#visits > MAX_VISITS) return UNKNOWN;
    const joined = (parts: readonly Node[], separator: string): readonly string[] =>
      product(
        parts.map((part) => this.spell(part, depth + 1)),
        separator,
      );
    switch (node.kind) {
      case "text":
        return [toText(node.text) ?? UNKNOWN_TEXT];
      case "number":
        return /^[1-9]\d*$/.test(node.text) ? [node.text] : UNKNOWN;
      case "quote":
        return [symbolName(node) ?? this.#spelledName(unwrapped(node.at(0)))];
      case "string":
        return joined(node.children, "");
      case "$":
        return this.spell(node.at(0), depth + 1);
      case "if":
        return node.text === "?" ? node.children.slice(1).flatMap((arm) => this.spell(arm, depth + 1)) : UNKNOWN;
      case "macro-call":
        return macroName(node) === "__DIR__" ? ["."] : macroName(node) === "__FILE__" ? [OWN_FILE] : UNKNOWN;
      case "name":
        return this.#name(node, depth + 1);
      case "call": {
        const [callee, values] = [dottedPath(node.at(0))?.at(-1) ?? "", node.children.slice(1)];
        if (isOneOf(callee, "string", "*", "Symbol", "String", "esc")) return joined(values, "");
        if (isOneOf(callee, "joinpath", "normpath")) return joined(values, "/");
        // A relative path would start from the working folder.
        if (callee === "abspath")
          return joined(values, "/").map((path) => (path.startsWith("./") ? path : UNKNOWN_TEXT));
        return callee === "dirname" ? joined(values, "").map((path) => `${path}/..`) : UNKNOWN;
      }
      default:
        return [this.#spelledName(node)];
    }
  }

  spellItems(collection: Node): readonly string[] {
    return this.#spellAll(this.#items(collection, 0) ?? UNKNOWN, 0);
  }

  #spellAll(values: readonly (Node | string)[], depth: number): readonly string[] {
    return values.flatMap((value) => (typeof value === "string" ? value : this.spell(value, depth)));
  }

  /** The last name of `Base.sin` or `Vector{T}`. */
  #spelledName(node: Node): string {
    const path = dottedPath(node.kind === "curly" ? node.at(0) : node);
    return (this.spellsNames && path?.at(-1)) || UNKNOWN_TEXT;
  }

  #name(name: Node, depth: number): readonly string[] {
    const values = this.#valuesOf(name, depth);
    if (values) return this.#spellAll(values, depth);
    const isVariable = this.module.declarations
      .get(name.text)
      ?.some(({ kind }) => isOneOf(kind, "global", "uncertain"));
    return this.bindings.locals.has(name) || isVariable ? UNKNOWN : [this.#spelledName(name)];
  }

  /** What a name is given, if just one assignment or loop gives it anything. */
  #valuesOf(name: Node, depth: number): readonly (Node | string)[] | undefined {
    const local = this.bindings.locals.get(name);
    const site = local ? (local.writes === 1 ? local.site : undefined) : this.#globalSite(name.text);
    const source = site ?? (local?.writes === 1 ? local.loop : undefined);
    const values = source && (site ? [source.value] : this.#items(source.value, depth));
    return values?.map((value) => source?.path.reduce(partOf, value) ?? value);
  }

  #globalSite(name: string): Site | undefined {
    const [declaration, another] = this.module.declarations.get(name) ?? [];
    const site = declaration && !another ? this.bindings.sites.get(declaration.span.start) : undefined;
    return site && "value" in site ? site : undefined;
  }

  /** The items of a collection. Undefined if they are not all known. */
  #items(written: Node, depth: number): readonly (Node | string)[] | undefined {
    const node = unwrapped(written);
    if (depth > MAX_DEPTH || ++this.#visits > MAX_VISITS) return undefined;
    if (isOneOf(node.kind, "vector", "tuple")) return node.children;
    if (node.kind === "index" && isName(node.at(0), "String")) return this.#items(node.at(1), depth + 1);
    if (node.kind === "name") {
      const [value, another] = this.#mayChange(node) ? [] : (this.#valuesOf(node, depth + 1) ?? []);
      return typeof value === "object" && !another ? this.#items(value, depth + 1) : undefined;
    }
    const callee = node.kind === "call" ? node.at(0).text : "";
    if (SELECTORS.test(callee)) return this.#items(node.at(-1), depth + 1);
    if (callee === "Dict") return node.children.slice(1);
    if (callee !== "readdir" || node.children.length < 2) return undefined;
    if (node.children.length === 2) return [LISTED_FILE];
    return this.spell(node.at(1), depth + 1).map((folder) => `${folder}/${LISTED_FILE}`);
  }

  #mayChange(name: Node): boolean {
    const local = this.bindings.locals.get(name);
    const { uses = [], deferredUses = [] } = this.bindings.summary.usages.get(name.text) ?? {};
    return local
      ? local.exposure.depth === 0
      : [uses, deferredUses].some((all) => all.some(({ depth }) => depth === 0));
  }
}

function partOf(value: Node | string, index: number): Node | string {
  const node = typeof value === "string" ? undefined : unwrapped(value);
  const parts =
    node?.kind === "tuple" ? node.children : node && operatorOf(node) === "=>" ? node.children.slice(1) : [];
  return (parts.every(({ kind }) => kind !== "...") && parts[index]) || UNKNOWN_TEXT;
}

function product(lists: readonly (readonly string[])[], separator: string): readonly string[] {
  if (lists.reduce((count, list) => count * list.length, 1) > MAX_SPELLINGS) return UNKNOWN;
  const [first = [""], ...rest] = lists;
  const texts = rest.reduce(
    (heads, tails) => heads.flatMap((head) => tails.map((tail) => head + separator + tail)),
    first,
  );
  return texts.some(({ length }) => length > MAX_SPELLINGS) ? UNKNOWN : texts;
}
