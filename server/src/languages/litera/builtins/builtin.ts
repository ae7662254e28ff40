// What a built-in function is, and how its arguments are checked.
import type { Budget } from "../../../core/budget";
import { type Cost, stepsBefore } from "../../../core/cost";
import type { Failure } from "../../../core/result";
import { stepsToRead } from "../values/identity";
import type { Numeric } from "../values/numbers";
import { quoted } from "../values/print";
import { itemsOf, type Sequence, sequenceOf } from "../values/sequence";
import type { Collection, Item, Value } from "../values/value";
import { argumentError, described, isKeyed, isNumber, typeError } from "../values/value";

export interface Builtin {
  readonly name: string;
  /** A last one that is "…" stands for any number more; one that ends in "?" may be left out. */
  readonly parameters: readonly string[];
  readonly summary: string;
  readonly cost: Cost<Value>;
  readonly run: (args: Arguments) => Item;
  /** It reads only as many items of an argument as it needs, so the argument may be `count()`. */
  readonly takesEndless?: boolean;
}

/** `signature` is written as the docs show it: "get(d, key, default)". */
export function builtin(signature: string, summary: string, cost: Builtin["cost"], run: Builtin["run"]): Builtin {
  const [name = "", ...parameters] = signature.split(/[(), ]+/).filter(Boolean);
  return { name, parameters, summary, cost, run };
}

export const signatureOf = ({ name, parameters }: Builtin): string => `${name}(${parameters.join(", ")})`;

export function takes({ parameters }: Builtin, count: number): boolean {
  const least = parameters.filter((parameter) => !/[…?]$/.test(parameter)).length;
  const most = parameters.at(-1) === "…" ? Infinity : parameters.length;
  return least <= count && count <= most;
}

export const cannotTake = (signature: string, count: number): Failure =>
  argumentError(`\`${signature}\` cannot take ${count} argument${count === 1 ? "" : "s"}`);

export function callBuiltin(called: Builtin, values: readonly Value[], budget: Budget): Item {
  if (!takes(called, values.length)) throw cannotTake(signatureOf(called), values.length);
  budget.spend(stepsBefore(called.cost, values, stepsToRead));
  return called.run(new Arguments(`\`${called.name}\``, values, budget));
}

/** A call's arguments, each checked as it is taken. Their number has been checked already. */
export class Arguments {
  constructor(
    /** The function's name, for messages. */
    readonly who: string,
    readonly values: readonly Value[],
    readonly budget: Budget,
  ) {}

  value(index: number): Value {
    return this.values[index] as Value;
  }

  sequence(index: number): Sequence {
    return sequenceOf(this.value(index), this.budget, this.who);
  }

  items(index: number): Value[] {
    return itemsOf(this.value(index), this.budget, this.who);
  }

  bool(index: number): boolean {
    const value = this.value(index);
    return value.kind === "Bool" ? value.value : this.refuse(value, "a Bool");
  }

  number(index: number): Numeric {
    const value = this.value(index);
    return isNumber(value) ? value : this.refuse(value, "a number");
  }

  int(index: number): bigint {
    const value = this.value(index);
    return value.kind === "Int" ? value.value : this.refuse(value, "an Int");
  }

  count(index: number): bigint {
    const count = this.int(index);
    if (count < 0n) throw argumentError(`${this.who} needs a count of 0 or more, not ${quoted(this.value(index))}`);
    return count;
  }

  string(index: number): string {
    const value = this.value(index);
    return value.kind === "String" ? value.value : this.refuse(value, "a String");
  }

  keyed(index: number): Collection {
    const value = this.value(index);
    return isKeyed(value) ? value : this.refuse(value, "a Dict or a NamedTuple");
  }

  refuse(value: Value, wanted: string): never {
    throw typeError(`${this.who} needs ${wanted}, not ${described(value)}`);
  }
}
