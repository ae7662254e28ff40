import { shifted, type Span } from "../../../core/span";
import type { Piece } from "../syntax/files/piece";
import { codeIn, statementSpans } from "../syntax/files/scanner";
import type { SourceFile } from "../syntax/files/source-file";

export interface Import {
  readonly name: string;
  readonly isPrivate: boolean;
}

/** What a class definition says, apart from its constants. */
export interface Structure {
  readonly superclass: string | undefined;
  readonly instanceVariables: readonly string[];
  readonly classVariables: readonly string[];
  readonly imports: readonly Import[];
}

/** The statement that defines a constant. Its value is the statement's last argument. */
export interface ConstantSource {
  readonly code: string;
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
const TONEL_NAME = new RegExp(String.raw`^(?:Class|Extension|Trait)\s*\{\s*#name\s*:\s*[#']+(${NAME})`, "dm");

function groupSpan(match: RegExpExecArray, group: number, offset: number): Span {
  const [start, end] = match.indices?.[group] ?? [0, 0];
  return shifted({ start, end }, offset);
}

/** A copy that does not keep the whole file's text alive, as a slice would. */
const detached = (text: string): string => structuredClone(text);

function statementsIn(text: string, offset: number): { code: string; span: Span }[] {
  return statementSpans(text).flatMap((statement) => {
    const span = codeIn(text, statement);
    return span ? [{ code: text.slice(span.start, span.end), span: shifted(span, offset) }] : [];
  });
}

/** What one file says about one class or pool. */
export class Declaration {
  /** Undefined if the file only adds to the class. */
  structure: Structure | undefined;
  /** For another name of a class, such as the one it had before Dolphin 8: that class. */
  aliasOf: string | undefined;
  /** The text that it was read from. While that stays the same, so does every value. */
  signature = "";
  readonly #constants = new Map<string, ConstantSource>();
  #unread: { readonly text: string; readonly offset: number } | undefined;

  constructor(
    readonly name: string,
    readonly uri: string,
    readonly nameSpan: Span,
    readonly span: Span,
  ) {}

  /** Most classes are never asked, so `classConstants:` is taken apart only now. */
  get constants(): ReadonlyMap<string, ConstantSource> {
    for (const { code, span } of this.#unread ? statementsIn(this.#unread.text, this.#unread.offset) : []) {
      const match = LISTED_CONSTANT.exec(code);
      const group = match?.[1] ? 1 : 2;
      const name = match?.[group] ?? "";
      if (match && !this.#added.has(name))
        this.#constants.set(name, { code, span, nameSpan: groupSpan(match, group, span.start) });
    }
    this.#unread = undefined;
    return this.#constants;
  }

  readonly #added = new Set<string>();

  addConstant(name: string, source: ConstantSource): void {
    this.#added.add(name);
    this.#constants.set(name, source);
    this.signature += source.code;
  }

  define(superclass: string, code: string, offset: number): void {
    const constants = /\bclassConstants:\s*\{/.exec(code);
    const head = code.slice(0, constants?.index);
    const words = (keyword: string): string[] =>
      new RegExp(`\\b${keyword}:\\s*'([^']*)'`).exec(head)?.[1]?.match(/\S+/g) ?? [];
    const imports = [...head.matchAll(IMPORT)].map(([, name = "", rest = ""]) => ({
      name,
      isPrivate: rest.includes("private"),
    }));
    this.structure = {
      superclass: superclass === "nil" ? undefined : superclass,
      instanceVariables: [...words("instanceVariableNames"), ...words("classInstanceVariableNames")],
      classVariables: words("classVariableNames"),
      imports: [...imports, ...words("poolDictionaries").map((name) => ({ name, isPrivate: false }))],
    };
    this.signature += code;
    const start = constants ? constants.index + constants[0].length : 0;
    if (constants) this.#unread = { text: code.slice(start, code.lastIndexOf("}")), offset: offset + start };
  }
}

function tonelDeclarations(uri: string, { text, start, end }: Piece): Declaration[] {
  const match = TONEL_NAME.exec(text);
  if (!match) return [];
  const declaration = new Declaration(match[1] as string, uri, groupSpan(match, 1, start), {
    start: start + match.index,
    end,
  });
  const definition = (declaration.signature = text.slice(match.index));
  const words = (key: string): string[] =>
    new RegExp(`#${key}\\s*:\\s*\\[([^\\]]*)`).exec(definition)?.[1]?.match(/\w+/g) ?? [];
  if (definition.startsWith("Class")) {
    const instanceVariables = [...words("instVars"), ...words("classInstVars")];
    declaration.structure = {
      superclass: undefined,
      instanceVariables,
      classVariables: words("classVars"),
      imports: [],
    };
  }
  return [declaration];
}

/** The classes and pools that a file's top-level statements define or add constants to. */
export function declarationsIn(uri: string, { format, pieces }: SourceFile): Declaration[] {
  if (format === "tonel") return pieces[0] ? tonelDeclarations(uri, pieces[0]) : [];
  if (format === "workspace") return [];
  const declarations = new Map<string, Declaration>();
  const pools = new Set<string>();
  const declared = (match: RegExpExecArray, group: number, span: Span): Declaration => {
    const name = match[group] as string;
    const declaration = declarations.get(name) ?? new Declaration(name, uri, groupSpan(match, group, span.start), span);
    declarations.set(name, declaration);
    return declaration;
  };

  for (const piece of pieces) {
    if (piece.kind !== "script") continue;
    const skipped = (LEADING_COMMENTS.exec(piece.text) as RegExpExecArray)[0].length;
    const head = piece.text.slice(skipped, skipped + 500);
    const isClass = CLASS.test(head);
    if (!isClass && ![POOL, ADDED_CONSTANT, ALIAS].some((pattern) => pattern.test(head))) continue;
    const [text, start] = [detached(piece.text.slice(skipped)), piece.start + skipped];
    for (const { code, span } of isClass
      ? [{ code: text, span: { start, end: piece.end } }]
      : statementsIn(text, start)) {
      let match: RegExpExecArray | null;
      if ((match = CLASS.exec(code))) {
        declared(match, 2, span).define(match[1] as string, code, span.start);
      } else if ((match = ALIAS.exec(code))) {
        Object.assign(declared(match, 1, span), { aliasOf: match[2], signature: code });
      } else if ((match = POOL.exec(code))) {
        pools.add(match[1] as string);
        declared(match, 1, span).define("nil", code, span.start);
      } else if ((match = ADDED_CONSTANT.exec(code)) && (match[2] !== "at" || pools.has(match[1] as string))) {
        declared(match, 1, span).addConstant(match[3] as string, {
          code,
          span,
          nameSpan: groupSpan(match, 3, span.start),
        });
      }
    }
  }
  return [...declarations.values()];
}
