import type { Completion } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import type { Datum } from "../../../core/datum";
import { brief, flat, shortened } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import { signatureOf } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import { resultOfName } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { isInDeclaration } from "../names/declarations";
import { entriesOf } from "../syntax/nodes";
import type { Path } from "../syntax/paths";
import { CONSTANT_WORDS, isName, RESERVED } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";
import { TYPES_BY_NAME } from "../values/types";
import { Speculation } from "./speculation";

/** With more, only those that match what has been typed are listed, and the editor asks again. */
const MAX_COMPLETIONS = 1000;
const MAX_DETAIL = 60;
/** A longer binding is not evaluated just to be listed. */
const MAX_SHOWN_LENGTH = 100_000;
const WORD_BEFORE = /[\p{L}\p{Nl}$_][\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}$]*$/u;
const OPEN_KEY = /\[\s*(["'])[^"'\n\r]*$/;
const LOOKBEHIND = 200;
const NOTHING: Capped<Completion> = { items: [], capped: false };

export function* completionsAt(program: Program, offset: number): Work<Capped<Completion>> {
  const { text, mode } = program.tree;
  const before = text.slice(offset - LOOKBEHIND, offset);
  let speculation = yield* Speculation.at(program, offset);
  const quote = speculation?.node.kind === "string" ? undefined : OPEN_KEY.exec(before)?.[1];
  const closing = quote ? quote + (text.slice(offset, offset + 1) === "]" ? "" : "]") : "";
  if (speculation && closing) speculation = yield* Speculation.at(program, offset, closing);
  if (!speculation) return NOTHING;

  const typed = WORD_BEFORE.exec(before)?.[0] ?? "";
  const word = { start: offset - typed.length, end: offset };
  const { node, path } = speculation;
  if (mode !== "litera") {
    const outer = path.at(-2);
    const isValue = node.kind === "name" && !(outer?.kind === "group" && outer.opener === "{");
    return isValue ? { items: keywords(CONSTANT_WORDS, word), capped: false } : NOTHING;
  }

  const holder = holderOf(path);
  const keys = holder ? keysOf(yield* speculation.valueAt(holder), speller(speculation, word, closing)) : NOTHING;
  const lead = before.slice(0, before.length - typed.length);
  const isLoose = node.kind === "invalid" && !/["'`]/.test(speculation.text.slice(node.start, speculation.at));
  const followsNumber = typed === "" && /\d\.?$/.test(lead);
  const isField = /(?<!\.\.)\.$/.test(lead);
  if ((node.kind !== "name" && !isLoose) || followsNumber || isField || isInDeclaration(path)) return keys;
  const names = yield* namesAt(program, speculation, word, typed);
  return { items: [...keys.items, ...names.items], capped: keys.capped || names.capped };
}

/** The collection whose key is being typed: in `d.k`, `d[k]`, `get(d, k, …)`, `haskey(d, k)` or `{k} = d`. */
function holderOf(path: Path): Path | undefined {
  const [node, outer, owner] = [path.at(-1), path.at(-2), path.at(-3)];
  if (outer?.kind === "field") return outer.field === node ? [...path.slice(0, -1), outer.target] : undefined;
  if (outer?.kind !== "group") return undefined;
  if (owner?.kind === "binding" && owner.pattern === outer && outer.opener === "{") return [owner, owner.value];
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
      const inner = JSON.stringify(shape.value).slice(1, -1);
      const quoted = text.slice(node.start, node.start + 1) === "'" ? inner.replaceAll("'", "\\'") : inner;
      const span = speculation.placed({ start: node.start + 1, end: node.end - 1 });
      return { label: inner || '""', span, text: quoted + closing };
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
  if (shape?.kind !== "mapping" || (shape.form === "pair" && !isField)) return NOTHING;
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
    items.push({ ...spelt, kind: "key", ...described(value) });
    if (items.length === MAX_COMPLETIONS) break;
  }
  return { items, capped };
}

const matches = (label: string, typed: string): boolean => label.toLowerCase().includes(typed.toLowerCase());

function described(value: Part<Datum> | undefined): Pick<Completion, "detail" | "documentation"> {
  if (!value || value instanceof Hole) return { documentation: value && `Unknown: ${value.reason}` };
  return { detail: brief(value.layout(), MAX_DETAIL), documentation: `\`${shortened(value.type(), 2 * MAX_DETAIL)}\`` };
}

const keywords = (words: Iterable<string>, span: Span): Completion[] =>
  [...words].map((label) => ({ label, kind: "keyword", span, text: label }));

/** The nearest in scope first. A name hides those further out. */
function* namesAt(program: Program, speculation: Speculation, span: Span, typed: string): Work<Capped<Completion>> {
  const found = new Map<string, Completion>();
  const add = (label: string, kind: Completion["kind"], more: Partial<Completion>): void => {
    if (!found.has(label)) found.set(label, { label, kind, span, text: label, ...more });
  };
  const scope = speculation.statementScope.along(speculation.path);
  for (const { node: name } of scope.locals()) {
    add(name.name, "variable", described(yield* speculation.valueAt(yield* speculation.pathTo(name))));
  }

  const above = [...scope.defined()];
  const capped = above.length > MAX_COMPLETIONS;
  const listed = above.filter(([name]) => !capped || matches(name, typed)).slice(-MAX_COMPLETIONS);
  for (const [name, definer] of listed.reverse()) {
    const result = definer.length <= MAX_SHOWN_LENGTH ? resultOfName(yield* program.inWhole(definer), name) : undefined;
    const shown = described(result && "value" in result ? datumOf(result.value) : undefined);
    if (definer.kind === "input") add(name, "variable", { ...shown, detail: shown.detail ?? "input" });
    else add(name, "constant", shown);
  }

  const opensCall = speculation.text.slice(speculation.node.end, speculation.node.end + 1) !== "(";
  for (const [name, called] of BUILTINS) {
    add(name, "function", { detail: signatureOf(called), documentation: called.summary, opensCall });
  }
  for (const [name, type] of TYPES_BY_NAME) {
    const called = constructorOf(type);
    const documentation = called && `\`${signatureOf(called)}\`: ${called.summary}`;
    add(name, "type", { detail: name === type.name ? "type" : `the type ${type.name}`, documentation });
  }
  return { items: [...found.values(), ...keywords(RESERVED, span)], capped };
}
