// The reserved words and operators of Litera, and what makes a name. The lexer, the checks, the formatter and the
// tables of operations take them from here, and a test holds them to the grammar in grammar/litera.

/** The keywords of a comprehension's clauses. After an operand they are keywords even where a key may stand. */
export const CLAUSE_KEYWORDS = ["for", "in", "if"] as const;
/** The reserved words that are not values. */
export const KEYWORDS: ReadonlySet<string> = new Set([...CLAUSE_KEYWORDS, "input"]);
/** These are keywords only in an import, or before the bindings of a `let`. Anywhere else they are names. */
export const CONTEXTUAL_KEYWORDS = ["import", "from", "as", "text", "let"] as const;
/** The words that JSON has too. */
export const CONSTANT_WORDS = ["true", "false", "null"] as const;
/** No binding can have one of these names, though a key or a field can. */
export const RESERVED: ReadonlySet<string> = new Set([...KEYWORDS, ...CONSTANT_WORDS, "Infinity", "NaN"]);

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">=", "in"] as const;
const SUMS = ["+", "-"] as const;
const PRODUCTS = ["*", "/", "%"] as const;

/** The operators between two operands, one row for each level of precedence, the loosest first. */
export const BINARY_LEVELS = [["??"], ["||"], ["&&"], COMPARISONS, SUMS, PRODUCTS, ["^"]] as const;
export const UNARY_OPERATORS = ["+", "-", "!"] as const;
export const PAIR_OPERATORS = ["=>", "->"] as const;
/** The other tokens that are made of signs, apart from brackets, quotes, `,` and `;`. */
const PUNCTUATION = ["...", "##", "=", "?", ":", "."] as const;

export type BinaryOperator = (typeof BINARY_LEVELS)[number][number];
export type UnaryOperator = (typeof UNARY_OPERATORS)[number];
export type PairOperator = (typeof PAIR_OPERATORS)[number];
/** These evaluate their right side only if the left one does not decide. */
export type ShortCircuitOperator = "??" | "||" | "&&";

/** Every token that the lexer calls an operator, the longest first. */
export const SIGNS: readonly string[] = [
  ...new Set([...BINARY_LEVELS.flat(), ...UNARY_OPERATORS, ...PAIR_OPERATORS, ...PUNCTUATION]),
]
  .filter((token) => !KEYWORDS.has(token))
  .sort((a, b) => b.length - a.length);

/** The signs that may stand before an operand. */
export const PREFIXES: readonly string[] = [...UNARY_OPERATORS, "...", "##"];

const isAmong = (operators: readonly string[], operator: string): boolean => operators.includes(operator);

export const isComparison = (operator: string): boolean => isAmong(COMPARISONS, operator);
export const isArithmetic = (operator: string): boolean =>
  isAmong(SUMS, operator) || isAmong(PRODUCTS, operator) || operator === "^";
export const isPairOperator = (operator: string): operator is PairOperator => isAmong(PAIR_OPERATORS, operator);
export const isShortCircuit = (operator: string): operator is ShortCircuitOperator =>
  operator === "??" || operator === "||" || operator === "&&";

/** Whether a text can be a bare key, a field or a Symbol. Reserved words can. */
export function isName(text: string): boolean {
  // Compiling Unicode's classes takes milliseconds, which a file of ASCII names need not wait for.
  if (/^[ -~]*$/.test(text)) return /^[a-zA-Z$_][\w$]*$/.test(text);
  return /^[\p{L}\p{Nl}$_](?:[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$]|\u200c|\u200d)*$/u.test(text);
}
