// Finds the expressions that work out a colour, such as `brand + "80"`.
import type { Colour } from "../../../contract/editing";
import { Hole } from "../../../core/result";
import { lastStartingBy, shifted } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Evaluation } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import type { Statement } from "../names/statements";
import { computedIn } from "../semantics/computed";
import { type Collection, isCollection, type Item } from "../values/value";

const COLOUR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** Many statements may share one large value, so each such value is searched only once. */
const HOLDS_COLOUR = new WeakMap<Collection, boolean>();
const MIN_REMEMBERED_WEIGHT = 500;

export const digitsOf = (text: string): string | undefined => COLOUR.exec(text)?.[1];

/** Editors ask for colours after every key. Offsets count from the statement's start. */
const BY_EVALUATION = new WeakMap<Evaluation, readonly Colour[]>();

/** In source order. Only a statement whose value holds a colour is looked into. */
export function* computedColours(program: Program): Work<Colour[]> {
  const wanted: [Statement, Evaluation][] = [];
  (yield* program.whole()).forEach((evaluation, statement) => {
    if (!statement.isData && mayHoldColour(evaluation)) wanted.push([statement, evaluation]);
  });
  const fresh: Fresh[] = [];
  for (const [statement, evaluation] of wanted) {
    if (BY_EVALUATION.has(evaluation)) continue;
    const { result } = evaluation;
    if ("value" in result && holdsColour(result.value)) fresh.push({ statement, evaluation, colours: [] });
    else BY_EVALUATION.set(evaluation, []);
    yield;
  }
  yield* findColours(fresh, program);
  for (const { evaluation, colours } of fresh) BY_EVALUATION.set(evaluation, colours);
  return wanted.flatMap(([{ start }, evaluation]) =>
    (BY_EVALUATION.get(evaluation) ?? []).map(({ span, digits }) => ({ span: shifted(span, start), digits })),
  );
}

/** A quick test, which spares most statements a lookup. */
const mayHoldColour = ({ result }: Evaluation): boolean =>
  "value" in result && (isCollection(result.value) || holdsColour(result.value));

interface Fresh {
  readonly statement: Statement;
  readonly evaluation: Evaluation;
  readonly colours: Colour[];
}

/** One pass serves all the statements, so that together they keep to one file's budget. */
function* findColours(fresh: readonly Fresh[], program: Program): Work<void> {
  const [first, last] = [fresh[0]?.statement, fresh.at(-1)?.statement];
  if (!first || !last) return;
  for (const { span, result } of yield* computedIn(program, { start: first.start, end: last.start + last.length })) {
    const shape = result.status === "constant" ? result.value.shape() : undefined;
    const digits = shape?.kind === "string" ? digitsOf(shape.value) : undefined;
    const owner = fresh[lastStartingBy(fresh.length, (at) => (fresh[at] as Fresh).statement.start, span.start)];
    if (!digits || !owner || span.end > owner.statement.start + owner.statement.length) continue;
    owner.colours.push({ span: shifted(span, -owner.statement.start), digits });
  }
}

function holdsColour(item: Item): boolean {
  if (item instanceof Hole) return false;
  if (!isCollection(item)) return item.kind === "String" && digitsOf(item.value) !== undefined;
  if (item.weight < MIN_REMEMBERED_WEIGHT) return item.items.some(holdsColour);
  const holds = HOLDS_COLOUR.get(item) ?? item.items.some(holdsColour);
  HOLDS_COLOUR.set(item, holds);
  return holds;
}
