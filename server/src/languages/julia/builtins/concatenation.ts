// Concatenation: `[a b; c d]`, `vcat` and `hcat`.
import { isArrayLike, promotedType, typedArray } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { elements, elementType } from "../values/iteration";
import type { Meter } from "../values/meter";
import { mustNotOverloadOn } from "../values/overloads";
import { fail, unmodelled } from "../values/stop";
import { ANY, BOOL, type JuliaType } from "../values/type";
import { bitArray, isBool, isReal, IDENTITY, type JuliaValue, typeOf } from "../values/value";

/** Values laid out in column order, before they are converted to one type. */
interface Block {
  readonly dimensions: readonly number[];
  readonly items: readonly JuliaValue[];
}

const blockOf = (meter: Meter, value: JuliaValue): Block =>
  isArrayLike(value)
    ? { dimensions: dimensionsOf(value), items: elements(meter, value) }
    : { dimensions: [], items: [value] };

function joined(meter: Meter, blocks: readonly Block[], axis: number, mismatch: () => never): Block {
  const rank = blocks.reduce((most, block) => Math.max(most, block.dimensions.length), axis + 1);
  const sized = (block: Block): number[] => Array.from({ length: rank }, (_, at) => block.dimensions[at] ?? 1);
  const dimensions = sized(blocks[0] as Block);
  if (blocks.some((block) => sized(block).some((length, at) => at !== axis && length !== dimensions[at]))) mismatch();
  dimensions[axis] = blocks.reduce((total, block) => total + (block.dimensions[axis] ?? 1), 0);
  const slices = dimensions.slice(axis + 1).reduce((a, b) => a * b, 1);
  meter.reserve(slices * blocks.length);
  const items: JuliaValue[] = [];
  for (let slice = 0; slice < slices; slice++) {
    for (const block of blocks) {
      const run = block.items.length / slices;
      for (let at = 0; at < run; at++) items.push(block.items[slice * run + at] as JuliaValue);
    }
  }
  return { dimensions, items };
}

/** Splits at the separators that bind least, joins each run by itself, and then the runs. */
function assembled(meter: Meter, blocks: readonly Block[], separators: string, mismatch: () => never): Block {
  if (blocks.length === 1) return blocks[0] as Block;
  const weakest = [...separators].reduce((a, b) => (a > b ? a : b));
  let next = 0;
  const runs = separators
    .split(weakest)
    .map((inner) => assembled(meter, blocks.slice(next, (next += inner.length + 1)), inner, mismatch));
  return joined(meter, runs, weakest === "0" ? 1 : Number(weakest) - 1, mismatch);
}

/** `[a b; c d]`. After each value, `separators` has a digit that counts the semicolons, or 0 for a space. */
export function concatenate(
  meter: Meter,
  values: readonly JuliaValue[],
  separators: string,
  element?: JuliaType,
): JuliaValue {
  for (const value of values) {
    if (value === IDENTITY) unmodelled("`I` in this place");
    for (const name of ["vcat", "hcat", "hvcat"]) mustNotOverloadOn(value, name);
  }
  if (separators.includes("9")) unmodelled("so many dimensions");
  if (values.length === 0) return typedArray(meter, element ?? ANY, [], Array<number>(Number(separators) || 1).fill(0));
  const isScalars = !values.some(isArrayLike);
  const isRows = /^[01]*$/.test(separators) && separators.includes("0") && separators.includes("1");
  const mismatch = (): never =>
    isScalars && isRows && values.every((value) => isReal(value) && value.type === typeOf(values[0] as JuliaValue))
      ? fail("ArgumentError", "the rows of this matrix differ in length")
      : unmodelled("parts whose sizes do not match");
  const { dimensions, items } = assembled(
    meter,
    values.map((item) => blockOf(meter, item)),
    separators.slice(0, values.length - 1),
    mismatch,
  );
  const rank = Math.max(dimensions.length, Number(separators.at(-1)), 1);
  const shape = Array.from({ length: rank }, (_, axis) => dimensions[axis] ?? 1);
  if (!isScalars && /[2-9]/.test(separators) && values.some((value) => dimensionsOf(value).includes(0))) mismatch();

  const types = values.map((value) => (isArrayLike(value) ? (elementType(meter, value) as JuliaType) : typeOf(value)));
  const type = element ?? promotedType(meter, types);
  if (!element && values.length === 1 && values[0]?.kind === "range" && separators === "1")
    return typedArray(meter, type, items);
  const isBits = (value: JuliaValue): boolean => typeOf(value).name === "BitArray";
  if (values.some(isBits)) {
    if (element || type !== BOOL || !values.every(isBits) || values.some(isBool)) unmodelled("joining a `BitArray`");
    return bitArray(items, shape);
  }
  return typedArray(meter, type, items, shape);
}
