// Parses one method or script into plain nodes. Code that does not parse as a whole, or is very long, is parsed in
// batches of statements, so that an error costs only its own statement.
import { lastStartingBy, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import type { SourceMode } from "./dialect";
import { codeIn, PACKED_BYTES, statementSpans } from "./scanner";
import type { Body, Unparsed, ParseError } from "./nodes";
import { certainError, sizeError } from "./errors";
import { TreeReader } from "./read-tree";

type Kind = "method" | "script";

/** Longer code is parsed in batches of about `BATCH_LENGTH`, with a pause after each. */
const WHOLE_LENGTH = 50_000;
const BATCH_LENGTH = 10_000;
const ALL_PACKED_BYTES = new RegExp(PACKED_BYTES, "g");
/**
 * In Pharo `a.b` is two statements. In Dolphin it is a qualified name, but those do not start in lower case. So where
 * the dialect is not known, code that matches this is parsed as Pharo.
 */
const TIGHT_STOP = /(?<![\w.])[a-z]\w*\.[A-Za-z]/;

/** A statement that does not parse becomes an `unparsed` node, and leaves the others intact. */
export function* parse(grammar: Grammar, kind: Kind, text: string, mode: SourceMode): Work<Body> {
  const whole = { start: 0, end: text.length };
  const parser = new UnitParser(grammar, text, mode);
  const tooLarge = sizeError(text);
  if (tooLarge) return parser.unparsed(kind, whole, tooLarge);
  const body = text.length <= WHOLE_LENGTH ? parser.valid(kind, whole) : undefined;
  return body ?? (yield* parser.byStatements(kind));
}

/** The grammar takes the dialect from how a file opens, so each unit is parsed as a chunk that follows this. */
function headerFor({ dialect, foreign, isOldSqueak }: SourceMode, text: string): string {
  if (foreign === "GNU Smalltalk") return "#! gst\n!A methodsFor:0!";
  if (isOldSqueak) return "'From Squeak3.'! !A methodsFor:0!";
  const isLikePharo = dialect ? dialect === "pharo" : !!foreign || TIGHT_STOP.test(text);
  return isLikePharo ? "!A methodsFor:0!" : "!A methodsFor!";
}

class UnitParser {
  readonly #reader: TreeReader;
  readonly #header: string;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    private readonly mode: SourceMode,
  ) {
    this.#reader = new TreeReader(text, mode);
    this.#header = headerFor(mode, text);
  }

  /** Undefined if the code does not parse. */
  valid(kind: Kind, span: Span): Body | undefined {
    const before = kind === "method" ? `${this.#header} ` : `${this.#header} ! `;
    let code = this.text.slice(span.start, span.end);
    // A `!` would end the chunk. Replacing it changes no node, because nodes take their text from the unit.
    if (code.includes("!"))
      code = (this.mode.doubled ? code.replaceAll("$!!", () => "$? ") : code).replaceAll("!", "?");
    /** Long byte arrays are not parsed. From the tree's index `from` on, adding `by` gives an offset in the unit. */
    const shifts = [{ from: 0, by: span.start - before.length }];
    let dropped = 0;
    const drop = (bytes: string, at: number): string => {
      const from = before.length + at - dropped;
      dropped += bytes.length;
      shifts.push({ from, by: span.start - before.length + dropped });
      return "";
    };
    if (code.includes("#[")) code = code.replace(ALL_PACKED_BYTES, drop);
    const shiftAt = (index: number): (typeof shifts)[0] => shifts[index] as (typeof shifts)[0];
    const offsetOf = (index: number): number =>
      index + shiftAt(lastStartingBy(shifts.length, (each) => shiftAt(each).from, index)).by;
    const source = before + code + (kind === "method" ? " ! !" : "");
    return this.grammar.readValid(source, (root) => this.#reader.read(root, kind, span, offsetOf));
  }

  /** A body whose only statement is the code in `span`, unparsed. */
  unparsed(kind: Kind, span: Span, error: ParseError | undefined): Body {
    const code = codeIn(this.text, span) ?? span;
    const statement: Unparsed = { kind: "unparsed", ...code, text: this.text.slice(code.start, code.end), error };
    return { kind, ...span, parameters: [], temporaries: [], statements: [statement] };
  }

  *byStatements(kind: Kind): Work<Body> {
    const bodies: Body[] = [];
    const kindAt = ({ start }: Span): Kind => (start === 0 ? kind : "script");
    for (const batch of batches(statementSpans(this.text))) {
      const all = { start: (batch[0] as Span).start, end: (batch.at(-1) as Span).end };
      const body = batch.length > 1 && this.valid(kindAt(all), all);
      if (body) bodies.push(body);
      else for (const span of batch) bodies.push(this.#statement(kindAt(span), span));
      yield;
    }
    return {
      ...(bodies[0] ?? { kind, parameters: [] }),
      start: 0,
      end: this.text.length,
      temporaries: bodies.flatMap((body) => body.temporaries),
      statements: bodies.flatMap((body) => body.statements),
    };
  }

  #statement(kind: Kind, span: Span): Body {
    return this.valid(kind, span) ?? this.unparsed(kind, span, certainError(this.text, span, this.mode));
  }
}

/** Groups consecutive statements into batches of at most `BATCH_LENGTH`. A longer statement is a batch by itself. */
function batches(spans: readonly Span[]): Span[][] {
  const all: Span[][] = [];
  for (const span of spans) {
    const last = all.at(-1);
    if (last && span.end - (last[0] as Span).start <= BATCH_LENGTH) last.push(span);
    else all.push([span]);
  }
  return all;
}
