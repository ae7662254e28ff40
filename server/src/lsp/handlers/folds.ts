// Folding ranges.
import type { FoldingRange } from "vscode-languageserver";
import type { Handler } from "../handler";
import { listed } from "../listing";

export const handleFolds: Handler = (session) => {
  const { rangeLimit, foldingRangeKind } = session.capabilities.textDocument?.foldingRange ?? {};

  session.connection.onFoldingRanges(({ textDocument }, token) =>
    session.answer(
      textDocument,
      token,
      function* ({ analysis, text }) {
        const folds = yield* listed(
          session,
          textDocument,
          "folds",
          (limit) => analysis.structure?.folds(limit),
          rangeLimit,
        );
        const ranges: FoldingRange[] = [];
        for (const { span, kind } of folds.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
          const startLine = text.positionAt(span.start).line;
          // The line of a closing bracket stays in view: more may follow on it.
          const endLine = text.positionAt(span.end).line - (kind === "brackets" ? 1 : 0);
          if (endLine <= startLine || ranges.at(-1)?.startLine === startLine) continue;
          const isNamed =
            (kind === "comment" || kind === "region") && foldingRangeKind?.valueSet?.includes(kind) !== false;
          ranges.push({ startLine, endLine, kind: isNamed ? kind : undefined });
        }
        return ranges;
      },
      "unused",
    ),
  );
  return { foldingRangeProvider: true };
};
