// `litera build`.
import { join } from "node:path";
import type { ConversionDiagnostic } from "../contract/writer";
import { shortened } from "../core/layout";
import { type BuiltFile, filesOf } from "../features/build";
import { sourceOf } from "../features/convert/document";
import { converted } from "../features/convert/value";
import { describeFileError } from "../node/files";
import { BadPath, OutputFolder } from "../node/output-folder";
import { changesTo, type FileChange, writeFiles } from "../node/write-files";
import { tellDiagnostics } from "./conversion";
import { constantsOf, tellWarnings } from "./eval";
import { sourceWithInputs } from "./inputs";
import { EXIT, type Options, UsageError } from "./options";
import { Sources } from "./sources";
import { complain, printable, printLines, tell } from "./terminal";

const MAX_ERRORS = 20;

export async function build(options: Options): Promise<number> {
  const out = options.text("out");
  if (!out) throw new UsageError("build needs --out DIR");
  const source = await sourceWithInputs(new Sources(options), options);
  if (source.document.language.hasRecords) {
    complain("the value must be a dictionary from paths to the contents of files, not a list of records");
    return EXIT.failed;
  }
  const [constant] = constantsOf(source).constants;
  if (!constant) return EXIT.failed;

  const { files, errors } = filesOf(constant.value, sourceOf(constant.evaluated));
  const changes = changesIn(out, files, errors);
  if (errors.length > 0) {
    tellDiagnostics(source, converted(undefined, errors.slice(0, MAX_ERRORS)));
    return EXIT.failed;
  }
  const checks = options.has("check");
  if (!checks) await writeFiles(changes);
  await printLines(changes, ({ path }) => printable(path));
  tellWarnings(source);
  const total = `${files.length} file${files.length === 1 ? "" : "s"}`;
  tell(`${changes.length} of ${total} ${checks ? "would change" : "changed"}.`);
  return checks && changes.length > 0 ? EXIT.failed : EXIT.fine;
}

/** The files that are missing or differ. Each path that cannot be written is added to `errors`. */
function changesIn(out: string, files: readonly BuiltFile[], errors: ConversionDiagnostic[]): FileChange[] {
  let folder: OutputFolder;
  try {
    folder = new OutputFolder(out);
  } catch (error) {
    throw new UsageError(`cannot write in ${out}: ${describeFileError(error)}`);
  }
  return files.flatMap(({ path, text, origin }) => {
    try {
      return changesTo(join(out, path), folder.claim(path), text);
    } catch (error) {
      if (!(error instanceof BadPath)) throw error;
      errors.push({ severity: "error", message: `the path \`${shortened(path, 80)}\` ${error.message}`, origin });
      return [];
    }
  });
}
