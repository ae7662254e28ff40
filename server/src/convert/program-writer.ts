// Writes terms as code of a programming language. This file has what the languages share: the walk over terms, inputs,
// bindings, names, comments and refusals. A language supplies the rest as a `Backend`.
import { isConstant, isKeyed, isText, noEquivalent } from "../contract/term";
import type { Call, CallName, Collection, Conditional, Let, Lookup, Range } from "../contract/term";
import type {
  RuntimeType,
  Scalar,
  Template,
  Term,
  TermFunction,
  TermProgram,
  TermStatement,
  Variable,
} from "../contract/term";
import type { WriteOptions } from "../contract/writer";
import { above, below, commented, type Doc, onOneLine, rendered, type Style } from "./layout";
import { Names } from "./names";
import { TermWriter } from "./term-writer";
import { fieldKindOf, typeOf } from "./types";

/**
 * One language's part of writing a program. `Code` is its own record of an expression, with whatever it needs to place
 * parentheses. `Helper` names the functions that its code may have to define for itself.
 */
export interface Backend<Code, Helper extends string> {
  /** The name of the language, for messages. */
  readonly name: string;
  readonly style: Style;
  /** Its keywords, and every name that the generated code refers to. */
  readonly reservedNames: readonly string[];
  /** Makes a name of the source into one that the language allows, and that is not reserved. */
  readonly legalName: (wanted: string) => string;
  /** A function's locals are all in scope from its start, so a loop in one binding cannot reuse a later one's name. */
  readonly declaresLocalsFirst: boolean;
  /** The types whose items keep their order in Litera, and lose it in this language. */
  readonly unorderedTypes: readonly RuntimeType[];
  readonly caveats: Readonly<Record<Caveat, string>>;
  readonly operations: Readonly<Record<CallName, Operation<Code, Helper>>>;

  /** Text that never needs parentheses, such as a name. */
  atom(text: string): Code;
  scalar(term: Scalar, writer: ProgramWriter<Code, Helper>): Code;
  collection(term: Collection, writer: ProgramWriter<Code, Helper>): Code;
  pair(first: Code, second: Code): Code;
  range(term: Range, writer: ProgramWriter<Code, Helper>): Code;
  template(term: Template, writer: ProgramWriter<Code, Helper>): Code;
  lookup(term: Lookup, writer: ProgramWriter<Code, Helper>): Code;
  conditional(term: Conditional, writer: ProgramWriter<Code, Helper>): Code;
  /** Gives the names their values in order, in a scope of their own. */
  let(bindings: readonly (readonly [name: string, value: Code])[], body: Code): Code;
  invocation(name: string, operands: readonly Code[]): Code;
  /** Adapts a source's code, so that a loop over it yields what Litera's loop does. */
  items(source: LoopSource<Code>, writer: ProgramWriter<Code, Helper>): Code;
  /** Adds what is known of its type to the code of a name or a call. */
  withType?(code: Code, term: Term): Code;

  assignment(name: string, value: Code): Doc;
  /** Defines a function inside the one that is being written. */
  definition(name: string, parameters: readonly string[], body: Code): Doc;
  /** A statement whose value is not used. */
  statement(value: Code): Doc;
  returnStatement(value: Code): Doc;
  /** Lays out a whole function, with the program's opening and closing comments. */
  function(parts: FunctionParts<Helper>): Doc;
  /** Lays out the result of a program that is no function. */
  expression(value: Code, options: WriteOptions): Doc;
}

/** The ways in which every target differs from Litera. Each words its own warning. */
export type Caveat =
  /** A value of unknown type is looped over or indexed, and a string would behave differently from a vector. */
  | "assumed-vector"
  /** The order of a dictionary's or a set's items shows in the result. */
  | "order"
  /** The target takes two values for equal that Litera tells apart, or the reverse. */
  | "equality";

export interface LoopSource<Code> {
  readonly term: Term;
  readonly code: Code;
  readonly type: RuntimeType | undefined;
  /** The loop takes each item apart, so a source of unknown type may well be a dictionary. */
  readonly isDestructured: boolean;
}

export interface FunctionParts<Helper> extends Pick<TermProgram, "opening" | "closing"> {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The names that the statements assign to. */
  readonly locals: readonly string[];
  /** The helpers that the statements call, in the order of first use. */
  readonly helpers: readonly Helper[];
  /** The other statements and then the return, with their comments. */
  readonly statements: readonly Doc[];
}

/**
 * A call's operands. The type claims three so that an operation can destructure them without checks. That is safe as
 * long as it takes no more than its built-in requires, because the reader has checked their number.
 */
export type Operands = readonly [Term, Term, Term, ...Term[]];

/** Writes a call of one operator or built-in. `isOrdered` is false where the order of the result's items is unused. */
export type Operation<Code, Helper extends string> = (
  operands: Operands,
  writer: ProgramWriter<Code, Helper>,
  term: Call,
  isOrdered: boolean,
) => Code;

/** The operation for a built-in that a language cannot express. */
export function unsupported<Code, Helper extends string>(
  _: Operands,
  writer: ProgramWriter<Code, Helper>,
  term: Call,
): Code {
  return writer.refusal(term, noEquivalent(writer.target, term.name));
}

/** An operation for a built-in that a language can express only with up to `count` operands. */
export function withAtMost<Code, Helper extends string>(
  count: number,
  operation: Operation<Code, Helper>,
): Operation<Code, Helper> {
  return (operands, writer, term, isOrdered) =>
    operands.length <= count
      ? operation(operands, writer, term, isOrdered)
      : writer.refusal(term, `${noEquivalent(writer.target, term.name)} with ${operands.length} arguments`);
}

/** An operation that also warns, always or where `applies` says so. */
export function withWarning<Code, Helper extends string>(
  message: string,
  operation: Operation<Code, Helper>,
  applies: (operands: Operands, term: Call) => boolean = () => true,
): Operation<Code, Helper> {
  return (operands, writer, term, isOrdered) => {
    if (applies(operands, term)) writer.warn(term, message);
    return operation(operands, writer, term, isOrdered);
  };
}

/** Whether a program is written as a function, and not as an expression. */
export const isFunction = ({ inputs, statements }: TermProgram, { name }: WriteOptions): boolean =>
  inputs.length > 0 || statements.length > 0 || name !== undefined;

/** Writes one program. */
export class ProgramWriter<Code, Helper extends string> extends TermWriter {
  readonly names: Names;
  readonly #backend: Backend<Code, Helper>;
  readonly #helpers = new Set<Helper>();
  /** The functions that have been written, by their code. */
  readonly #functions = new Map<string, TermFunction>();
  /** Unset while a constant is being written, as only the largest constant parts are wrapped. */
  #wrapConstant: ((code: Code) => Code) | undefined;

  /** `wrapConstant` is for a language that can mark a constant part to be built once, and not on every call. */
  constructor(backend: Backend<Code, Helper>, options: WriteOptions, wrapConstant?: (code: Code) => Code) {
    super(backend.name, options);
    this.names = new Names(backend.reservedNames, backend.legalName);
    this.#backend = backend;
    this.#wrapConstant = wrapConstant;
  }

  /** The text of the whole program. It is of use only if `diagnostics` then holds no error. */
  write(program: TermProgram): string {
    const doc = isFunction(program, this.options) ? this.#function(program) : this.#expression(program);
    return rendered(doc, this.#backend.style, this.options);
  }

  /** `isOrdered` is false where the order of the term's items is not used. */
  code(given: Term, isOrdered = true): Code {
    const backend = this.#backend;
    const term = this.unfolded(given);
    if (this.#wrapConstant && isConstant(term)) return this.#wrapped(term, this.#wrapConstant);
    switch (term.kind) {
      case "collection":
        return backend.collection(term, this);
      case "pair":
        return backend.pair(this.code(term.first), this.code(term.second));
      case "range":
        return backend.range(term, this);
      case "name":
        return this.#withType(backend.atom(this.names.of(term.variable)), term);
      case "template":
        return backend.template(term, this);
      case "lookup":
        return backend.lookup(term, this);
      case "call":
        return this.#withType(backend.operations[term.name](term.operands as Operands, this, term, isOrdered), term);
      case "conditional":
        return backend.conditional(term, this);
      case "let":
        return this.names.scoped(() => this.#let(term, isOrdered));
      case "invocation": {
        const operands = term.operands.map((operand) => this.code(operand));
        return backend.invocation(this.names.of(term.callee), operands);
      }
      case "untranslatable":
        return this.refusal(term, term.reason(this.target));
      default:
        return backend.scalar(term, this);
    }
  }

  /** Code over which the target loops as Litera does over `source`, with a warning where it may not. */
  items(source: Term, isOrdered: boolean, isDestructured = false): Code {
    const term = this.unfolded(source);
    const type = typeOf(term);
    const code = this.code(term, isOrdered);
    if (type === undefined && !isDestructured) this.warnOf("assumed-vector", source);
    const losesOrder = type === undefined ? isDestructured : this.#backend.unorderedTypes.includes(type);
    if (isOrdered && losesOrder) this.warnOf("order", source);
    return this.#backend.items({ term: source, code, type, isDestructured }, this);
  }

  /** What a lookup looks for: a key, a position or a side of a pair. Refuses a `.name` whose kind of key may vary. */
  sought(lookup: Lookup): Term | "first" | "second" {
    const { target, key, isField } = lookup;
    const type = typeOf(target);
    if (type === "pair" && key.kind === "integer" && (key.value === 1n || key.value === 2n)) {
      return key.value === 1n ? "first" : "second";
    }
    if (!isField || !isText(key)) return type === undefined || isKeyed(type) ? this.key(key) : key;
    const kind = fieldKindOf(lookup);
    if (kind === "pair" && (key.value === "first" || key.value === "second")) return key.value;
    if (kind === undefined && !this.options.keys) {
      const advice = "make them all strings or symbols";
      this.refuse(lookup, `\`.${key.value}\` may meet more than one kind of key here: ${advice}`);
    }
    return this.key({ kind: kind === "symbol" ? kind : "string", value: key.value, origin: key.origin });
  }

  /** Has the function define a helper, and returns the name to call it by. */
  helper(name: Helper): string {
    this.#helpers.add(name);
    return name;
  }

  /** Reports an error, and returns empty code to stand for the term. */
  refusal(term: Term, message: string): Code {
    return this.#backend.atom(this.refuse(term, message));
  }

  warnOf(caveat: Caveat, term: Term): void {
    this.warn(term, this.#backend.caveats[caveat]);
  }

  #withType(code: Code, term: Term): Code {
    return this.#backend.withType?.(code, term) ?? code;
  }

  #wrapped(constant: Term, wrap: (code: Code) => Code): Code {
    this.#wrapConstant = undefined;
    const code = this.code(constant);
    this.#wrapConstant = wrap;
    return wrap(code);
  }

  #let({ variables, body }: Let, isOrdered: boolean): Code {
    const { names } = this;
    const isFirst = this.#backend.declaresLocalsFirst;
    if (isFirst) for (const variable of variables) names.declare(variable);
    const bindings = variables.map((variable) => {
      const value = this.code(variable.value);
      return [isFirst ? names.of(variable) : names.declare(variable), value] as const;
    });
    return this.#backend.let(bindings, this.code(body, isOrdered));
  }

  /** Undefined if an earlier function, which was read for other types, has come to the same code. */
  #definition(callee: TermFunction, nameOf: (variable: Variable) => string): Doc | undefined {
    const { names } = this;
    const backend = this.#backend;
    const [parameters, body] = names.scoped(
      () => [callee.parameters.map((parameter) => names.declare(parameter)), this.code(callee.body)] as const,
    );
    const text = onOneLine(backend.definition(callee.name, parameters, body), backend.style);
    const twin = this.#functions.get(text);
    if (twin) names.alias(callee, twin);
    else this.#functions.set(text, callee);
    return twin ? undefined : backend.definition(nameOf(callee), parameters, body);
  }

  #function({ inputs, statements: list, result, opening, closing }: TermProgram): Doc {
    const { names, options } = this;
    const backend = this.#backend;
    const { declaresLocalsFirst, style } = backend;
    const parameters = inputs.map((input) => names.declare(input));
    for (const each of declaresLocalsFirst ? list : []) {
      if (!("assertion" in each)) names.declare("callee" in each ? each.callee : each.variable);
    }
    const locals: string[] = [];
    const local = (variable: Variable): string => {
      locals.push(declaresLocalsFirst ? names.of(variable) : names.declare(variable));
      return names.of(variable);
    };
    const docOf = (statement: TermStatement): Doc | undefined => {
      if ("assertion" in statement) return backend.statement(this.code(statement.assertion));
      if ("callee" in statement) return this.#definition(statement.callee, local);
      const value = this.code(statement.variable.value);
      return backend.assignment(local(statement.variable), value);
    };
    const statements = list.flatMap((statement) => {
      const doc = docOf(statement);
      return doc === undefined ? [] : [commented(doc, statement, style)];
    });
    statements.push(commented(backend.returnStatement(this.code(result.value)), result, style));

    const name = backend.legalName(options.name ?? options.defaultName ?? "build");
    return backend.function({ name, parameters, locals, helpers: [...this.#helpers], statements, opening, closing });
  }

  #expression({ result, opening, closing }: TermProgram): Doc {
    const { style } = this.#backend;
    const doc = this.#backend.expression(this.code(result.value), this.options);
    return [above(opening, style), commented(doc, result, style), below(closing, style)];
  }
}
