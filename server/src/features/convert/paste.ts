import type { Action } from "../../contract/analysis";
import type { Language } from "../../contract/language";
import type { Settings } from "../../contract/settings";
import type { Span } from "../../core/span";
import { finish } from "../../core/work";
import { SourceText } from "../../text/source-text";
import type { OpenDocument } from "../../workspace/open-document";
import type { Workbench } from "../../workspace/workspace";
import { editorOptions, readDocument } from "./document";
import { type Converted, converted, failure, unitText, withinLimits } from "./value";

/** What stands around an object that was copied out of JavaScript. */
const DECLARATION =
  /^\s*(?:(?:export\s+)?(?:const|let|var)\s+[\w$]+(?:\s*:[^=\n]+)?\s*=|export\s+default|module\.exports\s*=)/;
const ENDING = /(?: as const;?|[;,])$/;
const PRECEDING = 2000;
/** An editor asks for actions whenever the selection changes. */
const LONGEST_SELECTION = 200_000;

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** JavaScript without its comments, and with its strings emptied. */
const withoutText = (source: string): string =>
  source.replace(/(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\//g, "$1");

/** The languages to try. The dialect has JavaScript's backticks and numbers, but its operators mean other things. */
function* languagesFor(source: string): Generator<string> {
  yield* ["json5", "jsonl"];
  const code = withoutText(source);
  if (/`|\d_\d|\b0[bo]\d/.test(code) && !/[=;(]/.test(code)) yield "litera";
}

/** The text as a document of the first language that reads it as plain data. */
async function openData(workbench: Workbench, settings: Settings, pasted: string): Promise<OpenDocument | Converted> {
  const source = pasted.trimEnd().replace(DECLARATION, blanked).replace(ENDING, "");
  let refusal: Converted | undefined;
  for (const id of languagesFor(source)) {
    const text = new SourceText(source);
    const document = await workbench.open(workbench.named(id) as Language, { uri: "clipboard:", text, settings });
    const results = finish(document.analysis.records()).map(({ result }) => result);
    const broken = results.find((result) => result.status !== "constant");
    const isWhole = id === "jsonl" ? results.length > 0 : results.length === 1;
    const isComputed =
      id === "litera" && finish(document.analysis.computedIn({ start: 0, end: text.length })).length > 0;
    if (!broken && isWhole && !isComputed) return document;
    document.close();
    if (broken?.status === "error") refusal ??= failure(`this is not JSON: ${broken.reason}`, broken.span);
  }
  return refusal ?? failure("this is not JSON");
}

/**
 * JSON, JSON5 or a JavaScript object as code to insert in a document at `offset`.
 * The spans of the problems are in `pasted`.
 */
export function pastedCode(
  workbench: Workbench,
  document: OpenDocument,
  offset: number,
  pasted: string,
): Promise<Converted> {
  const { text, language, analysis } = document;
  const preceding = text.slice(Math.max(0, offset - PRECEDING), offset);
  const { smalltalk, chunk } = analysis.codeOptions?.() ?? {};
  const options = { ...editorOptions(document, language, smalltalk), chunk, preceding };
  return withinLimits(async () => {
    const data = await openData(workbench, document.settings, pasted);
    if ("problems" in data) return data;
    const { unit, problems } = await readDocument(data);
    if (!unit) return converted(undefined, problems);
    // A comment at the end would swallow the rest of the line that the code is pasted into.
    const { before = [], after, value } = unit.result;
    const result = { value, before: [...before, ...(after === undefined ? [] : [after]), ...(unit.closing ?? [])] };
    const written = await unitText({ ...unit, result, closing: [] }, language, options, problems);
    data.close();
    return { ...written, text: written.text?.replaceAll("\n", text.lineBreak) };
  });
}

/** Converts the JSON that is selected in a file of another language. */
export async function convertSelection(
  workbench: Workbench,
  document: OpenDocument,
  selection: Span,
): Promise<Action[]> {
  const isJsonAlready = /^(json|litera)/.test(document.language.id);
  if (isJsonAlready || selection.end - selection.start > LONGEST_SELECTION) return [];
  const selected = document.text.of(selection);
  const json = selected.trim();
  if (!/^[[{]/.test(json) || !/[\]}]$/.test(json)) return [];
  const start = selection.start + selected.indexOf(json);
  const { text, problems } = await pastedCode(workbench, document, start, json);
  if (text === undefined || text.replace(/[\s,]/g, "") === json.replace(/[\s,]/g, "")) return [];
  const caveat = problems[0] ? ` (${problems[0].message.replaceAll("`", "")})` : "";
  const edits = [{ span: { start, end: start + json.length }, text }];
  return [{ kind: "refactor.rewrite", title: `Convert the selected JSON to code${caveat}`, edits }];
}
