import { isNumeric, itemSortOf, mayBe, mayYield, sortOf } from "../../../convert/sorts";
import { type Call, isKeyed, type Lookup, type Term } from "../../../contract/term";
import { streamMessage } from "../syntax/cascades";
import { block, type Code, lazily, literal, primary, send } from "./code";
import type { SmalltalkWriting } from "./writer";

type Operands = readonly [Term, Term, Term, ...Term[]];
/** `isOrdered` is false where the order of the result's items does not matter. */
type Operation = (operands: Operands, writing: SmalltalkWriting, term: Call, isOrdered: boolean) => Code;

const NIL_BLOCK = primary("[nil]");

/** Sends a message to the first operand, with the others as its arguments. */
const message =
  (selector: string): Operation =>
  ([receiver, ...args], writing) =>
    send(writing.code(receiver), selector, ...args.map((term) => writing.code(term)));

const warning =
  (text: string, operation: Operation, holds: (operands: Operands, term: Call) => boolean = () => true): Operation =>
  (operands, writing, term, isOrdered) => {
    if (holds(operands, term)) writing.warn(term, text);
    return operation(operands, writing, term, isOrdered);
  };

/** A block of new names, which are free again after it. */
function blockOf(writing: SmalltalkWriting, wanted: readonly string[], body: (...names: Code[]) => Code): Code {
  return writing.names.scoped(() => {
    const parameters = wanted.map((name) => writing.names.fresh(name));
    return block(parameters, [body(...parameters.map(primary)).doc]);
  });
}

const STRING_ORDER = "if these are strings, Dolphin orders them by the user's locale and not by code point";
const ordersStrings = (term: Term, writing: SmalltalkWriting, mayBeOfStrings: boolean): void => {
  if (mayBeOfStrings && writing.options.smalltalk !== "pharo") writing.warn(term, STRING_ORDER);
};

const ordering =
  (selector: string): Operation =>
  (operands, writing, term, isOrdered) => {
    ordersStrings(term, writing, !operands.map(sortOf).some(isNumeric));
    return message(selector)(operands, writing, term, isOrdered);
  };

const dividing = (selector: string): Operation =>
  warning(
    "Smalltalk divides floats in its own way here: the last digits, or the sign of a zero, may differ",
    message(selector),
    (_, term) => sortOf(term) !== "integer",
  );

const plus: Operation = ([a, b], writing, term) => {
  if (term.operands.length === 1) return writing.code(a);
  const sort = sortOf(term);
  if (!sort) return send(writing.helper("plus"), "value:value:", writing.code(a), writing.code(b));
  return send(writing.code(a), sort === "string" ? "," : "+", writing.code(b));
};

const equality =
  (isNegated: boolean): Operation =>
  ([a, b], writing, term) => {
    if (b.kind === "null") return send(writing.code(a), isNegated ? "notNil" : "isNil");
    const mayMeet = (one: Term, other: Term): boolean =>
      (mayBe(one, "symbol") && mayBe(other, "string")) ||
      ((mayBe(one, "tuple") || mayBe(one, "range")) && mayBe(other, "vector"));
    if (mayMeet(a, b) || mayMeet(b, a)) writing.warnOfEquality(term);
    return send(writing.code(a), isNegated ? "~=" : "=", writing.code(b));
  };

const membership: Operation = ([item, whole], writing, term) => {
  const sort = sortOf(whole);
  if (mayBe(item, "symbol") !== mayYield(whole, "symbol")) writing.warnOfEquality(term);
  if (sort === "dictionary") return send(writing.code(whole), "includesKey:", writing.soughtKey(whole, item));
  if (sort && sort !== "string") {
    return send(sort === "pair" ? writing.items(whole, false) : writing.code(whole), "includes:", writing.code(item));
  }
  return send(writing.helper("isIn"), "value:value:", writing.code(item), writing.code(whole));
};

const lazy =
  (selector: string): Operation =>
  ([a, b], writing) =>
    send(writing.code(a), selector, lazily(writing.code(b)));

/** The first winner stays, which `max:` does not promise. */
const extreme =
  (beats: "<" | ">"): Operation =>
  (operands, writing, term) => {
    ordersStrings(term, writing, !isNumeric(sortOf(term)) && !operands.map(sortOf).some(isNumeric));
    const [a, b] = operands;
    if (operands.length === 2 && sortOf(term) === "integer") {
      return send(writing.code(a), beats === "<" ? "min:" : "max:", writing.code(b));
    }
    const entries = operands.map((value) => ({ value }));
    const all =
      operands.length === 1
        ? writing.items(a, false)
        : writing.code({ kind: "collection", form: "vector", entries, constant: false });
    const better = blockOf(writing, ["best", "each"], (best: Code, each: Code) => {
      const wins = send(send(best, "isNil"), "or:", lazily(send(each, beats, best)));
      return send(wins, "ifTrue:ifFalse:", lazily(each), lazily(best));
    });
    return send(all, "inject:into:", literal("nil"), better);
  };

const ofEntries =
  (selector: string): Operation =>
  ([source], writing, term, isOrdered) => {
    if (isOrdered) writing.warnOfOrder(term);
    const code = send(writing.code(source), selector);
    // Dolphin's keys are a Set.
    return selector === "keys" && writing.options.smalltalk !== "pharo" ? send(code, "asArray") : code;
  };

/** Works on the items of a term under a name, so that the term is evaluated once. */
const withItems = (source: Term, writing: SmalltalkWriting, body: (items: Code) => Code): Code => {
  const items = writing.items(source, true);
  return send(blockOf(writing, ["items"], body), "value:", items);
};

const tuple = (...parts: readonly Code[]): Code =>
  primary(["{", parts.map(({ doc }, index) => [index > 0 ? ". " : "", doc]), "}"]);

const positions = (count: Code, writing: SmalltalkWriting, body: (index: Code) => Code): Code =>
  send(send(literal("1"), "to:", count), "collect:", blockOf(writing, ["index"], body));

const isCount = (term: Term): term is Call => term.kind === "call" && term.name === "count";
const counted = ({ operands: [from] }: Call, index: Code, writing: SmalltalkWriting): Code =>
  from ? send(send(writing.code(from), "+", index), "-", literal("1")) : index;

const zip: Operation = (operands, writing, term) => {
  const finite = operands.filter((part) => !isCount(part));
  if (finite.length === 0 || finite.length > 4) {
    return primary(writing.refuse(term, "`zip` is written for one to four collections in Smalltalk"));
  }
  const sources = finite.map((part) => writing.items(part, true));
  const zipped = blockOf(
    writing,
    finite.map(() => "items"),
    (...named) => {
      const count = named.map((items) => send(items, "size")).reduce((a, b) => send(a, "min:", b));
      const item = (part: Term, index: Code): Code =>
        isCount(part) ? counted(part, index, writing) : send(named[finite.indexOf(part)] as Code, "at:", index);
      return positions(count, writing, (index) => tuple(...operands.map((part) => item(part, index))));
    },
  );
  return send(zipped, "value:".repeat(sources.length), ...sources);
};

const take: Operation = ([source, count], writing) =>
  isCount(source)
    ? positions(writing.code(count), writing, (index) => counted(source, index, writing))
    : withItems(source, writing, (items) =>
        send(items, "first:", send(writing.code(count), "min:", send(items, "size"))),
      );

const sifting =
  (selector: string): Operation =>
  ([first, ...others], writing, term) => {
    writing.warnOfNil(term, mayYield(first, "null"));
    const sifted = others.reduce(
      (items, other) => {
        const has = blockOf(writing, ["each"], (each) => send(writing.items(other, false), "includes:", each));
        return send(items, selector, has);
      },
      writing.items(first, false),
    );
    return send(sifted, "asSet");
  };

const join: Operation = ([source, separator], writing, term) => {
  const [items, kind] = [writing.items(source, true), writing.partKind(itemSortOf(source), term)];
  const write = blockOf(writing, ["stream"], (stream) => {
    const each = blockOf(writing, ["each"], ({ doc }) =>
      primary([stream.doc, " ", ...streamMessage({ kind, code: doc }, writing.options.smalltalk)]),
    );
    return send(items, "do:separatedBy:", each, lazily(send(stream, "nextPutAll:", writing.code(separator))));
  });
  return send("String", "streamContents:", write);
};

const round: Operation = ([number], writing) => {
  // `rounded` takes halves away from zero, where the dialect takes them to the even number.
  const toEven = blockOf(writing, ["number"], (name) => {
    const isHalf = send(send(send(name, "-", send(name, "truncated")), "abs"), "=", literal("0.5"));
    const even = send(send(send(name, "/", literal("2")), "rounded"), "*", literal("2"));
    return send(isHalf, "ifTrue:ifFalse:", lazily(even), lazily(send(name, "rounded")));
  });
  return send(toEven, "value:", writing.code(number));
};

const BYTES = "if this is a string, Dolphin counts and reverses its UTF-8 bytes and not its characters";
const ofBytes =
  (operation: Operation): Operation =>
  (operands, writing, term, isOrdered) => {
    if (mayBe(operands[0], "string") && writing.options.smalltalk !== "pharo") writing.warn(term, BYTES);
    return operation(operands, writing, term, isOrdered);
  };

const CASE = "beyond ASCII, Smalltalk changes case by its own rules";

const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    "+": plus,
    "-": (operands, ...rest) => message(operands.length === 1 ? "negated" : "-")(operands, ...rest),
    "*": message("*"),
    "/": warning(
      "dividing by zero fails in Smalltalk, where the dialect gives `Infinity` or `NaN`",
      ([a, b], writing) =>
        send(sortOf(a) === "float" ? writing.code(a) : send(writing.code(a), "asFloat"), "/", writing.code(b)),
      ([, divisor]) => !("value" in divisor) || Number(divisor.value) === 0,
    ),
    "%": dividing("rem:"),
    "^": warning(
      "in Smalltalk, a power of a float may differ in its last digit, and a negative exponent gives a fraction",
      message("raisedTo:"),
      ([, exponent], term) => sortOf(term) !== "integer" && !(exponent.kind === "integer" && exponent.value === 2n),
    ),
    "==": equality(false),
    "!=": equality(true),
    ...Object.fromEntries(["<", "<=", ">", ">="].map((selector) => [selector, ordering(selector)])),
    in: membership,
    "!": message("not"),
    "&&": lazy("and:"),
    "||": lazy("or:"),
    "??": lazy("ifNil:"),

    length: ofBytes(([source], writing) =>
      sortOf(source) === "pair" ? literal("2") : send(writing.code(source), "size"),
    ),
    first: ([source], writing) => send(writing.items(source, true), "first"),
    last: ([source], writing) => send(writing.items(source, true), "last"),
    collect: ([source], writing, _, isOrdered) => writing.items(source, isOrdered),
    reverse: ofBytes(([source], writing) =>
      send(/^(string|)$/.test(sortOf(source) ?? "") ? writing.code(source) : writing.items(source, true), "reversed"),
    ),
    keys: ofEntries("keys"),
    values: ofEntries("values"),
    pairs: ofEntries("associations"),
    sort: ([source], writing, term) => {
      ordersStrings(term, writing, !isNumeric(itemSortOf(source)));
      const [items, { smalltalk }] = [writing.items(source, false), writing.options];
      if (smalltalk) return send(items, smalltalk === "pharo" ? "sorted" : "asSortedArray");
      return send(send(items, "asSortedCollection"), "asArray");
    },
    unique: ([source], writing, _, isOrdered) => {
      const keep = blockOf(writing, ["kept", "each"], (kept: Code, each: Code) =>
        send(send(kept, "includes:", each), "ifTrue:ifFalse:", lazily(kept), lazily(send(kept, "copyWith:", each))),
      );
      return send(writing.items(source, isOrdered), "inject:into:", literal("#()"), keep);
    },
    enumerate: ([source], writing) =>
      withItems(source, writing, (items) =>
        positions(send(items, "size"), writing, (index) => tuple(index, send(items, "at:", index))),
      ),
    zip,
    take,
    haskey: ([source, key], writing) => send(writing.code(source), "includesKey:", writing.soughtKey(source, key)),
    get: ([source, key, fallback], writing) =>
      send(writing.code(source), "at:ifAbsent:", writing.soughtKey(source, key), lazily(writing.code(fallback))),
    union: (operands, writing, term) => {
      writing.warnOfNil(
        term,
        operands.some((part) => mayYield(part, "null")),
      );
      const all = operands.map((part) => writing.items(part, false)).reduce((a, b) => send(a, ",", b));
      return send(all, "asSet");
    },
    intersect: sifting("select:"),
    setdiff: sifting("reject:"),

    // `sum` itself fails on an empty collection, and rounds floats differently.
    sum: ([source], writing) => {
      const add = blockOf(writing, ["total", "each"], (total: Code, each: Code) => send(total, "+", each));
      return send(writing.items(source, itemSortOf(source) !== "integer"), "inject:into:", literal("0"), add);
    },
    min: extreme("<"),
    max: extreme(">"),
    abs: message("abs"),
    sqrt: warning("in Smalltalk, `sqrt` of a negative number fails instead of giving `NaN`", ([a], writing) =>
      send(send(writing.code(a), "asFloat"), "sqrt"),
    ),
    div: warning(
      "Smalltalk's `quo:` gives an integer even for floats",
      message("quo:"),
      (_, term) => sortOf(term) !== "integer",
    ),
    mod: dividing("\\\\"),
    floor: message("floor"),
    ceil: message("ceiling"),
    round,
    Int: message("truncated"),
    Float: message("asFloat"),

    join,
    Symbol: message("asSymbol"),
    replace: ([text, change], writing, term) =>
      change.kind === "pair"
        ? send(writing.code(text), "copyReplaceAll:with:", writing.code(change.first), writing.code(change.second))
        : primary(writing.refuse(term, "write the pair in the call, as in `replace(s, old => new)`")),
    repeat: ([text, count], writing) => {
      const write = blockOf(writing, ["stream"], (stream) =>
        send(writing.code(count), "timesRepeat:", lazily(send(stream, "nextPutAll:", writing.code(text)))),
      );
      return send("String", "streamContents:", write);
    },
    trim: warning("beyond ASCII, Smalltalk has its own idea of white space", ([text], writing, term) => {
      const { smalltalk } = writing.options;
      if (smalltalk) return send(writing.code(text), smalltalk === "pharo" ? "trimBoth" : "trimBlanks");
      return primary(writing.refuse(term, "Dolphin and Pharo trim by different messages: choose a dialect"));
    }),
    uppercase: warning(CASE, message("asUppercase")),
    lowercase: warning(CASE, message("asLowercase")),
  }),
);

export function callCode(term: Call, writing: SmalltalkWriting, isOrdered = true): Code {
  const operation = OPERATIONS.get(term.name);
  if (operation) return operation(term.operands as Operands, writing, term, isOrdered);
  return primary(writing.refuse(term, `Smalltalk has nothing that does what \`${term.name}\` does`));
}

export function lookupCode(term: Lookup, writing: SmalltalkWriting): Code {
  const { target, lenient } = term;
  const sought = writing.sought(term);
  if (typeof sought === "string") return send(writing.code(target), sought === "first" ? "key" : "value");
  const [sort, keySort] = [sortOf(target), sortOf(sought)];
  const isPosition = sort !== "dictionary" && keySort !== "string" && keySort !== "symbol";
  if (isPosition && (sort === "string" || (isKeyed(sort) && keySort))) {
    return primary(writing.refuse(term, `in Smalltalk, a ${sort} has no such positions`));
  }
  if (isPosition && sort === undefined) writing.warnOfString(target);
  if (keySort === "range") {
    if (lenient) return primary(writing.refuse(term, "Smalltalk has no such slice: take it outside `??`"));
    const pick = (items: Code): Code =>
      send(
        writing.code(sought),
        "collect:",
        blockOf(writing, ["index"], (index) => send(items, "at:", index)),
      );
    return withItems(target, writing, pick);
  }
  const whole = writing.code(target);
  if (!lenient) return send(whole, "at:", writing.code(sought));
  const found = (holder: Code): Code =>
    send(holder, "at:ifAbsent:", term.isField ? writing.code(sought) : writing.soughtKey(target, sought), NIL_BLOCK);
  if (!mayBe(target, "null")) return found(whole);
  const isName = writing.unfolded(target).kind === "name";
  return send(whole, "ifNotNil:", isName ? lazily(found(whole)) : blockOf(writing, ["found"], found));
}
