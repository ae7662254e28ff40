// Binds code whose meaning Litera cannot see: macro calls, quoted code and broken statements. It assumes the worst.
import { type Span, spanOf } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import { isOneOf } from "../syntax/kinds";
import { descendants, macroName, Node } from "../syntax/node";
import { type Binder, type Scope, UNUSED } from "./binder";
import { LocalScope } from "./locals";
import {
  ANNOTATING_MACROS,
  DEFINING_MACRO,
  MACROS_WITH_OPTIONS,
  READING_MACROS,
  SCOPED_MACROS,
  transparentMacro,
} from "./macros";

const LOOKS_DEFINED =
  /(?<![\p{L}\d_.])(?:(?:function|struct|const|local|global|type|for|as)\s+([\p{L}_][\p{L}\d_!]*)|([\p{L}_][\p{L}\d_!]*)(?=\s*(?:\([^()\n]{0,200}\)\s*)?[-+*/]?=(?![=>])))/gu;
const WORD = /[\p{L}_][\p{L}\d_!]*/gu;

/** A macro that Litera does not know may assign the names that it is given, and change their values. */
export function bindMacroCall(binder: Binder, node: Node, outer: Scope, after: Span | undefined): void {
  const values = node.children.slice(1);
  const known = transparentMacro(node);
  if (known !== undefined) {
    const scope = SCOPED_MACROS.has(known) ? new LocalScope(node, outer) : outer;
    const depth = READING_MACROS.has(known) ? UNUSED : 0;
    return values.forEach((value, index) => {
      const isOption =
        value.kind === "=" &&
        value.at(0).kind === "name" &&
        (index > 0 || known === "testset") &&
        MACROS_WITH_OPTIONS.has(known);
      binder.walk(isOption ? value.at(1) : value, scope, depth, ANNOTATING_MACROS.has(known) ? after : undefined);
    });
  }
  const name = macroName(node);
  if (name === "eval" && values.length > 0) {
    bindEvaluated(binder, node.at(-1));
    return noteQuoted(binder, node, outer);
  }
  if (outer || DEFINING_MACRO.test(name)) {
    for (const given of values.flatMap((value) => (isOneOf(value.kind, "block", "tuple") ? value.children : value))) {
      const bare = given.kind === "::" || (given.kind === "index" && DEFINING_MACRO.test(name)) ? given.at(0) : given;
      const builtin = BUILT_INS.get(bare.text);
      const mayDefine = !builtin || (builtin.kind === "type" ? /enum/i : DEFINING_MACRO).test(name);
      if (bare.kind === "name" && mayDefine)
        binder.write(bare, outer, undefined, { kind: "uncertain", span: spanOf(bare) });
      // The macro may as well leave the name to mean a global, and change that.
      if (bare.kind === "name") binder.bindings.summary.expose(bare.text, 0);
    }
  }
  binder.opaquely(true, () => binder.all(values, outer, 0));
}

/** Binds the code that is given to `eval`, which runs at the top level whatever scope it is written in. */
export function bindEvaluated(binder: Binder, code: Node): void {
  if (binder.isEvaluated) return;
  binder.isEvaluated = true;
  binder.opaquely(true, () => binder.walk(code, undefined, 0));
  binder.isEvaluated = false;
}

/** Quoted code may do anything to the globals that it names, and to the values put into it. */
export function noteQuoted(binder: Binder, quote: Node, scope: Scope): void {
  for (const node of descendants(quote)) {
    if (node.kind !== "name") continue;
    binder.bindings.summary.expose(node.text, 0);
    if (scope) binder.uses.push({ name: node, scope, depth: 0, reader: undefined, mayWrite: false });
  }
}

/** Takes every word in the node's text for a use that may change the value of that name. */
export function noteMentions(binder: Binder, node: Node, scope: Scope, mayNameValues: boolean): void {
  for (const { 0: word, index } of mayNameValues ? binder.text.slice(node.start, node.end).matchAll(WORD) : []) {
    binder.use(new Node("name", node.start + index, node.start + index + word.length, undefined, word), scope, 0);
  }
}

/** Code that does not parse may still define names, and change what it mentions. */
export function bindBroken(binder: Binder, node: Node, scope: Scope): void {
  noteMentions(binder, node, scope, true);
  const source = binder.text.slice(node.start, node.end);
  const pattern = /^(import|using)\b/.test(source) ? WORD : LOOKS_DEFINED;
  for (const { 0: whole, 1: afterKeyword } of source.matchAll(pattern)) {
    const name = new Node("name", node.start, node.end, undefined, afterKeyword ?? whole);
    binder.write(name, scope, undefined, { kind: "uncertain", span: spanOf(node) });
  }
}
