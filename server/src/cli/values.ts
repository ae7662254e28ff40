// `litera values`.
import { finish } from "../core/work";
import { recordOf } from "../features/values";
import { sourcesWithInputs } from "./inputs";
import { EXIT, type Options } from "./options";
import { Sources } from "./sources";
import { printableJson, printLines } from "./terminal";

export async function values(options: Options): Promise<number> {
  const sources = new Sources(options);
  for await (const { path, document } of sourcesWithInputs(sources, options)) {
    await printLines(finish(document.analysis.records()), (evaluated) =>
      printableJson({ file: path, ...recordOf(document.text, evaluated) }),
    );
  }
  return sources.failed ? EXIT.misuse : EXIT.fine;
}
