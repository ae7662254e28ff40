// Whether code is worth reading the workspace for. A script that names only core classes is not.
import { isCoreClass } from "../builtins/classes";
import type { Dialect } from "../syntax/dialect";
import type { CodeUnit } from "../syntax/files/code-unit";
import { isShared } from "../syntax/lexicon";
import { Scanner } from "../syntax/scanner";

/** The scanner takes numbers for words too, and `1.5` looks like a qualified name. */
const mayBeDeclared = (word: string, dialect: Dialect | undefined): boolean =>
  isShared(word) && !/^\d/.test(word) && !isCoreClass(word, dialect);

/** Whether a unit may use a name that another file defines. In a method, any name may be inherited. */
export function needsIndex({ kind, text }: CodeUnit, dialect: Dialect | undefined): boolean {
  if (kind !== "script") return kind === "method";
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === "word" && mayBeDeclared(scanner.text, dialect)) return true;
  }
  return false;
}
