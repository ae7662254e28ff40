// Reads the classes, pools and constants that a file declares. It matches patterns instead of parsing, because it
// runs over every file of the workspace.
import { type Span, spanOf } from "../../../core/span";
import type { CodeUnit } from "../syntax/files/code-unit";
import type { SourceFile } from "../syntax/files/source-file";
import { tonelDefinitionStart } from "../syntax/files/tonel";
import { tokensIn } from "../syntax/scanner";
import { Declaration, type DeclaredVariable, groupSpan, NAME, type Statement, statementsIn } from "./declaration";

const LEADING_COMMENTS = /^(?:\s*"[^"]*"){0,100}\s*/;
/** The second form is Pharo's `Object << #Tile slots: {}; package: 'Demo'`. */
const CLASS = new RegExp(
  String.raw`^(${NAME})\s+(?:(?:subclass|variable\w*Subclass|weakSubclass):|<<(?=\s*#\S+\s+(?:slots|layout|traits|shared\w+|tag|package):))\s*#'?(${NAME})`,
  "d",
);
const CLASS_SIDE = new RegExp(String.raw`^(${NAME})\s+class\s+(?:uses:[^']*)?instanceVariableNames:`, "d");
const POOL = new RegExp(String.raw`^Smalltalk\s+at:\s*#'?(${NAME})'?\s+put:\s*\(?PoolConstantsDictionary\b`, "d");
const ADDED_CONSTANT = new RegExp(String.raw`^(${NAME})\s+(addClassConstant|at):\s*'(${NAME})'\s+(?:value|put):`, "d");
const ALIAS = new RegExp(String.raw`^(Smalltalk\.${NAME})\s*:=\s*(${NAME})\s*$`, "d");
const IMPORT = new RegExp(String.raw`#\{\s*(${NAME})([^}]{0,40})\}`, "g");
const TONEL_NAME = new RegExp(String.raw`^(?:Class|Extension|Trait)\s*\{[^}]*?#name\s*:\s*[#']+(${NAME})`, "d");
const JSON_NAME = new RegExp(String.raw`["']name["']\s*:\s*["'](${NAME})`, "d");
const SUPERCLASS_KEY = new RegExp(String.raw`(?:#superclass|["']super["'])\s*:\s*[#'"]+(${NAME})`);
const TRAITS = /\b(?:uses|traits|classTraits|(?:class)?traitcomposition)"?\s*:(?!\s*['"]?\{\s*\})/;
const GNU_CLASS = new RegExp(String.raw`^(${NAME})\s+subclass:`);
const GNU_IMPORT = new RegExp(String.raw`^<\s*import:\s*(${NAME})`);

/** A list's items, after its keyword in a message or its key in Tonel or JSON. */
const listPattern = (keywords: string, keys: string): RegExp =>
  new RegExp(String.raw`\b(?:${keywords}):\s*(?:'([^']*)|\{([^}]*))|[#"'](?:${keys})["']?\s*:\s*\[([^\]]*)`);
const VARIABLES: Readonly<Record<DeclaredVariable["kind"], RegExp>> = {
  instance: listPattern("instanceVariableNames|slots", "instVars|instvars"),
  "class instance": listPattern("classInstanceVariableNames", "classInstVars|classinstvars"),
  class: listPattern("classVariableNames|classVariables|sharedVariables", "classVars|classvars"),
};
const POOLS = listPattern("poolDictionaries|sharedPools", "pools");
/** A name in a list. In Pharo, `=>` and the variable's kind may follow it. */
const LISTED_NAME = /([\w\u00aa-\uffff]+(?:\.[\w\u00aa-\uffff]+)*)(?:\s*=>[^'".]*)?/g;

/** A copy that does not keep the whole file's text alive, as a slice would. */
const detached = (text: string): string => structuredClone(text);

function listedIn({ code, span }: Statement, list: RegExp): { name: string; span: Span }[] {
  const match = list.exec(code);
  if (!match) return [];
  const items = match[1] ?? match[2] ?? match[3] ?? "";
  const offset = span.start + match.index + match[0].length - items.length;
  return Array.from(items.matchAll(LISTED_NAME), ({ 1: name = "", index }) => ({
    name,
    span: { start: offset + index, end: offset + index + name.length },
  }));
}

/** Reads a class definition, in any format but GNU's. A root class or a pool has the superclass `nil`. */
function define(declaration: Declaration, superclass: string, { code, span }: Statement): void {
  const constants = /\bclassConstants:\s*\{/.exec(code);
  const head = { code: code.slice(0, constants?.index), span };
  const imports = Array.from(head.code.matchAll(IMPORT), ([, name = "", rest = ""]) => ({
    name,
    isPrivate: rest.includes("private"),
  }));
  declaration.definition = {
    superclass: superclass === "nil" ? undefined : superclass,
    imports: [...imports, ...listedIn(head, POOLS).map(({ name }) => ({ name, isPrivate: false }))],
    usesTraits: TRAITS.test(head.code),
  };
  declaration.variables = (["instance", "class instance", "class"] as const).flatMap((kind) =>
    listedIn(head, VARIABLES[kind]).map((listed) => ({ ...listed, kind })),
  );
  declaration.note(code, span.start);
  const start = constants && constants.index + constants[0].length;
  if (start) declaration.listConstants(code.slice(start, code.lastIndexOf("}")), span.start + start);
}

/** A definition that is a map with the class's name in it, as in Tonel and FileTree. */
function mappedDeclarations(uri: string, { code, span }: Statement, namePattern: RegExp): Declaration[] {
  const match = namePattern.exec(code);
  if (!match) return [];
  const declaration = new Declaration(match[1] as string, uri, groupSpan(match, 1, span.start), span);
  if (code.startsWith("Extension")) declaration.note(code, span.start);
  else define(declaration, SUPERCLASS_KEY.exec(code)?.[1] ?? "nil", { code, span });
  return [declaration];
}

function tonelDeclarations(uri: string, { text, start, end }: CodeUnit): Declaration[] {
  const skipped = tonelDefinitionStart(text) ?? 0;
  const statement = { code: detached(text.slice(skipped)), span: { start: start + skipped, end } };
  return mappedDeclarations(uri, statement, TONEL_NAME);
}

/** The class that FileTree defines in a `properties.json`. */
export const fileTreeDeclarations = (uri: string, code: string): Declaration[] =>
  mappedDeclarations(uri, { code, span: { start: 0, end: code.length } }, JSON_NAME);

/** The statements of a script that opens with a declaration. Any other script has none, and is not read further. */
function declaringStatements({ text: whole, start: unitStart, end }: CodeUnit): Statement[] {
  const skipped = (LEADING_COMMENTS.exec(whole) as RegExpExecArray)[0].length;
  const head = whole.slice(skipped, skipped + 500);
  const isClass = CLASS.test(head);
  if (!isClass && ![CLASS_SIDE, POOL, ADDED_CONSTANT, ALIAS].some((pattern) => pattern.test(head))) return [];
  const [text, start] = [detached(whole.slice(skipped)), unitStart + skipped];
  return isClass && text.includes("classConstants:")
    ? [{ code: text, span: { start, end } }]
    : statementsIn(text, start);
}

/** Gathers the declarations of a file that may hold many classes, and come back to each. */
class DeclarationReader {
  readonly declarations = new Map<string, Declaration>();
  readonly #pools = new Set<string>();

  constructor(private readonly uri: string) {}

  #declared(name: string, nameSpan: Span, span: Span): Declaration {
    const declaration = this.declarations.get(name) ?? new Declaration(name, this.uri, nameSpan, spanOf(span));
    this.declarations.set(name, declaration);
    return declaration;
  }

  /** Reads a top-level statement. */
  statement(statement: Statement): void {
    const { code, span } = statement;
    const declared = (match: RegExpExecArray, group: number): Declaration =>
      this.#declared(match[group] as string, groupSpan(match, group, span.start), span);
    const subclass = CLASS.exec(code);
    if (subclass) return define(declared(subclass, 2), subclass[1] as string, statement);
    const classSide = CLASS_SIDE.exec(code);
    if (classSide) {
      const declaration = declared(classSide, 1);
      for (const listed of listedIn(statement, VARIABLES.instance))
        declaration.variables.push({ ...listed, kind: "class instance" });
      if (declaration.definition && TRAITS.test(code))
        declaration.definition = { ...declaration.definition, usesTraits: true };
      return declaration.note(code, span.start);
    }
    const alias = ALIAS.exec(code);
    if (alias) return Object.assign(declared(alias, 1), { aliasOf: alias[2] }).note(code, span.start);
    const pool = POOL.exec(code);
    if (pool) {
      this.#pools.add(pool[1] as string);
      return define(declared(pool, 1), "nil", statement);
    }
    const added = ADDED_CONSTANT.exec(code);
    // `at:put:` defines a constant only in a pool that this file has made.
    if (!added || (added[2] === "at" && !this.#pools.has(added[1] as string))) return;
    declared(added, 1).addConstant({ name: added[3] as string, code, span, nameSpan: groupSpan(added, 3, span.start) });
  }

  /** Reads the head of a class of GNU Smalltalk, or something in its body that is no method. */
  bracketed(unit: CodeUnit): void {
    const { owner, start } = unit;
    if (!owner) return;
    const code = detached(unit.text);
    const declaration = this.#declared(detached(owner.name), owner.nameSpan, unit);
    const { definition } = declaration;
    const [superclass, pool] = [GNU_CLASS.exec(code)?.[1], GNU_IMPORT.exec(code)?.[1]];
    if (superclass) {
      declaration.definition = {
        superclass: superclass === "nil" ? undefined : superclass,
        imports: [],
        usesTraits: false,
      };
    } else if (pool && definition) {
      declaration.definition = { ...definition, imports: [...definition.imports, { name: pool, isPrivate: false }] };
    } else if (/^\||^\w+\s*(:=|_)$/.test(code)) {
      const kind = code[0] !== "|" ? "class" : owner.classSide ? "class instance" : "instance";
      for (const token of tokensIn(code)) {
        if (token.kind !== "word" || token.text === "_") continue;
        declaration.variables.push({
          name: token.text,
          kind,
          span: { start: start + token.start, end: start + token.end },
        });
      }
    } else {
      return;
    }
    declaration.note(code, start);
  }
}

/** The classes and pools that a file defines or adds to. */
export function declarationsIn(uri: string, { format, units }: SourceFile): Declaration[] {
  if (format === "tonel") return units[0] ? tonelDeclarations(uri, units[0]) : [];
  const reader = new DeclarationReader(uri);
  for (const unit of format === "chunks" || format === "gnu" ? units : []) {
    if (unit.kind === "definition") reader.bracketed(unit);
    if (unit.kind === "script") for (const statement of declaringStatements(unit)) reader.statement(statement);
  }
  return [...reader.declarations.values()];
}
