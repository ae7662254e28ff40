// Walks a statement to find out which names are local, and what it does to the globals.
import type { Span } from "../../../core/span";
import { isOneOf } from "../syntax/kinds";
import { dottedPath, fieldName, type Node, symbolName } from "../syntax/node";
import { bindAssignment, bindDeclaration, bindTarget, noteMutation } from "./assignments";
import {
  bindIteration,
  bindLet,
  bindMethod,
  bindParameters,
  bindPattern,
  bindStruct,
  bindTypeVariables,
} from "./constructs";
import { declareImports } from "./imports";
import { includedPath, namedFiles } from "./includes";
import { findLocal, type Local, LocalScope, type Site, type Use, type Write } from "./locals";
import { depthOfArgument, picksOne } from "./readers";
import type { Declaration, FileSummary, ModuleSummary } from "./summary";
import { bindBroken, bindEvaluated, bindMacroCall, noteMentions, noteQuoted } from "./unseen";

/** What binding finds out about a file. */
export interface Bindings {
  readonly summary: FileSummary;
  /** The local that each name refers to. A global name has no entry. */
  readonly locals: Map<Node, Local>;
  /** What each `const` is given, by the offset of its name. */
  readonly constants: Map<number, Site>;
  readonly localNames: Set<string>;
}

/** Undefined at the top level of a file or module, where names are global. */
export type Scope = LocalScope | undefined;

/** The depth of a value that is thrown away or only looked at, so that no part of it can be changed. */
export const UNUSED = Infinity;

/**
 * Finds the scopes of one top-level statement, and what it declares, assigns and uses.
 *
 * Every `depth` here is that of a use, as `Exposure` explains it. A `reader` is the function that the value is given
 * to.
 */
export class Binder {
  readonly #writes: Write[] = [];
  readonly uses: Use[] = [];
  /** Inside a macro that Litera does not know. */
  isOpaque = false;
  /** Inside what `eval` runs as global code. */
  isEvaluated = false;
  #includesOthers = false;

  constructor(
    readonly bindings: Bindings,
    readonly module: ModuleSummary,
    readonly statement: Node,
    readonly text: string,
    /** Is told of each `module` block, whose statements are bound later. */
    private readonly nested: (module: Node) => void,
  ) {}

  run(): void {
    this.walk(this.statement, undefined, UNUSED, { start: this.statement.end, end: Infinity });
    if (this.#includesOthers) for (const path of namedFiles(this.statement)) this.module.includes.push(path);
    const { locals, constants, summary, localNames } = this.bindings;
    // An assignment in an inner scope is to the outer scope's name, wherever in that scope it is first assigned.
    // So the writes of the outer scopes go first.
    this.#writes.sort((a, b) => (a.scope?.depth ?? 0) - (b.scope?.depth ?? 0));
    for (const { name, scope, site, declaration } of this.#writes) {
      const local = findLocal(scope, name.text) ?? scope?.declare(name.text, name, "variable") ?? "global";
      if (local !== "global") {
        local.writes++;
        local.site = site;
        locals.set(name, local);
        localNames.add(name.text);
        continue;
      }
      this.module.declare(name.text, declaration);
      if (site && declaration.kind === "const") constants.set(name.start, site);
    }
    for (const { name, scope, depth, reader, mayWrite } of this.uses) {
      const local = findLocal(scope, name.text);
      // A local that is named like one of Base's readers may do anything to its argument.
      const trusted = reader !== undefined && typeof findLocal(scope, reader) === "object" ? 0 : depth;
      if (typeof local !== "object") summary.expose(name.text, trusted, reader);
      else {
        locals.set(name, local);
        local.exposure.note(trusted, reader);
        if (mayWrite) local.writes++;
      }
    }
  }

  /** If the node is a statement, `after` is the code that runs only after it has. */
  walk(node: Node, scope: Scope, depth: number, after?: Span, reader?: string): void {
    switch (node.kind) {
      case "name":
        return this.use(node, scope, depth, reader);
      case "parens":
        return this.walk(node.at(0), scope, depth, after, reader);
      case "block":
        return this.#block(node, scope, depth, after);
      case "doc":
        return node.children.forEach((part) => this.walk(part, scope, depth, after));
      case "call":
      case "dot-call":
        return this.#call(node, scope, depth);
      case "index":
        this.walk(node.at(0), scope, picksOne(node.at(1)) || depth === UNUSED ? depth + 1 : 1, undefined, reader);
        return this.walk(node.at(1), scope, 0);
      case ".":
        if (dottedPath(node))
          this.bindings.summary.expose(fieldName(node) as string, this.isOpaque ? 0 : depth, reader);
        else if (node.at(1).kind === "$") this.walk(node.at(1), scope, 0);
        // A Dict can be changed through its internal fields, so reading one is as good as passing the Dict on.
        return this.walk(
          node.at(0),
          scope,
          /^(keys|vals|slots|dict|ref)$/.test(node.at(1).text) ? 0 : depth + 1,
          undefined,
          reader,
        );
      case "...":
        return this.walk(node.at(0), scope, 1);
      case "string":
      case "comparison":
        return this.all(node.children, scope, UNUSED);
      case "tuple":
      case "parameters":
        return this.#arguments(node.children, scope, () => 0);
      case "=":
        return bindAssignment(this, node, scope, after, "global");
      case "update":
        if (node.text.startsWith(".")) noteMutation(this, node.at(0), scope);
        else bindTarget(this, node.at(0), scope, undefined, "global");
        return this.all(node.children, scope, 0);
      case "const":
      case "global":
      case "local":
        return bindDeclaration(this, node, scope, after);
      case "function":
      case "macro":
        return bindMethod(this, node, node.at(0), node.at(1), scope);
      case "->":
        return this.walk(node.at(1), bindParameters(this, node, node.at(0), scope, "bound"), 0);
      case "do":
        this.walk(node.at(0), scope, 0);
        return this.opaquely(node.at(0).kind === "macro-call", () =>
          this.walk(node.at(2), bindParameters(this, node, node.at(1), scope, "bound"), 0),
        );
      case "let":
        return bindLet(this, node, scope, depth);
      case "for":
        return this.walk(node.at(1), bindIteration(this, node, node.at(0), scope), UNUSED);
      case "generator":
        return this.walk(
          node.at(0),
          node.children.slice(1).reduce((outer: Scope, part) => bindIteration(this, node, part, outer), scope),
          0,
        );
      case "while":
        this.walk(node.at(0), scope, UNUSED);
        return this.walk(node.at(1), new LocalScope(node, scope), UNUSED);
      case "try":
        return node.children.forEach((part) => this.walk(part, new LocalScope(node, scope), depth));
      case "catch":
        if (node.children.length > 1) bindPattern(this, node.at(0), scope as LocalScope, "argument");
        return this.walk(node.at(-1), scope, depth);
      case "where":
        return this.walk(node.at(0), bindTypeVariables(this, node, [node.at(1)], scope), 0);
      case "struct":
        return bindStruct(this, node, scope);
      case "macro-call":
        return bindMacroCall(this, node, scope, after);
      case "string-macro":
      case "command":
        return noteMentions(
          this,
          node,
          scope,
          node.kind === "command" || this.text.slice(node.start, node.end).includes("$"),
        );
      case "quote":
        return symbolName(node) === undefined ? noteQuoted(this, node, scope) : undefined;
      case "import":
      case "export":
        return declareImports(node, this.module, this.bindings.summary);
      case "module":
        return this.nested(node);
      case "error":
        return bindBroken(this, node, scope);
      case "number":
      case "bool":
      case "char":
      case "text":
      case "dotted":
      case "&&":
      case "||":
      case "::":
      case "$":
      case "&":
      case "vector":
      case "cat":
      case "comprehension":
      case "braces":
      case "curly":
      case "iteration":
      case "in":
      case "filter":
      case "if":
      case "jump":
      case "path":
      case "as":
        return this.all(node.children, scope, 0);
    }
  }

  all(nodes: readonly Node[], scope: Scope, depth: number): void {
    for (const node of nodes) this.walk(node, scope, depth);
  }

  use(name: Node, scope: Scope, depth: number, reader?: string): void {
    if (name.text === "include") this.#includesOthers = true;
    if (this.isOpaque) depth = 0;
    if (scope) this.uses.push({ name, scope, depth, reader, mayWrite: this.isOpaque });
    else this.bindings.summary.expose(name.text, depth, reader);
  }

  write(name: Node, scope: Scope, site: Site | undefined, declaration: Declaration): void {
    const isUncertain = this.isOpaque && declaration.kind === "const";
    this.#writes.push({
      name,
      scope,
      site: this.isOpaque ? undefined : site,
      declaration: isUncertain ? { kind: "uncertain", span: declaration.span } : declaration,
    });
  }

  #block({ children, end }: Node, scope: Scope, depth: number, after?: Span): void {
    children.forEach((step, index) => {
      this.walk(step, scope, index === children.length - 1 ? depth : UNUSED, {
        start: step.end,
        end: after?.end ?? end,
      });
    });
  }

  #call(node: Node, scope: Scope, depth: number): void {
    const callee = node.at(0);
    const name = callee.kind === "name" ? callee.text : callee.kind === "." ? dottedPath(callee)?.join(".") : undefined;
    const values = node.children.slice(1);
    const path =
      /^(Base\.|Core\.)?include$/.test(name ?? "") && values.length > 0 ? includedPath(node.at(-1)) : undefined;
    if (path !== undefined) return void this.module.includes.push(path);
    if (name?.endsWith("eval") && values.at(-1)?.kind === "quote") bindEvaluated(this, node.at(-1).at(0));
    this.walk(callee, scope, 0);
    // Broadcasting hands over only the items.
    if (node.kind === "dot-call") return this.#arguments(values, scope, () => 1);
    this.#arguments(values, scope, (index) => depthOfArgument(name ?? "", index, values.length, depth), name);
  }

  /** Walks a list in which `name = value` is a keyword argument or a field, and not an assignment. */
  #arguments(nodes: readonly Node[], scope: Scope, depthOf: (index: number) => number, reader?: string): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (node.kind === "=" && isOneOf(node.at(0).kind, "name", "$")) this.walk(node.at(1), scope, 0);
      else this.walk(node, scope, depthOf(index), undefined, reader);
    }
  }

  /** Runs `walk` as inside an unknown macro, if `isOpaque`. */
  opaquely(isOpaque: boolean, walk: () => void): void {
    const was = this.isOpaque;
    this.isOpaque ||= isOpaque;
    walk();
    this.isOpaque = was;
  }
}
