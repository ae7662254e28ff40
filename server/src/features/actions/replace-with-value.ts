// `ttl: 60 * 60` → `ttl: 3600`
import type { Action } from "../../contract/analysis";
import { flat, shortened } from "../../core/layout";
import { encloses, type Span } from "../../core/span";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";

/** Nobody wants more than this written into their file by one action. */
const MAX_LENGTH = 100_000;

export function* replaceWithValue({ analysis, text }: OpenDocument, selection: Span): Work<Action[]> {
  const evaluated = (yield* analysis.computedIn(selection)).find(({ span }) => encloses(span, selection));
  if (evaluated?.result.status !== "constant" || flat(evaluated.result.value.layout(), MAX_LENGTH).length > MAX_LENGTH)
    return [];
  const { span } = evaluated;
  const value = evaluated.replacement?.();
  if (value === undefined || value === text.of(span)) return [];
  const title = `Replace with its value, \`${shortened(value.replace(/\s+/g, " "), 40)}\``;
  return [{ title, kind: "refactor.inline", edits: [{ span, text: value }] }];
}
