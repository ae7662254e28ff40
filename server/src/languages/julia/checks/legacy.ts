// Reports Julia 0.3 literals and pasted JSON, each with the fix that rewrites it.
import type { Diagnostic, Edit } from "../../../contract/diagnostic";
import { Hole } from "../../../core/result";
import { shifted, spanOf } from "../../../core/span";
import { jsonAsJulia } from "../lower/json-literal";
import type { Legacy } from "../lower/legacy";
import type { Node } from "../syntax/node";
import { orHole } from "../values/stop";

const edit = (start: number, end: number, text: string): Edit => ({ span: { start, end }, text });

/** Only brackets and separators are edited, so comments and layout stay. */
function editsOf(text: string, node: Node, legacy: Legacy): Edit[] | undefined {
  const { start, end } = node;
  const rebracketed = (open: string, close: string, inner: Edit[] = []): Edit[] => [
    edit(start, start + 1, open),
    ...inner,
    edit(end - 1, end, close),
  ];
  switch (legacy.form) {
    case "any-array":
      return rebracketed("Any[", "]");
    case "any-dict":
      return rebracketed("Dict{Any,Any}(", ")");
    case "dict":
      return rebracketed("Dict(", ")");
    case "colon-dict": {
      const arrow = ({ start, end }: Node): Edit =>
        edit(start, end, `${/\s/.test(text.charAt(start - 1)) ? "" : " "}=>${/\s/.test(text.charAt(end)) ? "" : " "}`);
      return rebracketed(
        "Dict(",
        ")",
        legacy.brackets.children.map((entry) => arrow(entry.at(0))),
      );
    }
    case "typed-dict": {
      const [arrow, key, value] = legacy.types.children as [Node, Node, Node];
      const isPlain = text.slice(key.end, value.start).trim() === "=>" && node.at(0).at(0) === legacy.types;
      const comma = isPlain ? edit(key.end, value.start, ",") : edit(arrow.start, arrow.end, ",");
      const { start: bracket } = legacy.brackets;
      return node.at(0).at(0) === legacy.types
        ? rebracketed("Dict{", ")", [comma, edit(bracket - 1, bracket + 1, "}(")])
        : undefined;
    }
    case "json": {
      const native = orHole(() => jsonAsJulia(legacy.json));
      return native instanceof Hole
        ? undefined
        : native.edits.map(({ span, text }) => ({ span: shifted(span, start), text }));
    }
  }
}

const MODERN: Readonly<Record<Legacy["form"], string>> = {
  "any-array": "Any[…]",
  "any-dict": "Dict{Any,Any}(…)",
  "typed-dict": "Dict{K,V}(…)",
  dict: "Dict(…)",
  "colon-dict": "Dict(… => …)",
  json: "Dict(… => …)",
};

export function legacyDiagnostic(text: string, node: Node, legacy: Legacy): Diagnostic {
  const modern = `\`${MODERN[legacy.form]}\``;
  const isJson = legacy.form === "json" || legacy.form === "colon-dict";
  const [first, ...rest] = editsOf(text, node, legacy) ?? [];
  // In `return{1}` the new name must not run into the keyword.
  const gap = /\w/.test(text.charAt(node.start - 1)) ? " " : "";
  return {
    code: "legacy-syntax",
    span: spanOf(node),
    message: isJson ? `this is JSON, not Julia: write ${modern}` : `this is a Julia 0.3 literal: write ${modern}`,
    fixes: first && [
      { title: `Rewrite as ${MODERN[legacy.form]}`, edits: [{ ...first, text: gap + first.text }, ...rest] },
    ],
  };
}
