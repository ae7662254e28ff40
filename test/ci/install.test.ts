// Installs the package as a user would, and tries the command, the server and the API.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith, PROJECT } from "../support/cli";
import { packed } from "../support/installed";
import { Server } from "../support/server";

const TYPED_USE = `import { evaluate } from "litera";
const result = await evaluate("1");
// @ts-expect-error only a constant has data
result.toData();
if (result.status === "constant") result.toData();`;

const SOURCES = { "the tarball": packed, "a git URL": () => `git+${pathToFileURL(PROJECT)}` };

for (const [title, source] of Object.entries(SOURCES)) {
  describe(`${title}, installed in an empty folder with no compiler`, function () {
    this.timeout(900_000);
    const cwd = folderWith({ "package.json": "{}" });
    const command = join(cwd, "node_modules/.bin/litera");
    const env = { ...process.env, CC: "false", CXX: "false" };
    const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, env, encoding: "utf8" });
    before(() => run("npm", "install", "--silent", "--no-audit", source()));

    it("evaluates each language", () => {
      for (const language of ["litera", "julia", "smalltalk"])
        assert.equal(run(command, "eval", "--lang", language, "-e", "6 * 7"), "42\n");
    });

    it("serves a hover", async () => {
      const server = await Server.start({}, [command, "lsp", "--stdio"]);
      const shown = await server.request("textDocument/hover", server.openMarked("6 ¦* 7"));
      await server.stop();
      assert.match(shown.contents.value, /\n42\n/);
    });

    it("has a typed API", () => {
      writeFileSync(join(cwd, "a.lit"), "{ttl: 6 * 7}");
      const script = 'import { load } from "litera"; console.log((await load("a.lit")).ttl + "")';
      assert.equal(run(process.execPath, "--input-type=module", "-e", script), "42\n");
      writeFileSync(join(cwd, "use.mts"), TYPED_USE);
      run(
        join(PROJECT, "node_modules/.bin/tsc"),
        "--noEmit",
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "use.mts",
      );
    });
  });
}
