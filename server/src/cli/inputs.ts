// The flags `--input`, `--input-string` and `--input-file`.
import { DEFAULT_SETTINGS } from "../contract/settings";
import { flat } from "../core/layout";
import { finish } from "../core/work";
import { checkedFileValue, undeclaredInputs } from "../features/file-value";
import { SourceText } from "../text/source-text";
import { type Options, UsageError } from "./options";
import type { Source, Sources } from "./sources";

/** The one source of `eval`, `build` and `convert`, opened with the values of its inputs. */
export async function sourceWithInputs(sources: Sources, options: Options): Promise<Source> {
  const inputs = await readInputs(sources, options);
  const source = await sources.only(inputs);
  refuseUndeclared(finish(undeclaredInputs(source.document, [...inputs.keys()])));
  return source;
}

/** As `Sources.each`, with the values of their inputs. Each input must be declared by one file at least. */
export async function* sourcesWithInputs(
  sources: Sources,
  options: Options,
  choose = (paths: readonly string[]): Iterable<number> => paths.keys(),
): AsyncGenerator<Source> {
  const inputs = await readInputs(sources, options);
  const paths = await sources.find();
  let undeclared = [...inputs.keys()];
  for await (const source of sources.eachOf(paths, choose(paths), { inputs })) {
    undeclared = finish(undeclaredInputs(source.document, undeclared));
    yield source;
  }
  refuseUndeclared(undeclared);
}

export const hasInputs = ({ given }: Options): boolean => given.some(({ name }) => READERS.has(name));

function refuseUndeclared([name]: readonly string[]): void {
  if (name !== undefined) throw new UsageError(`--input ${name}: the source declares no \`input ${name}\``);
}

/** The source of each input's value. The last flag for a name wins. */
async function readInputs(sources: Sources, options: Options): Promise<Map<string, string>> {
  const inputs = new Map<string, string>();
  for (const { name: flag, value } of options.given) {
    const read = READERS.get(flag);
    if (!read) continue;
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
    if (name === undefined || text === undefined) {
      throw new UsageError(`--${flag} takes NAME=${flag === "input-file" ? "PATH" : "TEXT"}, not "${value}"`);
    }
    inputs.set(name, await read(name, text, sources));
  }
  return inputs;
}

/** Answers the input's value as source of the dialect. */
type Reader = (name: string, text: string, sources: Sources) => Promise<string> | string;

const READERS = new Map<string, Reader>([
  ["input", checkedText],
  ["input-string", (_name, text) => JSON.stringify(text)],
  ["input-file", fileValueText],
]);

async function checkedText(name: string, text: string, sources: Sources): Promise<string> {
  const document = { uri: `input:${name}`, text: new SourceText(text), settings: DEFAULT_SETTINGS };
  const opened = await sources.workspace.open(sources.language("litera"), document);
  const result = finish(checkedFileValue(opened))[0]?.result;
  if (result?.status === "constant") return text;
  const advice = `a string needs its quotes, as in --input '${name}="text"', or else --input-string`;
  throw new UsageError(`--input ${name}: ${result?.reason ?? "no value is given"} (${advice})`);
}

async function fileValueText(name: string, path: string, sources: Sources): Promise<string> {
  const { document } = await sources.other(path);
  const refuse = (why: string): never => {
    throw new UsageError(`--input-file ${name}: ${why}`);
  };
  const wholeFile = document.analysis.wholeFile ?? refuse(`${path} is neither a .lit file nor JSON that can be read`);
  const texts = finish(checkedFileValue(document)).map(({ result, span }) => {
    if (result.status === "constant") return flat(result.value.layout());
    const { line } = document.text.positionAt((result.status === "error" ? result : { span }).span.start);
    return refuse(`${path}:${line + 1}: ${result.status === "error" ? "" : "the value "}${result.reason}`);
  });
  const undecided = finish(wholeFile.undecidedAssertion());
  if (undecided) refuse(`${path} has an assertion, and ${undecided.message}`);
  return document.language.hasRecords ? `[${texts.join(", ")}]` : (texts[0] ?? refuse(`${path} holds no value`));
}
