// Records a module's imports and exports.
import { spanOf } from "../../../core/span";
import { type Node, symbolName, unwrapped } from "../syntax/node";
import type { FileSummary, ModulePath, ModuleSummary } from "./summary";

const nameOf = (node: Node): string => symbolName(node) ?? unwrapped(node).text;
const pathOf = (node: Node): ModulePath => ({ dots: node.text.length, names: node.children.map(nameOf) });

/** Notes what an `import`, `using`, `export` or `public` does. */
export function declareImports(node: Node, module: ModuleSummary, file: FileSummary): void {
  if (node.kind === "export") {
    for (const name of node.children.map(nameOf)) {
      if (node.text === "export") module.exports.add(name);
      // It is offered to code that Litera does not see.
      file.expose(name, 0);
    }
    return;
  }
  const from = node.text.endsWith(":") && node.at(0).kind === "path" ? pathOf(node.at(0)) : undefined;
  for (const part of node.children.slice(from ? 1 : 0)) {
    const own = pathOf(part.kind === "as" ? part.at(0) : part);
    const path = from ? { dots: from.dots, names: [...from.names, ...own.names] } : own;
    const name = part.at(-1);
    if (part.kind === "as") file.expose(own.names.at(-1) ?? "", 0);
    if (node.text === "using") module.usings.push(path);
    module.declare(nameOf(name), { kind: "import", span: spanOf(name), path, extends: node.text.startsWith("import") });
  }
}
