// Renames, actions and moves in random projects of several files. `LITERA_SEEDS=500` makes the search longer.
import assert from "node:assert/strict";
import type { FileEdits } from "../../../../server/src/contract/editing";
import { flat } from "../../../../server/src/core/layout";
import { finish } from "../../../../server/src/core/work";
import { codeActions } from "../../../../server/src/features/code-actions";
import { applyEdits } from "../../../../server/src/features/fix-all";
import { relativePath } from "../../../../server/src/text/uri";
import { open, ROOT, workspaceOf } from "../../../support/documents";
import { type Random, seeded } from "../../../support/random";

type Files = Record<string, string>;

const SEEDS = Number(process.env.LITERA_SEEDS ?? 8);
const PATHS = ["lib/a.lit", "lib/deep/b.lit", "c.lit", "main.lit"];
/** So few that they often meet. Some hide a built-in, or are keywords elsewhere. */
const NAMES = ["a", "b", "c", "d", "e", "abs", "let", "as", "from", "import", "text"];

/** Each file may import those before it. Every name holds an Int, or is a function of one. */
function projectOf({ below, pick }: Random): Files {
  const files: Files = { "d.json": '{"n": 5}' };
  const declared = new Map<string, Map<string, boolean>>();
  for (const path of PATHS) {
    /** Whether each name is a function. */
    const scope = new Map<string, boolean>();
    const own = new Map<string, boolean>();
    const fresh = () => pick(NAMES.filter((name) => !scope.has(name)));
    const pathTo = (other: string) => JSON.stringify(`./${relativePath(ROOT + path, ROOT + other)}`);
    const number = (names: Map<string, boolean>, depth = 0): string => {
      const [name, isFunction] = pick([...names, [`${below(3)}`, false] as const]);
      if (depth > 1 || below(3) === 0) return isFunction ? `${name}(1)` : name;
      const local = pick(NAMES);
      const [x, y, inner] = [names, names, new Map(names).set(local, false)].map((each) => number(each, depth + 1));
      const shorthand = isFunction || /\d/.test(name) ? "z: 1" : name;
      return pick([
        isFunction ? `${name}(${x})` : `(${x} + ${y})`,
        `(let (${local} = ${x}) ${inner})`,
        `sum([${inner} for ${local} in [${x}, 1]])`,
        `length(tojson([[k, v] for (k, v) in {${shorthand} if ${x} > 0, k: ${y}, (${x}): 0, 1: 1}]))`,
        `sum(values({k: ${x}, k: 7 if ${y} > 1, j: 1, k: 2}))`,
        `sum(Set([div(6, ${x}) if ${x} != 0, 1]))`,
        `Pair(let (${local} = 1) ${inner}, ${y}).second`,
        `length("a" + string(${x}))`,
      ]);
    };

    const lines: string[] = [];
    for (const [other, names] of declared) {
      const [name, isFunction] = pick([...names]);
      const alias = scope.has(name) || below(3) === 0 ? fresh() : name;
      const kind = below(4);
      if (kind === 0) continue;
      const bound = kind === 1 ? alias : `{${alias === name ? name : `${name} as ${alias}`}}`;
      lines.push(`import ${bound} from ${pathTo(other)}`);
      scope.set(alias, kind > 1 && isFunction);
    }
    for (let count = 0; count < 3; count++) {
      const [name, parameter, kind] = [fresh(), pick(NAMES), below(3)];
      const body = number(kind === 0 ? new Map(scope).set(parameter, false) : scope);
      lines.push([`${name}(${parameter}, y = 1) = y + ${body}`, `${name} = ${body}`, `input ${name} = ${body}`][kind]);
      for (const names of [scope, own]) names.set(name, kind === 0);
    }
    lines.push(`import data from ${pathTo("d.json")}`, `data.n + ${number(scope)} + ${number(scope)}`);
    files[path] = [...lines, `assert(${number(scope)} > -1)`].join("\n");
    declared.set(path, own);
  }
  return files;
}

/** The value of each file, with its inputs' defaults and with the values given. */
async function valuesOf(files: Files, ...given: Files[]) {
  const values: string[] = [];
  for (const inputs of [{}, ...given]) {
    for (const [name, text] of Object.entries(files).filter(([path]) => path.endsWith(".lit"))) {
      const { analysis } = await open("litera", text, { name, files, inputs });
      const { result } = finish(analysis.wholeFile.firstFlaw()) ?? finish(analysis.fileValue())[0];
      values.push(result.status === "constant" ? flat(result.value.layout()) : `${name}: ${result.reason}`);
    }
  }
  return values;
}

const edited = (files: Files, changes: readonly Pick<FileEdits, "uri" | "edits">[]): Files => ({
  ...files,
  ...Object.fromEntries(
    changes.map(({ uri, edits }) => [uri.slice(ROOT.length), applyEdits(files[uri.slice(ROOT.length)], edits)]),
  ),
});

const report = (seed: number, what: string, before: Files, after: Files) =>
  [
    `seed ${seed}: ${what}`,
    ...PATHS.map((path) => `--- ${path}\n${before[path]}${after[path] === before[path] ? "" : `\n→\n${after[path]}`}`),
  ].join("\n");

/** Runs a check on a random file of each project. */
async function forEachProject(check: (files: Files, name: string, random: Random, seed: number) => Promise<void>) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seeded(seed);
    const files = projectOf(random);
    const values = (await valuesOf(files)).join();
    assert.match(values, /^[\d,]+$/, report(seed, values, files, files));
    await check(files, random.pick(PATHS), random, seed);
  }
}

describe("in a random project, every file keeps its value", function () {
  this.timeout(0);

  it("through a rename", async () => {
    const counts = { refused: 0, within: 0, across: 0 };
    await forEachProject(async (files, name, { pick }, seed) => {
      const { uri, analysis } = await open("litera", files[name], { name, files });
      const wordsBy = (pattern: RegExp) => [...files[name].matchAll(pattern)].filter(([word]) => NAMES.includes(word));
      const [words, declared] = [wordsBy(/\w+/g), wordsBy(/(?<=^|^input |^import \{)\w+(?=[(}]| =| as )/gm)];
      for (let count = 0; count < 6; count++) {
        const [{ 0: old, index }, next] = [
          pick(count % 2 ? words : declared),
          pick([...NAMES, "fresh", "fresh", "fresh", "sum", "k"]),
        ];
        const outcome = await workspaceOf(files).withFiles(uri, (more) =>
          finish(analysis.editing.rename(index, next, more)),
        );
        counts["refusal" in outcome ? "refused" : outcome.length > 1 ? "across" : "within"]++;
        if ("refusal" in outcome) continue;
        const after = edited(files, outcome);
        const given = { [old]: "9", [next]: "9" };
        const message = report(seed, `${old} at ${index} of ${name} to ${next}`, files, after);
        assert.deepEqual(await valuesOf(after, given), await valuesOf(files, given), message);
        // In each run, the inputs that were one stay so, and no others become one.
        for (const path of PATHS) {
          const inputsOf = async (all: Files) =>
            new Set(finish((await open("litera", all[path], { name: path, files: all })).analysis.wholeFile.inputs()));
          assert.equal((await inputsOf(after)).size, (await inputsOf(files)).size, message);
        }
      }
    });
    assert(Math.min(...Object.values(counts)) > 0, JSON.stringify(counts));
  });

  it("through every action, whatever its inputs are given", async () => {
    const given = ["0", "5"].map((value) => Object.fromEntries(NAMES.map((name) => [name, value])));
    const tried = new Set<string>();
    await forEachProject(async (files, name, { below }, seed) => {
      const document = await open("litera", files[name], { name, files });
      const expected = await valuesOf(files, ...given);
      const marked = [...files[name].matchAll(/Pair|Set|k: 2|"a"|\{k/g)].map(({ index }) => index);
      const seen = new Set<string>();
      for (const start of [...marked.slice(0, 6), ...Array.from({ length: 6 }, () => below(files[name].length))]) {
        for (const { title, edits, changes } of finish(codeActions(document, { start, end: start }))) {
          const after = edited(files, [{ uri: document.uri, edits }]);
          if (changes === "value" || seen.has(after[name])) continue;
          seen.add(after[name]);
          tried.add(title.split(" ")[0]);
          assert.deepEqual(await valuesOf(after, ...given), expected, report(seed, title, files, after));
        }
      }
    });
    assert.deepEqual([...tried].sort(), ["Extract", "Remove", "Replace", "Turn", "Use"]);
  });

  it("through a move", () =>
    forEachProject(async (files, name, { pick }, seed) => {
      const from = pick([name, "d.json", "lib", "lib/deep"]);
      const to = pick(["x", "x/y", "lib2/it's"]) + (/\.\w+$/.exec(from)?.[0] ?? "");
      const workspace = workspaceOf(files);
      const service = await workspace.serviceOf(workspace.named("litera"));
      const moves = [{ from: ROOT + from, to: ROOT + to.replace("'", "%27") }];
      const load = (all) => service.editsForMoves(moves, all);
      const after = edited(files, await workspace.withFiles(ROOT + from, (more) => more.get({ key: "", load })));
      const moved = Object.entries(after).map(([path, text]) => [
        `${path}/`.startsWith(`${from}/`) ? to + path.slice(from.length) : path,
        text,
      ]);
      assert.deepEqual(
        await valuesOf(Object.fromEntries(moved)),
        await valuesOf(files),
        report(seed, from, files, after),
      );
    }));
});
