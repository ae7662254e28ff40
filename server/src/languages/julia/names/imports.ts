// Records a module's imports and exports.
import { append } from "../../../core/lists";
import { type Span, spanOf } from "../../../core/span";
import { type Node, symbolName, unwrapped } from "../syntax/node";
import { isBaseModule } from "../syntax/words";
import type { Binder } from "./binder";
import type { ModulePath } from "./summary";

const nameOf = (node: Node): string => symbolName(node) ?? unwrapped(node).text;
const pathOf = (node: Node): ModulePath => ({ dots: node.text.length, names: node.children.map(nameOf) });

/** Notes what an `import`, `using`, `export` or `public` does. */
export function declareImports(binder: Binder, node: Node, after: Span | undefined): void {
  const { module, context } = binder;
  const { summary } = binder.bindings;
  /** From then on, the global goes by another name, or is offered to code that Litera does not see. */
  const giveAway = (name: Node, text: string, isAfterLoading: boolean): void => {
    const timing = { ...context.timing, isDeferred: true, ...(isAfterLoading && { from: Infinity, at: Infinity }) };
    const use = { span: spanOf(name), timing, depth: 0, reader: undefined, mayAssign: false, isRepeated: true };
    summary.usage(text).note(use);
  };
  if (node.kind === "export") {
    for (const name of node.children) {
      if (node.text === "export") module.exports.add(nameOf(name));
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
      append(summary.aliases, original, nameOf(name));
    }
    if (declaration.extends && isBaseModule(path.names[0] ?? "")) summary.extended.add(nameOf(name));
    if (node.text === "using") module.usings.push(declaration);
    binder.declare(nameOf(name), { kind: "import", ...declaration });
  }
}
