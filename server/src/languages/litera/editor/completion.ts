// Completion: decides what is wanted at the cursor, and lists the names and keywords that can stand there.
import type { Completion } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import { signatureOf } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import { resultOfName } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { isInDeclaration } from "../names/declarations";
import { CONSTANT_WORDS, RESERVED } from "../syntax/vocabulary";
import { datumOf } from "../values/datum";
import { TYPES_BY_NAME } from "../values/types";
import { details, matches, MAX_COMPLETIONS, NO_COMPLETIONS } from "./completion-items";
import { keyCompletions } from "./key-completion";
import { Speculation } from "./speculation";

/** A longer binding is not evaluated just to be listed. */
const MAX_SHOWN_LENGTH = 100_000;
const WORD_BEFORE = /[\p{L}\p{Nl}$_][\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}$]*$/u;
const OPEN_KEY = /\[\s*(["'])[^"'\n\r]*$/;
const LOOKBEHIND = 200;

export function* completionsAt(program: Program, offset: number): Work<Capped<Completion>> {
  const { text, mode } = program.tree;
  const before = text.slice(offset - LOOKBEHIND, offset);
  let speculation = yield* Speculation.at(program, offset);
  const quote = speculation?.node.kind === "string" ? undefined : OPEN_KEY.exec(before)?.[1];
  // Inside `d["k` the string and the bracket are still open, so the text parses only once they are closed.
  const closing = quote ? quote + (text.slice(offset, offset + 1) === "]" ? "" : "]") : "";
  if (speculation && closing) speculation = yield* Speculation.at(program, offset, closing);
  if (!speculation) return NO_COMPLETIONS;

  const typed = WORD_BEFORE.exec(before)?.[0] ?? "";
  const word = { start: offset - typed.length, end: offset };
  const { node, path } = speculation;
  if (mode !== "litera") {
    const outer = path.at(-2);
    const isValue = node.kind === "name" && !(outer?.kind === "group" && outer.opener === "{");
    return isValue ? { items: keywords(CONSTANT_WORDS, word), capped: false } : NO_COMPLETIONS;
  }

  const keys = yield* keyCompletions(speculation, word, closing);
  const lead = before.slice(0, before.length - typed.length);
  // In broken text a name may be wanted anywhere, except inside a string that is not closed.
  const isLoose = node.kind === "invalid" && !/["'`]/.test(speculation.text.slice(node.start, speculation.at));
  const followsNumber = typed === "" && /\d\.?$/.test(lead);
  const isField = /(?<!\.\.)\.$/.test(lead);
  if ((node.kind !== "name" && !isLoose) || followsNumber || isField || isInDeclaration(path)) return keys;
  const names = yield* namesAt(program, speculation, word, typed);
  return { items: [...keys.items, ...names.items], capped: keys.capped || names.capped };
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
    add(name.name, "variable", details(yield* speculation.valueAt(yield* speculation.pathTo(name))));
  }

  const above = [...scope.defined()];
  const capped = above.length > MAX_COMPLETIONS;
  const listed = above.filter(([name]) => !capped || matches(name, typed)).slice(-MAX_COMPLETIONS);
  for (const [name, definer] of listed.reverse()) {
    const result = definer.length <= MAX_SHOWN_LENGTH ? resultOfName(yield* program.inWhole(definer), name) : undefined;
    const shown = details(result && "value" in result ? datumOf(result.value) : undefined);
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
