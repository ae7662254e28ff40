// Copies a tree-sitter tree into plain nodes, so that the tree can be freed at once.
import type { Node as TreeNode, TreeCursor } from "web-tree-sitter";
import { MAX_DEPTH } from "../../../core/budget";
import { unescape } from "./escapes";
import { bindingOf, parameterOf } from "./lists";
import type { BinaryNode, ForNode, GroupNode, IfNode, NameNode, Node, ParameterNode } from "./nodes";
import type { PropertyNode, SpecifierNode, StringNode } from "./nodes";
import type { Opener } from "./outline";
import type { UnaryOperator } from "./vocabulary";

/** Thrown where the tree is deeper than any statement that the limit allows. */
export class TooDeep extends Error {}

/** An entry, a comprehension and a clause each add a level to the tree, but none to the nesting that users see. */
export const MAX_TREE_DEPTH = 2 * MAX_DEPTH + 8;

/** The grammar's named nodes that are read as one token, whatever they hold. */
const LEAVES = ["number", "string", "boolean", "null", "identifier", "property", "symbol"] as const;
// prettier-ignore
const BRANCHES = [
  "braces", "brackets", "parentheses", "entry", "spread", "comprehension", "for_clause", "if_clause",
  "static_expression", "application", "field_access", "unary_expression", "conditional",
  "binary_expression", "coefficient_expression", "range", "pair",
  "binding", "input_declaration", "interpolation", "template", "guarded_entry", "let_expression",
  "function_definition", "import_statement", "import_specifiers", "import_specifier",
] as const;

type Leaf = (typeof LEAVES)[number];
type Branch = (typeof BRANCHES)[number];

/** How each named node of the grammar is read; any other node is punctuation. A test holds this to the grammar. */
export const NODE_TYPES: ReadonlyMap<string, "leaf" | "branch" | "skipped"> = new Map([
  ...LEAVES.map((type) => [type, "leaf"] as const),
  ...BRANCHES.map((type) => [type, "branch"] as const),
  ["comment", "skipped"],
  ["escape_sequence", "skipped"],
]);

/** An operator or delimiter among a node's children. */
interface Punctuation {
  readonly kind: "punctuation";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The statements of an error-free tree as plain nodes, with offsets that count from `base`. */
export function nodesOf(root: TreeNode, text: string, base: number): Node[] {
  const cursor = root.walk();
  try {
    return new TreeReader(cursor, text, base).children(0).filter(isNode);
  } finally {
    cursor.delete();
  }
}

const isNode = (child: Node | Punctuation): child is Node => child.kind !== "punctuation";

class TreeReader {
  constructor(
    private readonly cursor: TreeCursor,
    private readonly text: string,
    private readonly base: number,
  ) {}

  children(depth: number): (Node | Punctuation)[] {
    if (depth > MAX_TREE_DEPTH) throw new TooDeep();
    const { cursor, base } = this;
    const children: (Node | Punctuation)[] = [];
    if (!cursor.gotoFirstChild()) return children;
    do {
      const type = cursor.nodeType;
      const role = NODE_TYPES.get(type);
      if (role === "skipped") continue;
      const start = base + cursor.startIndex;
      if (!role) {
        children.push({ kind: "punctuation", text: type, start, end: start + type.length });
        continue;
      }
      const end = base + cursor.endIndex;
      if (role === "leaf") children.push(this.#leaf(type as Leaf, start, end));
      else children.push(this.#branch(type as Branch, start, end, this.children(depth + 1)));
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return children;
  }

  #source(start: number, end: number): string {
    return this.text.slice(start - this.base, end - this.base);
  }

  #leaf(type: Leaf, start: number, end: number): Node {
    const text = this.#source(start, end);
    switch (type) {
      case "number":
        return { kind: "number", start, end, text };
      case "string":
        return { kind: "string", start, end, value: unescape(text.slice(1, -1), text[0]), raw: text };
      case "boolean":
      case "null":
        return { kind: "constant", start, end, value: type === "null" ? null : text === "true" };
      case "identifier":
        return { kind: "name", start, end, name: unescape(text) };
      case "property":
        return { kind: "property", start, end, name: unescape(text) };
      case "symbol":
        return { kind: "symbol", start, end, name: unescape(text.slice(1)) };
    }
  }

  #branch(type: Branch, start: number, end: number, children: (Node | Punctuation)[]): Node {
    const nodes = children.filter(isNode);
    const [first, second, third] = nodes as [Node, Node, Node];
    const operator = children.find((child) => child.kind === "punctuation")?.text ?? "";
    switch (type) {
      case "braces":
      case "brackets":
      case "parentheses":
        return group(start, end, children);
      case "entry":
        return { kind: "entry", start, end, key: first, separator: operator as ":" | "=", value: second };
      case "spread":
        return { kind: "spread", start, end, source: first, prefix: first.start > start };
      case "comprehension":
        return {
          kind: "comprehension",
          start,
          end: (nodes.at(-1) as Node).end,
          entry: first,
          clauses: clauses(children),
        };
      case "for_clause":
        return { kind: "for", start, end, pattern: first, source: second, afterComma: false };
      case "if_clause":
        return { kind: "if", start, end, condition: first };
      case "static_expression":
        return { kind: "static", start, end, body: first as GroupNode };
      case "application":
        return { kind: "application", start, end, target: first, group: second as GroupNode };
      case "field_access":
        return { kind: "field", start, end, target: first, field: second as PropertyNode };
      case "unary_expression":
        return { kind: "unary", start, end, operator: operator as UnaryOperator, operand: first };
      case "conditional":
        return { kind: "conditional", start, end, condition: first, consequence: second, alternative: third };
      case "binding":
        return { kind: "binding", start, end, pattern: first, value: second };
      case "input_declaration":
        return { kind: "input", start, end, parameters: inputs(children) };
      case "guarded_entry":
        return { kind: "guarded", start, end, entry: first, condition: second };
      case "let_expression":
        return { kind: "let", start, end, bindings: (first as GroupNode).items.map(bindingOf), body: second };
      case "function_definition": {
        const parameters = (second as GroupNode).items.map(parameterOf);
        return { kind: "function", start, end, name: first as NameNode, parameters, body: third };
      }
      case "import_statement": {
        const name = first.kind === "name" ? first : undefined;
        const specifiers = first.kind === "invalid" ? (first.parts as SpecifierNode[]) : [];
        return { kind: "import", start, end, name, specifiers, path: second as StringNode, isText: second.end < end };
      }
      case "import_specifier": {
        const original = first.kind === "property" ? first : undefined;
        return { kind: "specifier", start, end, original, name: nodes.at(-1) as NameNode };
      }
      case "import_specifiers":
      case "interpolation":
        // This node only carries its parts and its span to the import or template around it, which drops it.
        return { kind: "invalid", start, end, parts: nodes };
      case "template":
        return { kind: "template", start, end, parts: this.#templateParts(start, end, nodes) };
      case "binary_expression":
      case "coefficient_expression":
      case "range":
      case "pair":
        return { kind: "binary", start, end, operator: operator as BinaryNode["operator"], left: first, right: second };
    }
  }

  /** Text and interpolated expressions in turn, beginning and ending with text. */
  #templateParts(start: number, end: number, interpolations: Node[]): Node[] {
    const text = (from: number, to: number): StringNode => {
      const raw = this.#source(from, to);
      return { kind: "string", start: from, end: to, value: unescape(raw), raw };
    };
    const parts: Node[] = [];
    let at = start + 1;
    for (const interpolation of interpolations) {
      parts.push(text(at, interpolation.start), ...(interpolation.kind === "invalid" ? interpolation.parts : []));
      at = interpolation.end;
    }
    return [...parts, text(at, end - 1)];
  }
}

function inputs(children: readonly (Node | Punctuation)[]): ParameterNode[] {
  const isEquals = (child: Node | Punctuation | undefined): boolean =>
    child?.kind === "punctuation" && child.text === "=";
  return children.flatMap((pattern, index): ParameterNode[] => {
    if (!isNode(pattern) || isEquals(children[index - 1])) return [];
    const fallback = isEquals(children[index + 1]) ? (children[index + 2] as Node) : undefined;
    return [{ kind: "parameter", start: pattern.start, end: (fallback ?? pattern).end, pattern, fallback }];
  });
}

function clauses(children: readonly (Node | Punctuation)[]): (ForNode | IfNode)[] {
  return children.flatMap((child, index): (ForNode | IfNode)[] => {
    const before = children[index - 1];
    if (child.kind === "for") return [{ ...child, afterComma: before?.kind === "punctuation" && before.text === "," }];
    return child.kind === "if" ? [child] : [];
  });
}

function group(start: number, end: number, children: (Node | Punctuation)[]): GroupNode {
  const suffix = children.at(-1)?.kind === "name" ? (children.pop() as NameNode) : undefined;
  const opener = (children[0] as Punctuation).text as Opener;
  const items: Node[] = [];
  for (const child of children) {
    if (isNode(child)) items.push(child);
    else if (child.text === ";" || child.text === "=>") items.push({ ...child, kind: "marker", text: child.text });
  }
  const last = children.at(-2);
  const trailingComma = last?.kind === "punctuation" && last.text === "," ? end - last.start : undefined;
  return { kind: "group", start, end, opener, items, trailingComma, suffix };
}
