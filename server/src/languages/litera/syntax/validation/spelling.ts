// Checks single tokens: numbers, escapes and names.
import { precisionLoss, readsBackAs, SAFE_DIGITS } from "../../../../contract/precision";
import { grouped } from "../../../../core/budget";
import { shortened } from "../../../../core/layout";
import type { SourceText } from "../../../../text/source-text";
import { diagnostic, replacing, syntaxError } from "../diagnostics";
import { MAX_CODE_POINT } from "../escapes";
import type { Node, NumberNode, RankedDiagnostic, StringNode } from "../nodes";
import { spellsInt } from "../numbers";
import { isName } from "../vocabulary";

/** Reading a longer one would take seconds. */
export const MAX_DIGITS = 2_000_000;

export function checkNumber(node: NumberNode, source: SourceText): RankedDiagnostic | undefined {
  const { text } = node;
  if (text.length > MAX_DIGITS) {
    return diagnostic("limit", node, `this number is longer than the limit of ${grouped(MAX_DIGITS)} digits`);
  }
  if (text[0] === "0" && /^0_?\d/.test(text)) {
    const trimmed = text.replace(/^[0_]+(?=\d)/, "");
    return syntaxError(node, "a number cannot start with `0`", replacing("Remove the leading zero", node, trimmed));
  }
  if ((text.length <= SAFE_DIGITS && !/e/i.test(text)) || spellsInt(text)) return undefined;
  const digits = text.replaceAll("_", "");
  const value = Number(digits);
  if (readsBackAs(value, digits)) return undefined;
  const sign = source.slice(Math.max(0, node.start - 1), node.start) === "-" ? "-" : "";
  return precisionLoss({ start: node.start - sign.length, end: node.end }, `${sign}${value}`);
}

const ESCAPE =
  /\\(?:u\{([\da-fA-F]+)\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|(u[\da-fA-F]{0,3}|x[\da-fA-F]?)|(0\d|[1-9])|[^])/g;

export function checkEscapes({ raw, start }: StringNode): RankedDiagnostic | undefined {
  if (!raw?.includes("\\")) return undefined;
  for (const { 0: whole, 1: braced, 2: short, 3: octal, index } of raw.matchAll(ESCAPE)) {
    const span = { start: start + index, end: start + index + whole.length };
    if (short) {
      const digits = short[0] === "u" ? "four" : "two";
      return syntaxError(span, `\`\\${short[0]}\` needs ${digits} hexadecimal digits; for a backslash, write \`\\\\\``);
    }
    if (octal) return syntaxError(span, `\`${whole}\` is not an escape; for a backslash, write \`\\\\\``);
    if (braced && parseInt(braced, 16) > MAX_CODE_POINT) return syntaxError(span, "no code point is above `10FFFF`");
  }
  return undefined;
}

/** A name's escapes may spell anything, and the grammar takes code points that Unicode has not assigned. */
export function checkName(node: Node & { name: string }): RankedDiagnostic | undefined {
  return isName(node.name) ? undefined : syntaxError(node, `${JSON.stringify(shortened(node.name, 24))} is not a name`);
}

/** `6//2` is a division in Julia and Smalltalk, but here `6` and a comment. */
export function commentInNumber({ end }: Node, text: SourceText): RankedDiagnostic | undefined {
  if (!/^\d\/\/\d/.test(text.slice(end - 1, end + 3))) return undefined;
  const span = { start: end, end: end + 2 };
  const message = "`//` starts a comment here; to divide, write `/` or `div(a, b)`";
  return diagnostic("comment-in-number", span, message, replacing("Divide with `/`", span, "/"));
}
