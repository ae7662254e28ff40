// What one file declares about one class or pool: its definition, its variables and its constants.
import { append } from "../../../core/lists";
import { type Location, shifted, type Span } from "../../../core/span";
import { codeIn, statementSpans } from "../syntax/scanner";

export interface Import {
  readonly name: string;
  readonly isPrivate: boolean;
}

/** What a class definition says, apart from its variables and constants. */
export interface ClassDefinition {
  readonly superclass: string | undefined;
  /** Its pools, or in Dolphin 8 its imports. */
  readonly imports: readonly Import[];
  /** It has methods, and perhaps instance variables, that are written in a trait. */
  readonly usesTraits: boolean;
}

/** A variable that a class declares. A pool's variables are its class variables. */
export interface DeclaredVariable {
  readonly name: string;
  readonly kind: "instance" | "class instance" | "class";
  readonly span: Span;
}

/** The statement that defines a constant. Its value is the statement's last argument. */
export interface ConstantSource {
  readonly name: string;
  readonly code: string;
  /** Where `code` stands in its file. */
  readonly span: Span;
  readonly nameSpan: Span;
}

export interface Statement {
  readonly code: string;
  readonly span: Span;
}

/** A name that may have a namespace, as the source of a regular expression. */
export const NAME = String.raw`[\w.\u00aa-\uffff]+`;
const LISTED_CONSTANT = new RegExp(String.raw`^(?:#?'(${NAME})'|#(${NAME}))\s*->`, "d");

/** A name without its namespace. */
export const plainName = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

export function groupSpan(match: RegExpExecArray, group: number, offset: number): Span {
  const [start, end] = match.indices?.[group] ?? [0, 0];
  return shifted({ start, end }, offset);
}

export function statementsIn(text: string, offset: number): Statement[] {
  return statementSpans(text).flatMap((statement) => {
    const span = codeIn(text, statement);
    return span ? [{ code: text.slice(span.start, span.end), span: shifted(span, offset) }] : [];
  });
}

export class Declaration {
  /** Undefined if the file only adds to the class. */
  definition: ClassDefinition | undefined;
  /** Those of each kind are in the order of the definition. */
  variables: DeclaredVariable[] = [];
  /** For another name of a class, such as the one it had before Dolphin 8: that class. */
  aliasOf: string | undefined;
  /** The text that it was read from. Values that depend on it are kept for as long as this stays the same. */
  signature = "";
  /** Where each statement of `signature` starts. */
  readonly #offsets: number[] = [];
  readonly #constants = new Map<string, ConstantSource>();
  /** The constants that were added by statements of their own, which override those listed in the definition. */
  readonly #added = new Set<string>();
  /** The items of `classConstants:`, until they are first needed. */
  #unread: { readonly text: string; readonly offset: number } | undefined;
  #byName: Map<string, DeclaredVariable[]> | undefined;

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

  /** It is asked only once all the variables have been read. */
  variable(kind: DeclaredVariable["kind"], name: string): DeclaredVariable | undefined {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const each of this.variables) append(this.#byName, each.name, each);
    }
    return this.#byName.get(name)?.find((each) => each.kind === kind);
  }

  /** Where a span of one of its constants' `code` is in the file. The file's text is not held. */
  locate(constant: ConstantSource, span: Span): Location {
    return { uri: this.uri, span: shifted(span, constant.span.start) };
  }

  /** Whether it says the same, in the same places. */
  isSameAs(other: Declaration): boolean {
    const places = (each: Declaration): string => JSON.stringify([each.span, each.nameSpan, each.#offsets]);
    return this.name === other.name && this.signature === other.signature && places(this) === places(other);
  }

  /** Records a statement that something of it is read from. */
  note(code: string, offset: number): void {
    this.signature += code;
    this.#offsets.push(offset);
  }

  addConstant(source: ConstantSource): void {
    this.#added.add(source.name);
    this.#constants.set(source.name, source);
    this.note(source.code, source.span.start);
  }

  /** `text` is what stands between the braces of `classConstants:`. */
  listConstants(text: string, offset: number): void {
    this.#unread = { text, offset };
  }
}
