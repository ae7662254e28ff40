// The code actions that are not the fix of a diagnostic.
import type { Action } from "../../../contract/analysis";
import { Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import { jsonAsJulia } from "../lower/json-literal";
import { embeddedJson } from "../semantics/embedded-json";
import { meansBase } from "../semantics/replacement";
import { codePath } from "../semantics/walk";
import { isOneOf } from "../syntax/kinds";
import { orHole } from "../values/stop";

/** Turns JSON that is parsed at run time into a literal with the same data and layout. */
export function actionsAt(evaluation: Evaluation, span: Span): Action[] {
  const { text } = evaluation.file;
  const path = codePath(evaluation, span.start);
  const node = path.findLast((each) => embeddedJson(evaluation, each));
  const { content, replaceable } = (node && embeddedJson(evaluation, node)) ?? {};
  if (!node || !content || "error" in content || replaceable === undefined) return [];
  const native = orHole(() => jsonAsJulia(content));
  if (native instanceof Hole || !meansBase(evaluation, node.start, ["Dict", "Any", "String", "nothing", "=>"]))
    return [];

  let literal = "";
  let done = 0;
  for (const edit of native.edits) {
    literal += replaceable.slice(done, edit.span.start) + edit.text;
    done = edit.span.end;
  }
  const lineStart = Math.max(text.lastIndexOf("\n", node.start), text.lastIndexOf("\r", node.start)) + 1;
  const newLine = (/\r\n?|\n/.exec(text)?.[0] ?? "\n") + (/^[ \t]*/.exec(text.slice(lineStart, node.start))?.[0] ?? "");
  literal = (literal + replaceable.slice(done)).trim().replace(/\r\n?|\n/g, newLine);
  const isTight =
    content.kind === "number" &&
    !isOneOf(path[path.indexOf(node) - 1]?.kind ?? "block", "block", "=", "parens", "tuple", "vector");
  return [
    {
      kind: "refactor.rewrite",
      title: "Convert JSON to a Julia literal",
      edits: [{ span: spanOf(node), text: isTight ? `(${literal})` : literal }],
    },
  ];
}
