// Reads the corpus tests and the example files of each tree-sitter grammar.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "./cli";

export const GRAMMARS = readdirSync(join(PROJECT, "grammar"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

const EXTENSIONS: Record<string, RegExp> = { litera: /\.lit$/, smalltalk: /\.(st|cls)$/ };

/** The files of examples/ that a grammar reads. */
export const examplesOf = (grammar: string) =>
  readdirSync(join(PROJECT, "examples"))
    .filter((name) => EXTENSIONS[grammar].test(name))
    .map((name) => ({ name, source: readFileSync(join(PROJECT, "examples", name), "utf8") }));

/** A grammar's corpus tests. `tree` is empty where only an error is expected. */
export function corpusOf(grammar: string) {
  const folder = join(PROJECT, "grammar", grammar, "test/corpus");
  return readdirSync(folder).flatMap((file) => {
    const [, ...parts] = readFileSync(join(folder, file), "utf8").split(/^={3,}\n/m);
    return parts.flatMap((heading, index) => {
      if (index % 2 === 1) return [];
      const [source, tree] = parts[index + 1].split(/\n-{3,}\n/);
      return {
        title: heading.trim(),
        source,
        tree: heading.includes(":error") ? "" : tree.trim().replace(/\s+/g, " "),
      };
    });
  });
}
