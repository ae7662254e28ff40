// Applies every offered action at random places. `LITERA_SEEDS=300` makes the search longer.
import assert from "node:assert/strict";
import type { Fix } from "../../../server/src/contract/diagnostic";
import type { Datum } from "../../../server/src/core/datum";
import { flat } from "../../../server/src/core/layout";
import { finish } from "../../../server/src/core/work";
import { codeActions } from "../../../server/src/features/code-actions";
import { applyEdits, automaticFixes } from "../../../server/src/features/fix-all";
import type { OpenDocument } from "../../../server/src/workspace/open-document";
import { diagnosticsOf, open } from "../../support/documents";
import { seeded } from "../../support/random";
import { programIn, SYNTAXES } from "./programs";

const SEEDS = Number(process.env.LITERA_SEEDS ?? 30);
const PLACES = 8;

const DATA_KINDS = ["Remove the duplicate entry", "Sort"];
const CODE_KINDS = [...DATA_KINDS, "Remove the duplicate element", "Replace"];
const KINDS: Record<string, string[]> = {
  json: DATA_KINDS,
  jsonl: DATA_KINDS,
  jsonc: DATA_KINDS,
  json5: DATA_KINDS,
  litera: [...CODE_KINDS, "Extract", "Turn into a template", "Use the usual spelling"],
  julia: [...CODE_KINDS, "Convert JSON", "Rewrite as", "--fix"],
  smalltalk: [...CODE_KINDS, "Wrap in", "Write this in standard", "--fix"],
};

/** A value with all its types. Only a sort may change the order of entries. */
function described(value: Datum, isSorted: boolean): unknown {
  const shape = value.shape();
  if (shape.kind !== "mapping" && shape.kind !== "sequence") return `${value.type()} ${flat(value.layout())}`;
  const parts = Array.from({ length: shape.count }, (_, index) =>
    (shape.kind === "mapping" ? shape.entry(index) : [shape.item(index)]).map((part) =>
      described(part as Datum, isSorted),
    ),
  );
  return [value.type(), isSorted && shape.kind === "mapping" ? parts.sort() : parts];
}

function valueOf(document: OpenDocument, isSorted: boolean) {
  const { analysis, text, language } = document;
  // A method's value is what follows its `^`.
  const evaluated =
    language.id === "smalltalk"
      ? finish(analysis.records()).find(({ span }) => span.start > text.toString().indexOf("^"))
      : finish(analysis.fileValue()).at(-1);
  return evaluated?.result.status === "constant" ? described(evaluated.result.value, isSorted) : undefined;
}

/** Read from the bare text, so that the test does not trust Litera's own idea of comments and whose they are. */
const commentsOf = (text: string) => text.match(/(\/\* |\/\/ |#= |# |")[a-z]+7\d+( \*\/| =#|"|$)/gm)?.sort() ?? [];

function assertCommentsInPlace(after: string, message: string) {
  for (const { 0: name, 1: place, 2: id, index } of after.matchAll(/(above|before|after|beside)(7\d+)/g)) {
    // The value of its entry is the nearest such number on the side that the comment speaks of.
    const isAhead = place === "above" || place === "before";
    const numbers = (isAhead ? after.slice(index) : after.slice(0, index)).match(/\b7\d{3}\b/g);
    assert.equal(numbers?.at(isAhead ? 0 : -1), id, `${name} has strayed: ${message}`);
  }
}

describe("every offered action keeps each comment and the value", () => {
  for (const [language, syntax] of Object.entries(SYNTAXES)) {
    it(language, async function () {
      this.timeout(0);
      const fixture = language === "smalltalk" ? { name: "Tile.cls" } : {};
      const applied = new Set<string>();
      let compared = 0;
      for (let seed = 1; seed <= SEEDS; seed++) {
        const random = seeded(seed);
        const text = programIn(syntax, random, language === "jsonl");
        const document = await open(language, text, fixture);
        const found = diagnosticsOf(document);
        assert.deepEqual(
          found.filter(({ severity }) => severity === "error"),
          [],
          text,
        );
        if (valueOf(document, false) !== undefined) compared++;

        // Some actions are offered on so few characters that chance would miss them.
        const marked = [
          ...found.map(({ span }) => span.start),
          ...Array.from(text.matchAll(/\+|JSON/g), ({ index }) => index),
        ];
        const offsets = [...marked, ...Array.from({ length: PLACES }, () => random.below(text.length))];
        // Turning a Set of names into a Dict is meant to change the value.
        const actions: Fix[] = offsets
          .flatMap((start) => finish(codeActions(document, { start, end: start })))
          .filter(({ resolves }) => resolves?.code !== "ambiguous-set");
        actions.push({ title: "--fix", edits: finish(automaticFixes(document, true)).edits });
        const titles = new Map(
          actions.map(({ title, edits }) => [applyEdits(text, edits), title]).reverse() as [string, string][],
        );
        for (const { title, edits } of actions) {
          if (edits.length > 0) applied.add(KINDS[language].find((kind) => title.startsWith(kind)) ?? title);
        }
        for (const [after, title] of titles) {
          const message = `seed ${seed}, ${title}\n${text}\n→\n${after}`;
          const changed = await open(language, after, fixture);
          assert.deepEqual(commentsOf(after), commentsOf(text), message);
          // Extracting takes a value away from its entry.
          if (!title.startsWith("Extract")) assertCommentsInPlace(after, message);
          assert(
            diagnosticsOf(changed).every(({ severity }) => severity !== "error"),
            message,
          );
          const isSorted = title.startsWith("Sort");
          const value = valueOf(document, isSorted);
          if (value !== undefined) assert.deepEqual(valueOf(changed, isSorted), value, message);
          if (language === "json") assert.deepEqual(JSON.parse(after), JSON.parse(text), message);
        }
      }
      assert.deepEqual([...applied].sort(), KINDS[language].toSorted());
      assert(compared >= SEEDS * 0.8, `only ${compared} programs have a value`);
    });
  }
});
