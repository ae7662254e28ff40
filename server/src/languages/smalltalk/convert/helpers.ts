// Blocks that a generated method defines for itself, where Smalltalk has no one message for what Litera does.

export const HELPERS = {
  /** `+` on what may be numbers or strings. */
  plus: "[:lhs :rhs | lhs isString ifTrue: [lhs , rhs] ifFalse: [lhs + rhs]]",
  /** The items of a source that a loop takes apart, and that may be a dictionary. */
  pairsOf: `[:lhs |
\t(lhs isKindOf: Dictionary)
\t\tifTrue: [lhs associations collect: [:rhs | {rhs key. rhs value}]]
\t\tifFalse: [lhs]]`,
  /** `in` on what may be a string, a dictionary or another collection. */
  isIn: `[:lhs :rhs |
\trhs isString
\t\tifTrue: [lhs isEmpty or: [(rhs indexOfSubCollection: lhs startingAt: 1) > 0]]
\t\tifFalse: [(rhs isKindOf: Dictionary) ifTrue: [rhs includesKey: lhs] ifFalse: [rhs includes: lhs]]]`,
} as const;

export type Helper = keyof typeof HELPERS;

/** The helpers and their parameters. A block's parameter may not have the name of a variable of its method. */
export const HELPER_NAMES: readonly string[] = [...Object.keys(HELPERS), "lhs", "rhs"];
