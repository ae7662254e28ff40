// Explains an import that does not parse, and keeps the names that it has so far.
import { between, type Span } from "../../../core/span";
import { inserting, invalid, removing, replacing, syntaxError } from "./diagnostics";
import { isNameWord, nameOf } from "./lists";
import type { ImportNode, Node, RankedDiagnostic } from "./nodes";
import type { Word } from "./words";

const isBraces = (word: Word | undefined): boolean => word?.kind === "open" && word.text[0] === "{";

/** Whether a statement that does not parse was meant as an import, though `import` may be a name. */
export function isMeantAsImport([head, second, third]: readonly Word[]): boolean {
  if (head?.text !== "import" || !second) return false;
  if (second.text === "*") return third?.text === "as" || third?.text === "from";
  if (isBraces(second)) return head.end < second.start || third?.text === "from";
  return second.kind === "word" || second.kind === "string" || (third?.text === "from" && second.text !== "in");
}

/** Where it names what it binds, its first part is an import whose path is empty, and stands at its end. */
export function brokenImport(words: readonly Word[], found = explainImport(words)): Node {
  const span = between(words[0] as Word, words.at(-1) as Word);
  const bound = words[words[1]?.text === "*" ? 3 : 1];
  const name = isNameWord(bound) && !(bound.text === "from" && words[2]?.kind === "string") ? nameOf(bound) : undefined;
  const path = { kind: "string", start: span.end, end: span.end, value: "" } as const;
  const node: ImportNode = { kind: "import", ...span, name, specifiers: [], path, isText: false };
  return invalid(span, found, name || isBraces(words[1]) ? [node] : []);
}

function explainImport(words: readonly Word[]): RankedDiagnostic {
  const [head, bound, from, path, as, text] = words as [Word, Word, ...(Word | undefined)[]];
  const example = '`import name from "./file.lit"`';
  if (bound.text === "*" && from?.text === "as" && path) {
    const star: Span = { start: bound.start, end: path.start };
    return syntaxError(
      between(bound, from),
      `Litera has no \`* as\`: ${example} names a file's value, and \`{a, b}\` its names`,
      removing("* as", star),
    );
  }
  if (head.end === bound.start && isBraces(bound)) {
    return syntaxError(head, "`import` needs a space before its `{`", replacing("Insert a space", head, "import "));
  }
  if ((!isNameWord(bound) && !isBraces(bound)) || (bound.text === "from" && from?.kind === "string")) {
    return syntaxError(bound, `expected a name or \`{\` after \`import\`, as in ${example}`);
  }
  if (from?.kind === "comma")
    return syntaxError(from, "an import takes one name, or names in braces; write another for the rest");
  if (from?.text !== "from") {
    const fixes = from?.kind === "string" ? [inserting(" from", bound.end)] : [];
    return syntaxError(from ?? bound, `expected \`from\` and a path, as in ${example}`, ...fixes);
  }
  if (!path) return syntaxError(from, "expected a path in quotes after `from`");
  if (path.kind !== "string" || (as?.kind === "operator" && as.text === "+")) {
    return syntaxError(
      between(path, words.at(-1) as Word),
      "an import's path is a string in quotes, and cannot be computed",
    );
  }
  if (as?.text === "as" && text?.text !== "text") return syntaxError(text ?? as, "expected `text` after `as`");
  const extra = words[as?.text === "as" ? 6 : 4] ?? path;
  return syntaxError(between(extra, words.at(-1) as Word), "an import ends with its path, or with `as text`");
}
