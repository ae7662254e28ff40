// npm run fuzz -- COUNT [FIRST_SEED]: the tests' fuzzer, for a long run.
import { fuzz } from "../test/support/fuzz";

const [count = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
let last = performance.now();
let failures = 0;
let slowest = { seed: 0, ms: 0 };

void fuzz(firstSeed, count, (seed, failure) => {
  if (failure) {
    console.error(failure);
    failures++;
    process.exitCode = 1;
  }
  const ms = performance.now() - last;
  last += ms;
  if (ms > slowest.ms) slowest = { seed, ms };
  const done = seed - firstSeed + 1;
  if (done % 20_000 === 0 || done === count) {
    console.log(
      `${done} inputs, ${failures} failed; the slowest, seed ${slowest.seed}, took ${slowest.ms.toFixed(0)} ms`,
    );
  }
});
