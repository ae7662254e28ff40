// `litera convert`.
import { convertDocument } from "../features/convert/document";
import { convertOptions, tellDiagnostics } from "./conversion";
import { sourceWithInputs } from "./inputs";
import { EXIT, type Options, UsageError } from "./options";
import { Sources } from "./sources";
import { streamed } from "./streamed";
import { print, printableCode, printPieces } from "./terminal";

export async function convert(options: Options): Promise<number> {
  const sources = new Sources(options);
  const targetName = options.text("to");
  if (targetName === undefined) throw new UsageError("convert needs --to LANG");
  const target = sources.language(targetName);
  const chosen = convertOptions(options, target);
  const source = await sourceWithInputs(sources, options);

  const pieces = await streamed(source, {
    target,
    indent: undefined,
    lineWidth: chosen.lineWidth,
    splitsItems: target.hasRecords === true,
  });
  if (pieces) return printPieces(pieces).then(() => EXIT.fine);
  const converted = await convertDocument(source.document, target, chosen);
  tellDiagnostics(source, converted);
  if (converted.text === undefined) return EXIT.failed;
  await print(converted.text && `${printableCode(converted.text, target)}\n`);
  return EXIT.fine;
}
