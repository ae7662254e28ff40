// The values of whole statements: the records of `litera values`, and the file's own value.
import type { Evaluated, WholeFile } from "../../../contract/analysis";
import { originOf } from "../../../contract/origin";
import type { SourceValue } from "../../../contract/source-value";
import type { Datum } from "../../../core/datum";
import { mapResult, type Result } from "../../../core/result";
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { type Evaluation, movedResult, resultOfSyntaxError } from "../evaluation/evaluation";
import { firstFlawOf, undecidedAssertionOf } from "../evaluation/flaws";
import type { Linker } from "../evaluation/modules/linker";
import type { Program } from "../evaluation/program";
import { hasValue, missingValue, type Statement, valueSpanOf, valueStatementOf } from "../names/statements";
import { LONG_DATA } from "../names/summary/summarizer";
import { datumOf } from "../values/datum";
import { string } from "../values/value";
import { Inspector } from "./inspector";
import { dataInspector } from "./long-data";
import { sourceValue } from "./source-values";
import { StatementDatum } from "./written-data";

export function* records(program: Program): Work<Evaluated[]> {
  const listing = yield* program.listing();
  const missing = missingValue(listing, program.tree.mode);
  if (missing) return [{ span: missing.span, result: mapResult(resultOfSyntaxError(missing), datumOf), closed: true }];
  const found: Evaluated[] = [];
  // In the JSON modes, short records may add up to a long file.
  const isLongJson = program.tree.mode !== "litera" && program.tree.text.length >= LONG_DATA;
  for (const statement of listing.statements.filter(hasValue)) {
    if (statement.longData || (isLongJson && !statement.error)) found.push(new DataRecord(statement, program));
    else found.push(recordOf(program, statement, yield* program.inWhole(statement)));
  }
  return found;
}

export function* fileValue(program: Program): Work<Evaluated[]> {
  if (program.tree.mode !== "litera") return yield* records(program);
  const last = valueStatementOf(yield* program.listing());
  if (!last) return [];
  return [last.longData ? new DataRecord(last, program) : recordOf(program, last, yield* program.alone(last))];
}

export function* entryOfValue(program: Program, key: string): Work<SourceValue | undefined> {
  const { mode, text } = program.tree;
  // Following a computed value evaluates it, which a file that does not spell the key is spared.
  if (mode === "litera" && !text.toString().includes(key)) return undefined;
  if ((yield* program.tree.isPlainJson()) && !mayHoldKey(text.toString(), key)) return undefined;
  const statement = valueStatementOf(yield* program.listing());
  const inspector = statement && (yield* Inspector.at(program, statement.start));
  if (!inspector) return undefined;
  const root = sourceValue(inspector.lowered.value, inspector);
  const { value, isExact } = yield* originOf(root, [datumOf(string(key))], { guesses: true });
  return isExact ? value : undefined;
}

/** Of plain JSON. Only an escape of ASCII could spell a key of ASCII in another way. */
const mayHoldKey = (json: string, key: string): boolean =>
  /^\s*\{/.test(json) && (/[^\w$]/.test(key) || json.includes(`"${key}"`) || /\\u00[2-7]/.test(json));

export function* firstFlaw(program: Program, inputsAreOpen?: boolean): Work<Evaluated | undefined> {
  const flaw = yield* firstFlawOf(program, inputsAreOpen);
  if (!flaw) return undefined;
  const { statement, result } = flaw;
  return {
    span: valueSpanOf(statement),
    result: mapResult(movedResult(result, statement.start), datumOf),
    closed: false,
  };
}

export function* undecidedAssertion(
  program: Program,
  linker: Linker | undefined,
): ReturnType<WholeFile["undecidedAssertion"]> {
  const evaluated = linker && (yield* linker.affordable());
  // A file that was not evaluated may have assertions, or imports, that fail.
  for (const statement of (yield* program.listing()).imports) {
    const { result, byName } = yield* program.inWhole(statement);
    if (result.status !== "unknown" || byName) continue;
    return { location: program.locate(valueSpanOf(statement)), message: `this import may fail: it ${result.reason}` };
  }
  for (const each of [program, ...[...(evaluated ?? [])].flatMap((module) => module.program ?? [])]) {
    const found = yield* undecidedAssertionOf(each);
    if (found)
      return {
        location: each.locate(valueSpanOf(found.statement)),
        message: `it is not known whether this holds: it ${found.reason}`,
      };
  }
  return undefined;
}

export function* inputsIn(program: Program, linker: Linker | undefined): Work<string[]> {
  const names = new Set<string>();
  for (const each of linker?.run.flatMap((module) => (module.refusal ? [] : (module.program ?? []))) ?? [program]) {
    if (each.tree.mode !== "litera") continue;
    for (const [name, { kind }] of (yield* each.listing()).definers) if (kind === "input") names.add(name);
  }
  return [...names];
}

/** The record of a statement whose value is literal data, unbuilt. There may be millions, so each holds little. */
class DataRecord implements Evaluated {
  constructor(
    private readonly statement: Statement,
    private readonly program: Program,
  ) {}

  get span(): Span {
    return valueSpanOf(this.statement);
  }

  get result(): Result<Datum> {
    return { status: "constant", value: new StatementDatum(this.statement.longData ?? this.statement, this.program) };
  }

  get closed(): boolean {
    return this.statement.isData;
  }

  get source(): Evaluated["source"] {
    const { statement, program } = this;
    return function* () {
      const inspector = dataInspector(statement, program);
      return sourceValue(inspector.lowered.value, inspector);
    };
  }
}

function recordOf(program: Program, statement: Statement, evaluation: Evaluation): Evaluated {
  return {
    span: valueSpanOf(statement),
    result: mapResult(movedResult(evaluation.result, statement.start), datumOf),
    closed: evaluation.uses.size === 0 && evaluation.undefinedNames.length === 0,
    *source() {
      const inspector = Inspector.of(program, statement, evaluation);
      return sourceValue(inspector.lowered.value, inspector);
    },
  };
}
