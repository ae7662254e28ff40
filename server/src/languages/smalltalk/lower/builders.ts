// Builds the values of proposed dictionaries, templates and `##( )` from their evaluated parts.
import { Hole } from "../../../core/result";
import { hashedOf, putEntry } from "../builtins/hashed";
import { displayed, joined } from "../builtins/strings";
import type { ProposedDictionary, Template } from "../syntax/nodes";
import { eachInstance, Instance, type Item } from "../values/value";
import { sourceString } from "./literals";
import type { Machine } from "../builtins/machine";

/** `operands` are the keys and values in turn. */
export function dictionaryValue(machine: Machine, node: ProposedDictionary, operands: readonly Item[]): Instance {
  const dictionary = hashedOf(node.className);
  for (let index = 0; index < operands.length; index += 2) {
    putEntry(machine, dictionary, operands[index] as Item, operands[index + 1] as Item);
  }
  return dictionary;
}

/** The text of one substitution, or a hole if it is not known. */
function substituted(machine: Machine, operand: Item, source: string): Item {
  try {
    return displayed(machine, operand);
  } catch (thrown) {
    if (!(thrown instanceof Hole)) throw thrown;
    const reason = thrown === operand ? thrown.reason : `shows \`${source}\`, whose text Litera does not know`;
    return machine.stored(machine.callUnknown(new Hole(reason, source), operand, "displayString", []));
  }
}

/** A string, or a template if the text of some substitution is not known. */
export function templateValue(
  machine: Machine,
  node: Template,
  operands: readonly Item[],
  sources: readonly string[],
): Instance {
  const parts: Item[] = [];
  let texts: Item[] = [];
  let next = 0;
  for (const part of node.parts) {
    const isText = typeof part === "string";
    const item = isText ? sourceString(part) : substituted(machine, operands[next] as Item, sources[next] as string);
    if (!isText) next++;
    if (item instanceof Hole) {
      parts.push(...(texts.length > 0 ? [joined(machine, texts)] : []), item);
      texts = [];
    } else {
      texts.push(item);
    }
  }
  // Without a substitution it is a literal, as is the code that its fix writes.
  if (parts.length === 0) return Object.assign(joined(machine, texts), { readOnly: operands.length === 0 });
  return new Instance("template", "String", texts.length > 0 ? [...parts, joined(machine, texts)] : parts);
}

/** Whether a value is or holds a collection that is not read-only. */
export function mayChange(item: Item): boolean {
  let found = false;
  eachInstance(item, ({ kind, readOnly, untrusted }) => {
    const isSequence = kind === "sequence" || kind === "string";
    found ||= kind === "set" || kind === "dictionary" || (isSequence && !readOnly) || untrusted !== undefined;
  });
  return found;
}

/**
 * Marks as read-only an object that outlives the code that uses it: a constant, or the result of `##( )`. If `distrust`
 * is given and the object holds anything that other code could have changed, it is also marked `untrusted`.
 */
export function shared(item: Item, distrust: Hole | undefined): Item {
  if (item instanceof Instance && mayChange(item)) item.untrusted = distrust;
  eachInstance(item, (part) => {
    part.readOnly = true;
  });
  return item;
}
