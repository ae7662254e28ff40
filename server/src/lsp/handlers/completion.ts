// Completion.
import { type CompletionItem, CompletionItemKind, CompletionItemTag, InsertTextFormat } from "vscode-languageserver";
import type { Completion } from "../../contract/editing";
import { schemaCompletions, type Suggestion } from "../../features/schema/completion";
import type { Template } from "../../features/schema/templates";
import { markControls } from "../../text/controls";
import type { Handler } from "../handler";
import { markup } from "../markup";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Variable,
  key: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  function: CompletionItemKind.Function,
  type: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

const escaped = (text: string, signs = /[$}\\]/g): string => text.replace(signs, "\\$&");

function snippetOf(template: Template): string {
  const pieces = template.map((piece) => {
    if (typeof piece === "string") return escaped(piece);
    const { number, text, choices } = piece;
    if (choices && number > 0) return `\${${number}|${choices.map((each) => escaped(each, /[,|\\]/g)).join()}|}`;
    return text === "" ? `\${${number}}` : `\${${number}:${escaped(text)}}`;
  });
  return pieces.join("");
}

/** Undefined if its text says all. */
function snippetFor({ opensCall, text, template }: Suggestion): string | undefined {
  if (opensCall) return `${escaped(text)}($0)`;
  return template?.some((piece) => typeof piece !== "string") ? snippetOf(template) : undefined;
}

export const handleCompletion: Handler = (session) => {
  const { completionItem: wishes, completionItemKind } = session.capabilities.textDocument?.completion ?? {};
  const knowsConstants = completionItemKind?.valueSet?.includes(CompletionItemKind.Constant);
  const knowsTag = wishes?.tagSupport?.valueSet?.includes(CompletionItemTag.Deprecated);

  session.connection.onCompletion(({ textDocument, position }, token) =>
    session.answerWithFiles(textDocument, token, function* (document, files) {
      const { analysis, text } = document;
      if (!analysis.editing) return null;
      const offset = text.offsetAt(position);
      const own = yield* analysis.editing.completionsAt(offset, files);
      const suggested = yield* schemaCompletions(document, offset);
      const values = new Set(suggested.items.map((item) => item.text.replace(/,$/, "")));
      const items = [...suggested.items, ...own.items.filter((item) => !values.has(item.text))];

      const toItem = (found: Suggestion, index: number): CompletionItem => {
        const { kind, documentation, span, filter, isDeprecated, alsoEdits } = found;
        const label = markControls(found.label);
        const detail = found.detail && markControls(found.detail);
        const snippet = wishes?.snippetSupport ? snippetFor(found) : undefined;
        const blocks = found.description ?? (documentation ? [{ prose: documentation }] : []);
        const prose = blocks.length > 0 ? markup(blocks, wishes?.documentationFormat) : undefined;
        return {
          label,
          kind: kind === "constant" && knowsConstants ? CompletionItemKind.Constant : KINDS[kind],
          detail,
          labelDetails: wishes?.labelDetailsSupport && detail ? { description: detail } : undefined,
          documentation: prose && (wishes?.documentationFormat ? prose : prose.value),
          ...(isDeprecated && (knowsTag ? { tags: [CompletionItemTag.Deprecated] } : { deprecated: true })),
          sortText: String(index).padStart(4, "0"),
          filterText: filter ?? (label === found.label ? undefined : found.label),
          insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
          textEdit: { range: text.rangeOf(span), newText: snippet ?? found.text },
          additionalTextEdits: alsoEdits && [{ range: text.rangeOf(alsoEdits.span), newText: alsoEdits.text }],
        };
      };
      return { isIncomplete: own.capped || suggested.capped, items: items.map(toItem) };
    }),
  );
  return { completionProvider: { triggerCharacters: [".", '"', "'", "/"] } };
};
