// Smalltalk's `=` and `==`. Each throws a hole where the dialects differ, or the answer is not certain.
import { Hole } from "../../../core/result";
import type { Machine } from "./machine";
import { identityKey, isUnique } from "../values/identity";
import {
  Instance,
  isNumber,
  isText,
  type Item,
  keyOf,
  known,
  spansLines,
  unsupported,
  type Value,
  valueOf,
} from "../values/value";
import { compare } from "./arithmetic";
import { elementsOf, progression, sizeOf } from "./elements";
import { lookUp } from "./hashed";
import { asText } from "./method";

/** An object that holds a NaN still equals itself, and it is not always known whether two values are one object. */
function areEqualParts(machine: Machine, a: Item, b: Item): boolean {
  const isNaN = (part: Value): boolean => part.kind === "float" && Number.isNaN(part.value);
  return isNaN(known(a)) && isNaN(known(b)) ? unsupported() : areEqual(machine, a, b);
}

function allEqual(machine: Machine, a: readonly Item[], b: readonly Item[]): boolean {
  for (let index = 0; index < a.length; index++) {
    if (!areEqualParts(machine, a[index] as Item, b[index] as Item)) return false;
  }
  return true;
}

/** Two collections can be equal only if they are of one species. An Interval's is Array. */
const speciesOf = ({ className }: Instance): string => (className === "Interval" ? "Array" : className);
export const isHashed = ({ kind }: Value): boolean => kind === "set" || kind === "dictionary";

function areEqualHashed(machine: Machine, a: Instance, b: Instance): boolean {
  if (a.className !== b.className) unsupported();
  if (a.items.length !== b.items.length) return false;
  return a.items.every((item) => {
    machine.budget.spend(1);
    const match = lookUp(machine, b, a.kind === "set" ? item : keyOf(item));
    return match !== undefined && (a.kind === "set" || areEqualParts(machine, valueOf(item), valueOf(match)));
  });
}

function areEqualInstances(machine: Machine, a: Instance, b: Instance): boolean {
  if (a.kind === "stream" || a.kind === "template" || b.kind === "stream" || b.kind === "template") unsupported();
  if (isHashed(a) && isHashed(b)) return areEqualHashed(machine, a, b);
  if (speciesOf(a) !== speciesOf(b)) return false;
  if (a.kind === "point" || a.kind === "association") return allEqual(machine, a.items, b.items);
  const size = sizeOf(machine, a);
  if (size !== sizeOf(machine, b)) return false;
  if (a.kind !== "interval" || b.kind !== "interval")
    return allEqual(machine, elementsOf(machine, a), elementsOf(machine, b));
  const [x, y] = [progression(a), progression(b)];
  if (size === 0n || (size === 1n && x.step !== y.step)) unsupported();
  return x.start === y.start && x.step === y.step;
}

/** Smalltalk's `=`. */
export function areEqual(machine: Machine, first: Item, second: Item): boolean {
  machine.budget.spend(1);
  const [a, b] = [known(first), known(second)];
  if (isNumber(a) && isNumber(b)) return compare(machine, a, b, "=") === 0;
  if (isText(a) && isText(b)) {
    if (!spansLines(a) && !spansLines(b)) {
      machine.budget.spend(Math.min(a.text.length, b.text.length) >> 8);
      return a.text === b.text;
    }
    machine.budget.spend((a.text.length + b.text.length) >> 5);
    const lacksLineEnds = (value: Value & { text: string }): boolean => !/[\r\n]/.test(value.text);
    return lacksLineEnds(a) || lacksLineEnds(b) ? a.text === b.text : asText(a) === asText(b);
  }
  // In Dolphin a point is a kind of number.
  if ((a.kind === "point" && isNumber(b)) || (isNumber(a) && b.kind === "point")) unsupported();
  if (a.kind === "template" || b.kind === "template") unsupported();
  if (a instanceof Instance && b instanceof Instance) return areEqualInstances(machine, a, b);
  if (a.kind === "binding" && b.kind === "binding" && a.text === b.text) return true;
  return a.kind === b.kind && identityKey(a) === identityKey(b);
}

/** Smalltalk's `==`. */
export function areIdentical(machine: Machine, first: Item, second: Item): boolean {
  const [a, b] = [known(first), known(second)];
  if (a.kind !== b.kind) return a.kind === "template" || b.kind === "template" ? unsupported() : false;
  if (a === b && a instanceof Instance) return true;
  if (isUnique(a, machine.dialect)) return identityKey(a) === identityKey(b);
  if (identityKey(a, machine.budget) !== identityKey(b, machine.budget)) return false;
  throw new Hole("compares two equal objects by identity, and they may or may not be one object");
}

/** The position of the first element equal to `target`, from 1, or else 0. */
export function positionOf(machine: Machine, elements: readonly Item[], target: Item): number {
  return elements.findIndex((element) => areEqual(machine, element, target)) + 1;
}
