// Smalltalk's reserved words, and what names and operators are made of.

/** Names that are always in scope, and whose values are only known at run time. */
const PSEUDO_VARIABLES: readonly string[] = ["self", "super", "thisContext"];

/** No variable can have one of these names. */
export const RESERVED_WORDS: readonly string[] = [...PSEUDO_VARIABLES, "nil", "true", "false"];

/** A binary selector, as the source of a regular expression. */
export const OPERATOR_PATTERN = String.raw`[-+*/\\~<>=@,%|&?!]+`;

export const isPseudoVariable = (name: string): boolean => PSEUDO_VARIABLES.includes(name);

/** Whether a name is capitalised or qualified, and so may be that of a class, a constant or a global. */
export const isShared = (name: string): boolean => /^_*\p{Lu}|\./u.test(name);

const DICTIONARY_CLASSES = new Set(["Dictionary", "IdentityDictionary", "LookupTable", "Json"]);

/** `Json` exists only in the proposed literals. */
export const isDictionaryClass = (name: string): boolean => DICTIONARY_CLASSES.has(name);
export const isSetClass = (name: string): boolean => name === "Set" || name === "IdentitySet";
export const comparesByIdentity = (className: string): boolean => className.startsWith("Identity");
