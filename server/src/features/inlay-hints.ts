// The values and types that are shown inline.
import type { SourceValue } from "../contract/source-value";
import { brief, flat, shortened } from "../core/layout";
import { approximationOf } from "../core/result";
import { overlaps, type Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  readonly kind: "value" | "type";
}

const MAX_HINTS = 2000;
/** The type of a longer literal would have to be worked out again after every key. */
const MAX_TYPED_LENGTH = 20_000;
const MAX_TYPED_SPAN = 50_000;
const CLOSING_BRACKET = /[)\]}]/g;

const squeezed = (text: string): string => text.replace(/\s+/g, "");

const repeatsSource = (hint: string, source: string): boolean =>
  hint.endsWith("…") ? squeezed(source).startsWith(squeezed(hint.slice(0, -1))) : squeezed(source) === squeezed(hint);

/**
 * `= 86400` after each computed expression, and if wanted each outermost collection's type. A part of a larger
 * expression gets none by default: in `h / 2π = 6.28` the hint would read as the value of the whole.
 */
export function* inlayHints(document: OpenDocument, span: Span): Work<InlayHint[]> {
  const { values, parts, types, maxLength } = document.settings.inlayHints;
  const hints: InlayHint[] = [];
  for (const { result, role, span: at } of values ? yield* document.analysis.computedIn(span) : []) {
    const approximation = approximationOf(result);
    const layout = (result.status === "constant" ? result.value : approximation?.shown)?.layout();
    if (layout === undefined || !(role ?? parts) || at.end > span.end || hints.length >= MAX_HINTS) continue;
    if (approximation?.decimal) {
      // Its text has a sign of its own. Cut short, it would lose its exponent.
      hints.push({ offset: at.end, label: flat(layout), kind: "value" });
      continue;
    }
    const text = brief(layout, maxLength);
    if (repeatsSource(text, document.text.of(at))) continue;
    // `{debug = true}` would be valid code, with another key.
    const sign = role === "shorthand" ? "⇒" : "=";
    hints.push({ offset: at.end, label: `${sign} ${text.replace(/[\n\r]+/g, "⏎")}`, kind: "value" });
  }
  for (const literal of types && !document.language.isData ? yield* collectionsIn(document, span) : []) {
    const result = literal.result();
    if (result.status !== "constant" || literal.span.end > span.end) continue;
    hints.push({ offset: literal.span.end, label: `:: ${shortened(result.value.type(), maxLength)}`, kind: "type" });
  }
  return hints.sort((a, b) => a.offset - b.offset);
}

/** The outermost written collections that end in a span. */
function* collectionsIn({ text, analysis, language }: OpenDocument, { start, end }: Span): Work<SourceValue[]> {
  const found: SourceValue[] = [];
  for (const { index } of text
    .slice(start, Math.min(end, start + MAX_TYPED_SPAN))
    .matchAll(language.collectionEnd ?? CLOSING_BRACKET)) {
    const span = { start: start + index, end: start + index };
    const last = found.at(-1);
    if (last && last.span.end > span.start) continue;
    const literal = yield* analysis.literalAt(span.start, MAX_TYPED_LENGTH);
    if (literal && overlaps(literal.span, span) && literal.span.end > span.start && literal.collection())
      found.push(literal);
    yield;
  }
  return found;
}
