// Walks a statement to find out which names are local, and what it does to the globals.
import { append } from "../../../core/lists";
import { type Span, spanOf } from "../../../core/span";
import { isOneOf } from "../syntax/kinds";
import { fieldName, type Node, symbolName } from "../syntax/node";
import { bindAssignment, bindDeclaration, bindUpdate } from "./assignments";
import type { Bindings, Changer } from "./bindings";
import { bindArguments, bindCall } from "./calls";
import { bindGenerator, bindLambda, bindLet, bindLoop, bindPattern, bindTypeVariables } from "./constructs";
import { bindMethod, bindStruct } from "./definitions";
import { enter, type Fact, type StatementFacts } from "./facts";
import { declareImports } from "./imports";
import { type Context, findLocal, isCaptured, type Local, LocalScope, type Use, type Write } from "./locals";
import { picksOne } from "./readers";
import type { Declaration, ModuleSummary, Statement, Timing } from "./summary";
import { bindBroken, bindMacroCall, noteMentions, noteQuoted } from "./unseen";

/** What all the statements of one module share. */
export interface BindingContext {
  readonly bindings: Bindings;
  readonly text: string;
  readonly module: ModuleSummary;
  /** The end of the code that runs only after the module has. */
  readonly until: number;
  /** Is told of each `module` block, whose statements are bound later. */
  readonly nested: (module: Node, timing: Timing) => void;
  /** Work that needs the whole file to be bound. */
  readonly postponed: (() => void)[];
}

/** Undefined at the top level of a file or module, where names are global. */
export type Scope = LocalScope | undefined;

/** The depth of a value that is thrown away or only looked at, so that no part of it can be changed. */
export const UNUSED = Infinity;

/** A Dict can be changed through its internal fields, so reading one is as good as passing the Dict on. */
const INTERNAL_FIELD = /^(keys|vals|slots|dict|ref)$/;

/**
 * Finds the scopes of one top-level statement, and what it declares, assigns and uses.
 *
 * Every `depth` here is that of a use, as `Exposure` explains it. A `reader` is the function that the value is given
 * to.
 */
export class Binder {
  /** All that goes into it, but for its `NodeTables`, must go through `note`. */
  readonly bindings: Bindings;
  readonly module: ModuleSummary;
  context: Context;
  /** A macro in the statement may assign any name that ends in a number, such as `s_1`. */
  makesNumberedNames = false;
  /** The names that are operands of arithmetic in an unknown macro, or are indexed there. */
  readonly operands = new Set<Node>();
  readonly #statement: Statement;
  readonly #writes: Write[] = [];
  readonly #uses: Use[] = [];
  readonly #owned = new Map<Node, Local[]>();
  #changer: Changer | undefined;
  #hasRun = false;

  constructor(
    readonly shared: BindingContext,
    private readonly root: Node,
    /** Where to keep the facts, if they are wanted for a later version of the file. */
    private readonly facts?: StatementFacts,
  ) {
    this.bindings = shared.bindings;
    this.module = shared.module;
    this.#statement = { start: root.start, end: root.end, until: shared.until };
    this.context = { timing: this.#during(root), isRepeated: false };
  }

  run(): void {
    this.walk(this.root, undefined, UNUSED, { start: this.root.end, end: this.#statement.until });
    // An assignment in an inner scope is to the outer scope's name, wherever in that scope it is first assigned.
    // So the writes of the outer scopes go first.
    this.#writes.sort((a, b) => (a.scope?.depth ?? 0) - (b.scope?.depth ?? 0));
    for (const write of this.#writes) this.#settleWrite(write);
    for (const use of this.#uses) {
      const isNumbered = this.makesNumberedNames && /_\d+$/.test(use.name.text);
      this.#settleUse(isNumbered ? { ...use, depth: 0, mayAssign: true } : use);
    }
    this.#owned.forEach((locals, owner) => this.bindings.ownedLocals.set(owner, locals));
    this.#hasRun = true;
  }

  note(fact: Fact): void {
    enter(fact, this.bindings, this.module);
    (this.#hasRun ? this.facts?.late : this.facts?.early)?.push(fact);
  }

  /** Notes that what it finds may change although the statement does not. */
  entangle(): void {
    if (this.facts) this.facts.isEntangled = true;
  }

  #settleWrite({ name, scope, site, type, declaration, ifGlobal, isElsewhere }: Write): void {
    this.bindings.targets.add(name);
    const found = findLocal(scope, name.text);
    const local = found ?? (scope && scope.kind !== "global" ? scope.declare(name.text, name, "variable") : "global");
    if (local !== "global") {
      this.bindLocal(name, local);
      local.site = site;
      if (isCaptured(scope, local)) this.bindings.captures.add(name);
      if (type) local.types.push(type);
      return;
    }
    this.declare(name.text, declaration, isElsewhere);
    if (site) this.note({ kind: "site", name, site });
    if (declaration.kind !== "method") this.#noteChange(name.text);
    ifGlobal?.();
  }

  #settleUse({ name, scope, depth, reader, mayAssign, isOperand, context }: Use): void {
    const local = findLocal(scope, name.text);
    // A package's macro is trusted only to read the `n` of `@variable(model, x[1:n])`. The program's own is not.
    if (isOperand && typeof local !== "object") return this.expose(name, 1, context.macro, false, context);
    // A local that is named like one of Base's readers may do anything to its argument.
    const trusted = reader !== undefined && typeof findLocal(scope, reader) === "object" ? 0 : depth;
    // To assign a global from a local scope, a macro would have to declare it `global`.
    const isGlobalScope = !scope || scope.kind === "global" || local === "global";
    if (typeof local !== "object") return this.expose(name, trusted, reader, mayAssign && isGlobalScope, context);
    this.bindings.locals.set(name, local);
    local.exposure.note(name, trusted, reader);
    if (isCaptured(scope, local)) this.bindings.captures.add(name);
    if (mayAssign) local.writes++;
  }

  /** Counts a name as one of the places that give the local a value. */
  bindLocal(name: Node, local: Local): void {
    if (local.writes === 0) {
      this.note({ kind: "local", local });
      append(this.#owned, local.owner, local);
    }
    local.writes++;
    this.bindings.locals.set(name, local);
  }

  declare(name: string, declaration: Declaration, isElsewhere = this.context.evaluatedIn === "elsewhere"): void {
    this.note({ kind: isElsewhere ? "elsewhere" : "declaration", name, declaration });
  }

  /** Notes a use of whichever global has this name, in any module. */
  expose(
    name: Span & { text: string },
    depth: number,
    reader?: string,
    mayAssign = false,
    context = this.context,
  ): void {
    const { timing, holder, isRepeated } = context;
    const use = { span: spanOf(name), timing, depth, reader, mayAssign, isRepeated };
    this.note({ kind: "mention", name: name.text, use, holder });
    if (!timing.isDeferred && depth !== UNUSED) this.#noteChange(name.text);
  }

  #noteChange(name: string): void {
    if (!this.#changer)
      this.note({ kind: "changer", changer: (this.#changer = { node: this.root, names: new Set() }) });
    this.#changer.names.add(name);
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
        return bindCall(this, node, scope, depth, after);
      case "index":
        this.walk(node.at(0), scope, picksOne(node.at(1)) || depth === UNUSED ? depth + 1 : 1, undefined, reader);
        return this.walk(node.at(1), scope, 0);
      case ".":
        return this.#field(node, scope, depth, reader);
      case "...":
        return this.walk(node.at(0), scope, 1);
      case "string":
      case "comparison":
        return this.all(node.children, scope, UNUSED);
      case "tuple":
      case "parameters":
        return bindArguments(this, node.children, scope, () => 0);
      case "=":
        return bindAssignment(this, node, scope, depth, after, "global");
      case "update":
        return bindUpdate(this, node, scope, depth);
      case "const":
      case "global":
      case "local":
        return bindDeclaration(this, node, scope, depth, after);
      case "function":
      case "macro":
        return bindMethod(this, node, scope, after);
      case "->":
        return bindLambda(this, node, node.at(0), node.at(1), scope);
      case "do":
        this.walk(node.at(0), scope, 0);
        return this.within({ isOpaque: this.context.isOpaque || node.at(0).kind === "macro-call" }, () =>
          bindLambda(this, node, node.at(1), node.at(2), scope),
        );
      case "let":
        return bindLet(this, node, scope, depth);
      case "for":
        return bindLoop(this, node, scope, after);
      case "comprehension":
        return bindGenerator(this, node.at(0), scope, false);
      case "generator":
        return bindGenerator(this, node, scope, true);
      case "while":
        return this.repeatedly(() => {
          this.walk(node.at(0), scope, UNUSED);
          this.walk(node.at(1), new LocalScope(node, scope), UNUSED);
        });
      case "try":
        return node.children.forEach((part) => this.walk(part, new LocalScope(node, scope), depth));
      case "catch":
        if (node.children.length > 1) bindPattern(this, node.at(0), scope as LocalScope, "argument");
        return this.walk(node.at(-1), scope, depth);
      case "if":
        this.walk(node.at(0), scope, UNUSED);
        return this.all(node.children.slice(1), scope, depth);
      case "&&":
      case "||":
        return this.all(node.children, scope, node.text === "." ? 1 : depth);
      case "where":
        return this.walk(node.at(0), bindTypeVariables(this, node, [node.at(1)], scope), 0);
      case "struct":
        return bindStruct(this, node, scope, after, false);
      case "macro-call":
        return bindMacroCall(this, node, scope, depth, after);
      case "string-macro":
      case "command":
        return noteMentions(this, node, scope);
      case "quote":
        // A macro may build code out of symbols.
        return symbolName(node) === undefined || this.context.holder?.startsWith("@")
          ? noteQuoted(this, node, scope)
          : undefined;
      case "import":
      case "export":
        return declareImports(this, node, after);
      case "module":
        this.entangle();
        return this.shared.nested(node, this.timing(after));
      case "error":
        return bindBroken(this, node, scope);
      case "number":
      case "bool":
      case "char":
      case "text":
      case "dotted":
      case "::":
      case "$":
      case "&":
      case "vector":
      case "cat":
      case "braces":
      case "curly":
      case "iteration":
      case "in":
      case "filter":
      case "jump":
      case "path":
      case "as":
        return this.all(node.children, scope, 0);
    }
  }

  all(nodes: readonly Node[], scope: Scope, depth: number): void {
    for (const node of nodes) this.walk(node, scope, depth);
  }

  use(name: Node, scope: Scope, depth: number, reader?: string, mayAssign = this.context.isOpaque === true): void {
    const { context } = this;
    const isOperand = context.macro !== undefined && this.operands.has(name);
    this.#uses.push({ name, scope, depth: context.isOpaque ? 0 : depth, reader, mayAssign, isOperand, context });
  }

  write(write: Pick<Write, "name" | "scope" | "declaration"> & Partial<Write>): void {
    const { isOpaque, evaluatedIn } = this.context;
    const { name, scope, site, type, declaration, ifGlobal } = write;
    const { kind, span, timing } = declaration;
    this.#writes.push({
      name,
      scope,
      site: isOpaque ? undefined : site,
      type,
      declaration: isOpaque && isOneOf(kind, "const", "type") ? { kind: "uncertain", span, timing } : declaration,
      ifGlobal,
      isElsewhere: evaluatedIn === "elsewhere",
    });
  }

  /** The timing of the node that is being walked. `after` is as in `walk`. */
  timing(after: Span | undefined): Timing {
    const { timing, isRepeated, isOpaque } = this.context;
    if (!after || timing.isDeferred || isOpaque) return timing;
    return { ...timing, from: isRepeated ? timing.from : after.start, at: after.start, until: after.end };
  }

  /** Runs `walk` in another context. */
  within(change: Partial<Context>, walk: () => void): void {
    const outer = this.context;
    this.context = { ...outer, ...change };
    walk();
    this.context = outer;
  }

  repeatedly(walk: () => void): void {
    this.within({ isRepeated: true }, walk);
  }

  /** Runs `walk` on code that runs whenever something calls it. */
  later(code: Span, walk: () => void, owner?: { holder: string | undefined }): void {
    const { timing } = this.context;
    if (timing.isDeferred) return walk();
    const { start, end } = code;
    this.note({ kind: "deferred", code: { start, end, holder: owner?.holder, isAnonymous: !owner } });
    this.within({ timing: { ...timing, isDeferred: true }, isRepeated: true, holder: owner?.holder }, walk);
  }

  #during({ start, end }: Span): Timing {
    return { from: start, at: end, until: end, isDeferred: false, statement: this.#statement };
  }

  #block(block: Node, outer: Scope, depth: number, after?: Span): void {
    const { children, end } = block;
    const hasLocals = !outer && children.some(({ kind }) => kind === "local");
    const scope = hasLocals ? new LocalScope(block, undefined, "global") : outer;
    const { context } = this;
    children.forEach((step, index) => {
      if (!this.context.isRepeated) this.context = { ...context, timing: this.#during(step) };
      const rest = { start: step.end, end: after?.end ?? end };
      this.walk(step, scope, index === children.length - 1 ? depth : UNUSED, rest);
    });
    this.context = context;
  }

  /** Any owner may be a module, so its field may be a global. */
  #field(node: Node, scope: Scope, depth: number, reader: string | undefined): void {
    const text = fieldName(node);
    if (text === undefined) this.walk(node.at(1), scope, 0);
    else this.expose({ ...spanOf(node), text }, this.context.isOpaque ? 0 : depth, reader);
    this.walk(node.at(0), scope, INTERNAL_FIELD.test(text ?? "") ? 0 : depth + 1, undefined, reader);
  }
}
