// The conformance cases and the Julia oracle, which are kept outside this repository: in `../shared`, or in the folder
// that LITERA_SHARED names.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { PROJECT } from "./cli";

export const SHARED = resolve(PROJECT, process.env.LITERA_SHARED || "../shared");

// A mistyped LITERA_SHARED must fail the tests that need it, not skip them.
const isAvailable = Boolean(process.env.LITERA_SHARED) || existsSync(SHARED);

/** A test that needs the shared folder. Without one it is skipped, and prints a line that `.ci/run` collects. */
export function itWithShared(title: string, test: () => unknown): void {
  it(title, async function () {
    if (!isAvailable) {
      console.log(`skipped for lack of ../shared: ${this.test?.titlePath().join(": ")}`);
      this.skip();
    }
    await test();
  });
}
