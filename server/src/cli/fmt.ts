// `litera fmt`.
import type { Language } from "../contract/language";
import { format } from "../features/format";
import { LITERA_LANGUAGES } from "../languages/litera/language";
import { describeFileError } from "../node/files";
import { writeText } from "../node/write-text";
import { encode } from "../text/decode";
import { EXIT, type Options } from "./options";
import { Sources, STANDARD_INPUT } from "./sources";
import { complain, print, printable, tell } from "./terminal";

const isFormatted = (language: Language): boolean => LITERA_LANGUAGES.includes(language);
/**
 * JSON under another name, such as a notebook or a lock file, is laid out by its own tool, and only formatted if named.
 */
const EXTENSIONS = LITERA_LANGUAGES.flatMap(({ extensions }) => extensions);

export async function fmt(options: Options): Promise<number> {
  const style = { indent: options.indent(1, 8), lineWidth: options.count("line-width") };
  const checks = options.has("check");
  const sources = new Sources(options);
  const counts = { files: 0, changed: 0, broken: 0 };

  for await (const { path, saved, document } of sources.each(EXTENSIONS, { isForOutput: true })) {
    const outcome = isFormatted(document.language) ? await format(document, style) : undefined;
    if (!outcome) {
      sources.fail(`cannot format ${path}: only the dialect and JSON are formatted`);
      continue;
    }
    counts.files++;
    if ("error" in outcome) {
      const { line, character } = document.text.positionAt(outcome.error.span.start);
      complain(`${path}:${line + 1}:${character + 1}: not formatted: ${outcome.error.message}`);
      counts.broken++;
    } else if (path === STANDARD_INPUT && !checks) {
      process.stdout.write(encode(outcome.text, saved));
    } else if (outcome.text !== saved.text) {
      try {
        if (!checks) await writeText(path, outcome.text, saved);
        counts.changed++;
      } catch (error) {
        sources.fail(`cannot write ${path}: ${describeFileError(error)}`);
        continue;
      }
      await print(`${printable(path)}\n`);
    }
  }

  const { files, changed, broken } = counts;
  if (options.paths.some((path) => path !== STANDARD_INPUT)) {
    const skipped = broken > 0 ? `; ${broken} left alone for errors` : "";
    tell(`${changed} of ${files} file${files === 1 ? "" : "s"} ${checks ? "would change" : "changed"}${skipped}.`);
  }
  if (sources.failed) return EXIT.misuse;
  return broken > 0 || (checks && changed > 0) ? EXIT.failed : EXIT.fine;
}
