// Makes and compares Strings within the budget.
import { type Budget, DEFAULT_LIMITS } from "../../../core/budget";
import { flat } from "../../../core/layout";
import { Hole } from "../../../core/result";
import { chargeReading } from "./identity";
import { layoutOf } from "./print";
import { excessDigits, type Int, int, isCollection, type Item, string, type Text, type Value, weightOf } from "./value";

const isText = (value: Value): value is Value & { value: string } => value.kind === "String" || value.kind === "Symbol";

/** About how many steps it takes to write the Ints in these values in decimal. One that repeats is written once. */
function decimalSteps(values: readonly Value[]): number {
  const ints = new Set<Int>();
  const pending: Item[] = [...values];
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item instanceof Hole) continue;
    if (item.kind === "Int" && excessDigits(item) > 0) ints.add(item);
    else if (item.kind === "Range") pending.push(int(item.first), int(item.step), int(item.end));
    else if (isCollection(item)) for (const inner of item.items) pending.push(inner);
  }
  return [...ints].reduce((steps, each) => steps + Math.floor(excessDigits(each) ** 1.3 / 160), 0);
}

/** The values as a template writes them. */
export function textsOf(values: readonly Value[], budget: Budget): string[] {
  for (const value of values) if (!isText(value)) budget.spend(Math.floor(weightOf(value) / 16));
  // That charge covers ordinary Ints. Writing several huge ones takes seconds, in which nothing can pause.
  const steps = decimalSteps(values);
  if (steps > DEFAULT_LIMITS.steps) budget.spend(steps);
  return values.map((value) => (isText(value) ? value.value : flat(layoutOf(value))));
}

export function textOf(value: Value, budget: Budget): string {
  if (isText(value)) return value.value;
  const isSmallInt = value.kind === "Int" && value.spelling === undefined && excessDigits(value) === 0;
  return isSmallInt ? String(value.value) : (textsOf([value], budget)[0] as string);
}

/** Charges for a new String of this length. */
export function chargeString(budget: Budget, length: number): void {
  budget.allocate(length);
  chargeReading(budget, length / 2);
}

export function joined(texts: readonly string[], separator: string, budget: Budget): Text {
  chargeString(
    budget,
    texts.reduce((length, text) => length + text.length + separator.length, 0),
  );
  return string(texts.join(separator));
}

/** A template from its parts, each already a String or a hole. */
export function template(items: readonly Item[], budget: Budget): Value {
  const parts: (string | Hole)[] = [""];
  for (const item of items) {
    if (item instanceof Hole) parts.push(item, "");
    else {
      chargeString(budget, (item as Text).value.length);
      parts.push(`${parts.pop() as string}${(item as Text).value}`);
    }
  }
  const [text, hole] = parts as [string, Hole?];
  return hole ? { kind: "Template", parts: parts.filter((part) => part !== ""), hole } : string(text);
}

/** Orders by code point, where JavaScript's own order is by UTF-16 unit. */
export function compareStrings(a: string, b: string, budget: Budget): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  chargeReading(budget, at);
  if (at === shared) return a.length - b.length;
  // A difference in the second half of a surrogate pair is a difference in the code point that began before it.
  const before = at > 0 ? (a.codePointAt(at - 1) as number) - (b.codePointAt(at - 1) as number) : 0;
  return before || (a.codePointAt(at) as number) - (b.codePointAt(at) as number);
}
