import type { Capped, Fold, OutlineSymbol } from "../../../contract/structure";
import { shifted, type Span, spanOf } from "../../../core/span";
import type { Declaration } from "../names/declarations";
import type { Piece } from "../syntax/files/piece";
import { codeIn, Scanner, statementSpans } from "../syntax/files/scanner";
import type { SourceFile } from "../syntax/files/source-file";

function methodSymbol(piece: Piece): OutlineSymbol | undefined {
  const scanner = new Scanner(piece.text);
  const next = (): boolean => {
    while (scanner.next()) if (scanner.kind !== "comment") return true;
    return false;
  };
  if (!next()) return undefined;
  const nameSpan = shifted(scanner, piece.start);
  let name = scanner.text.replaceAll("!!", "!");
  while (name.endsWith(":") && next() && next() && scanner.kind === "word" && scanner.text.endsWith(":"))
    name += scanner.text;
  const detail = piece.owner?.classSide ? "class side" : undefined;
  return { name, detail, kind: "method", span: spanOf(piece.outer ?? piece), nameSpan, children: [] };
}

function variableSymbols({ text, start }: Piece): OutlineSymbol[] {
  if (!text.includes(":=")) return [];
  return statementSpans(text).flatMap((statement) => {
    const span = codeIn(text, statement);
    const match = span && /^(?:\|[^|]*\|\s*)?(\w+)\s*:=/d.exec(text.slice(span.start, span.end));
    if (!span || !match) return [];
    const [from, to] = match.indices?.[1] ?? [0, 0];
    const nameSpan = shifted({ start: from, end: to }, start + span.start);
    return [
      {
        name: match[1] as string,
        kind: "variable",
        span: { start: nameSpan.start, end: start + span.end },
        nameSpan,
        children: [],
      },
    ];
  });
}

/** One symbol for each stretch of the file that is about one class. */
function classSymbols({ pieces }: SourceFile, declarations: readonly Declaration[]): OutlineSymbol[] {
  const parts: { name: string; nameSpan: Span; span: Span; child?: OutlineSymbol }[] = [];
  for (const { name, nameSpan, span, constants } of declarations.filter(({ aliasOf }) => !aliasOf)) {
    parts.push({ name, nameSpan, span });
    for (const [constant, source] of constants) {
      const child: OutlineSymbol = {
        name: constant,
        kind: "constant",
        span: source.span,
        nameSpan: source.nameSpan,
        children: [],
      };
      parts.push({ name, nameSpan: source.nameSpan, span: source.span, child });
    }
  }
  for (const piece of pieces) {
    const child = piece.owner && methodSymbol(piece);
    if (piece.owner && child) parts.push({ ...piece.owner, span: child.span, child });
  }
  const symbols: (OutlineSymbol & { span: Span })[] = [];
  for (const { name, nameSpan, span, child } of parts.sort((a, b) => a.span.start - b.span.start)) {
    let symbol = symbols.at(-1);
    if (symbol?.name !== name)
      symbols.push(
        (symbol = {
          name,
          kind: "class",
          nameSpan,
          span: { ...span, start: Math.min(span.start, nameSpan.start) },
          children: [],
        }),
      );
    symbol.span = { start: symbol.span.start, end: Math.max(symbol.span.end, span.end) };
    if (child) symbol.children.push(child);
  }
  return symbols;
}

export function outline(file: SourceFile, declarations: readonly Declaration[], limit: number): Capped<OutlineSymbol> {
  const all = file.format === "workspace" ? file.pieces.flatMap(variableSymbols) : classSymbols(file, declarations);
  let room = limit - all.length;
  const items = all.slice(0, limit).map((symbol) => {
    const children = symbol.children.slice(0, Math.max(0, room));
    room -= symbol.children.length;
    return { ...symbol, children };
  });
  return { items, capped: room < 0 };
}

export interface NestedFold extends Fold {
  readonly depth: number;
}

/** The brackets and comments of a piece that span lines. */
export function foldsWithin(text: string): NestedFold[] {
  const folds: NestedFold[] = [];
  const lineBreak = /[\r\n]/g;
  /** Where the last line break before the scanner stands, and the first one after that. */
  let [last, next] = [-1, lineBreak.exec(text)?.index ?? Infinity];
  for (const scanner = new Scanner(text); scanner.next();) {
    const start =
      scanner.kind === "comment" ? scanner.start : scanner.kind === "close" ? scanner.closed?.start : undefined;
    if (start === undefined) continue;
    while (next < scanner.end) [last, next] = [next, lineBreak.exec(text)?.index ?? Infinity];
    const kind = scanner.kind === "comment" ? "comment" : "brackets";
    if (last > start) folds.push({ span: { start, end: scanner.end }, kind, depth: scanner.open.length });
  }
  return folds;
}
