import type { Location } from "../../../core/span";
import type { Definition } from "../../../core/expression";
import type { ClassValue, Value } from "../values/value";

/** What a name that is not a local variable stands for. */
export type Meaning = { readonly location?: Location } & (
  | { readonly kind: "class"; readonly value: ClassValue }
  | { readonly kind: "constant"; readonly definition: Definition<Value>; readonly owner: string }
  | { readonly kind: "variable" | "unknown"; readonly reason: string }
);

/** The names that one method or script can see. */
export interface Names {
  resolve(name: string): Meaning;
  /** What `self` is within `##( )`. */
  readonly ownClass?: ClassValue;
}
