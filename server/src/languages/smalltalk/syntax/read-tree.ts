// Turns a tree-sitter tree that has no errors into the plain nodes of nodes.ts.
import type { Node as TreeNode } from "web-tree-sitter";
import { MAX_DEPTH } from "../../../core/budget";
import type { Span } from "../../../core/span";
import { type SourceMode, undoubled } from "./dialect";
import type { ArrayNode, Body, Entry, Literal, Name, Node, Send } from "./nodes";
import { asProposal } from "./proposals";

/**
 * A tree-sitter node with its children read. It stays a fragment if it is no expression, as a selector or a pair is.
 */
interface Fragment extends Span {
  readonly kind: "fragment";
  readonly type: string;
  readonly children: Item[];
}

type Item = Node | Fragment;

const LITERALS: ReadonlyMap<string, Literal["form"]> = new Map([
  ["number", "number"],
  ["string", "string"],
  ["symbol", "symbol"],
  ["bare_symbol", "word"],
  ["character", "character"],
  ["nil", "nil"],
  ["true", "true"],
  ["false", "false"],
  ["binding_reference", "binding"],
]);
const ARRAYS: ReadonlyMap<string, ArrayNode["form"]> = new Map([
  ["literal_array", "literal"],
  ["byte_array", "bytes"],
  ["brace_array", "brace"],
]);
const NAMES = ["identifier", "qualified_name", "self", "super", "this_context"];
const BRACKETS = new Set([
  ...ARRAYS.keys(),
  ...["parenthesized_expression", "block", "static_expression", "dictionary", "template"],
]);
/** GNU's definitions are split off before a unit is parsed. One that is left stands in another Smalltalk's file. */
const DEFINITIONS = ["class_definition", "class_extension", "namespace_definition", "eval_block"];
/** The types of tree-sitter node that are read. All others, such as comments and punctuation, are left out. */
const TYPES = quickToSearch([
  ...LITERALS.keys(),
  ...NAMES,
  ...BRACKETS,
  ...DEFINITIONS,
  ...["foreign_call", "chain"],
  ...["unary_selector", "operator", "keyword", "parameter", "temporaries", "pragma", "pair", "template_text"],
  ...["unary_message", "binary_message", "keyword_message", "cascade", "cascaded_message", "assignment", "return"],
]);

/** For each unit, web-tree-sitter asks the list for every type of the grammar, which costs more than a short parse. */
function quickToSearch(types: string[]): string[] {
  const set = new Set(types);
  return Object.assign(types, { includes: (type: string) => set.has(type) });
}

const isFragment = (item: Item): item is Fragment => item.kind === "fragment";
const isNode = (item: Item): item is Node => item.kind !== "fragment";
const isSelector = ({ type }: Fragment): boolean =>
  type === "unary_selector" || type === "operator" || type === "keyword";

export class TreeReader {
  constructor(
    /** The unit's text. */
    private readonly text: string,
    private readonly mode: SourceMode,
  ) {}

  /** Reads the code in `span`. `offsetOf` maps the tree's indices to the unit. Undefined if it cannot be read. */
  read(root: TreeNode, kind: "method" | "script", span: Span, offsetOf: (index: number) => number): Body | undefined {
    const whole: Fragment = { kind: "fragment", type: kind, start: span.start, end: Infinity, children: [] };
    const open = [whole];
    let depth = 0;
    const closeUpTo = (position: number): void => {
      while ((open.at(-1) as Fragment).end <= position) {
        const fragment = open.pop() as Fragment;
        if (BRACKETS.has(fragment.type)) depth--;
        (open.at(-1) as Fragment).children.push(this.#build(fragment));
      }
    };
    // Each call into the wasm costs more than all the other work on a node, so one call fetches every node in source
    // order. Their nesting is then rebuilt from their spans.
    for (const node of root.descendantsOfType(TYPES)) {
      const start = offsetOf(node.startIndex);
      if (start < span.start) continue;
      const { type } = node;
      closeUpTo(start);
      if (BRACKETS.has(type)) depth++;
      if (depth > MAX_DEPTH || DEFINITIONS.includes(type)) return undefined;
      open.push({ kind: "fragment", type, start, end: offsetOf(node.endIndex), children: [] });
    }
    closeUpTo(span.end);
    return this.#body(kind, { ...whole, end: span.end });
  }

  #textOf({ start, end }: Span): string {
    return undoubled(this.text.slice(start, end), this.mode);
  }

  #name(span: Span): Name {
    return { kind: "name", start: span.start, end: span.end, name: this.text.slice(span.start, span.end) };
  }

  #build(fragment: Fragment): Item {
    const { type, start, end } = fragment;
    const children = fragment.children as Node[];
    const form = LITERALS.get(type);
    if (form) return { kind: "literal", start, end, form, text: this.#textOf(fragment) };
    if (NAMES.includes(type)) return this.#name(fragment);
    const packed = type === "byte_array" && children.length === 0 && this.text.slice(start + 2, end - 1);
    if (packed && !packed.includes('"')) return { kind: "array", start, end, form: "bytes", items: [], packed };
    const arrayForm = ARRAYS.get(type);
    if (arrayForm) return this.#orProposal({ kind: "array", start, end, form: arrayForm, items: children });

    const [first, second] = children as [Node, Node];
    switch (type) {
      case "unary_message":
      case "binary_message":
      case "keyword_message":
        return this.#orProposal(this.#sends(first, fragment.children.slice(1)));
      case "cascade":
        return this.#cascade(fragment);
      case "chain":
        if (this.mode.foreign !== "Cuis") return { kind: "unparsed", start, end, text: this.text.slice(start, end) };
        return (fragment.children.slice(1) as Fragment[]).reduce(
          (receiver, message) => this.#sends(receiver, message.children),
          first,
        );
      case "parenthesized_expression":
        return { kind: "group", start, end, inner: first };
      case "assignment":
        return { kind: "assignment", start, end, target: first as Name, value: second };
      case "return":
        return { kind: "return", start, end, value: first };
      case "block":
        return this.#body("block", fragment);
      case "static_expression":
        return this.#body("static", fragment);
      case "dictionary": {
        const entries = (fragment.children as Fragment[]).map(({ start, end, children: [key, value] }): Entry => {
          return { start, end, key: key as Node, value: value as Node };
        });
        return { kind: "dictionary", start, end, className: "Dictionary", separator: ",", newSyntax: true, entries };
      }
      case "template": {
        const parts = fragment.children.map((part) => (isNode(part) ? part : this.#textOf(part).replaceAll("``", "`")));
        return { kind: "template", start, end, parts };
      }
      default:
        return fragment;
    }
  }

  #orProposal(node: ArrayNode | Send): Node {
    return (this.mode.proposals && asProposal(node, this.mode.dialect)) || node;
  }

  /** Reads a list of selectors and arguments as a chain of sends, each to the result of the one before. */
  #sends(receiver: Node | undefined, items: readonly Item[]): Send {
    const cascaded = !receiver;
    for (let index = 0; index < items.length;) {
      const first = items[index] as Fragment;
      const length = first.type === "unary_selector" ? 1 : first.type === "operator" ? 2 : items.length - index;
      // A message's keywords and arguments take turns.
      const [parts, args] = [new Array<Span>((length + 1) >> 1), new Array<Node>(length >> 1)];
      let selector = "";
      for (let place = 0; place < length; place++) {
        const item = items[index++] as Item;
        if (place % 2 === 1) args[place >> 1] = item as Node;
        else selector += this.#textOf((parts[place >> 1] = item));
      }
      const [{ start }, { end }] = [receiver ?? first, items[index - 1] as Item];
      receiver = { kind: "send", start, end, receiver, cascaded, selector, parts, args };
    }
    return receiver as Send;
  }

  #cascade({ start, end, children }: Fragment): Node {
    const [first, ...rest] = children as [Node, ...Fragment[]];
    const messages = rest.map((message) => this.#sends(undefined, message.children));
    // A cascade takes its receiver from its first message. If that was read as a proposed dictionary, there is none.
    if (first.kind !== "send" || !first.receiver)
      return { kind: "unparsed", start, end, text: this.text.slice(start, end) };
    const head: Send = { ...first, start: (first.parts[0] as Span).start, receiver: undefined, cascaded: true };
    return { kind: "cascade", start, end, receiver: first.receiver, messages: [head].concat(messages) };
  }

  #body(kind: Body["kind"], { start, end, children }: Fragment): Body {
    const fragments = children.filter(isFragment);
    const ofType = (type: string): Fragment[] => fragments.filter((fragment) => fragment.type === type);
    const pragma = (keyword: RegExp): Fragment | undefined =>
      ofType("pragma").find(({ children: [first] }) => first && keyword.test(this.#textOf(first)));
    const namespace = pragma(/^namespace:$/)?.children[1];
    return {
      kind,
      start,
      end,
      parameters: ofType("parameter").map((parameter) => this.#name(parameter)),
      temporaries: ofType("temporaries").flatMap((temporaries) => temporaries.children as Name[]),
      statements: children.filter(isNode),
      parts: fragments.filter(isSelector),
      isPrimitive: ofType("foreign_call").length > 0 || pragma(/^primitive/) !== undefined,
      namespace: namespace && this.#textOf(namespace).replace(/[#{}'\s]/g, ""),
    };
  }
}
