import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { finish } from "../../server/src/core/work";
import { hover } from "../../server/src/features/hover";
import { Workspace } from "../../server/src/workspace/workspace";
import { LANGUAGES } from "../../server/src/languages";
import { decode } from "../../server/src/text/decode";
import { SourceText } from "../../server/src/text/source-text";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { PROJECT } from "./cli";
import { diagnosticsOf, recordsOf, ROOT } from "./documents";
import { memoryPlatform } from "./memory-disk";
import { randomEdit, seeded } from "./random";

const EXAMPLES = join(PROJECT, "examples");
const JSON_KINDS = ["json", "jsonc", "json5", "jsonl"];
/** Small, so that an input that runs away is stopped soon. */
const SETTINGS = { ...DEFAULT_SETTINGS, budget: { steps: 20_000, bytes: 1_000_000 } };
const EXCERPT_LINES = 10;

/** Reads, checks, evaluates and hovers mutated stretches of the example files. Each seed is one input. */
export async function fuzz(firstSeed: number, count: number, done: (seed: number, failure?: Error) => void) {
  const workspace = new Workspace(LANGUAGES, memoryPlatform({}));
  const samples = readdirSync(EXAMPLES).flatMap((name) => {
    const language = workspace.detect(name, "");
    return language
      ? [{ name, language, lines: decode(readFileSync(join(EXAMPLES, name))).text.split(/(?<=\n)/) }]
      : [];
  });

  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seeded(seed);
    const { name, lines, language: own } = random.pick(samples);
    const from = random.below(lines.length);
    let source = (random.below(10) === 0 ? lines : lines.slice(from, from + 1 + random.below(EXCERPT_LINES))).join("");
    for (let edits = 1 + random.below(4); edits > 0; edits--) source = randomEdit(source, random).result;
    const language = (own.id === "litera" && random.below(4) === 0 && workspace.named(random.pick(JSON_KINDS))) || own;
    try {
      const document = await workspace.open(language, {
        uri: ROOT + name,
        text: new SourceText(source),
        settings: SETTINGS,
      });
      await document.loadDependencies();
      for (const { span } of diagnosticsOf(document))
        assert(0 <= span.start && span.start <= span.end && span.end <= source.length);
      for (const { status, reason } of recordsOf(document)) assert(status === "constant" || reason);
      finish(hover(document, random.below(source.length + 1)));
      document.close();
    } catch (error) {
      done(seed, new Error(`seed ${seed}, ${language.id}: ${JSON.stringify(source)}`, { cause: error }));
      continue;
    }
    done(seed);
  }
}
