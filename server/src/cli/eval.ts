import type { Finding } from "../analysis/analysis";
import { DEFAULT_SETTINGS } from "../analysis/settings";
import { brief, flat, type Layout, pretty } from "../core/layout";
import { finish } from "../core/work";
import { jsonLayout, NotJson } from "../features/json";
import { locate } from "../features/locate";
import { SourceText } from "../syntax/source-text";
import { excerpt, type Message } from "./excerpt";
import { EXIT, type Options, UsageError } from "./options";
import { type Source, Sources } from "./sources";
import { complain, printLines, tell } from "./terminal";

export async function evaluateFile(options: Options): Promise<number> {
  const sources = new Sources(options);
  const targetName = options.text("to");
  const target = targetName === undefined ? undefined : sources.language(targetName).id;
  const inputs = await readInputs(sources, options.all("input"));
  const source = await sources.only(inputs);
  const { analysis, language, settings } = source.document;

  const declared = inputs.size > 0 && analysis.inputs ? finish(analysis.inputs()) : [];
  const stray = [...inputs.keys()].find((name) => !declared.includes(name));
  if (stray !== undefined) throw new UsageError(`--input ${stray}: the source declares no \`input ${stray}\``);

  const asJson = target?.startsWith("json") ?? false;
  if (target !== undefined && !asJson && target !== language.id) throw new UsageError(`cannot write ${target}`);
  const oneLine = language.id === "jsonl" || target === "jsonl" || !(asJson || process.stdout.isTTY);
  const page = { width: settings.format.lineWidth, lines: Infinity };

  const findings = finish(analysis.fileValue());
  if (findings.length === 0 && language.id !== "jsonl") {
    complain("the source holds no value");
    return EXIT.findings;
  }
  const lines: string[] = [];
  for (const finding of findings) {
    const outcome = written(source, finding, asJson);
    if ("problem" in outcome) tell(excerpt(source, outcome.problem, process.stderr));
    else lines.push(oneLine ? flat(outcome.layout) : pretty(outcome.layout, page).text);
  }
  await printLines(lines, (line) => line);
  return lines.length === findings.length ? EXIT.fine : EXIT.findings;
}

function written(
  source: Source,
  { span, result }: Finding,
  asJson: boolean,
): { layout: Layout } | { problem: Message } {
  const problem = (message: string, at = span): { problem: Message } => ({
    problem: { span: at, severity: "error", message },
  });
  switch (result.status) {
    case "error":
      return problem(`${result.type}: ${result.reason}`, result.span);
    case "unknown":
      return problem(`the value is unknown: it ${result.reason}`);
    case "partial":
      return problem(`the value is only partly known, as it ${result.reason}: ${brief(result.value.layout(), 400)}`);
  }
  try {
    return { layout: asJson ? jsonLayout(result.value) : result.value.layout() };
  } catch (thrown) {
    if (!(thrown instanceof NotJson)) throw thrown;
    const root = finish(source.document.analysis.literalAt(span.start));
    return problem(thrown.message, root && locate(root, thrown.path, thrown.inKey));
  }
}

/** Each `NAME=TEXT`, checked: the text must be a constant of the dialect. */
async function readInputs(sources: Sources, given: readonly string[]): Promise<Map<string, string>> {
  const inputs = new Map<string, string>();
  for (const assignment of given) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined || text === undefined) throw new UsageError(`--input takes NAME=TEXT, not "${assignment}"`);
    const document = { uri: `input:${name}`, text: new SourceText(text), settings: DEFAULT_SETTINGS };
    const { analysis } = await sources.workbench.open(sources.language("litera"), document);
    const result = finish(analysis.fileValue())[0]?.result;
    if (result?.status !== "constant") {
      const advice = `a string needs its quotes, as in --input '${name}="text"'`;
      throw new UsageError(`--input ${name}: ${result?.reason ?? "no value is given"} (${advice})`);
    }
    inputs.set(name, text);
  }
  return inputs;
}
