// "Paste JSON as Code", and the action that converts selected JSON.
import type { Action } from "../../contract/analysis";
import type { Language } from "../../contract/language";
import type { Settings } from "../../contract/settings";
import type { Span } from "../../core/span";
import { finish } from "../../core/work";
import { SourceText } from "../../text/source-text";
import type { OpenDocument } from "../../workspace/open-document";
import type { Workspace } from "../../workspace/workspace";
import { commentsWithin } from "../actions/slots";
import { editorOptions, readDocument } from "./document";
import { type Converted, converted, refusal, programText, withinLimits } from "./value";

/** What stands around an object that was copied out of JavaScript. */
const DECLARATION =
  /^\s*(?:(?:export\s+)?(?:const|let|var)\s+[\w$]+(?:\s*:[^=\n]+)?\s*=|export\s+default|module\.exports\s*=)/;
const ENDING = /(?: as const;?|[;,])$/;
const PRECEDING = 2000;
/** An editor asks for actions whenever the selection changes. */
const LONGEST_SELECTION = 200_000;

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

/**
 * The languages to try. Those that hold only data come first, as they cannot take an operator to mean something else.
 */
function languagesFor({ languages }: Workspace, source: string): Language[] {
  const willing = languages.filter((language) => language.readsPasted?.(source));
  return [...willing.filter(({ isData }) => isData), ...willing.filter(({ isData }) => !isData)];
}

/** The text as a document of the first language that reads it as plain data. */
async function openData(workspace: Workspace, settings: Settings, pasted: string): Promise<OpenDocument | Converted> {
  const source = pasted.trimEnd().replace(DECLARATION, blanked).replace(ENDING, "");
  let firstError: Converted | undefined;
  for (const language of languagesFor(workspace, source)) {
    const text = new SourceText(source);
    const document = await workspace.open(language, { uri: "clipboard:", text, settings });
    const results = finish(document.analysis.records()).map(({ result }) => result);
    const broken = results.find((result) => result.status !== "constant");
    const isWhole = language.hasRecords ? results.length > 0 : results.length === 1;
    const isComputed =
      !language.isData && finish(document.analysis.computedIn({ start: 0, end: text.length })).length > 0;
    if (!broken && isWhole && !isComputed) return document;
    document.close();
    if (broken?.status === "error") firstError ??= refusal(`this is not JSON: ${broken.reason}`, broken.span);
  }
  return firstError ?? refusal("this is not JSON");
}

/** Why code cannot stand at an offset, if it cannot. */
function obstacleAt(document: OpenDocument, offset: number): string | undefined {
  const { text, analysis } = document;
  if (analysis.editFacts && finish(analysis.editFacts.isInString(offset))) return "code cannot go inside a string";
  const [comment] = commentsWithin(document, { start: Math.max(0, offset - 1), end: offset });
  // A comment that has no closer takes in whatever follows it on its line.
  const isInComment = comment && (offset < comment.span.end || text.of(comment.span).endsWith(comment.text));
  return isInComment ? "code cannot go inside a comment" : undefined;
}

/**
 * JSON, JSON5 or a JavaScript object as code to insert in a document at `offset`.
 * The spans of the diagnostics are in `pasted`.
 */
export function pastedCode(
  workspace: Workspace,
  document: OpenDocument,
  offset: number,
  pasted: string,
): Promise<Converted> {
  const { text, language, analysis } = document;
  const preceding = text.slice(Math.max(0, offset - PRECEDING), offset);
  const options = { ...editorOptions(document, language, analysis.codeOptions()), preceding };
  return withinLimits(async () => {
    const obstacle = obstacleAt(document, offset);
    if (obstacle) return refusal(obstacle);
    const data = await openData(workspace, document.settings, pasted);
    if ("diagnostics" in data) return data;
    const { program, diagnostics } = await readDocument(data);
    if (!program) return converted(undefined, diagnostics);
    // A comment at the end would swallow the rest of the line that the code is pasted into.
    const { before = [], after, value } = program.result;
    const result = { value, before: [...before, ...(after === undefined ? [] : [after]), ...(program.closing ?? [])] };
    const code = await programText({ ...program, result, closing: [] }, language, options, diagnostics);
    data.close();
    return { ...code, text: code.text?.replaceAll("\n", text.lineBreak) };
  });
}

/** Converts the JSON that is selected in a file of another language. */
export async function convertSelection(
  workspace: Workspace,
  document: OpenDocument,
  selection: Span,
): Promise<Action[]> {
  if (document.language.acceptsJson || selection.end - selection.start > LONGEST_SELECTION) return [];
  const selected = document.text.of(selection);
  const json = selected.trim();
  if (!/^[[{]/.test(json) || !/[\]}]$/.test(json)) return [];
  const start = selection.start + selected.indexOf(json);
  const { text, diagnostics } = await pastedCode(workspace, document, start, json);
  if (text === undefined || text.replace(/[\s,]/g, "") === json.replace(/[\s,]/g, "")) return [];
  const caveat = diagnostics[0] ? ` (${diagnostics[0].message.replaceAll("`", "")})` : "";
  const edits = [{ span: { start, end: start + json.length }, text }];
  return [{ kind: "refactor.rewrite", title: `Convert the selected JSON to code${caveat}`, edits }];
}
