// The rules of Litera's syntax that the grammar does not enforce. Checking them here gives clearer messages.
import { spanOf } from "../../../../core/span";
import type { SourceText } from "../../../../text/source-text";
import { diagnostic, inserting, syntaxError } from "../diagnostics";
import { COMPUTED_KEY } from "../explain";
import { type BracketForm, entriesOfKind, ENTRY, formOf, isDictPrefix, isKeyedForm } from "../forms";
import type { Mode } from "../mode";
import { type BinaryNode, type EntryNode, type GroupNode, isRange, type Node, type RankedDiagnostic } from "../nodes";
import { headOf, startsWithKey, unquotedKey, valueInComment } from "../habits";
import { spellsInt } from "../numbers";
import { isComparison } from "../vocabulary";
import { decimalComma } from "./json";
import { checkBindings, checkParameters, checkPattern } from "./patterns";

/** The error in a node itself, if it has one. Brackets are left to `checkEntries`. */
export function checkNode(node: Node, text: SourceText): RankedDiagnostic | undefined {
  switch (node.kind) {
    case "binary":
      return checkOperator(node, text);
    case "binding":
    case "for":
    case "parameter":
      return checkPattern(node);
    case "function":
      return checkParameters(node);
    case "let":
      return checkBindings(node);
    case "import": {
      const message = "`as text` gives one String, so it takes a name in place of the braces";
      return node.isText && !node.name
        ? syntaxError({ start: node.end - "text".length, end: node.end }, message)
        : undefined;
    }
    case "entry": {
      const isPattern = node.key.kind === "group" && node.key.opener !== "(";
      return isPattern ? syntaxError(node.key, COMPUTED_KEY) : undefined;
    }
    case "comprehension": {
      if (node.entry.kind === "guarded") {
        return syntaxError(node.entry, "in a comprehension, `if` comes after the `for`: `item for name in items if c`");
      }
      const { clauses } = node;
      const astray = clauses.find(
        (clause, index) => clause.kind === "for" && clause.afterComma && clauses[index - 1]?.kind === "if",
      );
      return astray && syntaxError(astray, "after an `if`, another loop starts with `for`, not `,`");
    }
    case "static": {
      const { form, kinds } = formOf(node.body);
      const single = form === "grouping" || kinds & (ENTRY.comprehension | ENTRY.invalid);
      return single ? undefined : syntaxError(node, "`##( )` holds one expression");
    }
    case "number":
    case "string":
    case "constant":
    case "symbol":
    case "name":
    case "property":
    case "template":
    case "group":
    case "chunk":
    case "marker":
    case "spread":
    case "if":
    case "application":
    case "field":
    case "unary":
    case "conditional":
    case "guarded":
    case "input":
    case "specifier":
    case "invalid":
      return undefined;
    default:
      return node satisfies never;
  }
}

/** A URL, whose `//` hides the rest of its line, up to the next token. */
const URL_LINE = /^[a-z]+:\/\/.*[\n\r]\s*/;

const isTooLongRange = (node: Node): boolean => isRange(node) && isRange(node.left) && isRange(node.left.left);

/**
 * In `bg: #fff,⏎fg: 1` a comment hides the value and its comma, so the next entry is read as the value, a range.
 * This reports it where that range is a syntax error. `checks/hidden-values.ts` does where it fails to evaluate.
 */
export function checkHiddenValue(entry: EntryNode, mode: Mode, text: SourceText): RankedDiagnostic | undefined {
  const { key, value } = entry;
  if (value.kind !== "binary" && value.kind !== "conditional") return undefined;
  if (mode === "litera" && !isTooLongRange(value)) return undefined;
  if (!startsWithKey(headOf(value, text).replace(URL_LINE, ""))) return undefined;
  const [restOfLine = ""] = headOf({ start: key.end, end: value.end }, text).split(/[\n\r]/);
  return valueInComment(restOfLine, key.end, mode);
}

function checkOperator(node: BinaryNode, text: SourceText): RankedDiagnostic | undefined {
  const { operator, left, right } = node;
  if (isComparison(operator) && left.kind === "binary" && isComparison(left.operator)) {
    return { ...syntaxError(node, "comparisons do not chain; join them with `&&`"), covers: spanOf(left) };
  }
  if (isTooLongRange(node)) {
    return syntaxError(node, "a range has at most three parts, as in `first:step:last`");
  }
  if (operator === "" && left.kind === "number") {
    const decimal = !(spellsInt(left.text) && /[xob]/i.test(left.text));
    if (!decimal || left.end < right.start)
      return syntaxError(node, "only a decimal number right before a name multiplies it");
  }
  if (
    (operator === "-" || operator === "+") &&
    /[\n\r][ \t]*[-+]$/.test(text.slice(Math.max(left.end, right.start - 200), right.start))
  ) {
    const message = `this \`${operator}\` continues the item on the line above; is a \`,\` missing?`;
    return diagnostic("missing-comma", { start: right.start - 1, end: right.start }, message, inserting(",", left.end));
  }
  return undefined;
}

/** What is wrong with the mix of entries in a bracket. `target` is what stands right before it. */
export function checkEntries(
  group: GroupNode,
  literal: BracketForm,
  target: Node | undefined,
  text: SourceText,
): RankedDiagnostic[] {
  const { form, kinds, count, takesPairs } = literal;
  const first = (wanted: number): Node | undefined => (kinds & wanted ? entriesOfKind(group, wanted)[0] : undefined);
  const one = (node: Node | undefined, message: string): RankedDiagnostic[] | undefined =>
    node && [syntaxError(node, message)];
  // With an entry that could not be read, the form is a guess.
  if (kinds & ENTRY.invalid) return [];

  const parenthesised = group.opener === "(";
  const twice = group.suffix && target && (form === "Set" || isDictPrefix(target));
  const found =
    one(
      misplacedMarker(group, literal),
      "unexpected separator: `;` may only open a bracket, and `=>` only stand alone in `{}` or `[]`",
    ) ??
    one(count > 1 ? first(ENTRY.comprehension) : undefined, "a comprehension is the only entry of its bracket") ??
    one(
      form === "arguments" ? first(ENTRY.semicolon | ENTRY.equals) : undefined,
      "a call takes no `;` and no named arguments",
    ) ??
    one(
      parenthesised && kinds & ENTRY.comprehension ? first(ENTRY.semicolon | ENTRY.equals) : undefined,
      "a comprehension in parentheses builds a Vector, so it takes no `;` or `=` entry",
    ) ??
    one(
      parenthesised && !(kinds & ENTRY.comprehension) ? first(ENTRY.guarded) : undefined,
      "only an entry of `[ ]` or `{ }` may end in `if`; to choose, write `c ? a : b`",
    ) ??
    one(twice ? group.suffix : undefined, "this type is already given before the brace");
  if (found) return found;

  if (group.opener === "{" && kinds & ENTRY.range) {
    const message = `${COMPUTED_KEY}, and so does a range in braces`;
    return entriesOfKind(group, ENTRY.range).map(
      (node) => unquotedKey(headOf(node, text), node.start, "litera") ?? syntaxError(node, message),
    );
  }
  if (!isKeyedForm(form) || takesPairs || !(kinds & ENTRY.plain)) return [];
  return entriesOfKind(group, ENTRY.plain).map((node) => ({
    ...(decimalComma(node, text) ?? syntaxError(node, `this item has no key, though the others make this a ${form}`)),
    code: "mixed-entries",
  }));
}

function misplacedMarker(group: GroupNode, { kinds, count }: BracketForm): Node | undefined {
  if (!(kinds & (ENTRY.semicolon | ENTRY.arrow))) return undefined;
  const [leading] = entriesOfKind(group, ~0);
  return entriesOfKind(group, ENTRY.semicolon | ENTRY.arrow).find((marker) => {
    const arrow = marker.kind === "marker" && marker.text === "=>";
    return marker.start !== leading?.start || (arrow && (count > 0 || group.opener === "("));
  });
}
