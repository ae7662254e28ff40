// npm run sweep -- [LANGUAGE] [NAME…]: calls every built-in, or those named, on large arguments, and reports those that
// take long for what they are charged. It exits with 1 if there are any.
import { DEFAULT_LIMITS } from "../../server/src/core/budget";
import { brief } from "../../server/src/core/layout";
import { JULIA } from "./julia";
import { LITERA } from "./litera";
import { SMALLTALK } from "./smalltalk";
import { argumentLists, type Callee, Caller, LARGE, type Subject, times, trialCaller } from "./subject";

/** Less than the default, as many calls use all of it. */
const LIMITS = { steps: 300_000, bytes: 10_000_000 };
/** A built-in is reported if a step of it takes this many times as long as one of the median built-in. */
const FAR = 10;
/** Any call takes some time whatever its arguments. So each counts as at least this many steps. */
const LEAST_STEPS = 200;
const BYTES_PER_STEP = DEFAULT_LIMITS.bytes / DEFAULT_LIMITS.steps;
const RUNS = 3;
/** Of the calls that a built-in accepts, about this many are timed, and as many of those that it refuses. */
const MOST_CALLS = 120;

interface Timing {
  readonly call: string;
  readonly ms: number;
  readonly steps: number;
}

const nsPerStep = ({ ms, steps }: Timing): number => (1e6 * ms) / Math.max(steps, LEAST_STEPS);

/**
 * The lesser of the time on the clock and the processor's, as other programs lengthen one and the collector the other.
 */
function timed<T>(work: () => T): [result: T, ms: number] {
  const [clock, usage] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(usage);
  return [result, Math.min(performance.now() - clock, (user + system) / 1000)];
}

function spaced<T>(items: readonly T[], most: number): T[] {
  const stride = Math.max(1, items.length / most);
  return times(Math.min(items.length, most), (index) => items[Math.floor(index * stride)]);
}

/** The calls to time. Some are of arguments that the built-in refuses, as it may do work before it does so. */
function callsOf<V>(subject: Subject<V>, callee: Callee<V>): string[][] {
  const trial = trialCaller(subject);
  const [accepted, refused]: string[][][] = [[], []];
  for (const names of argumentLists(subject, callee)) (trial.accepts(callee, names) ? accepted : refused).push(names);
  const calls = [...spaced(accepted, MOST_CALLS), ...spaced(refused, MOST_CALLS)];
  if (callee.most < Infinity) return calls;
  // One that takes any number of arguments is also given very many.
  const pairs = accepted.filter((names) => names.length === 2);
  const chosen = [...pairs.filter(([first, rest]) => first === rest), ...spaced(pairs, 5)];
  return [...calls, ...chosen.map(([first, rest]) => [first, ...times(LARGE.items, () => rest)])];
}

/** Times a call. If it is slower than `worst` it is timed again, as the first run also pays for what is done once. */
function timeCall<V>(caller: Caller<V>, callee: Callee<V>, names: readonly string[], worst: Timing): Timing {
  const run = caller.prepare(callee, names);
  const [{ result, budget }, ms] = timed(run);
  // Showing the start of the value must not throw.
  const datum = result.status === "constant" && caller.subject.datumOf(result.value);
  if (datum) brief(datum.layout(), 80);
  // A spread is charged a step for each argument, and a refusal is charged the whole budget at most.
  const steps = Math.max(budget.steps + names.length, budget.bytes / BYTES_PER_STEP);
  const call = `${callee.name}(${names.slice(0, 3).join(", ")}${names.length > 6 ? ", …" : ""})`;
  const timing = { call, ms, steps: Math.min(steps, LIMITS.steps + names.length) };
  for (let count = 1; count < RUNS && nsPerStep(timing) > nsPerStep(worst); count++) {
    const [again, ms] = timed(run);
    // A call that removed something from its receiver may now fail, which is other work.
    if (again.result.status === result.status) timing.ms = Math.min(timing.ms, ms);
  }
  return timing;
}

/** The call of a built-in that takes the longest for each step. */
function worstCall<V>(caller: Caller<V>, callee: Callee<V>): Timing {
  let worst: Timing = { call: callee.name, ms: 0, steps: 0 };
  for (const names of callsOf(caller.subject, callee)) {
    const timing = timeCall(caller, callee, names, worst);
    if (nsPerStep(timing) > nsPerStep(worst)) worst = timing;
  }
  return worst;
}

const row = (timing: Timing): string =>
  [nsPerStep(timing), timing.ms, timing.steps].map((figure, at) => figure.toFixed(at % 2).padStart(10)).join("") +
  `  ${timing.call}`;

function sweep<V>(subject: Subject<V>, names: readonly string[]): void {
  const callees = subject.callees.filter(({ name }) => names.length === 0 || names.includes(name));
  if (callees.length === 0) return;
  const caller = new Caller(subject, LARGE, LIMITS);
  const timings = callees.map((callee) => worstCall(caller, callee)).sort((a, b) => nsPerStep(b) - nsPerStep(a));
  // Those that do next to nothing on any argument say little about what a step takes.
  const working = timings.filter(({ steps }) => steps > LEAST_STEPS);
  const median = working.length > 0 ? nsPerStep(working[working.length >> 1]) : Infinity;
  const far = timings.filter((timing) => nsPerStep(timing) > FAR * median);
  console.log(
    `${subject.language}: ${timings.length} built-ins, median ${median.toFixed(0)} ns a step, ${far.length} far above it`,
  );
  console.log(["ns a step", "ms", "steps"].map((title) => title.padStart(10)).join(""));
  for (const timing of timings.slice(0, Math.max(far.length, 10))) console.log(row(timing));
  if (far.length > 0) process.exitCode = 1;
}

const SUBJECTS = [LITERA, JULIA, SMALLTALK] as Subject<unknown>[];
const words = process.argv.slice(2);
const chosen = SUBJECTS.filter(({ language }) => language === words[0]);
for (const subject of chosen.length > 0 ? chosen : SUBJECTS) sweep(subject, words.slice(chosen.length));
