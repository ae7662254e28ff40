// The ways in which a built-in of any language states what a call of it costs.

/**
 * Every entry of a table of built-ins has one. A call costs a step, and a spread one for each argument. Besides
 * that, it costs:
 *
 * - `"constant"`: nothing, as its time does not grow with the size of any argument.
 * - `"linear"`: one pass over each argument's characters, digits or items.
 * - a function: the steps that it gives for these arguments.
 * - `"metered"`: what the built-in charges as it goes, each part of the work before doing it.
 *
 * The compiler sees that a cost is stated, and `npm run sweep` measures whether it is true.
 */
export type Cost<Argument, Arguments extends readonly Argument[] = readonly Argument[]> =
  "constant" | "linear" | "metered" | ((args: Arguments) => number);

export const isChargedBefore = <Argument, Arguments extends readonly Argument[]>(
  cost: Cost<Argument, Arguments>,
): cost is "linear" | ((args: Arguments) => number) => cost !== "constant" && cost !== "metered";

/** The steps to charge before a call runs. `stepsToRead` is the language's price for one pass over a value. */
export function stepsBefore<Argument, Arguments extends readonly Argument[]>(
  cost: Cost<Argument, Arguments>,
  args: Arguments,
  stepsToRead: (arg: Argument) => number,
): number {
  if (!isChargedBefore(cost)) return 0;
  if (cost !== "linear") return Math.floor(cost(args));
  let steps = 0;
  for (const arg of args) steps += stepsToRead(arg);
  return Math.floor(steps);
}
