// Which files a path in a document may lead to, and what is known when one cannot be read.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { jsonLines, litera } from "../support/cli";
import { assertOutcome, fileValue } from "../support/examples";
import { Folder, useEditors } from "./support";

const SECRET = { "private/c.jl": "const A = 41" };
const OUTSIDE = "? is outside the project, and so is not read";

describe("an included file", () => {
  /** The record of `A + 1` in `file`, which includes `path`, from a command that is run in `cwd`. */
  function included(folder: Folder, file: string, path: string, cwd: string) {
    folder.write(file, `include("${path}")\nA + 1`);
    const { stdout } = litera(["values", folder.path(file)], { cwd: folder.path(cwd) });
    return jsonLines(stdout).find(({ source }) => source === "A + 1");
  }

  it("may not leave the root by dots, by an absolute path or through a link", () => {
    const folder = new Folder({ ...SECRET, "p/.git": "" });
    symlinkSync("../private", folder.path("p/door"));
    symlinkSync("../private/c.jl", folder.path("p/c.jl"));
    for (const path of ["../private/c.jl", folder.path("private/c.jl"), "door/c.jl", "c.jl"])
      assertOutcome(included(folder, "p/a.jl", path, "."), OUTSIDE, path);
  });

  it("may be anywhere in the Git work tree, else in the current folder if that holds the document", () => {
    const folder = new Folder({ ...SECRET, "elsewhere/x": "" });
    assertOutcome(included(folder, "p/a.jl", "../private/c.jl", "."), "42");
    assertOutcome(included(folder, "p/a.jl", "../private/c.jl", "elsewhere"), OUTSIDE);
    folder.write(".git/HEAD", "");
    assertOutcome(included(folder, "p/a.jl", "../private/c.jl", "elsewhere"), "42");
  });

  it("may be anywhere in the document's package", () => {
    const folder = new Folder({ "Pkg/deps/c.jl": "const A = 41", "Pkg/src/x": "" });
    assertOutcome(included(folder, "Pkg/src/a.jl", "../deps/c.jl", "Pkg/src"), OUTSIDE);
    assertOutcome(included(folder, "Pkg/src/Pkg.jl", "../deps/c.jl", "Pkg/src"), "42");
    folder.write("Pkg/Project.toml", "");
    assertOutcome(included(folder, "Pkg/docs/make.jl", "../deps/c.jl", "Pkg/docs"), "42");
  });

  it("is not read if it is a pipe, and ends the search if its links form a loop", function () {
    if (process.platform === "win32") return this.skip();
    const folder = new Folder();
    execFileSync("mkfifo", [folder.path("pipe.jl")]);
    symlinkSync("loop.jl", folder.path("loop.jl"));
    symlinkSync(".", folder.path("again"));
    for (const path of ["pipe.jl", "loop.jl", "again/a.jl"])
      assertOutcome(included(folder, "a.jl", path, "."), "? Litera does not know", path);
  });

  it("makes all names unknown if it is a link that includes other files than its target", () => {
    const folder = new Folder({ "x/b.jl": 'include("c.jl")', "x/c.jl": "const A = 1", "c.jl": "const A = 2" });
    symlinkSync("x/b.jl", folder.path("b.jl"));
    assertOutcome(included(folder, "a.jl", "b.jl", "."), "3");
    assertOutcome(included(folder, "a.jl", 'x/b.jl")\ninclude("b.jl', "."), "? `b.jl` is a link that includes other");
  });

  it("makes all names unknown if it is past the 2,000th, and leaves literals alone", async () => {
    const chain = (count: number) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.jl`, `include("${index + 1}.jl")`]));
    const valueIn = (count: number, source: string) =>
      fileValue("julia", { files: { ...chain(count - 1), [`${count - 1}.jl`]: "abs(x) = 0" } })(source);
    assertOutcome(await valueIn(2000, 'include("0.jl")\nabs(-1)'), "? see `1999.jl:1`");
    assertOutcome(await valueIn(2001, 'include("0.jl")\nabs(-1)'), "? the include chain has more than 2,000 files");
    assertOutcome(await valueIn(2001, 'include("0.jl")\nr"a"'), "? the include chain has more than 2,000 files");
    assertOutcome(await valueIn(2001, 'include("0.jl")\n[0x10, 0x20]'), "UInt8[0x10, 0x20]");
  });

  describe("in an editor", () => {
    const start = useEditors();

    it("may be in any of the workspace's folders, and in no other", async () => {
      const folder = new Folder(SECRET);
      const editor = await start(folder, { folders: ["p"] });
      const hover = editor.hoverIn(folder.uri("p/a.jl"), 'include("../private/c.jl")\nconst ¦B = A + 1');
      assert.match(await hover(), /\.\.\/private\/c\.jl`? is outside the project/);
      editor.changeFolders([folder.uri("private")], []);
      assert.match(await hover(), /^42$/m);
    });
  });
});
