// Records a module's imports and exports.
import { type Span, spanOf } from "../../../core/span";
import { type Node, symbolName, unwrapped } from "../syntax/node";
import { isBaseModule } from "../syntax/words";
import type { Binder } from "./binder";
import type { ModulePath } from "./summary";

const nameOf = (node: Node): string => symbolName(node) ?? unwrapped(node).text;
const pathOf = (node: Node): ModulePath => ({ dots: node.text.length, names: node.children.map(nameOf) });

/** Notes what an `import`, `using`, `export` or `public` does. */
export function declareImports(binder: Binder, node: Node, after: Span | undefined): void {
  const { context } = binder;
  /** From then on, the global goes by another name, or is offered to code that Litera does not see. */
  const giveAway = (name: Node, text: string, isAfterLoading: boolean): void => {
    const timing = { ...context.timing, isDeferred: true, ...(isAfterLoading && { from: Infinity, at: Infinity }) };
    const use = { span: spanOf(name), timing, depth: 0, reader: undefined, mayAssign: false, isRepeated: true };
    binder.note({ kind: "use", name: text, use });
  };
  if (node.kind === "export") {
    for (const name of node.children) {
      if (node.text === "export") binder.note({ kind: "export", name: nameOf(name) });
      giveAway(name, nameOf(name), true);
    }
    return;
  }
  const timing = binder.timing(after);
  const from = node.text.endsWith(":") && node.at(0).kind === "path" ? pathOf(node.at(0)) : undefined;
  for (const part of node.children.slice(from ? 1 : 0)) {
    const own = pathOf(part.kind === "as" ? part.at(0) : part);
    const path = from ? { dots: from.dots, names: [...from.names, ...own.names] } : own;
    const [name, original] = [part.at(-1), own.names.at(-1) ?? ""];
    const declaration = { span: spanOf(name), timing, path, extends: node.text.startsWith("import") };
    if (part.kind === "as") {
      giveAway(name, original, false);
      binder.note({ kind: "alias", name: original, alias: nameOf(name) });
    }
    if (declaration.extends && isBaseModule(path.names[0] ?? "")) binder.note({ kind: "extended", name: nameOf(name) });
    if (node.text === "using") binder.note({ kind: "using", using: declaration });
    binder.declare(nameOf(name), { kind: "import", ...declaration });
  }
}
