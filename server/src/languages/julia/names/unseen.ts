// Binds code whose meaning Litera cannot see: macro calls, quoted code and broken statements. It assumes the worst.
import { type Span, spanOf } from "../../../core/span";
import { BUILT_INS } from "../builtins/names";
import { isMethod, structParts } from "../syntax/definitions";
import { isOneOf } from "../syntax/kinds";
import { descendants, macroName, Node, symbolName, unwrapped } from "../syntax/node";
import { bindTarget, boundNames } from "./assignments";
import { type Binder, type Scope, UNUSED } from "./binder";
import { bindEnum, bindStruct, declareMethod } from "./definitions";
import { bindEvaluated } from "./evaluated";
import { LocalScope } from "./locals";
import {
  ANNOTATING_MACROS,
  DEFERRING_MACROS,
  DEFINING_MACRO,
  isBaseMacro,
  MACROS_WITH_OPTIONS,
  NUMBERING_MACRO,
  READING_MACROS,
  SCOPED_MACROS,
  transparentMacro,
  VALUE_MACROS,
} from "./macros";
import type { Signature } from "./summary";

const LOOKS_DEFINED =
  /(?<![\p{L}\d_.])(?:(?:function|struct|const|local|global|type|for|as)\s+([\p{L}_][\p{L}\d_!]*)|([\p{L}_][\p{L}\d_!]*)(?=\s*(?:\([^()\n]{0,200}\)\s*)?[-+*/]?=(?![=>])))/gu;
const WORD = /[\p{L}_][\p{L}\d_!]*/gu;

/** A macro that Litera does not know may assign the names that it is given, and change their values. */
export function bindMacroCall(binder: Binder, node: Node, outer: Scope, depth: number, after: Span | undefined): void {
  const values = node.children.slice(1);
  const name = macroName(node);
  binder.expose({ ...spanOf(node), text: `@${name}` }, UNUSED);
  if (transparentMacro(node) !== undefined) return bindTransparent(binder, node, outer, depth, after);
  if (name === "enum" && isBaseMacro(node) && !outer && bindEnum(binder, node, after)) return;
  if (name === "eval" && values.length > 0) {
    if (binder.context.evaluatedIn === undefined) bindInterpolations(binder, node, outer);
    return bindEvaluated(binder, node.at(-1), values.at(-2));
  }
  binder.makesNumberedNames ||= NUMBERING_MACRO.test(name);
  if (VALUE_MACROS.has(name)) return binder.all(values, outer, 0);
  if (outer || DEFINING_MACRO.test(name)) {
    for (const given of values.flatMap((value) => (isOneOf(value.kind, "block", "tuple") ? value.children : value))) {
      const bare = given.kind === "::" || (given.kind === "index" && DEFINING_MACRO.test(name)) ? given.at(0) : given;
      const builtin = BUILT_INS.get(bare.text);
      const mayDefine = !builtin || (builtin.kind === "type" ? /enum/i : DEFINING_MACRO).test(name);
      if (bare.kind === "name" && mayDefine) bindTarget(binder, bare, outer, undefined, "uncertain");
      // The macro may as well leave the name to mean a global, and change that.
      if (bare.kind === "name") binder.expose(bare, 0);
    }
  }
  if (!outer)
    for (const value of values)
      noteGivenFunction(
        binder,
        name === "deprecate" && value === values[0] && value.kind === "call" ? value.at(0) : value,
      );
  const macro = binder.context.isOpaque ? undefined : `@${name}`;
  binder.within({ isOpaque: true, isRepeated: true, macro }, () => binder.all(values, outer, 0));
}

const ANY_SIGNATURE: Signature = { heads: [], arity: [0, Infinity], mentions: [], takesBaseTypes: false };

/** A macro that is given the name of a function may give it methods. */
function noteGivenFunction(binder: Binder, node: Node): void {
  const { module, context } = binder;
  const { kind, text: name } = node;
  if (kind !== "name" || BUILT_INS.has(name)) return;
  const method = {
    span: spanOf(node),
    timing: context.timing,
    name,
    module,
    qualifier: [],
    signature: ANY_SIGNATURE,
    isPlain: false,
  };
  binder.note({ kind: "method", method });
}

function bindTransparent(binder: Binder, node: Node, outer: Scope, depth: number, after: Span | undefined): void {
  const [name, values] = [macroName(node), node.children.slice(1)];
  const [last] = values.slice(-1);
  if (name === "kwdef" && last?.kind === "struct") return bindStruct(binder, last, outer, after, true);
  // A jump back to a label makes a loop of the rest of the block.
  if (name === "label") binder.context = { ...binder.context, isRepeated: true };
  const scope = SCOPED_MACROS.has(name)
    ? new LocalScope(node, outer, DEFERRING_MACROS.has(name) ? "closure" : "plain")
    : outer;
  const isAnnotation = ANNOTATING_MACROS.has(name);
  const bind = (): void =>
    values.forEach((value, index) => {
      const isOption =
        value.kind === "=" &&
        value.at(0).kind === "name" &&
        (index > 0 || name === "testset") &&
        MACROS_WITH_OPTIONS.has(name);
      const used = READING_MACROS.has(name) ? UNUSED : isAnnotation ? depth : 0;
      binder.walk(
        isOption ? value.at(1) : value,
        scope,
        used,
        isAnnotation && value === last ? after : undefined,
        used === UNUSED && !isAnnotation ? `@${name}` : undefined,
      );
    });
  if (DEFERRING_MACROS.has(name)) binder.later(node, bind);
  else binder.within({ isGenerated: binder.context.isGenerated || name === "generated" }, bind);
}

/** What `$x` puts into evaluated code comes from the scope around it, and may be changed by that code. */
function bindInterpolations(binder: Binder, code: Node, scope: Scope): void {
  let end = 0;
  for (const node of descendants(code)) {
    if (node.kind === "$") end = Math.max(end, node.end);
    if (node.kind === "name" && node.start < end) binder.use(node, scope, 0, undefined, false);
  }
}

/** Quoted code may run at any later time, and then do anything to the globals that it names or defines. */
export function noteQuoted(binder: Binder, quote: Node, scope: Scope): void {
  const note = (): void => {
    if (symbolName(quote) !== undefined) return binder.expose(unwrapped(quote.at(0)), 0, undefined, true);
    for (const node of descendants(quote)) {
      if (node.kind === "name") {
        binder.expose(node, 0);
        if (scope) binder.use(node, scope, 0, undefined, false);
      } else if (isMethod(node)) declareMethod(binder, node, undefined, binder.context.timing);
      else if (isOneOf(node.kind, "=", "update"))
        for (const name of boundNames(node.at(0))) binder.expose(name, 0, undefined, true);
      else if (isOneOf(node.kind, "const", "struct")) {
        const names = node.kind === "const" ? boundNames(node.at(0)) : [structParts(node).name];
        for (const name of names) if (name.kind === "name") bindTarget(binder, name, undefined, undefined, "uncertain");
      }
    }
  };
  binder.later(quote, note);
}

/** Takes every word in the node's text for a use that may change the value of that name. */
export function noteMentions(binder: Binder, node: Node, scope: Scope): void {
  const source = binder.shared.text.slice(node.start, node.end);
  if (node.kind === "string-macro" && !source.includes("$")) return;
  for (const { 0: word, index } of source.matchAll(WORD)) {
    const name = new Node("name", node.start + index, node.start + index + word.length, undefined, word);
    binder.use(name, scope, 0, undefined, node.kind === "error" && !scope);
  }
}

/** Code that does not parse may still define names, and change what it mentions. */
export function bindBroken(binder: Binder, node: Node, scope: Scope): void {
  noteMentions(binder, node, scope);
  const source = binder.shared.text.slice(node.start, node.end);
  const pattern = /^(import|using)\b/.test(source) ? WORD : LOOKS_DEFINED;
  for (const { 0: whole, 1: afterKeyword } of source.matchAll(pattern)) {
    const name = new Node("name", node.start, node.end, undefined, afterKeyword ?? whole);
    bindTarget(binder, name, scope, undefined, "uncertain");
  }
}
