import { spanOf, type Span } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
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

export function bindMacroCall(b: Binder, node: Node, outer: Scope, after: Span | undefined): void {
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
      b.walk(isOption ? value.at(1) : value, scope, depth, ANNOTATING_MACROS.has(known) ? after : undefined);
    });
  }
  const name = macroName(node);
  if (name === "eval" && values.length > 0) {
    bindEvaluated(b, node.at(-1));
    return noteQuoted(b, node, outer);
  }
  if (outer || DEFINING_MACRO.test(name)) {
    for (const given of values.flatMap((value) => (/^(block|tuple)$/.test(value.kind) ? value.children : value))) {
      const bare = given.kind === "::" || (given.kind === "index" && DEFINING_MACRO.test(name)) ? given.at(0) : given;
      const builtin = BUILT_INS.get(bare.text);
      const mayDefine = !builtin || (builtin.kind === "type" ? /enum/i : DEFINING_MACRO).test(name);
      if (bare.kind === "name" && mayDefine) b.write(bare, outer, undefined, { kind: "uncertain", span: spanOf(bare) });
      // The macro may as well leave the name to mean a global, and change that.
      if (bare.kind === "name") b.bindings.summary.expose(bare.text, 0);
    }
  }
  b.opaquely(true, () => b.all(values, outer, 0));
}

export function bindEvaluated(b: Binder, code: Node): void {
  if (b.isEvaluated) return;
  b.isEvaluated = true;
  b.opaquely(true, () => b.walk(code, undefined, 0));
  b.isEvaluated = false;
}

/** Quoted code may do anything to the globals that it names, and to the values put into it. */
export function noteQuoted(b: Binder, quote: Node, scope: Scope): void {
  for (const node of descendants(quote)) {
    if (node.kind !== "name") continue;
    b.bindings.summary.expose(node.text, 0);
    if (scope) b.uses.push({ name: node, scope, depth: 0, reader: undefined, mayWrite: false });
  }
}

export function noteMentions(b: Binder, node: Node, scope: Scope, mayNameValues: boolean): void {
  for (const { 0: word, index } of mayNameValues ? b.text.slice(node.start, node.end).matchAll(WORD) : []) {
    b.use(new Node("name", node.start + index, node.start + index + word.length, undefined, word), scope, 0);
  }
}

/** Code that does not parse may still define names, and change what it mentions. */
export function bindBroken(b: Binder, node: Node, scope: Scope): void {
  noteMentions(b, node, scope, true);
  const source = b.text.slice(node.start, node.end);
  const pattern = /^(import|using)\b/.test(source) ? WORD : LOOKS_DEFINED;
  for (const { 0: whole, 1: afterKeyword } of source.matchAll(pattern)) {
    const name = new Node("name", node.start, node.end, undefined, afterKeyword ?? whole);
    b.write(name, scope, undefined, { kind: "uncertain", span: spanOf(node) });
  }
}
