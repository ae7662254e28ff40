// The diagnostics about names: those that are undefined, defined twice or unused, and keys that look like names.
import type { Diagnostic } from "../../../contract/diagnostic";
import { shifted, type Span } from "../../../core/span";
import { nearest } from "../../../core/suggest";
import type { SourceText } from "../../../text/source-text";
import { BUILTINS } from "../builtins";
import type { Evaluations } from "../evaluation/program";
import { Scope } from "../names/scope";
import { type Listing, type NameSpan, type Statement, valueStatementOf } from "../names/statements";
import { diagnostic, replacing } from "../syntax/diagnostics";
import { FOREIGN_CONSTANTS } from "../syntax/validation/json";
import { CONSTANT_WORDS } from "../syntax/vocabulary";
import { TYPES_BY_NAME } from "../values/types";

/** How much of the text on each side of a name is read to guess what was meant. */
const MAX_CONTEXT = 40;

const NO_SELF = "an entry cannot see the others, so name what they share with a binding or a `let`";
const USE_COMPREHENSION = "write a comprehension, as in `[2 * x for x in items if x > 0]`";
/** What to do in place of the names that Jsonnet and JavaScript have. */
const FOREIGN_NAMES = new Map([
  ...["self", "this", "$"].map((name) => [name, NO_SELF] as const),
  ...["map", "filter"].map((name) => [name, USE_COMPREHENSION] as const),
  ...["std", "Math", "Object"].map((name) => [name, "a built-in needs no prefix, as in `length(items)`"] as const),
]);

export function redefinition(statement: Statement, defined: NameSpan, { definers }: Listing): Diagnostic {
  const { name } = defined;
  const definer = definers.get(name) ?? statement;
  const first = shifted(definer.defines.find((other) => other.name === name) ?? defined, definer.start);
  return {
    ...diagnostic(
      "duplicate-binding",
      shifted(defined, statement.start),
      `\`${name}\` is already defined, and cannot be changed`,
    ),
    related: { span: first, message: "first defined here" },
  };
}

export function undefinedName(
  used: NameSpan,
  statement: Statement,
  listing: Listing,
  text: SourceText,
  suggest: boolean,
): Diagnostic {
  const [span, { name }] = [shifted(used, statement.start), used];
  const definer = listing.definers.get(name);
  if (definer) {
    const why =
      definer === statement
        ? statement.kind === "function"
          ? "cannot call itself: there is no recursion"
          : "cannot be used in its own definition"
        : "is defined further down, and visible only below that";
    return diagnostic("undefined-name", span, `\`${name}\` ${why}`);
  }
  const before = text.slice(Math.max(statement.start, span.start - MAX_CONTEXT), span.start);
  const after = text.slice(span.end, span.end + MAX_CONTEXT);
  const [number] = /\d[\d_.]*$/.exec(before) ?? [];
  if (number) {
    const whole = { start: span.start - number.length, end: span.end };
    return meantAsText(
      span,
      `\`${name}\` is not defined, and \`${number}${name}\` means \`${number} * ${name}\``,
      whole,
      text,
    );
  }
  if (before === "" && /^:\s/.test(after)) {
    const message = `\`${name}\` is not defined; a key needs braces around it, and a binding is written \`${name} = …\``;
    return diagnostic("undefined-name", span, message);
  }
  const advice = /^[.([]/.test(after) && FOREIGN_NAMES.get(name);
  if (advice) return diagnostic("undefined-name", span, `\`${name}\` is not defined; ${advice}`);
  function* visible(): Iterable<string> {
    for (const [other] of Scope.ofStatementAt(listing, statement.start).defined()) yield other;
    yield* BUILTINS.keys();
    yield* TYPES_BY_NAME.keys();
    yield* CONSTANT_WORDS;
  }
  const meant = FOREIGN_CONSTANTS.get(name) ?? (suggest ? nearest(name, visible()) : undefined);
  if (meant === undefined) {
    const message = `\`${name}\` is not defined`;
    const isEntryValue = /: +$/.test(before) && /^ *([,}\n\r]|$)/.test(after);
    return isEntryValue ? meantAsText(span, message, span, text) : diagnostic("undefined-name", span, message);
  }
  const message = `\`${name}\` is not defined; did you mean \`${meant}\`?`;
  return diagnostic("undefined-name", span, message, replacing(`Use \`${meant}\``, span, meant));
}

/** YAML writes `100m` and `nginx` without quotes. `whole` is what would go between them. */
function meantAsText(name: Span, message: string, whole: Span, text: SourceText): Diagnostic {
  const quoted = JSON.stringify(text.of(whole));
  const fix = replacing("Put it in quotes", whole, quoted);
  return diagnostic("undefined-name", name, `${message}; for text, write \`${quoted}\``, fix);
}

/** `{a = 1}` has the key `:a`, though other languages would take the value of `a`. */
export function bareKey(key: NameSpan, { start }: Statement): Diagnostic {
  const [span, { name }] = [shifted(key, start), key];
  const message = `this key is the Symbol \`:${name}\`, not the value of \`${name}\``;
  return diagnostic("bare-key", span, message, replacing(`Use the value of \`${name}\``, span, `(${name})`));
}

/** `imported` are the names that other files import. While those are not known, any name may be among them. */
export function unused(
  listing: Listing,
  evaluations: Evaluations,
  imported: ReadonlySet<string> | undefined,
): Diagnostic[] {
  const { statements, definers } = listing;
  const used = new Set(imported);
  const use = (name: string): void => void used.add(name);
  evaluations.forEach(({ uses }) => uses.forEach(use));
  // A statement that only names long data is not evaluated.
  for (const { longData, mentions } of statements) if (longData) mentions.forEach(use);
  // The last statement is the file's value, and so is used.
  const last = valueStatementOf(listing);
  const found: Diagnostic[] = [];
  for (const statement of statements) {
    if (statement === last) continue;
    if (statement.kind === "expression" && !statement.isAssertion) {
      const span = { start: statement.start, end: statement.start + statement.length };
      found.push(
        diagnostic("unused-value", span, "this value is not used: only the last statement is the file's value"),
      );
    }
    for (const defined of imported ? statement.defines : []) {
      if (used.has(defined.name) || definers.get(defined.name) !== statement) continue;
      found.push(diagnostic("unused-binding", shifted(defined, statement.start), `\`${defined.name}\` is never used`));
    }
  }
  return found;
}
