// Splits a file of GNU Smalltalk into code units. Statements mix with definitions in brackets, such as
// `Object subclass: Tile [ … ]`. A `!` ends a chunk only outside strings and comments, and is never doubled.
import type { Span } from "../../../../core/span";
import { Scanner } from "../scanner";
import { bracketedMethod, closingBracket, type Head, headAt, MAX_FUTILE_SCANS } from "./bracketed";
import { type CodeUnit, codeUnitOf, type FileParts, type Owner, type Section } from "./code-unit";

const SHEBANG = /^#!.*/;
/** These match the text of a `Head`. */
const SUBCLASS = /^[^ :]+ subclass: [^ :]+$/;
const EXTENSION = /^[^ :]+ (class )?extend$/;
const CLASS_SIDE = /^[^ :]+ class$/;
const NAMESPACE = /^Namespace current: [^ :]+$/;
const METHOD = /^([^ :]+ (class )?>> )?([^ :]+|[^\w ]+ [^ :]+|[^ :]+: [^ :]+(?: [^ :]+: [^ :]+)*)$/;

const METHODS_HEADER = /([\w.]+)\s+(class\s+)?methodsFor:\s*(?:'[^'!]*'|nil)[^!.]{0,200}!/y;
const VARIABLES = /\|(?:[\w\s]|"[^"]*"){0,10000}\|/y;
const CLASS_VARIABLE = /\w+\s*(?::=|_(?=\s))/y;
const ATTRIBUTE = /<\s*\w+:/y;
const BRACKET_LINE = /^([ \t]*)\]/gm;

/** A class body or a namespace whose `]` has not come yet. A namespace has no owner. */
interface Scope {
  readonly start: number;
  readonly owner?: Owner;
}

const opensDefinition = ({ text }: Head): boolean =>
  text === "Eval" || SUBCLASS.test(text) || EXTENSION.test(text) || NAMESPACE.test(text);

/** Whether code has a definition in brackets, or prints as only GNU Smalltalk does. */
export function hasGnuSyntax(source: string): boolean {
  if (!/(?:\bsubclass:\s*[\w.]+|\bextend|\bEval|\bcurrent:\s*[\w.]+)\s*\[|\b(?:print|display)Nl\b/.test(source))
    return false;
  let previous = 0;
  for (const scanner = new Scanner(source); scanner.next();) {
    const { text, start } = scanner;
    if (text === "printNl" || text === "displayNl") return true;
    const head = /^(Eval|extend|subclass:|current:)$/.test(text) && headAt(source, text === "Eval" ? start : previous);
    if (head && opensDefinition(head)) return true;
    previous = start;
  }
  return false;
}

class GnuSplitter {
  readonly units: CodeUnit[] = [];
  readonly sections: Section[] = [];
  readonly #scopes: Scope[] = [];
  #position: number;
  /** Where the statements that are not yet in a unit start. */
  #scriptStart: number | undefined;
  #futileScans = 0;

  constructor(private readonly source: string) {
    this.#position = SHEBANG.exec(source)?.[0].length ?? 0;
  }

  split(): void {
    for (let start = this.#nextCode(); start < this.source.length; start = this.#nextCode()) {
      const head = headAt(this.source, start);
      const owner = this.#scopes.at(-1)?.owner;
      if (this.source[start] === "]" && this.#scopes.length > 0) this.#closeScope(start);
      else if (head && opensDefinition(head) && !(owner && head.text === "Eval")) this.#definition(head, start);
      else if (owner) this.#member(owner, head, start);
      else this.#statement(start);
    }
    this.#endScript(this.source.length);
  }

  /** Where the next token that is no comment starts. */
  #nextCode(): number {
    const scanner = new Scanner(this.source, this.#position);
    while (scanner.next() && scanner.kind === "comment" && !scanner.unclosed);
    return scanner.start;
  }

  #match(pattern: RegExp, start: number): RegExpExecArray | null {
    pattern.lastIndex = start;
    return pattern.exec(this.source);
  }

  /** Adds a unit, and goes on after it. */
  #add(kind: CodeUnit["kind"], span: Span, owner?: Owner): void {
    this.units.push(codeUnitOf(kind, this.source, span, owner));
    this.#position = span.end;
  }

  #endScript(end: number): void {
    if (this.#scriptStart !== undefined) this.#add("script", { start: this.#scriptStart, end });
    this.#scriptStart = undefined;
  }

  /** Where the first `!` stands, or the first of `stops` that is outside all brackets. */
  #find(from: number, stops: string): number {
    for (const scanner = new Scanner(this.source, from); scanner.next();) {
      const { kind, start, text } = scanner;
      if (kind === "operator" && text.includes("!")) return start + text.indexOf("!");
      if (scanner.open.length === 0 && !(kind === "close" && scanner.closed) && stops.includes(text)) return start;
    }
    return this.source.length;
  }

  #closeScope(bracket: number): void {
    this.#endScript(bracket);
    const { start, owner } = this.#scopes.pop() as Scope;
    this.#position = bracket + 1;
    if (owner) this.sections.push({ start, end: this.#position, owner, holds: "methods" });
  }

  #owner(nameSpan: Span, classSide: boolean): Owner {
    return { name: this.source.slice(nameSpan.start, nameSpan.end), classSide, nameSpan };
  }

  #openScope({ bracket }: Head, start: number, owner: Owner | undefined): void {
    this.#add("definition", { start, end: bracket }, owner);
    this.#scopes.push({ start, owner });
    this.#position = bracket + 1;
  }

  #definition(head: Head, start: number): void {
    this.#endScript(start);
    // Classes do not nest, so one that is still open lacks its bracket.
    while (this.#scopes.at(-1)?.owner) this.#scopes.pop();
    const { text, words, bracket } = head;
    if (text === "Eval") {
      this.#add("script", { start: bracket + 1, end: this.#bodyEnd(start, bracket) });
      this.#position++;
    } else if (NAMESPACE.test(text)) this.#openScope(head, start, undefined);
    else if (SUBCLASS.test(text)) this.#openScope(head, start, this.#owner(words[2] as Span, false));
    else this.#openScope(head, start, this.#owner(words[0] as Span, words.length === 3));
  }

  /** An unbalanced body is taken to end at the first `]` that starts a line and is indented no more than its head. */
  #bodyEnd(start: number, bracket: number): number {
    const end = this.#futileScans < MAX_FUTILE_SCANS ? closingBracket(this.source, bracket) : undefined;
    if (end !== undefined) return end;
    this.#futileScans++;
    const width = (indent: string): number => indent.replaceAll("\t", " ".repeat(8)).length;
    const indent = width(/[ \t]*$/.exec(this.source.slice(Math.max(0, start - 100), start))?.[0] ?? "");
    for (let line = this.#match(BRACKET_LINE, bracket); line; line = BRACKET_LINE.exec(this.source)) {
      if (width(line[1] as string) <= indent) return BRACKET_LINE.lastIndex - 1;
    }
    return this.source.length;
  }

  #member(owner: Owner, head: Head | undefined, start: number): void {
    const declaration = this.#match(VARIABLES, start) ?? this.#match(CLASS_VARIABLE, start);
    const method = head && METHOD.exec(head.text);
    if (head && method) return this.#method(owner, head, method, start);
    if (head && CLASS_SIDE.test(head.text) && /^\w/.test(head.text))
      return this.#openScope(head, start, { ...owner, classSide: true });
    if (this.#match(ATTRIBUTE, start)) return this.#attribute(start, owner);
    if (declaration) this.#add("definition", { start, end: start + declaration[0].length }, owner);
    if (declaration && this.source[start] === "|") return;
    // A class variable's value. Anything else is a mistake, which is parsed so that it counts as unread.
    const from = declaration ? this.#position : start;
    const end = this.#find(from, ".]");
    if (end > from) this.#add("script", { start: from, end });
    this.#position = this.source[end] === "]" ? end : end + 1;
  }

  #method(owner: Owner, { words, bracket }: Head, [, named, side]: RegExpExecArray, start: number): void {
    const pattern = words[named ? (side ? 3 : 2) : 0] as Span;
    const end = this.#bodyEnd(start, bracket);
    const name = named ? this.#owner(words[0] as Span, side !== undefined) : owner;
    // A method may be given to a superclass. If it names the class around it, the outline keeps it under that.
    const home = name.name === owner.name ? { ...owner, classSide: name.classSide } : name;
    this.units.push(bracketedMethod(this.source, { start: pattern.start, end }, bracket, start, home));
    this.#position = end + 1;
  }

  #attribute(start: number, owner?: Owner): void {
    const end = this.#find(start + 1, ">]");
    this.#add("definition", { start, end: this.source[end] === ">" ? end + 1 : end }, owner);
  }

  #statement(start: number): void {
    const header = this.#match(METHODS_HEADER, start);
    const isAttribute = this.#scopes.length > 0 && this.#match(ATTRIBUTE, start);
    // Temporaries may be declared between any two statements.
    const variables = this.#match(VARIABLES, start);
    if (header || isAttribute || variables) this.#endScript(start);
    if (header) return this.#methodList(header, start);
    if (isAttribute) return this.#attribute(start);
    const end = variables ? start + variables[0].length - 1 : this.#find(start, this.#scopes.length > 0 ? ".]" : ".");
    if (end > start) this.#scriptStart ??= this.#position;
    if (this.source[end] === "!") this.#endScript(end);
    this.#position = this.source[end] === "]" ? end : end + 1;
  }

  /** The methods after `Tile methodsFor: 'x'!`, up to an empty chunk. */
  #methodList([header, name = "", side]: RegExpExecArray, start: number): void {
    const owner = this.#owner({ start, end: start + name.length }, side !== undefined);
    this.#position = start + header.length;
    for (let from = this.#nextCode(); from < this.source.length; from = this.#nextCode()) {
      const end = this.#find(from, "!");
      if (end > from) this.#add("method", { start: from, end }, owner);
      this.#position = Math.min(end + 1, this.source.length);
      if (end === from) break;
    }
    this.sections.push({ start, end: this.#position, owner, holds: "methods" });
  }
}

export function splitGnu(source: string): FileParts {
  const splitter = new GnuSplitter(source);
  splitter.split();
  return { units: splitter.units, sections: splitter.sections };
}
