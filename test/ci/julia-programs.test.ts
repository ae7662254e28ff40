// Generated Julia programs, in which all that Litera claims must be what real Julia has as it runs them.
import assert from "node:assert/strict";
import { join, sep } from "node:path";
import { SourceText } from "../../server/src/text/source-text";
import { filesOf, program, type Statement, TOPICS } from "../languages/julia/programs/program";
import { folderWith, jsonLines, litera } from "../support/cli";
import { seeded } from "../support/random";
import { claimsIn, holds, inWords, type Outcome } from "./julia-claims";
import { julia, MINUTES } from "./julia-support";

const SEED = Number(process.env.JULIA_SEED ?? 1);
const PROGRAMS = 400;
const PROGRAMS_ALONE = 4;
const MAX_SHOWN = 10;

const RUNNER = [
  "--compile=min",
  "-O0",
  "--compiled-modules=existing",
  "-e",
  'push!(LOAD_PATH, abspath("test/ci/packages")); import Unseen; Unseen.main()',
];

const needsOwnProcess = (statements: Statement[]) => statements.some(({ topic }) => TOPICS[topic].needsOwnProcess);

/** Each topic leads equally often, and every third program has a second one. */
function programsOf(seed: number) {
  const { below, pick } = seeded(seed);
  const alone = Object.keys(TOPICS).filter((topic) => TOPICS[topic].needsOwnProcess);
  const mixed = Object.keys(TOPICS).filter((topic) => !alone.includes(topic));
  return Array.from({ length: PROGRAMS }, (_, index) => {
    const first = index < PROGRAMS_ALONE ? pick(alone) : mixed[index % mixed.length];
    return program(below(2 ** 32), [...new Set([first, below(3) === 0 ? pick(mixed) : first])]);
  });
}

/** Has Julia run each group of folders in a process. Answers what it noted, by folder and probe. */
function outcomesIn(groups: string[][]) {
  const outcomes = new Map<string, Outcome[]>();
  for (const line of groups.flatMap((folders) => julia(RUNNER, folders.join("\n")).split("\n"))) {
    const [folder, id, type, value] = line.split("\t");
    outcomes.set(`${folder} ${id}`, [...(outcomes.get(`${folder} ${id}`) ?? []), { type, value }]);
  }
  return (folder: string, id: string) => outcomes.get(`${folder} ${id}`) ?? [];
}

/** Gives the programs to Litera and to Julia, and answers each one's sites and faults. */
function judged(programs: Statement[][]) {
  const written = programs.map((statements) => ({ statements, ...filesOf(statements) }));
  const root = folderWith(
    Object.fromEntries(
      written.flatMap(({ files }, index) => Object.entries(files).map(([path, text]) => [`${index}/${path}`, text])),
    ),
  );
  const folders = programs.map((_, index) => join(root, `${index}`));
  const alone = folders.filter((_, index) => needsOwnProcess(programs[index]));
  const outcomesOf = outcomesIn([folders.filter((folder) => !alone.includes(folder)), ...alone.map((one) => [one])]);
  const claimAt = claimsIn([root]);
  const checked = litera(["check", "--format", "json", root]);
  assert(checked.status === 0 || checked.status === 1, checked.stderr);
  const alarms = jsonLines(checked.stdout).filter(({ code }) => code === "eval-error" || code === "syntax");

  return written.map(({ statements, files, sites: places }, index) => {
    const folder = folders[index];
    const sites = places.map(({ id, topic, path, span }) => {
      const text = new SourceText(files[path]);
      return {
        id,
        topic,
        source: text.of(span),
        claim: claimAt(join(folder, path), text, span),
        real: outcomesOf(folder, id),
      };
    });
    const faults = sites.flatMap(({ id, topic, source, claim, real }) => {
      const other = claim && real.find((outcome) => !holds(claim, outcome));
      return other
        ? [`${topic}, probe ${id}, ${source}: Litera has ${inWords(claim)}, Julia has ${inWords(other)}`]
        : [];
    });
    const isClean = outcomesOf(folder, "clean").length > 0;
    for (const { file, code, message } of isClean ? alarms : [])
      if (file.startsWith(folder + sep)) faults.push(`${code} in a program that ran cleanly: ${message}`);
    return { statements, sites, faults, isClean };
  });
}

interface Fault {
  fault: string;
  statements: Statement[];
}

/** Leaves out the statements that the faults do not need. Starting Julia is slow, so all trials of a kind run at once. */
function shrunk(faults: Fault[]) {
  const tried = (trials: Statement[][][]) => {
    const verdicts = judged(trials.flat());
    return trials.map((own, index) =>
      verdicts.splice(0, own.length).map((one) => one.faults.includes(faults[index].fault)),
    );
  };
  const without = (statements: Statement[], gone: Statement[]) => statements.filter((one) => !gone.includes(one));
  const candidates = faults.map(({ statements }) => (needsOwnProcess(statements) ? [] : statements));
  const spare = tried(candidates.map((own) => own.map((one) => without(own, [one])))).map((stays, index) =>
    candidates[index].filter((_, at) => stays[at]),
  );
  const smaller = spare.map((own, index) => own.map((_, at) => without(candidates[index], own.slice(at))));
  return tried(smaller).map((stays, index) => ({
    ...faults[index],
    statements: smaller[index][stays.indexOf(true)] ?? faults[index].statements,
  }));
}

function report(faults: Fault[]) {
  const shown = shrunk(faults.slice(0, MAX_SHOWN)).map(({ fault, statements }) =>
    [fault, ...Object.entries(filesOf(statements).files).map(([path, text]) => `# ${path}\n${text.trim()}`)].join("\n"),
  );
  return [`${faults.length} wrong with JULIA_SEED=${SEED}`, ...shown].join("\n\n");
}

describe("generated Julia programs, run by real Julia", function () {
  this.timeout(30 * MINUTES);

  it("have the values that Litera claims, and no alarm if they run cleanly", () => {
    const verdicts = judged(programsOf(SEED));
    const sites = verdicts.flatMap(({ sites }) => sites);
    const counts = (some: typeof sites) => ({
      probed: some.length,
      claimed: some.filter(({ claim }) => claim).length,
      compared: some.filter(({ claim, real }) => claim && real.length > 0).length,
    });
    const byTopic = Object.keys(TOPICS).map((topic) => [topic, counts(sites.filter((site) => site.topic === topic))]);
    console.table({ ...Object.fromEntries(byTopic), all: counts(sites) });
    const clean = verdicts.filter(({ isClean }) => isClean).length;
    console.log(`    ${clean} of ${PROGRAMS} programs ran cleanly`);

    const faults = verdicts.flatMap(({ faults, statements }) => faults.map((fault) => ({ fault, statements })));
    if (faults.length > 0) assert.fail(report(faults));
    assert(clean > 0.95 * PROGRAMS, "the generator writes programs that stop early");
    assert(counts(sites).compared > 1300, "too few were compared");
  });
});
