import type { Expression } from "../../../core/expression";
import { Hole } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import { type Span, spanOf } from "../../../core/span";
import { undoubled } from "../syntax/dialect";
import { send } from "../builtins/send";
import {
  type ArrayNode,
  type Assignment,
  type Body,
  type Cascade,
  childrenOf,
  isReserved,
  type Literal,
  type Name,
  type Node,
  regrouped,
  type Send,
  staticAround,
  type Template,
  ungrouped,
  walk,
} from "../syntax/nodes";
import { copyOf } from "../values/snapshot";
import { array, Instance, type Item, NIL, type Value } from "../values/value";
import { dictionaryValue, shared, templateValue } from "../evaluation/builders";
import { arrayValue, literalValue } from "./literals";
import type { Machine } from "../evaluation/machine";
import type { Names } from "../evaluation/names";

type Lowered = Expression<Value>;

/** Thrown by a `^` within a block. */
export const RETURNED = { reason: "returns from its method before it has a value" };
const SHARED_STATIC = new Hole("depends on a collection that `##( )` shares between all runs of the method");
/** A longer chain of messages is evaluated step by step, not by recursion. */
const MAX_NESTED_CHAIN = 4;

const unknown = (span: Span, reason: string): Lowered => ({ kind: "unknown", span, reason });
const assign = (span: Span, variable: Variable, value: Lowered): Lowered => ({
  kind: "assign",
  span,
  pattern: { kind: "name", variable },
  value,
});

/** Turns nodes into the core's expressions. An expression that is a node's value has that node as its span. */
export class Lowering {
  /** The innermost operation, outside any loop, that an error or the budget stopped. */
  stoppedAt: Node | undefined;
  /** Starts anew for each stretch of code that is evaluated alone. */
  round = 0;
  /** The operations that ran unknown code, and those that changed an object. */
  readonly effects = new Map<Node, "unknown" | "change">();
  readonly #statements = new Map<Body, Lowered[]>();

  constructor(
    private readonly m: Machine,
    private readonly root: Body,
    private readonly text: string,
    private readonly names: Names,
  ) {}

  readonly sourceOf = ({ start, end }: Span): string => undoubled(this.text.slice(start, end), this.m.reading);

  statements(body: Body): Lowered[] {
    let lowered = this.#statements.get(body);
    if (!lowered) {
      lowered = [];
      for (const statement of body.statements) lowered.push(this.lower(statement));
      this.#statements.set(body, lowered);
    }
    return lowered;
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
        return this.#operation(node, [this.lower(node.value)], false, () => {
          throw RETURNED;
        });
      case "block":
        return this.#block(node);
      case "static":
        return this.#static(node);
      case "dictionary":
        return this.#building(node, childrenOf(node), (operands) => dictionaryValue(this.m, node, operands));
      case "template":
        return this.#template(node);
      case "broken": {
        const { problem } = node;
        if (problem?.code !== "syntax")
          return unknown(node, problem ? `was not read: ${problem.message}` : "is not code that Litera can read");
        return {
          kind: "failure",
          span: spanOf(problem.span),
          type: "SyntaxError",
          reason: problem.message,
          code: "syntax",
        };
      }
      default:
        return this.#sequence(node as Body, node);
    }
  }

  #operation(node: Node, operands: Lowered[], written: boolean, run: (operands: Item[]) => Item): Lowered {
    const { m } = this;
    const guarded = (values: Item[], context: Machine["context"]): Item => {
      m.context = context;
      const { clock, surrenders } = m;
      try {
        values.forEach((value, index) => {
          // An object that is already lost is a hole like any other.
          if (index > 0 || node.kind !== "send") values[index] = this.#holeIfLost(value, operands[index] as Lowered);
        });
        return run(values);
      } catch (thrown) {
        if (m.repeats === 0) this.stoppedAt ??= node;
        throw thrown;
      } finally {
        if (m.repeats === 0 && m.surrenders !== surrenders) this.effects.set(node, "unknown");
        else if (m.repeats === 0 && m.clock !== clock) this.effects.set(node, "change");
      }
    };
    return { kind: "apply", span: node, operands, operation: { accepts: "holes", isFree: written, run: guarded } };
  }

  #holeIfLost(value: Item, { span }: Lowered): Item {
    return value instanceof Instance && value.lost ? new Hole(value.lost.hole.reason, this.sourceOf(span)) : value;
  }

  /** An operation that gathers its operands. If it cannot, they are lost in the unknown result. */
  #building(node: Node, children: readonly Node[], build: (operands: Item[]) => Item): Lowered {
    const operands: Lowered[] = [];
    for (const child of children) operands.push(this.lower(child));
    return this.#operation(node, operands, true, (values) => {
      try {
        return build(values);
      } catch (thrown) {
        if (!(thrown instanceof Hole)) throw thrown;
        return values.length === 0 ? thrown : this.m.surrender(thrown, array(values), "", []);
      }
    });
  }

  /** Most literals cost nothing to read and cannot be lost, and so need no operation. */
  #literal(node: Literal): Lowered {
    const isCostly = node.form === "number" && (node.text.length > 30 || /[edqs]/.test(node.text));
    if (isCostly || node.form === "string") return this.#written(node, [], () => literalValue(this.m, node));
    try {
      return { kind: "literal", span: node, value: literalValue(this.m, node) };
    } catch (thrown) {
      if (thrown instanceof Hole) return unknown(node, thrown.reason);
      throw thrown;
    }
  }

  /** A literal is one object however often it is evaluated, until that object is lost. */
  #written(node: Node, statics: readonly Node[], build: (statics: Item[]) => Value): Lowered {
    let value: Value | undefined;
    let round = 0;
    return this.#building(node, statics, (operands) => {
      if (value && (!(value instanceof Instance) || (round === this.round && !value.lost && statics.length === 0)))
        return value;
      if (value && this.m.repeats > 0) this.m.budget.spend((node.end - node.start) >> 2);
      round = this.round;
      return (value = build(operands));
    });
  }

  #array(node: ArrayNode): Lowered {
    const { m } = this;
    if (node.form === "brace") {
      if (node.items.some((item) => item.kind === "return"))
        return this.#building(node, node.items, () => {
          throw new Hole(RETURNED.reason);
        });
      return this.#building(node, node.items, (items) => array(items.map((item) => m.stored(item))));
    }
    if (m.reading.foreign && this.text.startsWith("##", node.start))
      return unknown(node, `is not known in ${m.reading.foreign}`);
    const statics: Node[] = [];
    walk(node, (inner) => inner.kind !== "static" || !statics.push(inner));
    return this.#written(node, statics, (values) => arrayValue(m, node, values.values()));
  }

  #template(node: Template): Lowered {
    const children = childrenOf(node);
    const { proposals, foreign } = this.m.reading;
    if (foreign || (children.length === 0 && !proposals)) {
      return this.#building(node, children, () => {
        throw new Hole("is in backticks, which Cuis evaluates at compile time (turn proposals on to read it as text)");
      });
    }
    return this.#building(node, children, (operands) =>
      templateValue(this.m, node, operands, children.map(this.sourceOf)),
    );
  }

  #name(node: Name): Lowered {
    const { local, name } = node;
    if (local) {
      if (this.root.exposesContext) return unknown(node, `depends on \`${name}\`, which \`thisContext\` exposes`);
      const read: Lowered = { kind: "variable", span: local.closedOver ? spanOf(node) : node, variable: local };
      return local.closedOver ? this.#plain(node, read, (value) => this.m.volatile.get(local) ?? value) : read;
    }
    const { ownClass } = this.names;
    if (name === "self" && node.isStatic && ownClass) return { kind: "literal", span: node, value: ownClass };
    if (isReserved(name)) return unknown(node, `depends on \`${name}\`, which is only known at run time`);
    const meaning = this.names.resolve(name);
    if (meaning.kind === "class") return { kind: "literal", span: node, value: meaning.value };
    if (meaning.kind !== "constant") return unknown(node, meaning.reason);
    const doubt = node.isStatic
      ? undefined
      : new Hole(`depends on \`${name}\`, a collection that running code may change`);
    const reference: Lowered = { kind: "reference", span: spanOf(node), definition: meaning.definition };
    return this.#operation(node, [reference], true, ([value]) => {
      return value instanceof Instance ? shared(copyOf(value, this.m.budget), doubt) : (value as Item);
    });
  }

  /** A step that cannot fail, and that sees a lost object as it is. */
  #plain(span: Span, operand: Lowered, run: (value: Item) => Item): Lowered {
    return {
      kind: "apply",
      span,
      operands: [operand],
      operation: { accepts: "holes", isFree: true, run: ([value]) => run(value as Item) },
    };
  }

  #assignment(node: Assignment): Lowered {
    const { local, name } = node.target;
    const value = this.lower(node.value);
    const isExposed = !local || this.root.exposesContext;
    if (local && !local.closedOver && !isExposed) return assign(node, local, value);
    const guarded = this.#plain(local ? spanOf(node) : node, value, (item) => {
      if (isExposed || (local && this.m.captured.has(local))) {
        this.m.lose(item, new Hole(`depends on what other code does with \`${name}\``));
      }
      return item;
    });
    return local ? assign(node, local, guarded) : guarded;
  }

  #message(node: Send, receiver: Lowered): Lowered {
    const { selector } = node;
    const operands = [receiver];
    for (const arg of node.args) operands.push(this.lower(arg));
    const name = node.receiver?.kind === "name" && isReserved(node.receiver.name) && node.receiver.name;
    return this.#operation(node, operands, false, ([target, ...args]) => {
      const isToSelf = name && target instanceof Hole;
      const whom = isToSelf
        ? new Hole(`sends \`${selector}\` to \`${name}\`, which is only known at run time`)
        : target;
      return send(this.m, whom as Item, selector, args);
    });
  }

  /** Messages that each go to the result of the last. In a cascade the first goes to `head`. */
  #chain(last: Send, head: Lowered | undefined): Lowered {
    const sends = [last];
    let first = last;
    while (first.receiver?.kind === "send") sends.push((first = first.receiver));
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
    return { kind: "block", span: node, locals: [variable], steps, last };
  }

  /** Temporaries start as nil, but a method's primitive or pragma may set them first. */
  initialisers(body: Body): Lowered[] {
    if (this.root.kind === "method" && body.kind !== "static") return [];
    return body.temporaries.map(({ local, start, end }) => {
      const span = { start, end };
      return assign(span, local as Variable, { kind: "literal", span, value: NIL });
    });
  }

  #sequence(body: Body, span: Span): Lowered {
    const steps = this.initialisers(body).concat(this.statements(body));
    // What an empty block with parameters answers varies.
    const empty: Lowered =
      body.parameters.length > 0
        ? unknown(spanOf(body), "is an empty block")
        : { kind: "literal", span: spanOf(body), value: NIL };
    const last = body.statements.length > 0 ? (steps.pop() as Lowered) : empty;
    return { kind: "block", span, locals: body.temporaries.map(({ local }) => local as Variable), steps, last };
  }

  #block(node: Body): Lowered {
    const parameters = node.parameters.map(({ local }) => ({ kind: "name", variable: local as Variable }) as const);
    const body = this.#sequence(node, spanOf(node));
    const source = (): string => this.sourceOf(node);
    return {
      kind: "function",
      span: node,
      parameters,
      body,
      wrap: (closure) => ({ kind: "block", closure, node, source }),
    };
  }

  #static(node: Body): Lowered {
    if (node.returnsEarly) return unknown(node, "has a `^` before its last statement");
    const isKept = regrouped(node).parent?.kind === "assignment" && !staticAround(node);
    return this.#plain(node, this.#sequence(node, spanOf(node)), (value) =>
      shared(value, isKept ? SHARED_STATIC : undefined),
    );
  }
}
