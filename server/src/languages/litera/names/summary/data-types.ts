// Works out the type of sound literal data from its syntax, so that the type of a long bracket costs no values.
import { entriesOfKind, formOf } from "../../syntax/forms";
import { type ChunkNode, type GroupNode, isPair, type Node, signedNumber } from "../../syntax/nodes";
import { spellsInt } from "../../syntax/numbers";
import type { ChunkOutline, Opener } from "../../syntax/outline";
import { scalarOf } from "../../values/scalars";
import { composite, join, sameType, type Type, TYPES } from "../../values/types";
import { typeOf } from "../../values/value";
import type { KeptEntries } from "./kept-entries";

/** The types of some entries. That of an entry with a key is a Pair. */
interface EntryTypes {
  /** Undefined if there are no entries. */
  readonly joined: Type | undefined;
  /** One for each entry. Those of a Vector are left out, as only `joined` counts there. */
  readonly each: readonly Type[];
}

export class DataTypes {
  readonly #byChunk = new WeakMap<ChunkOutline, EntryTypes>();
  /** Only for long brackets. Such a node lasts for as long as its text stays the same. */
  readonly #byGroup = new WeakMap<GroupNode, Type>();

  constructor(private readonly keptIn: (group: GroupNode) => KeptEntries | undefined) {}

  of(node: Node): Type {
    if (node.kind === "string") return TYPES.String;
    if (node.kind === "group") return node.items[0]?.kind === "chunk" ? this.#ofLongGroup(node) : this.#ofGroup(node);
    if (node.kind === "entry") return composite("Pair", [this.of(node.key), this.of(node.value)]);
    if (isPair(node)) return composite("Pair", [this.of(node.left), this.of(node.right)]);
    const number = signedNumber(node);
    if (number !== undefined) return spellsInt(number) ? TYPES.Int : TYPES.Float;
    const scalar = scalarOf(node);
    return scalar ? typeOf(scalar) : TYPES.Any;
  }

  ofChunk(chunk: ChunkNode): EntryTypes {
    let types = this.#byChunk.get(chunk.outline);
    if (!types) {
      types = this.#ofEntries(chunk.parse(chunk).nodes, chunk.opener);
      this.#byChunk.set(chunk.outline, types);
    }
    return types;
  }

  #ofEntries(entries: readonly Node[], opener: Opener | undefined): EntryTypes {
    let joined: Type | undefined;
    const each: Type[] = [];
    for (const entry of entries) {
      if (entry.kind === "marker") continue;
      const type = this.of(entry);
      joined = joined ? join(joined, type) : type;
      // Neighbours mostly have the same type, and sharing it saves memory.
      const previous = each.at(-1);
      if (opener !== "[" || type.name === "Pair") each.push(previous && sameType(previous, type) ? previous : type);
    }
    return { joined, each };
  }

  #ofLongGroup(group: GroupNode): Type {
    const type = this.#byGroup.get(group) ?? this.#ofGroup(group);
    this.#byGroup.set(group, type);
    return type;
  }

  #ofGroup(group: GroupNode): Type {
    const { form } = formOf(group);
    if (form === "grouping") return this.of(entriesOfKind(group, ~0)[0] as Node);
    const isLong = group.items[0]?.kind === "chunk";
    const lists = isLong ? [] : [this.#ofEntries(group.items, group.opener)];
    if (isLong) for (const chunk of group.items) lists.push(this.ofChunk(chunk as ChunkNode));

    const kept = form === "Dict" || form === "Set" ? this.keptIn(group) : undefined;
    const types: Type[] = [];
    for (const { each, joined } of lists) {
      if (kept || form === "Tuple") for (const type of each) types.push(type);
      else if (joined) types.push(joined);
    }
    if (form === "Tuple") return composite(form, types);
    if (form === "Dict") return composite(form, [joinOf(types, kept?.keys, 0), joinOf(types, kept?.values, 1)]);
    return composite(form === "Set" ? form : "Vector", [joinOf(types, kept?.keys)]);
  }
}

/** The narrowest type that holds `types`, or those at `indexes`. With `side`, they are Pairs, and that side counts. */
function joinOf(types: readonly Type[], indexes: readonly number[] | undefined, side?: 0 | 1): Type {
  let joined: Type | undefined;
  for (const index of indexes ?? types.keys()) {
    const type = (side === undefined ? types[index] : types[index]?.parts?.[side]) as Type;
    joined = joined ? join(joined, type) : type;
  }
  return joined ?? TYPES.Any;
}
