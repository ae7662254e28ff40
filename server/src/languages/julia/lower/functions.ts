// The program's own functions as values, and Base's functions with the methods that the program adds to them.
import type { Task } from "../../../core/task";
import { callNamed } from "../builtins/call";
import { unseenReason } from "../names/blind-spots";
import type { OwnFunction } from "../names/globals";
import type { Candidate } from "../names/methods";
import type { Meter } from "../values/meter";
import { dispatchedType, overloadIn } from "../values/overloads";
import { unknown } from "../values/stop";
import { Free, JuliaType, type Parameter } from "../values/type";
import type { Builtin, Callable, JuliaValue, Lambda } from "../values/value";
import { type Call, Dispatcher } from "./dispatch";
import type { LoweringContext } from "./lowering";
import { variantsOf } from "./methods";

/** The variants of a function or type of the program's own. Code that Litera cannot follow may have added others. */
export function ownVariants(
  meter: Meter,
  context: LoweringContext,
  name: string,
  candidates: readonly Candidate[],
  call: Call,
): ReturnType<typeof variantsOf> {
  const unseen = context.program.blindSpots.anyBy("methods", name, context.moment);
  if (unseen) unknown(unseenReason(name, "may be given methods", unseen));
  return variantsOf(meter, context, candidates, call);
}

export function ownFunction(context: LoweringContext, own: OwnFunction): Lambda {
  return context.memo.get(own, "function", () => {
    const { name } = own;
    const dispatcher = new Dispatcher(context, name, (meter, call) =>
      ownVariants(meter, context, name, context.program.methods.ofFunction(own), call),
    );
    const callee: Lambda = {
      kind: "lambda",
      closure: (meter, values, keywords) => dispatcher.run(meter, { callee, values, keywords }),
    };
    return callee;
  });
}

/** Whether Base can have no method for just this type, and so none that is more specific in it. */
function isOwn(type: Parameter | undefined): boolean {
  if (type instanceof Free) return isOwn(type.bound);
  if (!(type instanceof JuliaType)) return false;
  if (type.name === "Union") return type.members.every(isOwn);
  return /^(TypeVar|Type|Vararg)$/.test(type.name)
    ? isOwn(type.parameters[0])
    : type.own !== undefined && type.own.form !== "data";
}

/** Only a call with an own type is dispatched. Methods for Base's own types are left to evaluation/piracy.ts. */
export function extended(context: LoweringContext, builtin: Builtin): Builtin {
  return context.memo.get(builtin, "extended", () => {
    const { name } = builtin;
    const candidates = context.program.methods.ofBase(name);
    if (candidates.length === 0) return builtin;
    const dispatcher = new Dispatcher(context, name, (meter, call) => variantsOf(meter, context, candidates, call));

    function* dispatched(meter: Meter, call: Call): Task<JuliaValue> {
      const { values, keywords } = call;
      const choice = yield* dispatcher.choose(meter, call);
      if (choice?.variant.signature.parameters.some(isOwn)) return yield dispatcher.runChoice(meter, choice, call);
      if (choice || values.length <= 2 || !/^[+*]$/.test(name)) return yield callNamed(meter, name, values, keywords);
      let total = values[0] as JuliaValue;
      for (const value of values.slice(1)) total = yield dispatch(meter, [total, value], keywords);
      return total;
    }
    const isOverloaded = (value: JuliaValue): boolean => {
      const type = dispatchedType(value);
      return type !== undefined && type.hasOwn && overloadIn(type, [name]) !== undefined;
    };
    const dispatch: Callable = (meter, values, keywords) =>
      values.some(isOverloaded)
        ? dispatched(meter, { callee: builtin, values, keywords })
        : callNamed(meter, name, values, keywords);
    return { ...builtin, dispatch };
  });
}
