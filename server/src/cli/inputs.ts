// The `--input` flag.
import { DEFAULT_SETTINGS } from "../contract/settings";
import { finish } from "../core/work";
import { checkedFileValue } from "../features/file-value";
import { SourceText } from "../text/source-text";
import { type Options, UsageError } from "./options";
import type { Source, Sources } from "./sources";

/** The one source of `eval` and `convert`, opened with the values that `--input` gives. */
export async function sourceWithInputs(sources: Sources, options: Options): Promise<Source> {
  const inputs = await readInputs(sources, options.all("input"));
  const source = await sources.only(inputs);
  const { analysis } = source.document;
  const declared = inputs.size > 0 && analysis.wholeFile ? finish(analysis.wholeFile.inputs()) : [];
  const stray = [...inputs.keys()].find((name) => !declared.includes(name));
  if (stray !== undefined) throw new UsageError(`--input ${stray}: the source declares no \`input ${stray}\``);
  return source;
}

/** Each `NAME=TEXT`, checked: the text must be a constant in the Litera dialect. */
async function readInputs(sources: Sources, given: readonly string[]): Promise<Map<string, string>> {
  const inputs = new Map<string, string>();
  for (const assignment of given) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined || text === undefined) throw new UsageError(`--input takes NAME=TEXT, not "${assignment}"`);
    const document = { uri: `input:${name}`, text: new SourceText(text), settings: DEFAULT_SETTINGS };
    const opened = await sources.workspace.open(sources.language("litera"), document);
    const result = finish(checkedFileValue(opened))[0]?.result;
    if (result?.status !== "constant") {
      const advice = `a string needs its quotes, as in --input '${name}="text"'`;
      throw new UsageError(`--input ${name}: ${result?.reason ?? "no value is given"} (${advice})`);
    }
    inputs.set(name, text);
  }
  return inputs;
}
