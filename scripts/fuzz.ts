// npm run fuzz -- COUNT [FIRST_SEED]: the tests' fuzzer, for a long run.
import { fuzz } from "../test/support/fuzz";

const [count = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
let last = performance.now();
let slowest = { seed: 0, ms: 0 };

void fuzz(firstSeed, count, (seed) => {
  const ms = performance.now() - last;
  last += ms;
  if (ms > slowest.ms) slowest = { seed, ms };
  const done = seed - firstSeed + 1;
  if (done % 20_000 === 0 || done === count) {
    console.log(`${done} inputs passed; the slowest, seed ${slowest.seed}, took ${slowest.ms.toFixed(0)} ms`);
  }
});
