// `litera eval`.
import type { Evaluated } from "../contract/analysis";
import type { ConvertOptions } from "../contract/writer";
import type { Language } from "../contract/language";
import type { Datum } from "../core/datum";
import { brief, flat, pretty } from "../core/layout";
import { finish } from "../core/work";
import { causeOf } from "../features/errors";
import { checkedFileValue, unusedFailures } from "../features/file-value";
import { convertOptions, tellDiagnostics } from "./conversion";
import { excerpt, type Message } from "./excerpt";
import { sourceWithInputs } from "./inputs";
import { EXIT, type Options } from "./options";
import { type Source, Sources } from "./sources";
import { complain, printableCode, printLines, tell } from "./terminal";

/** Answers undefined, having said why, if the value cannot be written. */
type Print = (value: Datum, evaluated: Evaluated) => Promise<string | undefined> | string;

export async function evaluateFile(options: Options): Promise<number> {
  const sources = new Sources(options);
  const targetName = options.text("to");
  const named = targetName === undefined ? undefined : sources.language(targetName);
  const source = await sourceWithInputs(sources, options);
  const { language } = source.document;
  const target = named ?? language;
  const chosen = convertOptions(options, target);
  const isReshaped = chosen.keys ?? chosen.objects ?? chosen.chunk;
  const isOwn = !named || (named === language && !named.isData);
  const textOf = isOwn && !isReshaped ? ownText(source, chosen) : await convertedText(source, target, chosen);

  const records = finish(checkedFileValue(source.document));
  if (records.length === 0 && !language.hasRecords) {
    complain("the source holds no value");
    return EXIT.failed;
  }
  const lines: string[] = [];
  for (const evaluated of records) {
    const { result } = evaluated;
    const text = result.status === "constant" ? await textOf(result.value, evaluated) : undefined;
    if (text !== undefined) lines.push(text);
    else if (result.status !== "constant") tell(excerpt(source, messageOf(source, evaluated, result), process.stderr));
  }
  await printLines(lines, (line) => printableCode(line, target));
  if (lines.length < records.length) return EXIT.failed;
  for (const failure of finish(unusedFailures(source.document)))
    tell(excerpt(source, { ...failure, severity: "warning" }, process.stderr));
  return EXIT.fine;
}

/** The canonical text, which is broken into lines only for a person to read. */
function ownText({ document: { language, settings } }: Source, { lineWidth }: ConvertOptions): Print {
  if (language.hasRecords || !(lineWidth ?? process.stdout.isTTY)) return (value) => flat(value.layout());
  const page = { width: lineWidth ?? settings.format.lineWidth, lines: Infinity };
  return (value) => pretty(value.layout(), page).text;
}

async function convertedText(source: Source, target: Language, chosen: ConvertOptions): Promise<Print> {
  const { optionsFor, sourceOf } = await import("../features/convert/document");
  const { valueText } = await import("../features/convert/value");
  const { document } = source;
  const isLines = document.language.hasRecords;
  const options = optionsFor(document, target, isLines ? { ...chosen, lineWidth: Infinity } : chosen);
  return async (value, evaluated) => {
    const converted = await valueText(value, target, options, sourceOf(evaluated));
    tellDiagnostics(source, converted);
    return converted.text;
  };
}

function messageOf(
  { document }: Source,
  { span }: Evaluated,
  result: Exclude<Evaluated["result"], { status: "constant" }>,
): Message {
  const error = (message: string): Message => ({ span, severity: "error", message });
  switch (result.status) {
    case "error": {
      const cause = causeOf(document, result);
      return { ...error(`${result.type}: ${result.reason}`), span: cause.span, file: cause };
    }
    case "unknown":
      return error(
        result.approximation
          ? `the value is only known approximately, as it ${result.reason}: ${brief(result.approximation.shown.layout(), 400)}`
          : `the value is unknown: it ${result.reason}`,
      );
    case "partial":
      return error(`the value is only partly known, as it ${result.reason}: ${brief(result.value.layout(), 400)}`);
  }
}
