// Reads the classes, pools and constants that a file declares. It matches patterns instead of parsing, because it
// runs over every file of the workspace.
import { type Location, shifted, type Span } from "../../../core/span";
import type { CodeUnit } from "../syntax/files/code-unit";
import { codeIn, statementSpans } from "../syntax/scanner";
import type { SourceFile } from "../syntax/files/source-file";
import { tonelDefinitionStart } from "../syntax/files/tonel";

export interface Import {
  readonly name: string;
  readonly isPrivate: boolean;
}

/** What a class definition says, apart from its constants. */
export interface ClassDefinition {
  readonly superclass: string | undefined;
  readonly instanceVariables: readonly string[];
  readonly classInstanceVariables: readonly string[];
  readonly classVariables: readonly string[];
  /** Its pools, or in Dolphin 8 its imports. */
  readonly imports: readonly Import[];
  /** It has methods, and perhaps instance variables, that are written in a trait. */
  readonly usesTraits: boolean;
}

/** The lists of variables in a class definition. */
export type VariableList = "instanceVariables" | "classInstanceVariables" | "classVariables";

/** The statement that defines a constant. Its value is the statement's last argument. */
export interface ConstantSource {
  readonly name: string;
  readonly code: string;
  /** Where `code` stands in its file. */
  readonly span: Span;
  readonly nameSpan: Span;
}

const NAME = String.raw`[\w.\u00aa-\uffff]+`;
const LEADING_COMMENTS = /^(?:\s*"[^"]*"){0,100}\s*/;
const CLASS = new RegExp(String.raw`^(${NAME})\s+(?:subclass|variable\w*Subclass|weakSubclass):\s*#'?(${NAME})`, "d");
const POOL = new RegExp(String.raw`^Smalltalk\s+at:\s*#'?(${NAME})'?\s+put:\s*\(?PoolConstantsDictionary\b`, "d");
const ADDED_CONSTANT = new RegExp(String.raw`^(${NAME})\s+(addClassConstant|at):\s*'(${NAME})'\s+(?:value|put):`, "d");
const LISTED_CONSTANT = new RegExp(String.raw`^(?:#?'(${NAME})'|#(${NAME}))\s*->`, "d");
const ALIAS = new RegExp(String.raw`^(Smalltalk\.${NAME})\s*:=\s*(${NAME})\s*$`, "d");
const IMPORT = new RegExp(String.raw`#\{\s*(${NAME})([^}]{0,40})\}`, "g");
const TONEL_NAME = new RegExp(String.raw`^(?:Class|Extension|Trait)\s*\{\s*#name\s*:\s*[#']+(${NAME})`, "d");
const SUPERCLASS_KEY = new RegExp(String.raw`(?:#superclass|"super")\s*:\s*[#'"]+(${NAME})`);
const TRAITS = /\b(?:uses|traits|classTraits|(?:class)?traitcomposition)"?\s*:(?!\s*['"]?\{\s*\})/;
/** A list's items, after its keyword in a message or its key in Tonel or JSON. */
const listPattern = (keywords: string, keys: string): RegExp =>
  new RegExp(String.raw`\b(?:${keywords}):\s*(?:'([^']*)|\{([^}]*))|[#"](?:${keys})"?\s*:\s*\[([^\]]*)`);
const LISTS = {
  instanceVariables: listPattern("instanceVariableNames|slots", "instVars|instvars"),
  classInstanceVariables: listPattern("classInstanceVariableNames", "classInstVars|classinstvars"),
  classVariables: listPattern("classVariableNames|classVariables|sharedVariables", "classVars|classvars"),
  pools: listPattern("poolDictionaries|sharedPools", "pools"),
};
/** A name in a list. In Pharo, `=>` and the variable's kind may follow it. */
const LISTED_NAME = /([\w\u00aa-\uffff]+(?:\.[\w\u00aa-\uffff]+)*)(?:\s*=>[^'".]*)?/g;

function listedIn(code: string, list: keyof typeof LISTS): { name: string; start: number }[] {
  const match = LISTS[list].exec(code);
  if (!match) return [];
  const items = match[1] ?? match[2] ?? match[3] ?? "";
  const offset = match.index + match[0].length - items.length;
  return Array.from(items.matchAll(LISTED_NAME), (item) => ({ name: item[1] as string, start: offset + item.index }));
}

function groupSpan(match: RegExpExecArray, group: number, offset: number): Span {
  const [start, end] = match.indices?.[group] ?? [0, 0];
  return shifted({ start, end }, offset);
}

/** A copy that does not keep the whole file's text alive, as a slice would. */
export const detached = (text: string): string => structuredClone(text);

interface Statement {
  readonly code: string;
  readonly span: Span;
}

function statementsIn(text: string, offset: number): Statement[] {
  return statementSpans(text).flatMap((statement) => {
    const span = codeIn(text, statement);
    return span ? [{ code: text.slice(span.start, span.end), span: shifted(span, offset) }] : [];
  });
}

/** What one file says about one class or pool. */
export class Declaration {
  /** Undefined if the file only adds to the class. */
  definition: ClassDefinition | undefined;
  /** For another name of a class, such as the one it had before Dolphin 8: that class. */
  aliasOf: string | undefined;
  /** The text that it was read from. Values that depend on it are kept for as long as this stays the same. */
  signature = "";
  /** Where each statement of `signature` starts. */
  readonly #offsets: number[] = [];
  readonly #constants = new Map<string, ConstantSource>();
  /** The constants that were added by statements of their own, which override those listed in the definition. */
  readonly #added = new Set<string>();
  /** The class definition without its constants, and where it stands. */
  #head = { text: "", offset: 0 };
  /** The items of `classConstants:`, until they are first needed. */
  #unread: { readonly text: string; readonly offset: number } | undefined;

  constructor(
    readonly name: string,
    readonly uri: string,
    readonly nameSpan: Span,
    readonly span: Span,
  ) {}

  /** Most classes' constants are never used, so `classConstants:` is read only on the first call. */
  get constants(): ReadonlyMap<string, ConstantSource> {
    for (const { code, span } of this.#unread ? statementsIn(this.#unread.text, this.#unread.offset) : []) {
      const match = LISTED_CONSTANT.exec(code);
      const group = match?.[1] ? 1 : 2;
      const name = match?.[group] ?? "";
      if (match && !this.#added.has(name))
        this.#constants.set(name, { name, code, span, nameSpan: groupSpan(match, group, span.start) });
    }
    this.#unread = undefined;
    return this.#constants;
  }

  /** Where a span of one of its constants' `code` is in the file. The file's text is not held. */
  locate(constant: ConstantSource, span: Span): Location {
    return { uri: this.uri, span: shifted(span, constant.span.start) };
  }

  /** Where the definition lists a variable. */
  locateVariable(name: string, list: VariableList): Location | undefined {
    const start = listedIn(this.#head.text, list).find((each) => each.name === name)?.start;
    if (start === undefined) return undefined;
    return { uri: this.uri, span: shifted({ start, end: start + name.length }, this.#head.offset) };
  }

  /** Whether it says the same, in the same places. */
  isSameAs(other: Declaration): boolean {
    const places = (each: Declaration): string => JSON.stringify([each.span, each.nameSpan, each.#offsets]);
    return this.name === other.name && this.signature === other.signature && places(this) === places(other);
  }

  addConstant(source: ConstantSource): void {
    this.#added.add(source.name);
    this.#constants.set(source.name, source);
    this.signature += source.code;
    this.#offsets.push(source.span.start);
  }

  defineAlias(target: string, code: string): void {
    this.aliasOf = target;
    this.signature = code;
  }

  /** Reads a class definition, which stands at `offset`. A root class or a pool has the superclass `nil`. */
  define(superclass: string, code: string, offset: number): void {
    const constants = /\bclassConstants:\s*\{/.exec(code);
    const head = code.slice(0, constants?.index);
    const names = (list: keyof typeof LISTS): string[] => listedIn(head, list).map(({ name }) => name);
    const imports = [...head.matchAll(IMPORT)].map(([, name = "", rest = ""]) => ({
      name,
      isPrivate: rest.includes("private"),
    }));
    this.definition = {
      superclass: superclass === "nil" ? undefined : superclass,
      instanceVariables: names("instanceVariables"),
      classInstanceVariables: names("classInstanceVariables"),
      classVariables: names("classVariables"),
      imports: [...imports, ...names("pools").map((name) => ({ name, isPrivate: false }))],
      usesTraits: TRAITS.test(head),
    };
    this.#head = { text: head, offset };
    this.signature += code;
    this.#offsets.push(offset);
    const start = constants ? constants.index + constants[0].length : 0;
    if (constants) this.#unread = { text: code.slice(start, code.lastIndexOf("}")), offset: offset + start };
  }
}

function tonelDeclarations(uri: string, { text: whole, start: unitStart, end }: CodeUnit): Declaration[] {
  const skipped = tonelDefinitionStart(whole) ?? 0;
  const [text, start] = [detached(whole.slice(skipped)), unitStart + skipped];
  const match = TONEL_NAME.exec(text);
  if (!match) return [];
  const declaration = new Declaration(match[1] as string, uri, groupSpan(match, 1, start), { start, end });
  if (text.startsWith("Class")) declaration.define(SUPERCLASS_KEY.exec(text)?.[1] ?? "nil", text, start);
  else declaration.signature = text;
  return [declaration];
}

/** The statements of a script that opens with a declaration. Any other script has none, and is not read further. */
function declaringStatements({ text: whole, start: unitStart, end }: CodeUnit): Statement[] {
  const skipped = (LEADING_COMMENTS.exec(whole) as RegExpExecArray)[0].length;
  const head = whole.slice(skipped, skipped + 500);
  const isClass = CLASS.test(head);
  if (!isClass && ![POOL, ADDED_CONSTANT, ALIAS].some((pattern) => pattern.test(head))) return [];
  const [text, start] = [detached(whole.slice(skipped)), unitStart + skipped];
  return isClass ? [{ code: text, span: { start, end } }] : statementsIn(text, start);
}

function chunkDeclarations(uri: string, units: readonly CodeUnit[]): Declaration[] {
  const declarations = new Map<string, Declaration>();
  const pools = new Set<string>();
  /** The declaration of the class that a group of the match names. */
  const declared = (match: RegExpExecArray, group: number, span: Span): Declaration => {
    const name = match[group] as string;
    const declaration = declarations.get(name) ?? new Declaration(name, uri, groupSpan(match, group, span.start), span);
    declarations.set(name, declaration);
    return declaration;
  };
  const read = ({ code, span }: Statement): void => {
    const subclass = CLASS.exec(code);
    if (subclass) return declared(subclass, 2, span).define(subclass[1] as string, code, span.start);
    const alias = ALIAS.exec(code);
    if (alias) return declared(alias, 1, span).defineAlias(alias[2] as string, code);
    const pool = POOL.exec(code);
    if (pool) {
      pools.add(pool[1] as string);
      return declared(pool, 1, span).define("nil", code, span.start);
    }
    const added = ADDED_CONSTANT.exec(code);
    // `at:put:` defines a constant only in a pool that this file has made.
    if (!added || (added[2] === "at" && !pools.has(added[1] as string))) return;
    const nameSpan = groupSpan(added, 3, span.start);
    declared(added, 1, span).addConstant({ name: added[3] as string, code, span, nameSpan });
  };

  for (const unit of units) if (unit.kind === "script") declaringStatements(unit).forEach(read);
  return [...declarations.values()];
}

/** The classes and pools that a file's top-level statements define or add constants to. */
export function declarationsIn(uri: string, { format, units }: SourceFile): Declaration[] {
  switch (format) {
    case "chunks":
      return chunkDeclarations(uri, units);
    case "tonel":
      return units[0] ? tonelDeclarations(uri, units[0]) : [];
    case "filetree":
    case "gnu":
    case "workspace":
      return [];
  }
}
