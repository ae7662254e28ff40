// What a name that is not a local variable can refer to.
import type { Location } from "../../../core/span";
import type { ClassValue } from "../values/value";
import type { ConstantSource, Declaration } from "./declaration";

/** A class constant or pool constant. */
export interface Constant {
  readonly kind: "constant";
  /** As the code that uses it spells it, perhaps with a namespace. */
  readonly name: string;
  readonly declaration: Declaration;
  readonly source: ConstantSource;
}

/** A class variable or pool variable that is no constant. */
export interface ClassVariable {
  readonly kind: "class variable";
  /** As its class declares it. */
  readonly name: string;
  /** The class that declares it. */
  readonly holder: string;
}

/** `location` is that of the name in its definition. */
export type Resolution = { readonly location?: Location } & (
  | { readonly kind: "class"; readonly value: ClassValue }
  | Constant
  | ClassVariable
  | { readonly kind: "variable" | "unknown"; readonly reason: string }
);

/** The classes, constants and shared variables that one method or script can see. */
export interface NameScope {
  resolve(name: string): Resolution;
  /** What `self` is within `##( )`. */
  readonly ownClass?: ClassValue;
}
