// Recognises the forms that are valid Smalltalk today and have been proposed as dictionary literals, such as
// `{{'a' -> 1}}` and `Dictionary << {'a' -> 1}`. They are read as dictionaries only if `smalltalk.proposals` is on.
import type { Span } from "../../../core/span";
import type { Dialect } from "./dialect";
import { isDictionaryClass } from "./lexicon";
import type { ArrayNode, Entry, Node, ProposedDictionary, Send } from "./nodes";
import { asAssociation } from "./tree";

/** The entries of a brace array that holds nothing but `key -> value`. */
function associationsIn(node: Node | undefined): Entry[] | undefined {
  if (node?.kind !== "array" || node.form !== "brace") return undefined;
  const entries = node.items.map(asAssociation);
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

function dictionary({ start, end }: Span, className: string, separator: string, entries: Entry[]): ProposedDictionary {
  return { kind: "dictionary", start, end, className, separator, entries };
}

/** JSON has no associations, so within a `Json` a brace array of them is an object too. */
function json(span: Span, entries: readonly Entry[]): ProposedDictionary {
  const nested = (node: Node): Node => {
    const inner = associationsIn(node);
    if (inner?.length) return json(node, inner);
    return node.kind === "array" && node.form === "brace" ? { ...node, items: node.items.map(nested) } : node;
  };
  return dictionary(
    span,
    "Json",
    ".",
    entries.map((entry) => ({ ...entry, value: nested(entry.value) })),
  );
}

/** Reads `('a' -> 1), ('b' -> 2)`. The left node is then discarded, so its entries are extended and not copied. */
function joined(send: Send, left: Node, right: Node): ProposedDictionary | undefined {
  const last = right.kind === "group" && asAssociation(right);
  const first = left.kind === "group" && asAssociation(left);
  const isJoined = left.kind === "dictionary" && left.separator === "," && !left.newSyntax;
  const entries = isJoined ? left.entries : first && [first];
  if (!entries || !last) return undefined;
  entries.push(last);
  return dictionary(send, "Dictionary", ",", entries);
}

/** The dictionary that valid code stands for when proposals are on. */
export function asProposal(node: ArrayNode | Send, dialect: Dialect | undefined): ProposedDictionary | undefined {
  if (node.kind === "array") {
    const entries = node.form === "brace" && node.items.length === 1 ? associationsIn(node.items[0]) : undefined;
    return entries?.length ? dictionary(node, "Dictionary", ".", entries) : undefined;
  }
  const { receiver, selector, args } = node;
  if (selector === "," && receiver && args[0]) return joined(node, receiver, args[0]);
  if (selector === "asDictionary") {
    const entries = dialect === "dolphin" ? associationsIn(receiver) : undefined;
    return entries && dictionary(node, "Dictionary", ".", entries);
  }
  if (receiver?.kind !== "name" || !isDictionaryClass(receiver.name)) return undefined;
  const isJson = receiver.name === "Json";
  const entries = selector === "<<" || (isJson && selector === "withAll:") ? associationsIn(args[0]) : undefined;
  return entries && (isJson ? json(node, entries) : dictionary(node, receiver.name, ".", entries));
}
