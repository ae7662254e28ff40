// Schemas in VS Code. The action that fetches is looked at and never chosen, as it would fetch the default catalogue.
import assert from "node:assert/strict";
import { join } from "node:path";
import { folderWith } from "../support/cli";
import { eventually, useVSCode, type VSCode } from "../support/vscode";

const requiring = (key: string) => JSON.stringify({ required: [key] });
const OUTSIDE = join(folderWith({ "outside.json": requiring("fromOutside") }), "outside.json");

const FILES = {
  "service.schema.json": '{"properties": {"port": {"type": "integer", "maximum": 65535}}}',
  "api.lit": "// litera-schema: ./service.schema.json\nservice(n) = {port: 8000n}\nservice(9)\n",
  "keyed.json": '{"$schema": "./service.schema.json", "port": 70001}\n',
  "mapped.json": '{"port": 70002}\n',
  "ours.json": '{"port": 70003}\n',
  "tool.json": '{"a": 1}\n',
  "tool.json.lit": "{a: 1}\n",
  "user.lit": "{a: 1}\n",
  "other.lit": "{a: 1}\n",
  "remote.lit": "// litera-schema: https://schemas.invalid/a.json\n{a: 1, a: 2}\n",
  ".litera.json": '{"schemas": [{"files": ["ours.json"], "schema": "./service.schema.json"}]}',
};
const NEIGHBOUR = {
  "package.json": JSON.stringify({
    name: "neighbour",
    publisher: "a",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    contributes: {
      jsonValidation: [
        { fileMatch: "tool.json.lit", url: "vscode://schemas/none" },
        { fileMatch: "tool.json", url: "./schemas/tool.json" },
      ],
    },
  }),
  "schemas/tool.json": '{"$ref": "../parts.json"}',
  "parts.json": requiring("fromNeighbour"),
};

/** Waits until the Problems panel has one entry for each pattern, and no other. */
const lists = (code: VSCode, ...expected: RegExp[]) =>
  eventually(async () => {
    const problems = await code.problems();
    const counts = expected.map((pattern) => problems.filter((problem) => pattern.test(problem)).length);
    assert.deepEqual([problems.length, ...counts], [expected.length, ...expected.map(() => 1)], problems.join("\n"));
  });

/** The menu of actions for the whole text, once it holds `expected`. */
const menuWith = (code: VSCode, expected: RegExp) =>
  eventually(async () => {
    await code.goTo(1, 1);
    await code.page.keyboard.press("Control+a");
    await code.page.keyboard.press("Control+.");
    const menu = code.page.locator(".action-widget", { hasText: expected });
    const text = await menu.textContent({ timeout: 5000 });
    await code.page.keyboard.press("Escape");
    return text ?? "";
  });

describe("schemas in VS Code", () => {
  const code = useVSCode({
    files: FILES,
    neighbours: [NEIGHBOUR],
    settings: { "litera.json.enabled": true, "json.schemas": [{ fileMatch: ["user.{lit,json}"], url: OUTSIDE }] },
  });

  it("warn of a value that a function computed, in the function", async () => {
    await code().open("api.lit");
    await lists(code(), /at most `65535`, found `72000`literaschema\[Ln 2, Col 21\]/);
    await code().editor.locator(".squiggly-warning").waitFor();
    await code().screenshot("schema-warning");
  });

  it("have each problem of a JSON file marked once, by Litera only if VS Code does not", async () => {
    const mapped = { "json.schemas": [{ fileMatch: ["mapped.json"], url: "./service.schema.json" }] };
    code().configure({ ...mapped, "json.validate.enable": false });
    for (const name of ["keyed.json", "mapped.json", "tool.json", "ours.json"]) await code().open(name);
    const ours = /70003.*literaschema/;
    await lists(code(), /70001.*literaschema/, /70002.*literaschema/, /fromNeighbour.*literaschema/, ours);

    code().configure(mapped);
    await lists(
      code(),
      /^Value is above.*Col 46/,
      /^Value is above.*Col 10/,
      /^Missing property "fromNeighbour"/,
      ours,
    );
    await code().screenshot("schema-problems");
  });

  it("of an extension and of the user apply to .lit files, from outside the workspace", async () => {
    for (const name of ["tool.json.lit", "user.lit"]) await code().open(name);
    await lists(code(), /`fromNeighbour`.*literaschema/, /`fromOutside`.*literaschema/);
  });

  it("of the workspace's settings follow changes, and stay inside the root", async () => {
    await code().open("other.lit");
    code().configure({ "json.schemas": [{ fileMatch: ["other.lit"], schema: { required: ["inline"] } }] });
    await lists(code(), /`inline`.*literaschema/);
    code().configure({ "json.schemas": [{ fileMatch: ["other.lit"], url: `file://${OUTSIDE}` }] });
    await lists(code(), /outside the root.*literaschema-unavailable/);
  });

  it("that are not fetched have an action", async () => {
    await code().open("remote.lit");
    await menuWith(code(), /Fetch the schema from schemas\.invalid/);
  });
});

for (const [where, setup] of Object.entries({
  "Restricted Mode": { untrusted: true },
  "a web worker": { web: true },
})) {
  describe(`schemas in VS Code, in ${where}`, () => {
    const settings = {
      "security.workspace.trust.startupPrompt": "never",
      "json.schemas": [{ fileMatch: ["other.lit"], url: "./service.schema.json" }],
    };
    const code = useVSCode({ files: { ...FILES, "other.lit": "{port: 70004}" }, settings, ...setup });

    it("apply, but have no action that fetches", async () => {
      for (const name of ["other.lit", "remote.lit"]) await code().open(name);
      await lists(code(), /70004/, /has not been fetched/, /duplicate key/);
      assert.doesNotMatch(await menuWith(code(), /Remove/), /Fetch/);
    });
  });
}
