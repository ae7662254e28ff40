// Writes each operator and built-in of Litera in Smalltalk, with a warning where the two may differ.
import type { Call, CallName, Term } from "../../../contract/term";
import { type Operation as OperationOf, unsupported, withAtMost, withWarning } from "../../../convert/program-writer";
import { isNumeric, itemTypeOf, mayBe, mayYield, typeOf } from "../../../convert/types";
import { streamMessage } from "../syntax/cascades";
import { argument, blockOf, cascade, type Code, lazily, literal, primary, send, type SmalltalkWriter } from "./code";
import { withItems } from "./expressions";
import type { Helper } from "./helpers";
import { checkedKey, checkedPartKind, mayBeDolphin, NIL_IN_SET, warnForDolphin } from "./warnings";

type Operation = OperationOf<Code, Helper>;

/** Sends a message to the first operand, with the others as its arguments. */
const message =
  (selector: string): Operation =>
  ([receiver, ...args], writer) =>
    send(writer.code(receiver), selector, ...args.map((term) => writer.code(term)));

const STRING_ORDER_WARNING = "if these are strings, Dolphin orders them by the user's locale and not by code point";

const ordering =
  (selector: string): Operation =>
  (operands, writer, term, isOrdered) => {
    if (!operands.map(typeOf).some(isNumeric)) warnForDolphin(term, STRING_ORDER_WARNING, writer);
    return message(selector)(operands, writer, term, isOrdered);
  };

const dividing = (selector: string): Operation =>
  withWarning(
    "Smalltalk divides floats in its own way here: the last digits, or the sign of a zero, may differ",
    message(selector),
    (_, term) => typeOf(term) !== "integer",
  );

const plus: Operation = ([left, right], writer, term) => {
  if (term.operands.length === 1) return writer.code(left);
  const type = typeOf(term);
  if (!type) return send(writer.helper("plus"), "value:value:", writer.code(left), writer.code(right));
  return send(writer.code(left), type === "string" ? "," : "+", writer.code(right));
};

const equality =
  (isNegated: boolean): Operation =>
  ([left, right], writer, term) => {
    if (right.kind === "null") return send(writer.code(left), isNegated ? "notNil" : "isNil");
    const mayConfuse = (one: Term, other: Term): boolean =>
      (mayBe(one, "symbol") && mayBe(other, "string")) ||
      ((mayBe(one, "tuple") || mayBe(one, "range")) && mayBe(other, "vector"));
    if (mayConfuse(left, right) || mayConfuse(right, left)) writer.warnOf("equality", term);
    return send(writer.code(left), isNegated ? "~=" : "=", writer.code(right));
  };

const membership: Operation = ([item, whole], writer, term) => {
  const type = typeOf(whole);
  if (mayBe(item, "symbol") !== mayYield(whole, "symbol")) writer.warnOf("equality", term);
  if (type === "dictionary") return send(writer.code(whole), "includesKey:", checkedKey(whole, item, writer));
  if (type && type !== "string") {
    return send(type === "pair" ? writer.items(whole, false) : writer.code(whole), "includes:", writer.code(item));
  }
  return send(writer.helper("isIn"), "value:value:", writer.code(item), writer.code(whole));
};

/** Sends a message whose argument is evaluated only if it is needed. */
const shortCircuit =
  (selector: string): Operation =>
  ([left, right], writer) =>
    send(writer.code(left), selector, lazily(writer.code(right)));

/** Of equal items, such as 1 and 1.0, Litera gives the first. `min:` and `max:` do not promise that. */
const extreme =
  (beats: "<" | ">"): Operation =>
  (operands, writer, term) => {
    if (![term, ...operands].map(typeOf).some(isNumeric)) warnForDolphin(term, STRING_ORDER_WARNING, writer);
    const [left, right] = operands;
    if (operands.length === 2 && typeOf(term) === "integer") {
      return send(writer.code(left), beats === "<" ? "min:" : "max:", writer.code(right));
    }
    const entries = operands.map((value) => ({ value }));
    const all =
      operands.length === 1
        ? writer.items(left, false)
        : writer.code({ kind: "collection", form: "vector", entries, constant: false });
    const better = blockOf(writer, ["best", "each"], (best: Code, each: Code) => {
      const wins = send(send(best, "isNil"), "or:", lazily(send(each, beats, best)));
      return send(wins, "ifTrue:ifFalse:", lazily(each), lazily(best));
    });
    return send(all, "inject:into:", literal("nil"), better);
  };

/** `keys`, `values` or `pairs`, as an Array. */
const ofEntries =
  (selector: string): Operation =>
  ([source], writer, term, isOrdered) => {
    if (isOrdered) writer.warnOf("order", term);
    const code = send(writer.code(source), selector);
    // Dolphin's keys are a Set.
    return selector === "keys" && mayBeDolphin(writer) ? send(code, "asArray") : code;
  };

const tuple = (...parts: readonly Code[]): Code =>
  primary(["{", parts.map(({ doc }, index) => [index > 0 ? ". " : "", doc]), "}"]);

/** An Array of what `body` gives for each index from 1 to `count`. */
const positions = (count: Code, writer: SmalltalkWriter, body: (index: Code) => Code): Code =>
  send(send(literal("1"), "to:", count), "collect:", blockOf(writer, ["index"], body));

const isCount = (term: Term): term is Call => term.kind === "call" && term.name === "count";
/** The item of `count(from)` at an index. */
const counted = ({ operands: [from] }: Call, index: Code, writer: SmalltalkWriter): Code =>
  from ? send(send(writer.code(from), "+", index), "-", literal("1")) : index;

const zip: Operation = (operands, writer, term) => {
  const finite = operands.filter((part) => !isCount(part));
  // A block takes at most four arguments by `value:`.
  if (finite.length === 0 || finite.length > 4) {
    return writer.refusal(term, "`zip` is written for one to four collections in Smalltalk");
  }
  const sources = finite.map((part) => writer.items(part, true));
  const zipped = blockOf(
    writer,
    finite.map(() => "items"),
    (...named) => {
      const count = named.map((items) => send(items, "size")).reduce((left, right) => send(left, "min:", right));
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

/** The set of the first operand's items that the others have (`select:`) or lack (`reject:`). */
const filtering =
  (selector: string): Operation =>
  ([first, ...others], writer, term) => {
    if (mayYield(first, "null")) warnForDolphin(term, NIL_IN_SET, writer);
    const filtered = others.reduce(
      (items, other) => {
        const has = blockOf(writer, ["each"], (each) => send(writer.items(other, false), "includes:", each));
        return send(items, selector, has);
      },
      writer.items(first, false),
    );
    return send(filtered, "asSet");
  };

const join: Operation = ([source, separator], writer, term) => {
  const [items, kind] = [writer.items(source, true), checkedPartKind(itemTypeOf(source), term, writer)];
  const write = blockOf(writer, ["stream"], (stream) => {
    const each = blockOf(writer, ["each"], ({ doc }) =>
      primary([stream.doc, " ", ...streamMessage({ kind, code: doc }, writer.options.smalltalk)]),
    );
    return send(items, "do:separatedBy:", each, lazily(send(stream, "nextPutAll:", writer.code(separator))));
  });
  return send("String", "streamContents:", write);
};

const round: Operation = ([number], writer) => {
  // `rounded` takes halves away from zero, where Litera takes them to the even number.
  const toEven = blockOf(writer, ["number"], (name) => {
    const isHalf = send(send(send(name, "-", send(name, "truncated")), "abs"), "=", literal("0.5"));
    const even = send(send(send(name, "/", literal("2")), "rounded"), "*", literal("2"));
    return send(isHalf, "ifTrue:ifFalse:", lazily(even), lazily(send(name, "rounded")));
  });
  return send(toEven, "value:", writer.code(number));
};

const BYTES_WARNING = "if this is a string, Dolphin counts and reverses its UTF-8 bytes and not its characters";
const withBytesWarning =
  (operation: Operation): Operation =>
  (operands, writer, term, isOrdered) => {
    if (mayBe(operands[0], "string")) warnForDolphin(term, BYTES_WARNING, writer);
    return operation(operands, writer, term, isOrdered);
  };

const without: Operation = ([source, ...keys], writer) => {
  if (keys.length === 0) return writer.code(source);
  const receiver = send(writer.code(source), "copy").doc;
  const removals = keys.map((key) => ["removeKey: ", argument(checkedKey(source, key, writer)), " ifAbsent: [nil]"]);
  return cascade({ receiver, messages: [...removals, ["yourself"]] });
};

/** Not every Smalltalk finds the empty string at the start or the end of another. */
const affix =
  (selector: string): Operation =>
  ([text, part], writer) => {
    if (part.kind === "string" && part.value !== "") return send(writer.code(text), selector, writer.code(part));
    const test = blockOf(writer, ["part"], (name) =>
      send(send(name, "isEmpty"), "or:", lazily(send(writer.code(text), selector, name))),
    );
    return send(test, "value:", writer.code(part));
  };

/** A string of `text` so many times over. */
function repeated(text: () => Code, count: () => Code, writer: SmalltalkWriter): Code {
  const write = blockOf(writer, ["stream"], (stream) =>
    send(count(), "timesRepeat:", lazily(send(stream, "nextPutAll:", text()))),
  );
  return send("String", "streamContents:", write);
}

const padded =
  (isLeft: boolean): Operation =>
  ([value, width, pad], writer, { operands }) => {
    const text: Term = typeOf(value) === "string" ? value : { kind: "template", parts: [value] };
    const filled = blockOf(writer, ["text"], (name) => {
      const fill = repeated(
        () => (operands.length > 2 ? writer.code(pad) : literal("' '")),
        () => send(writer.code(width), "-", send(name, "size")),
        writer,
      );
      return isLeft ? send(fill, ",", name) : send(name, ",", fill);
    });
    return send(filled, "value:", writer.code(text));
  };

const CASE_WARNING = "beyond ASCII, Smalltalk changes case by its own rules";

export const OPERATIONS: Readonly<Record<CallName, Operation>> = {
  "+": plus,
  "-": (operands, ...rest) => message(operands.length === 1 ? "negated" : "-")(operands, ...rest),
  "*": message("*"),
  "/": withWarning(
    "dividing by zero fails in Smalltalk, where the dialect gives `Infinity` or `NaN`",
    ([left, right], writer) =>
      send(typeOf(left) === "float" ? writer.code(left) : send(writer.code(left), "asFloat"), "/", writer.code(right)),
    ([, divisor]) => !("value" in divisor) || Number(divisor.value) === 0,
  ),
  "%": dividing("rem:"),
  "^": withWarning(
    "in Smalltalk, a power of a float may differ in its last digit, and a negative exponent gives a fraction",
    message("raisedTo:"),
    ([, exponent], term) => typeOf(term) !== "integer" && !(exponent.kind === "integer" && exponent.value === 2n),
  ),
  "==": equality(false),
  "!=": equality(true),
  "<": ordering("<"),
  "<=": ordering("<="),
  ">": ordering(">"),
  ">=": ordering(">="),
  in: membership,
  "!": message("not"),
  "&&": shortCircuit("and:"),
  "||": shortCircuit("or:"),
  "??": shortCircuit("ifNil:"),

  length: withBytesWarning(([source], writer) =>
    typeOf(source) === "pair" ? literal("2") : send(writer.code(source), "size"),
  ),
  first: ([source], writer) => send(writer.items(source, true), "first"),
  last: ([source], writer) => send(writer.items(source, true), "last"),
  collect: ([source], writer, _, isOrdered) => writer.items(source, isOrdered),
  reverse: withBytesWarning(([source], writer) => {
    const type = typeOf(source);
    return send(type === undefined || type === "string" ? writer.code(source) : writer.items(source, true), "reversed");
  }),
  keys: ofEntries("keys"),
  values: ofEntries("values"),
  pairs: ofEntries("associations"),
  sort: ([source], writer, term) => {
    if (!isNumeric(itemTypeOf(source))) warnForDolphin(term, STRING_ORDER_WARNING, writer);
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
  // Smalltalk has no endless collection. `zip` and `take` write a `count` among their operands themselves.
  count: unsupported,
  haskey: ([source, key], writer) => send(writer.code(source), "includesKey:", checkedKey(source, key, writer)),
  get: ([source, key, fallback], writer) =>
    send(writer.code(source), "at:ifAbsent:", checkedKey(source, key, writer), lazily(writer.code(fallback))),
  union: (operands, writer, term) => {
    if (operands.some((part) => mayYield(part, "null"))) warnForDolphin(term, NIL_IN_SET, writer);
    const all = operands.map((part) => writer.items(part, false)).reduce((left, right) => send(left, ",", right));
    return send(all, "asSet");
  },
  intersect: filtering("select:"),
  setdiff: filtering("reject:"),
  deepmerge: unsupported,
  without,
  sortby: unsupported,
  groupby: unsupported,
  any: ([source], writer) => send(writer.items(source, false), "includes:", literal("true")),
  all: ([source], writer) => send(send(writer.items(source, false), "includes:", literal("false")), "not"),

  // `sum` itself fails on an empty collection, and rounds floats differently.
  sum: ([source], writer) => {
    const add = blockOf(writer, ["total", "each"], (total: Code, each: Code) => send(total, "+", each));
    return send(writer.items(source, itemTypeOf(source) !== "integer"), "inject:into:", literal("0"), add);
  },
  min: extreme("<"),
  max: extreme(">"),
  abs: message("abs"),
  sqrt: withWarning("in Smalltalk, `sqrt` of a negative number fails instead of giving `NaN`", ([number], writer) =>
    send(send(writer.code(number), "asFloat"), "sqrt"),
  ),
  div: withWarning(
    "Smalltalk's `quo:` gives an integer even for floats",
    message("quo:"),
    (_, term) => typeOf(term) !== "integer",
  ),
  mod: dividing("\\\\"),
  floor: message("floor"),
  ceil: message("ceiling"),
  round: withAtMost(1, round),
  parse: unsupported,
  Int: message("truncated"),
  Float: message("asFloat"),

  string: unsupported,
  join,
  Symbol: message("asSymbol"),
  split: unsupported,
  replace: ([text, change], writer, term) =>
    change.kind === "pair"
      ? send(writer.code(text), "copyReplaceAll:with:", writer.code(change.first), writer.code(change.second))
      : writer.refusal(term, "write the pair in the call, as in `replace(s, old => new)`"),
  repeat: ([text, count], writer) =>
    repeated(
      () => writer.code(text),
      () => writer.code(count),
      writer,
    ),
  trim: withWarning("beyond ASCII, Smalltalk has its own idea of white space", ([text], writer, term) => {
    const { smalltalk } = writer.options;
    if (smalltalk) return send(writer.code(text), smalltalk === "pharo" ? "trimBoth" : "trimBlanks");
    return writer.refusal(term, "Dolphin and Pharo trim by different messages: choose a dialect");
  }),
  uppercase: withWarning(CASE_WARNING, message("asUppercase")),
  lowercase: withWarning(CASE_WARNING, message("asLowercase")),
  startswith: affix("beginsWith:"),
  endswith: affix("endsWith:"),
  lpad: withBytesWarning(padded(true)),
  rpad: withBytesWarning(padded(false)),
  dedent: unsupported,
  hex: ([number], writer) => send(send(writer.code(number), "printStringBase:", literal("16")), "asLowercase"),
  base64: unsupported,
  tojson: unsupported,
  toyaml: unsupported,

  assert: ([ok, message], writer, { operands }) => {
    const text = operands.length > 1 ? writer.code(message) : literal("'assertion failed'");
    return send(writer.code(ok), "or:", lazily(send("Error", "signal:", text)));
  },
  error: ([message], writer) => send("Error", "signal:", writer.code(message)),
  typeof: unsupported,
};
