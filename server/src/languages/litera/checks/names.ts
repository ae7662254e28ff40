// The diagnostics about names: those that are undefined, defined twice or unused, and keys that look like names.
import type { Diagnostic } from "../../../contract/diagnostic";
import { shifted } from "../../../core/span";
import { BUILTINS } from "../builtins";
import type { Evaluations } from "../evaluation/program";
import { Scope } from "../names/scope";
import type { Listing, NameSpan, Statement } from "../names/statements";
import { diagnostic, replacing } from "../syntax/diagnostics";
import { FOREIGN_CONSTANTS } from "../syntax/validation/json";
import { CONSTANT_WORDS } from "../syntax/vocabulary";
import { nearest } from "../values/suggest";
import { TYPES_BY_NAME } from "../values/types";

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

export function undefinedName(used: NameSpan, statement: Statement, listing: Listing, suggest: boolean): Diagnostic {
  const [span, { name }] = [shifted(used, statement.start), used];
  const definer = listing.definers.get(name);
  if (definer) {
    const why =
      definer === statement
        ? "cannot be used in its own definition"
        : "is defined further down, and visible only below that";
    return diagnostic("undefined-name", span, `\`${name}\` ${why}`);
  }
  function* visible(): Iterable<string> {
    for (const [other] of Scope.ofStatementAt(listing, statement.start).defined()) yield other;
    yield* BUILTINS.keys();
    yield* TYPES_BY_NAME.keys();
    yield* CONSTANT_WORDS;
  }
  const meant = FOREIGN_CONSTANTS.get(name) ?? (suggest ? nearest(name, visible()) : undefined);
  if (meant === undefined) return diagnostic("undefined-name", span, `\`${name}\` is not defined`);
  const message = `\`${name}\` is not defined; did you mean \`${meant}\`?`;
  return diagnostic("undefined-name", span, message, replacing(`Use \`${meant}\``, span, meant));
}

/** `{a = 1}` has the key `:a`, though other languages would take the value of `a`. */
export function bareKey(key: NameSpan, { start }: Statement): Diagnostic {
  const [span, { name }] = [shifted(key, start), key];
  const message = `this key is the Symbol \`:${name}\`, not the value of \`${name}\``;
  return diagnostic("bare-key", span, message, replacing(`Use the value of \`${name}\``, span, `(${name})`));
}

export function unused({ statements, definers }: Listing, evaluations: Evaluations): Diagnostic[] {
  const used = new Set<string>();
  for (const { uses } of evaluations.values()) for (const name of uses) used.add(name);
  // The last statement is the file's value, and so is used.
  const last = statements.findLast((statement) => statement.kind !== "input");
  const found: Diagnostic[] = [];
  for (const statement of statements) {
    if (statement === last) continue;
    if (statement.kind === "expression") {
      const span = { start: statement.start, end: statement.start + statement.length };
      found.push(
        diagnostic("unused-value", span, "this value is not used: only the last statement is the file's value"),
      );
    }
    for (const defined of statement.defines) {
      if (used.has(defined.name) || definers.get(defined.name) !== statement) continue;
      found.push(diagnostic("unused-binding", shifted(defined, statement.start), `\`${defined.name}\` is never used`));
    }
  }
  return found;
}
