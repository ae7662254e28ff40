// The search for symbols by name.
import type { OutlineSymbol, SymbolKind } from "../contract/structure";
import type { Work } from "../core/work";
import { markControls } from "../text/controls";
import type { Range } from "../text/source-text";
import type { OpenDocument } from "../workspace/open-document";

/** The most symbols, folds, colours or links that are listed for one document. */
export const MAX_LISTED = 5000;

export interface FlatSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly range: Range;
  readonly container: string | undefined;
}

/** An outline as one list, each symbol before those inside it. Control characters in names are marked. */
export function flattened({ text }: OpenDocument, outline: readonly OutlineSymbol[]): FlatSymbol[] {
  const found: FlatSymbol[] = [];
  const add = (symbols: readonly OutlineSymbol[], container?: string): void => {
    for (const { name, kind, span, children } of symbols) {
      const shown = markControls(name);
      found.push({ name: shown, kind, range: text.rangeOf(span), container });
      add(children, shown);
    }
  };
  add(outline);
  return found;
}

/** The symbols worth searching for: items that are known only by their position are left out. */
export function* searchableSymbols(document: OpenDocument): Work<FlatSymbol[]> {
  if (!document.analysis.structure) return [];
  const { items } = yield* document.analysis.structure.symbols(MAX_LISTED);
  return flattened(document, items).filter(({ name }) => !/^(\d+|…)$/.test(name));
}

/** How well a name answers a query, 0 being best. Undefined unless it has the query's characters in order. */
export function rankOf(name: string, query: string): number | undefined {
  const [text, wanted] = [name.toLowerCase(), query.toLowerCase()];
  if (text.includes(wanted)) return text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2;
  let at = 0;
  for (const character of wanted) {
    at = text.indexOf(character, at) + 1;
    if (at === 0) return undefined;
  }
  return 3;
}
