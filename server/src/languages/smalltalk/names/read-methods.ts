// Reads what other files need of a file's code: its class-side methods, and where it may assign to a class variable.
// None of it has a position, so an edit elsewhere in the file leaves it the same.
import type { Dialect } from "../syntax/dialect";
import type { CodeUnit, Owner } from "../syntax/files/code-unit";
import type { SourceFile } from "../syntax/files/source-file";
import { isShared } from "../syntax/lexicon";
import { selectorOf, tokensIn } from "../syntax/scanner";
import { plainName } from "./declaration";

/** A method, by its class as its file names that. */
export interface MethodName {
  readonly owner: Pick<Owner, "name" | "classSide">;
  readonly selector: string;
}

export interface ClassMethod extends MethodName {
  /** Undefined if it is too long to keep. */
  readonly code: string | undefined;
  readonly dialect: Dialect | undefined;
  readonly doubled: boolean;
}

/** Code that may assign to a class variable. */
export interface Write {
  /** As the code spells it. `ANY_VARIABLE` if the name is computed. */
  readonly name: string;
  /** For a computed name, the class whose variables it is one of. */
  readonly holder?: string;
  /** It is a message such as `classVarNamed:put:`, and no assignment. */
  readonly isReflective: boolean;
  /** Undefined in a script. */
  readonly method?: MethodName;
  /** The argument of the method's `<namespace: X>`. */
  readonly namespace?: string;
}

export interface FileCode {
  readonly methods: readonly ClassMethod[];
  readonly writes: readonly Write[];
}

export const ANY_VARIABLE = "*";
const MAX_KEPT_LENGTH = 100_000;

/** Messages whose first argument names a variable of their receiver, and that may give it a value. */
const NAMING =
  /^(classVarNamed|writeClassVariableNamed|classVariableNamed|addClassConstant|addClassVariable|declareVariable|bindingOf|bindingFor):$/;
/** These two spare most code from being scanned. The first is quicker for looking back from the arrow to the name. */
const MAY_ASSIGN = /(?::=|_\s)(?<=(?:(?<![\p{L}\p{N}_])_*\p{Lu}[\p{L}\p{N}_]*|")\s*..)/su;
const MAY_REFLECT =
  /classPool|lassVar|addClassConstant:|declareVariable:|binding(?:Of|For):|\}\s*(?:binding\s+)?value:/;
const STORES = /(?:put|value|write|add|addAll):/i;

export const titleOf = ({ owner, selector }: MethodName): string =>
  `${owner.name}${owner.classSide ? " class" : ""} >> ${selector}`;

export function methodNameOf({ kind, owner, text }: CodeUnit): MethodName | undefined {
  const selector = kind === "method" ? selectorOf(text)?.selector : undefined;
  return owner && selector ? { owner: { name: owner.name, classSide: owner.classSide }, selector } : undefined;
}

/** What the message at `at` may write by reflection. Undefined if it is no such message, or its class is not known. */
function reflectiveWrite(
  tokens: readonly string[],
  at: number,
  ownClass?: string,
): Pick<Write, "name" | "holder"> | undefined {
  const token = tokens[at] as string;
  if (token === "#{")
    return tokens.slice(at + 3, at + 5).includes("value:") ? { name: tokens[at + 1] ?? "" } : undefined;
  if (token !== "classPool" && !NAMING.test(token)) return undefined;
  const argument = token !== "classPool" ? at + 1 : tokens[at + 1] === "at:" ? at + 2 : -1;
  const literal = /^#?'([\w.]+)'$|^#(\w+)$/.exec(tokens[argument] ?? "");
  // What follows a literal may go on to compute with it, as in `'Key', name`.
  const isWhole = /^$|:$|^[).;\]]/.test(tokens[argument + 1] ?? "");
  if (literal && isWhole) return { name: literal[1] ?? (literal[2] as string) };
  const receiver = tokens[at - (tokens[at - 1] === "class" ? 2 : 1)] ?? "";
  const holder = isShared(receiver) && receiver !== "." ? receiver : /^(self|;)$/.test(receiver) ? ownClass : undefined;
  return holder ? { name: ANY_VARIABLE, holder } : undefined;
}

function writesIn(unit: CodeUnit): Write[] {
  const { text, owner } = unit;
  const mayReflect = MAY_REFLECT.test(text) && STORES.test(text);
  if (unit.kind === "definition" || (!mayReflect && !MAY_ASSIGN.test(text))) return [];
  const tokens = Array.from(tokensIn(text), (token) => token.text);
  const place = { method: methodNameOf(unit), namespace: /<\s*namespace:\s*(?:#\{)?([\w.]+)/.exec(text)?.[1] };
  return tokens.flatMap((token, at): Write[] => {
    const isAssigned = tokens[at + 1] === "_" || (tokens[at + 1] === ":" && tokens[at + 2]?.startsWith("="));
    if (isAssigned && isShared(plainName(token))) return [{ name: token, isReflective: false, ...place }];
    const write = mayReflect && reflectiveWrite(tokens, at, owner?.name);
    return write ? [{ ...write, isReflective: true, ...place }] : [];
  });
}

export function codeOf({ format, target, units }: SourceFile): FileCode {
  // Nothing of another Smalltalk is evaluated.
  if (target.foreign) return { methods: [], writes: [] };
  const methods = units.flatMap((unit): ClassMethod[] => {
    const name = unit.owner?.classSide && methodNameOf(unit);
    const code = unit.text.length <= MAX_KEPT_LENGTH ? unit.text : undefined;
    return name ? [{ ...name, code, dialect: target.dialect, doubled: format === "chunks" }] : [];
  });
  return { methods, writes: units.flatMap(writesIn) };
}

/** The same for two versions of a file only if their code means the same to others. */
export const signatureOf = ({ methods, writes }: FileCode): string =>
  methods.map(({ owner, selector, doubled, code = selector }) => `${owner.name} ${doubled} ${code}`).join("\0") +
  JSON.stringify(writes);
