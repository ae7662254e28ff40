// The fuzzer: it reads, checks, evaluates and hovers mutated stretches of the examples and of the manual's code.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Language } from "../../server/src/contract/language";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { finish } from "../../server/src/core/work";
import { hover } from "../../server/src/features/hover";
import { decode } from "../../server/src/text/decode";
import { SourceText } from "../../server/src/text/source-text";
import type { Workspace } from "../../server/src/workspace/workspace";
import { PROJECT } from "./cli";
import { diagnosticsOf, recordsOf, ROOT, workspaceOf } from "./documents";
import { blocksOf } from "./markdown";
import { type Random, randomEdit, seeded } from "./random";
import { randomSchema } from "./random-schema";

const EXAMPLES = join(PROJECT, "examples");
const JSON_KINDS = ["json", "jsonc", "json5", "jsonl"];
/** Small, so that an input that runs away is stopped soon. */
const SETTINGS = { ...DEFAULT_SETTINGS, budget: { steps: 20_000, bytes: 1_000_000 } };
const EXCERPT_LINES = 10;

interface Sample {
  readonly name: string;
  readonly language: Language;
  readonly text: string;
}

function samplesIn(files: Record<string, string>, workspace: Workspace): Sample[] {
  const examples = Object.entries(files).map(([name, text]) => ({ name, language: workspace.detect(name, ""), text }));
  const pages = readdirSync(join(PROJECT, "docs")).filter((name) => name.endsWith(".md"));
  const blocks = pages
    .flatMap((page) => blocksOf(`docs/${page}`))
    .flatMap(({ language: id, code: text }) => {
      const language = workspace.named(id);
      return language ? { name: `manual${language.extensions[0]}`, language, text } : [];
    });
  // The examples are fewer, but longer.
  return [...examples, ...examples, ...blocks];
}

async function tryOne(
  workspace: Workspace,
  { name, language, text }: Sample,
  schema: string | undefined,
  random: Random,
) {
  // Some are typed into an editor, so that what is kept from the text before them is tried too.
  const isInEditor = random.below(5) === 0;
  const edits: ReturnType<typeof randomEdit>[] = [];
  for (let count = (schema ? 0 : 1) + random.below(schema ? 2 : 4); count > 0; count--)
    edits.push(randomEdit(edits.at(-1)?.result ?? text, random));
  const source = edits.at(-1)?.result ?? text;
  try {
    const opened = new SourceText(isInEditor ? text : source);
    const document = await workspace.open(language, {
      uri: ROOT + name,
      text: opened,
      settings: SETTINGS,
      schema,
      isInEditor,
    });
    await document.loadDependencies();
    if (isInEditor) {
      diagnosticsOf(document);
      for (const { span, typed } of edits) document.edit(span, typed);
      await document.loadDependencies();
    }
    for (const { span } of diagnosticsOf(document))
      assert(0 <= span.start && span.start <= span.end && span.end <= source.length);
    for (const { status, reason } of recordsOf(document)) assert(status === "constant" || reason);
    finish(hover(document, random.below(source.length + 1)));
    document.close();
  } catch (error) {
    throw new Error(`${language.id}: ${JSON.stringify(source)}`, { cause: error });
  }
}

/** Each seed is one input. One in eight is held to a random schema. */
export async function fuzz(firstSeed: number, count: number, done: (seed: number, failure?: Error) => void) {
  const files = Object.fromEntries(
    readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(EXAMPLES, name)).isFile())
      .sort()
      .map((name) => [name.replaceAll("\\", "/"), decode(readFileSync(join(EXAMPLES, name))).text]),
  );
  const workspace = workspaceOf(files);
  const samples = samplesIn(files, workspace);
  const withValues = samples.filter(({ language }) => language.acceptsJson);

  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seeded(seed);
    const schema = random.below(8) === 0 ? JSON.stringify(randomSchema(random)) : undefined;
    const sample = random.pick(schema ? withValues : samples);
    const lines = sample.text.split(/(?<=\n)/);
    const from = random.below(lines.length);
    const isWhole = schema !== undefined || random.below(5) === 0;
    const text = (isWhole ? lines : lines.slice(from, from + 1 + random.below(EXCERPT_LINES))).join("");
    const isJson = !schema && sample.language.acceptsJson && random.below(4) === 0;
    const input = { ...sample, text, language: isJson ? workspace.named(random.pick(JSON_KINDS)) : sample.language };
    let failure: Error | undefined;
    try {
      // A workspace reads each file once, so each schema needs one of its own.
      if (schema) await tryOne(workspaceOf({ ...files, "schema.json": schema }), input, `${ROOT}schema.json`, random);
      else await tryOne(workspace, input, undefined, random);
    } catch (error) {
      failure = new Error(`seed ${seed}${schema ? `, with the schema ${schema}` : ""}`, { cause: error });
    }
    done(seed, failure);
    // What is held weakly can be freed only between two turns of the event loop.
    if (seed % 100 === 0) await new Promise(setImmediate);
  }
}
