import assert from "node:assert/strict";
import { eventually, useVSCode } from "../support/vscode";

describe("VS Code", () => {
  const code = useVSCode({ files: { "day.lit": 'day = 24 * 60 * 60\n{day, 1 => "a", 2 - 1 => "b"}\n' } });

  it("shows a value, a diagnostic and inlay hints", async () => {
    await code().open("day.lit");
    assert.match(await (await code().hover(1, 15, /86400/)).innerText(), /Int · 86_400 · 0x15180/);
    await code().hover(2, 19, /duplicate-key/);
    await eventually(async () => assert.match(await code().screenText(), /^day = 24 \* 60 \* 60\s*= 86400/));
    await code().status.getByText("Litera").waitFor();
  });
});
