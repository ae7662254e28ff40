// Pastes JSON as code, and copies a literal as another language, in real VS Code.
import assert from "node:assert/strict";
import { eventually, useVSCode } from "../support/vscode";

const JSON_TEXT = '{"price": "$5", // each\n "sizes": [1, 2.5], "note": null}';
const PASTED = `function order()
    return Dict(
        "price" => "\\$5", # each
        "sizes" => Any[1, 2.5],
        "note" => nothing,
    )
end
`;

describe("converting in VS Code", () => {
  const code = useVSCode({
    files: {
      "order.jl": "function order()\n    return \nend\n",
      "sizes.jl": 'Dict("sizes" => [1, 2], "on" => true)\n',
    },
  });

  async function copyJsonAndPlaceCursor() {
    await code().open("order.jl");
    await code().status.getByText("Julia").waitFor();
    await code().setClipboard(JSON_TEXT);
    await code().goTo(2, 12);
  }

  const screenHoldsPasted = () =>
    eventually(async () => assert.equal((await code().screenText()).trimEnd(), PASTED.trimEnd()));

  it("pastes JSON into a Julia file as code, whose value a hover then shows", async () => {
    await copyJsonAndPlaceCursor();
    await code().command("Litera: Paste JSON as Code");
    await screenHoldsPasted();
    const hover = await code().hover(2, 13, /Dict\{String,\sAny\}/);
    assert.match(await hover.innerText(), /Any\[1,\s2\.5\]/);
  });

  it("pastes plainly by default, and offers the code in the paste menu", async () => {
    await copyJsonAndPlaceCursor();
    await code().page.keyboard.press("Control+v");
    await eventually(async () => assert.match(await code().screenText(), /return \{"price"/));
    await code().page.locator(".post-edit-widget").click();
    await code().page.locator(".action-widget").getByText("Paste JSON as Code").waitFor();
    await code().page.keyboard.press("ArrowDown");
    await code().page.keyboard.press("Enter");
    await screenHoldsPasted();
  });

  it("copies a literal as another language", async () => {
    await code().open("sizes.jl");
    await code().goTo(1, 3);
    await code().command("Litera: Copy As…");
    await code().page.locator(".quick-input-list").getByText("Smalltalk (Pharo)").click();
    const expected = "Dictionary new at: 'sizes' put: #(1 2); at: 'on' put: true; yourself";
    await eventually(async () => assert.equal(await code().clipboard(), expected));
  });
});
