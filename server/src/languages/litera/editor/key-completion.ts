// Completes the keys of the collection that is being looked into.
import type { Completion } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import type { Datum } from "../../../core/datum";
import { flat } from "../../../core/layout";
import { Hole } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { isInDeclaration } from "../names/declarations";
import { entriesOf } from "../syntax/nodes";
import type { Path } from "../syntax/paths";
import { isName } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";
import { details, matches, MAX_COMPLETIONS, NO_COMPLETIONS } from "./completion-items";
import { escapedFor } from "./import-paths";
import type { Speculation } from "./speculation";

/** `word` is the part of a name that has been typed. `closing` ends a string and bracket that are still open. */
export function* keyCompletions(speculation: Speculation, word: Span, closing: string): Work<Capped<Completion>> {
  const holder = holderOf(speculation.path);
  return holder ? keysOf(yield* speculation.valueAt(holder), speller(speculation, word, closing)) : NO_COMPLETIONS;
}

/** The collection whose key is being typed: in `d.k`, `d[k]`, `get(d, k, …)`, `haskey(d, k)` or `{k} = d`. */
function holderOf(path: Path): Path | undefined {
  const [node, outer, owner] = [path.at(-1), path.at(-2), path.at(-3)];
  if (outer?.kind === "field") return outer.field === node ? [...path.slice(0, -1), outer.target] : undefined;
  if (outer?.kind !== "group") return undefined;
  if (owner?.kind === "binding" && owner.pattern === outer && outer.opener === "{")
    return [...path.slice(0, -2), owner.value];
  if (owner?.kind !== "application" || owner.group !== outer) return undefined;
  if (outer.opener === "[") return [...path.slice(0, -2), owner.target];
  const [first, second] = entriesOf(outer);
  const takesKey = owner.target.kind === "name" && ["get", "haskey"].includes(owner.target.name);
  return takesKey && first && second === node ? [...path.slice(0, -1), first] : undefined;
}

/** How a key is written at the cursor, if it can be. `typed` is what stands there already. */
interface Speller {
  readonly typed: string;
  readonly isField: boolean;
  spell(key: Datum): Omit<Completion, "kind"> | undefined;
}

function speller(speculation: Speculation, word: Span, closing: string): Speller {
  const { node, path, text, at } = speculation;
  const isField = node.kind === "property" || isInDeclaration(path);
  const spell = (key: Datum): ReturnType<Speller["spell"]> => {
    const shape = key.shape();
    const label = shape.kind === "string" || shape.kind === "symbol" ? shape.value : undefined;
    if (node.kind === "string") {
      if (shape.kind !== "string") return undefined;
      const quoted = escapedFor(text.slice(node.start, node.start + 1), shape.value);
      const span = speculation.placed({ start: node.start + 1, end: node.end - 1 });
      return { label: escapedFor('"', shape.value) || '""', span, text: quoted + closing };
    }
    const isBare = label !== undefined && isName(label);
    if (node.kind === "symbol")
      return shape.kind === "symbol" && isBare ? { label, span: word, text: label } : undefined;
    if (isField && isBare) return { label, span: word, text: label };
    const literal = flat(key.layout());
    if (!isField) return { label: literal, span: word, text: literal };
    // A key that is no name replaces the dot too.
    const span = { start: word.start - 1, end: word.end };
    const followsDot = text.slice(node.start - 1, node.start) === ".";
    return followsDot ? { label: literal, span, text: `[${literal}]`, filter: `.${label ?? literal}` } : undefined;
  };
  return { typed: text.slice(node.start, at).replace(/^["':]/, ""), isField, spell };
}

function keysOf(holder: Datum | undefined, { typed, isField, spell }: Speller): Capped<Completion> {
  const shape = holder?.shape();
  if (shape?.kind !== "mapping" || (shape.form === "pair" && !isField)) return NO_COMPLETIONS;
  const entries =
    shape.form === "pair"
      ? shape.entry(0).map((part, index) => [datumOf({ kind: "Symbol", value: index ? "second" : "first" }), part])
      : Array.from({ length: shape.count }, (_, index) => shape.entry(index));

  const items: Completion[] = [];
  const capped = entries.length > MAX_COMPLETIONS;
  const labels = new Set<string>();
  for (const [key, value] of entries) {
    const spelt = key && !(key instanceof Hole) ? spell(key) : undefined;
    if (!spelt || labels.has(spelt.label) || (capped && !matches(spelt.label, typed))) continue;
    labels.add(spelt.label);
    items.push({ ...spelt, kind: "key", ...details(value) });
    if (items.length === MAX_COMPLETIONS) break;
  }
  return { items, capped };
}
