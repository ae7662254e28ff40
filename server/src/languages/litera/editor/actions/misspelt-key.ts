// `config.prot` → `config.port`
import type { Action } from "../../../../contract/analysis";
import { flat } from "../../../../core/layout";
import { nearest } from "../../../../core/suggest";
import { entriesOf } from "../../syntax/nodes";
import { lastOf, type Path } from "../../syntax/paths";
import { isName } from "../../syntax/vocabulary";
import { LiteraDatum } from "../../values/datum";
import { keyNames } from "../../values/lookup";
import { layoutOf } from "../../values/print";
import { scalarOf } from "../../values/scalars";
import { isCollection, keyOf } from "../../values/value";
import { replace, type Site } from "./site";

/** `failed` leads to the lookup that met a KeyError. */
export function misspeltKey({ inspector }: Site, failed: Path): Action[] {
  const depth = failed.findLastIndex(({ kind }) => kind === "field" || kind === "application");
  const path = failed.slice(0, depth + 1);
  const node = depth < 0 ? undefined : lastOf(path);
  if (node?.kind !== "field" && node?.kind !== "application") return [];
  const keyNode = node.kind === "field" ? node.field : entriesOf(node.group)[0];
  const key = keyNode && scalarOf(keyNode);
  if (!keyNode || (key?.kind !== "String" && key?.kind !== "Symbol")) return [];

  const { result, turns } = inspector.valueAt([...path, node.target]);
  const datum = turns?.values[0] ?? ("value" in result ? result.value : undefined);
  const holder = datum instanceof LiteraDatum ? datum.value : undefined;
  if (!holder || !isCollection(holder) || !["Dict", "NamedTuple", "Pair"].includes(holder.kind)) return [];

  // If the text is right, the key is a String where a Symbol is needed, or the other way round.
  const names = keyNames(holder);
  const meant = names.includes(key.value) ? key.value : nearest(key.value, names);
  if (meant === undefined) return [];
  const fix = (text: string, span = keyNode): Action[] => [
    { title: `Use \`${text}\``, kind: "quickfix", changes: "value", edits: [replace(span, text)] },
  ];
  if (node.kind === "field" && isName(meant)) return meant === key.value ? [] : fix(meant);
  const real =
    holder.kind === "Pair" ? undefined : holder.items.map(keyOf).find((own) => "value" in own && own.value === meant);
  if (!real || (real.kind === key.kind && meant === key.value)) return [];
  const literal = flat(layoutOf(real));
  return node.kind === "field" ? fix(`[${literal}]`, { ...keyNode, start: node.target.end }) : fix(literal);
}
