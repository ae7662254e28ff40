import { isNumeric, itemTypeOf, mayBe, mayYield, typeOf } from "../../../convert/types";
import { type Call, isKeyed, type Lookup, type Term } from "../../../contract/term";
import { streamMessage } from "../syntax/cascades";
import { block, type Code, lazily, literal, primary, send } from "./code";
import type { SmalltalkWriter } from "./writer";

type Operands = readonly [Term, Term, Term, ...Term[]];
/** `isOrdered` is false where the order of the result's items does not matter. */
type Operation = (operands: Operands, writer: SmalltalkWriter, term: Call, isOrdered: boolean) => Code;

const NIL_BLOCK = primary("[nil]");

/** Sends a message to the first operand, with the others as its arguments. */
const message =
  (selector: string): Operation =>
  ([receiver, ...args], writer) =>
    send(writer.code(receiver), selector, ...args.map((term) => writer.code(term)));

const warning =
  (text: string, operation: Operation, holds: (operands: Operands, term: Call) => boolean = () => true): Operation =>
  (operands, writer, term, isOrdered) => {
    if (holds(operands, term)) writer.warn(term, text);
    return operation(operands, writer, term, isOrdered);
  };

/** A block of new names, which are free again after it. */
function blockOf(writer: SmalltalkWriter, wanted: readonly string[], body: (...names: Code[]) => Code): Code {
  return writer.names.scoped(() => {
    const parameters = wanted.map((name) => writer.names.fresh(name));
    return block(parameters, [body(...parameters.map(primary)).doc]);
  });
}

const STRING_ORDER = "if these are strings, Dolphin orders them by the user's locale and not by code point";
const ordersStrings = (term: Term, writer: SmalltalkWriter, mayBeOfStrings: boolean): void => {
  if (mayBeOfStrings && writer.options.smalltalk !== "pharo") writer.warn(term, STRING_ORDER);
};

const ordering =
  (selector: string): Operation =>
  (operands, writer, term, isOrdered) => {
    ordersStrings(term, writer, !operands.map(typeOf).some(isNumeric));
    return message(selector)(operands, writer, term, isOrdered);
  };

const dividing = (selector: string): Operation =>
  warning(
    "Smalltalk divides floats in its own way here: the last digits, or the sign of a zero, may differ",
    message(selector),
    (_, term) => typeOf(term) !== "integer",
  );

const plus: Operation = ([a, b], writer, term) => {
  if (term.operands.length === 1) return writer.code(a);
  const sort = typeOf(term);
  if (!sort) return send(writer.helper("plus"), "value:value:", writer.code(a), writer.code(b));
  return send(writer.code(a), sort === "string" ? "," : "+", writer.code(b));
};

const equality =
  (isNegated: boolean): Operation =>
  ([a, b], writer, term) => {
    if (b.kind === "null") return send(writer.code(a), isNegated ? "notNil" : "isNil");
    const mayMeet = (one: Term, other: Term): boolean =>
      (mayBe(one, "symbol") && mayBe(other, "string")) ||
      ((mayBe(one, "tuple") || mayBe(one, "range")) && mayBe(other, "vector"));
    if (mayMeet(a, b) || mayMeet(b, a)) writer.warnOfEquality(term);
    return send(writer.code(a), isNegated ? "~=" : "=", writer.code(b));
  };

const membership: Operation = ([item, whole], writer, term) => {
  const sort = typeOf(whole);
  if (mayBe(item, "symbol") !== mayYield(whole, "symbol")) writer.warnOfEquality(term);
  if (sort === "dictionary") return send(writer.code(whole), "includesKey:", writer.soughtKey(whole, item));
  if (sort && sort !== "string") {
    return send(sort === "pair" ? writer.items(whole, false) : writer.code(whole), "includes:", writer.code(item));
  }
  return send(writer.helper("isIn"), "value:value:", writer.code(item), writer.code(whole));
};

const lazy =
  (selector: string): Operation =>
  ([a, b], writer) =>
    send(writer.code(a), selector, lazily(writer.code(b)));

/** The first winner stays, which `max:` does not promise. */
const extreme =
  (beats: "<" | ">"): Operation =>
  (operands, writer, term) => {
    ordersStrings(term, writer, !isNumeric(typeOf(term)) && !operands.map(typeOf).some(isNumeric));
    const [a, b] = operands;
    if (operands.length === 2 && typeOf(term) === "integer") {
      return send(writer.code(a), beats === "<" ? "min:" : "max:", writer.code(b));
    }
    const entries = operands.map((value) => ({ value }));
    const all =
      operands.length === 1
        ? writer.items(a, false)
        : writer.code({ kind: "collection", form: "vector", entries, constant: false });
    const better = blockOf(writer, ["best", "each"], (best: Code, each: Code) => {
      const wins = send(send(best, "isNil"), "or:", lazily(send(each, beats, best)));
      return send(wins, "ifTrue:ifFalse:", lazily(each), lazily(best));
    });
    return send(all, "inject:into:", literal("nil"), better);
  };

const ofEntries =
  (selector: string): Operation =>
  ([source], writer, term, isOrdered) => {
    if (isOrdered) writer.warnOfOrder(term);
    const code = send(writer.code(source), selector);
    // Dolphin's keys are a Set.
    return selector === "keys" && writer.options.smalltalk !== "pharo" ? send(code, "asArray") : code;
  };

/** Works on the items of a term under a name, so that the term is evaluated once. */
const withItems = (source: Term, writer: SmalltalkWriter, body: (items: Code) => Code): Code => {
  const items = writer.items(source, true);
  return send(blockOf(writer, ["items"], body), "value:", items);
};

const tuple = (...parts: readonly Code[]): Code =>
  primary(["{", parts.map(({ doc }, index) => [index > 0 ? ". " : "", doc]), "}"]);

const positions = (count: Code, writer: SmalltalkWriter, body: (index: Code) => Code): Code =>
  send(send(literal("1"), "to:", count), "collect:", blockOf(writer, ["index"], body));

const isCount = (term: Term): term is Call => term.kind === "call" && term.name === "count";
const counted = ({ operands: [from] }: Call, index: Code, writer: SmalltalkWriter): Code =>
  from ? send(send(writer.code(from), "+", index), "-", literal("1")) : index;

const zip: Operation = (operands, writer, term) => {
  const finite = operands.filter((part) => !isCount(part));
  if (finite.length === 0 || finite.length > 4) {
    return primary(writer.refuse(term, "`zip` is written for one to four collections in Smalltalk"));
  }
  const sources = finite.map((part) => writer.items(part, true));
  const zipped = blockOf(
    writer,
    finite.map(() => "items"),
    (...named) => {
      const count = named.map((items) => send(items, "size")).reduce((a, b) => send(a, "min:", b));
      const item = (part: Term, index: Code): Code =>
        isCount(part) ? counted(part, index, writer) : send(named[finite.indexOf(part)] as Code, "at:", index);
      return positions(count, writer, (index) => tuple(...operands.map((part) => item(part, index))));
    },
  );
  return send(zipped, "value:".repeat(sources.length), ...sources);
};

const take: Operation = ([source, count], writer) =>
  isCount(source)
    ? positions(writer.code(count), writer, (index) => counted(source, index, writer))
    : withItems(source, writer, (items) =>
        send(items, "first:", send(writer.code(count), "min:", send(items, "size"))),
      );

const sifting =
  (selector: string): Operation =>
  ([first, ...others], writer, term) => {
    writer.warnOfNil(term, mayYield(first, "null"));
    const sifted = others.reduce(
      (items, other) => {
        const has = blockOf(writer, ["each"], (each) => send(writer.items(other, false), "includes:", each));
        return send(items, selector, has);
      },
      writer.items(first, false),
    );
    return send(sifted, "asSet");
  };

const join: Operation = ([source, separator], writer, term) => {
  const [items, kind] = [writer.items(source, true), writer.partKind(itemTypeOf(source), term)];
  const write = blockOf(writer, ["stream"], (stream) => {
    const each = blockOf(writer, ["each"], ({ doc }) =>
      primary([stream.doc, " ", ...streamMessage({ kind, code: doc }, writer.options.smalltalk)]),
    );
    return send(items, "do:separatedBy:", each, lazily(send(stream, "nextPutAll:", writer.code(separator))));
  });
  return send("String", "streamContents:", write);
};

const round: Operation = ([number], writer) => {
  // `rounded` takes halves away from zero, where the dialect takes them to the even number.
  const toEven = blockOf(writer, ["number"], (name) => {
    const isHalf = send(send(send(name, "-", send(name, "truncated")), "abs"), "=", literal("0.5"));
    const even = send(send(send(name, "/", literal("2")), "rounded"), "*", literal("2"));
    return send(isHalf, "ifTrue:ifFalse:", lazily(even), lazily(send(name, "rounded")));
  });
  return send(toEven, "value:", writer.code(number));
};

const BYTES = "if this is a string, Dolphin counts and reverses its UTF-8 bytes and not its characters";
const ofBytes =
  (operation: Operation): Operation =>
  (operands, writer, term, isOrdered) => {
    if (mayBe(operands[0], "string") && writer.options.smalltalk !== "pharo") writer.warn(term, BYTES);
    return operation(operands, writer, term, isOrdered);
  };

const CASE = "beyond ASCII, Smalltalk changes case by its own rules";

const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    "+": plus,
    "-": (operands, ...rest) => message(operands.length === 1 ? "negated" : "-")(operands, ...rest),
    "*": message("*"),
    "/": warning(
      "dividing by zero fails in Smalltalk, where the dialect gives `Infinity` or `NaN`",
      ([a, b], writer) =>
        send(typeOf(a) === "float" ? writer.code(a) : send(writer.code(a), "asFloat"), "/", writer.code(b)),
      ([, divisor]) => !("value" in divisor) || Number(divisor.value) === 0,
    ),
    "%": dividing("rem:"),
    "^": warning(
      "in Smalltalk, a power of a float may differ in its last digit, and a negative exponent gives a fraction",
      message("raisedTo:"),
      ([, exponent], term) => typeOf(term) !== "integer" && !(exponent.kind === "integer" && exponent.value === 2n),
    ),
    "==": equality(false),
    "!=": equality(true),
    ...Object.fromEntries(["<", "<=", ">", ">="].map((selector) => [selector, ordering(selector)])),
    in: membership,
    "!": message("not"),
    "&&": lazy("and:"),
    "||": lazy("or:"),
    "??": lazy("ifNil:"),

    length: ofBytes(([source], writer) =>
      typeOf(source) === "pair" ? literal("2") : send(writer.code(source), "size"),
    ),
    first: ([source], writer) => send(writer.items(source, true), "first"),
    last: ([source], writer) => send(writer.items(source, true), "last"),
    collect: ([source], writer, _, isOrdered) => writer.items(source, isOrdered),
    reverse: ofBytes(([source], writer) =>
      send(/^(string|)$/.test(typeOf(source) ?? "") ? writer.code(source) : writer.items(source, true), "reversed"),
    ),
    keys: ofEntries("keys"),
    values: ofEntries("values"),
    pairs: ofEntries("associations"),
    sort: ([source], writer, term) => {
      ordersStrings(term, writer, !isNumeric(itemTypeOf(source)));
      const [items, { smalltalk }] = [writer.items(source, false), writer.options];
      if (smalltalk) return send(items, smalltalk === "pharo" ? "sorted" : "asSortedArray");
      return send(send(items, "asSortedCollection"), "asArray");
    },
    unique: ([source], writer, _, isOrdered) => {
      const keep = blockOf(writer, ["kept", "each"], (kept: Code, each: Code) =>
        send(send(kept, "includes:", each), "ifTrue:ifFalse:", lazily(kept), lazily(send(kept, "copyWith:", each))),
      );
      return send(writer.items(source, isOrdered), "inject:into:", literal("#()"), keep);
    },
    enumerate: ([source], writer) =>
      withItems(source, writer, (items) =>
        positions(send(items, "size"), writer, (index) => tuple(index, send(items, "at:", index))),
      ),
    zip,
    take,
    haskey: ([source, key], writer) => send(writer.code(source), "includesKey:", writer.soughtKey(source, key)),
    get: ([source, key, fallback], writer) =>
      send(writer.code(source), "at:ifAbsent:", writer.soughtKey(source, key), lazily(writer.code(fallback))),
    union: (operands, writer, term) => {
      writer.warnOfNil(
        term,
        operands.some((part) => mayYield(part, "null")),
      );
      const all = operands.map((part) => writer.items(part, false)).reduce((a, b) => send(a, ",", b));
      return send(all, "asSet");
    },
    intersect: sifting("select:"),
    setdiff: sifting("reject:"),

    // `sum` itself fails on an empty collection, and rounds floats differently.
    sum: ([source], writer) => {
      const add = blockOf(writer, ["total", "each"], (total: Code, each: Code) => send(total, "+", each));
      return send(writer.items(source, itemTypeOf(source) !== "integer"), "inject:into:", literal("0"), add);
    },
    min: extreme("<"),
    max: extreme(">"),
    abs: message("abs"),
    sqrt: warning("in Smalltalk, `sqrt` of a negative number fails instead of giving `NaN`", ([a], writer) =>
      send(send(writer.code(a), "asFloat"), "sqrt"),
    ),
    div: warning(
      "Smalltalk's `quo:` gives an integer even for floats",
      message("quo:"),
      (_, term) => typeOf(term) !== "integer",
    ),
    mod: dividing("\\\\"),
    floor: message("floor"),
    ceil: message("ceiling"),
    round,
    Int: message("truncated"),
    Float: message("asFloat"),

    join,
    Symbol: message("asSymbol"),
    replace: ([text, change], writer, term) =>
      change.kind === "pair"
        ? send(writer.code(text), "copyReplaceAll:with:", writer.code(change.first), writer.code(change.second))
        : primary(writer.refuse(term, "write the pair in the call, as in `replace(s, old => new)`")),
    repeat: ([text, count], writer) => {
      const write = blockOf(writer, ["stream"], (stream) =>
        send(writer.code(count), "timesRepeat:", lazily(send(stream, "nextPutAll:", writer.code(text)))),
      );
      return send("String", "streamContents:", write);
    },
    trim: warning("beyond ASCII, Smalltalk has its own idea of white space", ([text], writer, term) => {
      const { smalltalk } = writer.options;
      if (smalltalk) return send(writer.code(text), smalltalk === "pharo" ? "trimBoth" : "trimBlanks");
      return primary(writer.refuse(term, "Dolphin and Pharo trim by different messages: choose a dialect"));
    }),
    uppercase: warning(CASE, message("asUppercase")),
    lowercase: warning(CASE, message("asLowercase")),
  }),
);

export function callCode(term: Call, writer: SmalltalkWriter, isOrdered = true): Code {
  const operation = OPERATIONS.get(term.name);
  if (operation) return operation(term.operands as Operands, writer, term, isOrdered);
  return primary(writer.refuse(term, `Smalltalk has nothing that does what \`${term.name}\` does`));
}

export function lookupCode(term: Lookup, writer: SmalltalkWriter): Code {
  const { target, lenient } = term;
  const sought = writer.sought(term);
  if (typeof sought === "string") return send(writer.code(target), sought === "first" ? "key" : "value");
  const [sort, keySort] = [typeOf(target), typeOf(sought)];
  const isPosition = sort !== "dictionary" && keySort !== "string" && keySort !== "symbol";
  if (isPosition && (sort === "string" || (isKeyed(sort) && keySort))) {
    return primary(writer.refuse(term, `in Smalltalk, a ${sort} has no such positions`));
  }
  if (isPosition && sort === undefined) writer.warnOfString(target);
  if (keySort === "range") {
    if (lenient) return primary(writer.refuse(term, "Smalltalk has no such slice: take it outside `??`"));
    const pick = (items: Code): Code =>
      send(
        writer.code(sought),
        "collect:",
        blockOf(writer, ["index"], (index) => send(items, "at:", index)),
      );
    return withItems(target, writer, pick);
  }
  const whole = writer.code(target);
  if (!lenient) return send(whole, "at:", writer.code(sought));
  const found = (holder: Code): Code =>
    send(holder, "at:ifAbsent:", term.isField ? writer.code(sought) : writer.soughtKey(target, sought), NIL_BLOCK);
  if (!mayBe(target, "null")) return found(whole);
  const isName = writer.unfolded(target).kind === "name";
  return send(whole, "ifNotNil:", isName ? lazily(found(whole)) : blockOf(writer, ["found"], found));
}
