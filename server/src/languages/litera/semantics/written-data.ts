// Presents literal data as a `Datum` that reads the text, so that only the parts that are looked at are built.
import type { Datum, Run, Shape } from "../../../core/datum";
import type { Layout } from "../../../core/layout";
import { lastStartingBy } from "../../../core/span";
import { Compiler, dataContext } from "../evaluation/compile";
import type { Program } from "../evaluation/program";
import type { Bracket, Chunk, Entry, Lowered, Sides } from "../lower/lowered";
import { asExpression, sidesOf, withoutGrouping } from "../lower/queries";
import type { Statement } from "../names/statements";
import type { KeptEntries } from "../names/summary/kept-entries";
import { summarizeChunk } from "../syntax/forms";
import { datumOf } from "../values/datum";
import { typeText } from "../values/types";

/** The value of an expression that is sound literal data. It is good only until the next edit. */
export function writtenDatum(expression: Lowered, program: Program): Datum {
  const inner = withoutGrouping(expression);
  if (inner.kind === "pair") return pairDatum(inner, program);
  const isInChunks = inner.kind === "bracket" && inner.group.items[0]?.kind === "chunk";
  // An empty collection and a Tuple of one item have spellings of their own, which are left to the printer.
  const isListed = isInChunks && inner.entries.form.count > (inner.entries.form.form === "Tuple" ? 1 : 0);
  return isListed ? new BracketDatum(inner, program) : builtDatum(inner, program);
}

function builtDatum(expression: Lowered, program: Program): Datum {
  if (expression.kind === "scalar") return datumOf(expression.value);
  const compiled = new Compiler(dataContext(program.context.data.of)).expression(expression);
  if (compiled.kind !== "literal") throw new Error("literal data was not folded into a value");
  return datumOf(compiled.value);
}

/** The value of a statement that is sound literal data. Not even its syntax is read until it is looked at. */
export class StatementDatum implements Datum {
  #datum: Datum | undefined;

  constructor(
    private readonly statement: Statement,
    private readonly program: Program,
  ) {}

  get writtenParts(): number {
    return this.statement.parts;
  }

  get size(): number {
    return this.statement.length;
  }

  type(): string {
    return this.#read().type();
  }

  layout(): Layout {
    return this.#read().layout();
  }

  shape(): Shape {
    return this.#read().shape();
  }

  identity(): string | undefined {
    return this.#read().identity();
  }

  #read(): Datum {
    return (this.#datum ??= writtenDatum(this.program.lowered(this.statement).value, this.program));
  }
}

function pairDatum(pair: Lowered & { kind: "pair" }, program: Program): Datum {
  const [key, value] = [writtenDatum(pair.left, program), writtenDatum(pair.right, program)];
  const needsParentheses = withoutGrouping(pair.left).kind === "pair";
  return {
    writtenParts: program.summarizer.partsIn(pair.node),
    size: pair.node.end - pair.node.start,
    type: () => typeText(program.summarizer.dataTypes.of(pair.node)),
    layout: () => [needsParentheses ? ["(", key.layout(), ")"] : key.layout(), " => ", value.layout()],
    shape: () => ({ kind: "mapping", form: "pair", count: 1, entry: () => [key, value] }),
    identity: () => builtDatum(pair, program).identity(),
  };
}

const BRACKETS = { vector: "[]", tuple: "()", set: "{}", dictionary: "{}" } as const;

/** A collection whose entries lie in chunks. */
class BracketDatum implements Datum {
  readonly #chunks: readonly Chunk[];
  /** The index of each chunk's first entry. */
  #firsts: number[] | undefined;
  /** The two chunks that were read last, as the key and the value of one entry may come from different ones. */
  #recent: { chunk: number; entries: readonly Entry[] }[] = [];

  constructor(
    private readonly bracket: Bracket,
    private readonly program: Program,
  ) {
    this.#chunks = bracket.entries.parts() as readonly Chunk[];
  }

  get writtenParts(): number {
    return this.program.summarizer.partsIn(this.bracket.node);
  }

  get size(): number {
    return this.bracket.node.end - this.bracket.node.start;
  }

  type(): string {
    return typeText(this.program.summarizer.dataTypes.of(this.bracket.node));
  }

  identity(): string | undefined {
    return builtDatum(this.bracket, this.program).identity();
  }

  shape(): Extract<Shape, { count: number }> & { form: keyof typeof BRACKETS } {
    const { bracket, program } = this;
    const { form, count: written } = bracket.entries.form;
    const kept = form === "Dict" || form === "Set" ? program.summarizer.keptIn(bracket.group) : undefined;
    const count = kept?.keys.length ?? written;
    const runs = (): Run[] => runsOf(this.#chunks, kept);
    if (form !== "Dict") {
      const item = (index: number): Datum => writtenDatum(asExpression(this.#at(kept?.keys[index] ?? index)), program);
      return {
        kind: "sequence",
        form: form === "Set" ? "set" : form === "Tuple" ? "tuple" : "vector",
        count,
        item,
        runs,
      };
    }
    const sidesAt = (index: number): Sides => sidesOf(this.#at(index), form) as Sides;
    const entry = (index: number): [Datum, Datum] => [
      builtDatum(sidesAt(kept?.keys[index] ?? index).key, program),
      writtenDatum(sidesAt(kept?.values[index] ?? index).value, program),
    ];
    return { kind: "mapping", form: "dictionary", count, entry, runs };
  }

  layout(): Layout {
    const shape = this.shape();
    const item = (index: number): Layout => {
      if (shape.kind === "sequence") return (shape.item(index) as Datum).layout();
      const [key, value] = shape.entry(index) as [Datum, Datum];
      return [key.layout(), key.shape().kind === "string" ? ": " : " => ", value.layout()];
    };
    const brackets = BRACKETS[shape.form];
    return { open: brackets.charAt(0), separator: ", ", close: brackets.charAt(1), count: shape.count, item };
  }

  /** A written entry, by its index in the whole bracket. */
  #at(index: number): Entry {
    const firsts = (this.#firsts ??= firstsOf(this.#chunks));
    const chunk = lastStartingBy(firsts.length, (at) => firsts[at] as number, index);
    let read = this.#recent.find((each) => each.chunk === chunk);
    if (!read) {
      read = { chunk, entries: (this.#chunks[chunk] as Chunk).entries.parts() as readonly Entry[] };
      this.#recent = [...this.#recent.slice(-1), read];
    }
    return read.entries[index - (firsts[chunk] as number)] as Entry;
  }
}

function firstsOf(chunks: readonly Chunk[]): number[] {
  const firsts = [0];
  for (const { node } of chunks.slice(0, -1)) firsts.push((firsts.at(-1) as number) + summarizeChunk(node).count);
  return firsts;
}

/** A run for each chunk. One that loses an entry, or a value, to a repeated key depends on others, and has no token. */
function runsOf(chunks: readonly Chunk[], kept: KeptEntries | undefined): Run[] {
  let [end, index] = [0, 0];
  return chunks.map(({ node }) => {
    const { count } = summarizeChunk(node);
    if (!kept) return { count, token: node.outline };
    const first = index;
    let unchanged = 0;
    for (end += count; (kept.keys[index] ?? end) < end; index++) {
      if (kept.keys[index] === kept.values[index]) unchanged++;
    }
    return { count: index - first, token: unchanged === count ? node.outline : undefined };
  });
}
