// Lowers assignment in imperative code: to a variable, to several at once, to an index and to a field.
import type { Variable } from "../../../core/scope";
import type { Span } from "../../../core/span";
import type { Task } from "../../../core/task";
import { unexpected } from "../builtins/arguments";
import { broadcast } from "../builtins/broadcast";
import { builtin, call, lambdaOf } from "../builtins/call";
import { getField, getIndex } from "../builtins/indexing";
import { setIndex } from "../builtins/mutators";
import { isPlainType } from "../builtins/types";
import { isMethod } from "../syntax/definitions";
import { isOneOf } from "../syntax/kinds";
import { fieldName, isPlainTuple, Node, unwrapped } from "../syntax/node";
import { convert } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements } from "../values/iteration";
import type { Meter } from "../values/meter";
import { setItem } from "../values/mutation";
import { unknown, unmodelled } from "../values/stop";
import { type JuliaArray, type JuliaValue, type Lazy, lazy, NOTHING } from "../values/value";
import { lowerEnds } from "./collections";
import { withoutEffects } from "./effects";
import type { Code, Lowering } from "./lowering";
import { read, resolutionOf } from "./names";
import { destructured, type Values } from "./operations";
import { sequence } from "./statements";
import { assignField } from "./structs";

export const assign = (span: Span, variable: Variable, value: Code): Code => ({
  kind: "assign",
  span,
  pattern: { kind: "name", variable },
  value,
});

/** Evaluates `value` once, and gives `use` the code that reads it. */
function withValue(span: Span, value: Code, use: (value: Code) => Code): Code {
  if (value.kind === "literal" || value.kind === "unknown") return value.kind === "literal" ? use(value) : value;
  const variable = { name: "value" };
  const last = sequence(span, [assign(span, variable, value), use(read(span, variable))]);
  return { kind: "block", span, locals: [variable], steps: [], last };
}

const withValues = (span: Span, [first, ...rest]: readonly Code[], use: (values: Code[]) => Code): Code =>
  first ? withValue(span, first, (value) => withValues(span, rest, (others) => use([value, ...others]))) : use([]);

/** Litera finishes an iterator at once, whereas one that is kept would see later changes. */
export const storable = (value: JuliaValue): JuliaValue =>
  value.kind === "lazy" ? unknown("keeps a lazy iterator in a variable") : value;

export const converted = (meter: Meter, [value, type]: Values): JuliaValue =>
  type && isPlainType(type) ? convert(meter, type, value as JuliaValue) : unmodelled("this type");

/** What can be assigned to. Its parts, such as its indices, are evaluated already. */
interface Place {
  readonly read: () => Code;
  readonly write: (value: Code) => Code;
  /** For an index, its owner and its indices. */
  readonly parts?: readonly Code[];
}

function assignName(lowering: Lowering, name: Node, value: Code): Code {
  const { file, frame } = lowering;
  const local = file.model.locals.get(name);
  if (local) lowering.dependOnName(local);
  else lowering.dependOnFile();
  if (name.text === "_") return value;
  if (file.model.captures.has(name)) return lowering.unknown(name, `assigns \`${name.text}\` in an inner function`);
  const resolution = resolutionOf(lowering, name);
  const global =
    resolution?.kind === "variable" && frame?.has(resolution) && !file.isDeferred(name.start) ? resolution : undefined;
  const variable = local ?? global;
  if (!variable) return lowering.unknown(name, `assigns the global \`${name.text}\``);
  if (global?.typed.length) return lowering.unknown(name, `assigns \`${name.text}\`, which is a global with a type`);
  const [type] = local?.types ?? [];
  const stored = type
    ? lowering.apply(name, [value, lowering.lower(type)], converted)
    : lowering.apply(name, [value], (_meter, [given]) => storable(given as JuliaValue), true);
  return assign(name, variable, stored);
}

function withPlace(lowering: Lowering, written: Node, use: (place: Place) => Code): Code {
  const node = unwrapped(written);
  const name = node.kind === "::" && node.children.length === 2 ? node.at(0) : node;
  if (name.kind === "name")
    return use({ read: () => lowering.lower(name), write: (value) => assignName(lowering, name, value) });
  const field = node.kind === "." && !resolutionOf(lowering, node) ? fieldName(node) : undefined;
  const hasIndices =
    node.kind === "index" && node.at(1).kind === "vector" && node.at(1).children.every(({ kind }) => kind !== "...");
  if (field === undefined && !hasIndices) return lowering.opaque(node, "has an assignment that Litera does not run");
  return withValue(node, lowering.lower(node.at(0)), (owner) => {
    if (field !== undefined) {
      return use({
        read: () => lowering.apply(node, [owner], (meter, [source]) => getField(meter, source as JuliaValue, field)),
        write: (value) =>
          lowering.apply(node, [owner, value], (meter, [target, given]) =>
            assignField(meter, target as JuliaValue, field, given as JuliaValue),
          ),
      });
    }
    lowerEnds(lowering, node, owner);
    return withValues(
      node,
      node.at(1).children.map((index) => lowering.lower(index)),
      (indices) =>
        use({
          parts: [owner, ...indices],
          read: () =>
            lowering.apply(node, [owner, ...indices], (meter, [source, ...at]) =>
              getIndex(meter, source as JuliaValue, at),
            ),
          write: (value) =>
            lowering.apply(node, [value, owner, ...indices], (meter, [given, target, ...at]) => {
              setIndex(meter, target as JuliaValue, given as JuliaValue, at);
              return NOTHING;
            }),
        }),
    );
  });
}

function assignTo(lowering: Lowering, target: Node, value: Code): Code {
  const node = unwrapped(target);
  if (!isPlainTuple(node) || node.children.length === 0) return withPlace(lowering, node, ({ write }) => write(value));
  const count = node.children.length;
  const items = lowering.apply(node, [value], (meter, [source]) =>
    lazy(destructured(meter, source as JuliaValue, count).slice(0, count), undefined),
  );
  const item = (all: Code, index: number): Code =>
    lowering.apply(node, [all], (_meter, [list]) => (list as Lazy).items[index] as JuliaValue, true);
  return withValue(node, items, (all) =>
    sequence(
      node,
      node.children.map((part, index) => assignTo(lowering, part, item(all, index))),
    ),
  );
}

/** The value of an assignment is its right side, even if the target converts it. */
function assigned(lowering: Lowering, node: Node, target: Node, value: Code, write: (value: Code) => Code): Code {
  const isPlain = target.kind === "name" && !lowering.model.locals.get(target)?.types.length;
  return isPlain ? write(value) : withValue(node, value, (given) => sequence(node, [write(given), given]));
}

export function lowerAssignment(lowering: Lowering, node: Node): Code {
  const [target, source] = [node.at(0), node.at(1)];
  const isChained = isOneOf(source.kind, "=", "update") && !isMethod(source);
  const value = isChained ? lowering.statement(source) : lowering.lower(source);
  return assigned(lowering, node, target, value, (given) => assignTo(lowering, target, given));
}

/** `a += b`, `a .= b` and `a .+= b`. */
export function lowerUpdate(lowering: Lowering, node: Node): Code {
  const [target, source] = [node.at(0), node.at(1)];
  const name = node.text.replace(/^\.|=$/g, "");
  if (lowering.model.localNames.has(name) || name === ":")
    return lowering.opaque(node, "has an assignment that Litera does not run");
  const written =
    name === ""
      ? lowering.value(node, SECOND)
      : lowering.lower(new Node("name", node.start, node.start, undefined, name));
  const isLiteralPower =
    name === "^" &&
    written.kind === "literal" &&
    written.value.kind === "builtin" &&
    /^-?\d{1,18}$/.test(unwrapped(source).text);
  const operator =
    isLiteralPower && unwrapped(source).kind === "number" ? lowering.value(node, builtin("literal^")) : written;
  return withPlace(lowering, target, (place) => {
    const isBroadcast = node.text.startsWith(".");
    const given = lowering.lower(source);
    const operands = [
      operator,
      place.read(),
      isBroadcast && place.parts ? withoutEffects(lowering, source, given) : given,
    ];
    if (isBroadcast) return lowering.apply(node, [...operands, ...(place.parts ?? [])], broadcastInto);
    const value = lowering.apply(node, operands, (meter, [callee, ...values]) =>
      call(meter, callee as JuliaValue, values),
    );
    return assigned(lowering, node, target, value, place.write);
  });
}

const SECOND: JuliaValue = { kind: "lambda", closure: (_meter, [, second]) => second as JuliaValue };
/** In Julia, the value of `v[1:2] .= 0` is a view. This stands for it, and can only be thrown away. */
const VIEW = lambdaOf(() => unmodelled("a view"));

function* broadcastInto(meter: Meter, [operator, old, given, owner, ...indices]: Values): Task<JuliaValue> {
  const target = old?.kind === "array" ? old : unexpected(old);
  const result = yield broadcast(meter, operator as JuliaValue, [target, given as JuliaValue]);
  if (dimensionsOf(result).join() !== target.dimensions.join()) unexpected(given);
  if (owner?.kind === "array" && indices.some(({ kind }) => kind !== "int")) {
    setIndex(meter, owner, result, indices);
    return VIEW;
  }
  elements(meter, result).forEach((item, place) => setItem(meter, target as JuliaArray, place, item));
  return target;
}
