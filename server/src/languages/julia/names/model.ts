// A file as the later stages see it: its tree, with every name bound.
import { contains, lastStartingBy, spanOf } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import { Node } from "../syntax/node";
import { parse, type Tree } from "../syntax/parse";
import { Binder, type Bindings } from "./binder";
import { includedUri } from "./includes";
import { FileSummary, ModuleSummary } from "./summary";

/** A file, parsed and with its names bound. */
export interface Model extends Bindings {
  readonly tree: Tree;
  /** Statements that nest too deep to bind. Nothing in them is evaluated. */
  tooDeep?: Set<Node>;
}

const UNITS_BETWEEN_PAUSES = 50_000;

export function* modelOf(text: string, isLegacy = false): Work<Model> {
  const tree = yield* parse(text, isLegacy);
  const summary = new FileSummary(text.length);
  const model: Model = { tree, summary, locals: new Map(), constants: new Map(), localNames: new Set() };
  const pending = [{ module: summary.root, body: tree.root }];
  let done = 0;
  for (const { module, body } of pending) {
    const nested = (node: Node): void => {
      const inner = new ModuleSummary(spanOf(node), node.at(0).text, module, node.text === "baremodule");
      module.declare(inner.name, { kind: "module", span: spanOf(node.at(0)), module: inner });
      summary.modules.push(inner);
      pending.push({ module: inner, body: node.at(1) });
    };
    for (const statement of body.children) {
      try {
        new Binder(model, module, statement, text, nested).run();
      } catch (thrown) {
        if (!(thrown instanceof RangeError)) throw thrown;
        (model.tooDeep ??= new Set()).add(statement);
        // Bound as broken code, the statement still makes the names that it may define unknown.
        new Binder(model, module, new Node("error", statement.start, statement.end), text, nested).run();
      }
      done += statement.end - statement.start;
      if (done > UNITS_BETWEEN_PAUSES) {
        done = 0;
        yield;
      }
    }
  }
  summary.modules.sort((a, b) => a.span.start - b.span.start);
  return model;
}

/**
 * A file of an include chain. Unless `keepsModel`, it holds only its summary, and is parsed again if a value is needed.
 */
export class SourceFile {
  #model: Model | undefined;
  readonly summary: FileSummary;
  readonly text: string;
  /** Each file that it includes, with the module that takes that file in. */
  readonly includes: readonly { readonly module: ModuleSummary; readonly uri: string }[];

  constructor(
    /** It is canonical. */
    readonly uri: string,
    model: Model,
    keepsModel: boolean,
  ) {
    this.text = model.tree.text;
    this.summary = model.summary;
    this.#model = keepsModel ? model : undefined;
    this.includes = this.summary.modules.flatMap((module) =>
      module.includes.flatMap((path) => includedUri(uri, path) ?? []).map((included) => ({ module, uri: included })),
    );
  }

  get includedPaths(): string[] {
    return this.summary.modules.flatMap(({ includes }) => includes);
  }

  get includedUris(): string[] {
    return this.includes.map(({ uri }) => uri);
  }

  get model(): Model {
    return (this.#model ??= finish(modelOf(this.text)));
  }

  moduleAt(offset: number): ModuleSummary {
    const { modules, root } = this.summary;
    let module = modules[lastStartingBy(modules.length, (index) => modules[index]?.span.start ?? 0, offset)];
    while (module && !contains(module.span, offset)) module = module.parent;
    return module ?? root;
  }
}
