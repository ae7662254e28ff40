// The outline: classes with their constants and methods, or a workspace's variables.
import type { Capped, OutlineSymbol } from "../../../contract/structure";
import { shifted, type Span, spanOf } from "../../../core/span";
import type { Declaration } from "../names/declaration";
import type { CodeUnit } from "../syntax/files/code-unit";
import { codeIn, selectorOf, statementSpans } from "../syntax/scanner";
import type { SourceFile } from "../syntax/files/source-file";

function methodSymbol(unit: CodeUnit): OutlineSymbol | undefined {
  const pattern = selectorOf(unit.text);
  if (!pattern) return undefined;
  const [name, nameSpan] = [pattern.selector, shifted(pattern.span, unit.start)];
  const detail = unit.owner?.classSide ? "class side" : undefined;
  return { name, detail, kind: "method", span: spanOf(unit.outer ?? unit), nameSpan, children: [] };
}

function variableSymbols({ text, start }: CodeUnit): OutlineSymbol[] {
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

/** One symbol for each class, and another whenever the file comes back to it after a different class. */
function classSymbols({ units }: SourceFile, declarations: readonly Declaration[]): OutlineSymbol[] {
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
  for (const unit of units) {
    const child = unit.kind === "method" && methodSymbol(unit);
    if (unit.owner && child) parts.push({ ...unit.owner, span: child.span, child });
  }
  const symbols: (OutlineSymbol & { span: Span })[] = [];
  for (const { name, nameSpan, span, child } of parts.sort((a, b) => a.span.start - b.span.start)) {
    let symbol = symbols.at(-1);
    if (symbol?.name !== name) {
      const start = Math.min(span.start, nameSpan.start);
      symbol = { name, kind: "class", nameSpan, span: { ...span, start }, children: [] };
      symbols.push(symbol);
    }
    symbol.span = { start: symbol.span.start, end: Math.max(symbol.span.end, span.end) };
    if (child) symbol.children.push(child);
  }
  return symbols;
}

export function outline(file: SourceFile, declarations: readonly Declaration[], limit: number): Capped<OutlineSymbol> {
  const classes = classSymbols(file, declarations);
  const all =
    classes.length > 0 || file.format === "chunks"
      ? classes
      : file.units.filter(({ kind }) => kind === "script").flatMap(variableSymbols);
  let room = limit - all.length;
  const items = all.slice(0, limit).map((symbol) => {
    const children = symbol.children.slice(0, Math.max(0, room));
    room -= symbol.children.length;
    return { ...symbol, children };
  });
  return { items, capped: room < 0 };
}
