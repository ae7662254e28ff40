import type { Action } from "../../../contract/analysis";
import { Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import { codePath } from "./hover";
import type { Evaluation } from "../evaluation/evaluation";
import { embeddedJson } from "../json/embedded";
import { nativeLiteral } from "../json/native";
import { meansBase } from "../semantics/replacement";
import { metered } from "../values/meter";

/** Turns JSON that is parsed at run time into a literal with the same data and layout. */
export function actionsAt(e: Evaluation, span: Span): Action[] {
  const { text, model } = e.file;
  const path = codePath(e, span.start);
  const node = path.findLast((each) => embeddedJson(e, each));
  const { content, replaceable } = (node && embeddedJson(e, node)) ?? {};
  if (!node || !content || "problem" in content || replaceable === undefined) return [];
  const native = metered(undefined, () => nativeLiteral(content));
  const losesComment = model.tree.comments().some(({ start }) => node.start < start && start < node.end);
  if (native instanceof Hole || losesComment || !meansBase(e, node.start, ["Dict", "Any", "String", "nothing", "=>"]))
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
    content.kind === "number" && !/^(block|=|parens|tuple|vector)$/.test(path[path.indexOf(node) - 1]?.kind ?? "block");
  return [
    {
      kind: "refactor.rewrite",
      title: "Convert JSON to a Julia literal",
      edits: [{ span: spanOf(node), text: isTight ? `(${literal})` : literal }],
    },
  ];
}
