import type { Diagnostic } from "../../../contract/diagnostic";
import { SKIPPED } from "../../../core/budget";
import { shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import type { Evaluations, Program } from "../evaluation/program";
import { type Listing, noValue, type Statement } from "../names/statements";
import { diagnostic, moved, RANK, replacing } from "../syntax/diagnostics";
import type { Mode } from "../syntax/mode";
import { FOREIGN_CONSTANTS } from "../syntax/validation/json";
import { CONSTANT_WORDS } from "../syntax/vocabulary";
import { nearest } from "../values/suggest";
import { TYPES_BY_NAME } from "../values/types";

/** Looking for the name that was meant goes through all names, so it is done for only so many. */
const MAX_SUGGESTIONS = 10;
const HINT_LENGTH = 80;

/** The diagnostics that need no evaluation. */
export function syntaxDiagnostics(listing: Listing, mode: Mode): Diagnostic[] {
  const found: Diagnostic[] = [];
  let afterBroken = false;
  for (const { diagnostics, start, error, length } of listing.statements) {
    // A closer alone on its line is the tail of the broken statement above, whose bracket was closed too soon.
    const isTail = afterBroken && mode === "litera" && length === 1 && error?.rank === RANK.bracket;
    if (!isTail) for (const each of diagnostics) found.push(moved(each, start));
    afterBroken = error !== undefined;
  }
  if (listing.statements.length === 0 && (mode === "json" || mode === "json5")) found.push(noValue());
  return found;
}

export function* diagnose(program: Program): Work<Diagnostic[]> {
  const { mode } = program.tree;
  const listing = yield* program.listing();
  const found = syntaxDiagnostics(listing, mode);
  if (mode !== "litera") return found;

  const evaluations = yield* program.whole();
  let suggestions = 0;
  let skipped = false;
  for (const statement of listing.statements) {
    for (const defined of statement.redefines) found.push(redefinition(statement, defined, listing));
    const evaluation = evaluations.get(statement);
    if (!evaluation) continue;
    for (const each of evaluation.diagnostics) found.push(moved(each, statement.start));
    for (const name of evaluation.undefinedNames) {
      found.push(
        undefinedName(name.name, shifted(name, statement.start), statement, listing, suggestions++ < MAX_SUGGESTIONS),
      );
    }
    if (evaluation.skipped && !skipped) {
      found.push(diagnostic("over-budget", opening(statement), `this, and what follows it, ${SKIPPED}`));
      skipped = true;
    }
  }
  // A broken statement may be where a name is used, or be the half of another.
  return listing.statements.some((statement) => statement.error) ? found : found.concat(unused(listing, evaluations));
}

const opening = ({ start, length, valueOffset }: Statement): Span => ({
  start: start + valueOffset,
  end: start + Math.min(length, valueOffset + HINT_LENGTH),
});

function redefinition(statement: Statement, defined: Statement["defines"][number], { definers }: Listing): Diagnostic {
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

function undefinedName(
  name: string,
  span: Span,
  statement: Statement,
  { definers }: Listing,
  suggest: boolean,
): Diagnostic {
  const definer = definers.get(name);
  if (definer) {
    const why =
      definer === statement
        ? "cannot be used in its own definition"
        : "is defined further down, and visible only below that";
    return diagnostic("undefined-name", span, `\`${name}\` ${why}`);
  }
  function* visible(): Iterable<string> {
    for (const [other, { index }] of definers) if (index < statement.index) yield other;
    yield* BUILTINS.keys();
    yield* TYPES_BY_NAME.keys();
    yield* CONSTANT_WORDS;
  }
  const meant = FOREIGN_CONSTANTS.get(name) ?? (suggest ? nearest(name, visible()) : undefined);
  if (meant === undefined) return diagnostic("undefined-name", span, `\`${name}\` is not defined`);
  const message = `\`${name}\` is not defined; did you mean \`${meant}\`?`;
  return diagnostic("undefined-name", span, message, replacing(`Use \`${meant}\``, span, meant));
}

function unused({ statements, definers }: Listing, evaluations: Evaluations): Diagnostic[] {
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
