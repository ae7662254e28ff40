import type { Span } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { isDictionaryClass, isSetClass } from "../builtins/hashed";
import {
  type ArrayNode,
  asAssociation,
  type Cascade,
  type Name,
  type Node,
  type Send,
  some,
  ungrouped,
  walk,
} from "../syntax/nodes";

export interface WrittenItem extends Span {
  readonly key?: Node;
  readonly value: Node;
}

/** A collection whose entries stand in the source, in any of the ways that Smalltalk has. */
export interface Written {
  readonly className: string;
  readonly separator: string;
  /** Within a run, nothing takes an entry out again or looks at it. */
  readonly runs: readonly (readonly WrittenItem[])[];
  /** The entries are all that the expression's value holds. */
  readonly isWhole: boolean;
}

const element = (node: Node): WrittenItem => ({ start: node.start, end: node.end, value: node });
const arrayIn = (node: Node | undefined): ArrayNode | undefined => {
  const inner = node && ungrouped(node);
  return inner?.kind === "array" && !inner.packed ? inner : undefined;
};

/** A collection of these nodes: as elements, or for a dictionary as associations. */
function listing(className: string, nodes: readonly Node[], separator: string): Written {
  const items = isDictionaryClass(className) ? nodes.flatMap((node) => asAssociation(node) ?? []) : nodes.map(element);
  return { className, separator, runs: [items], isWhole: items.length === nodes.length };
}

function listed(className: string, array: ArrayNode | undefined): Written | undefined {
  return array && listing(className, array.items, array.form === "brace" ? "." : "");
}

function pairs(className: string, { items, form }: ArrayNode): Written {
  const entries = items.flatMap((key, index) => {
    const value = index % 2 === 0 && items[index + 1];
    return value ? [{ start: key.start, end: value.end, key, value }] : [];
  });
  return { className, separator: form === "brace" ? "." : "", runs: [entries], isWhole: items.length % 2 === 0 };
}

/** Recognises the written collections of one piece. */
export class WrittenCollections {
  #assigned: Map<unknown, string | undefined> | undefined;

  constructor(private readonly evaluation: Evaluation) {}

  at(node: Node): Written | undefined {
    switch (node.kind) {
      case "array":
        return listed(node.form === "bytes" ? "ByteArray" : "Array", arrayIn(node));
      case "dictionary":
        return { className: node.className, separator: node.separator, runs: [node.entries], isWhole: true };
      case "send":
        return this.#sent(node);
      case "cascade":
        return this.#cascaded(node);
      default:
        return undefined;
    }
  }

  /** The core collection class that a node names. */
  classAt(node: Node | undefined): string | undefined {
    const meaning = node?.kind === "name" && !node.local && this.evaluation.setting.names.resolve(node.name);
    if (!meaning || meaning.kind !== "class" || !meaning.value.isCore) return undefined;
    const { id } = meaning.value;
    return isDictionaryClass(id) || isSetClass(id) || id === "OrderedCollection" || id === "Array" ? id : undefined;
  }

  /** Whether `withAll:` and `addAll:` take an array's items for entries. Pharo's dictionaries take them for values. */
  #addsItems(className: string): boolean {
    return (
      !isDictionaryClass(className) ||
      className === "LookupTable" ||
      this.evaluation.setting.reading.dialect === "dolphin"
    );
  }

  #sent({ receiver, selector, args }: Send): Written | undefined {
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

  #cascaded({ receiver, messages }: Cascade): Written | undefined {
    const target = ungrouped(receiver);
    const className = this.#classOf(target);
    if (!className || className === "Array") return undefined;
    const variable = target.kind === "assignment" ? target.target : target;
    const mentionsTarget = (node: Node): boolean => node.kind === "name" && node.name === (variable as Name).name;
    const runs: WrittenItem[][] = [[]];
    let isWhole = target.kind === "send" && /^new:?$/.test(target.selector) && messages.at(-1)?.selector === "yourself";
    for (const message of messages) {
      const items = message.receiver ? undefined : this.#added(className, message);
      if (!items || (variable.kind === "name" && some(message, mentionsTarget))) runs.push([]);
      for (const item of items ?? []) runs.at(-1)?.push(item);
      isWhole &&= message === messages.at(-1) || (items?.length === 1 && message.selector !== "addAll:");
    }
    return { className, separator: ";", runs, isWhole };
  }

  /** The entries that a message of a cascade adds. Undefined if it may do anything else. */
  #added(className: string, { selector, args, start, end }: Send): readonly WrittenItem[] | undefined {
    const [first, second] = args as [Node, Node];
    if (selector === "yourself") return [];
    if (selector === "at:put:")
      return isDictionaryClass(className) ? [{ start, end, key: first, value: second }] : undefined;
    if (selector === "add:")
      return listing(className, args, "")
        .runs.flat()
        .map((item) => ({ ...item, start, end }));
    return selector === "addAll:" && this.#addsItems(className)
      ? (listed(className, arrayIn(first))?.runs[0] ?? [])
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

  /** The class that every assignment to a variable in this piece gives it. */
  #classAssignedTo(name: Name): string | undefined {
    if (!this.#assigned) {
      const assigned = (this.#assigned = new Map());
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
