// A file as the later stages see it: its tree, with every name bound.
import { contains, lastStartingBy, type Span, spanOf } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import { nameOf, notebookOf, resolvePath } from "../../../text/uri";
import { descendants, Node } from "../syntax/node";
import { parse, type Tree } from "../syntax/parse";
import { Binder, type BindingContext } from "./binder";
import { Bindings, type Deferred, nodeTables } from "./bindings";
import { enter, StatementFacts } from "./facts";
import type { Moment } from "./timeline";
import { FileSummary, type Include, ModuleSummary, type Timing } from "./summary";

/** A file, parsed and with its names bound. */
export type Model = Bindings & { readonly tree: Tree; readonly facts: ReadonlyMap<Node, StatementFacts> };

export interface ModelOptions {
  readonly isLegacy?: boolean;
  /** The text is going to be edited, so the facts of each statement are kept. */
  readonly keepsFacts?: boolean;
  /** That of an earlier version of the text. It gives up its nodes and facts, and cannot be read any more. */
  readonly earlier?: Model;
}

const UNITS_BETWEEN_PAUSES = 50_000;

export function* modelOf(text: string, { isLegacy, keepsFacts, earlier }: ModelOptions = {}): Work<Model> {
  const tree = yield* parse(text, isLegacy, earlier?.tree);
  const facts = new Map<Node, StatementFacts>();
  const summary = new FileSummary(text.length);
  const model: Model = Object.assign(new Bindings(summary, earlier ?? nodeTables(keepsFacts === true)), {
    tree,
    facts,
  });
  const postponed: (() => void)[] = [];
  const pending = [{ module: summary.root, body: tree.root, until: Infinity }];
  let done = 0;
  for (const { module, body, until } of pending) {
    const nested = (node: Node, timing: Timing): void => {
      const inner = new ModuleSummary(spanOf(node), node.at(0).text, module, node.text === "baremodule");
      module.declare(inner.name, { kind: "module", span: spanOf(node.at(0)), timing, module: inner });
      summary.modules.push(inner);
      // Julia calls this function as soon as the module is complete.
      summary.usage("__init__").first ??= { span: spanOf(node), timing: { ...timing, from: node.end } };
      pending.push({ module: inner, body: node.at(1), until: timing.until > timing.at ? timing.until : node.end });
    };
    const shared: BindingContext = { bindings: model, text, module, until, nested, postponed };
    for (const statement of body.children) {
      // In a module that a condition guards, a statement's facts hold the end of that condition.
      const isKept = keepsFacts && until === Infinity;
      const known = isKept ? earlier?.facts.get(statement) : undefined;
      const found = known && !known.isEntangled ? known : isKept ? new StatementFacts(statement.start) : undefined;
      if (found) facts.set(statement, found);
      if (known && found === known) enterAgain(shared, statement, known);
      else bind(shared, statement, found);
      done += statement.end - statement.start;
      if (done > UNITS_BETWEEN_PAUSES) {
        done = 0;
        yield;
      }
    }
  }
  for (const work of postponed) work();
  const last = tree.root.children.at(-1);
  if (last && last.kind !== "module")
    for (const { kind, text } of descendants(last)) if (kind === "name") summary.lastNames.add(text);
  summary.modules.sort((a, b) => a.span.start - b.span.start);
  model.deferred.sort((a, b) => a.start - b.start);
  return model;
}

function bind(shared: BindingContext, statement: Node, facts: StatementFacts | undefined): void {
  const binder = new Binder(shared, statement, facts);
  try {
    binder.run();
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    binder.entangle();
    (shared.bindings.tooDeep ??= new Set()).add(statement);
    // Bound as broken code, the statement still makes the names that it may define unknown.
    new Binder(shared, new Node("error", statement.start, statement.end)).run();
  }
}

function enterAgain({ bindings, module, postponed }: BindingContext, statement: Node, facts: StatementFacts): void {
  facts.moveTo(statement.start, module);
  for (const fact of facts.early) enter(fact, bindings, module);
  if (facts.late.length > 0) postponed.push(() => facts.late.forEach((fact) => enter(fact, bindings, module)));
}

/** The file that a path means in the file at `uri`, or else "". In a notebook's cell, it starts from the notebook's folder. */
export const includedUri = (uri: string, path: string): string => resolvePath(notebookOf(uri) ?? uri, path) ?? "";

/** A call of `include`, with the module that it is written in. */
export interface Inclusion extends Include {
  readonly module: ModuleSummary;
  readonly uri: string;
}

/**
 * How a file holds its model: always; only once a value has been needed of it; or only while something else does, as a
 * lowering does. Without its model it has just its summary, and is parsed again on demand.
 */
export type Holding = "always" | "once needed" | "weakly";

/** A file of an include chain. */
export class SourceFile {
  #model: Model | undefined;
  #weakModel: WeakRef<Model> | undefined;
  #includedUris: ReadonlySet<string> | undefined;
  #source: SourceText | undefined;
  readonly summary: FileSummary;
  readonly text: string;
  readonly includes: readonly Inclusion[];

  constructor(
    /** It is canonical. */
    readonly uri: string,
    model: Model,
    holding: Holding,
  ) {
    this.text = model.tree.text;
    this.summary = model.summary;
    if (holding === "always") this.#model = model;
    if (holding === "weakly") this.#weakModel = new WeakRef(model);
    this.includes = this.summary.modules.flatMap((module) =>
      module.includes.map((include) => ({ ...include, module, uri: includedUri(uri, include.path) })),
    );
  }

  /** Whether it includes a file by just this URI. */
  names(uri: string): boolean {
    return (this.#includedUris ??= new Set(this.includes.map((inclusion) => inclusion.uri))).has(uri);
  }

  get model(): Model {
    if (!this.#weakModel) return (this.#model ??= finish(modelOf(this.text)));
    let model = this.#weakModel.deref();
    if (!model) this.#weakModel = new WeakRef((model = finish(modelOf(this.text))));
    return model;
  }

  /** Pluto saves its cells in one file, but runs each again whenever it pleases. */
  get isPlutoNotebook(): boolean {
    return this.text.startsWith("### A Pluto.jl notebook ###");
  }

  moduleAt(offset: number): ModuleSummary {
    const { modules, root } = this.summary;
    let module = modules[lastStartingBy(modules.length, (index) => modules[index]?.span.start ?? 0, offset)];
    while (module && !contains(module.span, offset)) module = module.parent;
    return module ?? root;
  }

  /** Whether the code at an offset runs later than its statement does, as the body of a function. */
  isDeferred(offset: number): boolean {
    return this.#deferredAt(offset) !== undefined;
  }

  #deferredAt(offset: number): Deferred | undefined {
    const { deferred } = this.model;
    const span = deferred[lastStartingBy(deferred.length, (index) => deferred[index]?.start ?? 0, offset)];
    return span && contains(span, offset) ? span : undefined;
  }

  /** When the code at a span runs. */
  momentOf({ start, end }: Span): Moment {
    const deferred = this.#deferredAt(start);
    const firstRun = deferred?.isAnonymous
      ? start
      : this.summary.usages.get(deferred?.holder ?? "")?.first?.timing.from;
    return { file: this, start, end, isDeferred: deferred !== undefined, firstRun };
  }

  /** A place in it, for a message: "setup.jl:12". */
  placeOf({ start }: Span): string {
    const line = (this.#source ??= new SourceText(this.text)).positionAt(start).line + 1;
    if (notebookOf(this.uri) !== undefined) return `line ${line} of its cell`;
    return /\.jl$/i.test(this.uri) ? `\`${nameOf(this.uri).replaceAll("`", "'")}:${line}\`` : `line ${line}`;
  }
}
