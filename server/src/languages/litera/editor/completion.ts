// Completion: decides what is wanted at the cursor, and lists the names and keywords that can stand there.
import type { Completion } from "../../../contract/editing";
import type { RequestFiles } from "../../../contract/files";
import type { Capped } from "../../../contract/structure";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import { signatureOf } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import type { Program } from "../evaluation/program";
import { isInDeclaration } from "../names/declarations";
import { CONSTANT_WORDS, RESERVED } from "../syntax/vocabulary";
import { TYPES_BY_NAME } from "../values/types";
import { definedCompletions, details, keywords, NO_COMPLETIONS } from "./completion-items";
import { importCompletions } from "./import-completion";
import { keyCompletions } from "./key-completion";
import { Speculation } from "./speculation";

const WORD_BEFORE = /[\p{L}\p{Nl}$_][\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}$]*$/u;
const OPEN_KEY = /\[\s*(["'])[^"'\n\r]*$/;
const LOOKBEHIND = 200;

export function* completionsAt(program: Program, offset: number, files: RequestFiles): Work<Capped<Completion>> {
  const { text, mode } = program.tree;
  const before = text.slice(offset - LOOKBEHIND, offset);
  const typed = WORD_BEFORE.exec(before)?.[0] ?? "";
  const word = { start: offset - typed.length, end: offset };
  const inImport = mode === "litera" ? yield* importCompletions(program, word, files) : undefined;
  if (inImport) return inImport;
  // A slash asks for completions only for the sake of paths.
  if (before.endsWith("/")) return NO_COMPLETIONS;

  let speculation = yield* Speculation.at(program, offset);
  const quote = speculation?.node.kind === "string" ? undefined : OPEN_KEY.exec(before)?.[1];
  // Inside `d["k` the string and the bracket are still open, so the text parses only once they are closed.
  const closing = quote ? quote + (text.slice(offset, offset + 1) === "]" ? "" : "]") : "";
  if (speculation && closing) speculation = yield* Speculation.at(program, offset, closing);
  if (!speculation) return NO_COMPLETIONS;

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

  const opensCall = speculation.text.slice(speculation.node.end, speculation.node.end + 1) !== "(";
  const { items, capped } = yield* definedCompletions(program, [...scope.defined()].reverse(), span, typed);
  for (const item of items) add(item.label, item.kind, { ...item, opensCall: opensCall && item.kind === "function" });
  for (const [name, called] of BUILTINS) {
    add(name, "function", { detail: signatureOf(called), documentation: called.summary, opensCall });
  }
  for (const [name, type] of TYPES_BY_NAME) {
    const called = constructorOf(type);
    const documentation = called && `\`${signatureOf(called)}\`: ${called.summary}`;
    add(name, "type", { detail: name === type.name ? "type" : `the type ${type.name}`, documentation });
  }
  const openers = (speculation.path.length === 1 ? ["let", "import"] : ["let"]).filter((word) => !found.has(word));
  return { items: [...found.values(), ...keywords([...RESERVED, ...openers], span)], capped };
}
