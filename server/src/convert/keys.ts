// Tells whether a target language takes two constant terms for the same key, or the same item of a set.
import type { Form, Scalar, Term } from "../contract/term";
import { integersOf } from "./ranges";

/** How a language compares keys. */
export interface KeyRules {
  /** Gives two scalars the same text exactly if the language takes them for one key. */
  readonly scalar: (key: Scalar) => string;
  /** The forms that compare equal to another form with the same contents. By default, all forms differ. */
  readonly forms?: Readonly<Partial<Record<Form | "range", Form>>>;
}

/** A longer range is compared by its ends and its step, and not by its items. */
const LONGEST_RANGE_COMPARED = 10_000n;

/** An integer and the float that equals it give the same text. */
export const numberIdentity = (value: bigint | number): string =>
  typeof value === "bigint" || Number.isInteger(value) ? String(BigInt(value)) : String(value);

/** A text that two constant terms share if, by these rules, they are one key. */
export function identityOf(key: Term, rules: KeyRules): string {
  const identities = (terms: readonly (Term | undefined)[]): string[] =>
    terms.map((term) => (term ? identityOf(term, rules) : ""));
  if (key.kind === "pair") return `pair(${identities([key.first, key.second]).join()})`;
  if (key.kind === "range") {
    const items = integersOf(key, LONGEST_RANGE_COMPARED);
    const parts = items?.map((value) => identityOf({ kind: "integer", value }, rules));
    return `${rules.forms?.range ?? "range"}(${(parts ?? identities([key.first, key.step, key.last])).join()})`;
  }
  if (key.kind !== "collection") {
    // The length keeps a string's own commas and parentheses from being read as structure.
    const text = rules.scalar(key as Scalar);
    return `${text.length}:${text}`;
  }
  const form = rules.forms?.[key.form] ?? key.form;
  const parts = key.entries.map((entry) => identities([entry.key, entry.value]).join(""));
  return `${form}(${(form === "set" || form === "dictionary" ? parts.sort() : parts).join()})`;
}
