// A short run of the fuzzer. `npm run fuzz` makes a long one.
import assert from "node:assert/strict";
import { finish } from "../../server/src/core/work";
import { hover } from "../../server/src/features/hover";
import { diagnosticsOf, open } from "../support/documents";
import { fuzz } from "../support/fuzz";

describe("mutated example files", () => {
  it("are read, checked and evaluated without an exception", async () => {
    let inputs = 0;
    await fuzz(1, 3000, (_, failure) => {
      assert.ifError(failure);
      inputs++;
    });
    assert.equal(inputs, 3000);
  });

  it("may be JSON whose root only a bracket could hold", async () => {
    const roots = ["`${x}`: y for (x, y) in z for w in [x]", "x for x in [1] if x", "...[1]", "1 if true", "a = [1]"];
    for (const text of roots.flatMap((root) => [root, `{${root}`, `${root} 2`])) {
      const document = await open("json", text);
      assert(
        diagnosticsOf(document).some(({ code }) => code === "syntax"),
        text,
      );
      for (let offset = 0; offset <= text.length; offset++) finish(hover(document, offset));
    }
  });
});
