import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { flat } from "../../../server/src/core/layout";
import { finish } from "../../../server/src/core/work";
import { literaOpener } from "../../support/litera";
import { PROJECT } from "../../support/cli";

describe("the JSON files under node_modules", () => {
  it("each evaluate to what JSON.parse gives, as JSON and as Litera", async function () {
    this.timeout(300_000);
    const open = await literaOpener();
    let compared = 0;
    for (const entry of readdirSync(join(PROJECT, "node_modules"), { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (!entry.isFile() || !path.endsWith(".json") || path.includes(".cache")) continue;
      const text = readFileSync(path, "utf8");
      const valueIn = (mode: "json" | "litera") => finish(open(mode, text).analysis.fileValue())[0]?.result;
      let expected: unknown;
      try {
        expected = JSON.parse(text.replace(/^\ufeff/, ""));
      } catch {
        assert.equal(valueIn("json").status, "error", path);
        continue;
      }
      for (const result of [valueIn("json"), valueIn("litera")]) {
        assert(result.status === "constant", path);
        assert.deepEqual(JSON.parse(flat(result.value.layout())), expected, path);
      }
      compared++;
    }
    assert(compared > 300, `only ${compared} files`);
  });
});
