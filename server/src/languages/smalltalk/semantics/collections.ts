// Recognises the arrays, messages and cascades that list a collection's entries. Smalltalk has no dictionary literal.
import type { Span } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { isDictionaryClass, isSetClass } from "../syntax/lexicon";
import type { ArrayNode, Cascade, Local, Name, Node, Send } from "../syntax/nodes";
import { asAssociation, some, ungrouped, walk } from "../syntax/tree";

export interface EntrySyntax extends Span {
  readonly key?: Node;
  readonly value: Node;
}

/** A collection whose entries stand in the source, in any of the ways that Smalltalk has. */
export interface CollectionSyntax {
  readonly className: string;
  readonly separator: string;
  /** Its entries, split wherever a message may remove or read one. Only within a group is a repeated key a mistake. */
  readonly groups: readonly (readonly EntrySyntax[])[];
  /** The entries are all that the expression's value holds. */
  readonly isWhole: boolean;
}

const element = (node: Node): EntrySyntax => ({ start: node.start, end: node.end, value: node });
const arrayIn = (node: Node | undefined): ArrayNode | undefined => {
  const inner = node && ungrouped(node);
  return inner?.kind === "array" && !inner.packed ? inner : undefined;
};

/** A collection of these nodes: as elements, or for a dictionary as associations. */
function listing(className: string, nodes: readonly Node[], separator: string): CollectionSyntax {
  const items = isDictionaryClass(className) ? nodes.flatMap((node) => asAssociation(node) ?? []) : nodes.map(element);
  return { className, separator, groups: [items], isWhole: items.length === nodes.length };
}

function listed(className: string, array: ArrayNode | undefined): CollectionSyntax | undefined {
  return array && listing(className, array.items, array.form === "brace" ? "." : "");
}

/** Pharo's `newFromPairs:`, whose array holds keys and values in turn. */
function pairs(className: string, { items, form }: ArrayNode): CollectionSyntax {
  const entries = items.flatMap((key, index) => {
    const value = index % 2 === 0 && items[index + 1];
    return value ? [{ start: key.start, end: value.end, key, value }] : [];
  });
  return { className, separator: form === "brace" ? "." : "", groups: [entries], isWhole: items.length % 2 === 0 };
}

/** Recognises the collections in one unit. */
export class SourceCollections {
  /** For each variable, the class of collection that all its assignments give it. A non-local one is keyed by name. */
  #assigned: Map<Local | string, string | undefined> | undefined;

  constructor(private readonly evaluation: Evaluation) {}

  at(node: Node): CollectionSyntax | undefined {
    switch (node.kind) {
      case "array":
        return listed(node.form === "bytes" ? "ByteArray" : "Array", arrayIn(node));
      case "dictionary":
        return { className: node.className, separator: node.separator, groups: [node.entries], isWhole: true };
      case "send":
        return this.#sent(node);
      case "cascade":
        return this.#cascaded(node);
      case "literal":
      case "name":
      case "group":
      case "assignment":
      case "return":
      case "method":
      case "script":
      case "block":
      case "static":
      case "template":
      case "unparsed":
        return undefined;
    }
  }

  /** The core collection class that a node names. */
  classAt(node: Node | undefined): string | undefined {
    const resolution = node?.kind === "name" && !node.local && this.evaluation.context.names.resolve(node.name);
    if (!resolution || resolution.kind !== "class" || !resolution.value.isCore) return undefined;
    const { id } = resolution.value;
    return isDictionaryClass(id) || isSetClass(id) || id === "OrderedCollection" || id === "Array" ? id : undefined;
  }

  /** Whether `withAll:` and `addAll:` take an array's items for entries. Pharo's dictionaries take them for values. */
  #addsItems(className: string): boolean {
    return (
      !isDictionaryClass(className) || className === "LookupTable" || this.evaluation.context.mode.dialect === "dolphin"
    );
  }

  #sent({ receiver, selector, args }: Send): CollectionSyntax | undefined {
    if (selector === "asDictionary") return listed("Dictionary", arrayIn(receiver));
    if (selector === "asSet") return listed("Set", arrayIn(receiver));
    if (selector === "asOrderedCollection") return listed("OrderedCollection", arrayIn(receiver));
    if (selector === "addAll:" && receiver) {
      const target = this.#classOf(ungrouped(receiver));
      const added = target && this.#addsItems(target) ? listed(target, arrayIn(args[0])) : undefined;
      return added && { ...added, isWhole: false };
    }
    if (!/^(with|newFrom)/.test(selector)) return undefined;
    const [className, array] = [this.classAt(receiver), arrayIn(args[0])];
    if (!className) return undefined;
    if (/^(with:)+$/.test(selector)) return { ...listing(className, args, "with:"), isWhole: false };
    if (selector === "withAll:") return this.#addsItems(className) ? listed(className, array) : undefined;
    if (selector === "newFrom:") return listed(className, array);
    return selector === "newFromPairs:" && array && isDictionaryClass(className) ? pairs(className, array) : undefined;
  }

  #cascaded({ receiver, messages }: Cascade): CollectionSyntax | undefined {
    const target = ungrouped(receiver);
    const className = this.#classOf(target);
    if (!className || className === "Array") return undefined;
    const variable = target.kind === "assignment" ? target.target : target;
    const mentionsTarget = (node: Node): boolean => node.kind === "name" && node.name === (variable as Name).name;
    const groups: EntrySyntax[][] = [[]];
    const last = messages.at(-1);
    // A last message such as `reverse yourself` answers another object.
    const answersReceiver = last?.selector === "yourself" && !last.receiver;
    let isWhole = target.kind === "send" && /^new:?$/.test(target.selector) && answersReceiver;
    for (const message of messages) {
      const items = message.receiver ? undefined : this.#added(className, message);
      if (!items || (variable.kind === "name" && some(message, mentionsTarget))) groups.push([]);
      for (const item of items ?? []) groups.at(-1)?.push(item);
      isWhole &&= message === last || (items?.length === 1 && message.selector !== "addAll:");
    }
    return { className, separator: ";", groups, isWhole };
  }

  /** The entries that a message of a cascade adds. Undefined if it may do anything else. */
  #added(className: string, { selector, args, start, end }: Send): readonly EntrySyntax[] | undefined {
    const [first, second] = args as [Node, Node];
    if (selector === "yourself") return [];
    if (selector === "at:put:")
      return isDictionaryClass(className) ? [{ start, end, key: first, value: second }] : undefined;
    if (selector === "add:")
      return listing(className, args, "")
        .groups.flat()
        .map((item) => ({ ...item, start, end }));
    return selector === "addAll:" && this.#addsItems(className)
      ? (listed(className, arrayIn(first))?.groups[0] ?? [])
      : undefined;
  }

  #classOf(node: Node): string | undefined {
    return node.kind === "name" ? this.#classAssignedTo(node) : this.#classMadeBy(node);
  }

  /** The class of the new collection that an expression gives. */
  #classMadeBy(outer: Node): string | undefined {
    const inner = ungrouped(outer);
    const node = inner.kind === "assignment" ? ungrouped(inner.value) : inner;
    if (node.kind === "dictionary") return node.className;
    if (node.kind === "cascade")
      return node.messages.at(-1)?.selector === "yourself" ? this.#classMadeBy(node.receiver) : undefined;
    if (node.kind !== "send" || node.selector === "addAll:") return undefined;
    return /^(new|with)/.test(node.selector) ? this.classAt(node.receiver) : this.#sent(node)?.className;
  }

  /** The class that every assignment to a variable in this unit gives it. */
  #classAssignedTo(name: Name): string | undefined {
    if (!this.#assigned) {
      const assigned = (this.#assigned = new Map<Local | string, string | undefined>());
      walk(this.evaluation.root, (node) => {
        if (node.kind !== "assignment") return true;
        const [variable, className] = [node.target.local ?? node.target.name, this.#classMadeBy(node.value)];
        assigned.set(variable, !assigned.has(variable) || assigned.get(variable) === className ? className : undefined);
        return true;
      });
    }
    return this.#assigned.get(name.local ?? name.name) ?? this.evaluation.instanceAt(name)?.className;
  }
}
