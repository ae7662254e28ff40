import { spanOf, type Span } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import {
  descendants,
  dottedPath,
  fieldName,
  isName,
  macroName,
  Node,
  signatureCall,
  symbolName,
  unwrapped,
} from "../syntax/node";
import { declareImports } from "./imports";
import { findLocal, type Local, LocalScope, type Role, type Site, type Use, type Write } from "./locals";
import { ANNOTATING_MACROS, DEFINING_MACRO, READING_MACROS, SCOPED_MACROS, transparentMacro } from "./macros";
import { baseSignature, depthOfArgument, includedPath, namedFiles, picksOne } from "./readers";
import type { Declaration, FileSummary, ModuleSummary } from "./summary";

/** What binding finds out about a file. */
export interface Bindings {
  readonly summary: FileSummary;
  /** For each name that is not global. */
  readonly locals: Map<Node, Local>;
  /** What each `const` is given, by the offset of its name. */
  readonly constants: Map<number, Site>;
  readonly localNames: Set<string>;
}

type Scope = LocalScope | undefined;

const UNUSED = Infinity;
const LOOKS_DEFINED =
  /(?<![\p{L}\d_.])(?:(?:function|struct|const|local|global|type|for|as)\s+([\p{L}_][\p{L}\d_!]*)|([\p{L}_][\p{L}\d_!]*)(?=\s*(?:\([^()\n]{0,200}\)\s*)?[-+*/]?=(?![=>])))/gu;
const WORD = /[\p{L}_][\p{L}\d_!]*/gu;

/**
 * Finds the scopes of one top-level statement. A `depth` is how many lookups into a value the surrounding code
 * certainly makes before it could change or keep what it has.
 */
export class Binder {
  readonly #writes: Write[] = [];
  readonly #uses: Use[] = [];
  /** Inside a macro that Litera does not know. */
  #isOpaque = false;
  /** Inside what `eval` runs as global code. */
  #isEvaluated = false;
  #includesOthers = false;

  constructor(
    private readonly bindings: Bindings,
    private readonly module: ModuleSummary,
    private readonly statement: Node,
    private readonly text: string,
    private readonly nested: (module: Node) => void,
  ) {}

  run(): void {
    this.#walk(this.statement, undefined, UNUSED, { start: this.statement.end, end: Infinity });
    if (this.#includesOthers) for (const path of namedFiles(this.statement)) this.module.includes.push(path);
    const { locals, constants, summary, localNames } = this.bindings;
    // An assignment in an inner scope is to the outer scope's name, wherever in that scope it is first assigned.
    for (const { name, scope, site, declaration } of this.#writes.sort(
      (a, b) => (a.scope?.depth ?? 0) - (b.scope?.depth ?? 0),
    )) {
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
    for (const { name, scope, depth, reader, mayWrite } of this.#uses) {
      const local = findLocal(scope, name.text);
      const trusted = reader !== undefined && typeof findLocal(scope, reader) === "object" ? 0 : depth;
      if (typeof local !== "object") summary.expose(name.text, trusted, reader);
      else {
        locals.set(name, local);
        local.exposure.note(trusted, reader);
        if (mayWrite) local.writes++;
      }
    }
  }

  /** `after` is where the node has certainly run, if it is a statement. */
  #walk(node: Node, scope: Scope, depth: number, after?: Span, reader?: string): void {
    switch (node.kind) {
      case "name":
        return this.#use(node, scope, depth, reader);
      case "parens":
        return this.#walk(node.at(0), scope, depth, after, reader);
      case "block":
        return this.#block(node, scope, depth, after);
      case "doc":
        return node.children.forEach((part) => this.#walk(part, scope, depth, after));
      case "call":
      case "dot-call":
        return this.#call(node, scope, depth);
      case "index":
        this.#walk(node.at(0), scope, picksOne(node.at(1)) || depth === UNUSED ? depth + 1 : 1, undefined, reader);
        return this.#walk(node.at(1), scope, 0);
      case ".":
        if (dottedPath(node))
          this.bindings.summary.expose(fieldName(node) as string, this.#isOpaque ? 0 : depth, reader);
        else if (node.at(1).kind === "$") this.#walk(node.at(1), scope, 0);
        // A Dict's own fields lead to its insides.
        return this.#walk(
          node.at(0),
          scope,
          /^(keys|vals|slots|dict|ref)$/.test(node.at(1).text) ? 0 : depth + 1,
          undefined,
          reader,
        );
      case "...":
        return this.#walk(node.at(0), scope, 1);
      case "string":
      case "comparison":
        return this.#all(node.children, scope, UNUSED);
      case "tuple":
      case "parameters":
        return this.#arguments(node.children, scope, () => 0);
      case "=":
        return this.#assignment(node, scope, after, "global");
      case "update":
        if (node.text.startsWith(".")) this.#mutation(node.at(0), scope);
        else this.#target(node.at(0), scope, undefined, "global");
        return this.#all(node.children, scope, 0);
      case "const":
      case "global":
      case "local":
        return this.#declaration(node, scope, after);
      case "function":
      case "macro":
        return this.#method(node, node.at(0), node.at(1), scope);
      case "->":
        return this.#walk(node.at(1), this.#parameters(node, node.at(0), scope, "bound"), 0);
      case "do":
        this.#walk(node.at(0), scope, 0);
        return this.#opaquely(node.at(0).kind === "macro-call", () =>
          this.#walk(node.at(2), this.#parameters(node, node.at(1), scope, "bound"), 0),
        );
      case "let":
        return this.#let(node, scope, depth);
      case "for":
        return this.#walk(node.at(1), this.#iteration(node, node.at(0), scope), UNUSED);
      case "generator":
        return this.#walk(
          node.at(0),
          node.children.slice(1).reduce((outer: Scope, part) => this.#iteration(node, part, outer), scope),
          0,
        );
      case "while":
        this.#walk(node.at(0), scope, UNUSED);
        return this.#walk(node.at(1), new LocalScope(node, scope), UNUSED);
      case "try":
        return node.children.forEach((part) => this.#walk(part, new LocalScope(node, scope), depth));
      case "catch":
        if (node.children.length > 1) this.#bind(node.at(0), scope as LocalScope, "argument");
        return this.#walk(node.at(-1), scope, depth);
      case "where":
        return this.#walk(node.at(0), this.#typeVariables(node, [node.at(1)], scope), 0);
      case "struct":
        return this.#struct(node, scope);
      case "macro-call":
        return this.#macro(node, scope, after);
      case "string-macro":
      case "command":
        return this.#mentions(
          node,
          scope,
          node.kind === "command" || this.text.slice(node.start, node.end).includes("$"),
        );
      case "quote":
        return symbolName(node) === undefined ? this.#quoted(node, scope) : undefined;
      case "import":
      case "export":
        return declareImports(node, this.module, this.bindings.summary);
      case "module":
        return this.nested(node);
      case "error":
        return this.#broken(node, scope);
      default:
        return this.#all(node.children, scope, 0);
    }
  }

  #all(nodes: readonly Node[], scope: Scope, depth: number): void {
    for (const node of nodes) this.#walk(node, scope, depth);
  }

  #use(name: Node, scope: Scope, depth: number, reader?: string): void {
    if (name.text === "include") this.#includesOthers = true;
    if (this.#isOpaque) depth = 0;
    if (scope) this.#uses.push({ name, scope, depth, reader, mayWrite: this.#isOpaque });
    else this.bindings.summary.expose(name.text, depth, reader);
  }

  #write(name: Node, scope: Scope, site: Site | undefined, declaration: Declaration): void {
    const isUncertain = this.#isOpaque && declaration.kind === "const";
    this.#writes.push({
      name,
      scope,
      site: this.#isOpaque ? undefined : site,
      declaration: isUncertain ? { kind: "uncertain", span: declaration.span } : declaration,
    });
  }

  #block({ children, end }: Node, scope: Scope, depth: number, after?: Span): void {
    children.forEach((step, index) => {
      this.#walk(step, scope, index === children.length - 1 ? depth : UNUSED, {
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
    if (name?.endsWith("eval") && values.at(-1)?.kind === "quote") this.#evaluated(node.at(-1).at(0));
    this.#walk(callee, scope, 0);
    // Broadcasting hands over only the items.
    if (node.kind === "dot-call") return this.#arguments(values, scope, () => 1);
    this.#arguments(values, scope, (index) => depthOfArgument(name ?? "", index, values.length, depth), name);
  }

  /** Where `name = value` is a keyword or a field, and no assignment. */
  #arguments(nodes: readonly Node[], scope: Scope, depthOf: (index: number) => number, reader?: string): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (node.kind === "=" && /^(name|\$)$/.test(node.at(0).kind)) this.#walk(node.at(1), scope, 0);
      else this.#walk(node, scope, depthOf(index), undefined, reader);
    }
  }

  #assignment(node: Node, scope: Scope, after: Span | undefined, kind: "global" | "const"): void {
    const [target, value] = [node.at(0), node.at(1)];
    if (signatureCall(target)) return this.#method(node, target, value, scope);
    if (target.kind === "curly") {
      this.#target(target.at(0), scope, undefined, "uncertain");
      return this.#walk(value, this.#typeVariables(node, target.children.slice(1), scope), 0);
    }
    this.#target(target, scope, { value, path: [], type: undefined, region: after }, kind);
    this.#walk(value, scope, target.kind === "tuple" ? 1 : 0);
  }

  #target(node: Node, scope: Scope, site: Site | undefined, kind: "global" | "const" | "uncertain"): void {
    if (node.kind === "name") {
      const region = site?.region?.end === Infinity ? undefined : (site?.region ?? { start: 0, end: 0 });
      const span = spanOf(node);
      this.#write(
        node,
        scope,
        site,
        kind === "const" && site ? { kind, span, region } : { kind: kind === "const" ? "uncertain" : kind, span },
      );
    } else if (node.kind === "parens") this.#target(node.at(0), scope, site, kind);
    else if (node.kind === "::" && node.children.length === 2) {
      this.#target(
        node.at(0),
        scope,
        site && !site.type && node.at(0).kind === "name" ? { ...site, type: node.at(1) } : undefined,
        kind,
      );
      this.#walk(node.at(1), scope, 0);
    } else if (/^(tuple|parameters|\.\.\.)$/.test(node.kind)) {
      const isPlain =
        node.kind === "tuple" && node.children.every((part) => part.kind !== "..." && part.kind !== "parameters");
      node.children.forEach((part, index) =>
        this.#target(part, scope, isPlain && site ? { ...site, path: [...site.path, index] } : undefined, kind),
      );
    } else this.#mutation(node, scope);
  }

  #mutation(target: Node, scope: Scope): void {
    const node = unwrapped(target);
    this.#walk(node, scope, 0);
    if (node.kind !== "index" && node.kind !== ".") return;
    // Walking the owner again would take exponential time in `a[b[c[…] = 1] = 1] = 1`, so only its root is noted.
    let root = node.at(0);
    for (; root.kind === "index" || root.kind === "." || root.kind === "parens"; root = root.at(0)) {
      if (root.kind === ".") this.bindings.summary.expose(fieldName(root) ?? "", 0);
    }
    if (root.kind === "name") this.#use(root, scope, 0);
  }

  #declaration(node: Node, outer: Scope, after: Span | undefined): void {
    const keywords = new Set<string>();
    for (; /^(const|global|local)$/.test(node.kind); node = node.at(0)) keywords.add(node.kind);
    const isAssigned = node.kind === "=" || node.kind === "update";
    const scope = outer ?? (keywords.has("local") ? new LocalScope(node, undefined) : undefined);
    const target = isAssigned ? node.at(0) : node;
    for (const name of boundNames(node.kind === "function" ? node.at(0) : target)) {
      if (keywords.has("local")) (scope as LocalScope).declare(name.text, name, "variable");
      else if (keywords.has("global") && scope) (scope.globals ??= new Set()).add(name.text);
      // At the top level, `local` hides a global from the rest of its block.
      if (keywords.has("local") && !outer) this.#target(name, undefined, undefined, "uncertain");
    }
    if (node.kind === "=") this.#assignment(node, scope, after, keywords.has("const") ? "const" : "global");
    else if (isAssigned || node.kind === "function") this.#walk(node, scope, 0);
    else if (node.kind !== "name" || !keywords.has("local")) this.#target(node, scope, undefined, "global");
  }

  #method(owner: Node, signature: Node, body: Node, outer: Scope): void {
    const call = signatureCall(signature);
    let scope = outer;
    let head = signature;
    for (
      ;
      head !== call && (/^(where|parens)$/.test(head.kind) || (head.kind === "::" && head.children.length === 2));
      head = head.at(0)
    ) {
      if (head.kind === "where") scope = this.#typeVariables(owner, [head.at(1)], scope);
    }
    const written = unwrapped(call ? call.at(0) : head);
    const callee = written.kind === "curly" ? written.at(0) : written;
    const span = spanOf(callee);
    const declaration: Declaration = { kind: "method", span, signature: call && baseSignature(signature, call) };
    if (owner.kind === "macro") this.module.declare(`@${callee.text}`, declaration);
    else if (callee.kind === "name") this.#write(callee, outer, undefined, declaration);
    else if (callee.kind === "$" && this.#isEvaluated)
      for (const name of loopedNames(this.statement, callee)) this.module.declare(name, declaration);
    else if (callee.kind === "." && declaration.signature && isName(callee.at(0), "Base")) {
      const { overrides } = this.bindings.summary;
      const name = fieldName(callee) ?? "";
      overrides
        .set(name, overrides.get(name) ?? [])
        .get(name)
        ?.push(declaration.signature);
    }
    const parameters = call
      ? [...(callee.kind === "::" ? [callee] : []), ...call.children.slice(1)]
      : head.kind === "name"
        ? []
        : [head];
    this.#walk(
      body,
      this.#parameters(owner, new Node("tuple", head.start, head.end, parameters), scope, "argument"),
      0,
    );
  }

  /** A default sees only the parameters before it. */
  #parameters(owner: Node, list: Node, outer: Scope, role: Role): LocalScope {
    let scope = new LocalScope(owner, outer);
    const parts = list.kind === "tuple" || list.kind === "block" ? list.children : [unwrapped(list)];
    for (const part of parts.flatMap((each) => (each.kind === "parameters" ? each.children : each))) {
      if (part.kind === "=") {
        this.#walk(part.at(1), scope, 0);
        scope = new LocalScope(owner, scope);
      }
      this.#bind(part.kind === "=" ? part.at(0) : part, scope, role);
    }
    return scope;
  }

  #bind(pattern: Node, scope: LocalScope, role: Role): void {
    const names = new Set(boundNames(pattern));
    for (const node of descendants(pattern)) {
      if (node.kind !== "name") continue;
      if (!names.has(node)) this.#use(node, scope, 0);
      else {
        const local = scope.declare(node.text, node, role);
        local.writes++;
        this.bindings.locals.set(node, local);
        this.bindings.localNames.add(node.text);
      }
    }
  }

  #typeVariables(owner: Node, written: readonly Node[], outer: Scope): LocalScope {
    const scope = new LocalScope(owner, outer);
    for (const variable of written.flatMap((node) => (node.kind === "braces" ? node.at(0).children : node))) {
      const name =
        variable.kind === "comparison" ? variable.at(2) : variable.kind === "call" ? variable.children[1] : variable;
      if (name?.kind === "name") this.#bind(name, scope, "argument");
      this.#walk(variable, scope, 0);
    }
    return scope;
  }

  #let(node: Node, outer: Scope, depth: number): void {
    let scope = new LocalScope(node, outer);
    for (const binding of node.at(0).children) {
      const [target, value] = binding.kind === "=" ? [binding.at(0), binding.at(1)] : [binding];
      const isMethod = value && signatureCall(target);
      if (value && !isMethod) this.#walk(value, scope, target.kind === "tuple" ? 1 : 0);
      scope = new LocalScope(node, scope);
      for (const name of boundNames(target)) scope.declare(name.text, name, "variable");
      if (isMethod) this.#method(binding, target, value, scope);
      else if (value)
        this.#target(
          target,
          scope,
          { value, path: [], type: undefined, region: { start: binding.end, end: node.end } },
          "global",
        );
      else if (target.kind !== "name") this.#target(target, scope, undefined, "global");
    }
    this.#walk(node.at(1), scope, depth);
  }

  /** In a loop each source sees the names before it. In a comprehension it does not. */
  #iteration(owner: Node, { children }: Node, outer: Scope): LocalScope {
    let scope = new LocalScope(owner, outer);
    for (const part of children) {
      if (part.kind === "filter") this.#walk(part.at(0), scope, UNUSED);
      else {
        this.#walk(part.at(1), owner.kind === "for" ? scope : outer, 1);
        if (owner.kind === "for") scope = new LocalScope(owner, scope);
        if (part.text === "outer") this.#target(part.at(0), scope, undefined, "global");
        else this.#bind(part.at(0), scope, owner.kind === "for" ? "variable" : "bound");
      }
    }
    return owner.kind === "for" ? new LocalScope(owner, scope) : scope;
  }

  #struct(node: Node, outer: Scope): void {
    const header = node.at(0).kind === "call" ? (node.at(0).children[1] ?? node.at(0)) : node.at(0);
    const name = header.kind === "curly" ? header.at(0) : header;
    if (name.kind === "name") this.module.declare(name.text, { kind: "type", span: spanOf(name) });
    const scope = this.#typeVariables(node, header.kind === "curly" ? header.children.slice(1) : [], outer);
    for (let field of node.at(1).children) {
      while (field.kind === "doc" || field.kind === "const") field = field.at(-1);
      // Under `@kwdef`, a default may name the other fields.
      if (field.kind === "=" && !signatureCall(field.at(0))) this.#walk(field.at(1), scope, 0);
      const declared = field.kind === "=" ? field.at(0) : field;
      if (/^(name|::)$/.test(declared.kind) && !signatureCall(declared)) {
        if (node.at(1).children.length < 1000 && node.at(1).children.some(({ kind }) => kind === "="))
          this.#bind(declared, scope, "argument");
        else if (declared.kind === "::") this.#walk(declared.at(-1), scope, 0);
      } else this.#walk(field, scope, 0);
    }
  }

  #macro(node: Node, outer: Scope, after: Span | undefined): void {
    const values = node.children.slice(1);
    const known = transparentMacro(node);
    if (known !== undefined) {
      const scope = SCOPED_MACROS.has(known) ? new LocalScope(node, outer) : outer;
      const depth = READING_MACROS.has(known) ? UNUSED : 0;
      return values.forEach((value) =>
        this.#walk(value, scope, depth, ANNOTATING_MACROS.has(known) ? after : undefined),
      );
    }
    const name = macroName(node);
    if (name === "eval" && values.length > 0) {
      this.#evaluated(node.at(-1));
      return this.#quoted(node, outer);
    }
    if (outer || DEFINING_MACRO.test(name)) {
      for (const given of values.flatMap((value) => (/^(block|tuple)$/.test(value.kind) ? value.children : value))) {
        const bare = given.kind === "::" || (given.kind === "index" && DEFINING_MACRO.test(name)) ? given.at(0) : given;
        const mayDefine = DEFINING_MACRO.test(name) || !BUILT_INS.has(bare.text);
        if (bare.kind === "name" && mayDefine)
          this.#write(bare, outer, undefined, { kind: "uncertain", span: spanOf(bare) });
        // The macro may as well leave the name to mean a global, and change that.
        if (bare.kind === "name") this.bindings.summary.expose(bare.text, 0);
      }
    }
    this.#opaquely(true, () => this.#all(values, outer, 0));
  }

  #opaquely(isOpaque: boolean, walk: () => void): void {
    const was = this.#isOpaque;
    this.#isOpaque ||= isOpaque;
    walk();
    this.#isOpaque = was;
  }

  #evaluated(code: Node): void {
    if (this.#isEvaluated) return;
    this.#isEvaluated = true;
    this.#opaquely(true, () => this.#walk(code, undefined, 0));
    this.#isEvaluated = false;
  }

  /** Quoted code may do anything to the globals that it names, and to the values put into it. */
  #quoted(quote: Node, scope: Scope): void {
    for (const node of descendants(quote)) {
      if (node.kind !== "name") continue;
      this.bindings.summary.expose(node.text, 0);
      if (scope) this.#uses.push({ name: node, scope, depth: 0, reader: undefined, mayWrite: false });
    }
  }

  #mentions(node: Node, scope: Scope, mayNameValues: boolean): void {
    for (const { 0: word, index } of mayNameValues ? this.text.slice(node.start, node.end).matchAll(WORD) : []) {
      this.#use(new Node("name", node.start + index, node.start + index + word.length, undefined, word), scope, 0);
    }
  }

  /** Code that does not parse may still define names, and change what it mentions. */
  #broken(node: Node, scope: Scope): void {
    this.#mentions(node, scope, true);
    const source = this.text.slice(node.start, node.end);
    const pattern = /^(import|using)\b/.test(source) ? WORD : LOOKS_DEFINED;
    for (const { 0: whole, 1: afterKeyword } of source.matchAll(pattern)) {
      const name = new Node("name", node.start, node.end, undefined, afterKeyword ?? whole);
      this.#write(name, scope, undefined, { kind: "uncertain", span: spanOf(node) });
    }
  }
}

/** The names that a pattern or a signature binds. */
function boundNames(node: Node): Node[] {
  if (node.kind === "name") return [node];
  if (/^(tuple|parameters|parens|block|\.\.\.)$/.test(node.kind)) return node.children.flatMap(boundNames);
  if (node.kind === "macro-call") return node.children.slice(1).flatMap(boundNames);
  const wraps = /^(=|where|call)$/.test(node.kind) || (node.kind === "::" && node.children.length === 2);
  return wraps ? boundNames(node.at(0)) : [];
}

/** What `$f` may stand for in `for f in (:a, :b) @eval $f(x) = … end`. */
function loopedNames(statement: Node, hole: Node): string[] {
  const names: string[] = [];
  const holdsHole = (node: Node): boolean => node.start <= hole.start && hole.end <= node.end;
  for (let node: Node | undefined = statement; node; node = node.children.find(holdsHole)) {
    if (node.kind === "for") for (const part of descendants(node.at(0))) names.push(symbolName(part) ?? "");
  }
  return names.filter((name) => BUILT_INS.has(name));
}
