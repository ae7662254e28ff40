// Runs a class-side method of the workspace. It has a value only if it is pure: the first thing in it that Litera does
// not evaluate, or that assigns to anything but its own variables, makes the whole send unknown.
import { Failure, Hole } from "../../../core/result";
import { Scope } from "../../../core/scope";
import { attempt, type Pending, type Task } from "../../../core/task";
import { finish } from "../../../core/work";
import { Impurity, type Machine } from "../builtins/machine";
import { tableOf } from "../builtins/send";
import { type Activation, type ClassSend, Return, type SharedNames } from "../lower/context";
import { Lowering } from "../lower/lower";
import type { Library } from "../names/library";
import { type ClassMethod, titleOf } from "../names/read-methods";
import type { Resolver } from "../names/resolver";
import { Approximate } from "../values/approximate";
import { Instance, integer, type Item } from "../values/value";
import type { ParsedCode } from "./parsed-code";

interface Workspace extends SharedNames {
  readonly resolver: Resolver;
  readonly parsed: ParsedCode;
}

/** A longer method cannot be parsed between two pauses. */
const MAX_METHOD_LENGTH = 20_000;
/** What parsing and lowering a method costs, in steps for each character. */
const STEPS_PER_CHARACTER = 1 / 2;

const isUnknown = (item: Item): item is Hole => item instanceof Hole && !(item instanceof Approximate);

/** Undefined if the workspace has no method for the message. */
export function sendToClass(machine: Machine, message: ClassSend, workspace: Workspace): Pending<Item> | undefined {
  const { receiver, selector, args, above } = message;
  const { library } = workspace.resolver;
  // The built-in methods of a core class are held against both libraries, and know what the image's primitives do.
  if (above === undefined && receiver.isCore && tableOf(receiver).has(selector)) return undefined;
  const found = library.findMethod(above ?? receiver.id, selector, above !== undefined);
  const giveUp = (why: string): Hole =>
    machine.callUnknown(
      new Hole(`sends \`${selector}\` to \`${receiver.name}\`, and the method ${why}`),
      receiver,
      selector,
      args,
    );
  if (!found)
    return above === undefined ? reflected(machine, message, library) : giveUp("above is not in the workspace");
  if (found.kind === "doubtful") return giveUp(found.why);
  const unknownArgument = args.find(isUnknown);
  if (unknownArgument) return machine.callUnknown(unknownArgument, receiver, selector, args);
  if ((found.method.code?.length ?? Infinity) > MAX_METHOD_LENGTH) return giveUp("is too long to run");
  message.onFound(found.method);
  return call(machine, message, found.method, workspace);
}

/** What Dolphin's classes answer about the layout of their instances. */
function reflected(machine: Machine, { receiver, selector, args }: ClassSend, library: Library): Item | undefined {
  if (machine.dialect !== "dolphin" || (selector !== "indexOfInstVar:" && selector !== "instSize")) return undefined;
  const names = library.instanceVariablesOf(receiver.id);
  machine.budget.spend((names?.length ?? 0) >> 2);
  if (selector === "instSize") return names && integer(names.length);
  const [name] = args;
  const isText = name instanceof Instance && name.kind === "string" && !name.escaped && !name.untrusted;
  const index = isText && names ? names.indexOf(name.text) : -1;
  return index < 0 ? undefined : integer(index + 1);
}

function* call(machine: Machine, message: ClassSend, method: ClassMethod, workspace: Workspace): Task<Item> {
  const { receiver, selector, args, site } = message;
  const code = method.code as string;
  const activation: Activation = { site, hasReturned: false };
  const inMethod = ({ reason }: Hole): Hole => new Hole(`depends on \`${titleOf(method)}\`, which ${reason}`);
  machine.budget.spend(Math.ceil(code.length * STEPS_PER_CHARACTER));
  const body = finish(workspace.parsed.method(method));
  let impurity: Impurity;
  machine.calls++;
  machine.repeats++;
  try {
    if (!body || body.isPrimitive || body.exposesContext)
      throw new Impurity(new Hole(body ? "needs the virtual machine" : "has code that Litera cannot read"));
    const names = workspace.resolver.namesFor({
      owner: method.owner,
      namespace: body.namespace,
      dialect: method.dialect,
    });
    const lowering = new Lowering(machine, body, code, {
      names,
      shared: workspace,
      method,
      self: receiver,
      activation,
    });
    const answer = yield attempt(
      () => machine.context.call({ ...lowering.method(receiver), scope: new Scope() }, args),
      (thrown) => {
        if (thrown instanceof Return && thrown.from === activation) return thrown.value;
        throw thrown;
      },
    );
    if (isUnknown(answer)) throw new Impurity(answer);
    return answer;
  } catch (thrown) {
    // The place of a failure is in the method's text, and something around the send may handle it.
    if (thrown instanceof Failure) impurity = new Impurity(new Hole(`raises \`${thrown.type}\` here`));
    else if (thrown instanceof Impurity) impurity = thrown;
    else throw thrown;
  } finally {
    activation.hasReturned = true;
    machine.calls--;
    machine.repeats--;
  }
  // The reason names the innermost method, so a chain of sends does not lengthen it.
  const hole = impurity.namesMethod ? impurity.hole : inMethod(impurity.hole);
  if (machine.calls > 0) throw new Impurity(hole, true);
  return machine.callUnknown(hole, receiver, selector, args);
}
