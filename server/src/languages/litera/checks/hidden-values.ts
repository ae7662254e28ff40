// In `bg: #fff,⏎fg: 1` a comment hides the value and its comma, so the next entry is read as the value: `fg:1`.
// That is a valid range if `fg` is an Int. So the comment is blamed only where the range fails.
import type { Diagnostic } from "../../../contract/diagnostic";
import type { Span } from "../../../core/span";
import type { SourceText } from "../../../text/source-text";
import { syntaxError } from "../syntax/diagnostics";
import { headOf, startsWithKey, valueInComment } from "../syntax/habits";

/** Puts the comment that caused them in the place of the failures that it caused. */
export function withHiddenValues(diagnostics: readonly Diagnostic[], text: SourceText): Diagnostic[] {
  const blamed = new Set<number>();
  return diagnostics.flatMap((found) => {
    const isFailure = found.code === "undefined-name" || found.code === "eval-error";
    const hidden = isFailure ? hiddenValueBehind(found.span, text) : undefined;
    if (!hidden) return [found];
    if (blamed.has(hidden.span.start)) return [];
    blamed.add(hidden.span.start);
    const related = { span: found.span, message: "so this is read as the value, and fails" };
    return [{ ...syntaxError(hidden.span, hidden.message, ...(hidden.fixes ?? [])), related }];
  });
}

/** What fails is the scheme of a URL, or the key on the line below a colour or URL. */
function hiddenValueBehind({ start }: Span, text: SourceText): Diagnostic | undefined {
  const hiddenOn = (line: Span): Diagnostic | undefined => valueInComment(headOf(line, text), line.start, "litera");
  const { line } = text.positionAt(start);
  const own = text.lineSpan(line);
  const url = hiddenOn(own);
  if (url?.span.start === start) return url;
  const head = headOf(own, text);
  const isKey = own.start + head.search(/\S/) === start && startsWithKey(head.trimStart());
  return isKey && line > 0 ? hiddenOn(text.lineSpan(line - 1)) : undefined;
}
