// Turns syntax nodes into the core's expressions. Every message becomes an operation on the machine.
import type { Definition, Expression, Pattern } from "../../../core/expression";
import { Hole } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import { type Span, spanOf } from "../../../core/span";
import { attempt, ensuring, type Pending } from "../../../core/task";
import { undoubled } from "../syntax/dialect";
import { send } from "../builtins/send";
import { isPseudoVariable } from "../syntax/lexicon";
import type { ArrayNode, Assignment, Body, Cascade, Literal, Name, Node, Send, Template } from "../syntax/nodes";
import { childrenOf, receiverOf, regrouped, staticAround, ungrouped, walk } from "../syntax/tree";
import { copyOf } from "../values/snapshot";
import { array, type ClassValue, Instance, type Item, NIL, type Value } from "../values/value";
import { dictionaryValue, shared, templateValue } from "./builders";
import { arrayValue, literalValue } from "./literals";
import type { Machine } from "../builtins/machine";
import type { MethodName } from "../names/read-methods";
import type { ClassVariable } from "../names/resolution";
import { type LoweringContext, Return, type Site } from "./context";

/** `node` is the source map. It is set only on the expression that gives that node's value, and not on helper steps. */
export type Lowered = Expression<Value> & { readonly node?: Node };

/** Thrown by a `^` within a block. */
export const RETURNED = { reason: "returns from its method before it has a value" };
const SHARED_STATIC = new Hole("depends on a collection that `##( )` shares between all runs of the method");
const NIL_TEST = /^(isNil|notNil|isNotNil|\?\?|if(Not)?Nil:.*|isEmptyOrNil|isNilOrEmpty)$/;
/** A longer chain of messages is evaluated step by step, not by recursion. */
const MAX_NESTED_CHAIN = 4;

const unknown = (node: Node, reason: string): Lowered => ({ kind: "unknown", span: node, node, reason });
const constant = (node: Node, value: Value): Lowered => ({ kind: "literal", span: node, node, value });
const assign = (span: Span, variable: Variable, value: Lowered, node?: Node): Lowered => ({
  kind: "assign",
  span,
  node,
  pattern: { kind: "name", variable },
  value,
});

/**
 * Applies a function to a value, at no cost. Unlike an operation on the machine, it sees an escaped object as it is.
 */
const mapped = (span: Span, operand: Lowered, map: (value: Item) => Item, node?: Node): Lowered => ({
  kind: "apply",
  span,
  node,
  operands: [operand],
  operation: { accepts: "holes", isFree: true, run: ([value]) => map(value as Item) },
});

const patternsOf = ({ parameters }: Body): Pattern<Value>[] =>
  parameters.map(({ local }) => ({ kind: "name", variable: local as Variable }));

/** Whether a name stands in a test for nil, with which code asks whether a variable has been set yet. */
function isTestedForNil(name: Name): boolean {
  const operand = regrouped(name);
  const { parent } = operand;
  if (parent?.kind !== "send") return false;
  const isComparedWithNil = childrenOf(parent).some((each) => each.kind === "literal" && each.form === "nil");
  return NIL_TEST.test(parent.selector)
    ? parent.receiver === operand
    : isComparedWithNil && /^[=~]+$/.test(parent.selector);
}

/** Lowers one code unit for one machine. When the operations that it makes run, they record here what they did. */
export class Lowering {
  /** The innermost operation, outside any loop, that an error or the budget stopped. */
  stoppedAt: Node | undefined;
  /** The number of the current round of evaluation. Each round makes its own objects for literals. */
  round = 0;
  /** The operations that ran unknown code, and those that changed an object. */
  readonly effects = new Map<Node, "unknown" | "change">();
  /** The sends that ran one of the workspace's methods. */
  readonly calls = new Map<Node, MethodName>();
  readonly #statements = new Map<Body, Lowered[]>();
  #beforeUnderscores: ReadonlySet<string> | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly root: Body,
    private readonly text: string,
    private readonly context: LoweringContext,
  ) {}

  readonly sourceOf = ({ start, end }: Span): string => undoubled(this.text.slice(start, end), this.machine.mode);

  statements(body: Body): Lowered[] {
    let lowered = this.#statements.get(body);
    if (!lowered) {
      lowered = [];
      for (const statement of body.statements) lowered.push(this.lower(statement));
      this.#statements.set(body, lowered);
    }
    return lowered;
  }

  /** The whole unit, as a method that other code sends. */
  method(self: Value): { parameters: Pattern<Value>[]; body: Lowered } {
    const { root } = this;
    const end = root.statements.findIndex(({ kind }) => kind === "return");
    const statements = end < 0 ? this.statements(root) : this.statements(root).slice(0, end + 1);
    const steps = this.initialisers(root).concat(statements);
    const last: Lowered = end < 0 ? { kind: "literal", span: root, value: self } : (steps.pop() as Lowered);
    const locals = root.temporaries.map(({ local }) => local as Variable);
    return { parameters: patternsOf(root), body: { kind: "block", span: root, locals, steps, last } };
  }

  lower(outer: Node): Lowered {
    const node = ungrouped(outer);
    switch (node.kind) {
      case "literal":
        return this.#literal(node);
      case "name":
        return this.#name(node);
      case "array":
        return this.#array(node);
      case "send":
        return this.#chain(node, undefined);
      case "cascade":
        return this.#cascade(node);
      case "assignment":
        return this.#assignment(node);
      case "return":
        if (node.parent?.kind !== "block") return this.lower(node.value);
        return this.#operation(node, [this.lower(node.value)], false, ([value]) => {
          const { activation } = this.context;
          throw activation ? new Return(activation, value as Item) : RETURNED;
        });
      case "block":
        return this.#block(node);
      case "static":
        return this.#static(node);
      case "dictionary":
        return this.#building(node, childrenOf(node), (operands) => dictionaryValue(this.machine, node, operands));
      case "template":
        return this.#template(node);
      case "unparsed": {
        const { error } = node;
        if (error?.code !== "syntax")
          return unknown(node, error ? `was not read: ${error.message}` : "is not code that Litera can read");
        return {
          kind: "failure",
          span: spanOf(error.span),
          type: "SyntaxError",
          reason: error.message,
          code: "syntax",
        };
      }
      case "method":
      case "script":
        return this.#sequence(node, node);
      case "group":
        return this.lower(node.inner);
    }
  }

  /** An operation on the machine. Outside any loop, it notes its effects and whether evaluation stopped in it. */
  #operation(node: Node, operands: Lowered[], isFree: boolean, run: (operands: Item[]) => Pending<Item>): Lowered {
    const { machine } = this;
    const guarded = (values: Item[], context: Machine["context"]): Pending<Item> => {
      machine.context = context;
      // An operand that has escaped becomes a hole. A receiver is left as it is, because `yourself` still answers it.
      for (let index = node.kind === "send" ? 1 : 0; index < values.length; index++)
        values[index] = this.#holeIfEscaped(values[index] as Item, operands[index] as Lowered);
      return machine.repeats === 0 ? this.#noted(node, run, values) : run(values);
    };
    return { kind: "apply", span: node, node, operands, operation: { accepts: "holes", isFree, run: guarded } };
  }

  #noted(node: Node, run: (operands: Item[]) => Pending<Item>, values: Item[]): Pending<Item> {
    const { machine } = this;
    const { clock, unknownCalls } = machine;
    const noteStop = (thrown: unknown): never => {
      this.stoppedAt ??= node;
      throw thrown;
    };
    const noteEffect = (): void => {
      if (machine.unknownCalls !== unknownCalls) this.effects.set(node, "unknown");
      else if (machine.clock !== clock) this.effects.set(node, "change");
    };
    return ensuring(() => attempt(() => run(values), noteStop), noteEffect);
  }

  #holeIfEscaped(value: Item, { span }: Lowered): Item {
    return value instanceof Instance && value.escaped
      ? new Hole(value.escaped.hole.reason, this.sourceOf(span))
      : value;
  }

  /** An operation that builds an object from its operands. If the result is unknown, the operands escape. */
  #building(node: Node, children: readonly Node[], build: (operands: Item[]) => Item): Lowered {
    const operands: Lowered[] = [];
    for (const child of children) operands.push(this.lower(child));
    return this.#operation(node, operands, true, (values) => {
      try {
        return build(values);
      } catch (thrown) {
        if (!(thrown instanceof Hole)) throw thrown;
        return values.length === 0 ? thrown : this.machine.callUnknown(thrown, array(values), "", []);
      }
    });
  }

  /** Most literals cost nothing to read and cannot escape, and so need no operation. */
  #literal(node: Literal): Lowered {
    const isCostly = node.form === "number" && (node.text.length > 30 || /[edqs]/.test(node.text));
    if (isCostly || node.form === "string")
      return this.#literalObject(node, [], () => literalValue(this.machine, node));
    try {
      return constant(node, literalValue(this.machine, node));
    } catch (thrown) {
      if (thrown instanceof Hole) return unknown(node, thrown.reason);
      throw thrown;
    }
  }

  /** A literal is one object however often it is evaluated, until that object escapes. */
  #literalObject(node: Node, statics: readonly Node[], build: (statics: Item[]) => Value): Lowered {
    let value: Value | undefined;
    let round = 0;
    return this.#building(node, statics, (operands) => {
      if (value && (!(value instanceof Instance) || (round === this.round && !value.escaped && statics.length === 0)))
        return value;
      if (value && this.machine.repeats > 0) this.machine.budget.spend((node.end - node.start) >> 2);
      round = this.round;
      value = build(operands);
      return value;
    });
  }

  #array(node: ArrayNode): Lowered {
    const { machine } = this;
    if (node.form === "brace") {
      if (node.items.some((item) => item.kind === "return"))
        return this.#building(node, node.items, () => {
          throw new Hole(RETURNED.reason);
        });
      return this.#building(node, node.items, (items) => array(items.map((item) => machine.stored(item))));
    }
    if (machine.mode.foreign && this.text.startsWith("##", node.start))
      return unknown(node, `is not known in ${machine.mode.foreign}`);
    const statics: Node[] = [];
    walk(node, (inner) => {
      if (inner.kind === "static") statics.push(inner);
      return inner.kind !== "static";
    });
    return this.#literalObject(node, statics, (values) => arrayValue(machine, node, values.values()));
  }

  #template(node: Template): Lowered {
    const children = childrenOf(node);
    const { proposals, foreign } = this.machine.mode;
    if (foreign || (children.length === 0 && !proposals)) {
      return this.#building(node, children, () => {
        throw new Hole("is in backticks, which Cuis evaluates at compile time (turn proposals on to read it as text)");
      });
    }
    return this.#building(node, children, (operands) =>
      templateValue(this.machine, node, operands, children.map(this.sourceOf)),
    );
  }

  #name(node: Name): Lowered {
    const { local, name } = node;
    if (local) {
      if (this.root.exposesContext) return unknown(node, `depends on \`${name}\`, which \`thisContext\` exposes`);
      if (this.#mayBeAssignedTightly(name))
        return unknown(node, `depends on \`${name}\`, which \`${name}_\` may assign to`);
      if (!local.closedOver) return { kind: "variable", span: node, node, variable: local };
      const read: Lowered = { kind: "variable", span: node, variable: local };
      return mapped(node, read, (value) => this.machine.volatile.get(local) ?? value, node);
    }
    const { names, self } = this.context;
    const receiver = node.isStatic ? name === "self" && names.ownClass : name !== "thisContext" && self;
    if (isPseudoVariable(name) && receiver) return constant(node, receiver);
    if (isPseudoVariable(name)) return unknown(node, `depends on \`${name}\`, which is only known at run time`);
    const resolution = names.resolve(name);
    if (resolution.kind === "class") return constant(node, resolution.value);
    if (resolution.kind === "class variable") return this.#classVariable(node, resolution);
    if (resolution.kind !== "constant") return unknown(node, resolution.reason);
    return this.#reference(node, this.context.shared.constant(resolution));
  }

  /** Since Squeak 4, a preference decides whether `a_3` is a name or an assignment. */
  #mayBeAssignedTightly(name: string): boolean {
    const { foreign, isOldSqueak } = this.machine.mode;
    if (foreign !== "Squeak" || isOldSqueak) return false;
    this.#beforeUnderscores ??= new Set(this.text.match(/\b[^\W_]+(?=_)/g));
    return this.#beforeUnderscores.has(name);
  }

  #siteOf(node: Node): Site {
    const { activation, method, isCompileTime = false } = this.context;
    const site = activation?.site ?? { method, offset: node.end, isCompileTime };
    return staticAround(node) ? { ...site, isCompileTime: true } : site;
  }

  #classVariable(node: Name, variable: ClassVariable): Lowered {
    const site = this.#siteOf(node);
    if (!site.isCompileTime && !isTestedForNil(node))
      return this.#reference(node, this.context.shared.variable(variable, site));
    const when = site.isCompileTime ? "when this is compiled" : "where it is tested for nil";
    return unknown(node, `depends on the class variable \`${node.name}\`, which may not be set yet ${when}`);
  }

  #reference(node: Name, definition: Definition<Value>): Lowered {
    const distrust = node.isStatic
      ? undefined
      : new Hole(`depends on \`${node.name}\`, a collection that running code may change`);
    const reference: Lowered = { kind: "reference", span: spanOf(node), definition };
    return this.#operation(node, [reference], true, ([value]) => {
      return value instanceof Instance ? shared(copyOf(value, this.machine.budget), distrust) : (value as Item);
    });
  }

  /** A value escapes when it is assigned to a variable that other code can read. */
  #assignment(node: Assignment): Lowered {
    const { local, name } = node.target;
    const value = this.lower(node.value);
    if (!local && this.context.activation)
      return mapped(node, value, () => this.machine.callUnknown(new Hole(`assigns to \`${name}\``), NIL, "", []));
    const isExposed = !local || this.root.exposesContext;
    if (local && !local.closedOver && !isExposed) return assign(node, local, value, node);
    const escapeIfShared = (item: Item): Item => {
      if (isExposed || (local && this.machine.captured.has(local))) {
        this.machine.escape(item, new Hole(`depends on what other code does with \`${name}\``));
      }
      return item;
    };
    if (!local) return mapped(node, value, escapeIfShared, node);
    return assign(node, local, mapped(node, value, escapeIfShared), node);
  }

  #message(node: Send, receiver: Lowered): Lowered {
    const { selector } = node;
    const operands = [receiver];
    for (const arg of node.args) operands.push(this.lower(arg));
    const name = node.receiver?.kind === "name" && isPseudoVariable(node.receiver.name) && node.receiver.name;
    return this.#operation(node, operands, false, (values) => {
      const target = values[0] as Item;
      const answer =
        !(target instanceof Hole) && target.kind === "class" && this.#sendToClass(node, target, values.slice(1));
      if (answer) return answer;
      const isToSelf = name && target instanceof Hole;
      const whom = isToSelf
        ? new Hole(`sends \`${selector}\` to \`${name}\`, which is only known at run time`)
        : target;
      return send(this.machine, whom, selector, values.slice(1));
    });
  }

  #sendToClass(node: Send, receiver: ClassValue, args: readonly Item[]): Pending<Item> | undefined {
    const { shared, method } = this.context;
    const target = receiverOf(node);
    const above = target?.kind === "name" && target.name === "super" ? method?.owner.name : undefined;
    const onFound = (found: MethodName): void => void this.calls.set(node, found);
    return shared.send(this.machine, {
      receiver,
      selector: node.selector,
      args,
      above,
      site: this.#siteOf(node),
      onFound,
    });
  }

  /** Lowers a chain of sends, each to the result of the one before. In a cascade, the first is sent to `head`. */
  #chain(last: Send, head: Lowered | undefined): Lowered {
    const sends = [last];
    let first = last;
    while (first.receiver?.kind === "send") {
      first = first.receiver;
      sends.push(first);
    }
    let result = first.receiver ? this.lower(first.receiver) : (head as Lowered);
    const steps: Lowered[] = [];
    const variable: Variable = { name: "receiver" };
    for (let index = sends.length - 1; index >= 0; index--) {
      result = this.#message(sends[index] as Send, result);
      if (index === 0 || sends.length <= MAX_NESTED_CHAIN) continue;
      const span = spanOf(result.span);
      steps.push(assign(span, variable, result));
      result = { kind: "variable", span, variable };
    }
    return steps.length === 0 ? result : { kind: "block", span: spanOf(last), locals: [variable], steps, last: result };
  }

  #cascade(node: Cascade): Lowered {
    const variable: Variable = { name: "receiver" };
    const span = spanOf(node.receiver);
    const steps = [assign(span, variable, this.lower(node.receiver))];
    for (const message of node.messages) steps.push(this.#chain(message, { kind: "variable", span, variable }));
    const last = steps.pop() as Lowered;
    return { kind: "block", span: node, node, locals: [variable], steps, last };
  }

  /** Sets temporaries to nil. Those in a method are left unknown, as a primitive or a pragma may set them first. */
  initialisers(body: Body): Lowered[] {
    if (this.root.kind === "method" && body.kind !== "static" && !this.context.activation) return [];
    return body.temporaries.map(({ local, start, end }) => {
      const span = { start, end };
      return assign(span, local as Variable, { kind: "literal", span, value: NIL });
    });
  }

  /** A body's statements, whose value is that of the last. */
  #sequence(body: Body, node?: Node): Lowered {
    const steps = this.initialisers(body).concat(this.statements(body));
    // What an empty block with parameters answers varies.
    const empty: Lowered =
      body.parameters.length > 0
        ? { kind: "unknown", span: spanOf(body), reason: "is an empty block" }
        : { kind: "literal", span: spanOf(body), value: NIL };
    const last = body.statements.length > 0 ? (steps.pop() as Lowered) : empty;
    return {
      kind: "block",
      span: body,
      node,
      locals: body.temporaries.map(({ local }) => local as Variable),
      steps,
      last,
    };
  }

  #block(node: Body): Lowered {
    const parameters = patternsOf(node);
    const body = this.#whileActive(node, this.#sequence(node));
    const source = (): string => this.sourceOf(node);
    return {
      kind: "function",
      span: node,
      node,
      parameters,
      body,
      wrap: (closure) => ({ kind: "block", closure, node, source }),
    };
  }

  /** A block that outlives the method that made it is not run: its `^` and its errors would have no place. */
  #whileActive(span: Span, body: Lowered): Lowered {
    const { activation } = this.context;
    if (!activation) return body;
    const check = mapped(span, { kind: "literal", span, value: NIL }, (nil) => {
      if (activation.hasReturned) throw new Hole("runs a block of a method that has returned");
      return nil;
    });
    return { kind: "block", span, locals: [], steps: [check], last: body };
  }

  #static(node: Body): Lowered {
    if (node.returnsEarly) return unknown(node, "has a `^` before its last statement");
    // All runs of the method share this object. Once it is in a variable or with a sender, any earlier run may have changed it.
    const isKept = (regrouped(node).parent?.kind === "assignment" || !!this.context.activation) && !staticAround(node);
    return mapped(node, this.#sequence(node), (value) => shared(value, isKept ? SHARED_STATIC : undefined), node);
  }
}
