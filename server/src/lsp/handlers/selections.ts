// Selection ranges.
import type { SelectionRange } from "vscode-languageserver";
import type { Handler } from "../handler";

/** Each range holds the next one out, and some clients cannot decode a message that nests much deeper. */
const MAX_STEPS = 200;

export const handleSelections: Handler = (session) => {
  session.connection.onSelectionRanges(({ textDocument, positions }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      if (!analysis.editing) return null;
      const selections: SelectionRange[] = [];
      for (const position of positions) {
        let parent: SelectionRange | undefined;
        const spans = yield* analysis.editing.selectionsAt(text.offsetAt(position));
        for (const span of spans.slice(-MAX_STEPS)) parent = { range: text.rangeOf(span), parent };
        selections.push(parent ?? { range: { start: position, end: position } });
      }
      return selections;
    }),
  );
  return { selectionRangeProvider: true };
};
