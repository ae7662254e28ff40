// `litera eval`, and the way in which it and `litera build` get a file's value.
import type { Evaluated } from "../contract/analysis";
import { traceOf } from "../contract/diagnostic";
import { wholeText } from "../convert/formats/json-layout";
import type { Datum } from "../core/datum";
import { brief } from "../core/layout";
import { finish } from "../core/work";
import { causeOf } from "../features/errors";
import { checkedFileValue, outputWarnings } from "../features/file-value";
import { excerpt, type Message } from "./excerpt";
import { sourceWithInputs } from "./inputs";
import { EXIT, type Options } from "./options";
import { chosenFor, outputOf, type Printer, printerFor } from "./printers";
import { type Source, Sources } from "./sources";
import { streamed, type Streaming } from "./streamed";
import { complain, printPieces, tell } from "./terminal";

export async function evaluateFile(options: Options): Promise<number> {
  const sources = new Sources(options);
  const output = outputOf(options, sources);
  const source = await sourceWithInputs(sources, options);
  const chosen = chosenFor(source, output, options);
  const streaming = {
    ...output,
    lineWidth: chosen.lineWidth,
    splitsItems: source.document.language.hasRecords === true,
  };
  const plain = await streamed(source, streaming);
  const { pieces, isWhole } = plain
    ? { pieces: plain, isWhole: true }
    : await evaluatedText(source, streaming, () => printerFor(source, output, chosen));
  if (output.file === undefined) await printPieces(pieces);
  if (!isWhole) return EXIT.failed;
  if (output.file !== undefined && !(await save(output.file, pieces))) return EXIT.failed;
  tellWarnings(source);
  return EXIT.fine;
}

async function save(path: string, pieces: Iterable<string>): Promise<boolean> {
  const text = wholeText(pieces);
  if (text === undefined) complain("this is too large or too deeply nested to write to a file; it can be piped");
  else await (await import("../node/write-files")).writeNamedFile(path, text);
  return text !== undefined;
}

/** It says why any record cannot be had or written, and leaves that out. */
async function evaluatedText(
  source: Source,
  streaming: Streaming,
  printer: () => Promise<Printer>,
): Promise<{ pieces: Iterable<string>; isWhole: boolean }> {
  const { constants, isWhole } = constantsOf(source);
  const pieces = constants[0] && !streaming.splitsItems && (await streamed(source, streaming, constants[0].value));
  if (pieces) return { pieces, isWhole };
  const textOf = await printer();
  const texts: string[] = [];
  for (const { value, evaluated } of constants) {
    const text = await textOf(value, evaluated);
    if (text !== undefined) texts.push(text);
  }
  return { pieces: texts, isWhole: isWhole && texts.length === constants.length };
}

interface Constant {
  readonly value: Datum;
  readonly evaluated: Evaluated;
}

/** The file's value, or the records of JSON Lines. It says why any is refused or not known, and leaves that out. */
export function constantsOf(source: Source): { constants: Constant[]; isWhole: boolean } {
  const records = finish(checkedFileValue(source.document));
  const isEmpty = records.length === 0 && !source.document.language.hasRecords;
  if (isEmpty) complain("the source holds no value");
  const constants: Constant[] = [];
  for (const evaluated of records) {
    const { result } = evaluated;
    if (result.status === "constant") constants.push({ value: result.value, evaluated });
    else tell(excerpt(source, messageOf(source, evaluated, result), process.stderr));
  }
  const { wholeFile } = source.document.analysis;
  const doubt = constants.length > 0 && wholeFile ? finish(wholeFile.undecidedAssertion()) : undefined;
  if (doubt) {
    const { location, message } = doubt;
    tell(excerpt(source, { span: location.span, file: location, severity: "error", message }, process.stderr));
    return { constants: [], isWhole: false };
  }
  return { constants, isWhole: !isEmpty && constants.length === records.length };
}

export function tellWarnings(source: Source): void {
  for (const failure of finish(outputWarnings(source.document)))
    tell(excerpt(source, { ...failure, severity: "warning" }, process.stderr));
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
      return {
        ...error(`${result.type}: ${result.reason}`),
        span: cause.span,
        file: cause,
        trace: traceOf(result, document.uri),
      };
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
