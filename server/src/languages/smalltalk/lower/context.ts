// What lowering needs to know about the code around the unit that it lowers.
import type { Definition } from "../../../core/expression";
import type { Pending } from "../../../core/task";
import type { Machine } from "../builtins/machine";
import type { MethodName } from "../names/read-methods";
import type { ClassVariable, Constant, NameScope } from "../names/resolution";
import type { ClassValue, Item, Value } from "../values/value";

/** A place in the code unit that is being evaluated. Within a method that the unit sends, it is that of the send. */
export interface Site {
  readonly method: MethodName | undefined;
  readonly offset: number;
  /** It runs when a class is loaded or a method compiled, as `##( )` does. Class variables may then still be nil. */
  readonly isCompileTime: boolean;
}

/** A message to a class that is known. */
export interface ClassSend {
  readonly receiver: ClassValue;
  readonly selector: string;
  readonly args: readonly Item[];
  /** For a send to `super`, the class of the method that it stands in. */
  readonly above: string | undefined;
  readonly site: Site;
  /** Told of the method that runs. */
  readonly onFound: (method: MethodName) => void;
}

/** What the workspace's other code gives. */
export interface SharedNames {
  constant(constant: Constant): Definition<Value>;
  variable(variable: ClassVariable, site: Site): Definition<Value>;
  /** Undefined if the workspace has no method for it. */
  send(machine: Machine, message: ClassSend): Pending<Item> | undefined;
}

/** One run of a method that other code has sent. */
export interface Activation {
  readonly site: Site;
  hasReturned: boolean;
}

/** Thrown by a `^` within a block of a method that other code has sent. */
export class Return {
  constructor(
    readonly from: Activation,
    readonly value: Item,
  ) {}
}

export interface LoweringContext {
  readonly names: NameScope;
  readonly shared: SharedNames;
  /** Undefined for a script. */
  readonly method?: MethodName;
  /** Set only where the receiver is certain. */
  readonly self?: ClassValue;
  readonly activation?: Activation;
  readonly isCompileTime?: boolean;
}
