// The TextMate grammars that the manifest lists, against the scopes that each fixture marks in its comments.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry } from "vscode-tmgrammar-test/dist/common";
import manifest from "../../package.json";
import { PROJECT } from "../support/cli";

const FIXTURES = join(PROJECT, "test/client/fixtures");
const RUNNER = require.resolve("vscode-tmgrammar-test/dist/unit.js");

describe("the TextMate grammars", () => {
  const names = readdirSync(FIXTURES);

  it("each have a fixture", () => {
    const scopeOf = (name: string) => /SYNTAX TEST "(.*?)"/.exec(readFileSync(join(FIXTURES, name), "utf8"))?.[1];
    const declared = manifest.contributes.grammars.map(({ scopeName }) => scopeName);
    assert.deepEqual(new Set(names.map(scopeOf)), new Set(declared));
  });

  // A fixture's first line is its header.
  it("mark a FileTree category and a shebang on the first line alone", async () => {
    const scopeName = "source.smalltalk";
    const path = join(PROJECT, "syntaxes/smalltalk.tmLanguage.json");
    const grammar = (await createRegistry([{ scopeName, path }]).loadGrammar(scopeName)) ?? assert.fail();
    const scopeOf = (line: string, state = null) => grammar.tokenizeLine(line, state).tokens[0].scopes.at(-1);
    for (const category of ["instance creation", "private - printing", "*Bob's-Tools"])
      assert.equal(scopeOf(category), "entity.name.section.smalltalk");
    assert.equal(scopeOf("#!/usr/bin/gst"), "comment.line.shebang.smalltalk");
    assert.equal(scopeOf("self halt"), "variable.language.smalltalk");
    assert.equal(scopeOf("size", grammar.tokenizeLine("accessing", null).ruleStack), "variable.other.smalltalk");
  });

  for (const name of names) {
    it(`give the scopes marked in ${name}`, () => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [RUNNER, `test/client/fixtures/${name}`], {
        cwd: PROJECT,
        encoding: "utf8",
      });
      assert.equal(status, 0, stdout + stderr);
      // The runner spells it so.
      assert.match(stdout, /run successfuly/);
    });
  }
});
