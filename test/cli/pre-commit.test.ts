import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LANGUAGES } from "../../server/src/languages";
import { nodePlatform } from "../../server/src/node/disk";
import { Workspace } from "../../server/src/workspace/workspace";

describe("the pre-commit hook", () => {
  const hooks = readFileSync(".pre-commit-hooks.yaml", "utf8");

  it("is given just the files that `check` knows by name", () => {
    // The pattern is Python's, with flags to ignore case and white space.
    const pattern = /\(\?ix\)\n((?: {4}.*\n)+)/.exec(hooks)?.[1] ?? "";
    const hooked = new RegExp(pattern.replace(/\s/g, ""), "i");
    const workspace = new Workspace(LANGUAGES, nodePlatform());
    // Every word of either list is tried in each part of a name, so an addition to one alone is found.
    const known = readFileSync("server/src/languages/litera/syntax/file-names.ts", "utf8");
    const words = new Set(`${known} ${hooks} ${workspace.extensions.join(" ")}`.match(/\w[\w-]*/g));
    const paths = [...words].flatMap((word) => [word, `a.${word}`, `.${word}`, `${word}.lock`, `d/${word}.lock`]);
    const read = paths.filter((path) => workspace.detect(`file:///project/${path}`, ""));
    assert(read.includes(".babelrc") && read.includes("d/composer.lock"));
    assert.deepEqual(
      paths.filter((path) => hooked.test(path)),
      read,
    );
  });

  it("is documented with a `rev` that never moves, as pre-commit requires", () => {
    assert.match(readFileSync("docs/editors.md", "utf8"), /^ +rev: ([\da-f]{40}|v\d+\.[\d.]+)$/m);
  });
});
