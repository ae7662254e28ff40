// What a language tells the guard that every edit passes, and what an action may tell it.
import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { SourceValue } from "./source-value";

export interface EditFacts {
  /** The expressions of at most `maxLength` that enclose `span`, the outermost first. Parentheses count as one. */
  expressionsAround(span: Span, maxLength: number): Work<EnclosingExpression[]>;
  /** Whether `offset` lies between the quotes of a string, or of anything else that holds text. */
  isInString(offset: number): Work<boolean>;
  /** The same expression without the values that only stand in for others, as an input's default does. */
  certain?(source: SourceValue): SourceValue;
}

export interface EnclosingExpression {
  readonly source: SourceValue;
  /** It is literal data, which would mean the same as a file by itself. */
  readonly standsAlone?: boolean;
  /** The objects in its value, if that is constant. A language whose values never change leaves it out. */
  objects?(): HeldObject[];
  /** The most that the code around it may do to its value. By default, "change". */
  use?(): "read" | "return" | "change";
}

/** An object that code could change, or try to. */
export interface HeldObject {
  /** Made anew on each evaluation, made once by the compiler, or also reached by a name. */
  readonly kind: "fresh" | "literal" | "named";
  /** How many places in the value hold this one object. */
  readonly places: number;
}

/** An action that says nothing here must keep everything. */
export interface Intent {
  /**
   * What it is there to change: the order of a dictionary's entries, whether evaluations share one object, or a value
   * that was not the one meant.
   */
  readonly changes?: "order" | "sharing" | "value";
  /** Why it cannot be offered, as a sentence without a full stop. It then has no edits. */
  readonly withheld?: string;
}
