// The JSON modes are parsed as Litera. These checks report whatever the mode does not allow.
import { floatText } from "../../../../core/digits";
import type { Fix } from "../../../../contract/diagnostic";
import { shortened } from "../../../../core/layout";
import type { SourceText } from "../../../../text/source-text";
import { missingComma, removing, noSuchSyntax, replacing, syntaxError } from "../diagnostics";
import { headOf, unquotedKey } from "../habits";
import { type Mode, MODE_NAMES } from "../mode";
import { type Node, type RankedDiagnostic, signedNumber, type StringNode } from "../nodes";
import { JSON_NUMBER, readNumber } from "../numbers";
import type { Trivia } from "../trivia";

/** Where a node stands: between the commas of an object, before a `:`, or where a value belongs. */
export type Role = "member" | "key" | "value";

/** How other languages spell JSON's three words. */
export const FOREIGN_CONSTANTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ true: "True TRUE", false: "False FALSE", null: "None nil nothing NULL undefined" }).flatMap(
    ([ours, theirs]) => theirs.split(" ").map((word): [string, string] => [word, ours]),
  ),
);

const JSON5_NUMBER = /^[+-]?(0x[\da-f]+|[\d.]+(e[+-]?\d+)?|Infinity|NaN)$/i;

/** What keeps a node itself, its children aside, from being JSON of the mode's kind. */
export function checkJsonNode(node: Node, role: Role, mode: Mode, text: SourceText): RankedDiagnostic | undefined {
  const name = MODE_NAMES[mode];
  if (node.kind === "invalid" || node.kind === "chunk") return undefined;
  if (role === "member") return checkMember(node, mode, text);
  if (node.kind === "string") return checkString(node, mode);
  if (role === "key") {
    if (node.kind === "property" && mode === "json5") return undefined;
    const key = node.kind === "property" ? node.name : signedNumber(node);
    const fixes = key === undefined ? [] : [replacing("Put the key in quotes", node, JSON.stringify(key))];
    const allowed = mode === "json5" ? "a name, or a string in quotes" : "a string in double quotes";
    return syntaxError(node, `a key in ${name} is ${allowed}`, ...fixes);
  }

  const number = signedNumber(node);
  if (number !== undefined) return checkNumber(node, number, mode);
  if (node.kind === "constant" || (node.kind === "group" && node.opener !== "(" && !node.suffix)) return undefined;
  if (node.kind === "name") {
    const meant = FOREIGN_CONSTANTS.get(node.name);
    const shown = `\`${shortened(node.name, 24)}\``;
    if (!meant) return syntaxError(node, `${shown} is not a value in ${name}; a string needs double quotes`);
    return syntaxError(node, `${name} writes ${shown} as \`${meant}\``, replacing(`Use \`${meant}\``, node, meant));
  }
  if (node.kind === "binary") {
    const gap = text.slice(node.left.end, node.right.start);
    if (/\s-$/.test(gap) && signedNumber(node.right)) {
      return missingComma({ start: node.right.start - 1, end: node.end }, node.left.end);
    }
    if (node.operator === "") return syntaxError(node, `\`${shortened(text.of(node), 24)}\` is not a number`);
    if (node.operator === ":") return syntaxError(node, "a key and its value belong directly inside `{ }`");
  }
  return noSuchSyntax(node, mode);
}

function checkMember(node: Node, mode: Mode, text: SourceText): RankedDiagnostic | undefined {
  if (node.kind === "entry" && node.separator === ":") return undefined;
  if (node.kind === "guarded") return syntaxError(node, `${MODE_NAMES[mode]} has no conditional entries`);
  const unquoted = unquotedKey(headOf(node, text), node.start, mode);
  if (unquoted) return unquoted;
  const [key, value] =
    node.kind === "entry" ? [node.key, node.value] : node.kind === "binary" ? [node.left, node.right] : [];
  if (key && value) {
    const gap = { start: key.end, end: value.start };
    const fixes = /^\s*(=|=>|->)\s*$/.test(text.of(gap)) ? [replacing("Use `:`", gap, ": ")] : [];
    return syntaxError(gap, `${MODE_NAMES[mode]} puts \`:\` between a key and its value`, ...fixes);
  }
  if (node.kind === "string" || node.kind === "name") return syntaxError(node, "this key lacks its `:` and value");
  return decimalComma(node, text) ?? syntaxError(node, 'expected a key in double quotes, as in `"key": value`');
}

/** `1,5` where a key and value were expected. */
export function decimalComma(node: Node, text: SourceText): RankedDiagnostic | undefined {
  if (node.kind !== "number" || !/^\d,\d$/.test(text.slice(node.start - 2, node.start + 1))) return undefined;
  const comma = { start: node.start - 1, end: node.start };
  const message = "this looks like a decimal comma or a thousands separator; a number is written as in `1234.5`";
  return syntaxError(comma, message, replacing("Use a decimal point", comma, "."));
}

function checkNumber(node: Node, number: string, mode: Mode): RankedDiagnostic | undefined {
  // A leading zero has a message of its own.
  if ((mode === "json5" ? JSON5_NUMBER : JSON_NUMBER).test(number) || /^-?0\d/.test(number)) return undefined;
  const value = number.length < 1000 ? readNumber(number) : "";
  const usual = typeof value === "number" ? floatText(value) : String(value);
  const fixes = JSON_NUMBER.test(usual) ? [replacing(`Write \`${usual}\``, node, usual)] : [];
  return syntaxError(node, `\`${shortened(number, 24)}\` is not a number in ${MODE_NAMES[mode]}`, ...fixes);
}

function checkString(node: StringNode, mode: Mode): RankedDiagnostic | undefined {
  const { raw, start, value } = node;
  if (raw === undefined) return undefined;
  const name = MODE_NAMES[mode];
  const respell = (): Fix => replacing(`Write the string as ${name} does`, node, JSON.stringify(value));
  if (raw[0] === "'" && mode !== "json5") return syntaxError(node, `a string in ${name} has double quotes`, respell());

  for (const { 0: found, index } of raw.slice(1, -1).matchAll(/\\u\{|\\[^]|''|[^ -\uffff]/g)) {
    const span = { start: start + 1 + index, end: start + 1 + index + found.length };
    if (found === "''") {
      if (raw[0] === "'") return syntaxError(span, `${name} writes a quote inside a string as \`\\'\``, respell());
    } else if (found[0] !== "\\") {
      if (mode !== "json5")
        return syntaxError(span, `a control character in a ${name} string must be escaped`, respell());
    } else if (found === "\\u{" || (mode !== "json5" && !/^\\["\\/bfnrtu]/.test(found))) {
      const shown = /\s/.test(found) ? "a line break after `\\`" : `the escape \`${found}\``;
      return syntaxError(span, `${name} does not have ${shown}; for a backslash, write \`\\\\\``);
    }
  }
  return undefined;
}

export function checkTrivia({ kind, span, text }: Trivia, mode: Mode): RankedDiagnostic | undefined {
  const name = MODE_NAMES[mode];
  if (kind === "semicolon") return syntaxError(span, "unexpected `;`: each line of JSON Lines holds one value");
  if (kind === "comment") {
    if (text[0] === "#") return syntaxError(span, `${name} has no \`#\` comments`);
    const allowed = mode === "jsonc" || mode === "json5";
    return allowed ? undefined : syntaxError(span, `${name} has no comments; a \`.jsonc\` file may have them`);
  }
  // A BOM may open the file.
  const odd = mode === "json5" ? -1 : (span.start === 0 ? text.replace(/^\ufeff/, " ") : text).search(/[^ \t\n\r]/);
  if (odd < 0) return undefined;
  const unit = `U+${text.charCodeAt(odd).toString(16).toUpperCase().padStart(4, "0")}`;
  const at = { start: span.start + odd, end: span.start + odd + 1 };
  return syntaxError(
    at,
    `${unit} looks like a space, but ${name} does not allow it`,
    replacing("Use a space", at, " "),
  );
}

export function checkTrailingComma(offset: number | undefined, mode: Mode): RankedDiagnostic | undefined {
  if (offset === undefined || (mode !== "json" && mode !== "jsonl")) return undefined;
  const span = { start: offset, end: offset + 1 };
  return syntaxError(span, `${MODE_NAMES[mode]} has no trailing commas`, removing(",", span));
}
